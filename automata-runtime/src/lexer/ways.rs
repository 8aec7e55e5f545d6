//! The three ways to find a token, tried in turn.

use super::api::iter::{Lexer, Span};
use super::api::source::Source;
use super::api::token::Lex;
use super::automaton::NO_RULE;
use super::longest_match::{Input, Scan};
use super::memory::AnyMemory;
use super::pretokenizer::Piece;
use super::scanner::Cursor;
use crate::hint::cold_path;

/// Moves `lexer` to the next match and returns its rule, which is 0 for an error.
///
/// It has no loop, and each call in it is its last step. So where it is inlined, few registers are
/// saved.
#[inline(always)]
pub fn next_rule<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    if const { T::__PRETOKENIZER.is_none() } {
        return by_scanner_or_automaton(lexer, lexer.end);
    }
    let (bytes, at) = (T::Source::__bytes(lexer.source), lexer.end);
    let piece = piece::<T>(&lexer.memory, bytes, at);
    if let Some(Piece::Token(rule, span)) = piece {
        lexer.memory.cuts_mut()?.hit();
        (lexer.start, lexer.end) = (span.start, span.end);
        return Some(rule);
    }
    cold_path();
    if let Some(Piece::Other(first)) = piece {
        lexer.memory.cuts_mut()?.miss();
        without_pretokenizer(lexer, first)
    } else if is_cut_due(&lexer.memory, bytes, at) {
        after_refill(lexer)
    } else {
        without_pretokenizer(lexer, at)
    }
}

/// The rule and the span of the next match after `at`, for a stream, which has no `Lexer` at hand.
/// `None` if the match needs the automaton or reaches the end of `bytes`. It consumes no input.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn by_accelerators<'source, T: Lex<'source>>(
    memory: &mut T::__Memory,
    bytes: &[u8],
    mut at: usize,
) -> Option<(usize, Span)> {
    loop {
        match piece::<T>(memory, bytes, at) {
            Some(Piece::Token(rule, span)) => {
                memory.cuts_mut()?.hit();
                return Some((rule, span));
            }
            Some(Piece::Other(first)) => {
                memory.cuts_mut()?.miss();
                at = first;
                break;
            }
            None if is_cut_due(memory, bytes, at) => {
                cold_path();
                memory.cuts_mut()?.advance(T::__PRETOKENIZER?, bytes, at);
            }
            None => break,
        }
    }
    let mut start = at;
    let (rule, end) = match T::__PRETOKENIZER {
        Some(_) => by_scanner_out_of_line::<T>(memory, bytes, at, &mut start),
        None => by_scanner::<T>(memory, bytes, &true, at, &mut start)?,
    };
    (rule != NO_RULE).then_some((rule, start..end))
}

/// The scanner out of line, for a stream. Rule 0 stands for `None` too, which keeps the result in registers.
#[cfg(feature = "std")]
#[inline(never)]
fn by_scanner_out_of_line<'source, T: Lex<'source>>(
    memory: &T::__Memory,
    bytes: &[u8],
    at: usize,
    start: &mut usize,
) -> (usize, usize) {
    by_scanner::<T>(memory, bytes, &true, at, start).unwrap_or((NO_RULE, at))
}

/// The next token, if the pretokenizer has it and it needs no action. `peek` then need not copy the lexer.
#[inline(always)]
pub(super) fn constant_piece<'source, T: Lex<'source>>(
    lexer: &Lexer<'source, T>,
) -> Option<(T, Span)> {
    match piece::<T>(&lexer.memory, T::Source::__bytes(lexer.source), lexer.end)? {
        Piece::Token(rule, span) => Some((T::__constant(rule)?, span)),
        Piece::Other(_) => None,
    }
}

#[inline(always)]
fn piece<'source, T: Lex<'source>>(memory: &T::__Memory, bytes: &[u8], at: usize) -> Option<Piece> {
    let keywords = T::__SCANNER_TABLES.filter(|_| memory.mode() == 0)?.keywords[0].as_ref();
    T::__PRETOKENIZER?.piece(keywords, memory.cuts()?, bytes, at)
}

#[inline(always)]
fn is_cut_due(memory: &impl AnyMemory, bytes: &[u8], at: usize) -> bool {
    memory.mode() == 0 && memory.cuts().is_some_and(|cuts| cuts.is_due(bytes, at))
}

/// Refills the pretokenizer's bitmaps and tries again. They are then fresh, so this recurses only once.
#[inline(never)]
fn after_refill<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    let bytes = T::Source::__bytes(lexer.source);
    lexer.memory.cuts_mut()?.advance(T::__PRETOKENIZER?, bytes, lexer.end);
    next_rule(lexer)
}

/// The scanner and the automaton out of line, so that `next` is short wherever it is called.
#[inline(never)]
fn without_pretokenizer<'source, T: Lex<'source>>(
    lexer: &mut Lexer<'source, T>,
    at: usize,
) -> Option<usize> {
    by_scanner_or_automaton(lexer, at)
}

#[inline(always)]
fn by_scanner_or_automaton<'source, T: Lex<'source>>(
    lexer: &mut Lexer<'source, T>,
    at: usize,
) -> Option<usize> {
    let Lexer { source, start, end, is_partial, memory, .. } = lexer;
    let bytes = T::Source::__bytes(source);
    match by_scanner::<T>(memory, bytes, is_partial, at, start) {
        Some((rule, at)) => {
            *end = at;
            Some(rule)
        }
        None if *start >= bytes.len() => {
            *end = *start;
            None
        }
        None => by_automaton(lexer),
    }
}

/// The rule and the end of the next match after `at`. Found or not, `start` is set past the text
/// that was skipped.
#[inline(always)]
fn by_scanner<'source, T: Lex<'source>>(
    memory: &T::__Memory,
    bytes: &[u8],
    is_partial: &bool,
    at: usize,
    start: &mut usize,
) -> Option<(usize, usize)> {
    let Some(tables) = T::__SCANNER_TABLES.filter(|_| !memory.knows_about(at)) else {
        *start = at;
        return None;
    };
    let mut cursor = Cursor::new(tables, &T::__AUTOMATON.classes, bytes, is_partial, at);
    loop {
        let rule = T::__scanner(&mut cursor, memory.mode());
        // The scanner drops trivia itself, unless it had to look for a keyword or to back up.
        if !(tables.gives_trivia && rule.is_some_and(T::__is_trivia)) {
            *start = cursor.start;
            return Some((rule?, cursor.at));
        }
        cursor.restart();
    }
}

/// Reads from `lexer.start` on. There is one copy for each lexer, in which its tables are constants.
#[cold]
#[inline(never)]
fn by_automaton<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> Option<usize> {
    let Lexer { source, start, end, is_partial, memory, .. } = lexer;
    let (bytes, mode) = (T::Source::__bytes(source), memory.mode());
    loop {
        *end = *start;
        let input = Input { bytes, is_partial: *is_partial };
        let Scan::Token { rule, end: at } = memory.scan(T::__AUTOMATON, input, *start) else {
            return None;
        };
        *end = at;
        let keyword = match T::__SCANNER_TABLES {
            _ if rule == NO_RULE => None,
            Some(tables) => Some(tables.keyword(mode, bytes, *start, at, NO_RULE)),
            None => T::__keyword(mode, &bytes[*start..at]),
        };
        let rule = keyword.filter(|&keyword| keyword != NO_RULE).unwrap_or(rule);
        if !T::__is_trivia(rule) {
            return Some(rule);
        }
        *start = at;
    }
}
