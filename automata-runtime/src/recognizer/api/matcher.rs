//! Recognising an input that arrives in pieces.

use super::dfa::Dfa;
use crate::recognizer::table::State;

/// A [`Dfa`] part of the way through its input. It keeps a state, never the input.
///
/// With the `std` feature it is a `std::io::Write`, so `std::io::copy` can feed it a file.
///
/// ```
/// let mut matcher = automata::dfa!("GET /[a-z]*").matcher();
/// matcher.feed("GE");
/// assert!(!matcher.is_accepting() && !matcher.is_dead());
/// matcher.feed("T /index");
/// assert!(matcher.is_accepting());
/// ```
#[derive(Clone, Debug)]
pub struct Matcher {
    dfa: Dfa,
    state: State,
}

impl Dfa {
    /// Starts on an input that will arrive in pieces.
    #[must_use]
    pub const fn matcher(&self) -> Matcher {
        Matcher { dfa: *self, state: self.start() }
    }
}

impl Matcher {
    /// Reads the next piece, which may start or end inside a character.
    #[inline]
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        self.state = (self.dfa.0.run)(self.state, piece.as_ref());
    }

    /// Whether all that was fed so far, taken as a whole input, is accepted.
    #[inline]
    #[must_use]
    pub const fn is_accepting(&self) -> bool {
        self.dfa.is_accepting(self.state)
    }

    /// Whether no continuation is accepted, so that there is no need to read on.
    #[must_use]
    pub fn is_dead(&self) -> bool {
        self.dfa.is_dead(self.state)
    }

    /// Forgets all that was fed.
    pub const fn reset(&mut self) {
        self.state = self.dfa.start();
    }
}

#[cfg(feature = "std")]
impl std::io::Write for Matcher {
    fn write(&mut self, piece: &[u8]) -> std::io::Result<usize> {
        self.feed(piece);
        Ok(piece.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
