//! The type that `dfa!` gives.

use core::fmt;

use super::recognizer::Recognizer;
use crate::recognizer::table::State;

/// A deterministic finite automaton that was built at compile time, by `dfa!`.
///
/// It is one pointer to constant data: copy it, share it between threads, or put it in an array.
/// Input is anything that is `AsRef<[u8]>`, and every method takes time linear in it at worst and
/// constant space.
///
/// ```
/// static HEX: automata::Dfa = automata::dfa!("0x[0-9a-f]+");
///
/// assert!(HEX.accepts("0x1f") && HEX.accepts(b"0x0"));
/// assert!(!HEX.accepts("is 0x1f")); // The whole input has to match.
/// ```
#[derive(Clone, Copy)]
pub struct Dfa(pub(crate) &'static Recognizer);

impl Recognizer {
    /// The handle that users hold.
    pub const fn as_dfa(&'static self) -> Dfa {
        Dfa(self)
    }
}

impl Dfa {
    /// Whether the pattern matches the whole of `input`.
    #[inline(always)]
    #[must_use]
    pub fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        (self.0.accepts)(input.as_ref())
    }

    /// [`accepts`](Self::accepts) for constant expressions. At run time it is the slower one.
    ///
    /// ```
    /// const NAME: automata::Dfa = automata::dfa!("[a-z]+");
    /// const _: () = assert!(NAME.accepts_const(b"sensor"));
    /// ```
    #[must_use]
    pub const fn accepts_const(&self, input: &[u8]) -> bool {
        let table = &self.0.table;
        table.is_accepting(table.run(table.start(), input))
    }

    /// The length in bytes of the longest prefix of `input` that [`accepts`](Self::accepts) would
    /// accept. Assertions such as `$` and `\b` see the prefix alone, not what follows it.
    ///
    /// ```
    /// let number = automata::dfa!(r"[0-9]+(\.[0-9]+)?");
    /// assert_eq!(number.longest_prefix("3.14.15"), Some(4));
    /// assert_eq!(number.longest_prefix("pi"), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn longest_prefix(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        self.0.table.longest_prefix(input.as_ref())
    }

    /// Where a rejected `input` goes wrong: the length of its longest prefix that some accepted input
    /// starts with. That is the whole length if it ends too soon, and `None` if it is accepted. The
    /// offset is never inside a well-formed character, so it can slice a `str`.
    ///
    /// ```
    /// let date = automata::dfa!("[0-9]{4}-[0-9]{2}");
    /// assert_eq!(date.error_offset("2026/07"), Some(4));
    /// assert_eq!(date.error_offset("2026-0"), Some(6));
    /// assert_eq!(date.error_offset("2026-07"), None);
    /// ```
    #[must_use]
    pub fn error_offset(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        (!self.accepts(&input)).then(|| self.0.table.live_prefix(input.as_ref()))
    }

    /// The pattern as it was written. For several joined by operators, the whole expression.
    #[must_use]
    pub const fn pattern(&self) -> &'static str {
        self.0.pattern
    }

    /// The number of states of the minimal DFA, not counting the dead state. Its symbols are
    /// characters, or bytes if the pattern can match something that is not UTF-8.
    #[must_use]
    pub const fn state_count(&self) -> usize {
        self.0.state_count
    }

    /// The state before any input.
    #[must_use]
    pub const fn start(&self) -> State {
        self.0.table.start()
    }

    /// The state after one more byte.
    ///
    /// ```
    /// let even = automata::dfa!("(aa)*");
    /// let one = even.step(even.start(), b'a');
    /// assert!(!even.is_accepting(one) && even.is_accepting(even.step(one, b'a')));
    /// assert!(even.is_dead(even.step(one, b'b')));
    /// ```
    #[inline]
    #[must_use]
    pub fn step(&self, state: State, byte: u8) -> State {
        (self.0.step)(self.0.table.own(state), byte)
    }

    /// Whether the input that led to `state` is accepted.
    #[inline]
    #[must_use]
    pub const fn is_accepting(&self, state: State) -> bool {
        self.0.table.is_accepting(state)
    }

    /// Whether no continuation of the input that led to `state` is accepted.
    #[must_use]
    pub fn is_dead(&self, state: State) -> bool {
        self.0.table.is_dead(state)
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa")
            .field("pattern", &self.pattern())
            .field("state_count", &self.state_count())
            .finish()
    }
}
