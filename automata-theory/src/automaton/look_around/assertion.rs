//! An assertion of any length and depth, as two DFAs.
//!
//! Put a mark in a text at some position. The marked texts where `(?=x)` holds are `Σ* mark x Σ*`, and
//! those where `(?<=x)` does are `Σ* x mark Σ*`. Both are regular, and the minimal DFA of either falls into
//! two halves: the states before the mark, and those after it.

use super::history::History;
use super::product::{over_classes, run_beside};
use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{ACCEPT, DEAD, Dfa};
use crate::automaton::look::{self, Side};
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::subset::{Mode, determinize};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Limit, Result};
use crate::limits::{Budget, Enforce};
use crate::tree::{Around, Look};

/// Two states of [`Assertion::future`] are final: in them the assertion has failed, or holds, whatever
/// follows.
pub const FAILS: u32 = 0;
pub const HOLDS: u32 = 1;

/// While an assertion is built, the number of a class is used as a character, so it must lie below the
/// surrogates.
const MAX_CLASSES: usize = 0xD000;

/// The two DFAs of one look-around. Their columns are the classes of an alphabet. Unlike other automata,
/// they also move on `INVALID`.
#[derive(Clone, Debug)]
pub struct Assertion {
    /// Reads the text before the position.
    pub history: History,
    /// For each state of `history`, where `future` starts.
    pub entries: Vec<u32>,
    /// Reads the text after the position: a row for each state.
    pub future: Vec<u32>,
    /// For each state of `future`, whether the assertion holds if the input ends there.
    pub at_end: Vec<bool>,
}

impl Assertion {
    /// An assertion for each look-around of `nfa`. No class of `alphabet` may straddle a set of `nfa`.
    pub fn all(nfa: &Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Self>> {
        if alphabet.len() > MAX_CLASSES {
            return Err(Error::new("the pattern tells too many characters apart for look-around")
                .help("split it into several patterns"));
        }
        let mut all = Vec::new();
        // Backwards, a body comes straight after the assertions inside it, and the first of them comes last.
        for (around, body) in nfa.bodies.iter().rev() {
            let mut inner = all.split_off(all.len() - body.look_arounds.len());
            inner.reverse();
            let compiled = Self::new(around, body, inner, alphabet, budget);
            all.push(compiled.map_err(|error| blame(error, budget))?);
        }
        all.reverse();
        Ok(all)
    }

    pub fn step(&self, state: u32, column: usize) -> u32 {
        self.future[state as usize * self.history.columns + column]
    }

    /// Whether it can read any distance ahead before it is decided.
    pub fn looks_far_ahead(&self) -> bool {
        let successors = |state: usize, visit: &mut dyn FnMut(usize)| {
            let targets = (0..self.history.columns).map(|column| self.step(state as u32, column));
            targets.filter(|&target| target > HOLDS).for_each(|target| visit(target as usize));
        };
        graph::topological(self.at_end.len(), &successors).len() < self.at_end.len()
    }

    /// `inner` has an assertion for each look-around of `body`.
    fn new(
        around: &Around,
        body: &Nfa,
        mut inner: Vec<Self>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self> {
        if alphabet.unit() == Unit::Byte && body.looks().contains_word_unicode() {
            return Err(Error::new("a Unicode word boundary inside look-around needs characters, and this pattern reads bytes")
                .help(r"use the ASCII one, such as `(?-u:\b)`"));
        }
        let mut marked = over_classes(body, alphabet);
        // The product sees classes, not characters, so `^` and `\b` have to be assertions like the rest.
        for look in body.looks().iter() {
            for edge in marked.states.iter_mut().flat_map(|state| &mut state.edges) {
                if edge.label == Label::Look(look) {
                    edge.label = Label::Around(inner.len() as u32);
                }
            }
            inner.push(Self::of_look(look, body, alphabet));
        }
        surround(&mut marked, alphabet.len(), around.is_behind);
        let product = run_beside(&marked, &inner, &[vec![0; inner.len()]], budget)?;
        let dfa = determinize(&product.of_whole_inputs(&inner), Mode::Language, budget)?.dfa;
        Ok(Self::of_marked(&minimize(&dfa), alphabet.len(), around.is_negated))
    }

    /// `^`, `\b` or their like as an assertion. Both of its DFAs have a state for each side behind.
    fn of_look(look: Look, nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let sides = alphabet.classes().map(|class| Side::of_class(alphabet, class, nfa.looks()));
        let (sides, columns) = (sides.collect_vec(), alphabet.len());
        let mut behinds = Interner::default();
        behinds.intern(&Side::Edge);
        let row = sides.iter().map(|side| behinds.intern(side) as u32).collect_vec();
        let mut future = [vec![FAILS; columns], vec![HOLDS; columns]].concat();
        let (mut entries, mut at_end) = (Vec::new(), vec![false, true]);
        for &behind in behinds.values() {
            entries.push(at_end.len() as u32);
            at_end.push(look::holds(look, behind, Side::Edge));
            sides.iter().for_each(|&ahead| future.push(look::holds(look, behind, ahead).into()));
        }
        Assertion {
            history: History { columns, next: row.repeat(behinds.len()) },
            entries,
            future,
            at_end,
        }
    }

    /// Splits a minimal `dfa` of marked texts into the history and the future. Its symbols are the
    /// `columns` and then the mark.
    fn of_marked(dfa: &Dfa, columns: usize, is_negated: bool) -> Self {
        let classes =
            (0..=columns as u32).map(|symbol| dfa.alphabet.class_of(symbol)).collect_vec();
        let (mut pasts, mut futures) = (Interner::default(), Interner::default());
        pasts.intern(&dfa.starts[0]);
        let mut history = History { columns, next: Vec::new() };
        while let Some(&state) = pasts.values().get(history.len()) {
            for &class in &classes[..columns] {
                history.next.push(pasts.intern(&dfa.target(state, class)) as u32);
            }
        }

        // [`HOLDS`] is the state that accepts whatever follows. If `dfa` has none, it gets an unused
        // number.
        let stays =
            |state: StateId| classes[..columns].iter().all(|&it| dfa.target(state, it) == state);
        let sink = dfa.ids().find(|&state| dfa.has_output(state) && stays(state));
        let sink = sink.unwrap_or(StateId::new(dfa.len()));
        for state in if is_negated { [sink, DEAD] } else { [DEAD, sink] } {
            futures.intern(&state);
        }
        let entry = |&state: &StateId| futures.intern(&dfa.target(state, classes[columns])) as u32;
        let entries = pasts.values().iter().map(entry).collect_vec();
        let (mut future, mut at_end) =
            ([vec![FAILS; columns], vec![HOLDS; columns]].concat(), vec![false, true]);
        while let Some(&state) = futures.values().get(at_end.len()) {
            at_end.push((dfa.outputs[state.index()] == ACCEPT) != is_negated);
            for &class in &classes[..columns] {
                future.push(futures.intern(&dfa.target(state, class)) as u32);
            }
        }
        Assertion { history, entries, future, at_end }
    }
}

/// Puts `Σ*` on both sides of what `nfa` matches, and the mark at one end of it.
fn surround(nfa: &mut Nfa, columns: usize, is_behind: bool) {
    let any = nfa.label(&SymbolSet::new([(0, columns as u32 - 1)]));
    let mark = nfa.label(&SymbolSet::single(columns as u32));
    let [enter, leave] = if is_behind { [Label::Epsilon, mark] } else { [mark, Label::Epsilon] };
    let (before, after) = (nfa.push_state(), nfa.push_state());
    for state in (0..before.index()).map(StateId::new) {
        if nfa.states[state.index()].accepts.take().is_some() {
            nfa.push_edge(state, leave, after);
        }
    }
    nfa.push_edge(before, any, before);
    nfa.push_edge(before, enter, nfa.start);
    nfa.push_edge(after, any, after);
    nfa.states[after.index()].accepts = Some(RuleId::ONLY);
    nfa.start = before;
}

/// Says that it was a look-around that passed a limit.
fn blame(error: Error, budget: &Budget) -> Error {
    let Some(limit @ (Limit::NfaStates | Limit::DfaStates | Limit::Work)) = error.limit() else {
        return error;
    };
    let error = budget.limits.exceeded(limit).prefixed("in a look-around");
    match limit == Limit::DfaStates && budget.limits.get(limit) > u16::MAX.into() {
        true => error.help(
            "shorten the counted repeats in it; a larger `max_states` helps `dfa!`, but the tables of a search cannot grow this far",
        ),
        false => error,
    }
}
