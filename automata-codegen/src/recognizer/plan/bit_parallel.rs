//! The bit-parallel kernel applies when, on ASCII, an automaton has no cycles but self-loops.
//!
//! Its markers need no determinism. `.*\.[a-z]+` has a cycle in its DFA, but none in the DFA that reads
//! it backwards, and that one with its edges turned round serves as well. That is Brzozowski's double
//! reversal without its last determinisation.

use super::bytes::ByteTable;
use super::costs::{
    LOOP_END_INSTRUCTIONS, MAX_BIT_PARALLEL_STATES, MAX_REVERSED_STATES, STRIDE_BYTE_INSTRUCTIONS,
};
use super::lengths::Lengths;
use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::subset::{self, Mode};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::limits::{Budget, Limits};

/// The positions must fit in 128 bits.
const MAX_INPUT: usize = 127;

/// A set of ASCII bytes, a bit for each.
pub(crate) type Ascii = u128;

/// The positions at which the run is in one state.
#[derive(Default)]
pub(crate) struct Marker {
    /// Whether the run is here at the end of the fixed prefix.
    pub(crate) is_start: bool,
    /// For each set, the earlier markers that lead here on it.
    pub(crate) entries: Vec<(usize, Vec<usize>)>,
    pub(crate) self_loop: Option<usize>,
    pub(crate) is_accepting: bool,
}

pub(crate) struct BitParallel {
    pub(crate) sets: Vec<Ascii>,
    /// The *fixed prefix* is where each position has one state. For each set that it reads, the
    /// positions that must be in the set.
    pub(crate) prefix: Vec<(usize, u128)>,
    pub(crate) prefix_length: usize,
    /// The accepting positions inside the prefix.
    pub(crate) prefix_ends: u128,
    pub(crate) markers: Vec<Marker>,
    pub(crate) longest: usize,
    /// Whether the automaton accepts nothing but ASCII.
    pub(crate) is_ascii: bool,
}

impl BitParallel {
    /// `table` is `dfa` on ASCII.
    pub(crate) fn plan(dfa: &Dfa, table: &ByteTable, lengths: Lengths) -> Option<Self> {
        if lengths.min > MAX_INPUT || dfa.len() > MAX_BIT_PARALLEL_STATES {
            return None;
        }
        let sets = dfa.alphabet.sets();
        let past_ascii =
            |class: usize| sets[class].ranges().last().is_some_and(|range| range.1 >= 0x80);
        let is_ascii = !dfa
            .next
            .chunks(sets.len())
            .any(|row| (0..row.len()).any(|class| row[class].0 != 0 && past_ascii(class)));
        let longest = lengths.max.unwrap_or(MAX_INPUT).min(MAX_INPUT);

        let forward = Graph::new(dfa, table);
        let (mut plan, cost) =
            forward.program().or_else(|| forward.through_reversal()?.program())?;
        (plan.longest, plan.is_ascii) = (longest, is_ascii);
        let typical_length = lengths.min.midpoint(longest.min(lengths.min + 24));
        (cost <= LOOP_END_INSTRUCTIONS + STRIDE_BYTE_INSTRUCTIONS * typical_length
            && !plan.sets.is_empty())
        .then_some(plan)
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
        if self.edges.len() > MAX_REVERSED_STATES {
            return None;
        }
        let mut budget = Budget::new(&Limits::with_max_states(MAX_REVERSED_STATES));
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
            nfa.states[end].accepts = Some(RuleId::ONLY);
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
        let mut order = graph::topological(self.edges.len(), &|state, visit| {
            for &(target, _) in self.edges[state].iter().filter(|_| is_useful(state)) {
                if target != state && is_useful(target) {
                    visit(target);
                }
            }
        });
        let is_acyclic = order.len() == self.edges.len();
        order.retain(|&state| is_useful(state));
        is_acyclic.then_some(order)
    }

    fn reachable(&self) -> Vec<bool> {
        graph::reachable(self.edges.len(), &self.starts, &|state, visit| {
            self.edges[state].iter().for_each(|edge| visit(edge.0));
        })
    }

    /// The plan, and roughly the instructions that they take.
    fn program(&self) -> Option<(BitParallel, usize)> {
        let incoming = self.reversed();
        let order = self.order(&incoming)?;
        let mut sets = Interner::<Ascii>::default();

        let (mut prefix, mut prefix_ends, mut length) = (Vec::<(usize, u128)>::new(), 0, 0);
        let mut starts = self.starts.clone();
        while let ([state], [_, next, ..]) = (&starts[..], &order[length..])
            && let [(target, set)] = self.edges[*state][..]
            && target == *next
            && length < MAX_INPUT
        {
            let set = sets.intern(&set);
            prefix.resize(sets.len(), (set, 0));
            prefix[set].1 |= 1 << length;
            prefix_ends |= u128::from(self.ends.contains(state)) << length;
            (starts, length) = (vec![target], length + 1);
        }

        let order = &order[length..];
        let mut cost = 3 * prefix.len();
        let mut markers = Vec::new();
        for (index, state) in order.iter().enumerate() {
            let mut marker = Marker {
                is_start: starts.contains(state),
                is_accepting: self.ends.contains(state),
                ..Marker::default()
            };
            for (source, set) in &incoming.edges[*state] {
                let Some(source) = order.iter().position(|other| other == source) else { continue };
                let set = sets.intern(set);
                match marker.entries.iter_mut().find(|entry| entry.0 == set) {
                    _ if source == index => marker.self_loop = Some(set),
                    Some(entry) => entry.1.push(source),
                    None => marker.entries.push((set, vec![source])),
                }
            }
            cost += marker.entries.iter().map(|entry| 1 + entry.1.len()).sum::<usize>();
            cost += 4 * usize::from(marker.self_loop.is_some()) + usize::from(marker.is_accepting);
            markers.push(marker);
        }
        cost += 5 * sets.len();
        let sets = sets.into_values();
        let plan = BitParallel {
            sets,
            prefix,
            prefix_length: length,
            prefix_ends,
            markers,
            longest: 0,
            is_ascii: false,
        };
        Some((plan, cost)).filter(|_| !order.is_empty())
    }
}
