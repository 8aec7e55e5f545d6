//! `dfa!` is a thin wrapper that passes `$crate`, so that it works under any dependency name.

/// Compiles a pattern to a [`Dfa`](crate::Dfa), which tests whole inputs.
///
/// A pattern has the syntax of the regex crate. A byte string starts with Unicode mode off.
/// Between patterns, `!`, `-`, `&` and `|` (tightest first) are complement, difference,
/// intersection and union.
///
/// ```
/// use automata::{Dfa, dfa};
///
/// static NAME: Dfa = dfa!(r"\p{XID_Start}\p{XID_Continue}*" - "if|else|while");
/// static PASSWORD: Dfa = dfa!(".{8,64}" & ".*[0-9].*" & !".*password.*");
/// static MAGIC: Dfa = dfa!(br"\x89PNG(?s:.*)");
/// static EXERCISE: Dfa = dfa!("10 + (0 + 11)0*1", syntax = textbook);
///
/// assert!(NAME.accepts("größe") && !NAME.accepts("else"));
/// assert!(PASSWORD.accepts("correct horse 9") && !PASSWORD.accepts("password123"));
/// assert!(MAGIC.accepts(b"\x89PNG\r\n"));
/// assert!(EXERCISE.accepts("11001"));
/// ```
///
/// | Option | Meaning |
/// |---|---|
/// | `syntax = regex \| textbook` | In `textbook`, `+` is union, `λ` or `ε` the empty word, `∅` the empty language, and spaces mean nothing |
/// | `backend = auto \| match \| table` | `match` and `table` are the plain loop over that form of δ. `auto`, the default, picks the fastest kernels |
/// | `subpattern name = "..."`, `subpatterns = "path"` | [Pieces](crate::guide::pieces), used as `(?&name)` |
/// | `max_states = N` | The limit on DFA states, 100,000 by default. Raising it raises the other limits in proportion |
///
/// In place of a pattern, `nfa = "path"` reads an automaton, relative to your `Cargo.toml`: a `.nfa`
/// file, a transition table or a JFLAP file. CSV and TSV need the feature `csv`, and JFLAP `jflap`.
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => {
        $crate::__macros::dfa!([$crate] $($input)*)
    };
}
