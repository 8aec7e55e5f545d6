//! From a definition to a grammar: priorities, trailing contexts and modes.

use super::Dialect;
use super::definition::{Definition, Rule};
use super::modes;
use super::named_fields::field_pattern;
use super::patterns::Patterns;
use crate::automaton::product::Operator;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::{self, Condition, Grammar, Language, Pasts};
use crate::limits::Budget;
use crate::macros::at;
use crate::macros::report::Report;
use crate::syntax::Pattern;
use crate::syntax::expression::Step;
use crate::tree::{Around, Kind, Tree};

/// A rule with an error is reported and removed, so that the others can still be checked.
pub(super) fn grammar(definition: &mut Definition, report: &mut Report) -> Option<Grammar> {
    let mut patterns = Patterns::new(definition, report);
    let modes = modes::names(&definition.rules, report)?;
    let (mut rules, mut contexts) = (Vec::new(), Contexts::default());
    let limits = definition.settings.limits.unwrap_or_default();
    definition.rules.retain_mut(|rule| {
        let language = patterns.language(&rule.expression, rule.is_token, rule.case, report);
        let Some((mut language, conditions)) = contexts.add(rule, language, &mut patterns, report)
        else {
            return false;
        };
        rule.field_pattern = field_pattern(rule, &language, &patterns.parser, report);
        // logos answers `//.*` by advising `//.*?`, and then reads that as greedy.
        if definition.dialect == Dialect::Logos && language.patterns().any(grammar::ends_lazily) {
            let message = "the lazy repeat at the end of this rule takes as little as it can, \
                where logos takes as much\n  = help: remove its `?` to keep the tokens of logos";
            report.warn(rule.span(), message);
        }
        // logos before 0.16 lets a skip rule be `[ \t]*`.
        let can_be_empty = |tree: &Tree| tree.min_len() == Some(0);
        if definition.dialect == Dialect::Logos
            && rule.is_skipped()
            && language.as_pattern().is_some_and(can_be_empty)
        {
            language.0.extend([Step::Pattern(Tree::empty()), Step::Binary(Operator::Difference)]);
        }
        let is_in = |&mode: &usize| match &rule.modes[..] {
            _ if rule.is_in_every_mode => true,
            [] => mode == 0,
            named => named.iter().any(|each| each.name == modes[mode]),
        };
        rules.push(grammar::Rule {
            priority: rule.priority.unwrap_or_else(|| default_priority(rule, &language)),
            is_conditional: !conditions.is_empty() || language.looks_around(),
            language,
            modes: (0..modes.len()).filter(is_in).collect_vec(),
            conditions,
            is_trivia: rule.is_trivia(definition.dialect),
        });
        true
    });
    let (mut grammar, mut is_sound) =
        (Grammar::new(rules, contexts.languages, modes, patterns.is_text), true);
    for part in (0..grammar.parts()).filter(|_| grammar.unit == Unit::Byte) {
        if grammar.language(part).looks().contains_word_unicode() {
            let cause = match (0..grammar.parts()).all(|it| grammar.language(it).is_text()) {
                true => "with `utf8 = false`, look-around in any rule makes this lexer read bytes",
                false => "this lexer has a rule that matches other bytes",
            };
            let message = format!(
                "a Unicode word boundary needs characters, and {cause}\n  \
                = help: use the ASCII one, such as `(?-u:\\b)`"
            );
            report.error(definition.rules[grammar.rule_of(part)].span(), message);
            is_sound &= !grammar.language(part).looks_around();
        }
    }
    let pasts = is_sound.then(|| Pasts::of(&grammar, &mut Budget::new(&limits)))?;
    grammar.pasts =
        report.take(pasts.map_err(|(rule, error)| at(definition.rules[rule].span())(error)))?;
    Some(grammar)
}

/// A token scores by the byte, where a regex scores by the character.
fn default_priority(rule: &Rule, language: &Language) -> usize {
    match &rule.expression.steps[..] {
        [(Step::Pattern(Pattern::Text(text)), _)] if rule.is_token => 2 * text.len(),
        [(Step::Pattern(Pattern::Bytes(bytes)), _)] if rule.is_token => 2 * bytes.len(),
        _ => language.priority(),
    }
}

/// The trailing contexts, each of them once.
#[derive(Default)]
struct Contexts {
    languages: Vec<Language>,
}

impl Contexts {
    /// Adds the contexts of `rule`, unless it or one of them has an error.
    fn add(
        &mut self,
        rule: &Rule,
        language: Option<Language>,
        patterns: &mut Patterns,
        report: &mut Report,
    ) -> Option<(Language, Vec<Condition>)> {
        let (mut parsed, mut has_error) = (Vec::new(), false);
        for (context, must_follow) in [(&rule.followed_by, true), (&rule.not_followed_by, false)] {
            if let Some(context) = context {
                let language = patterns.language(context, false, rule.case, report);
                match language {
                    Some(language) => parsed.push((language, must_follow)),
                    None => has_error = true,
                }
            }
        }
        let mut language = language.filter(|_| !has_error)?;
        for (context, must_follow) in parsed.extract_if(.., |context| context.0.looks_around()) {
            let ([Step::Pattern(own)], Some(body)) = (&mut language.0[..], context.as_pattern())
            else {
                let message = "a trailing context can hold look-around only if neither it nor its rule has operators\n  \
                    = help: write it as `(?=...)` or `(?!...)` at the end of the pattern";
                report.error(rule.span(), message);
                return None;
            };
            let (is_negated, body) = (!must_follow, body.clone());
            let look_ahead = Tree::around(Around { is_behind: false, is_negated, body });
            *own = Tree::concat(vec![own.clone(), look_ahead]);
        }
        take_last_look_aheads(&mut language, &mut parsed);
        let condition = |(language, must_follow): (Language, bool)| {
            let known = self.languages.iter().position(|each| *each == language);
            let context = known.unwrap_or(self.languages.len());
            self.languages.extend(known.is_none().then_some(language));
            Condition { context, must_follow }
        };
        Some((language, parsed.into_iter().map(condition).collect_vec()))
    }
}

/// Moves the look-aheads that a lone pattern ends with to its `contexts`, unless they hold look-around.
fn take_last_look_aheads(language: &mut Language, contexts: &mut Vec<(Language, bool)>) {
    let [Step::Pattern(tree)] = &mut language.0[..] else { return };
    let Kind::Concat(parts) = tree.kind() else { return };
    let is_plain = |it: &&Around| !it.is_behind && !it.body.has_look_around();
    let last =
        parts[1..].iter().rev().map_while(|part| part.as_around().filter(is_plain)).collect_vec();
    for look_ahead in last.iter().rev() {
        contexts
            .push((Language(vec![Step::Pattern(look_ahead.body.clone())]), !look_ahead.is_negated));
    }
    if !last.is_empty() {
        *tree = Tree::concat(parts[..parts.len() - last.len()].to_vec());
    }
}
