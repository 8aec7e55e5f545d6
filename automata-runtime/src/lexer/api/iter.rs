//! The iterators over tokens.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use super::location::{Location, Locator};
use super::source::Source;
use super::supply::Supply;
use super::token::Lex;

/// A range of bytes in the input.
pub type Span = Range<usize>;

/// An iterator over the tokens of a source, which also tells where the current token is.
///
/// Get one from [`Lex::lexer`]. Tokens, errors and skipped text cover the source exactly.
///
/// ```
/// use automata::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one two!");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.remainder()), ("two", 4..7, "!"));
/// assert_eq!(lexer.next(), Some(Err(())));
/// ```
// `start` and `end` stand apart. Side by side, `span` loads them as one vector, and that load must
// wait for the two stores to reach the cache.
#[repr(C)]
pub struct Lexer<'source, Token: Lex<'source>> {
    pub(crate) start: usize,
    pub(crate) source: &'source Token::Source,
    pub(crate) end: usize,
    /// The offset of `source` in a stream.
    pub(crate) origin: usize,
    pub(crate) is_partial: bool,
    /// The bytes that must follow a token before its callback runs.
    pub(crate) lookahead: usize,
    /// The stream that `source` is a part of.
    pub(crate) supply: Option<&'source dyn Supply<Token::Source>>,
    pub(crate) locator: Locator,
    pub(crate) memory: Token::__Memory,
    /// State of your own, for callbacks to share.
    pub extras: Token::Extras,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// A lexer over `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer over `source` whose callbacks start with `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer {
            source,
            start: 0,
            end: 0,
            origin: 0,
            is_partial: false,
            lookahead: 0,
            supply: None,
            locator: Locator::default(),
            memory: Default::default(),
            extras,
        }
    }

    /// A lexer over the first part of a longer input. Where more input could change a token, it
    /// returns `None`, with an empty span at the start of that token.
    ///
    /// ```
    /// use automata::{Lex, Lexer};
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::new_partial("to b");
    /// assert_eq!([lexer.next(), lexer.next()], [Some(Ok(Token::Word)), None]);
    /// assert_eq!(lexer.span(), 3..3);
    /// ```
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with callbacks that start with `extras`.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole source. For a callback of a stream, see `StreamLexer::callback_lookahead`.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.supply.and_then(|supply| supply.look_around(self.start)).unwrap_or(self.source)
    }

    /// Where the current token is: `0..0` before the first, and empty at the end after the last.
    #[inline]
    pub fn span(&self) -> Span {
        self.origin + self.start..self.origin + self.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        Self::part(self.source, self.start..self.end)
    }

    /// The text after the current token. In a callback of a stream, it reads ahead: see
    /// `StreamLexer::callback_lookahead`.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        let longer = self.supply.and_then(|supply| supply.look_ahead(self.start));
        let source = longer.unwrap_or(self.source);
        Self::part(source, self.end..source.len())
    }

    #[inline]
    fn part(
        source: &'source Token::Source,
        range: Span,
    ) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::slice(source, range).expect("tokens end between characters")
    }

    /// Adds the next `bytes` bytes to the current token. In a callback of a stream, it waits for them.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character.
    ///
    /// ```
    /// use automata::{Lex, Lexer};
    ///
    /// #[derive(Lex)]
    /// enum Token {
    ///     /// As many `#` close it as open it, which no pattern can say.
    ///     #[regex("#+", to_the_closer)]
    ///     Block,
    /// }
    ///
    /// fn to_the_closer(lex: &mut Lexer<Token>) -> Option<()> {
    ///     lex.bump(lex.remainder().find(lex.slice())? + lex.slice().len());
    ///     Some(())
    /// }
    ///
    /// assert_eq!(Token::lexer("## a # b ##").spanned().next().unwrap().1, 0..11);
    /// ```
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.end.checked_add(bytes).filter(|&end| self.source.is_boundary(end));
        let Some(end) = end else { return self.bump_past_source(bytes) };
        self.end = end;
    }

    /// The line and column at which the current token starts.
    ///
    /// Lines are counted only here, from the place last asked for, so asking at every token reads
    /// the source once more in all.
    pub fn location(&mut self) -> Location {
        self.locator.locate(self.source, self.start)
    }

    /// An iterator that yields each token with its span.
    ///
    /// ```
    /// use automata::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// assert!(Token::lexer("a bc").spanned().eq([(Ok(Token::Word), 0..1), (Ok(Token::Word), 2..4)]));
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Goes on from the same place with another type of token, in its `main` mode.
    ///
    /// ```
    /// use automata::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Header {
    ///     #[regex("[a-z]+:")]
    ///     Name,
    /// }
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Body<'s> {
    ///     #[regex(".+")]
    ///     Text(&'s str),
    /// }
    ///
    /// let mut header = Header::lexer("to:a:b");
    /// assert_eq!(header.next(), Some(Ok(Header::Name)));
    /// assert_eq!(header.morph::<Body>().next(), Some(Ok(Body::Text("a:b"))));
    /// ```
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        // The new lexer would have to read what a stream has dropped, which this reports.
        if Other::__AUTOMATON.look_behind.is_some() && self.origin > 0 {
            self.source();
        }
        let Lexer { source, start, end, origin, is_partial, supply, locator, extras, .. } = self;
        let (memory, extras) = (Default::default(), convert(extras));
        Lexer {
            source,
            start,
            end,
            origin,
            is_partial,
            lookahead: 0,
            supply,
            locator,
            memory,
            extras,
        }
    }
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // With one source for the item, `lex` writes it in place. A copy of it costs more than the lexing.
        loop {
            let item = Token::lex(self);
            // A stream calls `lex` itself, so a lexer with a supply comes here only from a callback.
            if self.supply.is_none() || item.is_some() || !self.read_on() {
                return item;
            }
        }
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Lexer { extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// An iterator over tokens with their spans, from [`Lexer::spanned`]. It derefs to the lexer.
pub struct SpannedIter<'source, Token: Lex<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lex<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.span()))
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token> fmt::Debug for SpannedIter<'source, Token>
where
    Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}

impl<'source, Token: Lex<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Lex<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
