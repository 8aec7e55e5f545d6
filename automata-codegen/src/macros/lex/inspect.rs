//! What the programs show of a lexer: its automaton, and the way that takes each rule.

use proc_macro2::TokenStream;

use super::definition::Definition;
use super::{compile, parse, plan};
use crate::automaton::dfa::Dfa;
use crate::automaton::look::Side;
use crate::automaton::minimize::minimize;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::lexer::explain::{self, Way};
use crate::lexer::grammar::Grammar;
use crate::lexer::{Keywords, Lexer};
use crate::macros::Files;
use crate::macros::report::Report;

/// What was seen in a lexer, and the warnings about its rules.
type Inspected<T> = syn::Result<(T, Vec<syn::Error>)>;

/// How a lexer finds the matches of each rule.
pub struct LexerWays {
    /// The name of the enum.
    pub name: String,
    /// For each rule, as they are written: its variant or `skip`, its pattern, and its way.
    pub rules: Vec<(String, String, Way)>,
}

/// The ways of `item`, which may be written for either name of the derive.
pub fn ways(item: TokenStream, files: &mut Files) -> Inspected<LexerWays> {
    inspect(item, files, |definition, report| {
        let (grammar, lexer, plan) = plan(definition, report)?;
        let ways = explain::ways(&grammar, &lexer.winners, &plan);
        let mut rules = definition.rules.iter().zip(ways).collect_vec();
        sort_by_number(&mut rules, |(rule, _)| rule.position);
        let rules = rules.into_iter().map(|(rule, way)| (rule.label(), rule.one_line(), way));
        Some(LexerWays { name: definition.name.to_string(), rules: rules.collect_vec() })
    })
}

fn inspect<T>(
    item: TokenStream,
    files: &mut Files,
    look: impl FnOnce(&mut Definition, &mut Report) -> Option<T>,
) -> Inspected<T> {
    let mut report = Report::default();
    let dialect = parse::dialect_of(&item);
    let definition = Definition::parse(item, dialect, files, &mut report);
    let seen = definition.and_then(|mut definition| look(&mut definition, &mut report));
    Ok((report.finish(seen)?, report.take_warnings()))
}

/// A lexer's automaton, to be drawn.
pub struct LexerAutomaton {
    /// The name of the enum.
    pub name: String,
    /// Minimal, with a start for each mode: the one for the beginning of the input.
    pub dfa: Dfa,
    pub start_names: Vec<String>,
    /// For each output, the rules that can win there.
    pub output_names: Vec<String>,
}

/// The automaton of `item`, which may be written for either name of the derive.
pub fn automaton(item: TokenStream, files: &mut Files) -> Inspected<LexerAutomaton> {
    inspect(item, files, |definition, report| {
        let (grammar, lexer) = compile(definition, Keywords::InDfa, report)?;
        Some(LexerAutomaton::new(definition, grammar, &lexer))
    })
}

impl LexerAutomaton {
    fn new(definition: &Definition, grammar: Grammar, Lexer { winners, .. }: &Lexer) -> Self {
        let mut names = Interner::<String>::default();
        let mut output = |row: &Vec<_>| {
            let rules = winners.rules_in(row).into_iter();
            let rules: Vec<String> = rules.map(|rule| definition.rules[rule].label()).collect_vec();
            names.intern(&rules.join(" or ")) as u32
        };
        let outputs: Vec<u32> = winners.rows.iter().map(&mut output).collect_vec();
        let mut dfa = winners.dfa.clone();
        dfa.outputs.iter_mut().for_each(|output| *output = outputs[*output as usize]);
        dfa.starts = (0..grammar.modes.len())
            .map(|mode| winners.start(&grammar, mode, Side::Edge))
            .collect_vec();
        LexerAutomaton {
            name: definition.name.to_string(),
            dfa: minimize(&dfa).into_dfa(),
            start_names: grammar.modes,
            output_names: names.into_values(),
        }
    }
}
