//! A state is accelerated if it loops on enough bytes for long runs of them to be likely.

use super::bytes::ByteTable;
use super::costs::{MAX_LOOPING_RANGES, MIN_LOOPING_BYTES};
use crate::automaton::symbols::SymbolSet;
use crate::collections::lists::sort_by_number;
use crate::tables::dense::Cells;

pub struct AcceleratedStates {
    pub starts: Cells,
    pub ranges: Vec<u8>,
    /// The number of states that skip.
    pub states: usize,
}

impl AcceleratedStates {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        let (mut starts, mut ranges, mut states) = (vec![0, 0], Vec::new(), 0);
        for state in 1..table.states() {
            if table.columns.iter().any(|column| column[state] as usize == state) {
                let bytes = (0..256).filter(|&byte| table.target(state, byte as usize) == state);
                let mut loops = SymbolSet::new(bytes.map(|byte| (byte, byte))).ranges().to_vec();
                sort_by_number(&mut loops, |&(first, last)| (255 - (last - first)) as usize);
                loops.truncate(MAX_LOOPING_RANGES);
                let size: u32 = loops.iter().map(|&(first, last)| last - first + 1).sum();
                if (MIN_LOOPING_BYTES..256).contains(&size) {
                    for (first, last) in loops {
                        ranges.extend_from_slice(&[first as u8, (last - first) as u8]);
                    }
                    states += 1;
                }
            }
            starts.push(ranges.len() as u32 / 2);
        }
        (states > 0).then(|| AcceleratedStates { starts: Cells::new(&starts), ranges, states })
    }
}
