//! The trait that `#[derive(Lex)]` implements.

use core::fmt::Debug;

use super::cursor::Cursor;
use super::iter::Lexer;
use super::memory::Remember;
use super::source::Source;
use super::split::Splitter;
#[cfg(feature = "std")]
use super::stream::{OwnedToken, StreamLexer};
use super::tables::Tables;

/// An enum of tokens that can be read from a source that lives for `'source`. Derive it.
pub trait Lex<'source>: Sized {
    /// The type of [`Lexer::extras`]: `()`, or what `#[lex(extras = Type)]` names.
    type Extras;

    /// `str`, or `[u8]` with `#[lex(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What stands for input that is no token: `()`, or what `#[lex(error = Type)]` names.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type __Memory: Remember;

    #[doc(hidden)]
    const __TABLES: &'static Tables<'static>;

    #[doc(hidden)]
    const __SPLITTER: Option<&'static Splitter<'static>> = None;

    /// The rule of the token at the cursor, or `None` to leave it to the tables.
    #[doc(hidden)]
    fn __scan(cursor: &mut Cursor<'_>, mode: usize) -> Option<usize>;

    /// The token of `rule`, if it has no field, callback or change of mode.
    #[doc(hidden)]
    #[inline(always)]
    fn __constant(_rule: usize) -> Option<Self> {
        None
    }

    /// Reads one token. This is what `lexer.next()` calls.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` whose callbacks start with `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// A lexer that reads from `reader` as it goes.
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> StreamLexer<Self, R>
    where
        Self: OwnedToken<OwnedExtras: Default>,
    {
        StreamLexer::with_extras(reader, Default::default())
    }
}
