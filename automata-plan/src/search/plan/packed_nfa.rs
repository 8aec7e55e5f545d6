//! The ε-NFA in its frozen form, which the Pike VM and the lazy DFA run.

use std::ops::Range;

use automata_format::search::meaning::{self, NO_EDGE, NfaParts, Packed};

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
use crate::tables::writer::short_numbers;

#[derive(Default)]
pub struct PackedNfa {
    start: usize,
    /// The most threads that one step can leave.
    pub threads: usize,
    /// The most choices that one ε-closure can have pending.
    pub depth: usize,
    /// The states below this are entered by reading a symbol, and can reach a cycle.
    pub unbounded: usize,
    /// The runtime's number for each state.
    numbers: Vec<usize>,
    /// For each state, the number of its first edge.
    lists: Vec<u64>,
    edges: Vec<u64>,
    argument_bits: u8,
    sets: Vec<u8>,
    looks: Vec<meaning::Look>,
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    context: Option<Columns>,
    assertions: Assertions,
}

/// The part of the NFA that one rule of a set owns.
pub struct Part {
    pub start: usize,
    pub threads: usize,
    /// The start and the end of its states below `unbounded`, and of its other states.
    pub ranges: [[usize; 2]; 2],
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

impl PackedNfa {
    pub fn new(nfa: &Nfa, columns: &Columns, budget: &mut Budget) -> Result<Self> {
        let reversed = &nfa.reversed();
        let is_unbounded = unbounded_states(nfa, reversed);
        let (mut order, others): (Vec<usize>, Vec<usize>) =
            (0..nfa.states.len()).partition(|&state| is_unbounded[state]);
        let mut this = PackedNfa { unbounded: order.len(), ..PackedNfa::default() };
        order.extend(others);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &state)| numbers[state] = number);
        this.depth = depth(nfa, reversed);
        this.start = numbers[nfa.start.index()];

        this.numbers = numbers;
        this.threads = nfa.states.iter().filter(|state| is_thread(state)).count();
        this.pack_edges(nfa, &order);

        this.sets = columns.sets.concat().chunks(8).map(bits).collect_vec();
        let look_arounds = (0..nfa.look_arounds.len() as u32).map(Label::Around);
        let looks = nfa.looks().iter().map(Label::Look).chain(look_arounds);
        this.looks = looks.map(|label| truth_table(nfa, label)).collect_vec();
        if assertions::are_needed(nfa) {
            this.assertions = Assertions::new(nfa, columns, budget)?;
        }
        if needs_context(nfa) {
            let sets = look::distinguished_sets(nfa.looks(), Unit::Char);
            let alphabet = Alphabet::partition(Unit::Char, &sets, budget)?;
            let no_sets = nfa.with_sets(Unit::Char, &|_| Default::default());
            this.context = Some(Columns::new(alphabet, &no_sets, false));
        }
        Ok(this)
    }

    pub fn states(&self) -> usize {
        self.numbers.len()
    }

    /// Whether some look-around needs more than the two sides of a position.
    pub fn has_automata_for_look_around(&self) -> bool {
        !self.assertions.records.is_empty()
    }

    /// Whether some look-around can read any distance.
    pub fn looks_far(&self) -> bool {
        self.assertions.records.iter().any(|it| it.looks_far)
    }

    /// Lists the edges of the states of `nfa`, which come in this `order`.
    fn pack_edges(&mut self, nfa: &Nfa, order: &[usize]) {
        let (mut sources, mut max_argument) = (vec![0u32; order.len()], 0);
        let label = |edge: &Edge| match edge.label {
            Label::Epsilon => meaning::Label::Epsilon,
            Label::Symbols(set) => meaning::Label::Symbols(set.0 as usize),
            Label::Look(_) | Label::Around(_) => meaning::Label::Look(look_number(nfa, edge.label)),
            Label::Capture(slot) => meaning::Label::Capture(slot as usize),
        };
        for state in &nfa.states {
            for edge in &state.edges {
                sources[edge.target.index()] += 1;
                max_argument = label(edge).argument().max(max_argument);
            }
            max_argument = state.accepts.map_or(0, |rule| rule.0 as usize).max(max_argument);
        }
        let bits = (usize::BITS - max_argument.leading_zeros()) as u8;
        let (mut lists, mut firsts, mut list) =
            (Interner::<Vec<u64>>::default(), Vec::new(), Vec::new());
        self.edges.push(0);
        for (source, &state) in order.iter().enumerate() {
            let state = &nfa.states[state];
            list.clear();
            for (index, edge) in state.edges.iter().enumerate() {
                let is_last = index + 1 == state.edges.len() && state.accepts.is_none();
                // Stores most targets as distances, so the copies in `x{0,200}` have equal edges and share
                // one list. The state after them, which many lead to, keeps its own number.
                let origin = (sources[edge.target.index()] <= 2).then_some(source);
                let target = self.numbers[edge.target.index()];
                list.push(
                    meaning::Edge { label: label(edge), target, is_last }.write(bits, origin),
                );
            }
            if let Some(rule) = state.accepts {
                let label = meaning::Label::Accept(rule.0 as usize);
                list.push(meaning::Edge { label, target: 0, is_last: true }.write(bits, None));
            }
            let number = lists.intern(&list[..]);
            if number == firsts.len() {
                firsts.push(if list.is_empty() { NO_EDGE } else { self.edges.len() });
                self.edges.extend_from_slice(&list);
            }
            self.lists.push(firsts[number] as u64);
        }
        self.argument_bits = bits;
    }

    /// The part made of these `states` of `nfa`, the first of which is its start.
    pub fn part(&self, nfa: &Nfa, states: Range<usize>) -> Part {
        let threads = nfa.states[states.clone()].iter().filter(|state| is_thread(state)).count();
        let mut bounds = [[0; 2], [self.unbounded; 2]];
        for &number in &self.numbers[states.clone()] {
            let [start, end] = &mut bounds[usize::from(number >= self.unbounded)];
            (*start, *end) = (if start == end { number } else { *start }, number + 1);
        }
        Part { start: self.numbers[states.start], threads, ranges: bounds }
    }

    /// Its id also covers the frozen `classes` and `at_start`, which is all that a lazy DFA's states depend on.
    pub(super) fn to_bytes(&self, classes: &[u8], at_start: bool) -> Vec<u8> {
        let [lists, edges]: [(Vec<u8>, u8); 2] =
            [&self.lists, &self.edges].map(|numbers| Packed::write(numbers));
        let assertions = self.assertions.records.iter().map(|it| it.write()).collect_vec();
        let parts = NfaParts {
            states: self.states(),
            start: self.start,
            threads: self.threads,
            depth: self.depth,
            unbounded: self.unbounded,
            list_width: lists.1,
            edge_width: edges.1,
            argument_bits: self.argument_bits,
            looks_far: self.looks_far(),
            id: &[0; 16],
            lists: &lists.0,
            edges: &edges.0,
            sets: &self.sets,
            looks: self.looks.as_flattened(),
            assertions: assertions.as_flattened().as_flattened(),
            assertion_cells: &short_numbers(&self.assertions.cells),
            context: &self.context.as_ref().map_or(Vec::new(), Columns::to_bytes),
        };
        let unnamed: Vec<u8> = parts.to_bytes();
        let id = hash(hash(at_start.into(), classes), &unnamed).to_le_bytes();
        NfaParts { id: &id, ..parts }.to_bytes()
    }
}

/// Mixes `bytes` into `state`, 16 at a time. Each round multiplies by an odd number and folds the high half
/// into the low one, so no round loses anything, and two inputs agree only by a chance of 2⁻¹²⁸.
fn hash(mut state: u128, bytes: &[u8]) -> u128 {
    /// 2¹²⁸ over the golden ratio, made odd.
    const MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835;
    let mut mix = |word: u128| {
        state ^= word;
        for _ in 0..2 {
            state = state.wrapping_mul(MULTIPLIER);
            state ^= state >> 64;
        }
    };
    let ((words, rest), mut last) = (bytes.as_chunks::<16>(), [0; 16]);
    last[..rest.len()].copy_from_slice(rest);
    mix(bytes.len() as u128);
    words.iter().chain([&last]).for_each(|&word| mix(u128::from_le_bytes(word)));
    state
}

/// Whether a step can leave a thread here. The edges that read out of one state are disjoint.
fn is_thread(state: &State) -> bool {
    matches!(state.edges[..], [Edge { label: Label::Symbols(_), .. }, ..])
}

fn bits(flags: &[bool]) -> u8 {
    flags.iter().rfold(0, |bits, &flag| bits << 1 | u8::from(flag))
}

/// For each side behind, a bit for each side ahead. The last byte says if the assertion has DFAs instead.
fn truth_table(nfa: &Nfa, label: Label) -> meaning::Look {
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
