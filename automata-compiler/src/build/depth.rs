//! Keeps deeply nested Rust from overflowing the stack.
//!
//! `syn` and the formatter recurse into brackets, and also along chains such as `a::b::c`, `&&&T`
//! and `1 + 2 + 3`. Both are limited, and the work runs on a stack that is enough for those limits.

use std::{panic, thread};

use proc_macro2::{TokenStream, TokenTree};

use super::tokens::{attribute_body, is_punct, starts_with_operator, trees};

const MAX_BRACKETS: usize = 256;
const MAX_CHAINED: usize = 4096;

/// Address space, of which only what is used takes memory. Unoptimised, a token can take 40 KiB.
const STACK_BYTES: usize = 256 << 20;

/// Runs `job` on a stack that fits all that the checks here let through.
pub(crate) fn with_deep_stack<T: Send>(job: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &job) {
            Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            // Some targets have no threads.
            Err(_) => job(),
        }
    })
}

pub(super) fn check_brackets(tokens: TokenStream) -> syn::Result<()> {
    let mut open = vec![tokens.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_BRACKETS => {
                let message =
                    format!("brackets are nested past the limit of {MAX_BRACKETS} levels");
                return Err(syn::Error::new(group.span_open(), message));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

/// For tokens that have passed [`check_brackets`], before `syn` parses them.
pub(super) fn check_chains(tokens: &[TokenTree]) -> syn::Result<()> {
    longest_chain(tokens).map(drop)
}

/// A bound on the depth of any syntax tree of `tokens`: the most tokens between two separators,
/// with the longest chain in any brackets among them. Literals and attributes add no depth.
fn longest_chain(tokens: &[TokenTree]) -> syn::Result<usize> {
    let (mut longest, mut length, mut inner) = (0, 0, 0);
    // Up to the last `<` or `|`, whose generic arguments or parameters may go on past a comma.
    let mut unclosed = (0, 0);
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            inner = inner.max(longest_chain(&trees(group))?);
        }
        let is_attribute = |start| attribute_body(&tokens[start..]).is_some();
        if is_punct(token, ';') || starts_with_operator(&tokens[at..], ['=', '>']) {
            (length, inner, unclosed) = (0, 0, (0, 0));
        } else if is_punct(token, ',') {
            (length, inner) = unclosed;
        } else if !matches!(token, TokenTree::Literal(_))
            && !(at.saturating_sub(1)..=at).any(is_attribute)
        {
            length += 1;
        }
        if is_punct(token, '<') || is_punct(token, '|') {
            unclosed = (length, inner);
        }
        longest = longest.max(length + inner);
        if longest > MAX_CHAINED {
            let message = format!(
                "a path, type or expression is past the limit of {MAX_CHAINED} tokens in a row\n  \
                = help: name its parts, with a function, a constant or a type alias"
            );
            return Err(syn::Error::new(token.span(), message));
        }
    }
    Ok(longest)
}
