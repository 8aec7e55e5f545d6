//! A function on bytes, laid out for vector instructions.

/// The data of the runtime's `Lookup`.
#[derive(Clone, Debug)]
pub struct Lookup {
    pub entries: [u8; 256],
    pub changes: [Vec<u8>; 2],
}

impl Lookup {
    /// At most 256 values, each below 256. The rest are 0.
    pub fn of(values: &[usize]) -> Self {
        let mut entries = [0; 256];
        for (index, &value) in values.iter().enumerate() {
            entries[index] = value as u8;
        }
        let mut changes = [Vec::new(), Vec::new()];
        for (number, row) in entries.chunks(16).enumerate() {
            let (half, start) = (&mut changes[number / 8], 16 * (number % 8));
            let before = if start == 0 { &[0; 16] } else { &entries[16 * (number - 1)..][..16] };
            if row != before {
                half.extend_from_slice(&[start as u8; 16]);
                for index in 0..16 {
                    half.push(row[index] ^ before[index]);
                }
            }
        }
        Lookup { entries, changes }
    }
}
