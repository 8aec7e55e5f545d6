//! Runs: the sets of bytes on which states loop, which the runtime passes many at a time.

use super::grammar::Grammar;
use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::utf8::lead_range;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::tables::byte_set::ByteSet;
use crate::tables::lookup::Lookup;

/// The runtime gives each set one bit of a byte.
const MAX_SETS: usize = 8;
/// Loops farther from a start than this many others are unlikely to get any code.
const MAX_LOOPS: usize = 1024;

pub(crate) struct Runs {
    /// The number of sets.
    pub(crate) sets: usize,
    /// For each byte, a bit for each set that it is not in, from the top down.
    pub(crate) stops: Lookup,
    of_state: Vec<Option<Run>>,
    /// For each byte, the classes of the symbols that start with it.
    classes: Vec<Vec<ClassId>>,
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) set: usize,
    /// Whether the set covers all that the state loops on. If not, it lacks some wide characters.
    pub(super) is_whole: bool,
    /// The bytes to try one at a time, before the bitmap.
    pub(super) singly: usize,
}

impl Runs {
    /// When there are too many sets, those of the states nearest a start come first.
    pub(super) fn plan(grammar: &Grammar, dfa: &Dfa) -> Self {
        let classes_of = |byte: u8| dfa.alphabet.classes_in(&symbols_from(byte, grammar.unit));
        let classes = (0..=u8::MAX).map(classes_of).collect_vec();
        let wide = ByteSet::of(&mut |byte| byte >= 0x80 && grammar.unit == Unit::Char);
        let (mut sets, mut of_state) = (Interner::<ByteSet>::default(), vec![None; dfa.len()]);
        for state in
            dfa.ids().skip(1).filter(|state| dfa.row(*state).contains(state)).take(MAX_LOOPS)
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
                // A space is most often alone.
                let singly = usize::from(members.len() < 10);
                let set = sets.intern(&members);
                of_state[state.index()] = (set < MAX_SETS).then_some(Run { set, is_whole, singly });
            }
        }
        let sets = &sets.values()[..sets.len().min(MAX_SETS)];
        let mut stops = |byte: u8| {
            sets.iter().rfold(0, |bits, set| bits >> 1 | usize::from(!set.contains(byte)) << 7)
        };
        Runs { sets: sets.len(), stops: Lookup::from_fn(&mut stops), of_state, classes }
    }

    pub(super) fn classes_from(&self, byte: usize) -> &[ClassId] {
        &self.classes[byte]
    }

    /// Whether `state` has a run that takes `byte`.
    pub(super) fn takes(&self, state: StateId, byte: usize) -> bool {
        self.of(state).is_some_and(|run| self.stops.entries[byte] & (0x80 >> run.set) == 0)
    }

    pub(super) fn of(&self, state: StateId) -> Option<Run> {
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
