//! Takes a byte string of tables apart, during constant evaluation. The compiler's
//! `tables/writer.rs` is the other end.

pub(crate) use automata_format::record::bound::read as number;

use super::cells::Cells;
use super::classes::Classes;

/// A byte string of little-endian numbers and length-prefixed sections.
pub(crate) struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        Reader { rest: bytes }
    }

    /// The two ends of the format are kept in step by hand, and bytes left over show that they are not.
    pub(crate) const fn finish(&self) {
        assert!(self.rest.is_empty(), "the tables have bytes past their end");
    }

    pub(crate) const fn array<const N: usize>(&mut self) -> &'a [u8; N] {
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

    pub(crate) const fn bytes(&mut self) -> &'a [u8] {
        let length = self.number();
        let (section, rest) = self.rest.split_at(length);
        self.rest = rest;
        section
    }

    /// A section of records that are `N` bytes each.
    pub(crate) const fn records<const N: usize>(&mut self) -> &'a [[u8; N]] {
        self.bytes().as_chunks().0
    }

    pub(crate) const fn cells(&mut self) -> Cells<'a> {
        Cells { width: self.number(), bytes: self.bytes() }
    }

    pub(crate) const fn classes(&mut self) -> Classes<'a> {
        Classes { count: self.number(), root: self.array(), nodes: self.bytes() }
    }

    pub(crate) const fn text(&mut self) -> &'a str {
        automata_format::record::text(self.bytes())
    }
}
