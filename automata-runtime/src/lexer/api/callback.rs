//! What a callback may return, and what each of those values means.

use super::iter::Lexer;
use super::token::Lex;

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// use automata::{Filter, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         width => Filter::Emit(width),
///     })]
///     Gap(usize),
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let tokens: Vec<_> = Token::lexer("a b   c").flatten().collect();
/// assert_eq!(tokens, [Token::Word, Token::Word, Token::Gap(3), Token::Word]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this field, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that keeps, drops or refuses a match.
///
/// ```
/// use automata::{FilterResult, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(()),
///     })]
///     Byte(u8),
/// }
///
/// assert!(Token::lexer("0 7 300").eq([Ok(Token::Byte(7)), Err(())]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this field, or this token.
    Emit(T),
    /// Drop the match.
    Skip,
    /// An error with the span of the match.
    Error(E),
}

/// A callback that drops every match: `#[regex(" +", skip)]`.
#[inline]
pub fn skip<'source, T: Lex<'source>>(_: &mut Lexer<'source, T>) -> Skip {
    Skip
}

/// What becomes of a match.
pub enum Verdict<T, E> {
    /// The lexer yields this.
    Yield(Result<T, E>),
    /// The lexer goes on.
    Skip,
    /// The lexer makes an error of its own.
    Reject,
}

/// Calls a closure, whose parameter thereby gets its type.
#[inline(always)]
pub fn call<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// The meaning of `outcome` for the variant that `variant` builds.
#[inline(always)]
pub fn judge<'source, T: Lex<'source>, F>(
    variant: impl FnOnce(F) -> T,
    outcome: impl Outcome<'source, F, T>,
) -> Verdict<T, T::Error> {
    outcome.verdict(variant)
}

/// [`judge`] for a variant with no field. The type `Name` lets an error say which variant.
#[inline(always)]
pub fn judge_unit<'source, T: Lex<'source>, Name>(
    _: Name,
    variant: impl FnOnce(()) -> T,
    outcome: impl UnitOutcome<'source, Name, T>,
) -> Verdict<T, T::Error> {
    outcome.unit_verdict(variant)
}

/// The field of a variant whose rule has no callback.
#[inline(always)]
pub fn slice_as_field<S, F: HoldsSlice<S>>(slice: S) -> F {
    F::from_slice(slice)
}

/// What a slice of type `S` coerces to.
#[diagnostic::on_unimplemented(
    message = "this rule needs a callback to make a `{Self}`",
    label = "with no callback, the field is the matched text, a `{S}`",
    note = "add one after the pattern, such as `|lex| lex.slice().parse().ok()` or `|lex| lex.slice().to_owned()`"
)]
pub trait HoldsSlice<S> {
    /// The coercion.
    fn from_slice(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S> HoldsSlice<S> for S {
    #[inline(always)]
    fn from_slice(slice: S) -> S {
        slice
    }
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized> HoldsSlice<&S> for *const S {
    #[inline(always)]
    fn from_slice(slice: &S) -> Self {
        slice
    }
}

/// The meaning of `outcome` for a skip rule.
#[inline(always)]
pub fn judge_skip<T, E>(outcome: impl SkipOutcome<E>) -> Verdict<T, E> {
    outcome.error().map_or(Verdict::Skip, |error| Verdict::Yield(Err(error)))
}

/// What the callback of a variant of `T` with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{F}` cannot return `{Self}`",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "the error of a `Result` must convert, with `Into`, to `error = ...`, which is `()` by default: implement `From`, or end the callback with `.ok()`"
)]
pub trait Outcome<'source, F, T: Lex<'source>> {
    /// What the value means.
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<T, T::Error>;
}

/// An [`Outcome`] for the variant `Name`, which has no field.
#[diagnostic::on_unimplemented(
    message = "`{Name}` has no field, so its callback cannot return `{Self}`",
    note = "give the variant a field to hold the value, or return `()`, `bool`, `Skip` or a `{T}`",
    note = "the error of a `Result` must convert, with `Into`, to `error = ...`, which is `()` by default"
)]
pub trait UnitOutcome<'source, Name, T: Lex<'source>> {
    /// What the value means.
    fn unit_verdict(self, variant: impl FnOnce(()) -> T) -> Verdict<T, T::Error>;
}

#[diagnostic::do_not_recommend]
impl<'source, Name, T: Lex<'source>, O: Outcome<'source, (), T>> UnitOutcome<'source, Name, T>
    for O
{
    #[inline(always)]
    fn unit_verdict(self, variant: impl FnOnce(()) -> T) -> Verdict<T, T::Error> {
        self.verdict(variant)
    }
}

/// Each row reads: with these parameters, for this field, a value of this type means this.
macro_rules! outcomes {
    ($(<$($F:ident)? $(; $E:ident)?> $field:ty, $type:ty, |$variant:pat_param| { $($arms:tt)* })*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'source, T: Lex<'source> $(, $F)? $(, $E: Into<T::Error>)?> Outcome<'source, $field, T>
            for $type
        {
            #[inline]
            fn verdict(self, $variant: impl FnOnce($field) -> T) -> Verdict<T, T::Error> {
                match self { $($arms)* }
            }
        }
    )*};
}

outcomes! {
    <F> F, F, |variant| { field => Verdict::Yield(Ok(variant(field))) }
    <F> F, Option<F>, |variant| {
        Some(field) => Verdict::Yield(Ok(variant(field))),
        None => Verdict::Reject,
    }
    <F; E> F, Result<F, E>, |variant| {
        result => Verdict::Yield(result.map(variant).map_err(E::into))
    }
    <F> F, Filter<F>, |variant| {
        Filter::Emit(field) => Verdict::Yield(Ok(variant(field))),
        Filter::Skip => Verdict::Skip,
    }
    <F; E> F, FilterResult<F, E>, |variant| {
        FilterResult::Emit(field) => Verdict::Yield(Ok(variant(field))),
        FilterResult::Skip => Verdict::Skip,
        FilterResult::Error(error) => Verdict::Yield(Err(error.into())),
    }
    <> (), bool, |variant| {
        true => Verdict::Yield(Ok(variant(()))),
        false => Verdict::Reject,
    }
    <> (), Skip, |_| { Skip => Verdict::Skip }
    <; E> (), Result<Skip, E>, |_| { result => judge_skip(result) }
    <> (), T, |_| { token => Verdict::Yield(Ok(token)) }
    <; E> (), Result<T, E>, |_| { result => Verdict::Yield(result.map_err(E::into)) }
    <> (), Filter<T>, |_| { filter => judge::<T, T>(|token| token, filter) }
    <; E> (), FilterResult<T, E>, |_| { filter => judge::<T, T>(|token| token, filter) }
}

/// What the callback of a skip rule may return, in a lexer whose errors are `E`.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip rule cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of one whose error converts to `{E}`"
)]
pub trait SkipOutcome<E>: Sized {
    /// The error to yield in place of skipping.
    #[inline]
    fn error(self) -> Option<E> {
        None
    }
}

impl<E> SkipOutcome<E> for () {}

impl<E> SkipOutcome<E> for Skip {}

#[diagnostic::do_not_recommend]
impl<E, Cause: Into<E>> SkipOutcome<E> for Result<(), Cause> {
    #[inline]
    fn error(self) -> Option<E> {
        self.err().map(Cause::into)
    }
}

#[diagnostic::do_not_recommend]
impl<E, Cause: Into<E>> SkipOutcome<E> for Result<Skip, Cause> {
    #[inline]
    fn error(self) -> Option<E> {
        self.map(|Skip| ()).error()
    }
}
