//! Tokens with named fields. The lexer finds the token, and a search of its text then finds the groups.

use super::definition::Rule;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::Language;
use crate::macros::fields;
use crate::macros::pieces::Parser;
use crate::macros::report::Report;
use crate::syntax::expression::Step;
use crate::tree::{Bodies, Kind, Tree};

/// The pattern for the whole text of a token of `rule`, with a group for each field. `None` if its
/// variant has no named fields, or an error is reported. `parser` made its `language`.
pub(super) fn field_pattern(
    rule: &Rule,
    language: &Language,
    parser: &Parser,
    report: &mut Report,
) -> Option<Tree> {
    let fields = rule.variant.as_ref()?.named.as_ref()?;
    let tree = report.take(pattern(rule, language).map_err(|(problem, help)| {
        let message = format!("a rule that fills named fields {problem}\n  = help: {help}");
        syn::Error::new(rule.span(), message)
    }))?;
    let Step::Pattern(written) = &rule.expression.steps[0].0 else {
        unreachable!("operands come first")
    };
    fields::bind(fields, &tree, (written, parser), report).map(fields::anchored)
}

/// The pattern that the text of a token matches by itself, or else a problem and its advice.
fn pattern(rule: &Rule, language: &Language) -> Result<Tree, (&'static str, &'static str)> {
    if rule.callback.is_some() {
        return Err((
            "takes no callback",
            "give the fields types that implement `FromStr`, or use one unnamed field",
        ));
    }
    let tree = language
        .as_pattern()
        .ok_or(("takes a single pattern", "write a choice inside it, or a rule for each"))?;
    // The lexer has tested the assertions at the two ends, on text that the search will not see.
    let mut parts = tree.as_concat().iter().skip_while(|part| part.is_assertion()).collect_vec();
    while parts.pop_if(|last| last.is_assertion()).is_some() {}
    let tree = Tree::concat(parts.into_iter().cloned().collect_vec());
    if tree.has_look_around() || may_assert_at(&tree, false) || may_assert_at(&tree, true) {
        let help = "put the assertion first or last in the pattern, outside any group";
        return Err(("cannot have an inner assertion that may look past the token", help));
    }
    Ok(tree)
}

/// Whether an assertion of `tree` may be tested at the start of a match, or with `is_end` at its end.
fn may_assert_at(tree: &Tree, is_end: bool) -> bool {
    let mut pending = vec![tree];
    while let Some(node) = pending.pop() {
        let mut parts = node.children(Bodies::Skip).iter().collect_vec();
        if is_end {
            parts.reverse();
        }
        match node.kind() {
            Kind::Look(_) | Kind::Around(_) => return true,
            Kind::Concat(_) => {
                let solid = parts.iter().position(|it| it.min_len() > Some(0));
                parts.truncate(solid.map_or(parts.len(), |first| first + 1));
            }
            _ => {}
        }
        pending.extend(parts);
    }
    false
}
