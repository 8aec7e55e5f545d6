//! The sets of bytes on which states loop. The scanner passes a run of such bytes at one go.

use super::costs::{
    BRIEF_DIGITS, MAX_BYTES_OF_SPACES, MAX_RUN_RANGES, MAX_SELF_LOOPS, MIN_NAME_LETTERS,
};
use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::utf8::lead_range;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::Grammar;
use crate::switch::{Accelerator, is_on};
use crate::tables::byte_set::ByteSet;

pub struct SelfLoops {
    /// The runtime's `ScannerTables::sets`.
    pub tables: Vec<u8>,
    of_state: Vec<Option<SelfLoop>>,
    /// For each byte, the classes of the symbols that start with it.
    classes: Vec<Vec<ClassId>>,
}

#[derive(Clone)]
pub struct SelfLoop {
    pub set: usize,
    /// Whether the set covers all that the state loops on. If not, it lacks some wide characters.
    pub is_whole: bool,
    /// The members that are sure to be passed.
    passed: ByteSet,
    /// `None` if the bytes are taken one at a time.
    pub vector: Option<VectorTest>,
}

/// The arguments of the runtime's `Cursor::long_run`.
#[derive(Clone)]
pub struct VectorTest {
    pub is_negated: bool,
    pub ranges: Vec<(u32, u32)>,
    pub singly: usize,
}

impl SelfLoops {
    pub fn plan(grammar: &Grammar, dfa: &Dfa) -> Self {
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
                // These continue a character, or are never in text.
                let others = wide.without(ByteSet::range(0xC2, 0xF4));
                members = members.union(others);
            }
            if !members.is_empty() {
                // Wide characters would take many ranges, so they are left to the state's `match`.
                let tested = if is_whole { members } else { members.without(wide) };
                let vector = bytes_before_vector(dfa, state, members)
                    .filter(|_| is_on(Accelerator::VectorRuns))
                    .and_then(|singly| VectorTest::of(tested, singly));
                let (set, passed) =
                    (sets.intern(&members), if vector.is_some() { tested } else { members });
                of_state[state.index()] = Some(SelfLoop { set, is_whole, passed, vector });
            }
        }
        let mut tables = vec![0; 256 * sets.len().div_ceil(8)];
        for (set, members) in sets.values().iter().enumerate() {
            members
                .iter()
                .for_each(|byte| tables[set / 8 * 256 + usize::from(byte)] |= 1 << (set % 8));
        }
        SelfLoops { tables, of_state, classes }
    }

    pub fn classes_from(&self, byte: usize) -> &[ClassId] {
        &self.classes[byte]
    }

    /// The bytes with which a scan in `state` may go on.
    pub fn live_bytes(&self, dfa: &Dfa, state: StateId) -> ByteSet {
        let row = dfa.row(state);
        ByteSet::of(&mut |byte| self.classes[usize::from(byte)].iter().any(|it| row[it.0] != DEAD))
    }

    /// Whether `state` has a run that takes `byte`.
    pub fn takes(&self, state: StateId, byte: usize) -> bool {
        self.of(state).is_some_and(|run| run.passed.contains(byte as u8))
    }

    pub fn of(&self, state: StateId) -> Option<&SelfLoop> {
        self.of_state[state.index()].as_ref()
    }
}

impl VectorTest {
    /// `None` if it takes many compares.
    fn of(members: ByteSet, singly: usize) -> Option<Self> {
        let ranges = |set: ByteSet| {
            SymbolSet::new(set.iter().map(|byte| (byte.into(), byte.into()))).ranges().to_vec()
        };
        let [inside, outside] = [members, ByteSet::range(0, 0xFF).without(members)].map(ranges);
        let is_negated = outside.len() < inside.len();
        let ranges = if is_negated { outside } else { inside };
        (ranges.len() <= MAX_RUN_RANGES).then_some(VectorTest { is_negated, ranges, singly })
    }
}

/// How many bytes of a run of `state` to take one at a time, or `None` for all. A vector pays where
/// runs are of any length: white space, text and names. Codes in capitals are brief, and so are the
/// parts of a name like `a:b:c`.
fn bytes_before_vector(dfa: &Dfa, state: StateId, members: ByteSet) -> Option<usize> {
    if members.without(ByteSet::single(b'_')) == ByteSet::range(b'0', b'9') {
        return Some(BRIEF_DIGITS);
    }
    let leads_back = |&next: &StateId| next != state && dfa.row(next).contains(&state);
    let has_words = ByteSet::range(b'a', b'z').without(members).len() < MIN_NAME_LETTERS as u32;
    let may_be_long = members.contains(b' ')
        || (has_words
            && !dfa.edges(state).iter().any(|it| {
                leads_back(&it.0) && dfa.outputs[it.0.index()] != dfa.outputs[state.index()]
            }));
    // A space is most often alone.
    may_be_long.then_some((members.len() <= MAX_BYTES_OF_SPACES).into())
}

/// The symbols whose first byte is `byte`.
fn symbols_from(byte: u8, unit: Unit) -> SymbolSet {
    match (unit, byte) {
        (Unit::Byte, _) | (_, ..0x80) => SymbolSet::single(byte.into()),
        _ => SymbolSet::new(lead_range(byte)),
    }
}
