//! The working of ε-removal.

use anyhow::Result;
use automata_compiler::Nfa;
use automata_compiler::programs::Grid;

use super::tables::{MAX_COLUMNS, Tables, caption};
use super::{Block, Report};
use crate::picture::Diagram;
use crate::source::Source;
use crate::strings::counted;

/// With more states than this, `convert --steps` stops each table as `explain` does.
const MAX_ROWS: usize = 2_000;

/// What `convert --to epsilon-free --steps` shows.
pub(crate) fn epsilon_removal(source: &Source) -> Result<Report> {
    let (tables, nfa) = (Tables { source, most_rows: MAX_ROWS }, source.nfa()?);
    let sections = vec![
        ("ε-NFA", tables.automaton(nfa)),
        ("ε-closures", tables.closures(nfa)),
        ("ε-removal", tables.removal(nfa)?),
    ];
    Report::of(source, None, sections)
}

impl Tables<'_> {
    pub(super) fn automaton(&self, nfa: &Nfa) -> Vec<Block> {
        let origin =
            if self.source.is_file() { "The file has" } else { "Thompson's construction gives" };
        let count = counted(nfa.state_count(), "state");
        vec![
            Block::Paragraph(format!(
                "{origin} {count}. → marks the start, and * a state that accepts."
            )),
            Block::Diagram(Diagram::of_nfa("ε-NFA".into(), nfa)),
            self.transitions(nfa, None),
        ]
    }

    pub(super) fn closures(&self, nfa: &Nfa) -> Vec<Block> {
        let row = |state| vec![nfa.name(state), self.set(nfa, &nfa.epsilon_closure([state]))];
        vec![
            Block::Paragraph("The states that each can reach without reading a symbol.".into()),
            self.table(["state", "closure"], (0..nfa.state_count()).map(row)),
        ]
    }

    pub(super) fn removal(&self, nfa: &Nfa) -> Result<Vec<Block>> {
        let (grid, result) = (Grid::new(nfa, "", MAX_COLUMNS)?, nfa.remove_epsilon()?);
        if !grid.columns.iter().any(|column| column.is_epsilon()) {
            return Ok(vec![Block::Paragraph(
                "There are no ε-transitions, so nothing changes.".into(),
            )]);
        }
        let rows = (0..nfa.state_count()).flat_map(|state| {
            let (grid, closure) = (&grid, nfa.epsilon_closure([state]));
            grid.columns.iter().filter(|column| !column.is_epsilon()).filter_map(move |column| {
                let moved = Some(grid.targets(&closure, column)).filter(|it| !it.is_empty())?;
                let sets = [&closure, &moved, &nfa.epsilon_closure(moved.clone())]
                    .map(|it| self.set(nfa, it));
                Some([nfa.name(state), caption(column)].into_iter().chain(sets).collect())
            })
        });
        let gained: Vec<usize> = (0..nfa.state_count())
            .filter(|&it| result.is_accepting(it) && !nfa.is_accepting(it))
            .collect();
        let gained =
            if gained.is_empty() { "no more states".into() } else { self.set(nfa, &gained) };
        Ok(vec![
            Block::Paragraph("For each state and symbol: take the state's closure, read the symbol from there, and take the closure of that. A pair that leads nowhere has no row.".into()),
            self.table(["state", "symbol", "closure", "after the symbol", "its closure"], rows),
            Block::Paragraph(format!("A state accepts if its closure holds one that did. That adds {gained}.")),
            Block::Diagram(Diagram::of_nfa("Without ε".into(), &result)),
            self.transitions(&result, None),
        ])
    }
}
