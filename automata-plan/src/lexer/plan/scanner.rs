//! The DFA of one mode as structured control flow, so that the state is the program counter.
//!
//! Each state becomes a `match` nested in the arm that leads to it. An edge back to an enclosing
//! state continues a loop. A state that several edges lead to gets a block of its own, further
//! down, that those edges break to. Any other edge gets a copy of its target.
//!
//! The scanner need not be complete. It gives up, and the tables take over, wherever it would have
//! to back up far, consult an assertion or a context, or grow past what compiles quickly.

use super::costs::{
    MAX_SCANNER_DEPTH, MAX_SCANNER_STATES, MAX_SCANNER_STATES_OF_MODE, MIN_CHAIN_BYTES,
};
use super::dispatch::{Dispatch, Test};
use super::mode_dfa::{Edges, Exit, ModeDfa};
use super::self_loops::SelfLoop;
use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};

pub struct Scanner {
    pub dispatch: Dispatch,
    /// Where each test of `dispatch` leads. `None` is that for tokens of one byte.
    pub tests: Vec<Option<Step>>,
    /// For the first symbols that no test settles.
    pub root: Node,
    /// Each can be reached only from the root and from those before it.
    pub blocks: Vec<Node>,
}

pub struct Node {
    pub state: StateId,
    /// Whether a step inside continues here.
    pub is_loop: bool,
    /// The bytes to pass first.
    pub run: Option<SelfLoop>,
    /// Whether the symbols of `arms` are characters (ASCII, or 128 plus a class), not bytes.
    pub reads_characters: bool,
    pub arms: Vec<Arm>,
    /// What happens when no arm applies.
    pub otherwise: Exit,
}

pub struct Arm {
    pub symbols: SymbolSet,
    /// If the step leaves a match behind to come back to: its rule, where that is certain.
    pub mark: Option<Option<usize>>,
    pub step: Step,
}

pub enum Step {
    Enter(Node),
    Continue(StateId),
    Break(StateId),
    /// Only this text can come next.
    Expect(Vec<u8>, Box<Step>),
    GiveUp,
}

impl Scanner {
    pub fn plan(mode: &ModeDfa<'_>) -> Self {
        let ModeDfa { grammar, winners, loops, .. } = *mode;
        if !is_on(Accelerator::Scanner) {
            return Scanner::that_gives_up(mode);
        }
        let (dfa, sets) = (&winners.dfa, winners.dfa.alphabet.sets());
        let mut edges = mode.first_edges();
        let max_states = MAX_SCANNER_STATES_OF_MODE.min(MAX_SCANNER_STATES / grammar.modes.len());
        let order = select(dfa, &edges, max_states, &|state| link(dfa, &sets, state).is_some());
        let mut builder = Builder {
            mode,
            sets,
            places: vec![None; dfa.len()],
            edges_in: vec![0; dfa.len()],
            is_wanted: vec![false; dfa.len()],
            block: None,
            path: Vec::new(),
            nodes_left: 2 * max_states,
        };
        for (place, state) in order.iter().enumerate() {
            builder.places[state.index()] = Some(place);
        }
        for (target, _) in &edges {
            builder.edges_in[target.index()] += 1;
        }
        for (place, &state) in order.iter().enumerate() {
            for (target, _) in dfa.edges(state) {
                builder.edges_in[target.index()] +=
                    usize::from(builder.places[target.index()] > Some(place));
            }
        }
        let dispatch = Dispatch::plan(dfa, loops, &edges, |state| mode.exit(state));
        // A test covers the first bytes that it can. The root keeps whatever is left.
        let is_tested = |target: StateId| dispatch.tests.contains(&Test::To(target));
        edges.retain(|(target, classes)| {
            let is_wide = classes.iter().any(|&class| builder.is_wide(class));
            builder.edges_in[target.index()] += usize::from(is_tested(*target) && is_wide);
            !is_tested(*target) || is_wide
        });
        let step = |test: &Test| match *test {
            Test::To(target) => Some(builder.step(target)),
            Test::Short => None,
        };
        let tests = dispatch.tests.iter().map(step).collect_vec();
        let root = builder.node(DEAD, edges);
        let mut blocks = Vec::new();
        for (place, &state) in order.iter().enumerate() {
            if builder.is_wanted[state.index()] {
                builder.block = Some(place);
                blocks.push(builder.enter(state));
            }
        }
        Scanner { dispatch, tests, root, blocks }
    }

    /// A scanner that leaves every token to the automaton.
    fn that_gives_up(mode: &ModeDfa<'_>) -> Self {
        let dispatch = Dispatch::plan(&mode.winners.dfa, mode.loops, &Vec::new(), |_| Exit::GiveUp);
        let root = Node {
            state: DEAD,
            is_loop: false,
            run: None,
            reads_characters: false,
            arms: Vec::new(),
            otherwise: Exit::GiveUp,
        };
        Scanner { dispatch, tests: Vec::new(), root, blocks: Vec::new() }
    }
}

/// The byte and the target of the edge out of `state`, if it accepts nothing and reads only that byte.
fn link(dfa: &Dfa, sets: &[SymbolSet], state: StateId) -> Option<(u8, StateId)> {
    let mut live = dfa.row(state).iter().zip(sets).filter(|edge| *edge.0 != DEAD);
    let (&target, set) = live.next().filter(|_| !dfa.has_output(state))?;
    match set.ranges() {
        &[(first @ ..0x80, last)] if first == last && live.next().is_none() => {
            Some((first as u8, target))
        }
        _ => None,
    }
}

/// The states that get code, in reverse postorder. A first symbol gets all of its states or none,
/// since a token that is given up halfway is read twice. Up to `max` count, and they are
/// those that are not `is_free`.
fn select(dfa: &Dfa, first: &Edges, max: usize, is_free: &dyn Fn(StateId) -> bool) -> Vec<StateId> {
    let mut order: Vec<StateId> = Vec::new();
    let mut is_seen = vec![false; dfa.len()];
    is_seen[DEAD.index()] = true;
    let mut spent = 0;
    for (target, _) in first {
        let (mut found, mut finished, mut cost) = (Vec::new(), Vec::new(), 0);
        let mut stack = vec![(DEAD, std::slice::from_ref(target).iter())];
        while let Some((state, targets)) = stack.last_mut()
            && spent + cost <= max
        {
            match targets.find(|target| !is_seen[target.index()]) {
                Some(&next) => {
                    is_seen[next.index()] = true;
                    found.push(next);
                    cost += usize::from(!is_free(next));
                    stack.push((next, dfa.row(next).iter()));
                }
                None => {
                    finished.extend((*state != DEAD).then_some(*state));
                    stack.pop();
                }
            }
        }
        match stack.is_empty() {
            true => {
                order.extend(finished);
                spent += cost;
            }
            false => found.iter().for_each(|state| is_seen[state.index()] = false),
        }
    }
    order.reverse();
    order
}

struct Builder<'a> {
    mode: &'a ModeDfa<'a>,
    sets: Vec<SymbolSet>,
    /// Where each state that gets code stands in the order.
    places: Vec<Option<usize>>,
    /// The edges into each state from those before it.
    edges_in: Vec<usize>,
    /// Whether a step breaks to the state.
    is_wanted: Vec<bool>,
    /// The place of the block being built. The root comes before all.
    block: Option<usize>,
    /// The enclosing states, and whether a step continues at each.
    path: Vec<(StateId, bool)>,
    nodes_left: usize,
}

impl Builder<'_> {
    fn step(&mut self, target: StateId) -> Step {
        let (index, dfa) = (target.index(), &self.mode.winners.dfa);
        let (mut text, mut end) = (Vec::new(), target);
        while let Some((byte, next)) = link(dfa, &self.sets, end) {
            text.push(byte);
            end = next;
        }
        if text.len() >= MIN_CHAIN_BYTES {
            return Step::Expect(text, Box::new(self.step(end)));
        }
        let is_leaf = dfa.row(target).iter().all(|&next| next == DEAD);
        if let Some(enclosing) = self.path.iter_mut().find(|enclosing| enclosing.0 == target) {
            enclosing.1 = true;
            Step::Continue(target)
        } else if is_leaf {
            Step::Enter(self.enter(target))
        } else if self.places[index] > self.block
            && (self.edges_in[index] > 1 || self.path.len() >= MAX_SCANNER_DEPTH)
        {
            self.is_wanted[index] = true;
            Step::Break(target)
        } else if self.places[index].is_some()
            && self.path.len() < MAX_SCANNER_DEPTH
            && self.nodes_left > 0
        {
            Step::Enter(self.enter(target))
        } else {
            Step::GiveUp
        }
    }

    fn enter(&mut self, state: StateId) -> Node {
        self.node(state, self.mode.winners.dfa.edges(state))
    }

    /// The root goes by the name of the dead state, which has no code of its own.
    fn node(&mut self, state: StateId, mut edges: Edges) -> Node {
        self.nodes_left = self.nodes_left.saturating_sub(usize::from(!edges.is_empty()));
        let run = self.mode.loops.of(state);
        edges.retain(|edge| edge.0 != state || !run.is_some_and(|run| run.is_whole));
        let reads_characters =
            edges.iter().flat_map(|edge| &edge.1).any(|&class| self.is_wide(class));
        self.path.push((state, false));
        let (mut arms, winners) = (Vec::new(), self.mode.winners);
        for (target, classes) in edges {
            let wide = classes.iter().filter(|&&class| self.is_wide(class));
            let mut symbols =
                wide.map(|&class| (0x80 + class.0 as u32, 0x80 + class.0 as u32)).collect_vec();
            if target != state || run.is_none() {
                symbols.extend(classes.iter().flat_map(|&class| self.narrow(class)));
            }
            let leaves_match =
                winners.dfa.has_output(state) && winners.certain_rule(target).is_none();
            let mark = leaves_match.then(|| winners.certain_rule(state));
            arms.push(Arm { symbols: SymbolSet::new(symbols), mark, step: self.step(target) });
        }
        let is_loop = self.path.pop().is_some_and(|own| own.1);
        let (run, otherwise) = (run.cloned(), self.mode.exit(state));
        Node { state, is_loop, run, reads_characters, arms, otherwise }
    }

    /// The symbols of `class` that are one byte long.
    fn narrow(&self, class: ClassId) -> impl Iterator<Item = (u32, u32)> {
        let max = if self.mode.grammar.unit == Unit::Char { 0x7F } else { 0xFF };
        let ranges = self.sets[class.0].ranges().iter().take_while(move |range| range.0 <= max);
        ranges.map(move |&(first, last)| (first, last.min(max)))
    }

    /// Whether `class` has a character of several bytes.
    fn is_wide(&self, class: ClassId) -> bool {
        self.mode.grammar.unit == Unit::Char
            && self.sets[class.0].ranges().last().is_some_and(|range| range.1 >= 0x80)
    }
}
