//! Warns of the rules that can never match, because earlier ones take all of their text.
//!
//! A rule is hidden if it is never the first that matches a text, whatever stands around that text. That
//! holds for `extract_iter` too, which prefers the earlier rule among matches with one start.

use super::definition::Rule;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::faults::Example;
use crate::limits::{Budget, Limits};
use crate::macros::fields::Overlaps;
use crate::macros::report::Report;
use crate::tree::Tree;

/// In work: what comparing all the rules at once may take, and how much more for each rule.
const WORK: usize = 2_000_000;
const WORK_PER_RULE: usize = 10_000;
/// Past that, this many rules are still compared two at a time.
const MAX_PAIRED_RULES: usize = 64;

/// Wherever `rule` matches, an earlier one does too, as `by` does on `example`.
struct Hidden {
    rule: usize,
    by: usize,
    example: Example,
}

/// `trees` are the patterns of `rules`.
pub(super) fn warn(rules: &[Rule], trees: &[Tree], limits: &Limits, report: &mut Report) {
    for Hidden { rule, by, example } in find(trees, limits) {
        let (name, winner) = (&rules[rule].name, &rules[by].name);
        let is_namesake = |other: Option<&Rule>| other.is_some_and(|other| other.name == *name);
        let subject = match is_namesake(rules.get(rule + 1)) || is_namesake(rules.get(rule - 1)) {
            true => format!("this pattern of `{name}`"),
            false => format!("`{name}`"),
        };
        let (hider, help) = match name == winner {
            true => ("an earlier one".into(), "remove it".into()),
            false => (
                format!("`{winner}`"),
                format!(
                    "the first variant that matches wins: move it before `{winner}`, or remove it"
                ),
            ),
        };
        let message = format!(
            "{subject} can never match: {hider} hides it, as on {example}\n  = help: {help}"
        );
        report.warn(rules[rule].written.span, message);
    }
}

fn find(trees: &[Tree], limits: &Limits) -> Vec<Hidden> {
    let unit = if trees.iter().all(Tree::is_utf8) { Unit::Char } else { Unit::Byte };
    let rules =
        (0..trees.len()).filter(|&rule| Overlaps::can_take(&trees[rule], unit)).collect_vec();
    if rules.len() < 2 {
        return Vec::new();
    }
    let within =
        |rules: &[usize], work: usize| among(rules, trees, unit, Budget::with_work(limits, work));
    within(&rules, WORK + WORK_PER_RULE * rules.len()).unwrap_or_else(|| {
        let (rules, mut hidden) = (&rules[..rules.len().min(MAX_PAIRED_RULES)], Vec::new());
        let work = 4 * WORK / (rules.len() * rules.len());
        for (place, &rule) in rules.iter().enumerate() {
            hidden.extend(
                rules[..place].iter().find_map(|&earlier| within(&[earlier, rule], work)?.pop()),
            );
        }
        hidden
    })
}

/// Those of `rules`, which are indices into `trees`, that the others hide. `None` past the `budget`.
fn among(rules: &[usize], trees: &[Tree], unit: Unit, budget: Budget) -> Option<Vec<Hidden>> {
    let overlaps =
        Overlaps::of(&rules.iter().map(|&rule| &trees[rule]).collect_vec(), unit, budget)?;
    let (mut wins, mut first_match) = (vec![false; rules.len()], vec![None; rules.len()]);
    for overlap in &overlaps.all {
        let winner = *overlap.patterns.iter().min()?;
        wins[winner] = true;
        for &rule in &overlap.patterns {
            first_match[rule].get_or_insert((winner, overlap));
        }
    }
    let hidden = |rule: usize| {
        let (by, overlap) = first_match[rule].filter(|_| !wins[rule])?;
        Some(Hidden { rule: rules[rule], by: rules[by], example: overlaps.example(overlap) })
    };
    Some((0..rules.len()).filter_map(hidden).collect_vec())
}
