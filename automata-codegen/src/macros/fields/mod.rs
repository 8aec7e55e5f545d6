//! Fills the fields of a struct or a variant from the groups of a pattern, for `Extract` and `Lex`.
//!
//! In the code, `__rt` is the runtime's `stable` module and `__groups` its `Groups`.

mod groups;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Field, Fields, GenericArgument, PathArguments, Type};

use super::report::Report;
use crate::emit::tokens::number;
use crate::tree::{Look, Tree};
use groups::Group;

/// The tree of a pattern that fills `fields`, with a group for each in turn and no other. `None` if
/// one of them is reported.
pub(super) fn bind(fields: &Fields, tree: &Tree, report: &mut Report) -> Option<Tree> {
    let (groups, mut kept) = (groups::all(tree), Vec::new());
    for (position, field) in fields.iter().enumerate() {
        kept.extend(report.take(group_of(field, position, &groups)));
    }
    (kept.len() == fields.len()).then(|| groups::keeping(tree, &kept))
}

/// `tree`, for a whole haystack.
pub(super) fn anchored(tree: Tree) -> Tree {
    Tree::concat(vec![Tree::look(Look::Start), tree, Tree::look(Look::End)])
}

fn label(field: &Field, position: usize) -> String {
    field.ident.as_ref().map_or(position.to_string(), |name| name.unraw().to_string())
}

fn group_of(field: &Field, position: usize, groups: &[Group<'_>]) -> syn::Result<u32> {
    let (label, span) =
        (label(field, position), field.ident.as_ref().map_or(field.ty.span(), |it| it.span()));
    let (found, group) = match field.ident {
        Some(_) => (groups.iter().find(|it| it.name == Some(&label)), format!("`{label}`")),
        None => {
            (groups.iter().find(|it| it.index as usize == position + 1), (position + 1).to_string())
        }
    };
    let refuse = |span: Span, problem: String, help: String| {
        Err(syn::Error::new(span, format!("{problem}\n  = help: {help}")))
    };
    let Some(found) = found else {
        let help = match (&field.ident, groups::nearest(&label, groups)) {
            (None, _) => {
                "the fields of a tuple take the groups in order: put this one's part in `(...)`"
                    .into()
            }
            (_, Some(nearest)) => format!("the nearest name is `{nearest}`"),
            (_, None) => format!("put its part in `(?<{label}>...)`"),
        };
        return refuse(span, format!("the pattern has no group {group} for this field"), help);
    };
    if !found.is_certain && inside_option(&field.ty).is_none() {
        let help =
            "make the field an `Option`, or move the `?`, `*` or `|` inside the group".into();
        return refuse(
            field.ty.span(),
            format!("the group {group} may take no part in a match"),
            help,
        );
    }
    Ok(found.index)
}

/// The `Result` of `path` with its `fields`, from the groups that [`bind`] left. `adapt` rewrites a type.
pub(super) fn build(
    path: &TokenStream,
    fields: &Fields,
    adapt: &dyn Fn(&Type) -> TokenStream,
) -> TokenStream {
    let values = fields.iter().enumerate().map(|(position, field)| {
        let (method, kind) = match inside_option(&field.ty) {
            Some(kind) => (quote!(optional), kind),
            None => (quote!(required), bare(&field.ty)),
        };
        let (group, label, convert) =
            (number(position + 1), label(field, position), conversion(kind, adapt));
        let name = field.ident.iter();
        quote!(#(#name:)* __groups.#method(#group, #label, #convert)?)
    });
    let value = match fields {
        Fields::Named(_) => quote!(#path { #(#values),* }),
        Fields::Unnamed(_) => quote!(#path(#(#values),*)),
        Fields::Unit => path.clone(),
    };
    quote!(::core::result::Result::Ok(#value))
}

/// The types among `fields` that have to implement `FromStr`.
pub(super) fn parsed_types(fields: &Fields) -> impl Iterator<Item = &Type> {
    let kinds = fields.iter().map(|field| inside_option(&field.ty).unwrap_or(bare(&field.ty)));
    kinds.filter(|kind| !matches!(kind, Type::Reference(_)))
}

/// A function from a group's part of the haystack to a `Result` of `kind`.
fn conversion(kind: &Type, adapt: &dyn Fn(&Type) -> TokenStream) -> TokenStream {
    match kind {
        Type::Reference(reference) if matches!(bare(&reference.elem), Type::Slice(_)) => {
            quote!(__rt::as_bytes)
        }
        Type::Reference(_) => quote!(__rt::as_text),
        _ => {
            let (span, kind) = (kind.span(), adapt(kind));
            let parse = quote_spanned!(span=> <#kind as ::core::str::FromStr>::from_str);
            quote!(|__part| #parse(__rt::as_text(__part)?).map_err(|__error| {
                use __rt::Describe as _;
                let __fault = &&&__rt::Fault(__error);
                __fault.__cause()
            }))
        }
    }
}

/// `kind` without parentheses, or the invisible ones of a `macro_rules!`.
fn bare(mut kind: &Type) -> &Type {
    loop {
        kind = match kind {
            Type::Group(group) => &group.elem,
            Type::Paren(parenthesized) => &parenthesized.elem,
            _ => return kind,
        };
    }
}

/// The `T` of `Option<T>`. A macro sees only how a type is written.
fn inside_option(kind: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(kind) else { return None };
    let last = path.path.segments.last().filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inside) = arguments.args.first()? else { return None };
    Some(bare(inside))
}
