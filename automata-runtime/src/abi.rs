//! What generated code calls, in two parts: freeze the meaning, and version the speed.
//!
//! Users commit generated files, which must give the right answers with every later runtime. So the
//! automaton in such a file uses only [`stable`]. Whatever merely makes it faster stands inside the
//! gate, [`accelerated!`](stable::accelerated), and uses [`accelerators`]. A runtime with another ABI
//! number drops those tokens unread, so the items that they name can change or go.
//!
//! Each item is safe for any argument: wrong tables give a wrong answer or a panic, and nothing worse.

/// Keeps the first block if the number is this runtime's ABI for that engine, and otherwise the second.
///
/// The compiler's `emit/gate.rs` has the same numbers. Raise an engine's in both places with any change to
/// the code or the tables inside its gates, or to their meaning. Files of commit e2173c0 say `abi 6`.
#[doc(hidden)]
#[macro_export]
macro_rules! __accelerated {
    (recognizer 7 { $($fast:tt)* } else { $($plain:tt)* }) => { $($fast)* };
    (lexer 7 { $($fast:tt)* } else { $($plain:tt)* }) => { $($fast)* };
    (search 7 { $($fast:tt)* } else { $($plain:tt)* }) => { $($fast)* };
    ($engine:ident $other:literal { $($fast:tt)* } else { $($plain:tt)* }) => { $($plain)* };
}

/// An item here keeps its name and its meaning for ever.
pub mod stable {
    pub use crate::__accelerated as accelerated;
    pub use crate::compat::search::{Program, SetProgram};
    pub use crate::hint::cold_path;
    pub use crate::lexer::api::callback::{
        Verdict, call, judge, judge_skip, judge_unit, slice_as_field,
    };
    pub use crate::lexer::automaton::Automaton;
    pub use crate::lexer::glue::{ErrorMaker, MakeError, await_lookahead, change_mode, is_end_due};
    pub use crate::lexer::memory::PlainMemory;
    pub use crate::lexer::public::{Lex, LexErrorKind, Lexer};
    pub use crate::lexer::ways::next_rule;
    pub use crate::recognizer::api::dfa::Dfa;
    pub use crate::recognizer::api::recognizer::Recognizer;
    pub use crate::recognizer::table::{State, Table};
    pub use crate::search::api::extract::{
        Describe, Extract, ExtractError, ExtractIter, Fault, Groups, Patterns, as_bytes, as_text,
    };
    pub use crate::search::public::{Regex, RegexSet};
    pub use crate::tables::cells::Cells;
    pub use crate::tables::classes::Classes;

    /// The type of a search's `static`. Only `of_meaning`, `for_str` and `for_bytes` are stable.
    pub type Search = crate::search::searcher::Program<'static>;
    /// The type of a set's `static`. Only `of_meaning`, `for_str` and `for_bytes` are stable.
    pub type Set = crate::search::set::SetProgram<'static>;
}

/// An item here may change with the ABI number.
pub mod accelerators {
    pub use crate::lexer::keywords::KeywordTable;
    pub use crate::lexer::memory::Memory;
    pub use crate::lexer::pretokenizer::Pretokenizer;
    pub use crate::lexer::scanner::{Cursor, Dispatch, ScannerTables};
    pub use crate::recognizer::kernel::{
        AcceleratedStates, AsciiOnly, BitParallel, Decode, FixedLength, Interleaved, Kernel, Lanes,
        Level, Monoid, Positions, Scalar, Sets, Shift, SpeculativeStride, Stride, Validated,
        bit_parallel, run_short, run_short_ascii,
    };
    pub use crate::recognizer::scheduler::Scheduler;
    pub use crate::search::searcher::Program;
    pub use crate::simd::Lookup;
}
