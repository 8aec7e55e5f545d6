//! The reasons for which a lexer gives an error.

/// Why some input is not a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches.
    #[default]
    NoMatch,
    /// A rule matched, and its callback returned `false` or `None`, or a named field did not parse.
    Rejected,
    /// A rule with `pop` matched, with no mode to go back to.
    NothingToPop,
    /// A rule with `push` matched, with `max_depth` modes already open.
    TooDeep,
}
