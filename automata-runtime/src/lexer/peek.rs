//! Looking at the next token without taking it.

use super::api::iter::{Lexer, Span, SpannedIter};
use super::api::token::Lex;
use super::ways::constant_piece;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// What `next` would return. It reads on a copy, so callbacks leave `extras` as it is.
    pub fn peek(&self) -> Option<Result<Token, Token::Error>>
    where
        Token::Extras: Clone,
    {
        match constant_piece(self) {
            Some((token, _)) => Some(Ok(token)),
            None => self.clone().next(),
        }
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> SpannedIter<'source, Token> {
    /// What `next` would return: see [`Lexer::peek`].
    pub fn peek(&self) -> Option<(Result<Token, Token::Error>, Span)> {
        let origin = self.origin;
        match constant_piece(self) {
            Some((token, span)) => Some((Ok(token), origin + span.start..origin + span.end)),
            None => self.clone().next(),
        }
    }
}
