//! What the parts of a report share: tables that stop after so many rows, and sets of states.

use automata_compiler::programs::Grid;
use automata_compiler::{Label, Nfa, Transition};

use super::{Block, Table};
use crate::source::Source;
use crate::strings::shorten;

/// A transition table has a column for each symbol or each class of them, unless there are more than this.
pub(super) const MAX_COLUMNS: usize = 12;
pub(super) const MAX_LABEL: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Tables<'a> {
    pub(super) source: &'a Source,
    pub(super) most_rows: usize,
}

impl Tables<'_> {
    pub(super) fn table(
        &self,
        header: impl IntoIterator<Item = impl Into<String>>,
        mut rows: impl Iterator<Item = Vec<String>>,
    ) -> Block {
        let header = header.into_iter().map(Into::into).collect();
        Block::Table(Table {
            header,
            rows: rows.by_ref().take(self.most_rows).collect(),
            is_cut: rows.next().is_some(),
        })
    }

    /// The columns of `nfa`, if they are few enough to print.
    pub(super) fn grid<'n>(&self, nfa: &'n Nfa) -> Option<Grid<'n>> {
        let alphabet = self.source.options.alphabet.as_deref().unwrap_or_default();
        Grid::new(nfa, alphabet, MAX_COLUMNS)
            .ok()
            .filter(|grid| grid.columns.len() <= MAX_COLUMNS + 1)
    }

    /// δ of `nfa`. The `origin` is a column that says where each state came from.
    pub(super) fn transitions(
        &self,
        nfa: &Nfa,
        origin: Option<(&str, &dyn Fn(usize) -> String)>,
    ) -> Block {
        let grid = self.grid(nfa);
        // Courses write each cell of an NFA as a set, and each of a DFA as a state.
        let is_dfa = automata_compiler::Dfa::try_from(nfa).is_ok();
        let cell = |targets: Vec<usize>| match targets[..] {
            [only] if is_dfa => nfa.name(only),
            _ => self.set(nfa, &targets),
        };
        let row = |state: usize| {
            let marks = [(state == nfa.start(), '→'), (nfa.is_accepting(state), '*')]
                .map(|it| if it.0 { it.1 } else { ' ' });
            let mut row = vec![format!("{} {}", String::from_iter(marks), nfa.name(state))];
            row.extend(origin.map(|(_, describe)| describe(state)));
            match &grid {
                Some(grid) => row
                    .extend(grid.columns.iter().map(|column| cell(grid.targets(&[state], column)))),
                None => row.push(arrows(nfa, &nfa.transitions(state))),
            }
            row
        };
        let mut header: Vec<String> =
            ["state"].into_iter().chain(origin.map(|it| it.0)).map(String::from).collect();
        header.extend(
            grid.as_ref()
                .map_or(vec!["transitions".into()], |it| it.columns.iter().map(caption).collect()),
        );
        self.table(header, (0..nfa.state_count()).map(row))
    }

    pub(super) fn set(&self, nfa: &Nfa, states: &[usize]) -> String {
        match states {
            [] => "∅".into(),
            _ => format!("{{{}}}", self.list(states.iter().map(|&state| nfa.name(state)), ",")),
        }
    }

    /// A list inside one cell, which is cut short as a table is.
    pub(super) fn list(&self, mut items: impl Iterator<Item = String>, separator: &str) -> String {
        let mut shown: Vec<String> = items.by_ref().take(self.most_rows / 4).collect();
        shown.extend(items.next().map(|_| "…".into()));
        shown.join(separator)
    }
}

fn arrows(nfa: &Nfa, transitions: &[Transition]) -> String {
    let arrow =
        |arrow: &Transition| format!("{} → {}", caption(&arrow.label), nfa.name(arrow.target));
    transitions.iter().map(arrow).collect::<Vec<_>>().join("   ")
}

pub(super) fn caption(label: &Label) -> String {
    shorten(&label.to_string(), MAX_LABEL)
}
