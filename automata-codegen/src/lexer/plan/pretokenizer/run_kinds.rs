//! The kinds of run that a pretokenizer knows, such as names and numbers. Only speed depends on the
//! choice: the pieces that it makes are checked against the automaton afterwards.

use super::byte_view::ByteView;
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::lists::sort_by_number;
use crate::tables::byte_set::ByteSet;

/// Each kind takes one of the eight bits of a pair.
const MAX_RUN_KINDS: usize = 3;

pub(crate) struct RunKind {
    /// The bytes that are of this kind, and of no other.
    pub(crate) own: ByteSet,
    /// The bytes that stay in one piece with them. These are never of a wider kind, so that a
    /// piece that starts with a digit has only digits.
    pub(crate) joined: ByteSet,
}

pub(crate) struct RunKinds {
    /// The widest last.
    pub(crate) kinds: Vec<RunKind>,
    /// For each byte, the rule of the run that it most often starts.
    pub(crate) rules: [Option<usize>; 256],
}

impl RunKinds {
    pub(crate) fn choose(view: &ByteView<'_>) -> Self {
        let (mut kinds, mut rules) = (Vec::<RunKind>::new(), [None; 256]);
        let mut loops = vec![None; view.winners.dfa.len()];
        for byte in view.plain.without(view.gaps).iter() {
            let first = view.first(byte);
            let likely_loop = *loops[first.index()].get_or_insert_with(|| likely_loop(view, first));
            let Some((rule, joined)) = likely_loop else { continue };
            // `-` may start a number, but it is a token of its own far more often.
            if joined.contains(byte) || view.rule(first).is_none_or(|own| own == rule) {
                rules[usize::from(byte)] = Some(rule);
                match kinds.iter_mut().find(|kind| kind.joined == joined) {
                    Some(kind) => kind.own.insert(byte),
                    None => kinds.push(RunKind { own: ByteSet::single(byte), joined }),
                }
            }
        }
        // This leaves out comments, which few of their bytes can start.
        let narrow = |set: ByteSet| set.without(view.wide).len() as usize;
        kinds.retain(|kind| 4 * narrow(kind.own) >= narrow(kind.joined).max(1));
        sort_by_number(&mut kinds, |kind| narrow(kind.own));
        kinds.drain(..kinds.len().saturating_sub(MAX_RUN_KINDS));
        sort_by_number(&mut kinds, |kind| narrow(kind.joined));

        let mut taken = ByteSet::default();
        for kind in &kinds {
            taken = taken.union(kind.own);
        }
        for index in 0..kinds.len() {
            // The later bytes of a character do not tell its kind, so one kind has them all.
            let foreign = if index + 1 < kinds.len() { view.wide } else { ByteSet::default() };
            let members = kinds[index].joined.without(foreign);
            let own = kinds[index].own.union(members.without(taken)).without(foreign);
            let mut joined = members.intersection(own);
            for narrower in &kinds[..index] {
                if narrower.joined.without(members).is_empty() {
                    joined = joined.union(members.intersection(narrower.own));
                }
            }
            (kinds[index], taken) = (RunKind { own, joined }, taken.union(own));
        }
        RunKinds { kinds, rules }
    }

    /// The number of the kind of `byte`.
    pub(crate) fn of(&self, byte: u8) -> Option<usize> {
        self.kinds.iter().position(|kind| kind.own.contains(byte))
    }
}

/// The rule and the bytes of the loop that most tokens come to, soon after `state`.
fn likely_loop(view: &ByteView<'_>, mut state: StateId) -> Option<(usize, ByteSet)> {
    // A key of a literal has no room for a zero byte.
    let bytes = view.plain.without(view.gaps).without(ByteSet::single(0));
    for _ in 0..3 {
        let looping =
            ByteSet::of(&mut |byte| bytes.contains(byte) && view.step(state, byte) == state);
        if let Some(rule) = view.rule(state).filter(|_| !looping.is_empty()) {
            return Some((rule, looping));
        }
        // A majority vote, which finds the commonest target whenever it has over half of the bytes.
        let (mut leader, mut lead) = (DEAD, 0);
        for byte in bytes.iter() {
            match view.step(state, byte) {
                DEAD => {}
                target if lead == 0 || target == leader => (leader, lead) = (target, lead + 1),
                _ => lead -= 1,
            }
        }
        state = leader;
    }
    None
}
