//! Regular expressions, compiled to deterministic finite automata when your crate is built.
//!
//! ```
//! use automata::{Dfa, dfa};
//!
//! const MULTIPLE_OF_THREE: Dfa = dfa!("(b|ab*ab*a)*");
//!
//! assert!(MULTIPLE_OF_THREE.accepts("abaa"));
//! assert!(!MULTIPLE_OF_THREE.accepts("abab"));
//! ```
//!
//! | To | Use |
//! |---|---|
//! | test whether a whole input matches | [`dfa!`] |
//! | split input into tokens | [`#[derive(Lex)]`](derive@Lex) |
//! | find matches and their groups | [`regex!`] |
//! | tell which of many patterns match | [`regex_set!`] |
//! | parse text into a struct or an enum | [`#[derive(Extract)]`](derive@Extract) |
//!
//! The [guide] has a page for each.
//!
//! Nothing is parsed or locked at run time, every operation is linear in its input, and a bad
//! pattern is a compile error. Recognisers and lexers never allocate, except for a stream's buffer.
//! A search, a set or a search for fields does only if it has over 16 groups, thousands of symbols,
//! look-around of unbounded length or a large DFA.
//!
//! # Features
//!
//! No feature changes a result.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `std::io` streams, and a lazy DFA for searches whose own is too large; implies `alloc` |
//! | `alloc` | replacement, which returns a new string, and the search patterns that need a heap |
//! | `rayon` | `Dfa::par_accepts` |
//! | `csv`, `jflap` | `dfa!(nfa = "...")` reads tables in CSV or TSV, and JFLAP files |
//! | `forbid_unsafe` | builds the runtime with no `unsafe`, and so without its own SIMD |

#![no_std]

mod dfa_macro;
// The manual test suite runs its examples.
#[cfg(all(doc, not(doctest)))]
pub mod guide;
mod regex_macro;
mod regex_set_macro;

#[doc(hidden)]
pub use automata_macros as __macros;
/// Derives [`Extract`](trait@Extract), which fills the fields of a type from the groups of a pattern.
///
/// Named fields take the groups of their names, and tuple fields go by position. A field is `&str`,
/// `&[u8]`, any `FromStr` type, or an `Option` of one. Of an enum's variants, the first that matches
/// wins. The [guide](crate::guide::extract) has the options and the errors.
///
/// ```
/// use automata::Extract;
///
/// #[derive(Extract, Debug, PartialEq)]
/// #[regex(r"(?<host>[a-z.]+)(?::(?<port>[0-9]+))?")]
/// struct Address<'h> {
///     host: &'h str,
///     port: Option<u16>,
/// }
///
/// assert_eq!(Address::extract("a.b:80"), Ok(Address { host: "a.b", port: Some(80) }));
/// ```
///
pub use automata_macros::Extract;
/// Derives a lexer for an enum of tokens.
///
/// The longest match wins, and between matches of one length the higher priority. The
/// [guide](crate::guide::lexers) has callbacks, modes, errors and streams.
///
/// ```
/// use automata::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip r"\s+")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Integer(u64),
/// }
///
/// let tokens: Vec<_> = Token::lexer("let letters 26 ?").collect();
/// assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("letters")), Ok(Token::Integer(26)), Err(())]);
/// ```
///
/// | On a variant | |
/// |---|---|
/// | `#[token("text", ...)]` | Matches the text as it stands |
/// | `#[regex("pattern", ...)]` | Matches a pattern, or patterns joined by `\| & - !` |
/// | named fields | Are filled from the groups of the pattern, as by [`Extract`](derive@Extract) |
/// | `#[lex(end)]` | Comes once, at the end of the input |
///
/// | After the pattern | |
/// |---|---|
/// | a function or closure, or `callback = ...` | Takes `&mut Lexer`, and makes the field, an error or a skip |
/// | `priority = N` | By default, 2 for each character that every match has |
/// | `ignore(case)`, `ignore(ascii_case)` | Matches in any case |
/// | `followed_by = "pattern"`, `not_followed_by = "pattern"` | Looks at what comes next, and leaves it |
/// | `mode = a \| b`, `mode = *` | The modes that the rule is in: by default `main`, where a lexer starts |
/// | `push = a`, `pop` | Enters a mode; goes back to the one before |
///
/// | In `#[lex(...)]` on the enum | |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", ...)` | A rule whose matches are dropped |
/// | `error = Type`, `error(Type, callback)` | The error type, such as `LexError`; by default `()` |
/// | `extras = Type` | State for callbacks, as `lexer.extras` |
/// | `utf8 = false` | The source is `[u8]` |
/// | `subpattern name = "pattern"`, `subpatterns = "path"` | [Pieces](crate::guide::pieces), used as `(?&name)` |
/// | `type T = Type`, `lifetime = 'a`, `lifetime = none` | Fixes a type parameter; names the source's lifetime |
/// | `max_depth = N`, `max_states = N` | Limits: 64 open modes, 100,000 DFA states |
/// | `crate = path` | Where this library is, if it is not a direct dependency |
///
pub use automata_macros::Lex;
pub use automata_runtime::*;
