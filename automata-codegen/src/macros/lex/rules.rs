//! From a definition to a grammar: priorities, trailing contexts and modes.

use super::Dialect;
use super::definition::{Definition, Mode, Rule};
use super::patterns::Patterns;
use super::report::Report;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::{self, Condition, Grammar, Language};
use crate::syntax::Pattern;
use crate::syntax::expression::Step;

/// The mode that a lexer starts in, and that a rule is in unless it names others.
const MAIN: &str = "main";
/// A mode is one byte on the stack.
const MAX_MODES: usize = 256;

/// A rule with an error is reported and removed, so that the others can still be checked.
pub(super) fn grammar(definition: &mut Definition, report: &mut Report) -> Option<Grammar> {
    let patterns = Patterns::new(&definition.settings, report);
    let modes = modes(&definition.rules, report)?;
    let (mut rules, mut contexts) = (Vec::new(), Contexts::default());
    definition.rules.retain(|rule| {
        let language = patterns.language(&rule.expression, rule.is_token, rule.ignore_case, report);
        let Some((language, conditions)) = contexts.add(rule, language, &patterns, report) else {
            return false;
        };
        // logos answers `//.*` by advising `//.*?`, and then reads that as greedy.
        if definition.dialect == Dialect::Logos && language.patterns().any(grammar::ends_lazily) {
            let message = "the lazy repeat at the end of this rule takes as little as it can, \
                where logos takes as much\n  = help: remove its `?` to keep the tokens of logos";
            report.warn(rule.span(), message);
        }
        let is_in = |&mode: &usize| match &rule.modes[..] {
            [] => mode == 0,
            named => named.iter().any(|each| each.name == modes[mode]),
        };
        rules.push(grammar::Rule {
            priority: rule.priority.unwrap_or_else(|| default_priority(rule, &language)),
            language,
            modes: (0..modes.len()).filter(is_in).collect_vec(),
            conditions,
            is_trivia: rule.variant.is_none() && !rule.has_action(),
        });
        true
    });
    let grammar = Grammar::new(rules, contexts.languages, modes, patterns.is_text);
    for part in (0..grammar.parts()).filter(|_| grammar.unit == Unit::Byte) {
        if grammar.language(part).looks().contains_word_unicode() {
            let message = "a Unicode word boundary needs characters, and this lexer has a rule \
                that matches other bytes\n  = help: use the ASCII one, such as `(?-u:\\b)`";
            report.error(definition.rules[grammar.rule_of(part)].span(), message);
        }
    }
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
        patterns: &Patterns,
        report: &mut Report,
    ) -> Option<(Language, Vec<Condition>)> {
        let (mut parsed, mut has_error) = (Vec::new(), false);
        for (context, must_follow) in [(&rule.followed_by, true), (&rule.not_followed_by, false)] {
            if let Some(context) = context {
                let language = patterns.language(context, false, rule.ignore_case, report);
                match language {
                    Some(language) => parsed.push((language, must_follow)),
                    None => has_error = true,
                }
            }
        }
        let language = language.filter(|_| !has_error)?;
        let condition = |(language, must_follow): (Language, bool)| {
            let known = self.languages.iter().position(|each| *each == language);
            let context = known.unwrap_or(self.languages.len());
            self.languages.extend(known.is_none().then_some(language));
            Condition { context, must_follow }
        };
        Some((language, parsed.into_iter().map(condition).collect_vec()))
    }
}

/// The names of the modes, `main` first. A name that only one side uses is most likely a typo.
fn modes(rules: &[Rule], report: &mut Report) -> Option<Vec<String>> {
    let pushed: Vec<&Mode> = rules.iter().filter_map(|rule| rule.push.as_ref()).collect_vec();
    let mut names = vec![MAIN.to_string()];
    let used: Vec<&Mode> = rules.iter().flat_map(|rule| &rule.modes).collect_vec();
    let has_rules = |mode: &&Mode| mode.name == MAIN || used.iter().any(|it| it.name == mode.name);
    // A misspelt `push` also leaves a mode that nothing enters, and one error is enough.
    let are_pushes_known = pushed.iter().all(has_rules);
    for Mode { name, span } in used {
        if names.contains(name) {
            continue;
        }
        if names.len() == MAX_MODES {
            report.error(*span, format!("a lexer can have at most {MAX_MODES} modes"));
            return None;
        }
        if are_pushes_known && !pushed.iter().any(|mode| mode.name == *name) {
            let help = format!("give a rule `push = {name}`; a lexer starts in the mode `{MAIN}`");
            report.error(*span, format!("no rule enters the mode `{name}`\n  = help: {help}"));
        }
        names.push(name.clone());
    }
    for Mode { name, span } in pushed.into_iter().filter(|mode| !names.contains(&mode.name)) {
        let help = format!("give a rule `mode = {name}`; the modes are `{}`", names.join("`, `"));
        report.error(*span, format!("the mode `{name}` has no rules\n  = help: {help}"));
    }
    Some(names)
}
