//! The one fact about UTF-8 that needs no table.

/// Whether `byte` is inside a character, and not its first.
#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
