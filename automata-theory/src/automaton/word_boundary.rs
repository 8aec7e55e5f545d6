//! Unicode word boundaries in an NFA over bytes, such as that of `(?-u:.)*\b`.
//!
//! Over characters, the symbols next to a position decide `\b`. Over bytes, a whole character on
//! each side does. So the NFA is run beside a UTF-8 decoder, which knows the side behind. For the
//! side ahead, a path that passes an assertion takes on a *promise*: the set of sides that would
//! make it true. The path dies if the decoder goes on to find another.

use regex_syntax::hir::LookSet;

use super::StateId;
use super::alphabet::{Alphabet, INVALID};
use super::look::{self, Side};
use super::nfa::{Label, Nfa};
use super::symbols::{SymbolSet, Unit};
use super::utf8::{Entry, Trie};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};

/// A set of sides, a bit for each.
type Promise = u8;
const ANY: Promise = u8::MAX;

fn allows(promise: Promise, side: Side) -> bool {
    promise >> side as u8 & 1 == 1
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Decoding {
    behind: Side,
    /// What a Unicode assertion sees behind. As in the regex crate, that is the last character to
    /// start within four bytes, even past stray continuation bytes; `room` is how many more may come.
    character: Side,
    room: u8,
    /// The decoder's node, and what was promised of the character that it is inside.
    node: usize,
    current: Promise,
    /// What was promised of the character that starts here.
    ahead: Promise,
}

struct Decoder {
    trie: Trie,
    sides: Vec<Side>,
}

impl Decoder {
    /// Where the decoding stands after `byte`. `None` if `byte` breaks a promise.
    fn step(&self, from: Decoding, byte: u8) -> Option<Decoding> {
        let root = self.trie.root();
        let (entry, promise) = match self.trie.get(from.node, byte) {
            entry if from.node == root => (entry, from.ahead),
            // The character is cut short, and `byte` starts the next.
            Entry::Class(INVALID) if allows(from.current, Side::Invalid) => {
                (self.trie.get(root, byte), from.ahead)
            }
            entry if allows(from.ahead, Side::Invalid) => (entry, from.current),
            _ => return None,
        };
        let (behind, node, current) = match entry {
            Entry::Node(node) => (Side::Invalid, node, promise),
            Entry::Class(class) if allows(promise, self.sides[class.0]) => {
                (self.sides[class.0], root, ANY)
            }
            Entry::Class(_) => return None,
        };
        let is_continuation = byte & 0xC0 == 0x80;
        let is_stray = is_continuation && from.node == root;
        let character = if is_stray && from.room > 0 { from.character } else { behind };
        let room = if is_continuation { from.room.saturating_sub(1) } else { 3 };
        Some(Decoding { behind, character, room, node, current, ahead: ANY })
    }
}

/// An NFA without assertions for the same whole inputs, if `nfa` is one that needs this.
pub fn resolve(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Nfa>> {
    let looks = nfa.looks();
    if nfa.unit == Unit::Char || !looks.contains_word_unicode() {
        return Ok(None);
    }
    let alphabet =
        Alphabet::partition(Unit::Char, &look::distinguished_sets(looks, Unit::Char), budget)?;
    let sides = alphabet.classes().map(|class| Side::of_class(&alphabet, class, looks));
    let decoder = Decoder { trie: Trie::new(&alphabet), sides: sides.collect_vec() };

    let mut result = Nfa::empty(Unit::Byte);
    let mut pairs = Interner::default();
    let start = Decoding {
        behind: Side::Edge,
        character: Side::Edge,
        room: 0,
        node: decoder.trie.root(),
        current: ANY,
        ahead: ANY,
    };
    pairs.intern(&(nfa.start, start));
    while let Some(&(state, decoding)) = pairs.values().get(result.states.len()) {
        budget.limits.check(Limit::NfaStates, pairs.len())?;
        let (from, state) = (result.push_state(), &nfa.states[state.index()]);
        if allows(decoding.ahead, Side::Edge) && allows(decoding.current, Side::Invalid) {
            result.states[from.index()].accepts = state.accepts;
        }
        for edge in &state.edges {
            budget.spend(32)?;
            let mut target =
                |decoding: Decoding| StateId::new(pairs.intern(&(edge.target, decoding)));
            match edge.label {
                Label::Epsilon | Label::Capture(_) | Label::Around(_) => {
                    result.push_edge(from, edge.label, target(decoding))
                }
                Label::Look(look) => {
                    let is_unicode = LookSet::singleton(look).contains_word_unicode();
                    let behind = if is_unicode { decoding.character } else { decoding.behind };
                    let true_of =
                        Side::ALL.into_iter().filter(|&side| look::holds(look, behind, side));
                    let ahead = decoding.ahead & true_of.fold(0, |set, side| set | 1 << side as u8);
                    if ahead != 0 {
                        result.push_edge(
                            from,
                            Label::Epsilon,
                            target(Decoding { ahead, ..decoding }),
                        );
                    }
                }
                Label::Symbols(set) => {
                    for &(first, last) in nfa.sets()[set.0 as usize].ranges() {
                        let steps = (first..=last)
                            .map(|byte| (byte, decoder.step(decoding, byte as u8)))
                            .collect_vec();
                        budget.spend(8 * steps.len())?;
                        for branch in steps.chunk_by(|a, b| a.1 == b.1) {
                            let Some(next) = branch[0].1 else { continue };
                            budget.spend(48)?;
                            let label = result.label(&SymbolSet::new([(
                                branch[0].0,
                                branch[branch.len() - 1].0,
                            )]));
                            result.push_edge(from, label, target(next));
                        }
                    }
                }
            }
        }
    }
    Ok(Some(result))
}
