//! The ε-NFA in the form that the Pike VM runs.

use std::ops::Range;

use super::assertions::{self, Assertions};
use super::columns::Columns;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::{self, SideId};
use crate::automaton::nfa::{Edge, Label, Nfa, State};
use crate::automaton::symbols::Unit;
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::writer::{Writer, number};

/// In a target: the other bits are its distance from the source.
const IS_DISTANCE: u32 = 1 << 31;

#[derive(Default)]
pub struct PikeVm {
    start: usize,
    /// The most threads that one step can leave.
    pub threads: usize,
    /// The most choices that one ε-closure can have pending.
    pub depth: usize,
    /// The states below this are those where a thread can wait with an unbounded future.
    pub unbounded: usize,
    /// The runtime's number for each state.
    numbers: Vec<usize>,
    /// For each state, the number of its list of edges. It is empty if there are too many to share.
    pub(super) lists: Vec<u8>,
    entries: Vec<u8>,
    edges: Vec<u8>,
    sets: Vec<u8>,
    looks: Vec<[u8; 8]>,
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    context: Option<Columns>,
    pub assertions: Option<Assertions>,
}

/// Whether an assertion of `nfa` looks at more than one of its symbols, which no DFA here can do.
pub fn needs_context(nfa: &Nfa) -> bool {
    nfa.unit == Unit::Byte && nfa.looks().contains_word_unicode()
}

/// Whether every assertion of `nfa` is one that a DFA can decide.
pub fn suits_a_dfa(nfa: &Nfa) -> bool {
    !needs_context(nfa) && !assertions::are_needed(nfa)
}

/// The runtime's number for the assertion with this `label`. Look-around comes after the others.
pub(super) fn look_number(nfa: &Nfa, label: Label) -> usize {
    match label {
        Label::Around(number) => nfa.looks().len() + number as usize,
        _ => nfa.looks().iter().take_while(|&look| Label::Look(look) != label).count(),
    }
}

impl PikeVm {
    pub fn new(nfa: &Nfa, columns: &Columns, budget: &mut Budget) -> Result<Self> {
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

        let mut sources = vec![0u32; order.len()];
        for state in &nfa.states {
            state.edges.iter().for_each(|edge| sources[edge.target.index()] += 1);
        }
        let (mut lists, mut list, mut owners) =
            (Interner::<Vec<u64>>::default(), Vec::new(), Vec::new());
        for (source, state) in order.iter().map(|&state| &nfa.states[state]).enumerate() {
            list.clear();
            for edge in &state.edges {
                let (label, argument) = match edge.label {
                    Label::Epsilon => (0, 0),
                    Label::Symbols(set) => (1, u64::from(set.0)),
                    Label::Look(_) | Label::Around(_) => (2, look_number(nfa, edge.label) as u64),
                    Label::Capture(slot) => (3, slot.into()),
                };
                // The links of a counted repeat then differ in nothing: all leave it for one state.
                let target = match numbers[edge.target.index()] {
                    target if sources[edge.target.index()] > 2 => target as u32,
                    target => target.wrapping_sub(source) as u32 | IS_DISTANCE,
                };
                list.push(label | argument << 3 | u64::from(target) << 32);
            }
            list.extend(state.accepts.map(|rule| 4 | u64::from(rule.0) << 3));
            this.threads += usize::from(is_thread(state));
            owners.push(lists.intern(&list[..]));
        }
        let is_shared = lists.len() <= 1 << 16;
        let each_once = (0..lists.len()).collect_vec();
        for &list in if is_shared { &each_once } else { &owners } {
            this.entries.extend(number(this.edges.len() / 8));
            for edge in &lists.values()[list] {
                this.edges.extend_from_slice(&edge.to_le_bytes());
            }
        }
        this.entries.extend(number(this.edges.len() / 8));
        for &list in owners.iter().filter(|_| is_shared) {
            this.lists.extend_from_slice(&(list as u16).to_le_bytes());
        }
        this.numbers = numbers;

        this.sets = columns.sets.concat().chunks(8).map(bits).collect_vec();
        let look_arounds = (0..nfa.look_arounds.len() as u32).map(Label::Around);
        let looks = nfa.looks().iter().map(Label::Look).chain(look_arounds);
        this.looks = looks.map(|label| truth_table(nfa, label)).collect_vec();
        if assertions::are_needed(nfa) {
            this.assertions = Some(Assertions::new(nfa, columns, budget)?);
        }
        if needs_context(nfa) {
            let sets = look::distinguished_sets(nfa.looks(), Unit::Char);
            let alphabet = Alphabet::partition(Unit::Char, &sets, budget)?;
            let no_sets = nfa.with_sets(Unit::Char, &|_| Default::default());
            this.context = Some(Columns::new(alphabet, None, &no_sets, false)?);
        }
        Ok(this)
    }

    pub fn states(&self) -> usize {
        self.numbers.len()
    }

    /// For the `states` of one rule of `nfa`, its start first: the number of that start, the most
    /// threads, and the bounds of the two ranges that their numbers make.
    pub fn part(&self, nfa: &Nfa, states: Range<usize>) -> [usize; 6] {
        let threads = nfa.states[states.clone()].iter().filter(|state| is_thread(state)).count();
        let mut bounds = [[0; 2], [self.unbounded; 2]];
        for &number in &self.numbers[states.clone()] {
            let [start, end] = &mut bounds[usize::from(number >= self.unbounded)];
            (*start, *end) = (if start == end { number } else { *start }, number + 1);
        }
        let [[a, b], [c, d]] = bounds;
        [self.numbers[states.start], threads, a, b, c, d]
    }

    pub fn write(&self, writer: &mut Writer) {
        for value in [self.start, self.threads, self.depth, self.unbounded] {
            writer.number(value);
        }
        for section in [&self.entries, &self.edges, &self.sets, self.looks.as_flattened()] {
            writer.bytes(section);
        }
        writer.optional(self.context.as_ref(), Columns::write);
    }
}

/// Whether a step can leave a thread here. The edges that read out of one state are disjoint.
fn is_thread(state: &State) -> bool {
    matches!(state.edges[..], [Edge { label: Label::Symbols(_), .. }, ..])
}

fn bits(flags: &[bool]) -> u8 {
    flags.iter().rfold(0, |bits, &flag| bits << 1 | u8::from(flag))
}

/// For each side behind, a bit for each side ahead. The last byte says if the assertion has DFAs instead.
fn truth_table(nfa: &Nfa, label: Label) -> [u8; 8] {
    let row = |&behind: &SideId| bits(&SideId::ALL.map(|ahead| nfa.allows(label, behind, ahead)));
    let has_dfas = matches!(label, Label::Around(number) if !nfa.is_local(number as usize));
    std::array::from_fn(|side| SideId::ALL.get(side).map_or(has_dfas.into(), row))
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
