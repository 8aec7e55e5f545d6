//! The DFA that the accelerators are made from: the automaton's, less the keywords that only they hash.
//!
//! The automaton leaves out a keyword only if it is one short literal. Keywords in any case, long
//! ones and rules such as `true|false` stay in it, where they split the state of a name into
//! hundreds. The accelerators may give up, so they can leave those out too: on a long keyword, and on
//! the `ſ` of `ſelect`, they ask the automaton.

use automata_format::lexer::keywords::CASE_BIT;

use super::keyword_table::Entries;
use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::minimize::minimize;
use crate::automaton::product::product;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::lexer::grammar::{Grammar, Rule, rule_number};
use crate::lexer::keywords::{self, Keyword};
use crate::lexer::matches::{self, Matches};
use crate::lexer::spellings::{self, Letter, ODD_CASES, Spelling};
use crate::lexer::winners::{Decision, Winners};
use crate::limits::Budget;

pub(super) struct Reduction {
    pub(super) winners: Winners,
    /// The rules that `winners` lacks and the automaton has, with their spellings.
    pub(super) keywords: Vec<(Keyword, Vec<Spelling>)>,
}

/// A rule that is a few words.
type Candidate = (usize, Vec<Spelling>);

impl Reduction {
    /// `None` if there is nothing to leave out but `known`, the keywords of the automaton.
    pub(super) fn plan(
        grammar: &Grammar,
        known: &[Keyword],
        budget: &mut Budget,
    ) -> Result<Option<Self>> {
        let mut is_out = vec![false; grammar.parts()];
        known.iter().for_each(|keyword| is_out[keyword.rule] = true);
        let candidates = candidates(grammar, &is_out);
        let candidates = without_clashes(grammar, known, candidates);
        if candidates.is_empty() {
            return Ok(None);
        }
        candidates.iter().for_each(|candidate| is_out[candidate.0] = true);
        let others = (0..grammar.parts()).filter(|&part| !is_out[part]).collect_vec();
        let others = Matches::of(grammar, &others, budget)?;
        let (mut keywords, mut rest) = (Vec::new(), Vec::new());
        for (rule, spellings) in candidates {
            match hosts(grammar, &others, rule, &spellings) {
                Some(hosts) => keywords.push((Keyword { rule, hosts }, spellings)),
                None => rest.push(rule),
            }
        }
        if keywords.is_empty() {
            return Ok(None);
        }
        let mut winners = Winners::of(grammar, others.with(grammar, &rest, budget)?);
        winners.dfa = minimize(&winners.dfa).into_dfa();
        let mut reduction = Reduction { winners, keywords };
        reduction.give_up_on_odd_cases(grammar, budget)?;
        Ok(Some(reduction))
    }

    /// Whether `mode` has a keyword in more than one case.
    pub(super) fn folds_case(&self, grammar: &Grammar, mode: usize) -> bool {
        let active = self.keywords.iter().filter(|each| grammar.is_active(each.0.rule, mode));
        active.flat_map(|each| &each.1).flatten().any(|letter| letter.case_bit != 0)
    }

    /// Adds the keywords of `mode` to `entries`.
    pub(super) fn enter(&self, grammar: &Grammar, mode: usize, entries: &mut Entries) {
        for (keyword, spellings) in &self.keywords {
            for spelling in spellings.iter().filter(|_| grammar.is_active(keyword.rule, mode)) {
                entries.add(spelling, rule_number(keyword.rule) as u16);
            }
        }
    }

    /// Where a keyword can go on with a character of [`ODD_CASES`], leads that to a state whose
    /// rule is not certain.
    fn give_up_on_odd_cases(&mut self, grammar: &Grammar, budget: &mut Budget) -> Result<()> {
        let mut letters = self.keywords.iter().flat_map(|keyword| &keyword.1).flatten();
        if !letters.any(|letter| letter.has_odd_case) {
            return Ok(());
        }
        // In bytes, such a character is known by its first.
        let symbol = |odd: char| match grammar.unit {
            Unit::Char => u32::from(odd),
            Unit::Byte => odd.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
        };
        let odd = ODD_CASES.map(|(_, odd)| symbol(odd));
        let set = SymbolSet::new(odd.map(|symbol| (symbol, symbol)));
        let winners = &mut self.winners;
        let mut splitter = Dfa::empty(Alphabet::partition(grammar.unit, &[set], budget)?);
        splitter.starts = vec![DEAD; winners.dfa.starts.len()];
        winners.dfa = product(&winners.dfa, &splitter, |output, _| output, budget)?;

        winners.rows.push(vec![Decision::Nothing; winners.sides.len()]);
        let undecided = winners.dfa.push_state(winners.rows.len() as u32 - 1, budget)?;
        // Another rule may tell the two apart.
        let classes = odd.map(|symbol| winners.dfa.alphabet.class_of(symbol));
        let mut is_before_odd = vec![false; winners.dfa.len()];
        for (keyword, spellings) in &self.keywords {
            let starts =
                matches::starts_of_all(grammar, &winners.dfa, &grammar.rules[keyword.rule].modes);
            for spelling in spellings {
                let mut states = starts.clone();
                for &letter in spelling {
                    for state in states.iter().filter(|_| letter.has_odd_case) {
                        is_before_odd[state.index()] = true;
                    }
                    states = after(&winners.dfa, &states, &[letter]);
                }
            }
        }
        for state in winners.dfa.ids().filter(|state| is_before_odd[state.index()]) {
            classes.iter().for_each(|class| winners.dfa.row_mut(state)[class.0] = undecided);
        }
        Ok(())
    }
}

/// The rules that are a few words, each with a letter, other than those that are out already.
fn candidates(grammar: &Grammar, is_out: &[bool]) -> Vec<Candidate> {
    let candidate = |(number, rule): (usize, &Rule)| {
        let fits = rule_number(number) <= u16::MAX.into();
        let tree = rule.language.as_pattern().filter(|_| !rule.is_conditional)?;
        let spellings = if fits && !is_out[number] { spellings::of(tree)? } else { return None };
        // A short literal had its chance with the automaton.
        let is_new = keywords::text_of(grammar, number).is_none();
        let is_word = |word: &Spelling| word.iter().any(|it| it.byte.is_ascii_alphabetic());
        (is_new && spellings.iter().all(is_word)).then_some((number, spellings))
    };
    grammar.rules.iter().enumerate().filter_map(candidate).collect_vec()
}

/// Drops the candidates with a spelling that is like another but for case. They may match the same
/// text, and would have the same hash.
fn without_clashes(
    grammar: &Grammar,
    known: &[Keyword],
    mut all: Vec<Candidate>,
) -> Vec<Candidate> {
    let fold = |word: &[Letter]| word.iter().map(|letter| letter.byte | CASE_BIT).collect_vec();
    let mut uses: Map<(usize, Vec<u8>), usize> = Map::default();
    let mut add = |rule: usize, word: &[Letter]| {
        let mut clashes = false;
        for &mode in &grammar.rules[rule].modes {
            let count = uses.get_or_insert_with((mode, fold(word)), || 0);
            *count += 1;
            clashes |= *count > 1;
        }
        clashes
    };
    let mut must_keep_case = false;
    for &Keyword { rule, .. } in known {
        let text = keywords::text_of(grammar, rule).unwrap_or_default();
        must_keep_case |= add(rule, &spellings::exact(text));
    }
    for (rule, spellings) in &all {
        spellings.iter().for_each(|spelling| _ = add(*rule, spelling));
    }
    all.retain(|(rule, spellings)| {
        let is_alone = |word: &Spelling| {
            grammar.rules[*rule].modes.iter().all(|&mode| uses[&(mode, fold(word))] == 1)
        };
        let keeps_case = spellings.iter().flatten().all(|letter| letter.case_bit == 0);
        spellings.iter().all(is_alone) && (keeps_case || !must_keep_case)
    });
    all
}

/// The rules of `others` that `rule` beats on its `spellings`, if each has one.
fn hosts(
    grammar: &Grammar,
    others: &Matches,
    rule: usize,
    spellings: &[Spelling],
) -> Option<Vec<usize>> {
    let starts = matches::starts_of_all(grammar, &others.dfa, &grammar.rules[rule].modes);
    let (sides, mut hosts) = (grammar.sides(), Vec::new());
    for spelling in spellings {
        for end in after(&others.dfa, &starts, spelling) {
            hosts.extend(keywords::hosts_in(grammar, others, rule, end, &sides)?);
        }
    }
    Some(hosts)
}

/// The states that the ASCII cases of `word` lead to from `starts`.
pub(super) fn after(dfa: &Dfa, starts: &[StateId], word: &[Letter]) -> Vec<StateId> {
    let mut states = starts.to_vec();
    for letter in word {
        let mut targets = Vec::new();
        for byte in letter.cases() {
            let class = dfa.alphabet.class_of(byte.into());
            for &state in &states {
                let target = dfa.target(state, class);
                if !targets.contains(&target) {
                    targets.push(target);
                }
            }
        }
        states = targets;
    }
    states
}
