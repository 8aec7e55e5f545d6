//! No input takes more stack than `automata explain` and the manual say.

#![allow(unsafe_code)]

mod gauge;

use std::hint::black_box;

use automata::__private::InstructionSet;
use automata::{Lex, Lexer, dfa, regex, regex_set};
use automata_compiler::{Dfa, Limits, programs};
use gauge::stack_of;
use test_support::{instruction_sets, on_instruction_set};

/// The most that `work` takes without vector shuffles and with any instruction set, on texts of
/// many lengths that are made of one of `pieces` or of all.
fn worst(pieces: &[&str], work: &dyn Fn(&str) -> usize) -> (usize, usize) {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut scalar, mut any) = (0, 0);
    for length in [5_usize, 60, 300, 2000, 6000, 40_000] {
        let mixed = (0..length / 4).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        for text in
            pieces.iter().map(|piece| piece.repeat(length.div_ceil(piece.len()))).chain([mixed])
        {
            for set in instruction_sets() {
                let used =
                    on_instruction_set(set, || stack_of(&|| _ = black_box(work(black_box(&text)))));
                any = any.max(used);
                scalar = scalar.max(if set == InstructionSet::Scalar { used } else { 0 });
            }
        }
    }
    (scalar, any)
}

/// The figures in the line of `automata explain` that is about the stack.
fn stated(reasons: &[String]) -> Vec<usize> {
    let line = reasons.iter().find(|reason| reason.starts_with("stack:")).unwrap();
    line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn recognisers() {
    macro_rules! check {
        ($pattern:literal, $($piece:literal),*) => {
            let bounds = stated(&programs::kernels(&Dfa::from_pattern($pattern).unwrap(), None).unwrap());
            let (scalar, any) = worst(&[$($piece),*], &|text| {
                let dfa = dfa!($pattern);
                let mut matcher = dfa.matcher();
                matcher.feed(text);
                usize::from(dfa.accepts(text) & matcher.is_accepting()) + dfa.longest_prefix(text).unwrap_or(0)
            });
            println!("{}: {any} of {}, and {scalar} of {}", $pattern, bounds[0], bounds[1]);
            assert!(any <= bounds[0] && scalar <= bounds[1], "{}", $pattern);
        };
    }
    check!("(b|ab*ab*a)*", "abbaa", "b");
    check!("[ab]*a[ab]{6}", "aab", "b");
    check!("[ab]*a[ab]{9}", "aab", "b");
    check!(
        r"([a-z]+;[0-9]{2};[A-Z]+;[-.]{3};[a-f]{25}\n)*",
        "ab;12;C;-.-;facedfacedfacedfacedfaced\n"
    );
    check!(r"(\w+\W+)*", "слово 語。", "word ");
    check!(r"(\w+ \w{2},\w+;\W{3})*", "слово на,語;...");
    check!("[^!]*!?", "é", "a");
    check!(r"[a-z.]+@[a-z.]+\.[a-z]+", "a", "@b.");
    check!("[a-f]{20}", "face");
}

#[test]
fn searches() {
    macro_rules! check {
        ($pattern:literal, $($piece:literal),*) => {
            check!($pattern, $($piece),*; 0)
        };
        ($pattern:literal, $($piece:literal),*; $spare:expr) => {
            let bound = stated(&programs::search_engines($pattern, Limits::default()).unwrap())[0];
            let calls: [fn(&str) -> usize; 5] = [
                |text| regex!($pattern).is_match(text).into(),
                |text| regex!($pattern).find_iter(text).count(),
                |text| regex!($pattern).captures(text).map_or(0, |groups| groups[0].len()),
                |text| regex!($pattern).captures_iter(text).map(|groups| groups[0].len()).sum(),
                |text| regex!($pattern).split(text).count(),
            ];
            let used = calls.map(|call| worst(&[$($piece),*], &call).1).into_iter().max().unwrap();
            println!("{}: {used} of {bound}", $pattern);
            assert!(used <= bound && bound <= used + 4096 + $spare, "{}", $pattern);
        };
    }
    check!("Sherlock", "Sher lock ", "Sherlock");
    check!("(?i)Watson|Adler|Lestrade", "Wats Adle Adler");
    check!("Q|the|and|not|his|one|are|tea|ion|ear|sit|rot|has|ore|net", "to a net");
    check!(r"\w+", "one два ");
    check!("([0-9]{4})-([0-9]{2})", "on 2026-12 ");
    check!("([a-z]+)@([a-z]+)", "abc de@f ", "@");
    check!("([a-z]+)(s|ing)$", "sing");
    check!(".*[^A-Z]|[A-Z]", "abc", "A");
    check!("[a-z]=[^;]{1,200}(?:[^;]*;ok)?", "x=1;ok\n", "x=1");
    // The backtracker spares the Pike VM's scratch space, unless a loop can match nothing.
    check!("([a-z])=([^;]{1,200})([^;]*;ok)?", "x=1;ok\n", "x=1"; 32 << 10);
    check!("([a-z])=([^;]{1,200})([^;]*;ok)?(?:!*?)*", "x=1;ok\n", "x=1");
    check!("([ab]*)a([ab]{20})", "ab", "b ");
    check!("(a|a|b)*a[ab]{14}!", "a", "ab", "abb!");
    check!("(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)aaaaaab", "aaaaaaaab");
    check!("(?:(a)|(b)|(c))*a([abc]{300})", "abc");
}

/// The manual adds 2 KiB to the bound of the search for all the rules, here with its groups.
#[test]
fn sets() {
    macro_rules! check {
        ([$($rule:literal),*], $($piece:literal),*) => {
            let union = [$($rule),*].join("|") + "|(a*?)*z";
            let bound = 2048 + stated(&programs::search_engines(&union, Limits::default()).unwrap())[0];
            let calls: [fn(&str) -> usize; 3] = [
                |text| regex_set![$($rule),*].matches(text).iter().count(),
                |text| regex_set![$($rule),*].first(text).map_or(0, |(_, groups)| groups[0].len()),
                |text| regex_set![$($rule),*].captures_iter(text).map(|(_, groups)| groups[0].len()).sum(),
            ];
            let used = calls.map(|call| worst(&[$($piece),*], &call).1).into_iter().max().unwrap();
            println!("{union}: {used} of {bound}");
            assert!(used <= bound, "{union}");
        };
    }
    check!(["[0-9]+", "([a-z]+)@([a-z]+)"], "abc de@f ", "@", "12");
    check!(
        ["(a|a|b)*a[ab]{14}!", "x=([^;]{1,200})([^;]*;ok)?", "(b*)*c"],
        "a",
        "ab",
        "abb!",
        "x=1",
        "bc"
    );
}

#[derive(Lex)]
#[lex(skip " +")]
enum Small {
    #[token("let")]
    Keyword,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(r#""[^"]*""#)]
    Text,
}

/// Thousands of states that can fail far ahead, modes, and trailing context.
#[derive(Lex)]
#[lex(max_depth = 1000)]
enum Large {
    #[regex("[ab]*a[ab]{11}c")]
    Far,
    #[regex("[ab]", followed_by = "[ab]*!")]
    Context,
    #[regex("[ab!]", priority = 1)]
    Near,
    #[token("(", push = main)]
    Open,
}

/// The bound is the one in the manual.
#[test]
fn lexers() {
    macro_rules! check {
        ($token:ty, $($piece:literal),*) => {
            let bound = 4096 + 4 * size_of::<Lexer<'_, $token>>();
            let used = worst(&[$($piece),*], &|text| <$token>::lexer(text).count()).1;
            println!("{}: {used} of {bound}", stringify!($token));
            assert!(used <= bound, stringify!($token));
        };
    }
    check!(Small, "let x 12 \"a\" ", "слово ", "1.", "€");
    check!(Large, "ab", "a!", "(");
}
