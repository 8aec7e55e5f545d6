//! The head of the `impl`: which lifetime is the source's, and what the type parameters stand for.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use super::definition::Definition;
use crate::collections::lists::CollectVec;
use crate::macros::report::Report;

pub(super) struct Header {
    /// The lifetime of the source.
    pub(super) source: Lifetime,
    /// The enum's own name for it, when that is not the one in `source`.
    alias: Option<Ident>,
    pub(super) parameters: TokenStream,
    pub(super) arguments: TokenStream,
    pub(super) where_clause: TokenStream,
}

impl Header {
    /// Unless `lifetime = ...` says otherwise, the enum's lifetime is the source's, and is `'s`.
    pub(super) fn new(definition: &Definition, report: &mut Report) -> Self {
        let Definition { generics, settings, .. } = definition;
        let lifetimes: Vec<&Lifetime> =
            generics.lifetimes().map(|each| &each.lifetime).collect_vec();
        let mut fresh = "s".to_string();
        while lifetimes.iter().any(|lifetime| lifetime.ident == fresh) {
            fresh += "_";
        }
        let named = |name: &str| Lifetime::new(&format!("'{name}"), Span::call_site());
        let (source, alias) = match (&settings.lifetime, &lifetimes[..]) {
            (None, [only]) => (named("s"), Some(only.ident.clone())),
            (None, [first, second, ..]) => {
                let help =
                    format!("name it with the option `lifetime = {first}`, or `lifetime = none`");
                report.error(
                    second.span(),
                    format!("which lifetime is the source's?\n  = help: {help}"),
                );
                ((*first).clone(), None)
            }
            (Some(Some(lifetime)), _) => {
                if !lifetimes.contains(&lifetime) {
                    report.error(lifetime.span(), format!("the enum has no lifetime `{lifetime}`"));
                }
                (if lifetime.ident == "static" { named(&fresh) } else { lifetime.clone() }, None)
            }
            (None | Some(None), _) => (named(&fresh), None),
        };
        for (index, (name, _)) in settings.types.iter().enumerate() {
            if !generics.type_params().any(|parameter| parameter.ident == *name) {
                report.error(name.span(), format!("the enum has no type parameter `{name}`"));
            } else if settings.types[..index].iter().any(|earlier| earlier.0 == *name) {
                report.error(name.span(), format!("`type {name}` is given twice; remove one"));
            }
        }

        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if alias.is_none() && !lifetimes.contains(&&source) {
            parameters.push(source.to_token_stream());
        }
        for parameter in &generics.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(each) => {
                    (each.lifetime.to_token_stream(), Some(quote!(#each)))
                }
                GenericParam::Const(each) => {
                    let (name, kind) = (&each.ident, &each.ty);
                    (quote!(#name), Some(quote!(const #name: #kind)))
                }
                GenericParam::Type(each) => {
                    let (name, bounds) = (&each.ident, &each.bounds);
                    match settings.types.iter().find(|given| given.0 == *name) {
                        None => (quote!(#name), Some(quote!(#name: #bounds))),
                        Some((_, given)) if settings.lifetime.is_some() => (quote!(#given), None),
                        Some((_, given)) => (with_lifetime(quote!(#given), &source), None),
                    }
                }
            };
            arguments.push(argument);
            parameters.extend(declaration);
        }
        // Bounds on a parameter that was given a type are checked on that type.
        let where_clause = generics.where_clause.as_ref().filter(|_| settings.types.is_empty());
        let rename = |tokens| rename(tokens, alias.as_ref(), &source);
        Header {
            parameters: rename(quote!(<#(#parameters),*>)),
            arguments: if arguments.is_empty() {
                quote!()
            } else {
                rename(quote!(<#(#arguments),*>))
            },
            where_clause: rename(quote!(#where_clause)),
            source,
            alias,
        }
    }

    /// The user's `tokens`, as they must read inside the `impl`.
    pub(super) fn inside(&self, tokens: &impl ToTokens) -> TokenStream {
        rename(tokens.to_token_stream(), self.alias.as_ref(), &self.source)
    }
}

fn rename(tokens: TokenStream, old: Option<&Ident>, new: &Lifetime) -> TokenStream {
    match old.filter(|old| **old != new.ident) {
        Some(old) => rewrite(tokens, new, &|name| name == Some(old)),
        None => tokens,
    }
}

/// A type in which every lifetime, written or left out after `&`, is `lifetime`.
fn with_lifetime(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    rewrite(tokens, lifetime, &|_| true)
}

/// Puts `new` for each lifetime that `is_old` picks. It is asked `None` for an elided one.
fn rewrite(
    tokens: TokenStream,
    new: &Lifetime,
    is_old: &dyn Fn(Option<&Ident>) -> bool,
) -> TokenStream {
    let is = |token: Option<&TokenTree>, mark: char| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark);
    let (mut output, mut tokens) = (Vec::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        output.push(match token {
            TokenTree::Ident(name) if is(output.last(), '\'') && is_old(Some(&name)) => {
                new.ident.clone().into()
            }
            TokenTree::Group(old) => {
                let mut group = Group::new(old.delimiter(), rewrite(old.stream(), new, is_old));
                group.set_span(old.span());
                group.into()
            }
            token => token,
        });
        if is(output.last(), '&') && !is(tokens.peek(), '\'') && is_old(None) {
            output.extend(new.to_token_stream());
        }
    }
    output.into_iter().collect()
}
