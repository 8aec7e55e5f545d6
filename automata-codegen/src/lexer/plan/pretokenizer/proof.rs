//! The proof that the pieces which start with one byte of a run are all tokens of one rule, apart
//! from a few that can be spelled out.

use super::byte_view::ByteView;
use super::facts::{Facts, Literal};
use super::run_kinds::RunKinds;
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::plan::costs::{MAX_EXACT_PREFIXES, MAX_PLACES, MAX_PREFIXES};
use crate::lexer::plan::keyword_table::MAX_LENGTH;
use crate::tables::byte_set::ByteSet;

/// A state, and the kind of the byte that led to it.
type Place = (StateId, usize);

pub(crate) struct RunGraph<'a> {
    view: &'a ByteView<'a>,
    kinds: &'a RunKinds,
    /// The rule and first places of each proof that failed, which is slow. Most letters share them.
    failed: Vec<(usize, Vec<Place>)>,
    /// The places that the pieces at hand reach.
    places: Interner<Place>,
    /// For each place, the last bytes of the pieces that end there.
    lasts: Vec<ByteSet>,
    /// For each place, the byte and the target of each edge.
    edges: Vec<Vec<(u8, usize)>>,
}

impl<'a> RunGraph<'a> {
    pub(crate) fn new(view: &'a ByteView<'a>, kinds: &'a RunKinds) -> Self {
        let (failed, places) = Default::default();
        RunGraph { view, kinds, failed, places, lasts: Vec::new(), edges: Vec::new() }
    }

    /// The usual rule of the pieces that start with one of `firsts`, if they can be described.
    /// The others, and what can follow each, then go into `facts`.
    pub(crate) fn prove(&mut self, firsts: &[u8], facts: &mut Facts) -> Option<usize> {
        let rule = self.kinds.rules[usize::from(firsts[0])]?;
        (self.places, self.lasts, self.edges) = Default::default();
        let mut roots = Vec::new();
        for &byte in firsts {
            roots.push(self.reach(self.view.first(byte), byte)?);
        }
        let attempt = (rule, self.places.values().to_vec());
        if self.failed.contains(&attempt) {
            return None;
        }
        let is_exception = |state: StateId| self.view.rule(state) != Some(rule);
        let spelled = self
            .explore()
            .and_then(|()| self.spell(firsts[0], roots.clone(), &is_exception, facts));
        let Some(literals) = spelled else {
            self.failed.push(attempt);
            return None;
        };
        facts.literals.extend(literals);
        for (&root, &byte) in roots.iter().zip(firsts) {
            // A piece of one byte is not looked up, so the scanner has to see it.
            if is_exception(self.places.values()[root].0) {
                facts.may_go_on(byte, ByteSet::range(0, u8::MAX));
            }
        }
        for (&(state, _), lasts) in self.places.values().iter().zip(&self.lasts) {
            let follow = self.view.follow(state);
            for last in lasts.iter() {
                facts.may_go_on(last, follow);
            }
        }
        Some(rule)
    }

    /// The number of the place where `byte` led to `state`, unless the piece is then no token.
    fn reach(&mut self, state: StateId, byte: u8) -> Option<usize> {
        let place = self.places.intern(&(state, self.kinds.of(byte)?));
        self.lasts.resize(self.places.len(), ByteSet::default());
        self.lasts[place].insert(byte);
        (state != DEAD && place < MAX_PLACES).then_some(place)
    }

    fn explore(&mut self) -> Option<()> {
        while let Some(&(state, kind)) = self.places.values().get(self.edges.len()) {
            let mut edges = Vec::new();
            for byte in self.kinds.kinds[kind].joined.iter() {
                edges.push((byte, self.reach(self.view.step(state, byte), byte)?));
            }
            self.edges.push(edges);
        }
        Some(())
    }

    /// For each place, whether it is an exception or leads to one.
    fn leads_to_exception(&self, is_exception: &dyn Fn(StateId) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.edges.len()];
        for (place, edges) in self.edges.iter().enumerate() {
            edges.iter().for_each(|&(_, target)| sources[target].push(place));
        }
        let places = self.places.values();
        let exceptions =
            (0..places.len()).filter(|&place| is_exception(places[place].0)).collect_vec();
        graph::reachable(places.len(), &exceptions, &|place, visit| {
            sources[place].iter().for_each(|&source| visit(source))
        })
    }

    /// The *exceptions*: the pieces that end in a state with another rule. Each prefix goes with the places of all its spellings.
    fn spell(
        &self,
        first: u8,
        roots: Vec<usize>,
        is_exception: &dyn Fn(StateId) -> bool,
        facts: &Facts,
    ) -> Option<Vec<Literal>> {
        let leads_to_exception = self.leads_to_exception(is_exception);
        let max = if facts.folds_case { MAX_PREFIXES } else { MAX_EXACT_PREFIXES };
        let (mut literals, mut open, mut done) = (Vec::new(), vec![(vec![first], roots)], 0);
        while let Some((text, places)) = open.pop() {
            if !places.iter().any(|&place| leads_to_exception[place]) {
                continue;
            }
            done += 1;
            if done > max || self.view.wide.contains(text[text.len() - 1]) {
                return None;
            }
            if text.len() > MAX_LENGTH {
                literals.push((text, None));
                continue;
            }
            let states = places.iter().map(|&place| self.places.values()[place].0).collect_vec();
            if text.len() > 1 && states.iter().any(|&state| is_exception(state)) {
                let rule = self.view.rule(states[0]);
                let is_agreed = states.iter().all(|&state| self.view.rule(state) == rule);
                literals.push((text.clone(), rule.filter(|_| is_agreed)));
            }
            let mut follow: Vec<Vec<usize>> = vec![Vec::new(); 256];
            for &(byte, target) in places.iter().flat_map(|&place| &self.edges[place]) {
                let byte = if facts.folds_case { byte.to_ascii_lowercase() } else { byte };
                if !follow[usize::from(byte)].contains(&target) {
                    follow[usize::from(byte)].push(target);
                }
            }
            for (byte, targets) in (0..=u8::MAX).zip(follow) {
                if targets.iter().any(|&place| leads_to_exception[place]) {
                    open.push(([&text[..], &[byte]].concat(), targets));
                }
            }
        }
        Some(literals)
    }
}
