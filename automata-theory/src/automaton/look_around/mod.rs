//! Look-around, as automata.
//!
//! Each one becomes an [`Assertion`]: two DFAs, for the text before a position and the text after it.
//! A recogniser and a lexer then take the `product` of their NFA with those. A search keeps its NFA: it
//! decides an assertion by its `neighbours` if it can, and otherwise runs the two DFAs.

pub mod assertion;
pub mod history;
pub mod neighbours;
pub mod product;

use super::nfa::Nfa;
use crate::error::Result;
use crate::limits::Budget;
use assertion::Assertion;
use neighbours::Neighbours;
use product::Product;

/// An NFA without look-around for the same whole inputs, if `nfa` has any.
pub fn resolve(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Nfa>> {
    if nfa.look_arounds.is_empty() {
        return Ok(None);
    }
    let alphabet = nfa.alphabet(budget)?;
    let assertions = Assertion::all(nfa, &alphabet, budget)?;
    let product = Product::new(nfa, &alphabet, &assertions, &[&[]], budget)?;
    Ok(Some(product.of_whole_inputs(&assertions)))
}

/// Fills in the `assertions` and the `neighbours` of `nfa`, for a search of text or of bytes.
pub fn prepare(nfa: &mut Nfa, is_text: bool, budget: &mut Budget) -> Result<()> {
    if nfa.look_arounds.is_empty() {
        return Ok(());
    }
    let alphabet = nfa.alphabet(budget)?;
    nfa.assertions = Assertion::all(nfa, &alphabet, budget)?;
    // In a haystack of bytes, a Unicode `\b` looks past invalid UTF-8. That needs the usual sides, so they
    // are not sorted anew.
    if is_text || !nfa.looks().contains_word_unicode() {
        nfa.neighbours = Some(Neighbours::of(nfa, &alphabet, budget)?);
    }
    Ok(())
}
