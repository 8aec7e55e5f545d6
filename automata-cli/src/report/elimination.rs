//! The working of state elimination.

use anyhow::{Result, bail, ensure};
use automata_compiler::programs::{self, Edges, EliminationStep as Step, Working};
use automata_compiler::{Nfa, Syntax};

use super::sections::lettered;
use super::tables::{MAX_COLUMNS, Tables};
use super::{Block, Report, Table};
use crate::picture::Diagram;
use crate::source::Source;
use crate::strings::{shorten, visible};

/// A step takes about as much room as this many rows of a table.
const ROWS_PER_STEP: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Order {
    /// The states that state elimination removes first, such as q2,q1; it chooses among the rest
    #[arg(long, value_name = "STATES", allow_hyphen_values = true)]
    order: Option<String>,
}

impl Order {
    pub(crate) fn is_empty(&self) -> bool {
        self.order.is_none()
    }

    /// The automaton of a file, or the minimal DFA of a pattern, and the removal of its states.
    pub(crate) fn eliminate(&self, source: &Source) -> Result<(Nfa, Working)> {
        let nfa = if source.is_file() {
            source.nfa()?.clone()
        } else {
            lettered(&source.minimal()?, 'M')
        };
        let working = programs::elimination(&nfa, source.options.syntax(), &self.states(&nfa)?)?;
        Ok((nfa, working))
    }

    /// A name may hold commas itself, so the longest that fits is taken.
    fn states(&self, nfa: &Nfa) -> Result<Vec<usize>> {
        let names: Vec<String> = (0..nfa.state_count()).map(|state| nfa.name(state)).collect();
        let (mut rest, mut states) = (self.order.as_deref().unwrap_or_default().trim(), Vec::new());
        while !rest.is_empty() {
            let after = |state: usize| {
                let after = rest.strip_prefix(&names[state])?.trim_start();
                Some((
                    state,
                    after.strip_prefix(',').or(after.is_empty().then_some(""))?.trim_start(),
                ))
            };
            let Some((state, after)) =
                (0..names.len()).filter_map(after).min_by_key(|it| it.1.len())
            else {
                let unknown = visible(rest.split(',').next().unwrap_or_default());
                bail!(
                    "`--order` names {unknown}, which is no state\n  = help: the states are {}",
                    shorten(&names.join(", "), 200)
                );
            };
            ensure!(!states.contains(&state), "`--order` names {} twice", names[state]);
            states.push(state);
            rest = after;
        }
        Ok(states)
    }
}

/// What `convert --to regex --steps` shows.
pub(crate) fn elimination(source: &Source, order: &Order) -> Result<Report> {
    let (tables, (nfa, working)) =
        (Tables { source, most_rows: usize::MAX }, order.eliminate(source)?);
    let title = if source.is_file() { "Automaton" } else { "Minimal DFA" };
    let first =
        vec![Block::Diagram(Diagram::of_nfa(title.into(), &nfa)), tables.transitions(&nfa, None)];
    Report::of(
        source,
        None,
        vec![(title, first), ("State elimination", tables.elimination(&nfa, &working))],
    )
}

impl Tables<'_> {
    pub(super) fn elimination(&self, nfa: &Nfa, working: &Working) -> Vec<Block> {
        let mut names: Vec<String> = (0..nfa.state_count()).map(|state| nfa.name(state)).collect();
        for mut name in ["start", "end"].map(String::from) {
            while names.contains(&name) {
                name.push('\'');
            }
            names.push(name);
        }
        let (start, end) = (names.len() - 2, names.len() - 1);
        let (union, empty) = if self.source.options.syntax() == Syntax::Textbook {
            ("+", "λ")
        } else {
            ("|", "()")
        };
        let order = self.list(working.steps.iter().map(|step| names[step.state].clone()), ",");
        let mut blocks = vec![Block::Paragraph(format!(
            "Add the states {} and {}, with {empty} to the old start and from each state that accepts. Then remove the others, here in the order {order}, \
            which `--order` changes. A path through a state becomes the edge: old {union} in loop* out. A table has a row for each source, and a column for each target.",
            names[start], names[end]
        ))];
        let mut left: Vec<usize> = [start].into_iter().chain(0..start).chain([end]).collect();
        blocks.extend(self.edges(&names, &left, &working.first));
        let shown = self.most_rows / ROWS_PER_STEP;
        for step in working.steps.iter().take(shown) {
            left.retain(|&state| state != step.state);
            blocks.extend(self.paths(&names, step));
            blocks.extend(self.edges(&names, &left, &step.edges));
        }
        blocks.extend((working.steps.len() > shown).then(|| Block::Paragraph(Table::CUT.into())));
        blocks.push(self.table(["pattern"], [vec![working.pattern.clone()]].into_iter()));
        blocks
    }

    fn paths(&self, names: &[String], Step { state, paths, .. }: &Step) -> Vec<Block> {
        if paths.is_empty() {
            return vec![Block::Paragraph(format!(
                "Remove {}. No path goes through it.",
                names[*state]
            ))];
        }
        let rows = paths.iter().map(|path| {
            let patterns = path.patterns.iter().map(|it| self.pattern(it.as_ref()));
            path.ends.iter().map(|&end| names[end].clone()).chain(patterns).collect()
        });
        vec![
            Block::Paragraph(format!("Remove {}.", names[*state])),
            self.table(["from", "to", "in", "loop", "out", "old", "new"], rows),
        ]
    }

    /// The automaton of the states that are `left`, the new start first and the new end last.
    fn edges(&self, names: &[String], left: &[usize], edges: &Edges) -> Vec<Block> {
        let (sources, targets) = (&left[..left.len() - 1], &left[1..]);
        let table = if targets.len() <= MAX_COLUMNS {
            let cell = |from: usize, to: usize| {
                self.pattern(edges.iter().find(|it| (it.0, it.1) == (from, to)).map(|it| &it.2))
            };
            let row = |&from: &usize| {
                [names[from].clone()]
                    .into_iter()
                    .chain(targets.iter().map(|&to| cell(from, to)))
                    .collect()
            };
            self.table(
                ["state"].into_iter().chain(targets.iter().map(|&to| &names[to][..])),
                sources.iter().map(row),
            )
        } else {
            let rows = edges.iter().map(|it| {
                vec![names[it.0].clone(), names[it.1].clone(), self.pattern(Some(&it.2))]
            });
            self.table(["from", "to", "pattern"], rows)
        };
        let picture = (targets.len() <= MAX_COLUMNS)
            .then(|| Block::Still(Diagram::of_patterns(names, left, edges)));
        picture.into_iter().chain([table]).collect()
    }

    fn pattern(&self, pattern: Option<&String>) -> String {
        pattern.map_or("∅".into(), |text| shorten(text, self.most_rows.min(text.len() + 1)))
    }
}
