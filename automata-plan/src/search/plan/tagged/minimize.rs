//! Joins the states of a tagged DFA that write the same registers on every input.
//!
//! What a state does to the registers on each column is taken as its output, and Hopcroft's algorithm does
//! the rest. Registers are not renamed, so the result may not be the smallest there is.

use crate::automaton::StateId;
use crate::automaton::dfa::{Dfa, REJECT};
use crate::automaton::minimize::minimize_with_map;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::search::plan::columns::Columns;
use crate::search::plan::dense::{Cell, REGISTER_OPS};

pub(super) struct Automaton {
    pub(super) rows: Vec<Vec<Cell>>,
    pub(super) starts: Vec<u16>,
    /// The lists of register operations, each a target and then its copies.
    pub(super) operations: Vec<Vec<u32>>,
}

/// The smaller table, and for each of its states one of the old ones that it stands for.
pub(super) fn minimize(table: &Automaton, columns: &Columns) -> (Automaton, Vec<usize>) {
    let list = |cell: Cell| {
        cell.target.checked_sub(REGISTER_OPS).map(|it| &table.operations[usize::from(it)])
    };
    let target = |cell: Cell| list(cell).map_or(cell.target.into(), |list| list[0]);

    let (mut copies, mut outputs) =
        (Interner::<Vec<u32>>::default(), Interner::<Vec<u32>>::default());
    let of_lists =
        table.operations.iter().map(|list| copies.intern(&list[1..]) as u32).collect_vec();
    let (mut dfa, mut effects) = (Dfa::empty(columns.alphabet.clone()), Vec::new());
    for row in &table.rows[1..] {
        effects.clear();
        for (column, &cell) in row.iter().enumerate() {
            effects.push(match cell.target.checked_sub(REGISTER_OPS) {
                Some(list) => !of_lists[usize::from(list)],
                None => cell.action.into(),
            });
            // The columns past the classes all lead to the dead state.
            if column < dfa.alphabet.len() {
                dfa.next.push(StateId(target(cell)));
            }
        }
        dfa.outputs.push(REJECT + 1 + outputs.intern(&effects[..]) as u32);
    }
    dfa.starts = table.starts.iter().map(|&start| StateId(start.into())).collect_vec();
    let (minimal, map) = minimize_with_map(&dfa);

    let mut originals = vec![0; minimal.len()];
    map.iter().enumerate().rev().for_each(|(old, new)| originals[new.index()] = old);
    let (mut operations, mut rows) = (Interner::<Vec<u32>>::default(), Vec::new());
    for &original in &originals {
        let mut row = table.rows[original].clone();
        for cell in &mut row {
            let target = map[target(*cell) as usize].0;
            cell.target = match list(*cell) {
                Some(list) => {
                    REGISTER_OPS | operations.intern(&[&[target], &list[1..]].concat()) as u16
                }
                None => target as u16,
            };
        }
        rows.push(row);
    }
    let mut starts =
        table.starts.iter().map(|&start| map[usize::from(start)].0 as u16).collect_vec();
    if starts.iter().all(|&start| start == starts[0]) {
        starts.truncate(1);
    }
    (Automaton { rows, starts, operations: operations.into_values() }, originals)
}
