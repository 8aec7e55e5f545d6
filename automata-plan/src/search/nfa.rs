//! The NFA of a search, and whether it reads characters or bytes.

use crate::automaton::look_around;
use crate::automaton::nfa::Nfa;
use crate::automaton::set_algebra::is_ascii;
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::error::Result;
use crate::limits::Budget;
use crate::tree::Tree;

/// The NFA over characters, which keeps Unicode classes small, unless bytes are needed or as good.
/// In a set, `tree` is the alternation of the `rules`.
pub fn construct(tree: &Tree, rules: &[&Tree], is_text: bool, budget: &mut Budget) -> Result<Nfa> {
    // An empty match may lie inside a character in a haystack of bytes, but not in a `str`.
    let may_be_empty = tree.min_len() <= Some(0);
    let unit = if may_be_empty && !is_text { Unit::Byte } else { thompson::unit_of(tree) };
    let mut nfa = over(unit, tree, rules, budget)?;
    if nfa.with_inner().iter().all(|it| it.sets().iter().all(is_ascii)) && may_read_bytes(tree) {
        nfa.unit = Unit::Byte;
    }
    look_around::prepare(&mut nfa, is_text, budget)?;
    Ok(nfa)
}

/// Whether bytes give the same matches as characters, and to a DFA all that its assertions need.
fn may_read_bytes(tree: &Tree) -> bool {
    tree.min_len() > Some(0) && !tree.looks().contains_word_unicode()
}

/// An NFA over bytes to replace `nfa`, if a column for each character would be more columns than one for each
/// byte, as in a list of Chinese words.
pub fn over_bytes(tree: &Tree, rules: &[&Tree], nfa: &Nfa, budget: &mut Budget) -> Option<Nfa> {
    let is_list = nfa.unit == Unit::Char
        && nfa.sets().len() > 256
        && nfa.sets().iter().all(|set| set.ranges().len() <= 4)
        && tree.max_len().is_some()
        && nfa.look_arounds.is_empty()
        && may_read_bytes(tree);
    is_list.then(|| over(Unit::Byte, tree, rules, budget).ok())?
}

fn over(unit: Unit, tree: &Tree, rules: &[&Tree], budget: &mut Budget) -> Result<Nfa> {
    match rules {
        [] => thompson::construct(tree, unit, Groups::Capture, budget),
        _ => thompson::construct_rules(rules, unit, Groups::Capture, budget),
    }
}
