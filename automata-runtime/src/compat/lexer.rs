//! The names that a lexer of version 1 uses.

use crate::abi::stable::PlainMemory;
pub use crate::abi::stable::{
    ErrorMaker, Lex, LexErrorKind, Lexer, MakeError, Verdict, await_lookahead, call, change_mode,
    judge, judge_skip, next_rule,
};
pub use crate::lexer::version_1::{Cursor, Dispatch, Keywords, Literals, Splitter, Tables};

pub type Memory<const DEPTH: usize, const WORDS: usize, const SETS: usize, const QUEUES: usize> =
    PlainMemory<DEPTH, WORDS>;
