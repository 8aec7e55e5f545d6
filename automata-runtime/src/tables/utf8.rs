//! The facts about UTF-8 that need no table.

/// Whether `byte` is inside a character, and not its first.
#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that starts at `at` with a byte past ASCII, and its end. `None` unless it is well formed.
#[inline(always)]
pub(crate) fn decode_wide(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let bits = |byte: u8, shift: u32| u32::from(byte & 0x3F) << shift;
    let (character, length, least) = match bytes[at..] {
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            (bits(a & 0x0F, 12) | bits(b, 6) | bits(c, 0), 3, 0x800)
        }
        [a @ 0xF0..0xF8, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            (bits(a & 7, 18) | bits(b, 12) | bits(c, 6) | bits(d, 0), 4, 0x1_0000)
        }
        [a @ 0xC0..0xE0, b @ 0x80..0xC0, ..] => (bits(a & 0x1F, 6) | bits(b, 0), 2, 0x80),
        _ => return None,
    };
    (character >= least && char::from_u32(character).is_some()).then_some((character, at + length))
}

/// Where the character that holds the byte at `at` would start, if it were well formed.
#[inline]
pub(crate) fn character_start(bytes: &[u8], at: usize) -> usize {
    let first = at.saturating_sub(3);
    (first..at + 1).rev().find(|&start| !is_continuation(bytes[start])).unwrap_or(first)
}
