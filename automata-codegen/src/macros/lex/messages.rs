//! The words for each fault of a set of rules.

use super::Dialect;
use super::definition::{Definition, Rule};
use crate::collections::interner::Map;
use crate::lexer::faults::{Example, Fault};
use crate::lexer::grammar::{self, Grammar};
use crate::macros::report::Report;

impl Report {
    pub(super) fn faults(&mut self, definition: &Definition, grammar: &Grammar, faults: &[Fault]) {
        let mut namesakes: Map<String, usize> = Map::default();
        for rule in definition.rules.iter().filter(|_| !faults.is_empty()) {
            *namesakes.get_or_insert_with(rule.label(), || 0) += 1;
        }
        let name = |rule: usize| name(&definition.rules[rule], &namesakes);
        let priority = |rule: usize| grammar.rules[rule].priority;
        let take_out = |rules: [usize; 2], example: &Example| {
            let rule = name(swallower(definition, grammar, rules, example)?);
            Some(format!(
                "take {example} out of {rule}; whatever the priorities, a longer match of that \
                rule would swallow it"
            ))
        };
        for fault in faults {
            let (rule, problem, help) = match *fault {
                Fault::MatchesEmpty { rule } => (
                    rule,
                    "can match the empty string".to_string(),
                    "a token has at least one character: write `+` for `*`, or drop a `?`".into(),
                ),
                Fault::MatchesNothing { rule } => (
                    rule,
                    "matches nothing".to_string(),
                    "check its operators and assertions, or remove it".into(),
                ),
                Fault::NeverFollowed { rule } => (
                    rule,
                    "can never win: no text meets its trailing context".to_string(),
                    "a context that matches the empty string follows everything".into(),
                ),
                Fault::Hidden { rule, by, ref example } => (
                    rule,
                    format!("can never win: {} hides it, as on {example}", name(by)),
                    take_out([by, rule], example).unwrap_or_else(|| {
                        let (from, to) = (priority(rule), priority(by).saturating_add(1));
                        format!("raise its `priority` from {from} to {to}, or remove it")
                    }),
                ),
                Fault::Tie { rules: [first, second], ref example, ref before } => {
                    let before = before.as_ref().map(|text| format!(" before {text}"));
                    let help = take_out([first, second], example)
                        .unwrap_or_else(|| "give one of them a higher `priority = ...`".into());
                    let message = format!(
                        "{} and {} both match {example}{}, at the same priority ({})\n  \
                        = help: {help}",
                        name(first),
                        name(second),
                        before.unwrap_or_default(),
                        priority(first),
                    );
                    self.error(definition.rules[second].span(), message);
                    continue;
                }
            };
            let span = definition.rules[rule].span();
            let message = format!("{} {problem}\n  = help: {help}", name(rule));
            match (definition.dialect, fault) {
                (Dialect::Lex, _) | (_, Fault::MatchesEmpty { .. }) => self.error(span, message),
                (Dialect::Logos, _) => self.warn(span, message),
            }
        }
    }
}

/// Which of two rules that both match `example` takes runs of such text, where the other is meant
/// to see each piece. The longest match wins, so no priority gets `"\n"` out of a match of `\s+`.
fn swallower(
    definition: &Definition,
    grammar: &Grammar,
    [first, second]: [usize; 2],
    example: &Example,
) -> Option<usize> {
    let is_space = example.bytes.iter().all(|byte| b"\n\r\t ".contains(byte));
    let skips = |rule: usize| definition.rules[rule].is_skipped();
    let swallows = |&(rule, other): &(usize, usize)| {
        let mut patterns = grammar.rules[rule].language.patterns();
        (skips(rule) || is_space) && !skips(other) && patterns.any(grammar::is_run)
    };
    [(first, second), (second, first)].into_iter().find(swallows).map(|pair| pair.0)
}

/// A rule goes by its variant, and by its pattern too where that is not enough.
fn name(rule: &Rule, namesakes: &Map<String, usize>) -> String {
    let (label, pattern) = (rule.label(), rule.one_line());
    match namesakes[&label] {
        _ if rule.variant.is_none() => format!("the skip rule `{pattern}`"),
        1 => format!("`{label}`"),
        _ => format!("the rule `{pattern}` of `{label}`"),
    }
}
