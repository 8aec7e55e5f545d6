//! Small patterns in a row of tokens.

use proc_macro2::{Delimiter, Group, Spacing, TokenTree};

/// A path without generic arguments.
#[derive(Default)]
pub(super) struct Path {
    /// Whether it starts with `::`.
    pub(super) is_absolute: bool,
    pub(super) names: Vec<String>,
    /// How many tokens it has.
    pub(super) length: usize,
}

impl Path {
    /// The path that `tokens` start with. It has no names if there is none.
    pub(super) fn starting(tokens: &[TokenTree]) -> Self {
        let mut path = Path { is_absolute: starts_with_colons(tokens), ..Path::default() };
        loop {
            let (name, taken) = match &tokens[path.length..] {
                [TokenTree::Ident(name), ..] if path.length == 0 => (name, 1),
                rest @ [_, _, TokenTree::Ident(name), ..] if starts_with_colons(rest) => (name, 3),
                _ => return path,
            };
            path.length += taken;
            // A keyword is no part of the path in `return ::automata::dfa!(..)`.
            if taken == 1
                && starts_with_colons(&tokens[1..])
                && syn::parse2::<syn::Path>(tokens[0].clone().into()).is_err()
            {
                return path;
            }
            path.names.push(name.to_string());
        }
    }
}

/// Whether `tokens` start with `::`. In `x: ::y`, the first colon is alone.
pub(super) fn starts_with_colons(tokens: &[TokenTree]) -> bool {
    starts_with_operator(tokens, [':', ':'])
}

pub(super) fn starts_with_operator(tokens: &[TokenTree], [first, second]: [char; 2]) -> bool {
    matches!(tokens, [TokenTree::Punct(a), b, ..]
        if a.as_char() == first && a.spacing() == Spacing::Joint && is_punct(b, second))
}

/// The inside of the attribute that `tokens` start with. An attribute is two tokens.
pub(super) fn attribute_body(tokens: &[TokenTree]) -> Option<&Group> {
    match tokens {
        [hash, TokenTree::Group(body), ..] if is_punct(hash, '#') => Some(body),
        _ => None,
    }
}

/// Where the item starts whose keyword is at `keyword`, with its attributes and visibility.
pub(super) fn item_start(tokens: &[TokenTree], keyword: usize) -> usize {
    let before = match &tokens[..keyword] {
        [before @ .., word] | [before @ .., word, TokenTree::Group(_)] if is_word(word, "pub") => {
            before
        }
        before => before,
    };
    before.len() - 2 * before.rchunks(2).map_while(attribute_body).count()
}

pub(super) fn trees(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub(super) fn is_one_of(token: &TokenTree, words: &[&str]) -> bool {
    words.iter().any(|word| is_word(token, word))
}

pub(super) fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub(super) fn is_braced(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
