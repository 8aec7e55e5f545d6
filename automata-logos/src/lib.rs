//! The lexer under the names of logos.
