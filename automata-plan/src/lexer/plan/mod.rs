//! A compiled lexer as plain data: its automaton, and the accelerators that stand before it.

mod automaton;
pub mod costs;
pub mod dispatch;
pub mod keyword_table;
pub mod mode_dfa;
pub mod pretokenizer;
mod reduction;
pub mod scanner;
pub mod self_loops;
#[cfg(test)]
mod tests;

use super::grammar::{Grammar, rule_number};
use super::keywords::Keyword;
use super::winners::Winners;
use super::{Keywords, Lexer, keywords, spellings};
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::switch::{Accelerator, is_on};
use crate::tables::dense::Classes;
use costs::MAX_INLINED_STATES;
use keyword_table::{Entries, KeywordTable};
use mode_dfa::ModeDfa;
use pretokenizer::Pretokenizer;
use reduction::Reduction;
use scanner::Scanner;
use self_loops::SelfLoops;

pub struct Plan {
    pub automaton: automaton::Automaton,
    /// For each mode, the text and the number of each rule that the automaton leaves out.
    pub keywords: Vec<Vec<(Vec<u8>, u32)>>,
    pub accelerators: Accelerators,
}

pub struct Accelerators {
    /// The number of states of the DFA that the accelerators are made from.
    states: usize,
    /// That DFA's classes, if they are not the automaton's.
    pub classes: Option<Classes>,
    /// The runtime's `ScannerTables::sets`.
    pub sets: Vec<u8>,
    /// The runtime's `ScannerTables::gives_trivia`.
    pub gives_trivia: bool,
    /// The rules that are hashed, each with the length of its shortest spelling.
    pub keywords: Vec<(Keyword, usize)>,
    /// For each mode.
    pub keyword_tables: Vec<Option<KeywordTable>>,
    /// For each mode.
    pub scanners: Vec<Scanner>,
    pub pretokenizer: Option<Pretokenizer>,
}

impl Plan {
    pub fn choose(grammar: &Grammar, lexer: &Lexer, limits: &Limits) -> Result<Self> {
        // Past a limit, the accelerators do with the automaton's DFA.
        let reduction = Reduction::plan(grammar, &lexer.keywords, &mut Budget::new(limits));
        let reduction = reduction.ok().flatten().filter(|_| is_on(Accelerator::Reduction));
        if is_on(Accelerator::Keywords)
            && let Some(plan) = Self::with(grammar, lexer, reduction.as_ref(), Keywords::Hashed)?
        {
            return Ok(plan);
        }
        // With no perfect hash, every keyword stays in the DFA.
        let lexer = super::compile(grammar, Keywords::InDfa, limits).map_err(|error| error.1)?;
        Ok(Self::with(grammar, &lexer, None, Keywords::InDfa)?.expect("nothing is hashed"))
    }

    /// `None` if some mode has no perfect hash.
    fn with(
        grammar: &Grammar,
        lexer: &Lexer,
        reduction: Option<&Reduction>,
        hashing: Keywords,
    ) -> Result<Option<Self>> {
        let of_mode = |mode: usize| {
            let entries = keywords::of_mode(grammar, &lexer.keywords, mode).into_iter();
            entries.map(|(text, rule)| (text.to_vec(), rule_number(rule))).collect_vec()
        };
        let keywords = (0..grammar.modes.len()).map(of_mode).collect_vec();
        let Some(mut accelerators) = Accelerators::plan(grammar, lexer, reduction, hashing) else {
            return Ok(None);
        };
        if let Some(reduction) = reduction {
            accelerators.classes = Some(Classes::new(&reduction.winners.dfa.alphabet)?);
        }
        let automaton = automaton::plan(grammar, &lexer.winners)?;
        Ok(Some(Plan { automaton, keywords, accelerators }))
    }

    /// Whether what finds a token is short enough to inline. With a pretokenizer, the scanner is out of line.
    pub fn is_short(&self) -> bool {
        self.accelerators.pretokenizer.is_some() || self.accelerators.states <= MAX_INLINED_STATES
    }
}

impl Accelerators {
    fn plan(
        grammar: &Grammar,
        lexer: &Lexer,
        reduction: Option<&Reduction>,
        hashing: Keywords,
    ) -> Option<Self> {
        let winners = reduction.map_or(&lexer.winners, |reduction| &reduction.winners);
        let length = |rule: usize| keywords::text_of(grammar, rule).unwrap_or_default().len();
        let mut hashed =
            lexer.keywords.iter().map(|it| (it.clone(), length(it.rule))).collect_vec();
        for (keyword, spellings) in reduction.iter().flat_map(|reduction| &reduction.keywords) {
            hashed.push((keyword.clone(), spellings.iter().map(Vec::len).min().unwrap_or(0)));
        }
        let loops = &SelfLoops::plan(grammar, &winners.dfa);
        let (mut scanners, mut keyword_tables, mut pretokenizer) = (Vec::new(), Vec::new(), None);
        for mode in 0..grammar.modes.len() {
            let mut is_host = vec![false; grammar.rules.len()];
            for (keyword, _) in hashed.iter().filter(|each| grammar.is_active(each.0.rule, mode)) {
                keyword.hosts.iter().for_each(|&host| is_host[host] = true);
            }
            let dfa = ModeDfa { grammar, winners, loops, mode, is_host };
            scanners.push(Scanner::plan(&dfa));

            let folds_case = reduction.is_some_and(|reduction| reduction.folds_case(grammar, mode));
            let mut entries = Entries::new(folds_case);
            for (text, rule) in keywords::of_mode(grammar, &lexer.keywords, mode) {
                entries.add(&spellings::exact(text), rule_number(rule) as u16);
            }
            reduction.inspect(|reduction| reduction.enter(grammar, mode, &mut entries));
            if mode == 0 && hashing == Keywords::Hashed && is_on(Accelerator::Pretokenizer) {
                pretokenizer = Pretokenizer::plan(&dfa, &mut entries);
            }
            keyword_tables.push(if entries.is_empty() { None } else { Some(entries.table()?) });
        }
        Some(Accelerators {
            states: winners.dfa.len(),
            classes: None,
            sets: loops.tables.clone(),
            gives_trivia: gives_trivia(grammar, winners, &hashed),
            keywords: hashed,
            keyword_tables,
            scanners,
            pretokenizer,
        })
    }
}

/// Whether a scanner can come to a match that is dropped by a look-up, or by backing up.
fn gives_trivia(grammar: &Grammar, winners: &Winners, hashed: &[(Keyword, usize)]) -> bool {
    let (is_trivia, dfa) = (|rule: &usize| grammar.rules[*rule].is_trivia, &winners.dfa);
    let can_back_up = |state: StateId| {
        dfa.row(state).iter().any(|&next| next != DEAD && winners.certain_rule(next).is_none())
    };
    hashed.iter().any(|(keyword, _)| keyword.hosts.iter().chain([&keyword.rule]).any(is_trivia))
        || dfa.ids().any(|it| winners.certain_rule(it).iter().any(is_trivia) && can_back_up(it))
}
