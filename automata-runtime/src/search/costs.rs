//! The thresholds by which a search changes course. Only speed depends on them.
//!
//! They were chosen with `benches/search` on x86-64. A *step* is one transition of a dense DFA.

/// In steps: how far failed attempts may fall behind an unanchored pass before one takes over.
pub(super) const MAX_DEBT_STEPS: i64 = 256;
/// In steps: how much of a lead over an unanchored pass the attempts can save up.
pub(super) const MAX_CREDIT_STEPS: i64 = 2048;
/// In steps: what a candidate costs besides its attempt, mostly in mispredicted branches.
pub(super) const CANDIDATE_STEPS: i64 = 10;
/// In steps: what the lazy DFA and the Pike VM spend on a byte.
pub(super) const LAZY_DFA_STEPS: i64 = 2;
pub(super) const PIKE_VM_STEPS: i64 = 32;
/// How far an unanchored pass reads before attempts get another chance. It doubles while they keep failing.
pub(super) const MIN_UNANCHORED_BYTES: usize = 128;
pub(super) const MAX_UNANCHORED_BYTES: usize = 8192;
/// Attempts *keep* failing if they do so within this many bytes of the last such stretch.
pub(super) const RELAPSE_BYTES: usize = 1024;

/// The backtracker gives up past this many of its own steps for each byte that it has reached...
pub(super) const BACKTRACK_STEPS_PER_BYTE: usize = 64;
/// ...and for this many more.
pub(super) const BACKTRACK_FREE_BYTES: usize = 16;

/// A lazy DFA whose cache fills before it has read this much for each state is slower than the Pike VM...
#[cfg(feature = "std")]
pub(super) const MIN_BYTES_PER_LAZY_STATE: usize = 32;
/// ...so it leaves this many passes to that, wherever it lacks a state, before it empties the cache.
#[cfg(feature = "std")]
pub(super) const LAZY_DFA_REST_PASSES: usize = 1 << 14;

/// Every search reads a symbol or two past its match. Up to this much is not counted as overrun.
pub(super) const FREE_OVERRUN_BYTES: usize = 16;
/// The overrun that a haystack is allowed besides its own length, so that a short one never pays
/// for the Pike VM.
pub(super) const SPARE_OVERRUN_BYTES: usize = 1024;

/// With a sample every so many bytes, q-grams are several times as fast as any loop over single bytes.
pub(super) const MIN_SWIFT_STRIDE_BYTES: usize = 4;
/// Up to this length, setting up the probes' loop for long haystacks costs more than it saves.
pub(super) const SHORT_HAYSTACK_BYTES: usize = 192;
/// How far ahead that loop asks for cache lines.
pub(super) const PREFETCH_BYTES: usize = 1024;
