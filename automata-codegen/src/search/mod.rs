//! The compiler of `regex!`: from a pattern to the engines that search for it.
//!
//! Most files of `plan` prepare one engine or prefilter, which the file of the same name in the
//! runtime's `search` folder runs.

pub(crate) mod emit;
#[cfg(feature = "explain")]
mod explain;
mod nfa;
mod plan;
#[cfg(feature = "explain")]
mod stack;

use regex_syntax::hir::Hir;

pub use plan::Plan;

use crate::automaton::symbols::Unit;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::syntax::Pattern;
use crate::syntax::regex::Flags;

const LOOK_AROUND_HELP: &str = "match the context too, and put the part that you want in a group";

/// How a search reads `pattern`.
pub(crate) fn flags(pattern: &Pattern) -> Flags {
    let only_utf8 = pattern.unit() == Unit::Char;
    Flags { only_utf8, look_around_help: Some(LOOK_AROUND_HELP), ..Flags::default() }
}

/// The driver. Only the pattern and its NFA must fit `limits`. A DFA that does not is done without.
pub fn compile(pattern: &Pattern, hir: &Hir, limits: &Limits) -> Result<Plan> {
    let (is_text, mut budget) = (pattern.unit() == Unit::Char, Budget::new(limits));
    let nfa = nfa::construct(hir, is_text, &mut budget)?;
    // An NFA over bytes is several times larger, so it is a gain only if it never has to run.
    let mut trial = budget.clone();
    if let Some(nfa) = nfa::over_bytes(hir, &nfa, &mut trial)
        && let Ok(plan) = Plan::choose(pattern, hir, &nfa, trial)
        && plan.strategy.pike_vm.is_none()
    {
        return Ok(plan);
    }
    Plan::choose(pattern, hir, &nfa, budget)
}
