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

    /// Starts the variant with this `number`, whose fields come next.
    pub fn variant(&mut self, number: u8) -> &mut Self {
        self.byte(number);
        self
    }

    pub fn flag(&mut self, flag: bool) {
        self.0.push(flag.into());
    }

    pub fn number(&mut self, value: usize) {
        self.array(&number(value));
    }

    pub fn bytes(&mut self, section: &[u8]) {
        self.number(section.len());
        self.array(section);
    }

    /// A section of whatever `write` writes.
    pub fn section(&mut self, write: impl FnOnce(&mut Self)) {
        let mut section = Writer::default();
        write(&mut section);
        self.bytes(&section.0);
    }

    pub fn numbers(&mut self, numbers: &[u32]) {
        self.section(|writer| {
            numbers.iter().for_each(|number| writer.array(&number.to_le_bytes()))
        });
    }

    pub fn short_numbers(&mut self, numbers: &[u16]) {
        self.number(2 * numbers.len());
        numbers.iter().for_each(|number| self.array(&number.to_le_bytes()));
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

/// The greatest number stands for "no bound".
pub fn number(value: usize) -> [u8; 4] {
    u32::try_from(value).unwrap_or(u32::MAX).to_le_bytes()
}
