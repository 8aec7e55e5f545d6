//! The table of a [`History`]. The runtime's `tables/history.rs` reads it.

use crate::automaton::look_around::history::History;
use crate::error::{Error, Result};

/// In a cell: no state.
const NONE: u16 = u16::MAX;

/// A cell for each of `columns`, which are classes: the state after it, if that is always the same. Then
/// such a row of targets for each state.
pub fn cells(history: &History, columns: &[usize]) -> Result<Vec<u16>> {
    check_states(history.len())?;
    let mut cells = Vec::new();
    for &column in columns {
        cells.push(history.reset(column).map_or(NONE, |state| state as u16));
    }
    for state in 0..history.len() as u32 {
        columns.iter().for_each(|&column| cells.push(history.step(state, column) as u16));
    }
    Ok(cells)
}

pub fn check_states(states: usize) -> Result<()> {
    if states >= NONE.into() {
        return Err(Error::new(format!(
            "a look-around needs {states} states, and {} is the most",
            NONE - 1
        ))
        .help("shorten the counted repeats in it"));
    }
    Ok(())
}
