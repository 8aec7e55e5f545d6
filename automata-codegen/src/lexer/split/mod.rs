//! The tables with which the runtime cuts names, numbers and punctuation in bulk.
//!
//! ```text
//! steps -> kinds (a guess) -> facts, runs (the proof) -> pairs, cover, literals (the tables)
//! ```
//!
//! The tables may call any piece unknown or unsure, and the scanner then reads it. What they must
//! never do is end a piece where its token could go on, or give it a wrong rule.

mod cover;
mod facts;
mod kinds;
mod literals;
mod pairs;
mod runs;
mod steps;
#[cfg(test)]
mod tests;

use super::Lexer;
use super::grammar::Grammar;
use super::runs::Runs;
use crate::tables::byte_set::ByteSet;
use crate::tables::dense::Cells;
use crate::tables::lookup::Lookup;
use facts::Facts;
use kinds::Kinds;
use literals::{Codes, GAP, Literals, MAX_KEYS};
use pairs::Pairs;
use steps::Steps;

/// With fewer letters that start a name, the input is data such as JSON. Its tokens are long and
/// come in a regular order, which suits the scanner better.
const MIN_LETTERS: u32 = 16;

/// The fields are those of the runtime's `Splitter`.
pub(super) struct Splitter {
    pub(super) codes: Lookup,
    pub(super) lefts: Lookup,
    pub(super) rights: Lookup,
    pub(super) runs: usize,
    pub(super) joins: usize,
    pub(super) spelled: usize,
    pub(super) literals: Literals,
    pub(super) folds_case: bool,
    pub(super) rules: Cells,
}

impl Splitter {
    pub(super) fn plan(grammar: &Grammar, lexer: &Lexer, runs: &Runs) -> Option<Self> {
        let steps = &Steps::new(grammar, lexer, runs);
        let kinds = &Kinds::choose(steps);
        if letters(&kinds.rules) < MIN_LETTERS {
            return None;
        }
        let mut facts = Facts::of_runs(steps, kinds, false);
        if letters(&facts.rules) < letters(&kinds.rules) {
            let folded = Facts::of_runs(steps, kinds, true);
            if letters(&folded.rules) > letters(&facts.rules) {
                facts = folded;
            }
        }
        if letters(&facts.rules) < MIN_LETTERS {
            return None;
        }
        let symbols = ByteSet::of(&mut |byte| kinds.of(byte).is_none());
        let symbols = symbols.without(steps.gaps).without(steps.wide);
        facts.add_gaps(steps);
        facts.add_operators(steps, symbols);
        facts.add_keywords(steps, kinds, &lexer.keywords);
        if facts.literals.len() > MAX_KEYS {
            return None;
        }

        let pairs = Pairs::new(steps, kinds, &facts, symbols);
        let mut codes = Codes::new(grammar.rules.len());
        let mut code_of = |byte: u8| match steps.gaps.contains(byte) {
            true => GAP,
            false => codes.of(facts.rules[usize::from(byte)]),
        };
        Some(Splitter {
            codes: Lookup::from_fn(&mut code_of),
            lefts: Lookup::from_fn(&mut |byte| pairs.bits(&|each| each.lefts.contains(byte))),
            rights: Lookup::from_fn(&mut |byte| pairs.bits(&|each| each.rights.contains(byte))),
            runs: pairs.runs,
            joins: pairs.joins,
            spelled: pairs.spelled,
            literals: Literals::new(&facts.literals, &mut codes)?,
            folds_case: facts.folds_case,
            rules: codes.into_rules(),
        })
    }
}

/// The number of ASCII letters that have a rule.
fn letters(rules: &[Option<usize>; 256]) -> u32 {
    ByteSet::of(&mut |byte| byte.is_ascii_alphabetic() && rules[usize::from(byte)].is_some()).len()
}
