//! What one `dfa!` expands to.

use core::panic::RefUnwindSafe;

use crate::recognizer::table::{State, Table};

/// An automaton and the functions that run it.
///
/// A [`Dfa`](crate::Dfa) is one pointer to this, and files of generated code version 1 write it as a literal. So
/// its fields are frozen, and a kernel can only come in through the functions.
#[derive(Clone, Copy)]
pub struct Recognizer {
    /// For `Dfa::pattern`.
    pub pattern: &'static str,
    /// For `Dfa::state_count`.
    pub state_count: usize,
    /// The automaton.
    pub table: Table<'static>,
    /// δ on one byte.
    pub step: fn(State, u8) -> State,
    /// δ on any number of bytes.
    pub run: fn(State, &[u8]) -> State,
    /// The whole test, which may take short cuts that only a whole input allows.
    pub accepts: fn(&[u8]) -> bool,
    /// For `par_accepts`. The name is that of the monoid kernel in version 1.
    pub pairs: Option<&'static dyn FromEveryState>,
}

/// A kernel that can run from every state of a small automaton at once.
pub trait FromEveryState: Sync + RefUnwindSafe {
    /// The state that a prefix of the input leads to from each state, and the length of that prefix.
    #[cfg(feature = "rayon")]
    fn run_all(&self, _input: &[u8]) -> Option<([u8; 16], usize)> {
        None
    }
}

impl Recognizer {
    /// With no kernels.
    pub const fn new(
        pattern: &'static str,
        state_count: usize,
        table: Table<'static>,
        step: fn(State, u8) -> State,
        run: fn(State, &[u8]) -> State,
        accepts: fn(&[u8]) -> bool,
    ) -> Self {
        Recognizer { pattern, state_count, table, step, run, accepts, pairs: None }
    }

    /// This recogniser with the functions that call its kernels. Only code inside the gate uses it.
    #[must_use]
    pub const fn with_kernels(
        self,
        run: fn(State, &[u8]) -> State,
        accepts: fn(&[u8]) -> bool,
        from_every_state: Option<&'static dyn FromEveryState>,
    ) -> Self {
        Recognizer { run, accepts, pairs: from_every_state, ..self }
    }
}
