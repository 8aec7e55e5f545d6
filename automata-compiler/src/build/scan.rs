//! Finds what must change in a Rust file, with its place in the text.
//!
//! It walks tokens, not syntax, so it also sees inside other macros such as `assert!`.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::ItemUse;

use super::imports::{self, CRATE, Macro, Names};

/// A place to change.
pub(crate) struct Site {
    pub(super) range: Range<usize>,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    /// The input of a `dfa!`, and the name of the constant or variable that it is in, if any.
    Dfa(TokenStream, Option<String>),
    Regex(TokenStream),
    /// An enum that derives `Lex`, whose expansion goes at this empty range.
    Lexer(TokenStream),
    /// `Lex` in a list of derives, or an attribute that only the derive reads.
    Removed,
    Use(Box<ItemUse>),
    /// The library's name at the start of a path.
    Library,
}

/// The sites of a whole file in order, once `names` has its imports. They do not overlap.
pub(super) fn sites(tokens: TokenStream, names: &mut Names) -> Vec<Site> {
    collect_names(tokens.clone(), names);
    let mut scanner = Scanner { names, sites: Vec::new() };
    scanner.scan(tokens, None);
    scanner.sites.sort_by_key(|site| (site.range.start, site.range.end));
    scanner.sites
}

fn collect_names(tokens: TokenStream, names: &mut Names) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for at in 0..tokens.len() {
        match &tokens[at..] {
            [TokenTree::Group(group), ..] => collect_names(group.stream(), names),
            [word, _, TokenTree::Ident(name), ..] if is_word(word, "macro_rules") => {
                names.define(name)
            }
            rest => use_item(rest).iter().for_each(|(item, _)| names.import(&item.tree, &[])),
        }
    }
}

struct Scanner<'a> {
    names: &'a Names,
    sites: Vec<Site>,
}

impl Scanner<'_> {
    fn scan(&mut self, tokens: TokenStream, mut owner: Option<String>) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut at = 0;
        while let rest @ [first, ..] = &tokens[at..] {
            match rest {
                [word, TokenTree::Ident(name), ..]
                    if ["const", "static", "let", "fn"].iter().any(|w| is_word(word, w)) =>
                {
                    owner = Some(name.to_string());
                }
                [TokenTree::Group(group), ..] => self.scan(group.stream(), owner.clone()),
                _ if is_punct(first, ';') => owner = None,
                _ => {}
            }
            at += (self.import(rest).or_else(|| self.lexer(rest)))
                .unwrap_or_else(|| self.path(rest, owner.as_ref()));
        }
    }

    fn push(&mut self, tokens: &[TokenTree], kind: Kind) {
        let (first, last) = (&tokens[0], &tokens[tokens.len() - 1]);
        let range = first.span().byte_range().start..last.span().byte_range().end;
        self.sites.push(Site { range, kind });
    }

    /// Takes an import from our library, and returns its length.
    fn import(&mut self, tokens: &[TokenTree]) -> Option<usize> {
        let start = after_attributes(tokens);
        if let [a, b, c, end, ..] = &tokens[start..]
            && is_word(a, "extern")
            && is_word(b, "crate")
            && is_word(c, CRATE)
            && is_punct(end, ';')
        {
            self.push(&tokens[..start + 4], Kind::Removed);
            return Some(start + 4);
        }
        let (item, length) = use_item(tokens)?;
        if imports::is_ours(&item.tree) {
            self.push(&tokens[..length], Kind::Use(Box::new(item)));
        }
        Some(length)
    }

    /// Takes a path, with its input if it is one of our macros, or else one token.
    fn path(&mut self, tokens: &[TokenTree], owner: Option<&String>) -> usize {
        let (path, length) = path(tokens);
        if let [bang, TokenTree::Group(input), ..] = &tokens[length..]
            && is_punct(bang, '!')
            && let Some(found @ (Macro::Dfa | Macro::Regex)) = self.names.resolve(&path)
        {
            let kind = match found {
                Macro::Dfa => Kind::Dfa(input.stream(), owner.cloned()),
                _ => Kind::Regex(input.stream()),
            };
            self.push(&tokens[..length + 2], kind);
            return length + 2;
        }
        if path.len() > 1 && path[0] == CRATE {
            self.push(&tokens[..length + 3 - 3 * path.len()], Kind::Library);
        }
        length.max(1)
    }

    /// Takes an enum that derives `Lex`, and returns its length.
    fn lexer(&mut self, tokens: &[TokenTree]) -> Option<usize> {
        let attributes = &tokens[..after_attributes(tokens)];
        let derived = attributes.chunks(2).find_map(|attribute| self.lex_in(attribute))?;
        let is_body = |token: &TokenTree| matches!(token, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace);
        let end = tokens.iter().position(|token| is_body(token) || is_punct(token, ';'))? + 1;
        self.push(&derived, Kind::Removed);
        self.strip(&tokens[..end]);
        let after = tokens[end - 1].span().byte_range().end;
        let item = tokens[..end].iter().cloned().collect();
        self.sites.push(Site { range: after..after, kind: Kind::Lexer(item) });
        Some(end)
    }

    /// The tokens to remove from `attribute` if it derives `Lex`.
    fn lex_in(&self, attribute: &[TokenTree]) -> Option<Vec<TokenTree>> {
        let [word, TokenTree::Group(list)] = &trees(attribute_body(attribute)?)[..] else {
            return None;
        };
        let list = trees(list);
        let entries: Vec<&[TokenTree]> =
            list.split_inclusive(|token| is_punct(token, ',')).collect();
        let is_lex = |entry: &&[TokenTree]| self.names.resolve(&path(entry).0) == Some(Macro::Lex);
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
                let is_ours = |word: &TokenTree| {
                    ["lex", "token", "regex"].iter().any(|name| is_word(word, name))
                };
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

/// The names of the path that `tokens` start with, and its length in tokens.
fn path(tokens: &[TokenTree]) -> (Vec<String>, usize) {
    let (mut names, mut length) = (Vec::new(), 0);
    loop {
        let (name, taken) = match &tokens[length..] {
            [TokenTree::Ident(name), ..] if length == 0 => (name, 1),
            // In `x: ::y`, the first colon is alone.
            [TokenTree::Punct(a), b, TokenTree::Ident(name), ..]
                if a.as_char() == ':'
                    && a.spacing() == proc_macro2::Spacing::Joint
                    && is_punct(b, ':') =>
            {
                (name, 3)
            }
            _ => return (names, length),
        };
        length += taken;
        // A keyword ends here: `return ::automata::dfa!(..)`.
        if syn::parse_str::<syn::Path>(&name.to_string()).is_err() {
            return (Vec::new(), length);
        }
        names.push(name.to_string());
    }
}

/// The `use` item that `tokens` start with, and its length.
fn use_item(tokens: &[TokenTree]) -> Option<(ItemUse, usize)> {
    let mut head = tokens[after_attributes(tokens)..].iter();
    head.find(|token| !is_word(token, "pub") && !matches!(token, TokenTree::Group(_)))
        .filter(|word| is_word(word, "use"))?;
    let length = tokens.iter().position(|token| is_punct(token, ';'))? + 1;
    Some((syn::parse2(tokens[..length].iter().cloned().collect()).ok()?, length))
}

fn after_attributes(tokens: &[TokenTree]) -> usize {
    2 * tokens.chunks(2).map_while(attribute_body).count()
}

fn attribute_body(tokens: &[TokenTree]) -> Option<&Group> {
    match tokens {
        [hash, TokenTree::Group(body), ..] if is_punct(hash, '#') => Some(body),
        _ => None,
    }
}

fn trees(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}
