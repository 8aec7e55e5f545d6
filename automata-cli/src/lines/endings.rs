//! A DFA over bytes with line endings built in, so that one run goes across many lines.
//!
//! LF leads to [`MATCHED`] or to [`START`], which have the same row. CR leads to a copy of its usual
//! target that, on LF, gives the verdict from before the CR.

use automata_theory::automaton::StateId;
use automata_theory::automaton::alphabet::Alphabet;
use automata_theory::automaton::dfa::{DEAD, Dfa, REJECT};
use automata_theory::collections::interner::Interner;

/// The state after an accepted line.
pub(super) const MATCHED: usize = 1;
/// The state before any input, and after a rejected line.
pub(super) const START: usize = 2;
/// The state in a line that cannot be accepted any more.
pub(super) const REJECTING: usize = 3;

/// `dfa`, which must read bytes, made to start afresh at the end of each line.
pub(super) fn with_endings(dfa: &Dfa) -> Dfa {
    let key = |byte: usize| match byte as u8 {
        b'\n' | b'\r' => byte,
        _ => 256 + dfa.alphabet.class_of(byte as u32).0,
    };
    let mut lines = Dfa::empty(Alphabet::of_bytes(&std::array::from_fn(key)));
    let bytes = lines.alphabet.classes().skip(1).map(|class| lines.alphabet.representative(class));
    let columns = Vec::from_iter(bytes.map(|byte| (byte as u8, dfa.alphabet.class_of(byte))));
    // A state of `dfa`, and whether a line that ends now is accepted. They are numbered from `REJECTING`.
    let usual = |state: StateId| (state, dfa.has_output(state));
    let mut inside = Interner::default();
    inside.intern(&usual(DEAD));
    loop {
        let known =
            lines.len().checked_sub(REJECTING).map(|index| inside.values().get(index).copied());
        let Some((state, is_accepted)) = known.unwrap_or(Some(usual(dfa.starts[0]))) else {
            return lines;
        };
        lines.next.push(DEAD);
        for &(byte, class) in &columns {
            let target = dfa.target(state, class);
            lines.next.push(StateId::new(match byte {
                b'\n' if is_accepted => MATCHED,
                b'\n' => START,
                b'\r' => REJECTING + inside.intern(&(target, usual(state).1)),
                _ if target == DEAD => REJECTING,
                _ => REJECTING + inside.intern(&usual(target)),
            }));
        }
        lines.outputs.push(REJECT);
    }
}
