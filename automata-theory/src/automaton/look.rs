//! Assertions (`^`, `$`, `\b` and their relatives), as predicates on the two sides of a position.

use std::sync::LazyLock;

use regex_syntax::hir::{Look, LookSet};

use super::alphabet::{Alphabet, ClassId, INVALID};
use super::symbols::{SymbolSet, Unit};

/// All that `^`, `$` and `\b` can know about the symbol on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Other,
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character outside ASCII.
    UnicodeWord,
    /// Not a whole UTF-8 character.
    Invalid,
}

impl Side {
    /// In order of `side as usize`.
    pub const ALL: [Side; 7] = [
        Side::Other,
        Side::Edge,
        Side::LineFeed,
        Side::CarriageReturn,
        Side::AsciiWord,
        Side::UnicodeWord,
        Side::Invalid,
    ];

    /// The side that the symbols of `class` show to `looks`. The alphabet must respect
    /// [`distinguished_sets`].
    pub fn of_class(alphabet: &Alphabet, class: ClassId, looks: LookSet) -> Side {
        let side = match alphabet.representative(class) {
            _ if class == INVALID => Side::Invalid,
            0x0A => Side::LineFeed,
            0x0D => Side::CarriageReturn,
            symbol @ ..0x80 if regex_syntax::is_word_byte(symbol as u8) => Side::AsciiWord,
            ..0x80 => Side::Other,
            _ if alphabet.unit() == Unit::Byte => Side::Invalid,
            symbol if looks.contains_word_unicode() && WORD.contains(symbol) => Side::UnicodeWord,
            _ => Side::Other,
        };
        side.seen_by(looks)
    }

    /// The one side that stands for all those that `looks` cannot tell from this, so that they share DFA states.
    pub fn seen_by(self, looks: LookSet) -> Side {
        let matters = match self {
            Side::Other => true,
            Side::Edge => looks.contains_anchor(),
            Side::LineFeed => looks.contains_anchor_line(),
            Side::CarriageReturn => looks.contains_anchor_crlf(),
            Side::AsciiWord => looks.contains_word(),
            Side::UnicodeWord | Side::Invalid => looks.contains_word_unicode(),
        };
        match self {
            _ if !matters => Side::Other,
            Side::UnicodeWord if !looks.contains_word_ascii() => Side::AsciiWord,
            side => side,
        }
    }
}

/// An NFA's number for a set of symbols that its assertions cannot tell apart, or for the edge.
///
/// Most NFAs use the numbers of the [`Side`]s. One whose look-around reads a single symbol, as `(?<!%)`
/// does, sorts the symbols in its own way: see [`Neighbours`](super::look_around::neighbours::Neighbours).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SideId(pub u8);

impl SideId {
    /// Every NFA has this side. It also stands in for those that an NFA does not use.
    pub const OTHER: SideId = SideId::of(Side::Other);
    /// The start or the end of the input, in every NFA.
    pub const EDGE: SideId = SideId::of(Side::Edge);
    pub const ALL: [SideId; Side::ALL.len()] =
        [SideId(0), SideId(1), SideId(2), SideId(3), SideId(4), SideId(5), SideId(6)];

    /// The number of `side` in an NFA with no `Neighbours`.
    pub const fn of(side: Side) -> SideId {
        SideId(side as u8)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The characters of `\w`.
pub static WORD: LazyLock<SymbolSet> = LazyLock::new(|| SymbolSet::named(r"\w"));

/// The sets that an alphabet must respect for each class to have one [`Side`].
pub fn distinguished_sets(looks: LookSet, unit: Unit) -> Vec<SymbolSet> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.push(SymbolSet::single(0x0A));
    }
    if looks.contains_anchor_crlf() {
        sets.push(SymbolSet::single(0x0D));
    }
    if looks.contains_word_unicode() && unit == Unit::Char {
        sets.push(WORD.clone());
    }
    if looks.contains_word_ascii() || (looks.contains_word() && unit == Unit::Byte) {
        sets.push(SymbolSet::new([(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]));
    }
    sets
}

/// Whether `look` holds between `behind` and `ahead`.
pub fn holds(look: Look, behind: Side, ahead: Side) -> bool {
    use Side::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |side: Side| side == AsciiWord || (unicode && side == UnicodeWord);
    // As in the regex crate, a Unicode assertion takes invalid UTF-8 for neither a word nor a gap between
    // words.
    let is_gap = |side: Side| !(is_word(side) || (unicode && side == Invalid));
    match look {
        Look::Start => behind == Edge,
        Look::End => ahead == Edge,
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF => {
            matches!(behind, Edge | LineFeed) || (behind == CarriageReturn && ahead != LineFeed)
        }
        Look::EndCRLF => {
            matches!(ahead, Edge | CarriageReturn)
                || (ahead == LineFeed && behind != CarriageReturn)
        }
        Look::WordAscii | Look::WordUnicode => is_word(behind) != is_word(ahead),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => {
            (is_word(behind) && is_word(ahead)) || (is_gap(behind) && is_gap(ahead))
        }
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(behind) && is_word(ahead),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(behind) && !is_word(ahead),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => is_gap(behind),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => is_gap(ahead),
    }
}
