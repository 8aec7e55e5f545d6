//! Recognises a pattern that is one repeated class, which the runtime matches with bit masks.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::byte_set::ByteSet;
use super::columns::Columns;
use super::writer::Writer;
use crate::automaton::look::WORD;
use crate::automaton::symbols::{SymbolSet, Unit};

pub(super) struct Runs {
    least: usize,
    most: usize,
    /// Whether a match must be a whole run.
    is_whole: bool,
    /// The bytes that only ever start a member.
    bytes: ByteSet,
    /// For each column, whether it is in the class. Empty if every member is a single byte.
    columns: Vec<u8>,
}

impl Runs {
    pub(super) fn choose(parts: &[&Hir], columns: &Columns) -> Option<Self> {
        let kinds: Vec<&HirKind> = parts.iter().take(4).map(|part| part.kind()).collect();
        let (repetition, word) = match kinds[..] {
            [HirKind::Repetition(repetition)] => (repetition, None),
            [HirKind::Look(before), HirKind::Repetition(repetition), HirKind::Look(after)] => {
                (repetition, Some(word_between(*before, *after)?))
            }
            _ => return None,
        };
        let HirKind::Class(class) = repetition.sub.kind() else { return None };
        let set = SymbolSet::from_class(class);
        let is_wide = class.maximum_len()? > 1;
        // Masks tell a character by its first byte, which takes valid UTF-8.
        let looks_at_characters = is_wide || columns.alphabet.unit() == Unit::Char;
        if repetition.min == 0
            || !repetition.greedy
            || (looks_at_characters && !columns.is_text)
            || word.as_ref().is_some_and(|word| *word != set)
        {
            return None;
        }
        let is_sure = |&byte: &u8| match byte {
            0x80.. if is_wide => starts_only(byte, &set),
            _ => set.contains(byte.into()),
        };
        Some(Runs {
            least: repetition.min as usize,
            most: repetition.max.map_or(usize::MAX, |most| most as usize),
            is_whole: word.is_some(),
            bytes: (0..=u8::MAX).filter(is_sure).map(|byte| ByteSet::range(byte, byte)).collect(),
            columns: if is_wide { columns.of_first_set() } else { Vec::new() },
        })
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer.number(self.least);
        writer.number(self.most);
        writer.flag(self.is_whole);
        writer.array(&self.bytes.rows());
        writer.bytes(&self.columns);
    }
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

/// Whether `byte` starts a character, and only such as are in `set`.
fn starts_only(byte: u8, set: &SymbolSet) -> bool {
    let (bits, shift) = match byte {
        0xC2..0xE0 => (byte & 0x1F, 6),
        0xE0..0xF0 => (byte & 0x0F, 12),
        0xF0..0xF4 => (byte & 0x07, 18),
        _ => return false,
    };
    let (first, end) = (u32::from(bits) << shift, (u32::from(bits) + 1) << shift);
    set.ranges().iter().any(|range| range.0 <= first && end <= range.1 + 1)
}
