//! Tables of numbers, kept as byte strings because those compile fastest.

/// Little-endian numbers of 1, 2 or 4 bytes each.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    /// The numbers, one after another.
    pub bytes: &'a [u8],
    /// The bytes in each. Where it is a constant, `get` is a single load.
    pub width: usize,
}

impl Cells<'_> {
    /// The number at `index`, which must be in range.
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}
