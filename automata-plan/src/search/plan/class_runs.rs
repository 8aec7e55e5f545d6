//! Recognises a pattern that is one class, repeated or not, which the runtime matches with bit masks.

use automata_format::search::program::ClassRunsParts;
use automata_format::search::program::byte_kind::{CONTINUATION, MEMBER, UNSURE};

use super::columns::Columns;
use crate::automaton::look::WORD;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::utf8::lead_range;
use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};
use crate::tables::byte_set::ByteSet;
use crate::tree::{Class, Kind, Look, Repeat, Tree};

pub struct ClassRuns {
    min: usize,
    max: usize,
    /// Whether a match must be a whole run.
    is_whole: bool,
    /// For each byte, its bits out of [`MEMBER`], [`UNSURE`] and [`CONTINUATION`].
    kinds: [u8; 256],
    /// For each column, whether it is in the class. Empty if every member is a single byte.
    columns: Vec<u8>,
    /// Whether each character below `U+0800` is in the class, as a bit. Empty if `columns` is.
    two_byte_members: Vec<u8>,
    is_text: bool,
}

impl ClassRuns {
    /// `is_filtered` says whether the pattern has a good prefilter.
    pub fn choose(parts: &[&Tree], columns: &Columns, is_filtered: bool) -> Option<Self> {
        is_on(Accelerator::ClassRuns).then_some(())?;
        let kinds: Vec<&Kind> = parts.iter().take(4).map(|part| part.kind()).collect_vec();
        let (class, (min, max), word) = match kinds[..] {
            // A prefilter is faster for a rare class.
            [Kind::Class(class)] if !is_filtered => (class, (1, 1), None),
            [Kind::Repeat(repeat)] => (repeated(repeat)?, bounds(repeat), None),
            [Kind::Look(before), Kind::Repeat(repeat), Kind::Look(after)] => {
                (repeated(repeat)?, bounds(repeat), Some(word_between(*before, *after)?))
            }
            _ => return None,
        };
        let set = SymbolSet::from_class(class);
        let is_wide = class.maximum_len()? > 1;
        // Among raw bytes, a Unicode `\b` also looks past those that are not UTF-8.
        let is_unit_char = columns.alphabet.unit() == Unit::Char;
        if (is_unit_char && word.is_some() && !columns.is_text)
            || (is_wide && !is_unit_char)
            || word.as_ref().is_some_and(|word| *word != set)
        {
            return None;
        }
        let kind = |byte: usize| match byte as u8 {
            byte @ 0x80.. if is_wide => match kind_past_ascii(byte, &set) {
                MEMBER if !columns.is_text => UNSURE,
                kind => kind,
            },
            byte => MEMBER * u8::from(set.contains(byte.into())),
        };
        Some(ClassRuns {
            min,
            max,
            is_whole: word.is_some(),
            kinds: std::array::from_fn(kind),
            columns: if is_wide { columns.members(class) } else { Vec::new() },
            two_byte_members: if is_wide { two_byte_members(&set) } else { Vec::new() },
            is_text: columns.is_text,
        })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        ClassRunsParts {
            min: self.min,
            max: self.max,
            is_whole: self.is_whole,
            is_wide: !self.columns.is_empty(),
            is_text: self.is_text,
            members: &self.bytes_of(MEMBER).rows(),
            unsure: &self.bytes_of(UNSURE).rows(),
            kinds: &self.kinds,
            columns: &self.columns,
            short_members: &self.two_byte_members,
        }
        .to_bytes()
    }

    fn bytes_of(&self, kind: u8) -> ByteSet {
        ByteSet::of(&mut |byte| self.kinds[usize::from(byte)] == kind)
    }
}

/// The class that `repeat` takes as much of as it can, and at least one.
fn repeated(repeat: &Repeat) -> Option<&Class> {
    match repeat.body.kind() {
        Kind::Class(class) if repeat.min > 0 && repeat.greedy => Some(class),
        _ => None,
    }
}

fn bounds(repeat: &Repeat) -> (usize, usize) {
    (repeat.min as usize, repeat.max.map_or(usize::MAX, |max| max as usize))
}

/// The word characters, if these assertions hold at the two ends of a word and nowhere inside it.
fn word_between(before: Look, after: Look) -> Option<SymbolSet> {
    match (before, after) {
        (Look::WordUnicode | Look::WordStartUnicode, Look::WordUnicode | Look::WordEndUnicode) => {
            Some(WORD.clone())
        }
        (Look::WordAscii | Look::WordStartAscii, Look::WordAscii | Look::WordEndAscii) => {
            let bytes = (0..0x80).filter(|&byte| regex_syntax::is_word_byte(byte));
            Some(SymbolSet::new(bytes.map(|byte| (byte.into(), byte.into()))))
        }
        _ => None,
    }
}

fn kind_past_ascii(byte: u8, set: &SymbolSet) -> u8 {
    let Some((first, last)) = lead_range(byte) else {
        return if byte < 0xC0 { CONTINUATION } else { 0 };
    };
    match set.ranges().iter().find(|range| range.1 >= first) {
        Some(range) if range.0 <= first && last <= range.1 => MEMBER,
        Some(range) if range.0 <= last => UNSURE,
        _ => 0,
    }
}

fn two_byte_members(set: &SymbolSet) -> Vec<u8> {
    let mut bits = vec![0; 0x800 / 8];
    for &(first, last) in set.ranges() {
        for character in first as usize..0x800.min(last as usize + 1) {
            bits[character / 8] |= 1 << (character % 8);
        }
    }
    bits
}
