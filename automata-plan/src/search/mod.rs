//! The compiler of `regex!`: from a pattern to the engines that search for it.
//!
//! Most files of `plan` prepare one engine or prefilter, which the file of the same name in the
//! runtime's `search` folder runs. `plan/choose.rs` picks among them.

#[cfg(feature = "explain")]
mod engines;
#[cfg(feature = "explain")]
mod explain;
mod nfa;
mod options;
mod plan;
pub mod set;
#[cfg(feature = "explain")]
mod stack;

#[cfg(feature = "explain")]
pub use engines::Engine;
pub use options::{Optimize, Options};
pub use plan::{Plan, Strings};

use crate::error::Result;
use crate::limits::Budget;
use crate::syntax::regex::Flags;
use crate::tree::Tree;
use plan::structure::{Facts, list_states};

/// How a search reads a pattern, if its haystacks are `str` or not.
pub fn flags(is_text: bool) -> Flags {
    Flags { only_utf8: is_text, captures: true, ..Flags::default() }
}

/// The driver. Only the pattern and its NFA must fit the limits. A DFA that does not is done without.
pub fn compile(pattern: String, is_text: bool, tree: &Tree, options: &Options) -> Result<Plan> {
    let facts = Facts { list_states: list_states(tree), ..Facts::of(pattern, is_text, tree) };
    let mut budget = Budget::new(&options.required_limits());
    let nfa = nfa::construct(tree, &[], is_text, &mut budget)?;
    // An NFA over bytes is several times larger, so it is a gain only if it never has to run.
    let mut trial = budget.clone();
    if let Some(nfa) = nfa::over_bytes(tree, &[], &nfa, &mut trial)
        && let Ok(plan) = Plan::new(facts.clone(), tree, &nfa, options, trial)
        && !plan.strategy.runs_nfa
    {
        return Ok(plan);
    }
    Plan::new(facts, tree, &nfa, options, budget)
}

/// `Extract` and a token's named fields hand over a tree with no text.
#[test]
fn a_list_of_words_has_its_dfa_without_its_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| Tree::literal(&Vec::from_iter((0..9).map(|_| rng.u8(b'a'..=b'z'))));
    let list = Tree::alternation((0..4000).map(word).collect());
    let plan = compile(String::new(), true, &list, &Options::default()).unwrap();
    assert!(matches!(plan.strategy.finder, plan::strategy::Finder::Comb(_)));
}
