//! Tokens with named fields. The lexer finds the token, and a search of its text then finds the groups.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use super::definition::{Rule, Variant};
use super::generics::Header;
use crate::collections::lists::CollectVec;
use crate::emit;
use crate::lexer::grammar::Language;
use crate::limits::Limits;
use crate::macros::report::Report;
use crate::macros::{at, fields};
use crate::search::{self, Plan};
use crate::tree::{Bodies, Kind, Tree};

pub(super) struct Extraction {
    fields: Rc<Fields>,
    plan: Plan,
}

impl Extraction {
    /// `None` if the variant of `rule` has no named fields, or an error is reported.
    pub(super) fn of(
        rule: &Rule,
        language: &Language,
        is_text: bool,
        limits: &Limits,
        report: &mut Report,
    ) -> Option<Self> {
        let fields = rule.variant.as_ref()?.named.clone()?;
        let tree = report.take(pattern(rule, language).map_err(|(problem, help)| {
            syn::Error::new(
                rule.span(),
                format!("a rule that fills named fields {problem}\n  = help: {help}"),
            )
        }))?;
        let tree = fields::anchored(fields::bind(&fields, &tree, report)?);
        let plan = search::compile(String::new(), is_text, &tree, limits).map_err(at(rule.span()));
        Some(Extraction { fields, plan: report.take(plan)? })
    }

    /// The `Result` of the token in `__lexer`.
    pub(super) fn token(
        &self,
        root: &TokenStream,
        Variant { name, .. }: &Variant,
        header: &Header,
    ) -> TokenStream {
        let regex = emit::search::regex(root, &self.plan, None);
        let value = fields::build(&quote!(Self::#name), &self.fields, &|kind| header.inside(kind));
        quote!(__rt::Patterns::One(#regex).extract(__lexer.slice(), |_, __groups| #value))
    }
}

/// The pattern that the text of a token matches by itself.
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
