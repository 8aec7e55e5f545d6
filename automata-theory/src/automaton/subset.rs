//! The subset construction, over reachable subsets only.
//!
//! A DFA state is the set of NFA states that the input so far can lead to. An assertion depends on
//! the symbol *after* it, so in an NFA that has any, a state is a set not yet closed plus the
//! [`SideId`] of the symbol behind, and it is closed once for each side that may lie ahead.

use super::StateId;
use super::alphabet::ClassId;
use super::closure::Closure;
use super::dfa::{ACCEPT, DEAD, Dfa, Output, REJECT};
use super::look::SideId;
use super::nfa::{Label, Nfa, RuleId};
use super::{look_around, word_boundary};
use crate::collections::interner::{Interner, Map};
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// What a subset keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Every state, as in the textbook.
    Textbook,
    /// Only states that affect which rules accept what. The DFA is smaller, and means the same.
    Language,
    /// States in order of preference, up to the first that accepts.
    LeftmostFirst,
}

/// The rules that a state accepts, given what lies ahead; indexed by [`SideId`].
pub type Accepted<'a> = [&'a [RuleId]; SideId::ALL.len()];

/// A DFA with the NFA states behind each of its states, in order of discovery.
pub struct Subsets {
    pub dfa: Dfa,
    pub subsets: Vec<Vec<StateId>>,
}

/// The DFA that accepts the whole inputs that `nfa` does.
pub fn determinize(nfa: &Nfa, mode: Mode, budget: &mut Budget) -> Result<Subsets> {
    let resolved = look_around::resolve(nfa, budget)?;
    let nfa = resolved.as_ref().unwrap_or(nfa);
    let resolved = word_boundary::resolve(nfa, budget)?;
    let nfa = resolved.as_ref().unwrap_or(nfa);
    let at_end = |accepted: &Accepted<'_>| match accepted[SideId::EDGE.index()] {
        [] => REJECT,
        _ => ACCEPT,
    };
    determinize_from(nfa, &[(nfa.start, SideId::EDGE)], mode, at_end, budget)
}

/// The general form: a start for each NFA state and side behind it, and outputs chosen by `output`.
/// Over bytes, Unicode word boundaries see only ASCII word characters. Every look-around must be
/// [local](Nfa::is_local).
pub fn determinize_from(
    nfa: &Nfa,
    starts: &[(StateId, SideId)],
    mode: Mode,
    mut output: impl FnMut(&Accepted<'_>) -> Output,
    budget: &mut Budget,
) -> Result<Subsets> {
    Builder::new(nfa, mode, budget)?.run(starts, &mut output)
}

/// A key is a subset followed by the side behind it, as a number, which hashes as one slice.
fn split_key(key: &[u32]) -> (Vec<StateId>, SideId) {
    match key {
        [states @ .., side] => {
            (states.iter().copied().map(StateId).collect_vec(), SideId::ALL[*side as usize])
        }
        [] => (Vec::new(), SideId::OTHER),
    }
}

fn join_key(states: &[StateId], behind: SideId) -> Vec<u32> {
    let mut key = Vec::with_capacity(states.len() + 1);
    for state in states {
        key.push(state.0);
    }
    key.push(u32::from(behind.0));
    key
}

struct Builder<'a> {
    nfa: &'a Nfa,
    mode: Mode,
    budget: &'a mut Budget,
    closure: Closure<'a>,
    dfa: Dfa,
    keys: Interner<Vec<u32>>,
    /// The state for each set of targets already seen, which saves closing it again.
    by_targets: Map<Vec<u32>, StateId>,
    /// The classes in each of the NFA's sets.
    classes: Vec<Vec<ClassId>>,
    /// The side of each class, and the distinct sides that can lie ahead.
    sides: Vec<SideId>,
    aheads: Vec<SideId>,
    /// For each class, the targets gathered for the state being expanded.
    targets: Vec<Vec<StateId>>,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, mode: Mode, budget: &'a mut Budget) -> Result<Self> {
        let alphabet = nfa.alphabet(budget)?;
        let side = |class: ClassId| nfa.side_of(&alphabet, class);
        let aheads = SideId::ALL.into_iter().filter(|&side| nfa.seen(side) == side);
        let mut keys = Interner::default();
        keys.intern(&Vec::new());
        Ok(Builder {
            nfa,
            mode,
            budget,
            closure: Closure::new(nfa),
            keys,
            by_targets: Map::default(),
            classes: nfa.sets().iter().map(|set| alphabet.classes_in(set)).collect_vec(),
            sides: alphabet.classes().map(side).collect_vec(),
            aheads: aheads.collect_vec(),
            targets: vec![Vec::new(); alphabet.len()],
            dfa: Dfa::empty(alphabet),
        })
    }

    fn run(
        mut self,
        starts: &[(StateId, SideId)],
        output: &mut dyn FnMut(&Accepted<'_>) -> Output,
    ) -> Result<Subsets> {
        let nfa = self.nfa;
        for &(start, behind) in starts {
            let start = self.state(&mut vec![start], nfa.seen(behind))?;
            self.dfa.starts.push(start);
        }
        let mut index = 1;
        while index < self.dfa.len() {
            let rules = self.expand(StateId::new(index))?;
            let accepted = SideId::ALL.map(|side| &rules[nfa.seen(side).index()][..]);
            self.dfa.outputs[index] = output(&accepted);
            index += 1;
        }
        let subsets = self.keys.into_values().into_iter().map(|key| split_key(&key).0);
        Ok(Subsets { dfa: self.dfa, subsets: subsets.collect_vec() })
    }

    /// Fills in the row of `state`, and returns the rules that it accepts for each side ahead.
    fn expand(&mut self, state: StateId) -> Result<[Vec<RuleId>; SideId::ALL.len()]> {
        let (subset, behind) = split_key(&self.keys.values()[state.index()]);
        let mut rules: [Vec<RuleId>; SideId::ALL.len()] = Default::default();
        let mut touched = Vec::new();
        for index in 0..self.aheads.len() {
            let ahead = self.aheads[index];
            let closed = match self.nfa.has_assertions() {
                false => None,
                true => Some(self.close(&subset, Some((behind, ahead)))?),
            };
            for member in closed.as_ref().unwrap_or(&subset) {
                let member = &self.nfa.states[member.index()];
                if let Some(rule) = member.accepts {
                    rules[ahead.index()].push(rule);
                }
                for edge in &member.edges {
                    let Label::Symbols(set) = edge.label else { continue };
                    self.budget.spend(2 + 2 * self.classes[set.0 as usize].len())?;
                    for &class in &self.classes[set.0 as usize] {
                        if self.sides[class.0].0 == ahead.0 {
                            if self.targets[class.0].is_empty() {
                                touched.push(class);
                            }
                            self.targets[class.0].push(edge.target);
                        }
                    }
                }
            }
        }
        touched.sort_unstable_by_key(|class| class.0);
        for class in touched {
            let mut targets = std::mem::take(&mut self.targets[class.0]);
            self.dfa.row_mut(state)[class.0] = self.state(&mut targets, self.sides[class.0])?;
            targets.clear();
            self.targets[class.0] = targets;
        }
        Ok(rules)
    }

    /// The DFA state for having just moved to `targets`.
    fn state(&mut self, targets: &mut Vec<StateId>, behind: SideId) -> Result<StateId> {
        self.budget.spend(24 + 2 * targets.len())?;
        let moved = join_key(targets, behind);
        if let Some(&state) = self.by_targets.get(&moved) {
            return Ok(state);
        }
        self.budget.spend(32 + 6 * targets.len())?;
        if self.mode != Mode::LeftmostFirst {
            StateId::sort(targets);
            targets.dedup();
        }
        if self.mode == Mode::Language {
            // Without this, `[a-z]{1,256}x{1,1024}` has a subset for every pair of counts.
            let chain = |state: &StateId| self.nfa.states[state.index()].chain;
            targets.dedup_by(|later, earlier| {
                chain(later).is_some() && chain(later) == chain(earlier)
            });
        }
        if !self.nfa.has_assertions() {
            *targets = self.close(targets, None)?;
            if self.mode != Mode::LeftmostFirst {
                StateId::sort(targets);
            }
        }
        let state = match targets.is_empty() {
            true => DEAD,
            false => StateId::new(self.keys.intern(&join_key(targets, behind))),
        };
        if state.index() == self.dfa.len() {
            self.dfa.push_state(REJECT, self.budget)?;
        }
        self.by_targets.insert(moved, state);
        Ok(state)
    }

    /// The part of the ε-closure of `seeds` that the mode keeps.
    fn close(
        &mut self,
        seeds: &[StateId],
        sides: Option<(SideId, SideId)>,
    ) -> Result<Vec<StateId>> {
        let mut members = self.closure.of(seeds, sides);
        self.budget.spend(8 + 6 * members.len())?;
        let states = &self.nfa.states;
        if self.mode == Mode::LeftmostFirst
            && let Some(first) = members.iter().position(|id| states[id.index()].accepts.is_some())
        {
            members.truncate(first + 1);
        }
        if self.mode != Mode::Textbook {
            members.retain(|id| {
                let state = &states[id.index()];
                state.accepts.is_some()
                    || state.edges.iter().any(|edge| matches!(edge.label, Label::Symbols(_)))
            });
        }
        Ok(members)
    }
}
