//! From a bitmap to a list of offsets, with no branch.

/// For each byte: the numbers of its set bits, a byte each, and how many there are.
static TABLE: ([u64; 256], [u8; 256]) = {
    let (mut numbers, mut counts, mut byte) = ([0; 256], [0; 256], 1_usize);
    while byte < 256 {
        let rest = byte & (byte - 1);
        numbers[byte] = numbers[rest] << 8 | byte.trailing_zeros() as u64;
        counts[byte] = counts[rest] + 1;
        byte += 1;
    }
    (numbers, counts)
};

/// Room for an offset for each bit, and for the eight bytes that are written at a time.
pub(crate) type Offsets = [u8; 256 + 8];

/// Writes the numbers of the set bits, of which there are at most 255, to the front of `offsets`.
/// The rest of `offsets` is left with any values.
#[inline(always)]
pub(crate) fn positions(bits: [u64; 4], offsets: &mut Offsets) {
    let (mut count, mut base) = (0_u8, 0);
    for word in bits {
        for byte in word.to_le_bytes().map(usize::from) {
            offsets[count.into()..][..8].copy_from_slice(&(TABLE.0[byte] + base).to_le_bytes());
            count = count.wrapping_add(TABLE.1[byte]);
            base = base.wrapping_add(0x0808_0808_0808_0808);
        }
    }
}
