//! Loading less than a vector, with no masked load.

/// Fewer than 16 `bytes` as a little-endian number. Two loads that overlap take the place of a loop.
#[inline(always)]
pub(crate) fn load_short(bytes: &[u8]) -> u128 {
    let length = bytes.len();
    match (bytes.first_chunk(), bytes.last_chunk(), bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&head), Some(&tail), ..) => {
            u128::from(u64::from_le_bytes(head))
                | u128::from(u64::from_le_bytes(tail)) << (8 * (length - 8))
        }
        (.., Some(&head), Some(&tail)) => {
            u128::from(u32::from_le_bytes(head))
                | u128::from(u32::from_le_bytes(tail)) << (8 * (length - 4))
        }
        _ => bytes.iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte)),
    }
}
