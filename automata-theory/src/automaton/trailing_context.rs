//! The leftmost-first subset construction, for a pattern that ends only where a trailing context
//! allows it to.
//!
//! Without a context, a path that accepts cuts off all the less preferred paths. With one, nobody
//! knows yet whether that end counts: `<.*?` before `-->` may or may not end at a `-`. So the end
//! keeps its place in the order of preference as a *rival* of the paths after it, and the DFA of
//! the context reads on beside them. If the rival comes to count it cuts them off, and if it fails
//! it is dropped. A path that accepts while rivals are undecided names them in its output.
//!
//! A rival that counts only when another does is left out. Without that, the context `a.{20}` would
//! give a state for each set of places at which an `a` stood.

use regex_syntax::hir::LookSet;

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use super::closure::Closure;
use super::dfa::{DEAD, Dfa, Output, REJECT};
use super::look::{self, Side, SideId};
use super::look_around::assertion::Assertion;
use super::nfa::{Label, Nfa, RuleId};
use crate::collections::interner::{Interner, Map};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::Budget;

/// The output of a [`Context`] that matches whatever lies ahead.
const ALL_SIDES: Output = (1 << Side::ALL.len()) - 1;

/// What the rest of the input must start with, or must not.
pub struct Context {
    /// A minimal DFA, whose outputs have a bit for each side ahead. It has a start for each side behind.
    /// The future of a look-around has no start, since `pending` says where a path enters it.
    pub dfa: Dfa,
    pub must_follow: bool,
}

impl Context {
    /// The future of `assertion`, with the same states. Its columns are the classes of `alphabet`.
    pub fn of_assertion(
        assertion: &Assertion,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut dfa = Dfa::empty(alphabet.clone());
        dfa.push_state(ALL_SIDES, budget)?;
        for &at_end in &assertion.at_end[dfa.len()..] {
            let state = dfa.push_state(Output::from(at_end) << Side::Edge as u8, budget)?;
            for (class, target) in dfa.row_mut(state).iter_mut().enumerate().skip(1) {
                *target = StateId(assertion.step(state.0, class));
            }
        }
        Ok(Context { dfa, must_follow: true })
    }
}

/// An earlier end that may yet count: the number and the state of each context still undecided.
pub type Rival = Vec<(usize, StateId)>;

/// The rule and the rivals of a path that accepts.
pub type End = (RuleId, Vec<Rival>);

/// For each side ahead, the paths that accept.
pub type Accepted = [Vec<End>; Side::ALL.len()];

/// An NFA whose paths end only before some contexts.
#[derive(Clone, Copy)]
pub struct NfaWithContexts<'a> {
    pub nfa: &'a Nfa,
    /// Each is a state and the side behind it.
    pub starts: &'a [(StateId, Side)],
    pub contexts: &'a [Context],
    /// Every path needs the first so many of `contexts`, each from its start.
    pub common: usize,
    /// For each rule, the other contexts that a path needs if it accepts that rule.
    pub pending: &'a [Rival],
    /// The assertions of the NFA and of the contexts.
    pub looks: LookSet,
}

/// The DFA of `pattern`, which ends where a path accepts, its contexts hold, and no rival counts.
pub fn determinize(
    pattern: NfaWithContexts<'_>,
    output: &mut dyn FnMut(&Accepted) -> Output,
    budget: &mut Budget,
) -> Result<Dfa> {
    let NfaWithContexts { nfa, starts, contexts, common, pending, looks } = pattern;
    let mut sets = look::distinguished_sets(looks, nfa.unit);
    sets.extend_from_slice(nfa.sets());
    for context in contexts {
        sets.extend(context.dfa.alphabet.sets());
    }
    let mut dfa = Dfa::empty(Alphabet::partition(nfa.unit, &sets, budget)?);
    let column = |class: ClassId| Column::new(&dfa.alphabet, class, looks);
    let columns = dfa.alphabet.classes().skip(1).map(column).collect_vec();
    let (closure, inclusions) = (Closure::new(nfa), Map::default());
    let mut builder =
        Builder { nfa, contexts, common, pending, columns: &columns, closure, inclusions, budget };

    let mut subsets = Interner::<(Vec<Item>, Side)>::default();
    subsets.intern(&(Vec::new(), Side::Other));
    for &(start, behind) in starts {
        let start = subsets.intern(&(vec![Item::Path(start)], behind.seen_by(looks)));
        dfa.starts.push(StateId::new(start));
    }
    while let Some((items, behind)) = subsets.values().get(dfa.len()).cloned() {
        let state = dfa.push_state(REJECT, builder.budget)?;
        let mut accepted = Accepted::default();
        for ahead in Side::ALL.into_iter().filter(|&side| side.seen_by(looks) == side) {
            let closed;
            (closed, accepted[ahead as usize]) = builder.close(&items, behind, ahead)?;
            for column in columns.iter().filter(|column| column.side == ahead) {
                let moved = builder.step(&closed, column)?;
                if !moved.is_empty() {
                    let target = StateId::new(subsets.intern(&(moved, ahead)));
                    dfa.row_mut(state)[column.class.0] = target;
                }
            }
        }
        let accepted = Side::ALL.map(|side| accepted[side.seen_by(looks) as usize].clone());
        dfa.outputs[state.index()] = output(&accepted);
    }
    Ok(dfa)
}

/// A member of a subset. They stand in order of preference.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Item {
    Path(StateId),
    Rival(Rival),
}

/// A class of the DFA, with one of its symbols.
struct Column {
    class: ClassId,
    symbol: u32,
    side: Side,
}

impl Column {
    fn new(alphabet: &Alphabet, class: ClassId, looks: LookSet) -> Self {
        let side = Side::of_class(alphabet, class, looks);
        Column { class, symbol: alphabet.representative(class), side }
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    contexts: &'a [Context],
    common: usize,
    pending: &'a [Rival],
    columns: &'a [Column],
    closure: Closure<'a>,
    /// The answers of [`Self::includes`] so far.
    inclusions: Map<(usize, [StateId; 2]), bool>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// The ε-closure of `items`, with a new rival in place of each path that accepts, and the
    /// rule and the rivals of each such path.
    fn close(
        &mut self,
        items: &[Item],
        behind: Side,
        ahead: Side,
    ) -> Result<(Vec<Item>, Vec<End>)> {
        let (mut closed, mut rivals, mut accepted) = (Vec::new(), Vec::new(), Vec::new());
        self.closure.forget();
        for item in items {
            let seed = match item {
                Item::Path(seed) => *seed,
                Item::Rival(rival) => {
                    rivals.push(rival.clone());
                    closed.push(item.clone());
                    continue;
                }
            };
            for member in self.closure.more(&[seed], Some((SideId::of(behind), SideId::of(ahead))))
            {
                self.budget.spend(8)?;
                let Some(rule) = self.nfa.states[member.index()].accepts else {
                    closed.push(Item::Path(member));
                    continue;
                };
                let starts = self.contexts[..self.common]
                    .iter()
                    .map(|each| each.dfa.starts[behind as usize]);
                let (mut end, mut is_beaten) = (starts.enumerate().collect_vec(), false);
                end.extend_from_slice(&self.pending[rule.0 as usize]);
                for rival in &rivals {
                    is_beaten = is_beaten || self.implies(&end, rival)?;
                }
                if !is_beaten {
                    accepted.push((rule, rivals.clone()));
                    rivals.push(end.clone());
                    closed.push(Item::Rival(end));
                }
            }
        }
        Ok((closed, accepted))
    }

    /// What is left of `closed` after a symbol of `column`.
    fn step(&mut self, closed: &[Item], column: &Column) -> Result<Vec<Item>> {
        self.budget.spend(32 + 16 * closed.len())?;
        let (mut moved, mut seen) = (Vec::new(), Interner::<Item>::default());
        // A second copy of an item is less preferred than the first, and so can never win.
        let mut add = |item: Item| {
            if seen.intern(&item) == moved.len() {
                moved.push(item);
            }
        };
        for item in closed {
            match item {
                Item::Path(state) => {
                    for edge in &self.nfa.states[state.index()].edges {
                        if let Label::Symbols(set) = edge.label
                            && self.nfa.sets()[set.0 as usize].contains(column.symbol)
                        {
                            add(Item::Path(edge.target));
                        }
                    }
                }
                Item::Rival(rival) => match self.step_rival(rival, column) {
                    Some(undecided) if undecided.is_empty() => break,
                    Some(undecided) => add(Item::Rival(undecided)),
                    None => {}
                },
            }
        }
        // A rival matters only to the paths after it, and the order of adjacent rivals to none.
        while let Some(Item::Rival(_)) = moved.last() {
            moved.pop();
        }
        sort_adjacent_rivals(&mut moved);
        self.without_implied_rivals(moved)
    }

    /// Only neighbours are compared. That takes linear time, and finds what a counted repeat makes.
    fn without_implied_rivals(&mut self, items: Vec<Item>) -> Result<Vec<Item>> {
        let mut kept = Vec::new();
        'items: for item in items {
            while let (Some(Item::Rival(earlier)), Item::Rival(later)) = (kept.last(), &item) {
                if self.implies(later, earlier)? {
                    continue 'items;
                } else if !self.implies(earlier, later)? {
                    break;
                }
                kept.pop();
            }
            kept.push(item);
        }
        Ok(kept)
    }

    /// Whether `other` is sure to count if `rival` does.
    fn implies(&mut self, rival: &Rival, other: &Rival) -> Result<bool> {
        for &(context, theirs) in other {
            let mut is_implied = false;
            for &(_, ours) in rival.iter().filter(|each| each.0 == context) {
                let pair = if self.contexts[context].must_follow {
                    [theirs, ours]
                } else {
                    [ours, theirs]
                };
                is_implied = is_implied || self.includes(context, pair)?;
            }
            if !is_implied {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether, on any input, `context` matches from the first state no later than from the second.
    fn includes(&mut self, context: usize, states: [StateId; 2]) -> Result<bool> {
        self.budget.spend(16)?;
        if let Some(&known) = self.inclusions.get(&(context, states)) {
            return Ok(known);
        }
        let dfa = &self.contexts[context].dfa;
        // A breadth-first search of pairs, each with the number of the one that led to it.
        let (mut pairs, mut parents) = (Interner::<[StateId; 2]>::default(), vec![None]);
        pairs.intern(&states);
        let mut next = 0;
        while let Some(&pair) = pairs.values().get(next) {
            let [wide, narrow] = pair.map(|state| dfa.outputs[state.index()]);
            let known = self.inclusions.get(&(context, pair)).copied();
            if narrow & !wide != 0 || known == Some(false) {
                for index in std::iter::successors(Some(next), |&index| parents[index]) {
                    self.inclusions.insert((context, pairs.values()[index]), false);
                }
                return Ok(false);
            }
            if known.is_none() && pair[1] != DEAD && pair[0] != pair[1] {
                self.budget.spend(32 + 32 * self.columns.len())?;
                for column in self.columns.iter().filter(|each| wide >> each.side as u8 & 1 == 0) {
                    let class = dfa.alphabet.class_of(column.symbol);
                    if pairs.intern(&pair.map(|state| dfa.target(state, class))) == parents.len() {
                        parents.push(Some(next));
                    }
                }
            }
            next += 1;
        }
        for &pair in pairs.values() {
            self.inclusions.insert((context, pair), true);
        }
        Ok(true)
    }

    /// The contexts of `rival` that are undecided after a symbol, or `None` if one has failed.
    fn step_rival(&self, rival: &Rival, column: &Column) -> Option<Rival> {
        let mut undecided = Vec::new();
        for &(number, state) in rival {
            let Context { dfa, must_follow } = &self.contexts[number];
            let target = dfa.target(state, dfa.alphabet.class_of(column.symbol));
            let follows = dfa.outputs[state.index()] >> column.side as u8 & 1 == 1
                || dfa.outputs[target.index()] == ALL_SIDES;
            if !follows && target != DEAD {
                undecided.push((number, target));
            } else if follows != *must_follow {
                return None;
            }
        }
        Some(undecided)
    }
}

fn sort_adjacent_rivals(items: &mut [Item]) {
    let key = |item: &Item| match item {
        Item::Rival(rival) => rival[0].1.index(),
        Item::Path(_) => 0,
    };
    for rivals in items.split_mut(|item| matches!(item, Item::Path(_))) {
        if rivals.len() > 1 {
            sort_by_number(rivals, key);
        }
    }
}
