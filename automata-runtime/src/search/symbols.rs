//! What lies ahead of a position and behind it, as a column of a table.
//!
//! A *symbol* is a byte or, for most patterns with Unicode classes, a whole character. Symbols that a
//! pattern cannot tell apart make a *class*. The columns are the classes and then three more, on which
//! no automaton moves: the edge of the haystack, and stray continuation bytes after a word character
//! and after any other.
//!
//! The `root` table gives the class of each symbol of one byte. For longer ones, all patterns share a table
//! of four *atoms*: digits, other word characters, white space and the rest. A pattern has a class for each
//! atom, and a trie of its own, `nodes`, for the characters that it classifies otherwise.
//!
//! A stale file has none of these tables, and finds every class by a binary search of its ranges.

use core::hint::select_unpredictable;

use automata_format::search::atoms;
use automata_format::search::meaning::{self, EXTRA_COLUMNS, FIRST_WORD_SIDE, INVALID};
use automata_format::search::program::{self, NODE_ELSEWHERE, ROOT_ELSEWHERE};

use crate::hint::cold_path;
use crate::tables::assertions::Columns;
use crate::tables::utf8::{character_start, decode_wide, is_continuation};

/// The columns of stray continuation bytes, counted from that of the edge.
const STRAY_AFTER_WORD: usize = 1;
const STRAY_AFTER_OTHER: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbols<'a> {
    /// An entry for the first byte of each symbol. One below `direct` is a column, as for all of ASCII and
    /// for bytes that start no character. Any other is node `entry - direct`, or `ROOT_ELSEWHERE`.
    pub(super) root: &'a [u8; 256],
    pub(super) direct: u8,
    /// For each column, its *side*: all that an assertion can know about it, such as that it is a line feed
    /// or a word character.
    pub(super) sides: &'a [u8],
    /// For each node, an entry for each of the 64 continuation bytes. One below `edge()` is a column. Any
    /// other is node `entry - edge()`, or `NODE_ELSEWHERE`.
    nodes: &'a [[u8; 2]],
    /// The column of each atom, 16 bits each.
    of_atoms: u64,
    /// What classifies the symbols that `root` and `nodes` leave open: with `has_atoms` the shared trie,
    /// and without it a list of ranges.
    elsewhere: &'a [u8],
    /// True if the pattern reads characters and its file is fresh.
    has_atoms: bool,
    /// Whether a symbol is a character, and not a byte.
    reads_characters: bool,
}

impl<'a> Symbols<'a> {
    pub(super) const fn read(record: program::Symbols<'a>) -> Self {
        let (of_atoms, has_atoms) =
            (u64::from_le_bytes(*record.of_atoms()), record.reads_characters());
        // If all four atoms have one column, the shared trie need not be linked. An empty one gives atom 0.
        let are_alike = of_atoms == of_atoms.rotate_left(16);
        Symbols {
            root: record.root(),
            direct: record.direct(),
            sides: record.sides(),
            // An empty slice that points into the program's bytes would cost a relocation at start-up.
            nodes: if record.nodes().is_empty() { &[] } else { record.nodes().as_chunks().0 },
            of_atoms,
            elsewhere: match record.ranges() {
                [] if are_alike => &[],
                [] => &atoms::LONG,
                ranges => ranges,
            },
            has_atoms,
            reads_characters: record.reads_characters(),
        }
    }

    /// With no tables but the frozen ranges.
    pub(super) const fn of_ranges(classes: meaning::Classes<'a>) -> Self {
        Symbols {
            sides: classes.sides(),
            elsewhere: classes.ranges(),
            reads_characters: classes.reads_characters(),
            ..Self::NONE
        }
    }

    /// For a program that none of our engines runs.
    pub(super) const NONE: Self = Symbols {
        root: &[ROOT_ELSEWHERE; 256],
        direct: 0,
        sides: &[],
        nodes: &[],
        of_atoms: 0,
        elsewhere: &[],
        has_atoms: false,
        reads_characters: false,
    };

    /// The column of the edge of the haystack, which is also the number of classes.
    #[inline(always)]
    pub(super) fn edge(&self) -> usize {
        self.sides.len() - EXTRA_COLUMNS
    }

    /// The column at `at`, and where its symbol ends. The edge counts as one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match haystack.get(at).map(|&byte| self.root[usize::from(byte)]) {
            Some(column) if column < self.direct => (column.into(), at + 1),
            _ => self.indirect(haystack, at),
        }
    }

    /// [`ahead`](Self::ahead), at the edge or where the entry of the first byte is not a column.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn indirect(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match *haystack.get(at..).unwrap_or_default() {
            [] => (self.edge(), at + 1),
            [first @ ..0xE0, second @ 0x80..0xC0, ..] if self.has_atoms => {
                (self.two_bytes(self.root[usize::from(first)], first, second), at + 2)
            }
            _ => {
                cold_path();
                self.three_bytes(haystack, at)
            }
        }
    }

    /// Does what `decode` does, with a short cut for the scripts of Asia, whose characters take three
    /// bytes. It leaves out the first bytes E0 and ED, after which not every sequence is valid.
    #[inline(never)]
    fn three_bytes(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if let Some(&[first, second, third]) = haystack.get(at..at + 3)
            && (0xE1..=0xEF).contains(&first) & (first != 0xED) & self.has_atoms
            && is_continuation(second) & is_continuation(third)
        {
            let own = match self.root[usize::from(first)] {
                ROOT_ELSEWHERE => NODE_ELSEWHERE,
                entry if entry < self.direct => return self.decode(haystack, at),
                entry => match self.child(usize::from(entry - self.direct), second) {
                    child if child != NODE_ELSEWHERE && usize::from(child) >= self.edge() => {
                        self.child(usize::from(child) - self.edge(), third)
                    }
                    class => class,
                },
            };
            if own != NODE_ELSEWHERE {
                return (own.into(), at + 3);
            }
            let [high, middle, low] = [first & 0x0F, second & 0x3F, third & 0x3F].map(u32::from);
            let atom = atoms::of_long(self.elsewhere, high << 12 | middle << 6 | low);
            return (self.of_atom(16 * atom), at + 3);
        }
        self.decode(haystack, at)
    }

    /// The column of a character of two bytes, whose first has this `entry`.
    #[inline(always)]
    fn two_bytes(&self, entry: u8, first: u8, second: u8) -> usize {
        match entry {
            ROOT_ELSEWHERE => self.two_bytes_by_atoms(first, second),
            _ => self.child(usize::from(entry - self.direct), second).into(),
        }
    }

    #[inline(always)]
    fn two_bytes_by_atoms(&self, first: u8, second: u8) -> usize {
        self.of_atom(atoms::shift_of_short(u32::from(first & 0x1F) << 6 | u32::from(second & 0x3F)))
    }

    #[inline(always)]
    fn of_atom(&self, shift: u8) -> usize {
        usize::from(self.of_atoms.wrapping_shr(shift.into()) as u16)
    }

    #[inline(always)]
    fn child(&self, node: usize, byte: u8) -> u16 {
        u16::from_le_bytes(self.nodes[64 * node + usize::from(byte & 0x3F)])
    }

    /// [`ahead`](Self::ahead) for any symbol inside the haystack. A byte that does not start a whole
    /// character is a symbol by itself, of the class [`INVALID`].
    #[inline(never)]
    fn decode(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (first, entry) = (haystack[at], self.root[usize::from(haystack[at])]);
        if entry < self.direct {
            return (entry.into(), at + 1);
        }
        let (symbol, end) = match first {
            0x80.. if self.reads_characters => match decode_wide(haystack, at) {
                Some(character) => character,
                None => return (INVALID, at + 1),
            },
            _ => (first.into(), at + 1),
        };
        if !self.has_atoms {
            return (meaning::class_of(self.elsewhere.as_chunks().0, symbol), end);
        }
        if entry != ROOT_ELSEWHERE {
            let mut node = usize::from(entry - self.direct);
            for &byte in &haystack[at + 1..end] {
                node = match self.child(node, byte) {
                    NODE_ELSEWHERE => break,
                    class if usize::from(class) < self.edge() => return (class.into(), end),
                    child => usize::from(child) - self.edge(),
                };
            }
        }
        let shift = match symbol {
            ..atoms::FIRST_LONG => atoms::shift_of_short(symbol),
            _ => 16 * atoms::of_long(self.elsewhere, symbol),
        };
        (self.of_atom(shift), end)
    }

    /// [`ahead`](Self::ahead) in a `str`, with no branch between symbols of one byte and of two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead_in_two_byte_text(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(&[first @ ..0xE0, second]) = haystack.get(at..at + 2) else {
            cold_path();
            return self.ahead(haystack, at);
        };
        let (entry, mut wide) =
            (self.root[usize::from(first)], self.two_bytes_by_atoms(first, second));
        if let Some(last) = self.nodes.len().checked_sub(1) {
            // To need no branch, a node is read even for a byte that has none, and the result dropped.
            let index =
                64 * usize::from(entry.wrapping_sub(self.direct)) + usize::from(second & 0x3F);
            let own = u16::from_le_bytes(self.nodes[index.min(last)]).into();
            wide = select_unpredictable(entry == ROOT_ELSEWHERE, wide, own);
        }
        (select_unpredictable(first >= 0x80, wide, entry.into()), at + 1 + usize::from(first >> 7))
    }

    /// Whether the 16 bytes at `at` hold three or more characters of two bytes, as Russian and Greek do.
    #[inline]
    pub(super) fn has_two_byte_text(&self, haystack: &[u8], at: usize) -> bool {
        let Some(sample) = haystack.get(at..).and_then(<[u8]>::first_chunk::<16>) else {
            return false;
        };
        self.has_atoms && sample.iter().map(|&byte| u8::from(byte >> 5 == 0b110)).sum::<u8>() > 2
    }

    /// The column before `at`, and where its symbol starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn behind(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let entry = |byte: u8| self.root[usize::from(byte)];
        match haystack[..at] {
            [] => (self.edge(), 0),
            [.., byte] if (byte < 0x80 || !self.has_atoms) && entry(byte) < self.direct => {
                (entry(byte).into(), at - 1)
            }
            [.., first @ 0xC2..0xE0, second @ 0x80..0xC0] if self.has_atoms => {
                (self.two_bytes(entry(first), first, second), at - 2)
            }
            _ => self.last_symbol(&haystack[..at]),
        }
    }

    #[inline(never)]
    fn last_symbol(&self, text: &[u8]) -> (usize, usize) {
        let last = text.len() - 1;
        let start = if self.reads_characters { character_start(text, last) } else { last };
        let column = match self.decode(text, start) {
            (class, end) if end == text.len() && class != INVALID => return (class, start),
            (INVALID, _) => INVALID,
            // The regex crate's Unicode `\b` looks back past stray bytes, so ours does too.
            (class, _) if self.sides[class] >= FIRST_WORD_SIDE => self.edge() + STRAY_AFTER_WORD,
            _ => self.edge() + STRAY_AFTER_OTHER,
        };
        (column, last)
    }
}

impl Columns for Symbols<'_> {
    #[inline(always)]
    fn sides(&self) -> &[u8] {
        self.sides
    }

    #[inline(always)]
    fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        Symbols::ahead(self, haystack, at)
    }

    #[inline(always)]
    fn behind(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        Symbols::behind(self, haystack, at)
    }
}
