//! The ε-NFA in the form that the Pike VM runs.

use regex_syntax::hir::Look;

use super::columns::Columns;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::{self, Side};
use crate::automaton::nfa::{Edge, Label, Nfa};
use crate::automaton::symbols::Unit;
use crate::collections::graph;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::writer::{Writer, number};

#[derive(Default)]
pub(crate) struct PikeVm {
    start: usize,
    /// The most threads that one step can leave.
    pub(crate) threads: usize,
    /// The most choices that one ε-closure can have pending.
    pub(crate) depth: usize,
    /// The states below this are those where a thread can wait with an unbounded future.
    pub(crate) unbounded: usize,
    entries: Vec<u8>,
    edges: Vec<u8>,
    sets: Vec<u8>,
    looks: Vec<[u8; 8]>,
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    context: Option<Columns>,
}

/// Whether an assertion of `nfa` looks at more than one of its symbols, which no DFA here can do.
pub(crate) fn needs_context(nfa: &Nfa) -> bool {
    nfa.unit == Unit::Byte && nfa.looks().contains_word_unicode()
}

impl PikeVm {
    pub(crate) fn new(nfa: &Nfa, columns: &Columns, budget: &mut Budget) -> Result<Self> {
        let reversed = &nfa.reversed();
        let is_unbounded = unbounded_states(nfa, reversed);
        let (mut order, others): (Vec<usize>, Vec<usize>) =
            (0..nfa.states.len()).partition(|&state| is_unbounded[state]);
        let mut this = PikeVm { unbounded: order.len(), ..PikeVm::default() };
        order.extend(others);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &state)| numbers[state] = number);
        this.depth = depth(nfa, reversed);
        this.start = numbers[nfa.start.index()];

        let looks: Vec<Look> = nfa.looks().iter().collect_vec();
        for state in order.iter().map(|&state| &nfa.states[state]) {
            this.entries.extend(number(this.edges.len() / 8));
            for edge in &state.edges {
                let (label, argument) = match edge.label {
                    Label::Epsilon => (0, 0),
                    Label::Symbols(set) => (1, set.0 as usize),
                    Label::Look(look) => {
                        (2, looks.iter().take_while(|&&other| other != look).count())
                    }
                    Label::Capture(slot) => (3, slot as usize),
                };
                this.push_edge(label, argument, numbers[edge.target.index()]);
            }
            match state.edges[..] {
                [] if state.accepts.is_some() => this.push_edge(4, 0, 0),
                // The edges that read out of one state are disjoint.
                [edge, ..] if matches!(edge.label, Label::Symbols(_)) => this.threads += 1,
                _ => {}
            }
        }
        this.entries.extend(number(this.edges.len() / 8));

        this.sets = columns.sets.concat().chunks(8).map(bits).collect_vec();
        this.looks = looks.into_iter().map(truth_table).collect_vec();
        if needs_context(nfa) {
            let sets = look::distinguished_sets(nfa.looks(), Unit::Char);
            let alphabet = Alphabet::partition(Unit::Char, &sets, budget)?;
            this.context = Some(Columns::new(alphabet, None, &[], nfa.looks(), false)?);
        }
        Ok(this)
    }

    pub(crate) fn states(&self) -> usize {
        self.entries.len() / 4 - 1
    }

    fn push_edge(&mut self, label: usize, argument: usize, target: usize) {
        self.edges.extend_from_slice(&number(argument << 3 | label));
        self.edges.extend_from_slice(&number(target));
    }

    pub(crate) fn write(&self, writer: &mut Writer) {
        for value in [self.start, self.threads, self.depth, self.unbounded] {
            writer.number(value);
        }
        for section in [&self.entries, &self.edges, &self.sets, self.looks.as_flattened()] {
            writer.bytes(section);
        }
        writer.optional(self.context.as_ref(), Columns::write);
    }
}

fn bits(flags: &[bool]) -> u8 {
    flags.iter().rfold(0, |bits, &flag| bits << 1 | u8::from(flag))
}

/// For each side behind, a bit for each side ahead.
fn truth_table(look: Look) -> [u8; 8] {
    let row = |&behind: &Side| bits(&Side::ALL.map(|ahead| look::holds(look, behind, ahead)));
    std::array::from_fn(|side| Side::ALL.get(side).map_or(0, row))
}

/// The most choices and groups that a depth-first walk of an ε-closure can have to come back to.
fn depth(nfa: &Nfa, reversed: &Nfa) -> usize {
    let is_silent = |edge: &&Edge| !matches!(edge.label, Label::Symbols(_));
    let own = |state: usize| match &nfa.states[state].edges[..] {
        [] | [Edge { label: Label::Symbols(_), .. }, ..] => 0,
        [edge] => usize::from(matches!(edge.label, Label::Capture(_))),
        _ => 1,
    };
    let (mut depths, mut is_acyclic) = (vec![0; nfa.states.len()], vec![false; nfa.states.len()]);
    for state in successors_first(reversed, &|edge| is_silent(&edge)) {
        let edges = nfa.states[state].edges.iter().filter(is_silent);
        let deepest = edges.map(|edge| depths[edge.target.index()]).max();
        (depths[state], is_acyclic[state]) = (own(state) + deepest.unwrap_or(0), true);
    }
    // A walk may pass each state that reaches an ε-cycle, but only once.
    let cyclic: usize = (0..nfa.states.len()).filter(|&state| !is_acyclic[state]).map(own).sum();
    cyclic + depths.into_iter().max().unwrap_or(0)
}

/// Given an NFA `reversed`, its states that reach no cycle by the edges that `counts` keeps, each
/// after its successors.
fn successors_first(reversed: &Nfa, counts: &dyn Fn(&Edge) -> bool) -> Vec<usize> {
    // The last state is the new start that reversal adds.
    graph::topological(reversed.states.len() - 1, &|state, visit| {
        for edge in reversed.states[state].edges.iter().filter(|edge| counts(edge)) {
            visit(edge.target.index());
        }
    })
}

/// Whether each state is entered by reading a symbol, and can reach a cycle.
fn unbounded_states(nfa: &Nfa, reversed: &Nfa) -> Vec<bool> {
    let mut is_unbounded = vec![false; nfa.states.len()];
    for edge in nfa.states.iter().flat_map(|state| &state.edges) {
        is_unbounded[edge.target.index()] |= matches!(edge.label, Label::Symbols(_));
    }
    for state in successors_first(reversed, &|_| true) {
        is_unbounded[state] = false;
    }
    is_unbounded
}
