//! A byte-level DFA with line endings built in, so that one loop runs across many lines.
//!
//! LF leads to [`MATCHED`] or to [`START`], which have the same row. CR leads to a copy of its usual
//! target that, on LF, gives the verdict from before the CR.

use std::collections::HashMap;

use automata_compiler::Dfa;

/// The state after an accepted line.
pub(super) const MATCHED: u32 = 0;
/// The state before any input, and after a rejected line.
pub(super) const START: u32 = 1;
/// The state in a line that cannot be accepted any more.
pub(super) const DEAD: u32 = 2;
const SPECIAL: usize = 3;

pub(super) struct Table {
    /// The offset in `next` of each byte's column.
    columns: [u32; 256],
    /// δ, column by column. Its length is a power of two, so a mask replaces the bounds check.
    next: Vec<u32>,
}

impl Table {
    /// `dfa` must read bytes.
    pub(super) fn new(dfa: &Dfa) -> Self {
        // One byte stands for each class, and LF and CR for themselves.
        let (mut classes, mut examples) = ([None; 256], Vec::new());
        let alphabet = dfa.alphabet();
        let members = alphabet.iter().map(|label| label.ranges().flatten().collect());
        for class in [vec![0x0A], vec![0x0D]].into_iter().chain(members).chain([(0..256).collect()])
        {
            let free: Vec<u32> =
                class.into_iter().filter(|&byte| classes[byte as usize].is_none()).collect();
            free.iter().for_each(|&byte| classes[byte as usize] = Some(examples.len()));
            examples.extend(free.first());
        }

        // A row is a state of `dfa`, and whether a line that ends now is accepted.
        let usual =
            |state: Option<usize>| (state, state.is_some_and(|state| dfa.is_accepting(state)));
        let mut rows = vec![usual(dfa.start()), usual(dfa.start()), usual(None)];
        rows.extend((0..dfa.state_count()).map(|state| usual(Some(state))));
        let number = |state: Option<usize>| state.map_or(DEAD, |state| (state + SPECIAL) as u32);
        let step = |state: Option<usize>, byte: u32| state.and_then(|state| dfa.step(state, byte));
        let (mut after_return, mut copies) = (Vec::new(), HashMap::new());
        while let Some(&(state, _)) = rows.get(after_return.len()) {
            let row = (step(state, 0x0D), usual(state).1);
            after_return.push(match row == usual(row.0) {
                true => number(row.0),
                false => *copies.entry(row).or_insert_with(|| {
                    rows.push(row);
                    rows.len() as u32 - 1
                }),
            });
        }

        let mut next: Vec<u32> =
            rows.iter().map(|row| if row.1 { MATCHED } else { START }).collect();
        next.extend(after_return);
        for &byte in &examples[2..] {
            next.extend(rows.iter().map(|row| number(step(row.0, byte))));
        }
        next.resize(next.len().next_power_of_two(), DEAD);
        Table {
            columns: classes.map(|class| (class.unwrap_or_default() * rows.len()) as u32),
            next,
        }
    }

    /// δ, as a closure that holds what it needs in registers.
    #[inline(always)]
    pub(super) fn stepper(&self) -> impl Fn(u32, u8) -> u32 {
        let mask = self.next.len() - 1;
        let next = &self.next[..=mask];
        move |state, byte| next[(self.columns[usize::from(byte)] + state) as usize & mask]
    }

    /// The state after `bytes`, in which only the last may be LF.
    pub(super) fn run(&self, mut state: u32, bytes: &[u8]) -> u32 {
        let step = self.stepper();
        for &byte in bytes {
            state = step(state, byte);
            if state == DEAD {
                return if bytes.ends_with(b"\n") { START } else { DEAD };
            }
        }
        state
    }
}
