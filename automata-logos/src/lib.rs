//! The lexer of `automata-dfa`, under the names of logos 0.16.
//!
//! Change one line of Cargo.toml, to `logos = { package = "automata-logos", ... }`, and leave the
//! source as it is.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! let tokens: Result<Vec<Token>, ()> = Token::lexer("1 + 23").collect();
//! assert_eq!(tokens, Ok(vec![Token::Number(1), Token::Plus, Token::Number(23)]));
//! ```

#![no_std]

#[cfg(feature = "export_derive")]
#[doc(hidden)]
pub use automata_macros as __macros;
#[cfg(feature = "export_derive")]
pub use automata_macros::Logos;
#[doc(hidden)]
pub use automata_runtime::__private;
pub use automata_runtime::{
    Filter, FilterResult, Lex as Logos, Lexer, Skip, Source, Span, SpannedIter, skip,
};

/// The derive names this for `export_dir`, to warn where logos would write graphs.
#[doc(hidden)]
#[cfg_attr(
    feature = "debug",
    deprecated = "`export_dir` writes nothing: run `automata draw` on this file"
)]
pub const __EXPORT_DIR: () = ();

/// What a lexer reads.
pub mod source {
    #[doc(inline)]
    pub use automata_runtime::__private::Chunk;
    pub use automata_runtime::Source;
}
