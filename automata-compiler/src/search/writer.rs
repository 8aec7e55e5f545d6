//! Puts a plan together as one byte string, which is one token however long it is. The runtime's
//! `search/reader.rs` is the other end.

/// Little-endian numbers and length-prefixed sections.
#[derive(Default)]
pub(super) struct Writer(pub(super) Vec<u8>);

impl Writer {
    pub(super) fn array(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    pub(super) fn flag(&mut self, flag: bool) {
        self.0.push(flag.into());
    }

    pub(super) fn number(&mut self, value: usize) {
        self.array(&number(value));
    }

    pub(super) fn bytes(&mut self, section: &[u8]) {
        self.number(section.len());
        self.array(section);
    }

    /// A section of whatever `write` writes.
    pub(super) fn section(&mut self, write: impl FnOnce(&mut Self)) {
        let mut section = Writer::default();
        write(&mut section);
        self.bytes(&section.0);
    }

    pub(super) fn numbers(&mut self, numbers: &[u32]) {
        self.section(|writer| {
            numbers.iter().for_each(|number| writer.array(&number.to_le_bytes()))
        });
    }

    pub(super) fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(T, &mut Self)) {
        self.flag(value.is_some());
        if let Some(value) = value {
            write(value, self);
        }
    }
}

/// The greatest number stands for "no bound".
pub(super) fn number(value: usize) -> [u8; 4] {
    u32::try_from(value).unwrap_or(u32::MAX).to_le_bytes()
}
