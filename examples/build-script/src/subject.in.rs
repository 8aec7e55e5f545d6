// The build script expands the macros in this file, so the crate needs only the runtime.

use automata::{Dfa, Lex, dfa};

/// A commit subject that is short enough, and does not end with a full stop.
static TIDY: Dfa = dfa!(".{1,72}" - r".*\.");

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"[\s\pP]")]
enum Token<'s> {
    #[regex(r"\w+(-\w+)*", priority = 3)]
    Word(&'s str),
}
