//! Finds what must change in a Rust file, with its place in the text.
//!
//! It walks tokens, not syntax, so it also sees inside other macros such as `assert!`.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ItemUse;

use super::depth;
pub(crate) use super::imports::Macro;
use super::imports::{self, CRATE, Names};
use super::scope::{Hidden, Scope};
use super::tokens::{
    Path, attribute_body, is_braced, is_one_of, is_punct, is_word, starts_with_colons, trees,
};

/// A place to change.
pub(crate) struct Site {
    pub(super) range: Range<usize>,
    pub(crate) kind: Kind,
    pub(super) hidden: Hidden,
}

pub(crate) enum Kind {
    /// The input of a macro, and the name of the constant or variable that it is in, if any.
    Call(Macro, TokenStream, Option<String>),
    /// A type with a derive, whose expansion goes at this empty range.
    Derive(Macro, TokenStream),
    /// An enum that derives `Logos`. It is not expanded, and only `automata draw` and `automata explain`
    /// read it.
    Logos(TokenStream),
    /// A derive of ours in a list of derives, or an attribute that only such a derive reads.
    Removed,
    Use(Box<ItemUse>),
    /// The library's name at the start of a path.
    Library,
}

/// The sites of a text in order, once `names` has its imports. Those that change it do not overlap.
pub(super) fn sites(
    tokens: TokenStream,
    names: &mut Names,
    hidden: Hidden,
) -> syn::Result<Vec<Site>> {
    depth::check_brackets(tokens.clone())?;
    let top = Scope::top(tokens, hidden)?;
    collect_names(&top, names)?;
    let mut sites = Vec::new();
    Scanner { names, hidden: top.hidden, sites: &mut sites }.scan(&top, None)?;
    sites.sort_by_key(|site| (site.range.start, site.range.end));
    Ok(sites)
}

fn collect_names(scope: &Scope, names: &mut Names) -> syn::Result<()> {
    scope.uses.iter().for_each(|(_, item)| names.import(item, scope.hidden.here));
    for at in 0..scope.tokens.len() {
        match &scope.tokens[at..] {
            [TokenTree::Group(group), ..] => collect_names(&scope.enter(at, group)?, names)?,
            [word, _, TokenTree::Ident(name), ..] if is_word(word, "macro_rules") => {
                names.define(name);
            }
            _ => {}
        }
    }
    Ok(())
}

fn derives_logos(attribute: &[TokenTree]) -> bool {
    matches!(
        &attribute_body(attribute).map(trees).unwrap_or_default()[..],
        [word, TokenTree::Group(list)]
            if is_word(word, "derive") && trees(list).iter().any(|name| is_word(name, "Logos"))
    )
}

impl Site {
    /// The enum, if this is a lexer under either name of the derive.
    pub(crate) fn lexer(&self) -> Option<syn::Result<TokenStream>> {
        let (Kind::Derive(Macro::Lex, item) | Kind::Logos(item)) = &self.kind else { return None };
        let tokens: Vec<TokenTree> = item.clone().into_iter().collect();
        Some(depth::check_chains(&tokens).map(|()| item.clone()))
    }
}

/// Reads one scope. No step looks further ahead than it then takes, so the time is linear.
struct Scanner<'a> {
    names: &'a Names,
    hidden: Hidden,
    sites: &'a mut Vec<Site>,
}

impl Scanner<'_> {
    fn scan<'s>(&mut self, scope: &'s Scope, mut owner: Option<&'s Ident>) -> syn::Result<()> {
        let (tokens, mut uses) = (&scope.tokens, scope.uses.iter().peekable());
        let mut at = 0;
        while let rest @ [first, ..] = &tokens[at..] {
            if let Some((range, item)) = uses.next_if(|(range, _)| range.start <= at) {
                if range.start == at && imports::is_ours(item, self.hidden.here) {
                    self.push(&tokens[range.clone()], Kind::Use(Box::new(item.clone())));
                }
                at = at.max(range.end);
                continue;
            }
            let follows = |symbol| at > 0 && is_punct(&tokens[at - 1], symbol);
            match rest {
                [word, TokenTree::Ident(name), ..]
                    if is_one_of(word, &["const", "static", "let", "fn"]) =>
                {
                    owner = Some(name);
                }
                // In `a::{b::c}`, no path starts at `b`.
                [TokenTree::Group(_), ..] if at > 1 && starts_with_colons(&tokens[at - 2..]) => {}
                [TokenTree::Group(group), ..] => {
                    let inner = scope.enter(at, group)?;
                    Scanner { names: self.names, hidden: inner.hidden, sites: self.sites }
                        .scan(&inner, owner)?;
                }
                _ if is_punct(first, ';') => owner = None,
                _ => {}
            }
            let follows_attribute = at > 1 && attribute_body(&tokens[at - 2..]).is_some();
            at += if follows('$') {
                Path::starting(rest).length.max(1)
            } else if !follows_attribute && let Some(length) = self.item(rest)? {
                length
            } else {
                self.path(rest, owner)
            };
        }
        Ok(())
    }

    fn push(&mut self, tokens: &[TokenTree], kind: Kind) {
        let (first, last) = (&tokens[0], &tokens[tokens.len() - 1]);
        let range = first.span().byte_range().start..last.span().byte_range().end;
        self.sites.push(Site { range, kind, hidden: self.hidden });
    }

    /// Takes `extern crate automata;` or a type with a derive of ours, and returns its length.
    fn item(&mut self, tokens: &[TokenTree]) -> syn::Result<Option<usize>> {
        let (attributes, rest) =
            tokens.split_at(2 * tokens.chunks(2).map_while(attribute_body).count());
        if let [a, b, c, end, ..] = rest
            && is_word(a, "extern")
            && is_word(b, "crate")
            && is_word(c, CRATE)
            && is_punct(end, ';')
        {
            self.push(&tokens[..attributes.len() + 4], Kind::Removed);
            return Ok(Some(attributes.len() + 4));
        }
        let derived: Vec<_> =
            attributes.chunks(2).filter_map(|each| self.derives_in(each)).collect();
        if derived.is_empty() && !attributes.chunks(2).any(derives_logos) {
            return Ok(None);
        }
        let last = tokens.iter().position(|token| is_braced(token) || is_punct(token, ';'));
        let item = &tokens[..last.map_or(tokens.len(), |last| last + 1)];
        if derived.is_empty() {
            self.push(item, Kind::Logos(item.iter().cloned().collect()));
            return Ok(None);
        }
        depth::check_chains(item)?;
        let (after, mut stripped) = (item[item.len() - 1].span().byte_range().end, Vec::new());
        for (macros, removed) in derived {
            removed.iter().for_each(|tokens| self.push(tokens, Kind::Removed));
            for which in macros {
                stripped.extend(which.attributes());
                let kind = Kind::Derive(which, item.iter().cloned().collect());
                self.sites.push(Site { range: after..after, kind, hidden: self.hidden });
            }
        }
        self.strip(item, &stripped);
        Ok(Some(item.len()))
    }

    /// Takes a path, with its input if it is one of our macros, or else one token.
    fn path(&mut self, tokens: &[TokenTree], owner: Option<&Ident>) -> usize {
        let path = Path::starting(tokens);
        if let [bang, TokenTree::Group(input), ..] = &tokens[path.length..]
            && is_punct(bang, '!')
            && let Some(which) =
                self.names.resolve(&path, self.hidden.here).filter(|it| !it.is_derive())
        {
            let kind = Kind::Call(which, input.stream(), owner.map(Ident::to_string));
            self.push(&tokens[..path.length + 2], kind);
            return path.length + 2;
        }
        if imports::starts_at_library(&path, self.hidden.here) {
            let (library, rest) = tokens.split_at(if path.is_absolute { 3 } else { 1 });
            // `automata::<T>()` calls a function.
            if starts_with_colons(rest) && rest.get(2).is_some_and(|next| !is_punct(next, '<')) {
                self.push(library, Kind::Library);
            }
        }
        path.length.max(1)
    }

    /// The derives of ours in `attribute`, if any, and the runs of tokens to remove from it.
    fn derives_in(&self, attribute: &[TokenTree]) -> Option<(Vec<Macro>, Vec<Vec<TokenTree>>)> {
        let [word, TokenTree::Group(list)] = &trees(attribute_body(attribute)?)[..] else {
            return None;
        };
        let list = trees(list);
        let (mut macros, mut removed, mut kept) = (Vec::new(), Vec::new(), None);
        for entry in list.split_inclusive(|token| is_punct(token, ',')) {
            match self
                .names
                .resolve(&Path::starting(entry), self.hidden.here)
                .filter(|it| it.is_derive())
            {
                Some(which) => {
                    macros.push(which);
                    removed.push(entry.to_vec());
                }
                None => kept = Some((entry, removed.len())),
            }
        }
        (is_word(word, "derive") && !macros.is_empty()).then_some(())?;
        match kept {
            None => removed = vec![attribute.to_vec()],
            // The last entry that stays loses its comma, if the list had none at its end.
            Some(([.., comma], next))
                if next < removed.len() && !is_punct(&list[list.len() - 1], ',') =>
            {
                removed[next].insert(0, comma.clone())
            }
            Some(_) => {}
        }
        Some((macros, removed))
    }

    /// Removes the derive's own attributes, which have these `names`, and scans the rest of a type.
    fn strip(&mut self, tokens: &[TokenTree], names: &[&str]) {
        let mut at = 0;
        while let rest @ [first, ..] = &tokens[at..] {
            if let Some(body) = attribute_body(rest) {
                let is_ours = |word: &TokenTree| is_one_of(word, names);
                if trees(body).first().is_some_and(is_ours) {
                    self.push(&rest[..2], Kind::Removed);
                }
                at += 2;
                continue;
            }
            if let TokenTree::Group(group) = first {
                self.strip(&trees(group), names);
            }
            at += self.path(rest, None);
        }
    }
}
