//! The lengths and first bytes that a haystack with a match can have.

use super::prefilter::first_bytes;
use super::structure::Anchor;
use crate::tables::byte_set::ByteSet;
use crate::tables::writer::Writer;
use crate::tree::{Look, Tree};

pub struct Screen {
    min_length: usize,
    max_length: usize,
    firsts: Option<ByteSet>,
}

impl Screen {
    pub fn new(tree: &Tree, anchor: Anchor) -> Self {
        let at_start = anchor == Anchor::Start;
        let is_whole = at_start && tree.looks_at_end().contains(Look::End);
        Screen {
            min_length: tree.min_len().unwrap_or(0),
            max_length: tree.max_len().filter(|_| is_whole).unwrap_or(usize::MAX),
            firsts: at_start.then(|| first_bytes(tree)).flatten(),
        }
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.number(self.min_length);
        writer.number(self.max_length);
        writer.optional(self.firsts, |firsts, writer| {
            (0..=u8::MAX).for_each(|byte| writer.flag(firsts.contains(byte)))
        });
    }
}
