//! The names of a lexer's modes.

use super::definition::{Mode, Rule};
use crate::collections::lists::CollectVec;
use crate::macros::report::Report;

/// The mode that a lexer starts in, and that a rule is in unless it names others.
const MAIN: &str = "main";
/// A mode is one byte on the stack.
const MAX_MODES: usize = 256;
/// Names that are shorter are alike by chance.
const MIN_MISSPELT_CHARACTERS: usize = 4;

/// The names, `main` first. A mode that no rule enters is for `Lexer::push_mode`, unless it is a typo.
pub(super) fn names(rules: &[Rule], report: &mut Report) -> Option<Vec<String>> {
    let pushed: Vec<&Mode> = rules.iter().filter_map(|rule| rule.push.as_ref()).collect_vec();
    let mut names = vec![MAIN.to_string()];
    let used: Vec<&Mode> = rules.iter().flat_map(|rule| &rule.modes).collect_vec();
    let has_rules = |mode: &&Mode| mode.name == MAIN || used.iter().any(|it| it.name == mode.name);
    let entered = pushed.iter().map(|mode| &*mode.name).chain([MAIN]).collect_vec();
    // A misspelt `push` also leaves a mode that nothing enters, and one error is enough.
    let are_pushes_known = pushed.iter().all(has_rules);
    for Mode { name, span } in used.iter().copied().filter(|mode| mode.name != MAIN) {
        if names.contains(name) {
            continue;
        }
        if names.len() == MAX_MODES {
            report.error(*span, format!("a lexer can have at most {MAX_MODES} modes"));
            return None;
        }
        if are_pushes_known
            && !entered.contains(&&**name)
            && let Some(meant) = entered.iter().find(|other| is_misspelt(name, other))
        {
            let help =
                format!("write `{meant}`, or give a mode of its own a name that is less alike");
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

/// Whether `name` is `other` but for case, one letter, or two neighbours that are swapped.
fn is_misspelt(name: &str, other: &str) -> bool {
    let [name, other] = [name, other].map(|name| name.to_lowercase().chars().collect_vec());
    let (mut one, mut two) = (&name[..], &other[..]);
    while !one.is_empty() && one.first() == two.first() {
        (one, two) = (&one[1..], &two[1..]);
    }
    while !one.is_empty() && one.last() == two.last() {
        (one, two) = (&one[..one.len() - 1], &two[..two.len() - 1]);
    }
    let is_slip = match (one, two) {
        ([a, b], [c, d]) => (a, b) == (d, c),
        _ => one.len().max(two.len()) <= 1,
    };
    let is_numbered = one.iter().chain(two).any(char::is_ascii_digit);
    is_slip && !is_numbered && other.len() >= MIN_MISSPELT_CHARACTERS
}

#[test]
fn a_slip_is_told_from_another_name() {
    assert!(
        ["strng", "strinng", "stirng", "String", "strong"].map(|it| is_misspelt(it, "string"))
            == [true; 5]
    );
    assert!(["string2", "str", "spring_", "raw"].map(|it| is_misspelt(it, "string")) == [false; 4]);
    assert!(!is_misspelt("sq", "dq"));
}
