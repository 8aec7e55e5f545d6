//! The procedural macros of `automata-dfa`. Depend on that crate, which documents them.

use automata_codegen::macros;
use proc_macro::TokenStream;

/// Expands `dfa!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    macros::expression_macro(input.into(), macros::dfa::expand).into()
}

/// Expands `regex!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    macros::expression_macro(input.into(), macros::regex::expand).into()
}

/// Derives a lexer for an enum of tokens.
///
/// The longest match wins, and between matches of one length the higher priority.
///
/// | On a variant | |
/// |---|---|
/// | `#[token("text", ...)]` | Matches the text as it stands |
/// | `#[regex("pattern", ...)]` | Matches a pattern, or patterns joined by `\| & - !` |
///
/// | After the pattern | |
/// |---|---|
/// | a function or closure, or `callback = ...` | Takes `&mut Lexer`, and makes the field, an error or a skip |
/// | `priority = N` | By default, 2 for each character that every match has |
/// | `ignore(case)` | Matches in any case |
/// | `followed_by = "pattern"`, `not_followed_by = "pattern"` | Looks at what comes next, and leaves it |
/// | `mode = a \| b` | The modes that the rule is in: by default `main`, where a lexer starts |
/// | `push = a`, `pop` | Enters a mode; goes back to the one before |
///
/// | In `#[lex(...)]` on the enum | |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", ...)` | A rule whose matches are dropped |
/// | `error = Type`, `error(Type, callback)` | The error type, such as `LexError`; by default `()` |
/// | `extras = Type` | State for callbacks, as `lexer.extras` |
/// | `utf8 = false` | The source is `[u8]` |
/// | `subpattern name = "pattern"` | Stands for `(?&name)` in later patterns |
/// | `type T = Type`, `lifetime = 'a`, `lifetime = none` | Fixes a type parameter; names the source's lifetime |
/// | `max_depth = N`, `max_states = N` | Limits: 64 open modes, 100,000 DFA states |
/// | `crate = path` | Where this library is, if it is not a direct dependency |
#[proc_macro_derive(Lex, attributes(lex, token, regex))]
pub fn lex(input: TokenStream) -> TokenStream {
    macros::lex::derive(input.into()).into()
}

/// Derives a lexer for an enum of tokens, from the attributes of logos.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, end))]
pub fn logos(input: TokenStream) -> TokenStream {
    macros::lex::derive_logos(input.into()).into()
}
