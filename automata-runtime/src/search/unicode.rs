//! The characters of three and four bytes, sorted once for all patterns into *atoms*: digits, other
//! word characters, white space and the rest. It saves each pattern with a `\w` or a `\b` 37 kB.
//!
//! The table is that of Unicode 16.0. Generated files depend on it, so it never changes. The compiler's
//! `search/plan/atoms.rs` tests it, and uses it only while its own Unicode classes are the same.

use crate::tables::classes::{Classes, INVALID};
use crate::tables::reader::Reader;

/// The linker leaves it out of a program whose patterns do not need it.
static ATOMS: Classes<'static> = Reader::new(include_bytes!("unicode-16.bin")).classes();

/// The columns of one pattern for such characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LongCharacters {
    atoms: &'static Classes<'static>,
    of_atoms: &'static [[u8; 2]],
    /// Characters that differ from the rest of their atom: four bytes of UTF-8 and zeros, and a column.
    exceptions: &'static [[u8; 6]],
}

impl LongCharacters {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        LongCharacters { atoms: &ATOMS, of_atoms: reader.records(), exceptions: reader.records() }
    }

    /// As [`Classes::decode`].
    #[inline]
    pub(super) fn decode(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (atom, end) = self.atoms.decode(haystack, at);
        if atom == INVALID {
            return (INVALID, end);
        }
        let mut column = self.of_atoms[atom];
        for &[a, b, c, d, low, high] in self.exceptions {
            if haystack[at..at + 3] == [a, b, c] && (d == 0 || haystack[at + 3] == d) {
                column = [low, high];
            }
        }
        (u16::from_le_bytes(column).into(), end)
    }
}
