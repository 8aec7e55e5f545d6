//! The marks kernel applies when, on ASCII, an automaton has no cycles but self-loops.
//!
//! Marks need no determinism. `.*\.[a-z]+` has a cycle in its DFA, but none in the DFA that reads
//! it backwards, and that one with its edges turned round serves as well.

use super::bytes::ByteTable;
use super::lengths::Lengths;
use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::interner::Interner;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::subset::{self, Mode};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::limits::{Budget, Limits};
use crate::lists::CollectVec;

/// The positions must fit in 128 bits.
const LONGEST: usize = 127;

/// What the stride kernel takes for each byte, in the time of this one's instructions.
const COST_OF_A_BYTE: usize = 4;

/// And what it loses to the mispredicted end of its loop.
const COST_OF_A_LOOP: usize = 40;

const MOST_STATES: usize = 256;

/// Only the DFA of a small pattern is worth reversing.
const MOST_REVERSED_STATES: usize = 48;

/// A set of ASCII bytes, a bit for each.
pub(crate) type Ascii = u128;

/// The positions at which the run is in one state.
#[derive(Default)]
pub(crate) struct Mark {
    /// Whether the run is here at the end of the fixed prefix.
    pub(crate) is_start: bool,
    /// For each set, the earlier marks that lead here on it.
    pub(crate) entries: Vec<(usize, Vec<usize>)>,
    pub(crate) self_loop: Option<usize>,
    pub(crate) is_accepting: bool,
}

pub(crate) struct Marks {
    pub(crate) sets: Vec<Ascii>,
    /// The *fixed prefix* is where each position has one state. For each set that it reads, the
    /// positions that must be in the set.
    pub(crate) prefix: Vec<(usize, u128)>,
    pub(crate) prefix_length: usize,
    /// The accepting positions inside the prefix.
    pub(crate) prefix_ends: u128,
    pub(crate) marks: Vec<Mark>,
    pub(crate) longest: usize,
    /// Whether the automaton accepts nothing but ASCII.
    pub(crate) is_ascii: bool,
}

impl Marks {
    /// `table` is `dfa` on ASCII.
    pub(crate) fn plan(dfa: &Dfa, table: &ByteTable, lengths: Lengths) -> Option<Self> {
        if lengths.least > LONGEST || dfa.len() > MOST_STATES {
            return None;
        }
        let sets = dfa.alphabet.sets();
        let past_ascii =
            |class: usize| sets[class].ranges().last().is_some_and(|range| range.1 >= 0x80);
        let is_ascii = !dfa
            .next
            .chunks(sets.len())
            .any(|row| (0..row.len()).any(|class| row[class].0 != 0 && past_ascii(class)));
        let longest = lengths.most.unwrap_or(LONGEST).min(LONGEST);

        let forward = Graph::new(dfa, table);
        let (mut marks, cost) =
            forward.program().or_else(|| forward.through_reversal()?.program())?;
        (marks.longest, marks.is_ascii) = (longest, is_ascii);
        let typical_length = lengths.least.midpoint(longest.min(lengths.least + 24));
        (cost <= COST_OF_A_LOOP + COST_OF_A_BYTE * typical_length && !marks.sets.is_empty())
            .then_some(marks)
    }
}

/// An NFA without ε, over ASCII.
struct Graph {
    /// For each state, its targets and the bytes that lead to each.
    edges: Vec<Vec<(usize, Ascii)>>,
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl Graph {
    fn new(dfa: &Dfa, table: &ByteTable) -> Self {
        let mut bytes: Vec<Ascii> = vec![0; table.columns.len()];
        for byte in 0..128 {
            bytes[table.column_of[byte]] |= 1 << byte;
        }
        let edges_of = |state: usize| {
            let mut edges: Vec<(usize, Ascii)> = Vec::new();
            for (column, &set) in table.columns.iter().zip(&bytes) {
                let target = column[state] as usize;
                match edges.iter_mut().find(|edge| edge.0 == target) {
                    _ if target == 0 => {}
                    Some(edge) => edge.1 |= set,
                    None => edges.push((target, set)),
                }
            }
            edges
        };
        Graph {
            edges: (0..dfa.len()).map(edges_of).collect_vec(),
            starts: vec![dfa.starts[0].index()],
            ends: dfa
                .ids()
                .filter(|&state| dfa.has_output(state))
                .map(StateId::index)
                .collect_vec(),
        }
    }

    fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.edges.len()];
        for (source, out) in self.edges.iter().enumerate() {
            for &(target, set) in out {
                edges[target].push((source, set));
            }
        }
        Graph { edges, starts: self.ends.clone(), ends: self.starts.clone() }
    }

    /// The same language, as the reverse of the minimal DFA of its reverse.
    fn through_reversal(&self) -> Option<Self> {
        if self.edges.len() > MOST_REVERSED_STATES {
            return None;
        }
        let mut budget = Budget::new(&Limits::with_max_states(MOST_REVERSED_STATES));
        let dfa =
            subset::determinize(&self.reversed().to_nfa(), Mode::Language, &mut budget).ok()?.dfa;
        let dfa = minimize(&dfa);
        Some(Graph::new(&dfa, &ByteTable::new(&dfa, 0x80)).reversed())
    }

    fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::empty(Unit::Byte);
        let states: Vec<StateId> = self.edges.iter().map(|_| nfa.push_state()).collect_vec();
        nfa.start = nfa.push_state();
        for &start in &self.starts {
            nfa.push_edge(nfa.start, Label::Epsilon, states[start]);
        }
        for &end in &self.ends {
            nfa.states[end].accepts = Some(0);
        }
        for (&source, out) in states.iter().zip(&self.edges) {
            for &(target, set) in out {
                let bytes = (0..128).filter(|byte| set >> byte & 1 == 1).map(|byte| (byte, byte));
                let label = nfa.label(&SymbolSet::new(bytes));
                nfa.push_edge(source, label, states[target]);
            }
        }
        nfa
    }

    /// The states on a path from a start to an end, each after its sources. `None` for a cycle.
    fn order(&self, incoming: &Graph) -> Option<Vec<usize>> {
        let (forward, backward) = (self.reachable(), incoming.reachable());
        let is_useful = |state: usize| forward[state] && backward[state];
        let mut rest: Vec<usize> =
            (0..self.edges.len()).filter(|&state| is_useful(state)).collect_vec();
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.edges.len()]);
        while !rest.is_empty() {
            let is_ready = |&state: &usize| {
                incoming.edges[state]
                    .iter()
                    .all(|&(source, _)| source == state || is_placed[source] || !is_useful(source))
            };
            let state = rest.remove(rest.iter().position(is_ready)?);
            is_placed[state] = true;
            order.push(state);
        }
        Some(order)
    }

    fn reachable(&self) -> Vec<bool> {
        let (mut seen, mut stack) = (vec![false; self.edges.len()], self.starts.clone());
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                stack.extend(self.edges[state].iter().map(|edge| edge.0));
            }
        }
        seen
    }

    /// The marks, and roughly the instructions that they take.
    fn program(&self) -> Option<(Marks, usize)> {
        let incoming = self.reversed();
        let order = self.order(&incoming)?;
        let mut sets = Interner::<Ascii>::default();

        let (mut prefix, mut prefix_ends, mut length) = (Vec::<(usize, u128)>::new(), 0, 0);
        let mut starts = self.starts.clone();
        while let ([state], [_, next, ..]) = (&starts[..], &order[length..])
            && let [(target, set)] = self.edges[*state][..]
            && target == *next
            && length < LONGEST
        {
            let set = sets.intern(&set);
            prefix.resize(sets.len(), (set, 0));
            prefix[set].1 |= 1 << length;
            prefix_ends |= u128::from(self.ends.contains(state)) << length;
            (starts, length) = (vec![target], length + 1);
        }

        let order = &order[length..];
        let mut cost = 3 * prefix.len();
        let mut marks = Vec::new();
        for (index, state) in order.iter().enumerate() {
            let mut mark = Mark {
                is_start: starts.contains(state),
                is_accepting: self.ends.contains(state),
                ..Mark::default()
            };
            for (source, set) in &incoming.edges[*state] {
                let Some(source) = order.iter().position(|other| other == source) else { continue };
                let set = sets.intern(set);
                match mark.entries.iter_mut().find(|entry| entry.0 == set) {
                    _ if source == index => mark.self_loop = Some(set),
                    Some(entry) => entry.1.push(source),
                    None => mark.entries.push((set, vec![source])),
                }
            }
            cost += mark.entries.iter().map(|entry| 1 + entry.1.len()).sum::<usize>();
            cost += 4 * usize::from(mark.self_loop.is_some()) + usize::from(mark.is_accepting);
            marks.push(mark);
        }
        cost += 5 * sets.len();
        let sets = sets.into_values();
        let marks = Marks {
            sets,
            prefix,
            prefix_length: length,
            prefix_ends,
            marks,
            longest: 0,
            is_ascii: false,
        };
        Some((marks, cost)).filter(|_| !order.is_empty())
    }
}
