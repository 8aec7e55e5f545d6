//! The trait that `#[derive(Lex)]` implements.

use core::fmt::Debug;

use super::iter::Lexer;
use super::source::Source;
use crate::lexer::automaton::Automaton;
use crate::lexer::memory::AnyMemory;
use crate::lexer::pretokenizer::Pretokenizer;
use crate::lexer::scanner::{Cursor, ScannerTables};
#[cfg(feature = "std")]
use crate::lexer::stream::{OwnedToken, StreamLexer};
use crate::lexer::version_1;

/// An enum of tokens that can be read from a source that lives for `'source`. Derive it.
pub trait Lex<'source>: Sized {
    /// The type of [`Lexer::extras`]: `()`, or what `#[lex(extras = Type)]` names.
    type Extras;

    /// `str`, or `[u8]` with `#[lex(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What stands for input that is no token: `()`, or what `#[lex(error = Type)]` names.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    // The hidden items down to `__is_trivia` are stable. The defaults are for generated files that
    // are older than the item.

    #[doc(hidden)]
    type __Memory: AnyMemory;

    #[doc(hidden)]
    const __AUTOMATON: &'static Automaton<'static> = &Self::__TABLES.automaton();

    /// The rule of `text` in `mode`, if it is a keyword that the automaton leaves out.
    #[doc(hidden)]
    fn __keyword(mode: usize, text: &[u8]) -> Option<usize> {
        Self::__TABLES.keyword(mode, text)
    }

    /// The token of `rule`, if it has no field, callback or change of mode.
    #[doc(hidden)]
    #[inline(always)]
    fn __constant(_rule: usize) -> Option<Self> {
        None
    }

    /// Whether a match of `rule` is dropped with no action. `next_rule` then never gives it.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_trivia(_rule: usize) -> bool {
        false
    }

    // These three are set only inside the gate, and may change with the ABI number.

    #[doc(hidden)]
    const __PRETOKENIZER: Option<&'static Pretokenizer<'static>> = None;

    #[doc(hidden)]
    const __SCANNER_TABLES: Option<&'static ScannerTables<'static>> = None;

    /// The rule of the token at the cursor, or `None` to leave it to the automaton.
    #[doc(hidden)]
    fn __scanner(_cursor: &mut Cursor<'_>, _mode: usize) -> Option<usize> {
        None
    }

    // Only generated files of version 1 set these three.

    #[doc(hidden)]
    const __TABLES: &'static version_1::Tables<'static> = &version_1::Tables::NONE;

    #[doc(hidden)]
    const __SPLITTER: Option<&'static version_1::Splitter<'static>> = None;

    #[doc(hidden)]
    fn __scan(_: &mut version_1::Cursor<'_>, _: usize) -> Option<usize> {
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
