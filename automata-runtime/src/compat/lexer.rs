//! The names that a lexer of version 1 uses.

pub use crate::lexer::api::callback::{Verdict, call, judge, judge_skip};
pub use crate::lexer::glue::{ErrorMaker, MakeError, await_lookahead, change_mode};
use crate::lexer::memory::PlainMemory;
pub use crate::lexer::public::{Lex, LexErrorKind, Lexer};
pub use crate::lexer::version_1::{Cursor, Dispatch, Keywords, Literals, Splitter, Tables};
pub use crate::lexer::ways::next_rule;

pub type Memory<const DEPTH: usize, const WORDS: usize, const SETS: usize, const QUEUES: usize> =
    PlainMemory<DEPTH, WORDS>;
