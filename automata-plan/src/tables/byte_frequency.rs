//! A guess at how often text has each byte.

use crate::tables::byte_set::ByteSet;

/// Roughly the sum of all the weights.
const TOTAL_WEIGHT: f64 = 12_000.0;

/// The share of a haystack's bytes that are in `set`. If the haystack `is_mostly_two_byte`, as
/// Russian and Greek are, a few first bytes start most of its letters.
pub fn frequency(set: ByteSet, is_mostly_two_byte: bool) -> f64 {
    let (continuation, lead) = if is_mostly_two_byte { (200, 2500) } else { (2, 2) };
    let (mut ascii, continuations, leads) = set.by_role();
    let mut total = continuation * continuations + lead * leads;
    while ascii != 0 {
        total += weight(ascii.trailing_zeros() as u8);
        ascii &= ascii - 1;
    }
    (f64::from(total) / TOTAL_WEIGHT).min(1.0)
}

/// A rough blend of prose, source code and logs. Only speed depends on it.
fn weight(byte: u8) -> u32 {
    match byte {
        b' ' => 1500,
        b'e' => 800,
        b't' | b'a' | b'o' => 600,
        b'i' | b'n' | b's' | b'r' => 480,
        b'h' | b'l' => 330,
        b'd' | b'u' | b'c' | b'm' | b'\n' | b'.' | b',' | b';' | b':' | b'"' => 220,
        b'f' | b'g' | b'p' | b'w' | b'y' | b'b' | b'0' | b'1' => 140,
        b'k' | b'v' | b'2'..=b'9' | b'\'' | b'-' | b'_' | b'/' => 70,
        b'(' | b')' | b'=' | b'\t' | b'\r' | b'\0' | b'I' | b'T' | b'A' | b'S' | b'E' => 50,
        b'J' | b'K' | b'Q' | b'V' | b'X' | b'Z' | b'q' | b'z' => 8,
        b'A'..=b'Z' => 25,
        b'!'..=b'~' => 15,
        _ => 2,
    }
}
