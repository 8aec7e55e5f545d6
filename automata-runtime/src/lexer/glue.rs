//! What the generated `Lex::lex` calls between one rule's action and the next.

use core::marker::PhantomData;

use super::api::error::{LexError, LexErrorKind};
use super::api::iter::{Lexer, Span};
use super::api::source::Source;
use super::api::token::Lex;
use super::automaton::NO_RULE;
use super::longest_match::{Input, Scan};
use super::memory::AnyMemory;
use super::scanner::Cursor;
use crate::hint::cold_path;
use crate::simd::HAS_VECTORS;

/// Moves `lexer` to the next match and returns its rule, which is 0 for an error.
#[inline(always)]
pub fn next_rule<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    if const { T::__PRETOKENIZER.is_none() || !HAS_VECTORS } {
        return by_scanner(lexer);
    }
    let (rule, span) = match by_queue(lexer) {
        Some(found) => found,
        None => {
            cold_path();
            (past_queue(lexer)?, lexer.start..lexer.end)
        }
    };
    (lexer.start, lexer.end) = (span.start, span.end);
    Some(rule)
}

#[inline(always)]
fn by_queue<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<(usize, Span)> {
    let (code, span) = lexer.memory.queued()?;
    lexer.memory.queue()?.take();
    Some((T::__PRETOKENIZER?.rule(code), span))
}

/// The next token, if it is in the queue and needs no action. It spares a copy of the lexer.
#[inline(always)]
pub(super) fn queued_constant<'source, T: Lex<'source>>(memory: &T::__Memory) -> Option<(T, Span)> {
    let (code, span) = memory.queued()?;
    Some((T::__constant(T::__PRETOKENIZER?.rule(code))?, span))
}

/// Out of line, so that `next` is a few instructions wherever it is called.
#[inline(never)]
fn past_queue<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    let (bytes, at) = (T::Source::__bytes(lexer.source), lexer.end);
    let is_main = lexer.memory.mode() == 0;
    if is_main && lexer.memory.queue()?.is_due(bytes, at) {
        lexer.memory.queue()?.refill(T::__PRETOKENIZER?, bytes, at);
        if let Some((rule, span)) = by_queue(lexer) {
            (lexer.start, lexer.end) = (span.start, span.end);
            return Some(rule);
        }
    }
    let rule = by_scanner(lexer);
    let queue = lexer.memory.queue()?;
    if is_main {
        queue.miss(lexer.end);
    } else {
        queue.seek(lexer.end);
    }
    rule
}

#[inline(always)]
fn by_scanner<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    let bytes = T::Source::__bytes(lexer.source);
    let mut start = lexer.end;
    if let Some(tables) = T::__SCANNER_TABLES
        && !lexer.memory.knows_about(start)
    {
        let mode = lexer.memory.mode();
        let mut cursor = Cursor::new(
            tables,
            &T::__AUTOMATON.classes,
            lexer.memory.window(),
            bytes,
            &lexer.is_partial,
            start,
        );
        if let Some(rule) = T::__scanner(&mut cursor, mode) {
            (lexer.start, lexer.end) = (cursor.start, cursor.at);
            return Some(rule);
        }
        start = cursor.start;
    }
    let found = match start < bytes.len() {
        true => by_automaton::<T>(&mut lexer.memory, bytes, lexer.is_partial, start),
        false => None,
    };
    (lexer.start, lexer.end) = (start, found.map_or(start, |found| found.1));
    found.map(|found| found.0)
}

/// One copy for each lexer, in which its tables are constants. An `Input` argument would go by
/// memory, and be stored for every token.
#[cold]
#[inline(never)]
fn by_automaton<'source, T: Lex<'source>>(
    memory: &mut T::__Memory,
    bytes: &[u8],
    is_partial: bool,
    start: usize,
) -> Option<(usize, usize)> {
    match memory.scan(T::__AUTOMATON, Input { bytes, is_partial }, start) {
        Scan::Token { rule: NO_RULE, end } => Some((NO_RULE, end)),
        Scan::Token { rule, end } => {
            let rule = match T::__SCANNER_TABLES {
                Some(tables) => tables.keyword(memory.mode(), bytes, start, end, rule),
                None => T::__keyword(memory.mode(), &bytes[start..end]).unwrap_or(rule),
            };
            Some((rule, end))
        }
        Scan::Waiting(_) => None,
    }
}

/// Gives the match back, to be read again with more input, if its callback would see too little.
#[inline(always)]
pub fn await_lookahead<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<()> {
    if T::Source::len(lexer.source) - lexer.end >= lexer.lookahead {
        return Some(());
    }
    lexer.end = lexer.start;
    rewind(&mut lexer.memory, lexer.start);
    None
}

/// The queue and the memo are past a match that was given back, and a callback that called `next`
/// may go on with this lexer.
#[cold]
#[inline(never)]
fn rewind(memory: &mut impl AnyMemory, start: usize) {
    memory.slide(0, start);
}

/// Leaves the current mode if `pop`, and then enters `push`.
#[inline]
pub fn change_mode<'source, T: Lex<'source>>(
    lexer: &mut Lexer<'source, T>,
    pop: bool,
    push: Option<u8>,
) -> Result<(), LexErrorKind> {
    lexer.memory.change_mode(pop, push)
}

/// Makes errors of type `E`: from a [`LexError`] if it can, and else by `Default`. Method
/// resolution chooses, since it tries a value before a reference to it.
#[derive(Debug)]
pub struct ErrorMaker<E>(PhantomData<fn() -> E>);

impl<E> ErrorMaker<E> {
    /// The only value.
    pub const NEW: Self = ErrorMaker(PhantomData);
}

/// The two ways of an [`ErrorMaker`].
pub trait MakeError<E> {
    /// The error for the current token.
    fn make<'s, T: Lex<'s>>(self, lexer: &mut Lexer<'s, T>, kind: LexErrorKind) -> E;
}

impl<E: From<LexError>> MakeError<E> for ErrorMaker<E> {
    #[cold]
    fn make<'s, T: Lex<'s>>(self, lexer: &mut Lexer<'s, T>, kind: LexErrorKind) -> E {
        LexError::new(lexer, kind).into()
    }
}

impl<E: Default> MakeError<E> for &ErrorMaker<E> {
    #[inline]
    fn make<'s, T: Lex<'s>>(self, _: &mut Lexer<'s, T>, _: LexErrorKind) -> E {
        E::default()
    }
}
