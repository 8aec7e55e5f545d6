//! A compiled lexer as plain data: its automaton, and the accelerators that stand before it.

mod automaton;
pub(crate) mod costs;
pub(crate) mod dispatch;
pub(crate) mod keyword_table;
pub(crate) mod pretokenizer;
pub(crate) mod scanner;
mod self_loops;

use super::Lexer;
use super::grammar::Grammar;
use super::keywords;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use costs::MAX_INLINED_STATES;
use keyword_table::KeywordTable;
use pretokenizer::Pretokenizer;
use scanner::Scanner;
use self_loops::SelfLoops;

/// The runtime's number for the rule with this index. It keeps 0 for an error.
pub(crate) fn rule_number(rule: usize) -> u32 {
    rule as u32 + 1
}

pub(crate) struct Plan {
    /// What the runtime's `Automaton::read` takes.
    pub(super) automaton: Vec<u8>,
    states: usize,
    /// For each mode, the text and the number of each rule that the automaton leaves out.
    pub(super) keywords: Vec<Vec<(Vec<u8>, u32)>>,
    /// The size of the memo of failures, in words of 64 states.
    pub(super) memo_words: usize,
    // The rest are accelerators.
    pub(super) keyword_tables: Vec<Option<KeywordTable>>,
    pub(super) self_loops: SelfLoops,
    /// For each mode.
    pub(super) scanners: Vec<Scanner>,
    pub(super) pretokenizer: Option<Pretokenizer>,
}

impl Plan {
    pub(crate) fn choose(grammar: &Grammar, lexer: &Lexer) -> Result<Self> {
        let winners = &lexer.winners;
        let self_loops = SelfLoops::plan(grammar, &winners.dfa);
        let (mut scanners, mut keywords) = (Vec::new(), Vec::new());
        for mode in 0..grammar.modes.len() {
            let mut is_host = vec![false; grammar.rules.len()];
            for keyword in lexer.keywords.iter().filter(|each| grammar.is_active(each.rule, mode)) {
                keyword.hosts.iter().for_each(|&host| is_host[host] = true);
            }
            scanners.push(Scanner::plan(grammar, winners, &self_loops, mode, &is_host));
            let entries = keywords::of_mode(grammar, &lexer.keywords, mode).into_iter();
            keywords
                .push(entries.map(|(text, rule)| (text.to_vec(), rule_number(rule))).collect_vec());
        }
        let (states, needs_memo) =
            (winners.dfa.len(), automaton::can_read_far_ahead(grammar, winners));
        Ok(Plan {
            automaton: automaton::to_bytes(grammar, winners)?,
            states,
            keywords,
            memo_words: if needs_memo { states.div_ceil(64) } else { 0 },
            keyword_tables: lexer.keyword_tables.clone(),
            pretokenizer: Pretokenizer::plan(grammar, lexer, &self_loops),
            self_loops,
            scanners,
        })
    }

    /// Whether all that a token takes is a short scanner. With a pretokenizer, the scanner is out of line.
    pub(crate) fn is_short(&self) -> bool {
        self.pretokenizer.is_none() && self.states <= MAX_INLINED_STATES
    }
}
