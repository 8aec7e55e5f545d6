//! The stack of modes, as code sees and changes it.

use core::fmt;

use super::iter::Lexer;
use super::token::Lex;
use crate::lexer::memory::AnyMemory;

/// Why the mode could not be changed. It stays as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModeError {
    /// No rule is in a mode of that name.
    Unknown,
    /// `max_depth` modes are already open.
    TooDeep,
    /// There is no mode to go back to.
    NothingToPop,
}

impl fmt::Display for ModeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ModeError::Unknown => "the lexer has no mode of that name",
            ModeError::TooDeep => "the lexer has as many modes open as `max_depth` allows",
            ModeError::NothingToPop => "the lexer has no mode to go back to",
        })
    }
}

impl core::error::Error for ModeError {}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The name of the mode in which the next token will be read: `"main"` at first.
    pub fn mode(&self) -> &'static str {
        Token::__AUTOMATON.modes[self.memory.mode()]
    }

    /// The number of modes that were pushed and not yet popped.
    pub fn depth(&self) -> usize {
        self.memory.depth()
    }

    /// Enters the mode `name`, as a rule with `push` does.
    ///
    /// ```
    /// use automata::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     #[regex(".+", mode = rest)]
    ///     Rest,
    /// }
    ///
    /// let mut lexer = Token::lexer("say what?");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// lexer.push_mode("rest")?;
    /// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Rest)), " what?"));
    /// # Ok::<(), automata::ModeError>(())
    /// ```
    #[inline]
    pub fn push_mode(&mut self, name: &str) -> Result<(), ModeError> {
        push(&mut self.memory, Token::__AUTOMATON.modes, name)
    }

    /// Goes back to the mode before this one, as a rule with `pop` does.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        pop(&mut self.memory)
    }

    /// Goes back to `main` with no mode open, as a parser may after a string that was never closed.
    pub fn reset_modes(&mut self) {
        self.memory.reset_modes();
    }
}

#[inline]
pub(crate) fn push(
    memory: &mut impl AnyMemory,
    modes: &[&str],
    name: &str,
) -> Result<(), ModeError> {
    let mode = modes.iter().position(|&mode| mode == name).ok_or(ModeError::Unknown)?;
    memory.change_mode(false, Some(mode as u8)).or(Err(ModeError::TooDeep))
}

#[inline]
pub(crate) fn pop(memory: &mut impl AnyMemory) -> Result<(), ModeError> {
    memory.change_mode(true, None).or(Err(ModeError::NothingToPop))
}
