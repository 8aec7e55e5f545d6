//! The tables with which the runtime cuts names, numbers and punctuation in bulk. Its
//! `lexer/pretokenizer/mod.rs` has a worked example.
//!
//! | File | Works out |
//! |---|---|
//! | `byte_view` | The DFA a byte at a time |
//! | `run_kinds` | A guess at which bytes belong together, such as the letters and digits of a name |
//! | `proof` | That the runs which start with one byte all have one rule, but for a few keywords |
//! | `facts` | Those rules, the operators, and which bytes can follow each inside a token |
//! | `byte_pairs`, `rectangle_cover` | All that as eight bits for each pair of bytes |
//! | `codes` | A byte for each rule, and the table of keywords and operators |
//!
//! The tables may call any piece unknown or unsure, and the scanner then reads it. What they must
//! never do is end a piece where its token could go on, or give it a wrong rule.

mod byte_pairs;
mod byte_view;
mod codes;
mod facts;
mod proof;
mod rectangle_cover;
mod run_kinds;
#[cfg(test)]
mod tests;

use super::costs::MIN_NAME_LETTERS;
use super::keyword_table::KeywordTable;
use super::self_loops::SelfLoops;
use crate::lexer::Lexer;
use crate::lexer::grammar::Grammar;
use crate::tables::byte_set::ByteSet;
use crate::tables::dense::Cells;
use crate::tables::lookup::Lookup;
use byte_pairs::BytePairs;
use byte_view::ByteView;
use codes::{Codes, GAP};
use facts::Facts;
use run_kinds::RunKinds;

/// The fields are those of the runtime's `Pretokenizer`.
pub(crate) struct Pretokenizer {
    pub(crate) codes: Lookup,
    pub(crate) lefts: Lookup,
    pub(crate) rights: Lookup,
    pub(crate) runs: usize,
    pub(crate) joins: usize,
    pub(crate) needs_lookup: usize,
    pub(crate) keywords: KeywordTable,
    pub(crate) folds_case: bool,
    pub(crate) rules: Cells,
}

impl Pretokenizer {
    pub(crate) fn plan(grammar: &Grammar, lexer: &Lexer, loops: &SelfLoops) -> Option<Self> {
        let view = &ByteView::new(grammar, lexer, loops);
        let kinds = &RunKinds::choose(view);
        if letters(&kinds.rules) < MIN_NAME_LETTERS {
            return None;
        }
        let mut facts = Facts::of_runs(view, kinds, false);
        if letters(&facts.rules) < letters(&kinds.rules) {
            let folded = Facts::of_runs(view, kinds, true);
            if letters(&folded.rules) > letters(&facts.rules) {
                facts = folded;
            }
        }
        if letters(&facts.rules) < MIN_NAME_LETTERS {
            return None;
        }
        let symbols = ByteSet::of(&mut |byte| kinds.of(byte).is_none());
        let symbols = symbols.without(view.gaps).without(view.wide);
        facts.add_gaps(view);
        facts.add_operators(view, symbols);
        facts.add_keywords(view, kinds, &lexer.keywords);

        let pairs = BytePairs::new(view, kinds, &facts, symbols);
        let mut codes = Codes::new(grammar.rules.len());
        let mut code_of = |byte: u8| match view.gaps.contains(byte) {
            true => GAP,
            false => codes.of(facts.rules[usize::from(byte)]),
        };
        Some(Pretokenizer {
            codes: Lookup::from_fn(&mut code_of),
            lefts: Lookup::from_fn(&mut |byte| pairs.bits(&|each| each.lefts.contains(byte))),
            rights: Lookup::from_fn(&mut |byte| pairs.bits(&|each| each.rights.contains(byte))),
            runs: pairs.runs,
            joins: pairs.joins,
            needs_lookup: pairs.needs_lookup,
            keywords: codes.table(&facts.literals)?,
            folds_case: facts.folds_case,
            rules: codes.into_rules(),
        })
    }
}

/// The number of ASCII letters that have a rule.
fn letters(rules: &[Option<usize>; 256]) -> u32 {
    ByteSet::of(&mut |byte| byte.is_ascii_alphabetic() && rules[usize::from(byte)].is_some()).len()
}
