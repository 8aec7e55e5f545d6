//! The columns of the released formats: the classes of a trie, then the edge of the haystack, and stray
//! continuation bytes after a word character and after any other.

use automata_format::search::meaning::FIRST_WORD_SIDE;

use crate::tables::assertions::Columns;
use crate::tables::classes::{Classes, INVALID};

#[derive(Clone, Copy)]
pub(super) struct Symbols<'a> {
    pub(super) classes: Classes<'a>,
    pub(super) sides: &'a [u8],
    /// With these, `classes` stops at the second byte of a longer character.
    pub(super) atoms: Option<&'a Classes<'a>>,
    pub(super) of_atoms: &'a [[u8; 2]],
    /// Characters that differ from the rest of their atom: four bytes of UTF-8 and zeros, and a column.
    pub(super) exceptions: &'a [[u8; 6]],
}

impl Columns for Symbols<'_> {
    fn sides(&self) -> &[u8] {
        self.sides
    }

    fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (atom, end) = match (haystack.get(at), self.atoms) {
            (None, _) => return (self.classes.count, at + 1),
            (Some(0xE0..), Some(atoms)) => atoms.decode(haystack, at),
            _ => return self.classes.decode(haystack, at),
        };
        let column = match self.exceptions.iter().find(|it| it.starts_with(&haystack[at..end])) {
            _ if atom == INVALID => return (INVALID, end),
            Some(&[.., low, high]) => [low, high],
            None => self.of_atoms[atom],
        };
        (u16::from_le_bytes(column).into(), end)
    }

    fn behind(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(last) = at.checked_sub(1) else { return (self.classes.count, 0) };
        let start = self.classes.symbol_start(haystack, last);
        match self.ahead(&haystack[..at], start) {
            (INVALID, _) => (INVALID, last),
            (class, end) if end == at => (class, start),
            (class, _) => {
                (self.classes.count + 1 + usize::from(self.sides[class] < FIRST_WORD_SIDE), last)
            }
        }
    }
}
