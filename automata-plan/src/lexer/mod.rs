//! The compiler of `#[derive(Lex)]`: from many rules to one minimal DFA, and from that to tables.
//!
//! [`compile`] gives the automaton and what is wrong with the rules. If nothing is, `plan` lays out
//! its tables and accelerators.

#[cfg(any(test, feature = "explain"))]
pub mod explain;
pub mod faults;
pub mod grammar;
mod keywords;
mod language;
mod matches;
mod pasts;
pub mod plan;
pub mod spellings;
pub mod winners;

use crate::automaton::minimize::minimize;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use faults::Fault;
use grammar::Grammar;
use keywords::Keyword;
use matches::Matches;
use winners::Winners;

/// Whether literal rules that another rule also matches are kept out of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keywords {
    InDfa,
    Hashed,
}

/// A compiled set of rules.
pub struct Lexer {
    /// Minimal.
    pub winners: Winners,
    keywords: Vec<Keyword>,
    /// What is wrong with the rules. The automaton is still sound: a tie goes to the first rule.
    pub faults: Vec<Fault>,
}

/// The driver. It fails only at a limit, with the rule that is past it alone, if there is one.
pub fn compile(
    grammar: &Grammar,
    keywords: Keywords,
    limits: &Limits,
) -> Result<Lexer, (Option<usize>, Error)> {
    let passes = |budget: &mut Budget| -> Result<Lexer> {
        let (literals, others) = keywords::candidates(grammar, keywords);
        let hosts = Matches::of(grammar, &others, budget)?;
        let (keywords, rest) = keywords::select(grammar, &hosts, &literals);
        let matches = hosts.with(grammar, &rest, budget)?;
        let faults = faults::find(grammar, &matches, &keywords, budget)?;
        let mut winners = Winners::of(grammar, matches);
        winners.dfa = minimize(&winners.dfa).into_dfa();
        Ok(Lexer { winners, keywords, faults })
    };
    passes(&mut Budget::new(limits)).map_err(|error| blame(grammar, limits, error))
}

/// The first rule that passes a limit alone, with its error, or else `error`.
fn blame(grammar: &Grammar, limits: &Limits, error: Error) -> (Option<usize>, Error) {
    let budget = &mut Budget::new(limits);
    let mut alone = |part: usize| Some((part, Matches::of(grammar, &[part], budget).err()?));
    match (0..grammar.parts()).find_map(&mut alone) {
        Some((part, error)) => (Some(grammar.rule_of(part)), error),
        None => (None, error),
    }
}
