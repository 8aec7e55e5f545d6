//! The proof that the pieces which start with one byte of a run are all tokens of one rule, apart
//! from a few that can be spelled out.

use super::facts::{Facts, Literal};
use super::kinds::Kinds;
use super::literals::LONGEST;
use super::steps::Steps;
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::tables::byte_set::ByteSet;

/// For one first byte: the most places that its pieces may reach, and prefixes to spell out.
const MAX_PLACES: usize = 2048;
const MAX_PREFIXES: usize = 2048;
/// Keywords in any case have too many spellings to list as they stand.
const MAX_EXACT_PREFIXES: usize = 256;

/// A state, and the kind of the byte that led to it.
type Place = (StateId, usize);

pub(super) struct RunGraph<'a> {
    steps: &'a Steps<'a>,
    kinds: &'a Kinds,
    /// The rule and first places of each proof that failed, which is slow. Most letters share them.
    hopeless: Vec<(usize, Vec<Place>)>,
    /// The places that the pieces at hand reach.
    places: Interner<Place>,
    /// For each place, the last bytes of the pieces that end there.
    lasts: Vec<ByteSet>,
    /// For each place, the byte and the target of each edge.
    edges: Vec<Vec<(u8, usize)>>,
}

impl<'a> RunGraph<'a> {
    pub(super) fn new(steps: &'a Steps<'a>, kinds: &'a Kinds) -> Self {
        let (hopeless, places) = Default::default();
        RunGraph { steps, kinds, hopeless, places, lasts: Vec::new(), edges: Vec::new() }
    }

    /// The usual rule of the pieces that start with one of `firsts`, if they can be described.
    /// The others, and what can follow each, then go into `facts`.
    pub(super) fn prove(&mut self, firsts: &[u8], facts: &mut Facts) -> Option<usize> {
        let rule = self.kinds.rules[usize::from(firsts[0])]?;
        (self.places, self.lasts, self.edges) = Default::default();
        let mut roots = Vec::new();
        for &byte in firsts {
            roots.push(self.reach(self.steps.first(byte), byte)?);
        }
        let attempt = (rule, self.places.values().to_vec());
        if self.hopeless.contains(&attempt) {
            return None;
        }
        let is_odd = |state: StateId| self.steps.rule(state) != Some(rule);
        let spelled =
            self.explore().and_then(|()| self.spell(firsts[0], roots.clone(), &is_odd, facts));
        let Some(literals) = spelled else {
            self.hopeless.push(attempt);
            return None;
        };
        facts.literals.extend(literals);
        for (&root, &byte) in roots.iter().zip(firsts) {
            // A piece of one byte is not looked up, so the scanner has to see it.
            if is_odd(self.places.values()[root].0) {
                facts.may_go_on(byte, ByteSet::range(0, u8::MAX));
            }
        }
        for (&(state, _), lasts) in self.places.values().iter().zip(&self.lasts) {
            let onward = self.steps.onward(state);
            for last in lasts.iter() {
                facts.may_go_on(last, onward);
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
                edges.push((byte, self.reach(self.steps.step(state, byte), byte)?));
            }
            self.edges.push(edges);
        }
        Some(())
    }

    /// For each place, whether it is in an odd state or leads to one.
    fn leads_to_odd(&self, is_odd: &dyn Fn(StateId) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.edges.len()];
        for (place, edges) in self.edges.iter().enumerate() {
            edges.iter().for_each(|&(_, target)| sources[target].push(place));
        }
        let places = self.places.values();
        let odd = (0..places.len()).filter(|&place| is_odd(places[place].0)).collect_vec();
        graph::reachable(places.len(), &odd, &|place, visit| {
            sources[place].iter().for_each(|&source| visit(source))
        })
    }

    /// The pieces that end in an odd state. Each prefix goes with the places of all its spellings.
    fn spell(
        &self,
        first: u8,
        roots: Vec<usize>,
        is_odd: &dyn Fn(StateId) -> bool,
        facts: &Facts,
    ) -> Option<Vec<Literal>> {
        let leads_to_odd = self.leads_to_odd(is_odd);
        let most = if facts.folds_case { MAX_PREFIXES } else { MAX_EXACT_PREFIXES };
        let (mut literals, mut open, mut done) = (Vec::new(), vec![(vec![first], roots)], 0);
        while let Some((text, places)) = open.pop() {
            if !places.iter().any(|&place| leads_to_odd[place]) {
                continue;
            }
            done += 1;
            if done > most || self.steps.wide.contains(text[text.len() - 1]) {
                return None;
            }
            if text.len() > LONGEST {
                literals.push((text, None));
                continue;
            }
            let states = places.iter().map(|&place| self.places.values()[place].0).collect_vec();
            if text.len() > 1 && states.iter().any(|&state| is_odd(state)) {
                let rule = self.steps.rule(states[0]);
                let is_agreed = states.iter().all(|&state| self.steps.rule(state) == rule);
                literals.push((text.clone(), rule.filter(|_| is_agreed)));
            }
            let mut onward: Vec<Vec<usize>> = vec![Vec::new(); 256];
            for &(byte, target) in places.iter().flat_map(|&place| &self.edges[place]) {
                let byte = if facts.folds_case { byte.to_ascii_lowercase() } else { byte };
                if !onward[usize::from(byte)].contains(&target) {
                    onward[usize::from(byte)].push(target);
                }
            }
            for (byte, targets) in (0..=u8::MAX).zip(onward) {
                if targets.iter().any(|&place| leads_to_odd[place]) {
                    open.push(([&text[..], &[byte]].concat(), targets));
                }
            }
        }
        Some(literals)
    }
}
