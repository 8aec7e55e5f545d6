//! Finds the group of each field, and says why if there is none.

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Field, Fields};

use super::groups::{self, Group};
use super::types::{inside_option, label};
use crate::collections::lists::CollectVec;
use crate::macros::pieces::Parser;
use crate::macros::report::Report;
use crate::syntax::Pattern;
use crate::tree::Tree;

/// Nobody expects these attributes to choose a field's group.
const RUST_ATTRIBUTES: [&str; 8] =
    ["doc", "cfg", "allow", "expect", "warn", "deny", "forbid", "deprecated"];

/// `tree` with a group for each of `fields` in turn, and no other group. `None` if a field is reported.
/// `parser` made `tree` from `pattern`.
pub(in crate::macros) fn bind(
    fields: &Fields,
    tree: &Tree,
    (pattern, parser): (&Pattern, &Parser),
    report: &mut Report,
) -> Option<Tree> {
    let binding = Binding { fields, groups: groups::all(tree), pattern, parser };
    let mut kept = Vec::new();
    for (position, field) in fields.iter().enumerate() {
        kept.extend(report.take(binding.group_of(field, position)));
    }
    (kept.len() == fields.len()).then(|| groups::keeping(tree, &kept))
}

struct Binding<'a> {
    fields: &'a Fields,
    groups: Vec<Group<'a>>,
    pattern: &'a Pattern,
    parser: &'a Parser,
}

impl Binding<'_> {
    /// The index of the group that `field` takes.
    fn group_of(&self, field: &Field, position: usize) -> syn::Result<u32> {
        let (label, mut groups) = (label(field, position), self.groups.iter());
        let (found, group) = match field.ident {
            Some(_) => (groups.find(|it| it.name == Some(&label)), format!("`{label}`")),
            None => {
                (groups.find(|it| it.index as usize == position + 1), (position + 1).to_string())
            }
        };
        let refuse = |span: Span, problem: String, help: &str| {
            Err(syn::Error::new(span, format!("{problem}\n  = help: {help}")))
        };
        match found {
            None => refuse(
                field.ident.as_ref().map_or(field.ty.span(), |it| it.span()),
                format!("the pattern has no group {group} for this field"),
                &self.advice(field, &label),
            ),
            Some(found) if !found.is_certain && inside_option(&field.ty).is_none() => refuse(
                field.ty.span(),
                format!("the group {group} may take no part in a match"),
                "make the field an `Option`, or move the `?`, `*` or `|` inside the group",
            ),
            Some(found) => Ok(found.index),
        }
    }

    /// What to do about `field`, which has no group.
    fn advice(&self, field: &Field, label: &str) -> String {
        let name = field.ident.as_ref().map(|_| label);
        let (text, subpatterns) = (self.pattern.text(), self.parser.subpatterns());
        let opener = name.map_or("(".into(), |name| format!("(?<{name}>"));
        if let Some(subpattern) = subpatterns.and_then(|it| it.with_group(&text, name)) {
            return format!(
                "the groups inside the subpattern `{subpattern}` capture nothing: move the group into \
                this pattern, or capture all of it with `{opener}(?&{subpattern}))`"
            );
        }
        let Some(name) = name else {
            return "the fields of a tuple take the groups in order: put this one's part in `(...)`".into();
        };
        if subpatterns.is_some() && text.contains(&format!("(?&{name})")) {
            return format!("a subpattern captures nothing by itself: write `{opener}(?&{name}))`");
        }
        let mut attributes = field.attrs.iter().map(|it| it.path().to_token_stream().to_string());
        if let Some(attribute) = attributes.find(|it| !RUST_ATTRIBUTES.contains(&it.as_str())) {
            return format!(
                "`#[{}]` does not choose a field's group, only its name does: put its part in `{opener}...)`",
                attribute.replace(' ', "")
            );
        }
        let taken = self.fields.iter().map(|field| super::types::label(field, 0)).collect_vec();
        let free = self.groups.iter().filter_map(|group| group.name);
        match groups::nearest(
            name,
            &free.filter(|own| !taken.iter().any(|it| it == own)).collect_vec(),
        ) {
            Some(nearest) => format!("the nearest name is `{nearest}`"),
            None => format!("put its part in `{opener}...)`"),
        }
    }
}
