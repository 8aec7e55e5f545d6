//! Runs each algorithm in turn, and puts its working into words and tables.
//!
//! So that no two states share a name, the NFA's are numbers, the subset construction's are `D0`,
//! `D1` and so on, and the minimal DFA's are `M0`, `M1` and so on.

use anyhow::Result;
use automata_compiler::programs::{self, quoted};
use automata_compiler::{Dfa, Label, Nfa, Subsets, Syntax, Transition, Unit, Word};

use super::{Block, Report, Section, Table};
use crate::describe;
use crate::picture::Diagram;
use crate::source::Source;
use crate::strings::{counted, shorten};

/// A transition table has a column for each class of symbols, unless there are more than this.
const MAX_COLUMNS: usize = 12;
const MAX_LABEL: usize = 40;
const MAX_LISTED: usize = 64;
const EXAMPLE_WORDS: usize = 6;
/// The work that one row of a table may take, and that a state takes, in cells of δ.
const CELLS_PER_ROW: usize = 20_000;
const CELLS_PER_STATE: usize = 8;

/// A stage that is past a limit is reported in its place, and the others are still shown.
pub(crate) fn explain(source: &Source, word: Option<&str>, most_rows: usize) -> Result<Report> {
    let nfa = source.nfa()?;
    let subsets = nfa.subset_construction().map_err(anyhow::Error::from);
    let minimal =
        subsets.as_ref().map_or_else(|_| source.minimal(), |found| Ok(found.dfa.minimize()));
    let writer = Writer { source, nfa: &nfa, most_rows };
    let refusal = |error| vec![Block::Paragraph(format!("Not built: {}", describe(error)))];

    let mut sections = vec![
        ("ε-NFA", writer.automaton()),
        ("ε-closures", writer.closures()),
        (
            "Subset construction",
            subsets.as_ref().map_or_else(refusal, |found| writer.subsets(found)),
        ),
    ];
    if let Ok(minimal) = &minimal {
        sections.push(("Minimisation", writer.minimisation(subsets.as_ref().ok(), minimal)));
    }
    sections.push(("Kernel", writer.kernels(minimal.as_ref().ok())));
    sections.extend(
        word.map(|word| ("Run", writer.run(word, subsets.as_ref().ok(), minimal.as_ref().ok()))),
    );
    let sections = sections
        .into_iter()
        .map(|(title, blocks)| Section { title: title.into(), blocks })
        .collect();
    Ok(Report { title: source.title(), word: word.map(String::from), unit: nfa.unit(), sections })
}

struct Writer<'a> {
    source: &'a Source,
    nfa: &'a Nfa,
    most_rows: usize,
}

impl Writer<'_> {
    fn automaton(&self) -> Vec<Block> {
        let nfa = self.nfa;
        let origin =
            if self.source.is_file { "The file has" } else { "Thompson's construction gives" };
        let count = counted(nfa.state_count(), "state");
        let row = |state| {
            let name = marked(self.name(state), state == nfa.start(), nfa.is_accepting(state));
            vec![name, arrows(&nfa.transitions(state), |target| self.name(target))]
        };
        vec![
            Block::Paragraph(format!(
                "{origin} {count}. → marks the start, and * a state that accepts."
            )),
            Block::Diagram(Diagram::of_nfa("ε-NFA".into(), nfa)),
            self.table(["state", "transitions"], (0..nfa.state_count()).map(row)),
        ]
    }

    fn closures(&self) -> Vec<Block> {
        let row = |state| vec![self.name(state), self.set(&self.nfa.epsilon_closure([state]))];
        vec![
            Block::Paragraph("The states that each can reach without reading a symbol.".into()),
            self.table(["state", "closure"], (0..self.nfa.state_count()).map(row)),
        ]
    }

    fn subsets(&self, found: &Subsets) -> Vec<Block> {
        let dfa = &found.dfa;
        let accepting = (0..dfa.state_count()).filter(|&state| dfa.is_accepting(state)).count();
        let summary = format!(
            "From the closure of the start, in order of discovery: {}, {accepting} accepting. ∅ is the dead state.",
            counted(dfa.state_count(), "reachable subset"),
        );
        let subset = |state: usize| self.set(&found.subsets[state]);
        vec![
            Block::Paragraph(summary),
            diagram("DFA", dfa, 'D'),
            self.transition_table(dfa, 'D', Some(("subset", &subset))),
        ]
    }

    fn minimisation(&self, found: Option<&Subsets>, minimal: &Dfa) -> Vec<Block> {
        if minimal.state_count() == 0 {
            return vec![Block::Paragraph(
                "No word is accepted, so only the dead state is left.".into(),
            )];
        }
        let mut blocks = found.map_or_else(Vec::new, |found| self.refinement(&found.dfa));
        let classes = found.map(|found| found.dfa.equivalence_classes()).unwrap_or_default();
        let merged = |state: usize| self.named_set(&classes[state], 'D');
        blocks.extend([
            Block::Paragraph(format!(
                "The minimal DFA has {}.",
                counted(minimal.state_count(), "state")
            )),
            diagram("Minimal DFA", minimal, 'M'),
            self.transition_table(minimal, 'M', found.map(|_| ("merges", &merged as _))),
            Block::Paragraph(examples(minimal)),
        ]);
        blocks
    }

    fn refinement(&self, dfa: &Dfa) -> Vec<Block> {
        let row = |(round, blocks): (usize, Vec<Vec<usize>>)| {
            let blocks = blocks.iter().map(|block| self.named_set(block, 'D'));
            vec![round.to_string(), self.list(blocks, " ")]
        };
        let useful: usize = dfa.equivalence_classes().iter().map(Vec::len).sum();
        let mut summary = "Round 0 separates the states that accept. Each later round splits a block whose states \
            lead, on some symbol, to different blocks.".to_string();
        if useful < dfa.state_count() {
            summary += &format!(
                " Left out as dead: {} with no way to acceptance.",
                counted(dfa.state_count() - useful, "state")
            );
        }
        // A round costs as much as the whole table, and there can be one for each state.
        let cells = useful * (dfa.alphabet().len() + CELLS_PER_STATE);
        let affordable = (self.most_rows.saturating_mul(CELLS_PER_ROW) / cells).max(1);
        let writer = Writer { most_rows: self.most_rows.min(affordable), ..*self };
        vec![
            Block::Paragraph(summary),
            writer.table(["round", "blocks"], dfa.partition_refinement().enumerate().map(row)),
        ]
    }

    fn kernels(&self, minimal: Option<&Dfa>) -> Vec<Block> {
        let listed = |intro: &str, reasons: automata_compiler::Result<Vec<String>>| match reasons {
            Ok(reasons) => {
                vec![Block::Paragraph(format!("{intro} would use:")), Block::List(reasons)]
            }
            Err(error) => vec![Block::Paragraph(format!("{intro} would refuse it: {error}"))],
        };
        let Source { text, is_file, options } = self.source;
        let pattern = (!is_file).then(|| (text.as_str(), options.syntax(), options.limits()));
        let mut blocks = match minimal {
            Some(dfa) => listed("To test a whole input, `dfa!`", programs::kernels(dfa, pattern)),
            None => vec![Block::Paragraph(
                "`dfa!` would refuse it, because its DFA is past the limit.".into(),
            )],
        };
        if !is_file && options.syntax() == Syntax::Regex && self.nfa.unit() == Unit::Char {
            blocks.extend(listed(
                "To search, `regex!`",
                programs::search_engines(text, options.limits()),
            ));
        }
        blocks
    }

    fn run(&self, word: &str, found: Option<&Subsets>, minimal: Option<&Dfa>) -> Vec<Block> {
        let dfas = [(found.map(|found| &found.dfa), 'D', "DFA"), (minimal, 'M', "minimal")];
        let dfas: Vec<_> = dfas
            .into_iter()
            .filter_map(|(dfa, letter, title)| Some((dfa?, letter, title)))
            .collect();
        let mut states: Vec<Option<usize>> = dfas.iter().map(|dfa| dfa.0.start()).collect();
        let mut symbols: Box<dyn Iterator<Item = u32>> = match self.nfa.unit() {
            Unit::Char => Box::new(word.chars().map(u32::from)),
            Unit::Byte => Box::new(word.bytes().map(u32::from)),
        };
        let rows = self.nfa.simulate(word).map(|configuration| {
            let (read, rest) = word.as_bytes().split_at(configuration.position);
            let read = quoted(read).chars().rev().collect::<String>();
            let read = shorten(&read, MAX_LABEL).chars().rev().collect();
            let mut row =
                vec![read, shorten(&quoted(rest), MAX_LABEL), self.set(&configuration.states)];
            let symbol = symbols.next();
            for ((dfa, letter, _), state) in dfas.iter().zip(&mut states) {
                row.push(dfa_state(*letter, *state));
                *state = state.zip(symbol).and_then(|(state, symbol)| dfa.step(state, symbol));
            }
            row
        });
        let header = ["read", "unread", "NFA"].into_iter().chain(dfas.iter().map(|dfa| dfa.2));
        let verdict = if self.nfa.accepts(word) { "accepted" } else { "rejected" };
        vec![
            self.table(header, rows),
            Block::Paragraph(format!("{} is {verdict}.", quoted(word.as_bytes()))),
        ]
    }

    /// δ of `dfa`, with a column that says where each state came from, if that is known.
    fn transition_table(
        &self,
        dfa: &Dfa,
        letter: char,
        origin: Option<(&str, &dyn Fn(usize) -> String)>,
    ) -> Block {
        let alphabet = dfa.alphabet();
        let is_grid = alphabet.len() <= MAX_COLUMNS;
        let row = |state| {
            let mut row = vec![marked(
                dfa_state(letter, Some(state)),
                dfa.start() == Some(state),
                dfa.is_accepting(state),
            )];
            row.extend(origin.map(|(_, describe)| describe(state)));
            let target = |label: &Label| dfa.step(state, *label.ranges().next()?.start());
            match is_grid {
                true => row.extend(alphabet.iter().map(|label| dfa_state(letter, target(label)))),
                false => {
                    row.push(arrows(&dfa.transitions(state), |to| dfa_state(letter, Some(to))))
                }
            }
            row
        };
        let mut header: Vec<String> =
            ["state"].into_iter().chain(origin.map(|origin| origin.0)).map(String::from).collect();
        header.extend(if is_grid {
            alphabet.iter().map(caption).collect()
        } else {
            vec!["transitions".into()]
        });
        self.table(header, (0..dfa.state_count()).map(row))
    }

    fn table(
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

    /// What the author of the NFA calls `state`.
    fn name(&self, state: usize) -> String {
        (state + self.nfa.first_number()).to_string()
    }

    fn set(&self, states: &[usize]) -> String {
        match states {
            [] => "∅".into(),
            _ => format!("{{{}}}", self.list(states.iter().map(|&state| self.name(state)), ",")),
        }
    }

    fn named_set(&self, states: &[usize], letter: char) -> String {
        format!(
            "{{{}}}",
            self.list(states.iter().map(|&state| dfa_state(letter, Some(state))), ",")
        )
    }

    /// A list inside one cell, which is cut short as a table is.
    fn list(&self, mut items: impl Iterator<Item = String>, separator: &str) -> String {
        let mut shown: Vec<String> = items.by_ref().take(self.most_rows / 4).collect();
        shown.extend(items.next().map(|_| "…".into()));
        shown.join(separator)
    }
}

/// With a large class, the first words would differ only in which control character they hold.
fn examples(dfa: &Dfa) -> String {
    let show = |word: Word| shorten(&word.to_string(), MAX_LABEL);
    if dfa.alphabet().iter().any(|label| label.ranges().flatten().nth(MAX_LISTED).is_some()) {
        return format!("A shortest word: {}", dfa.shortest_word().map(show).unwrap_or_default());
    }
    let words: Vec<String> = dfa.words().take(EXAMPLE_WORDS).map(show).collect();
    format!("Its first words, shortest first: {}", words.join(", "))
}

fn diagram(title: &str, dfa: &Dfa, letter: char) -> Block {
    let diagram = Diagram::of_nfa(title.into(), &dfa.to_nfa());
    Block::Diagram(diagram.map(|diagram| diagram.renamed(|state| dfa_state(letter, Some(state)))))
}

fn dfa_state(letter: char, state: Option<usize>) -> String {
    state.map_or("∅".into(), |state| format!("{letter}{state}"))
}

fn marked(name: String, is_start: bool, is_accepting: bool) -> String {
    format!("{}{} {name}", if is_start { '→' } else { ' ' }, if is_accepting { '*' } else { ' ' })
}

fn arrows(transitions: &[Transition], name: impl Fn(usize) -> String) -> String {
    let arrow = |arrow: &Transition| format!("{} → {}", caption(&arrow.label), name(arrow.target));
    transitions.iter().map(arrow).collect::<Vec<_>>().join("   ")
}

fn caption(label: &Label) -> String {
    shorten(&label.to_string(), MAX_LABEL)
}
