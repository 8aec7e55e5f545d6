//! Short seeded strings that a pattern matches, and near misses.

use automata_theory::limits::Limits;
use automata_theory::syntax::{Pattern, Syntax};
use automata_theory::tree::{Class, Kind, Tree};
use fastrand::Rng;
use regex::Regex;

const EXAMPLES: usize = 200;
const MAX_EXTRA_REPEATS: u32 = 8;
const MAX_TRIES: usize = 50;

/// Strings made from `pattern` that pass `is_match`. Empty if none turns up.
pub fn generate(pattern: &str, is_match: impl Fn(&str) -> bool) -> Vec<String> {
    let tree = Pattern::Text(pattern.into()).parse(Syntax::Regex, &Limits::default()).unwrap();
    let rng = &mut Rng::with_seed(1);
    let attempt = |_| {
        let mut text = String::new();
        append(&tree, rng, &mut text);
        // `append` ignores assertions, so the text may break one.
        is_match(&text).then_some(text)
    };
    let found = Vec::from_iter((0..EXAMPLES * MAX_TRIES).filter_map(attempt).take(EXAMPLES));
    found.iter().cycle().take(EXAMPLES).cloned().collect()
}

/// `example` with one character replaced or added, so that `regex` rejects it if any try does.
pub fn spoil(example: &str, regex: &Regex, rng: &mut Rng) -> String {
    let mut spoilt = String::new();
    for _ in 0..MAX_TRIES {
        let mut characters = Vec::from_iter(example.chars());
        let at = rng.usize(..=characters.len());
        characters.splice(at..characters.len().min(at + 1), [rng.char('\n'..='~')]);
        spoilt = String::from_iter(characters);
        if !regex.is_match(&spoilt) {
            break;
        }
    }
    spoilt
}

fn append(tree: &Tree, rng: &mut Rng, text: &mut String) {
    match tree.kind() {
        Kind::Empty | Kind::Look(_) => {}
        Kind::Literal(literal) => *text += &String::from_utf8_lossy(literal),
        Kind::Class(class) => text.extend(member(class, rng)),
        Kind::Group(group) => append(&group.body, rng, text),
        // Half the time, a look-around gets the context that it asks about.
        Kind::Around(around) => (0..rng.u32(0..=1)).for_each(|_| append(&around.body, rng, text)),
        Kind::Concat(parts) => parts.iter().for_each(|part| append(part, rng, text)),
        Kind::Alternation(choices) => append(&choices[rng.usize(..choices.len())], rng, text),
        Kind::Repeat(repeat) => {
            let max = repeat.max.unwrap_or(u32::MAX).min(repeat.min + MAX_EXTRA_REPEATS);
            (0..rng.u32(repeat.min..=max)).for_each(|_| append(&repeat.body, rng, text));
        }
    }
}

/// Printable ASCII if the class has any. A fair draw from `.` or `\w` would look like no real text.
fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    let ranges: Vec<(char, char)> = match class {
        Class::Unicode(class) => class.iter().map(|it| (it.start(), it.end())).collect(),
        Class::Bytes(class) => {
            class.iter().map(|it| (it.start().into(), it.end().into())).collect()
        }
    };
    let printable = ranges.iter().flat_map(|&(start, end)| start.max(' ')..=end.min('~'));
    rng.choice(Vec::from_iter(printable))
        .or_else(|| rng.choice(ranges).map(|(start, end)| rng.char(start..=end)))
}
