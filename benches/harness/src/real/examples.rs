//! Short seeded strings that a pattern matches, and near misses.

use fastrand::Rng;
use regex::Regex;
use regex_syntax::hir::{Class, Hir, HirKind};

const EXAMPLES: usize = 200;
const MAX_EXTRA_REPEATS: u32 = 8;
const MAX_TRIES: usize = 50;

/// Strings made from the tree `hir` that pass `is_match`. Empty if none turns up.
pub fn generate(hir: &Hir, is_match: impl Fn(&str) -> bool, rng: &mut Rng) -> Vec<String> {
    let attempt = |_| {
        let mut text = String::new();
        append(hir, rng, &mut text);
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

fn append(hir: &Hir, rng: &mut Rng, text: &mut String) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => *text += &String::from_utf8_lossy(&literal.0),
        HirKind::Class(class) => text.extend(member(class, rng)),
        HirKind::Capture(group) => append(&group.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| append(part, rng, text)),
        HirKind::Alternation(choices) => append(&choices[rng.usize(..choices.len())], rng, text),
        HirKind::Repetition(repeat) => {
            let max = repeat.max.unwrap_or(u32::MAX).min(repeat.min + MAX_EXTRA_REPEATS);
            (0..rng.u32(repeat.min..=max)).for_each(|_| append(&repeat.sub, rng, text));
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
