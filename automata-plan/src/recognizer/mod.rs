//! The compiler of `dfa!`: from a language to the kernels that recognise it.

#[cfg(any(test, feature = "explain"))]
mod explain;
#[cfg(feature = "load")]
pub mod loaded;
pub mod plan;
pub mod short_test;
#[cfg(feature = "explain")]
mod stack;

pub use plan::Backend;

use crate::automaton::dfa::Dfa;
use crate::automaton::minimize::{MinimalDfa, minimize};
use crate::automaton::nfa::Nfa;
use crate::automaton::subset::{Mode, determinize};
use crate::error::Error;
use crate::expression;
use crate::limits::{Budget, Limits};
use crate::syntax::expression::Step;
use crate::tree::Tree;
use plan::Plan;

/// What a recogniser is made from.
#[derive(Clone, Copy)]
pub enum Language<'a> {
    Patterns(&'a [Step<Tree>]),
    Nfa(&'a Nfa),
    /// With the patterns that it was made from, if any.
    Dfa(&'a Dfa, &'a [Step<Tree>]),
}

/// A language, compiled.
pub struct Recognizer {
    pub minimal: MinimalDfa,
    pub plan: Plan,
}

/// The driver. An error comes with the step of the patterns at which it arose, or else 0.
pub fn compile(
    language: Language<'_>,
    backend: Backend,
    limits: &Limits,
) -> Result<Recognizer, (usize, Error)> {
    let (budget, of_all) = (&mut Budget::new(limits), |error| (0, error));
    let minimal = match language {
        Language::Patterns(steps) => expression::compile(steps, budget)?,
        Language::Nfa(nfa) => {
            minimize(&determinize(nfa, Mode::Language, budget).map_err(of_all)?.dfa)
        }
        Language::Dfa(dfa, _) => minimize(dfa),
    };
    let patterns = match language {
        Language::Patterns(steps) | Language::Dfa(_, steps) => steps,
        Language::Nfa(_) => &[],
    };
    let plan = Plan::choose(&minimal, patterns, backend).map_err(of_all)?;
    Ok(Recognizer { minimal, plan })
}

impl Recognizer {
    pub fn accepts_nothing(&self) -> bool {
        self.minimal.outputs.iter().all(|&output| output == 0)
    }

    /// Each kernel and the reason for it, and then the stack that they take.
    #[cfg(feature = "explain")]
    pub fn explain(&self) -> Vec<String> {
        let mut reasons = self.plan.reasons();
        reasons.push(self.plan.stack_reason());
        reasons
    }
}
