//! What a file calls our macros, and its `use` items without them.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{ItemUse, UseTree};

use super::tokens::Path;
use crate::macros;

/// The library that has the macros.
pub(super) const CRATE: &str = "automata";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Macro {
    Dfa,
    Regex,
    RegexSet,
    Lex,
    Extract,
}

impl Macro {
    fn named(name: &str) -> Option<Macro> {
        match name {
            "dfa" => Some(Macro::Dfa),
            "regex" => Some(Macro::Regex),
            "Lex" => Some(Macro::Lex),
            "regex_set" => Some(Macro::RegexSet),
            "Extract" => Some(Macro::Extract),
            _ => None,
        }
    }

    pub(super) fn is_derive(self) -> bool {
        matches!(self, Macro::Lex | Macro::Extract)
    }

    /// The attributes that only this derive reads.
    pub(super) fn attributes(self) -> &'static [&'static str] {
        if self == Macro::Lex { &["lex", "token", "regex"] } else { &["extract", "regex"] }
    }

    pub(super) fn expand(self) -> macros::Expand {
        match self {
            Macro::Dfa => macros::dfa::expand,
            Macro::Regex => macros::regex::expand,
            Macro::RegexSet => macros::regex_set::expand,
            Macro::Lex => macros::lex::expand,
            Macro::Extract => macros::extract::expand,
        }
    }
}

/// One name or glob that a `use` item brings in.
#[derive(Clone, Default)]
pub(super) struct Import<'a> {
    /// `None` for a glob.
    pub(super) name: Option<&'a Ident>,
    /// The first three segments of its path, which are enough to tell whether it is ours.
    pub(super) path: Vec<&'a Ident>,
}

impl<'a> Import<'a> {
    pub(super) fn all(item: &'a ItemUse) -> Vec<Self> {
        let (mut imports, mut pending) = (Vec::new(), vec![(&item.tree, Import::default())]);
        while let Some((tree, prefix)) = pending.pop() {
            match tree {
                UseTree::Path(path) => pending.push((&path.tree, prefix.then(&path.ident))),
                UseTree::Name(name) => imports.push(prefix.then(&name.ident)),
                UseTree::Rename(name) => {
                    imports.push(Import { name: Some(&name.rename), ..prefix.then(&name.ident) });
                }
                UseTree::Group(group) => {
                    pending.extend(group.items.iter().map(|tree| (tree, prefix.clone())));
                }
                _ => imports.push(Import { name: None, ..prefix }),
            }
        }
        imports
    }

    fn then(mut self, segment: &'a Ident) -> Self {
        if segment != "self" || self.path.is_empty() {
            self.name = Some(segment);
            self.path.push(segment);
            self.path.truncate(3);
        }
        self
    }
}

/// The imports and macro definitions of a whole file.
#[derive(Default)]
pub(super) struct Names {
    /// Each name, with the macro of ours that it stands for anywhere in the file.
    macros: HashMap<String, Option<Macro>>,
    /// Other names for the library.
    aliases: HashSet<String>,
    /// Whether there is a glob import from the library, and one from elsewhere.
    has_our_glob: bool,
    has_other_glob: bool,
}

impl Names {
    /// `is_hidden` says that where `item` is, `automata` is something of the user's.
    pub(super) fn import(&mut self, item: &ItemUse, is_hidden: bool) {
        let sees_library = item.leading_colon.is_some() || !is_hidden;
        for Import { name, path } in Import::all(item) {
            let Some(name) = name else {
                let is_ours = path == [CRATE] && sees_library;
                *if is_ours { &mut self.has_our_glob } else { &mut self.has_other_glob } = true;
                continue;
            };
            let meaning = self.macros.entry(name.to_string()).or_default();
            match path[..] {
                [library] if library == CRATE && sees_library && name != CRATE => {
                    self.aliases.insert(name.to_string());
                }
                [library, last] if library == CRATE && sees_library => {
                    *meaning = meaning.or(Macro::named(&last.to_string()));
                }
                _ => {}
            }
        }
    }

    pub(super) fn define(&mut self, name: &Ident) {
        self.macros.entry(name.to_string()).or_default();
    }

    /// Which of our macros `path` names. A bare name is ours unless the file has another by it.
    pub(super) fn resolve(&self, path: &Path, is_hidden: bool) -> Option<Macro> {
        match &path.names[..] {
            // A file written before we had these two macros may get them from a glob import of another
            // crate.
            [name] => self.macros.get(name).copied().unwrap_or_else(|| {
                let is_doubtful = self.has_other_glob && !self.has_our_glob;
                Macro::named(name)
                    .filter(|it| !(is_doubtful && matches!(it, Macro::RegexSet | Macro::Extract)))
            }),
            [first, name] if starts_at_library(path, is_hidden) || self.aliases.contains(first) => {
                Macro::named(name)
            }
            _ => None,
        }
    }
}

pub(super) fn starts_at_library(path: &Path, is_hidden: bool) -> bool {
    path.names.first().is_some_and(|first| first == CRATE) && (path.is_absolute || !is_hidden)
}

/// Whether `item` imports from our library.
pub(super) fn is_ours(item: &ItemUse, is_hidden: bool) -> bool {
    let is_ours = |import: &Import<'_>| import.path.first().is_some_and(|first| *first == CRATE);
    (item.leading_colon.is_some() || !is_hidden) && Import::all(item).iter().any(is_ours)
}

/// `item` without our macros, and with `root` in place of our library. It is empty if nothing else was
/// imported.
pub(super) fn redirect(item: &ItemUse, root: &TokenStream) -> TokenStream {
    let (attributes, visibility) = (&item.attrs, &item.vis);
    let mut trees = vec![&item.tree];
    let (colons, mut paths) = (&item.leading_colon, Vec::new());
    while let Some(tree) = trees.pop() {
        paths.push(match tree {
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
            other => quote!(#colons #other),
        });
    }
    let tree = match &paths[..] {
        [] => return TokenStream::new(),
        [path] => quote!(#path),
        _ => quote!({ #(#paths),* }),
    };
    // A derive is also a trait, and like a glob or an alias, may have been there for a macro alone.
    quote!(#(#attributes)* #[allow(unused_imports)] #visibility use #tree;)
}

fn without_macros(tree: &UseTree) -> Option<TokenStream> {
    match tree {
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. })
            if Macro::named(&ident.to_string()).is_some_and(|it| !it.is_derive()) =>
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
