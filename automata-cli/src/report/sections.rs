//! Runs each algorithm in turn, and puts its working into words and tables.
//!
//! So that no two states share a name, the NFA's keep their own, the subset construction's are `D0`,
//! `D1` and so on, and the minimal DFA's are `M0`, `M1` and so on.

use anyhow::Result;
use automata_compiler::programs::{self, quoted};
use automata_compiler::{Dfa, Nfa, Subsets, Syntax, Unit, Word};

use super::tables::{MAX_LABEL, Tables};
use super::{Block, Order, Report};
use crate::describe;
use crate::picture::Diagram;
use crate::source::Source;
use crate::strings::{counted, shorten};

const MAX_LISTED: usize = 64;
const EXAMPLE_WORDS: usize = 6;
/// The work that one row of a table may take, and that a state takes, in cells of δ.
const CELLS_PER_ROW: usize = 20_000;
const CELLS_PER_STATE: usize = 8;

/// A stage that is past a limit is reported in its place, and the others are still shown.
pub(crate) fn explain(
    source: &Source,
    word: Option<&str>,
    order: &Order,
    most_rows: usize,
) -> Result<Report> {
    let nfa = source.nfa()?;
    let subsets = nfa.subset_construction().map_err(anyhow::Error::from);
    let minimal =
        subsets.as_ref().map_or_else(|_| source.minimal(), |found| Ok(found.dfa.minimize()));
    let (tables, refusal) = (Tables { source, most_rows }, |error: &_| {
        vec![Block::Paragraph(format!("Not built: {}", describe(error)))]
    });
    let writer = Writer { tables, nfa };

    let mut sections = vec![
        ("ε-NFA", tables.automaton(nfa)),
        ("ε-closures", tables.closures(nfa)),
        ("ε-removal", tables.removal(nfa).unwrap_or_else(|error| refusal(&error))),
        (
            "Subset construction",
            subsets.as_ref().map_or_else(refusal, |found| writer.subsets(found)),
        ),
    ];
    if let Ok(minimal) = &minimal {
        sections.push(("Minimisation", writer.minimisation(subsets.as_ref().ok(), minimal)));
    }
    if source.is_file() || minimal.is_ok() {
        let blocks = match order.eliminate(source) {
            Ok((nfa, working)) => tables.elimination(&nfa, &working),
            Err(error) if order.is_empty() => refusal(&error),
            Err(error) => return Err(error),
        };
        sections.push(("State elimination", blocks));
    }
    sections.extend(
        word.map(|word| ("Run", writer.run(word, subsets.as_ref().ok(), minimal.as_ref().ok()))),
    );
    if source.options.syntax() != Syntax::Textbook {
        sections.push(("Kernel", writer.kernels(minimal.as_ref().ok())));
    }
    Report::of(source, word, sections)
}

struct Writer<'a> {
    tables: Tables<'a>,
    nfa: &'a Nfa,
}

impl Writer<'_> {
    fn subsets(&self, found: &Subsets) -> Vec<Block> {
        let dfa = &found.dfa;
        let accepting = (0..dfa.state_count()).filter(|&state| dfa.is_accepting(state)).count();
        let summary = format!(
            "From the closure of the start, in order of discovery: {}, {accepting} accepting. ∅ is the dead state.",
            counted(dfa.state_count(), "reachable subset"),
        );
        let (subset, named) =
            (|state: usize| self.tables.set(self.nfa, &found.subsets[state]), lettered(dfa, 'D'));
        vec![
            Block::Paragraph(summary),
            Block::Diagram(Diagram::of_nfa("DFA".into(), &named)),
            self.tables.transitions(&named, Some(("subset", &subset))),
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
        let (merged, named) =
            (|state: usize| self.named_set(&classes[state], 'D'), lettered(minimal, 'M'));
        blocks.extend([
            Block::Paragraph(format!(
                "The minimal DFA has {}.",
                counted(minimal.state_count(), "state")
            )),
            Block::Diagram(Diagram::of_nfa("Minimal DFA".into(), &named)),
            self.tables.transitions(&named, found.map(|_| ("merges", &merged as _))),
            Block::Paragraph(examples(minimal)),
        ]);
        blocks
    }

    fn refinement(&self, dfa: &Dfa) -> Vec<Block> {
        let row = |(round, blocks): (usize, Vec<Vec<usize>>)| {
            let blocks = blocks.iter().map(|block| self.named_set(block, 'D'));
            vec![round.to_string(), self.tables.list(blocks, " ")]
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
        let affordable = (self.tables.most_rows.saturating_mul(CELLS_PER_ROW) / cells).max(1);
        let tables = Tables { most_rows: self.tables.most_rows.min(affordable), ..self.tables };
        vec![
            Block::Paragraph(summary),
            tables.table(["round", "blocks"], dfa.partition_refinement().enumerate().map(row)),
        ]
    }

    fn kernels(&self, minimal: Option<&Dfa>) -> Vec<Block> {
        let listed = |intro: &str, reasons: automata_compiler::Result<Vec<String>>| match reasons {
            Ok(reasons) => {
                vec![Block::Paragraph(format!("{intro} would use:")), Block::List(reasons)]
            }
            Err(error) => vec![Block::Paragraph(format!("{intro} would refuse it: {error}"))],
        };
        let (text, options) = (self.tables.source.pattern(), &self.tables.source.options);
        let pattern = text.map(|text| (text, options.syntax(), options.limits()));
        let mut blocks = match minimal {
            Some(dfa) => listed("To test a whole input, `dfa!`", programs::kernels(dfa, pattern)),
            None => vec![Block::Paragraph(
                "`dfa!` would refuse it, because its DFA is past the limit.".into(),
            )],
        };
        blocks.extend(minimal.map(|_| Block::Paragraph(
            "`automata match` runs those for long input on each line that it tests alone. Where few lines can be skipped, the interleaved kernel reads many at once.".into(),
        )));
        if let Some(text) = text.filter(|_| self.nfa.unit() == Unit::Char) {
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
            let mut row = vec![
                read,
                shorten(&quoted(rest), MAX_LABEL),
                self.tables.set(self.nfa, &configuration.states),
            ];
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
            self.tables.table(header, rows),
            Block::Paragraph(format!("{} is {verdict}.", quoted(word.as_bytes()))),
        ]
    }

    fn named_set(&self, states: &[usize], letter: char) -> String {
        format!(
            "{{{}}}",
            self.tables.list(states.iter().map(|&state| dfa_state(letter, Some(state))), ",")
        )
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

/// `dfa`, with a `letter` before the number of each state.
pub(super) fn lettered(dfa: &Dfa, letter: char) -> Nfa {
    let nfa = dfa.to_nfa();
    let names = (0..nfa.state_count()).map(|state| dfa_state(letter, Some(state))).collect();
    programs::with_names(nfa, names)
}

fn dfa_state(letter: char, state: Option<usize>) -> String {
    state.map_or("∅".into(), |state| format!("{letter}{state}"))
}
