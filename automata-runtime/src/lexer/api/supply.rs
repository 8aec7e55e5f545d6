//! How a callback gets more of a stream than its lexer was made with.
//!
//! A callback may have side effects, so it cannot be run again once more has been read. It waits
//! instead: `remainder`, `bump` and `next` ask the stream's [`Supply`]. A lexer over memory has
//! none, and looks for one only in `remainder`, in `source`, and where its input ends.

use core::panic::RefUnwindSafe;

/// The stream behind a lexer. Each source that it gives starts with the lexer's own, so offsets
/// stay as they are. `start` is always that of the current token.
///
/// The bounds keep `Lexer` free to cross threads and `catch_unwind`.
pub(crate) trait Supply<S: ?Sized>: Sync + RefUnwindSafe {
    /// The source for a callback that may look any distance ahead, or `None` for the lexer's own.
    fn look_ahead(&self, start: usize) -> Option<&S>;

    /// As [`Self::look_ahead`], for a callback that may look behind its token too.
    fn look_around(&self, start: usize) -> Option<&S>;

    /// A source of at least `length` bytes, or all that there is, and whether more may follow.
    /// `None` if the stream has failed.
    fn reach(&self, start: usize, length: usize) -> Option<(&S, bool)>;

    /// Notes a `bump` past what [`Self::reach`] gave. Returns whether the stream is to blame, in
    /// which case it ends with an error.
    fn excuse_overrun(&self) -> bool;

    /// The bytes that must follow a token before its callback runs.
    fn lookahead(&self) -> usize;
}
