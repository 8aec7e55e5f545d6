//! Takes a byte string of tables apart, during constant evaluation. The compiler's
//! `tables/writer.rs` is the other end.

use super::cells::Cells;
use super::classes::Classes;

/// A byte string of little-endian numbers and length-prefixed sections.
pub(crate) struct Reader {
    rest: &'static [u8],
}

impl Reader {
    pub(crate) const fn new(bytes: &'static [u8]) -> Self {
        Reader { rest: bytes }
    }

    /// The two ends of the format are kept in step by hand, and bytes left over show that they are not.
    pub(crate) const fn finish(&self) {
        assert!(self.rest.is_empty(), "the tables have bytes past their end");
    }

    pub(crate) const fn array<const N: usize>(&mut self) -> &'static [u8; N] {
        let (array, rest) = self.rest.split_first_chunk().expect("the tables are cut short");
        self.rest = rest;
        array
    }

    pub(crate) const fn byte(&mut self) -> u8 {
        self.array::<1>()[0]
    }

    pub(crate) const fn flag(&mut self) -> bool {
        self.byte() != 0
    }

    pub(crate) const fn number(&mut self) -> usize {
        number(*self.array())
    }

    pub(crate) const fn optional_number(&mut self) -> Option<usize> {
        if self.flag() { Some(self.number()) } else { None }
    }

    pub(crate) const fn bytes(&mut self) -> &'static [u8] {
        let length = self.number();
        let (section, rest) = self.rest.split_at(length);
        self.rest = rest;
        section
    }

    /// A section of records that are `N` bytes each.
    pub(crate) const fn records<const N: usize>(&mut self) -> &'static [[u8; N]] {
        self.bytes().as_chunks().0
    }

    pub(crate) const fn cells(&mut self) -> Cells<'static> {
        Cells { width: self.number(), bytes: self.bytes() }
    }

    pub(crate) const fn classes(&mut self) -> Classes<'static> {
        Classes { count: self.number(), root: self.array(), nodes: self.bytes() }
    }

    pub(crate) const fn text(&mut self) -> &'static str {
        match core::str::from_utf8(self.bytes()) {
            Ok(text) => text,
            Err(_) => panic!("the tables hold text that is not UTF-8"),
        }
    }
}

/// The greatest number stands for "no bound".
#[inline(always)]
pub(crate) const fn number(bytes: [u8; 4]) -> usize {
    match u32::from_le_bytes(bytes) {
        u32::MAX => usize::MAX,
        number => number as usize,
    }
}
