//! What a file calls our macros, and its `use` items without them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{ItemUse, UseTree};

/// The library that has the macros.
pub(super) const CRATE: &str = "automata";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Macro {
    Dfa,
    Regex,
    Lex,
}

impl Macro {
    fn named(name: &str) -> Option<Macro> {
        match name {
            "dfa" => Some(Macro::Dfa),
            "regex" => Some(Macro::Regex),
            "Lex" => Some(Macro::Lex),
            _ => None,
        }
    }
}

/// The imports and macro definitions of a whole file: each name, and the path that it stands for.
#[derive(Clone, Default)]
pub(super) struct Names(Vec<(String, Vec<String>)>);

impl Names {
    pub(super) fn import(&mut self, tree: &UseTree, prefix: &[String]) {
        let with = |ident: &Ident| match ident == "self" && !prefix.is_empty() {
            true => prefix.to_vec(),
            false => [prefix, &[ident.to_string()]].concat(),
        };
        match tree {
            UseTree::Path(path) => self.import(&path.tree, &with(&path.ident)),
            UseTree::Name(name) => self.0.push((name.ident.to_string(), with(&name.ident))),
            UseTree::Rename(name) => self.0.push((name.rename.to_string(), with(&name.ident))),
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.import(tree, prefix)),
            _ => {}
        }
    }

    pub(super) fn define(&mut self, name: &Ident) {
        self.0.push((name.to_string(), Vec::new()));
    }

    /// Which of our macros `path` names. A bare name is ours unless the file has another by it.
    pub(super) fn resolve(&self, path: &[String]) -> Option<Macro> {
        let (first, rest) = path.split_first()?;
        let ours = |path: &[String]| match path {
            [library, name] if library == CRATE => Macro::named(name),
            _ => None,
        };
        let mut meanings = self.0.iter().filter(|entry| entry.0 == *first).peekable();
        match meanings.peek() {
            None if rest.is_empty() => Macro::named(first),
            _ => ours(path).or_else(|| meanings.find_map(|entry| ours(&[&entry.1, rest].concat()))),
        }
    }
}

/// Whether `tree` imports from our library.
pub(super) fn is_ours(tree: &UseTree) -> bool {
    match tree {
        UseTree::Path(path) => path.ident == CRATE,
        UseTree::Name(name) => name.ident == CRATE,
        UseTree::Rename(name) => name.ident == CRATE,
        UseTree::Group(group) => group.items.iter().any(is_ours),
        _ => false,
    }
}

/// The same imports from `root`, without the macros. It is empty if nothing else was imported.
pub(super) fn redirect(item: &ItemUse, root: &TokenStream) -> TokenStream {
    let (attributes, visibility) = (&item.attrs, &item.vis);
    let mut trees = vec![&item.tree];
    let mut result = TokenStream::new();
    while let Some(tree) = trees.pop() {
        let path = match tree {
            UseTree::Group(group) => {
                trees.extend(group.items.iter().rev());
                continue;
            }
            UseTree::Path(path) if path.ident == CRATE => match without_macros(&path.tree) {
                Some(rest) => quote!(#root::#rest),
                None => continue,
            },
            UseTree::Name(name) if name.ident == CRATE => continue,
            UseTree::Rename(syn::UseRename { ident, rename, .. }) if ident == CRATE => {
                quote!(#root as #rename)
            }
            other => quote!(#other),
        };
        // `Lex` is also a trait, and like a glob or an alias, may have been there for a macro alone.
        result.extend(quote!(#(#attributes)* #[allow(unused_imports)] #visibility use #path;));
    }
    result
}

fn without_macros(tree: &UseTree) -> Option<TokenStream> {
    match tree {
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. })
            if ident == "dfa" || ident == "regex" =>
        {
            None
        }
        UseTree::Group(group) => {
            let kept: Vec<TokenStream> = group.items.iter().filter_map(without_macros).collect();
            (!kept.is_empty()).then(|| quote!({ #(#kept),* }))
        }
        other => Some(quote!(#other)),
    }
}
