//! The sets of bytes on which states loop. The scanner passes a run of such bytes at one go.

use super::costs::{MAX_SELF_LOOPS, MIN_BYTES_OF_LONG_LOOP};
use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::utf8::lead_range;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::Grammar;
use crate::tables::byte_set::ByteSet;
use crate::tables::lookup::Lookup;

/// The runtime gives each set one bit of a byte.
const MAX_SETS: usize = 8;

pub(crate) struct SelfLoops {
    /// The number of sets.
    pub(crate) sets: usize,
    /// For each byte, a bit for each set that it is not in, from the top down.
    pub(crate) stops: Lookup,
    of_state: Vec<Option<SelfLoop>>,
    /// For each byte, the classes of the symbols that start with it.
    classes: Vec<Vec<ClassId>>,
}

#[derive(Clone, Copy)]
pub(crate) struct SelfLoop {
    pub(crate) set: usize,
    /// Whether the set covers all that the state loops on. If not, it lacks some wide characters.
    pub(crate) is_whole: bool,
    /// The bytes to try one at a time, before the bitmap.
    pub(crate) singly: usize,
}

impl SelfLoops {
    /// When there are too many sets, those of the states nearest a start come first.
    pub(crate) fn plan(grammar: &Grammar, dfa: &Dfa) -> Self {
        let classes_of = |byte: u8| dfa.alphabet.classes_in(&symbols_from(byte, grammar.unit));
        let classes = (0..=u8::MAX).map(classes_of).collect_vec();
        let wide = ByteSet::of(&mut |byte| byte >= 0x80 && grammar.unit == Unit::Char);
        let (mut sets, mut of_state) = (Interner::<ByteSet>::default(), vec![None; dfa.len()]);
        for state in
            dfa.ids().skip(1).filter(|state| dfa.row(*state).contains(state)).take(MAX_SELF_LOOPS)
        {
            let loops = |&class: &ClassId| dfa.target(state, class) == state;
            let looping = ByteSet::of(&mut |byte| classes[usize::from(byte)].iter().any(loops));
            // Text is valid UTF-8, so a first byte will do for characters that all loop.
            let allowed = if grammar.is_text { looping } else { looping.without(wide) };
            let mut members = ByteSet::of(&mut |byte| {
                allowed.contains(byte) && classes[usize::from(byte)].iter().all(loops)
            });
            let is_whole = members == looping;
            if !members.intersection(wide).is_empty() {
                members = members.union(ByteSet::range(0x80, 0xBF));
            }
            if !members.is_empty() {
                let singly = usize::from(members.len() < MIN_BYTES_OF_LONG_LOOP);
                let set = sets.intern(&members);
                of_state[state.index()] =
                    (set < MAX_SETS).then_some(SelfLoop { set, is_whole, singly });
            }
        }
        let sets = &sets.values()[..sets.len().min(MAX_SETS)];
        let mut stops = |byte: u8| {
            sets.iter().rfold(0, |bits, set| bits >> 1 | usize::from(!set.contains(byte)) << 7)
        };
        SelfLoops { sets: sets.len(), stops: Lookup::from_fn(&mut stops), of_state, classes }
    }

    pub(crate) fn classes_from(&self, byte: usize) -> &[ClassId] {
        &self.classes[byte]
    }

    /// Whether `state` has a run that takes `byte`.
    pub(crate) fn takes(&self, state: StateId, byte: usize) -> bool {
        self.of(state).is_some_and(|run| self.stops.entries[byte] & (0x80 >> run.set) == 0)
    }

    pub(crate) fn of(&self, state: StateId) -> Option<SelfLoop> {
        self.of_state[state.index()]
    }
}

/// The symbols whose first byte is `byte`.
fn symbols_from(byte: u8, unit: Unit) -> SymbolSet {
    match (unit, byte) {
        (Unit::Byte, _) | (_, ..0x80) => SymbolSet::single(byte.into()),
        _ => SymbolSet::new(lead_range(byte)),
    }
}
