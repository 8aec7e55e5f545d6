//! The lengths and first bytes that a haystack with a match can have.

use regex_syntax::hir::{Hir, Look};

use super::prefilter::first_bytes;
use super::structure::Anchor;
use crate::tables::byte_set::ByteSet;
use crate::tables::writer::Writer;

pub struct Screen {
    min_length: usize,
    max_length: usize,
    firsts: Option<ByteSet>,
}

impl Screen {
    pub fn new(hir: &Hir, anchor: Anchor) -> Self {
        let (properties, at_start) = (hir.properties(), anchor == Anchor::Start);
        let is_whole = at_start && properties.look_set_suffix().contains(Look::End);
        Screen {
            min_length: properties.minimum_len().unwrap_or(0),
            max_length: properties.maximum_len().filter(|_| is_whole).unwrap_or(usize::MAX),
            firsts: at_start.then(|| first_bytes(hir)).flatten(),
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
