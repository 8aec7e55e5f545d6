//! The inside of one pair of brackets: its imports, and whether `automata` is our library there.

use std::ops::Range;

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ItemUse;

use super::depth;
use super::imports::{CRATE, Import};
use super::tokens::{is_one_of, is_punct, is_word, item_start};

/// Where the user has an item or an import of their own called `automata`, which hides the library
/// from any path that does not start with `::`.
#[derive(Clone, Copy, Default)]
pub(super) struct Hidden {
    pub(super) here: bool,
    in_module: bool,
    in_parent: bool,
    in_file: bool,
}

pub(super) struct Scope {
    pub(super) tokens: Vec<TokenTree>,
    /// Its `use` items in order, each with its place in `tokens`.
    pub(super) uses: Vec<(Range<usize>, ItemUse)>,
    pub(super) hidden: Hidden,
}

impl Scope {
    /// The top level of a text that stands where `outer` holds.
    pub(super) fn top(tokens: TokenStream, outer: Hidden) -> syn::Result<Self> {
        let mut scope = Scope::new(tokens, outer)?;
        scope.hidden.in_module |= scope.hidden.here;
        scope.hidden.in_file |= scope.hidden.here;
        Ok(scope)
    }

    /// The inside of `group`, which is the token `at`.
    pub(super) fn enter(&self, at: usize, group: &Group) -> syn::Result<Self> {
        if !matches!(&self.tokens[..at], [.., word, _] if is_word(word, "mod")) {
            return Scope::new(group.stream(), self.hidden);
        }
        // Unlike a block, a module does not see the names round it.
        let outer = Hidden { here: false, in_parent: self.hidden.in_module, ..self.hidden };
        let mut scope = Scope::new(group.stream(), outer)?;
        scope.hidden.in_module = scope.hidden.here;
        Ok(scope)
    }

    fn new(tokens: TokenStream, outer: Hidden) -> syn::Result<Self> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let uses = use_items(&tokens)?;
        let declares = |row: &[TokenTree]| {
            is_one_of(&row[0], &["mod", "struct", "enum", "union", "trait", "type"])
                && is_word(&row[1], CRATE)
        };
        let renames = |row: &[TokenTree]| {
            let is = |at: usize, word| is_word(&row[at], word);
            is(0, "crate") && !is(1, CRATE) && is(2, "as") && is(3, CRATE)
        };
        let imports = |import: Import<'_>| match (import.name, &import.path[..]) {
            (Some(name), path) => name == CRATE && path != [CRATE],
            (None, [module]) if *module == "super" => outer.in_parent,
            (None, [module]) if *module == "crate" => outer.in_file,
            (None, _) => false,
        };
        let here = outer.here
            || tokens.windows(2).any(declares)
            || tokens.windows(4).any(renames)
            || uses.iter().flat_map(|(_, item)| Import::all(item)).any(imports);
        Ok(Scope { tokens, uses, hidden: Hidden { here, ..outer } })
    }
}

/// The `use` items of `tokens`. One that does not parse, as with a `$name` in a macro, is left to be
/// scanned as plain tokens.
fn use_items(tokens: &[TokenTree]) -> syn::Result<Vec<(Range<usize>, ItemUse)>> {
    let (mut items, mut keyword) = (Vec::new(), None);
    for (at, token) in tokens.iter().enumerate() {
        if is_word(token, "use") {
            // In `impl Trait + use<T>`, the word starts no item.
            keyword = tokens.get(at + 1).filter(|next| !is_punct(next, '<')).map(|_| at);
        } else if let Some(keyword) = keyword.take_if(|_| is_punct(token, ';')) {
            let range = item_start(tokens, keyword)..at + 1;
            depth::check_chains(&tokens[range.clone()])?;
            if let Ok(item) = syn::parse2(tokens[range.clone()].iter().cloned().collect()) {
                items.push((range, item));
            }
        }
    }
    Ok(items)
}
