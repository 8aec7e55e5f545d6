//! An NFA, run beside the DFAs of its assertions.
//!
//! A state of the product has three parts: a state of the NFA, the state of each assertion's history, and
//! what is *pending*: the look-aheads that the path has passed, and that later input has yet to decide.
//! After `(?=ab)a` has read `a`, the `b` is pending.

use super::assertion::{Assertion, FAILS, HOLDS};
use crate::automaton::StateId;
use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::set_algebra::members;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};

/// The number of each undecided assertion and the state of its future, in order.
pub type Pending = Vec<(usize, u32)>;

pub struct Product {
    /// An NFA without look-around. The rule of an accepting state is an index into `pending`.
    pub nfa: Nfa,
    pub starts: Vec<StateId>,
    pub pending: Vec<Pending>,
}

impl Product {
    /// The product of `nfa` and its `assertions`, with a start for each of the texts that may lie `behind`.
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        assertions: &[Assertion],
        behind: &[&[u32]],
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut pasts = Vec::new();
        for text in behind {
            budget.spend(16 * text.len() * assertions.len())?;
            let past = |it: &Assertion| {
                text.iter()
                    .fold(0, |state, &symbol| it.history.step(state, alphabet.class_of(symbol).0))
            };
            pasts.push(assertions.iter().map(past).collect_vec());
        }
        let mut product = run_beside(&over_classes(nfa, alphabet), assertions, &pasts, budget)?;
        let sets = alphabet.sets();
        budget.spend(
            product.nfa.sets().len() * sets.iter().map(|it| it.ranges().len()).sum::<usize>(),
        )?;
        product.nfa = product.nfa.with_sets(nfa.unit, &|classes| {
            let classes = members(classes, usize::MAX).into_iter().map(|it| ClassId(it as usize));
            SymbolSet::union_of(&sets, &classes.collect_vec())
        });
        Ok(product)
    }

    /// The NFA that accepts only where the end of the input bears out all that is pending.
    pub(super) fn of_whole_inputs(mut self, assertions: &[Assertion]) -> Nfa {
        let holds = |&(number, state): &(usize, u32)| assertions[number].at_end[state as usize];
        for state in &mut self.nfa.states {
            let accepts =
                state.accepts.is_some_and(|it| self.pending[it.0 as usize].iter().all(holds));
            state.accepts = accepts.then_some(RuleId::ONLY);
        }
        self.nfa
    }
}

/// `nfa`, with the numbers of the classes for its symbols.
pub(super) fn over_classes(nfa: &Nfa, alphabet: &Alphabet) -> Nfa {
    nfa.with_sets(Unit::Char, &|set| {
        let single = |class: ClassId| (class.0 as u32, class.0 as u32);
        SymbolSet::from_ranges(alphabet.classes_in(set).into_iter().map(single).collect_vec())
    })
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    state: StateId,
    /// The state of each assertion's history. It is 0 once no path leads to that assertion, so that more
    /// threads are equal.
    pasts: Vec<u32>,
    pending: Pending,
}

impl Thread {
    /// This thread, with the future of assertion `number` pending in `state`. `None` if the assertion has
    /// failed there.
    fn waiting_for(mut self, number: usize, state: u32) -> Option<Self> {
        if let (Err(place), true) = (self.pending.binary_search(&(number, state)), state > HOLDS) {
            self.pending.insert(place, (number, state));
        }
        (state != FAILS).then_some(self)
    }

    /// This thread after a symbol of `column`, unless a pending assertion fails on it. The column past the
    /// last is the mark of an outer look-around, which is no part of the text.
    fn after(&self, column: usize, assertions: &[Assertion]) -> Option<Self> {
        if assertions.first().is_none_or(|it| column == it.history.columns) {
            return Some(self.clone());
        }
        let pasts =
            assertions.iter().zip(&self.pasts).map(|(it, &past)| it.history.step(past, column));
        let mut thread =
            Thread { state: self.state, pasts: pasts.collect_vec(), pending: Vec::new() };
        for &(number, state) in &self.pending {
            thread = thread.waiting_for(number, assertions[number].step(state, column))?;
        }
        Some(thread)
    }
}

/// The product for an `nfa` over classes, with a start for each of `pasts`.
pub(super) fn run_beside(
    nfa: &Nfa,
    assertions: &[Assertion],
    pasts: &[Vec<u32>],
    budget: &mut Budget,
) -> Result<Product> {
    let is_ahead = lie_ahead(nfa, assertions.len(), budget)?;
    let mut threads = Interner::<Thread>::default();
    let number = |threads: &mut Interner<Thread>, mut thread: Thread, state: StateId| {
        thread.state = state;
        for (past, is_ahead) in thread.pasts.iter_mut().zip(&is_ahead) {
            *past *= u32::from(is_ahead[state.index()]);
        }
        StateId::new(threads.intern(&thread))
    };
    let start =
        |pasts: &Vec<u32>| Thread { state: nfa.start, pasts: pasts.clone(), pending: Vec::new() };
    let starts = pasts.iter().map(|it| number(&mut threads, start(it), nfa.start)).collect_vec();
    let (mut result, mut pending) = (Nfa::empty(nfa.unit), Interner::<Pending>::default());
    while let Some(thread) = threads.values().get(result.states.len()).cloned() {
        budget.limits.check(Limit::NfaStates, threads.len())?;
        let (from, state) = (result.push_state(), &nfa.states[thread.state.index()]);
        let cost = 64 + 8 * (thread.pasts.len() + thread.pending.len());
        result.states[from.index()].accepts =
            state.accepts.map(|_| RuleId(pending.intern(&thread.pending) as u32));
        for edge in &state.edges {
            budget.spend(cost)?;
            let mut to = |thread: Thread| number(&mut threads, thread, edge.target);
            match edge.label {
                Label::Around(which) => {
                    let which = which as usize;
                    let entry = assertions[which].entries[thread.pasts[which] as usize];
                    if let Some(thread) = thread.clone().waiting_for(which, entry) {
                        result.push_edge(from, Label::Epsilon, to(thread));
                    }
                }
                Label::Symbols(set) => {
                    let mut moves = Vec::new();
                    for column in members(&nfa.sets()[set.0 as usize], usize::MAX) {
                        budget.spend(cost)?;
                        moves.extend(
                            thread.after(column as usize, assertions).map(|it| (to(it), column)),
                        );
                    }
                    sort_by_number(&mut moves, |step| step.0.index());
                    for alike in moves.chunk_by(|a, b| a.0 == b.0) {
                        let columns = alike.iter().map(|step| (step.1, step.1)).collect_vec();
                        let label = result.label(&SymbolSet::from_ranges(columns));
                        result.push_edge(from, label, alike[0].0);
                    }
                }
                label => result.push_edge(from, label, to(thread.clone())),
            }
        }
    }
    Ok(Product { nfa: result, starts, pending: pending.into_values() })
}

/// For each assertion and each state, whether a path from that state can come to it.
fn lie_ahead(nfa: &Nfa, assertions: usize, budget: &mut Budget) -> Result<Vec<Vec<bool>>> {
    budget.spend(8 * nfa.states.len() * (assertions + 1))?;
    let (reversed, mut sources) = (nfa.reversed(), vec![Vec::new(); assertions]);
    for (index, state) in nfa.states.iter().enumerate() {
        for edge in &state.edges {
            if let Label::Around(number) = edge.label {
                sources[number as usize].push(index);
            }
        }
    }
    let before = |state: usize, visit: &mut dyn FnMut(usize)| {
        reversed.states[state].edges.iter().for_each(|edge| visit(edge.target.index()));
    };
    Ok(sources.iter().map(|it| graph::reachable(reversed.states.len(), it, &before)).collect_vec())
}
