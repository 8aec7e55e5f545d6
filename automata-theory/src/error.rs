//! The one error type of the compiler.

use std::fmt;
use std::ops::Range;
use std::path::Path;

/// The result of a stage of the compiler.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a pattern or an automaton was refused. Its `Display` says what, where, and what to do.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    excerpt: Option<String>,
    help: Option<String>,
    limit: Option<Limit>,
}

/// One of the quantities that [`Limits`](crate::limits::Limits) bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The depth of groups, repeats and classes inside one another: 1,000 by default.
    Nesting,
    /// The states of an NFA: 500,000 by default.
    NfaStates,
    /// The states of a DFA before it is minimised: 100,000 by default.
    DfaStates,
    /// Elementary steps, such as following one edge: 80,000,000 by default.
    Work,
}

impl Error {
    /// The limit that was passed, when the input was refused for its size alone.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

/// For the other crates of the compiler, and not stable.
#[doc(hidden)]
impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Error { message: message.into(), excerpt: None, help: None, limit: None }
    }

    /// Shows `pattern` with carets under the bytes `fault`.
    pub fn at(mut self, pattern: &str, fault: Range<usize>) -> Self {
        self.excerpt = Some(excerpt(pattern, fault));
        self
    }

    /// Starts the message with the file, line and column of the bytes `fault`, and shows them.
    pub fn in_file(self, name: &str, text: &str, fault: Range<usize>) -> Self {
        let error = self.located(name, text, fault.start);
        if text.trim().is_empty() { error } else { error.at(text, fault) }
    }

    /// Starts the message with the file, line and column of the byte `offset`.
    pub fn located(self, name: &str, text: &str, offset: usize) -> Self {
        let line = 1 + text[..offset].matches('\n').count();
        let column = 1 + text[..offset].chars().rev().take_while(|&c| c != '\n').count();
        self.prefixed(&format!("{name}:{line}:{column}"))
    }

    pub fn prefixed(self, subject: &str) -> Self {
        Error { message: format!("{subject}: {}", self.message), ..self }
    }

    pub fn io(verb: &str, path: &Path, error: &std::io::Error) -> Self {
        Error::new(format!("cannot {verb} {}: {error}", path.display()))
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn exceeding(mut self, limit: Limit) -> Self {
        self.limit = Some(limit);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n  = help: {help}")?;
        }
        Ok(())
    }
}

/// Prints what `Display` does, since `unwrap` and a `main` that returns the error both show this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// The line of `pattern` that holds `fault`, cut to fit a terminal, above a line of carets.
fn excerpt(pattern: &str, fault: Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let (before, rest) = pattern.split_at(fault.start);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.split('\n').next().unwrap_or_default();
    let marked = &rest[..fault.len().min(rest.len())];

    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let lead = if hidden > 0 { "..." } else { "" };
    let before = format!("{lead}{}", visible(before, hidden, CONTEXT));
    let shown = visible(rest, 0, 2 * CONTEXT);
    let trail = if rest.chars().count() > 2 * CONTEXT { "..." } else { "" };
    let carets = "^".repeat(columns(&visible(marked, 0, 2 * CONTEXT)).max(1));
    format!("    {before}{shown}{trail}\n    {}{carets}", " ".repeat(columns(&before)))
}

/// At most `count` characters of `text` from number `first` on, with control characters escaped.
fn visible(text: &str, first: usize, count: usize) -> String {
    let mut shown = String::new();
    for c in text.chars().skip(first).take(count) {
        shown += &if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    }
    shown
}

/// Terminal columns, from the main blocks of wide and of combining characters. An exact table
/// would be one more crate in every user's build.
fn columns(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0x300..=0x36F | 0x200B..=0x200D | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
