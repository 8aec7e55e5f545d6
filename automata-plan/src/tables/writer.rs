//! Puts tables together as a byte string, which is one token however long it is. The runtime's
//! `tables/reader.rs` is the other end.

use super::dense::{Cells, Classes};

/// Little-endian numbers and length-prefixed sections.
#[derive(Default)]
pub struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub fn array(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    pub fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    pub fn flag(&mut self, flag: bool) {
        self.0.push(flag.into());
    }

    pub fn number(&mut self, value: usize) {
        self.array(&automata_format::record::bound::write(value));
    }

    pub fn bytes(&mut self, section: &[u8]) {
        self.number(section.len());
        self.array(section);
    }

    pub fn short_numbers(&mut self, numbers: &[u16]) {
        self.bytes(&short_numbers(numbers));
    }

    pub fn cells(&mut self, cells: &Cells) {
        self.number(cells.width);
        self.bytes(&cells.bytes);
    }

    pub fn classes(&mut self, classes: &Classes) {
        self.number(classes.count);
        self.array(&classes.root);
        self.bytes(&classes.nodes);
    }

    pub fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(T, &mut Self)) {
        self.flag(value.is_some());
        if let Some(value) = value {
            write(value, self);
        }
    }
}

/// Little-endian numbers of four bytes.
pub fn numbers(numbers: &[u32]) -> Vec<u8> {
    Cells::at_least(4, numbers).bytes
}

/// Little-endian numbers of two bytes.
pub fn short_numbers(numbers: &[u16]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(2 * numbers.len());
    numbers.iter().for_each(|number| bytes.extend_from_slice(&number.to_le_bytes()));
    bytes
}

/// Where each of `lists` starts once they are joined, and where the last one ends, in four bytes each.
pub fn bounds<T>(lists: &[Vec<T>]) -> Vec<u8> {
    let mut bounds = vec![0];
    lists.iter().for_each(|list| bounds.push(bounds[bounds.len() - 1] + list.len() as u32));
    numbers(&bounds)
}
