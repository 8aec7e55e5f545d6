//! The compiler of `#[derive(Lex)]`: from many rules to one minimal DFA, and from that to code.

pub(crate) mod emit;
pub(crate) mod faults;
pub(crate) mod grammar;
mod keywords;
mod language;
mod matches;
pub(crate) mod plan;
pub(crate) mod winners;

use crate::automaton::minimize::minimize;
use crate::error::Error;
use crate::limits::{Budget, Limits};
use faults::Fault;
use grammar::Grammar;
use keywords::Keyword;
use matches::Matches;
use plan::keyword_table::KeywordTable;
use winners::Winners;

/// Whether literal rules that another rule also matches are kept out of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keywords {
    InDfa,
    Hashed,
}

/// A compiled set of rules.
pub(crate) struct Lexer {
    /// Minimal.
    pub(crate) winners: Winners,
    keywords: Vec<Keyword>,
    /// For each mode.
    keyword_tables: Vec<Option<KeywordTable>>,
    /// What is wrong with the rules. The automaton is still sound: a tie goes to the first rule.
    pub(crate) faults: Vec<Fault>,
}

/// Fails only at a limit, with the rule that is past it alone, if there is one.
pub(crate) fn compile(
    grammar: &Grammar,
    keywords: Keywords,
    limits: &Limits,
) -> Result<Lexer, (Option<usize>, Error)> {
    let budget = &mut Budget::new(limits);
    let mut build = || {
        let (literals, others): (Vec<usize>, Vec<usize>) =
            (0..grammar.parts()).partition(|&part| {
                keywords == Keywords::Hashed && keywords::text_of(grammar, part).is_some()
            });
        let hosts = Matches::of(grammar, &others, budget)?;
        let (keywords, rest) = keywords::select(grammar, &hosts, &literals);
        let (keywords, keyword_tables, rest) = match keywords::tables(grammar, &keywords) {
            Some(tables) => (keywords, tables, rest),
            // With no perfect hash, the keywords stay in the DFA.
            None => (Vec::new(), vec![None; grammar.modes.len()], literals),
        };
        let matches = hosts.with(grammar, &rest, budget)?;
        let faults = faults::find(grammar, &matches, &keywords, budget)?;
        let mut winners = Winners::of(grammar, matches);
        winners.dfa = minimize(&winners.dfa).into_dfa();
        Ok(Lexer { winners, keywords, keyword_tables, faults })
    };
    build().map_err(|error| {
        let budget = &mut Budget::new(limits);
        let mut alone = |part: usize| Some((part, Matches::of(grammar, &[part], budget).err()?));
        match (0..grammar.parts()).find_map(&mut alone) {
            Some((part, error)) => (Some(grammar.rule_of(part)), error),
            None => (None, error),
        }
    })
}
