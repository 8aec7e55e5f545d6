//! Writes a set of symbols as the shortest class that we can find, in the regex crate's syntax.
//!
//! The text holds no white space and nothing invisible. A set of bytes is written for a place
//! where Unicode mode is off.

use std::sync::LazyLock;

use crate::automaton::set_algebra::{difference, is_ascii, size};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;

/// A set with no more ranges than this is clearer without a name.
const FEW_RANGES: usize = 8;

/// The large classes that patterns use most.
static NAMED: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
    let names = r"\w \d \s \pL \pN \pP \pS \p{Lu} \p{Ll} \p{Alphabetic} \p{XID_Start} \p{XID_Continue}
        \p{Latin} \p{Greek} \p{Cyrillic} \p{Arabic} \p{Hebrew} \p{Han} \p{Emoji}";
    names.split_whitespace().map(|name| (name, SymbolSet::named(name))).collect_vec()
});

/// A pattern for one symbol out of `set`, which is not empty and has no surrogates.
pub(crate) fn pattern(set: &SymbolSet, unit: Unit) -> String {
    let rest = difference(&unit.all(), set);
    match (set.ranges(), rest.ranges()) {
        (&[(only, last)], _) if only == last => return symbol(only, unit, r"\.+*?()|[]{}^$"),
        (_, []) => return r"[\s\S]".into(),
        (_, [(0x0A, 0x0A)]) => return ".".into(),
        _ => {}
    }
    let is_large = unit == Unit::Char && set.ranges().len() > FEW_RANGES;
    if let Some((name, _)) = is_large.then(|| NAMED.iter().find(|class| class.1 == *set)).flatten()
    {
        return name.to_string();
    }
    let (positive, negative) = (inside(set, unit), inside(&rest, unit));
    let is_negated = !is_ascii(set) && negative.len() < positive.len();
    if is_negated { format!("[^{negative}]") } else { format!("[{positive}]") }
}

/// What goes between the brackets: ranges, or a named class with a few added or taken away.
fn inside(set: &SymbolSet, unit: Unit) -> String {
    let plain = ranges(set, unit);
    if unit == Unit::Byte || set.ranges().len() <= FEW_RANGES {
        return plain;
    }
    let relative = |(name, named): &(&str, SymbolSet)| {
        let (extra, missing) = (difference(set, named), difference(named, set));
        if extra.ranges().len() + missing.ranges().len() >= set.ranges().len() {
            return None;
        }
        let minus = if missing.ranges().is_empty() { "" } else { "--" };
        Some(format!("{name}{}{minus}{}", ranges(&extra, unit), ranges(&missing, unit)))
    };
    let but_for = |(name, named): &(&str, SymbolSet)| {
        let missing = difference(named, set);
        let other =
            NAMED.iter().find(|other| other.1 == missing && difference(named, &missing) == *set)?;
        Some(format!("{name}--{}", other.0))
    };
    let mut shortest = plain;
    for text in NAMED.iter().filter_map(relative).chain(NAMED.iter().filter_map(but_for)) {
        if text.len() < shortest.len() {
            shortest = text;
        }
    }
    shortest
}

fn ranges(set: &SymbolSet, unit: Unit) -> String {
    let one = |value| symbol(value, unit, r"\[]^-&~");
    // A range may span the surrogates, which keeps it in one piece.
    let pieces = set.ranges().chunk_by(|left, right| (left.1, right.0) == (0xD7FF, 0xE000));
    let range = |piece: &[(u32, u32)]| match (piece[0].0, piece[piece.len() - 1].1) {
        (first, last) if last - first < 3 => (first..=last).map(one).collect_vec().concat(),
        (first, last) => format!("{}-{}", one(first), one(last)),
    };
    pieces.map(range).collect_vec().concat()
}

/// The set for a person to read, such as `a`, `0,1`, `_,a-z` or `[^"]`. It is never `ε` or `λ`.
pub(crate) fn caption(set: &SymbolSet, unit: Unit) -> String {
    let class = pattern(set, unit);
    let is_single = size(set) == 1;
    let one = |value| symbol(value, unit, if is_single { "εϵλ" } else { r"\,-εϵλ" });
    let item = |&(first, last): &(u32, u32)| match last - first {
        ..3 => (first..last + 1).map(one).collect_vec().join(","),
        _ => format!("{}-{}", one(first), one(last)),
    };
    match class.as_str() {
        "." => r"[^\n]".into(),
        r"[\s\S]" => "any".into(),
        _ if class.starts_with("[^") || set.ranges().len() > FEW_RANGES => class,
        _ => set.ranges().iter().map(item).collect_vec().join(","),
    }
}

/// One symbol: itself if it can be seen, after a backslash if it is `special`, or else its number.
pub(crate) fn symbol(value: u32, unit: Unit, special: &str) -> String {
    match char::from_u32(value).filter(|c| c.is_ascii() || unit == Unit::Char) {
        Some('\n') => r"\n".into(),
        Some('\r') => r"\r".into(),
        Some('\t') => r"\t".into(),
        Some(c) if special.contains(c) => format!(r"\{c}"),
        // `escape_debug` knows which characters are invisible, unassigned or combining.
        Some(c) if c.is_ascii_graphic() || (!c.is_ascii() && c.escape_debug().len() == 1) => {
            c.into()
        }
        _ if value <= 0xFF => format!(r"\x{value:02X}"),
        _ => format!(r"\x{{{value:X}}}"),
    }
}
