//! Thompson's construction: a pattern becomes an ε-NFA of proportional size.
//!
//! The tree is walked from the top, without recursion. Each job wires one subtree between two
//! given states, and no other job adds edges out of the first.
//! A state gets either disjoint edges that read
//! a symbol or edges that read none, in the order that the regex crate prefers them.

use super::StateId;
use super::alphabet::Alphabet;
use super::nfa::{Label, Nfa, RuleId};
use super::symbols::{SymbolSet, Unit};
use super::utf8::{Entry, Trie};
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};
use crate::tree::{Around, Class, Kind, Repeat, Tree};

/// Whether groups leave [`Label::Capture`] edges, as a search needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Groups {
    Ignore,
    Capture,
}

/// Characters, unless the pattern can match something that is not UTF-8.
pub fn unit_of(tree: &Tree) -> Unit {
    if tree.is_utf8() { Unit::Char } else { Unit::Byte }
}

/// The ε-NFA of `tree`, with one accepting state. `Unit::Char` needs a pattern of characters.
pub fn construct(tree: &Tree, unit: Unit, groups: Groups, budget: &mut Budget) -> Result<Nfa> {
    let (mut nfa, ends) = with_two_ends(unit);
    connect(&mut nfa, tree, ends, groups, budget)?;
    Ok(nfa)
}

/// The ε-NFA of several `rules`, each with an accepting state of its own. The start has an edge to the
/// first state of each rule, and the other states of that rule follow it.
pub fn construct_rules(
    rules: &[&Tree],
    unit: Unit,
    groups: Groups,
    budget: &mut Budget,
) -> Result<Nfa> {
    let mut nfa = Nfa::empty(unit);
    let start = nfa.push_state();
    for (number, rule) in (0..).zip(rules) {
        let ends = (nfa.push_state(), nfa.push_state());
        nfa.push_edge(start, Label::Epsilon, ends.0);
        nfa.states[ends.1.index()].accepts = Some(RuleId(number));
        connect(&mut nfa, rule, ends, groups, budget)?;
    }
    Ok(nfa)
}

/// Adds paths that spell `tree` between two `ends`, of which the first has no edges yet.
pub fn connect(
    nfa: &mut Nfa,
    tree: &Tree,
    ends: (StateId, StateId),
    groups: Groups,
    budget: &mut Budget,
) -> Result<()> {
    let known = nfa.look_arounds.len();
    add_paths(nfa, tree, ends, groups, budget)?;
    // What a look-around looks for is an automaton of its own.
    let mut pending = nfa.look_arounds[known..].iter().rev().cloned().collect_vec();
    while let Some(around) = pending.pop() {
        let (mut body, ends) = with_two_ends(nfa.unit);
        add_paths(&mut body, &around.body, ends, Groups::Ignore, budget)?;
        // Each body goes on to become two DFAs.
        budget.spend(64 * (body.states.len() + 32 * body.sets().len()))?;
        pending.extend(body.look_arounds.iter().rev().cloned());
        nfa.bodies.push((around, body));
    }
    Ok(())
}

/// An automaton with only a start and an accepting state, and those two states.
fn with_two_ends(unit: Unit) -> (Nfa, (StateId, StateId)) {
    let mut nfa = Nfa::empty(unit);
    let (start, end) = (nfa.push_state(), nfa.push_state());
    nfa.states[end.index()].accepts = Some(RuleId::ONLY);
    (nfa, (start, end))
}

/// Adds the states and edges of `tree`, where a look-around is one edge.
fn add_paths(
    nfa: &mut Nfa,
    tree: &Tree,
    (from, to): (StateId, StateId),
    groups: Groups,
    budget: &mut Budget,
) -> Result<()> {
    let jobs = vec![(tree, from, to)];
    let (classes, fragments) = Default::default();
    let mut builder = Builder { nfa, budget, groups, jobs, classes, fragments };
    while let Some((tree, from, to)) = builder.jobs.pop() {
        let queued = builder.jobs.len();
        builder.wire(tree, from, to)?;
        // Left to right, so that state numbers follow the pattern.
        builder.jobs[queued..].reverse();
    }
    Ok(())
}

/// The edges out of each state of a class's automaton, entry first. No target means the exit.
type Fragment = Vec<Vec<(Label, Option<usize>)>>;

struct Builder<'a> {
    nfa: &'a mut Nfa,
    budget: &'a mut Budget,
    groups: Groups,
    jobs: Vec<(&'a Tree, StateId, StateId)>,
    /// The address of each class met so far, and its fragment. A repeat visits one class many times.
    classes: Interner<usize>,
    fragments: Vec<Fragment>,
}

impl<'a> Builder<'a> {
    fn wire(&mut self, tree: &'a Tree, from: StateId, to: StateId) -> Result<()> {
        self.budget.spend(8)?;
        match tree.kind() {
            Kind::Empty => self.nfa.push_edge(from, Label::Epsilon, to),
            Kind::Look(look) => self.nfa.push_edge(from, Label::Look(*look), to),
            Kind::Around(around) => {
                let label = self.look_around(around)?;
                self.nfa.push_edge(from, label, to);
            }
            Kind::Literal(literal) => self.literal(literal, from, to)?,
            Kind::Class(class) => self.class(class, from, to)?,
            Kind::Repeat(repeat) => self.repeat(repeat, from, to)?,
            Kind::Group(group) if self.groups == Groups::Capture => {
                let (open, close) = (self.state()?, self.state()?);
                self.nfa.push_edge(from, Label::Capture(2 * group.index), open);
                self.nfa.push_edge(close, Label::Capture(2 * group.index + 1), to);
                self.jobs.push((&group.body, open, close));
            }
            Kind::Group(group) => self.jobs.push((&group.body, from, to)),
            Kind::Concat(parts) => {
                let mut at = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = self.state_or(to, index + 1 == parts.len())?;
                    self.jobs.push((part, at, next));
                    at = next;
                }
            }
            Kind::Alternation(branches)
                if self.groups == Groups::Capture
                    && branches.iter().all(|branch| branch.as_literal().is_some()) =>
            {
                self.words(branches, from, to)?;
            }
            Kind::Alternation(branches) => {
                for branch in branches {
                    let entry = self.state()?;
                    self.nfa.push_edge(from, Label::Epsilon, entry);
                    self.jobs.push((branch, entry, to));
                }
            }
        }
        Ok(())
    }

    /// Equal look-arounds share a label.
    fn look_around(&mut self, around: &Around) -> Result<Label> {
        let all = &mut self.nfa.look_arounds;
        self.budget.spend(8 * all.len())?;
        let number = all.iter().position(|known| known == around).unwrap_or(all.len());
        if number == all.len() {
            all.push(around.clone());
        }
        Ok(Label::Around(number as u32))
    }

    fn literal(&mut self, bytes: &[u8], mut at: StateId, to: StateId) -> Result<()> {
        let symbols = self.symbols(bytes)?;
        for (index, &symbol) in symbols.iter().enumerate() {
            let next = self.state_or(to, index + 1 == symbols.len())?;
            let label = self.nfa.label(&SymbolSet::single(symbol));
            self.nfa.push_edge(at, label, next);
            at = next;
        }
        Ok(())
    }

    fn symbols(&mut self, bytes: &[u8]) -> Result<Vec<u32>> {
        self.budget.spend(24 * bytes.len())?;
        Ok(match self.nfa.unit {
            Unit::Char => String::from_utf8_lossy(bytes).chars().map(u32::from).collect_vec(),
            Unit::Byte => bytes.iter().copied().map(u32::from).collect_vec(),
        })
    }

    /// A choice of literals as a trie. A search starts afresh at every position, so without this
    /// each of its subsets would hold a state for every word.
    fn words(&mut self, literals: &[Tree], from: StateId, to: StateId) -> Result<()> {
        let mut words = Vec::new();
        for literal in literals.iter().filter_map(Tree::as_literal) {
            words.push(self.symbols(literal)?);
        }
        let mut pending = vec![(from, words.iter().map(|word| &word[..]).collect_vec())];
        while let Some((state, mut rests)) = pending.pop() {
            // A word that ends here is preferred to those after it, and not to those before.
            if rests.iter().any(|rest| rest.is_empty()) {
                for group in rests.chunk_by(|a, b| a.is_empty() == b.is_empty()) {
                    let target = self.state_or(to, group[0].is_empty())?;
                    self.nfa.push_edge(state, Label::Epsilon, target);
                    if target != to {
                        pending.push((target, group.to_vec()));
                    }
                }
                continue;
            }
            sort_by_number(&mut rests, |rest| rest[0] as usize);
            for group in rests.chunk_by(|a, b| a[0] == b[0]) {
                let (label, next) =
                    (self.nfa.label(&SymbolSet::single(group[0][0])), self.state()?);
                self.nfa.push_edge(state, label, next);
                pending.push((next, group.iter().map(|rest| &rest[1..]).collect_vec()));
            }
        }
        Ok(())
    }

    /// Over bytes, a class of characters is a small deterministic automaton for their UTF-8.
    fn class(&mut self, class: &Class, from: StateId, to: StateId) -> Result<()> {
        let known = self.classes.intern(&std::ptr::from_ref(class).addr());
        if known == self.fragments.len() {
            let fragment = self.fragment(class)?;
            self.fragments.push(fragment);
        }
        let mut states = vec![from];
        for _ in 1..self.fragments[known].len() {
            states.push(self.state()?);
        }
        for (index, edges) in self.fragments[known].iter().enumerate() {
            self.budget.spend(8 + 4 * edges.len())?;
            for &(label, target) in edges {
                self.nfa.push_edge(states[index], label, target.map_or(to, |at| states[at]));
            }
        }
        Ok(())
    }

    fn fragment(&mut self, class: &Class) -> Result<Fragment> {
        let set = SymbolSet::from_class(class);
        self.budget.spend(8 * set.ranges().len())?;
        if self.nfa.unit == Unit::Char || matches!(class, Class::Bytes(_)) {
            return Ok(vec![vec![(self.nfa.label(&set), None)]]);
        }
        let alphabet = Alphabet::partition(Unit::Char, std::slice::from_ref(&set), self.budget)?;
        self.budget.spend(256 * set.ranges().len())?;
        let members = alphabet.classes_in(&set);
        let trie = Trie::new(&alphabet);
        let mut fragment = Fragment::new();
        let mut places = Vec::new();
        for node in trie.nodes() {
            let mut edges = Vec::new();
            for branch in node {
                let target = match branch.entry {
                    Entry::Class(class) => members.contains(&class).then_some(None),
                    Entry::Node(child) => Option::map(places[child], Some),
                };
                if let Some(target) = target {
                    let bytes = SymbolSet::new([(branch.first.into(), branch.last.into())]);
                    edges.push((self.nfa.label(&bytes), target));
                }
            }
            places.push((!edges.is_empty()).then_some(fragment.len() + 1));
            if !edges.is_empty() || places.len() == trie.nodes().len() {
                fragment.push(edges);
            }
        }
        // The root is the trie's last node, and the fragment's first.
        fragment.rotate_right(1);
        Ok(fragment)
    }

    fn repeat(&mut self, repeat: &'a Repeat, from: StateId, to: StateId) -> Result<()> {
        let &Repeat { min, max, greedy, body: ref sub } = repeat;
        // `x{n,}` is n - 1 copies and then `x+`.
        let copies = if max.is_none() { min.saturating_sub(1) } else { min };
        let mut at = from;
        for copy in 1..=copies {
            let next = self.state_or(to, Some(copy) == max)?;
            self.jobs.push((sub, at, next));
            at = next;
        }
        match max {
            Some(0) => self.nfa.push_edge(from, Label::Epsilon, to),
            Some(max) if max == min => {}
            Some(max) => self.optional_copies(sub, max - min, greedy, at, to)?,
            None if min == 0 && sub.min_len() > Some(0) => {
                let body = self.state()?;
                self.fork(at, greedy, body, to);
                self.jobs.push((sub, body, at));
            }
            // When `x` can be empty, only `(x+)?` prefers the paths that `x*` should.
            None => {
                let (body, again) = (self.state_or(at, min > 0)?, self.state()?);
                if min == 0 {
                    self.fork(at, greedy, body, to);
                }
                self.fork(again, greedy, body, to);
                self.jobs.push((sub, body, again));
            }
        }
        Ok(())
    }

    /// `(x(x(x)?)?)?` rather than `x?x?x?`, which keeps ε-closures small.
    fn optional_copies(
        &mut self,
        sub: &'a Tree,
        count: u32,
        greedy: bool,
        from: StateId,
        to: StateId,
    ) -> Result<()> {
        let mut links = Vec::new();
        for _ in 0..count {
            let link = self.state_or(from, count == 1)?;
            links.push(link);
        }
        if count > 1 {
            self.nfa.push_edge(from, Label::Epsilon, links[0]);
            for link in &links {
                self.nfa.states[link.index()].chain = Some(links[0]);
            }
        }
        for (index, &link) in links.iter().enumerate() {
            let body = self.state()?;
            self.fork(link, greedy, body, to);
            self.jobs.push((sub, body, links.get(index + 1).copied().unwrap_or(to)));
        }
        Ok(())
    }

    fn fork(&mut self, from: StateId, greedy: bool, body: StateId, exit: StateId) {
        for target in if greedy { [body, exit] } else { [exit, body] } {
            self.nfa.push_edge(from, Label::Epsilon, target);
        }
    }

    fn state(&mut self) -> Result<StateId> {
        self.budget.limits.check(Limit::NfaStates, self.nfa.states.len() + 1)?;
        Ok(self.nfa.push_state())
    }

    fn state_or(&mut self, existing: StateId, reuse: bool) -> Result<StateId> {
        if reuse { Ok(existing) } else { self.state() }
    }
}
