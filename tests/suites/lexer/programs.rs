//! Rules like those of a programming language, which get a pretokenizer, with the oddities that test it.

use fastrand::Rng;

/// For each sort of rule: how many to draw at most, and the patterns.
const SORTS: [(usize, &[&str]); 7] = [
    (2, &[r"\s+", " ", "[ \n]+", r"\n *", "//[^\n]*", r" +\.", "_"]),
    (
        2,
        &[
            "[0-9]+",
            "[0-9][0-9_]*",
            "0|[1-9][0-9]*",
            r"[0-9]+\.[0-9]+",
            "-?[0-9]+",
            "0x[0-9a-f]+",
            "[0-9]+(,[0-9]{3})*",
        ],
    ),
    (
        2,
        &[
            "[A-Z][a-z]*",
            r"\$[a-z]+",
            "[a-z]+_t",
            "b?\"[^\"]*\"",
            "[a-z]+!",
            "[a-z]+ if",
            r"if\b",
            "^in",
            "[a-z]+(:[a-z]+)+",
            "%long%",
        ],
    ),
    (
        5,
        &[
            "if",
            "in",
            "int",
            "If",
            "a",
            "if_1",
            "да",
            "é",
            "in-t",
            "in-",
            "i(8|16)",
            "abcdefghijklmnop",
        ],
    ),
    (
        3,
        &[
            "abcdefghijklmno",
            "abcdefghijklmnopq",
            r"\$if",
            "10",
            "a\0",
            "[<=>]+",
            "(?i:in)",
            "(?i:x)",
        ],
    ),
    (
        3,
        &[
            "(?i:select)",
            "(?i:ask)",
            "true|false",
            "[Tt]rue|TRUE",
            "(?i:abcdefghijklmnopq)",
            "(?i-u:abcdefghij)",
            "(?i:int)",
            "(?i:да)",
        ],
    ),
    (
        9,
        &[
            "<", "=", ">", "-", r"\.", "/", "!", "<=", "<<", "<<=", "->", r"\.\.\.", "!=", "=[=>]",
            "< >", "<\0", "(?s:.)",
        ],
    ),
];

const NAMES: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z][-a-z0-9]*",
    r"[a-zA-Z_À-ɏЀ-ӿ一-鿿][a-zA-Z0-9_À-ɏЀ-ӿ一-鿿]*",
    r"[a-zA-Zа-яѐ-ѿЀ-Я]+",
    "[^ \n<=>]+",
    "[a-i]+|[j-zA-Z][a-zA-Z]*",
];

/// Each pattern, with its sort. The first is that of names.
pub fn patterns(rng: &mut Rng, is_text: bool) -> Vec<(String, usize)> {
    let name = match rng.choice(NAMES) {
        _ if !is_text && rng.u8(..3) == 0 => r"(?-u:[a-z\x80-\xFF]+)",
        name => name.unwrap(),
    };
    let mut patterns = vec![(name.to_string(), 1)];
    for (sort, (most, choices)) in SORTS.into_iter().enumerate() {
        for _ in 0..rng.usize(usize::from(sort == 0)..=most) {
            patterns.push((rng.choice(choices).unwrap().to_string(), sort));
        }
    }
    patterns
}

/// So many keywords that their hash table has buckets.
pub fn many_keywords() -> impl Iterator<Item = String> {
    let pairs = ('a'..='k')
        .filter(|&first| first != 'i')
        .flat_map(|first| ('a'..='z').map(move |second| [first, second]));
    pairs.map(String::from_iter)
}
