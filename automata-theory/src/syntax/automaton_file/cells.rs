//! How the cells of a table spell symbols, states and sets of states.

use super::text::{Cell, Word};
use crate::collections::lists::CollectVec;

/// What may stand before a state's name: each sign, and whether it marks the start and acceptance.
const MARKS: [(&str, [bool; 2]); 12] = [
    ("→", [true, false]),
    ("⟶", [true, false]),
    ("-->", [true, false]),
    ("->", [true, false]),
    ("=>", [true, false]),
    (">", [true, false]),
    ("↔", [true, true]),
    ("*", [false, true]),
    ("∗", [false, true]),
    ("★", [false, true]),
    ("←", [false, true]),
    ("<-", [false, true]),
];
pub(super) const NO_STATE: [&str; 8] = ["", "∅", "Ø", "ø", "φ", "-", "–", "—"];
const EPSILONS: [&str; 4] = ["eps", "epsilon", "lambda", "Λ"];

pub(super) fn filled(cells: &[Cell]) -> Vec<&Cell> {
    cells.iter().filter(|cell| !cell.text.is_empty()).collect_vec()
}

/// The symbols in a cell of the header, such as `a` or `0,1`.
pub(super) fn words(cell: &Cell) -> Vec<Word<'_>> {
    let is_one = cell.text.chars().count() == 1 || cell.text.starts_with(['\\', '[', '(']);
    let texts =
        cell.text.split(|c| c == ',' && !is_one).map(str::trim).filter(|_| !cell.text.is_empty());
    let is_epsilon = |text: &str| EPSILONS.iter().any(|it| it.eq_ignore_ascii_case(text));
    texts
        .map(|text| Word { text: if is_epsilon(text) { "~" } else { text }, ..cell.word() })
        .collect_vec()
}

/// The name in `text`, and whether it is marked as the start and as accepting.
pub(super) fn without_marks(mut text: &str) -> (&str, [bool; 2]) {
    let mut marks = [false; 2];
    // A leading `'` tells a spreadsheet that a cell is no formula.
    text = text.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '='])).unwrap_or(text);
    while let Some((rest, own)) =
        MARKS.iter().find_map(|mark| Some((text.strip_prefix(mark.0)?, mark.1)))
    {
        (text, marks) = (rest.trim_start(), [marks[0] | own[0], marks[1] | own[1]]);
    }
    match text.strip_suffix(['*', '∗']).filter(|_| !marks[1]) {
        Some(name) => (name.trim_end(), [marks[0], true]),
        None => (text, marks),
    }
}

/// A backslash makes a sign part of a name, and `\x{2A}` is a character by its number.
pub(super) fn unescaped(mut text: &str) -> String {
    let mut name = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        name += before;
        let number = after
            .strip_prefix("x{")
            .and_then(|rest| Some(&rest[..rest.bytes().take(7).position(|byte| byte == b'}')?]));
        let numbered = number.and_then(|digits| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        });
        let sign = after.chars().next().filter(|c| !c.is_alphanumeric()).map(|c| (c, c.len_utf8()));
        let (c, length) = numbered.or(sign).unwrap_or(('\\', 0));
        name.push(c);
        text = &after[length..];
    }
    name + text
}

/// The parts of `text` between the commas or semicolons that are in no braces and follow no backslash.
pub(super) fn members(text: &str) -> Vec<&str> {
    let (mut depth, mut is_escaped) = (0usize, false);
    let is_separator = |c: char| {
        let is_plain = !std::mem::take(&mut is_escaped);
        match c {
            '\\' => is_escaped = is_plain,
            '{' if is_plain => depth += 1,
            '}' if is_plain => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_plain && depth == 0 && matches!(c, ',' | ';')
    };
    text.split(is_separator).map(str::trim).collect_vec()
}

/// What stands between the braces of a set.
pub(super) fn inside_braces(text: &str) -> Option<&str> {
    Some(text.strip_prefix('{')?.strip_suffix('}')?.trim())
}
