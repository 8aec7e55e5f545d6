//! Finds what must change in a Rust file, with its place in the text.
//!
//! It walks tokens, not syntax, so it also sees inside other macros such as `assert!`.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ItemUse;

use super::depth;
use super::imports::{self, CRATE, Macro, Names};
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
    /// The input of a `dfa!`, and the name of the constant or variable that it is in, if any.
    Dfa(TokenStream, Option<String>),
    Regex(TokenStream),
    /// An enum that derives `Lex`, whose expansion goes at this empty range.
    Lexer(TokenStream),
    /// An enum that derives `Logos`. It stays as it is, and only the programs that show it look.
    Logos(TokenStream),
    /// `Lex` in a list of derives, or an attribute that only the derive reads.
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
        let (Kind::Lexer(item) | Kind::Logos(item)) = &self.kind else { return None };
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

    /// Takes `extern crate automata;` or an enum that derives `Lex`, and returns its length.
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
        let derived = attributes.chunks(2).find_map(|each| self.lex_in(each));
        if derived.is_none() && !attributes.chunks(2).any(derives_logos) {
            return Ok(None);
        }
        let last = tokens.iter().position(|token| is_braced(token) || is_punct(token, ';'));
        let item = &tokens[..last.map_or(tokens.len(), |last| last + 1)];
        let Some(derived) = derived else {
            self.push(item, Kind::Logos(item.iter().cloned().collect()));
            return Ok(None);
        };
        depth::check_chains(item)?;
        self.push(&derived, Kind::Removed);
        self.strip(item);
        let after = item[item.len() - 1].span().byte_range().end;
        let kind = Kind::Lexer(item.iter().cloned().collect());
        self.sites.push(Site { range: after..after, kind, hidden: self.hidden });
        Ok(Some(item.len()))
    }

    /// Takes a path, with its input if it is one of our macros, or else one token.
    fn path(&mut self, tokens: &[TokenTree], owner: Option<&Ident>) -> usize {
        let path = Path::starting(tokens);
        if let [bang, TokenTree::Group(input), ..] = &tokens[path.length..]
            && is_punct(bang, '!')
            && let Some(found @ (Macro::Dfa | Macro::Regex)) =
                self.names.resolve(&path, self.hidden.here)
        {
            let kind = match found {
                Macro::Dfa => Kind::Dfa(input.stream(), owner.map(Ident::to_string)),
                _ => Kind::Regex(input.stream()),
            };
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

    /// The tokens to remove from `attribute` if it derives `Lex`.
    fn lex_in(&self, attribute: &[TokenTree]) -> Option<Vec<TokenTree>> {
        let [word, TokenTree::Group(list)] = &trees(attribute_body(attribute)?)[..] else {
            return None;
        };
        let list = trees(list);
        let entries: Vec<&[TokenTree]> =
            list.split_inclusive(|token| is_punct(token, ',')).collect();
        let is_lex = |entry: &&[TokenTree]| {
            self.names.resolve(&Path::starting(entry), self.hidden.here) == Some(Macro::Lex)
        };
        let index = entries.iter().position(is_lex).filter(|_| is_word(word, "derive"))?;
        Some(match entries.len() {
            1 => attribute.to_vec(),
            count if index + 1 < count || is_punct(&list[list.len() - 1], ',') => {
                entries[index].to_vec()
            }
            _ => list[list.len() - entries[index].len() - 1..].to_vec(),
        })
    }

    /// Removes the derive's own attributes from an enum, and scans the rest of it.
    fn strip(&mut self, tokens: &[TokenTree]) {
        let mut at = 0;
        while let rest @ [first, ..] = &tokens[at..] {
            if let Some(body) = attribute_body(rest) {
                let is_ours = |word: &TokenTree| is_one_of(word, &["lex", "token", "regex"]);
                if trees(body).first().is_some_and(is_ours) {
                    self.push(&rest[..2], Kind::Removed);
                }
                at += 2;
                continue;
            }
            if let TokenTree::Group(group) = first {
                self.strip(&trees(group));
            }
            at += self.path(rest, None);
        }
    }
}
