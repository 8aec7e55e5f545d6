//! What a lexer does when a callback comes to the end of a stream's buffer: it asks its `Supply`.

use super::iter::Lexer;
use super::source::Source;
use super::token::Lex;
use crate::lexer::memory::AnyMemory;

/// A look-ahead that no source satisfies, so the lexer returns before its next callback.
const PAUSE: usize = usize::MAX;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The rest of [`Lexer::bump`], where `bytes` more do not end a character of the source.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn bump_past_source(&mut self, bytes: usize) {
        let mut end = self.end.saturating_add(bytes);
        if let Some(supply) = self.supply.filter(|_| end > self.source.len()) {
            self.extend_source(end);
            if end > self.source.len() && supply.excuse_overrun() {
                end = self.source.len();
            }
            // The stream drops old input only when the lexer returns, which a run of skipped
            // matches could put off for ever.
            if self.is_partial {
                self.lookahead = PAUSE;
            }
        }
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: past the end, or inside a character"
        );
        self.end = end;
        self.memory.slide(0, end);
    }

    /// After a callback's call of `next` found no token: whether there is new input to try with.
    #[cold]
    #[inline(never)]
    pub(crate) fn read_on(&mut self) -> bool {
        let Some(supply) = self.supply.filter(|_| self.is_partial) else { return false };
        let is_paused = self.lookahead > supply.lookahead();
        self.extend_source(self.source.len() + usize::from(!is_paused))
    }

    /// Goes on with the source that `Supply::reach` gives, and says whether it gave one.
    fn extend_source(&mut self, length: usize) -> bool {
        let Some(supply) = self.supply else { return false };
        let Some((source, is_partial)) = supply.reach(self.start, length) else { return false };
        (self.source, self.is_partial) = (source, is_partial);
        self.lookahead = if is_partial { supply.lookahead() } else { 0 };
        self.memory.slide(0, self.end);
        true
    }
}
