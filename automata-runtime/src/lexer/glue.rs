//! What the generated `Lex::lex` calls for a rule's action.

use core::marker::PhantomData;

use super::api::error::LexError;
use super::api::iter::Lexer;
use super::api::source::Source;
use super::api::token::Lex;
use super::error_kind::LexErrorKind;
use super::memory::AnyMemory;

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

/// The memo is past a match that was given back, and a callback that called `next`
/// may go on with this lexer.
#[cold]
#[inline(never)]
fn rewind(memory: &mut impl AnyMemory, start: usize) {
    memory.slide(0, start);
}

/// After `next_rule` found nothing: whether to give the token for the end of the input.
#[inline]
pub fn is_end_due<'source, T: Lex<'source>>(lexer: &mut Lexer<'source, T>) -> bool {
    !lexer.is_partial && lexer.memory.end()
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

/// Implemented twice: for an [`ErrorMaker`], and for a reference to one.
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
