//! A switch, for benchmarks only, that turns one accelerator off.
//!
//! A planner asks [`is_on`] before it considers an accelerator, and so chooses what it would if that
//! accelerator did not exist. `benches/accelerators` races that plan against the usual one. Without
//! the Cargo feature `__switch`, every accelerator is always on.

#[cfg(feature = "__switch")]
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Declares the enum and its list together, so that the benchmark cannot miss a variant.
macro_rules! accelerators {
    ($($name:ident,)*) => {
        /// A fast path that no answer depends on. Most are named after their planner's file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Accelerator {
            $($name,)*
        }

        impl Accelerator {
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

accelerators! {
    // Recognisers.
    FixedLength,
    BitParallel,
    AcceleratedStates,
    Shift,
    Stride,
    Monoid,
    Lanes,
    SpeculativeStride,
    Interleaved,
    Ascii,
    Validated,
    Decode,
    // Lexers.
    Pretokenizer,
    Scanner,
    Dispatch,
    VectorRuns,
    Keywords,
    Reduction,
    // Searches. The whole test is code, and all after it are tables.
    WholeTest,
    Screen,
    RareBytes,
    Teddy,
    LowNibbleTeddy,
    TeddyRanges,
    TeddyQGrams,
    QGrams,
    InnerLiteral,
    Literal,
    ClassRuns,
    Backward,
    AnchoredDfa,
    Comb,
    ShiftDfa,
    AcceleratedSearchStates,
    Detour,
    Tiling,
    UnanchoredDfa,
    LazyDfa,
    Backtracker,
    FixedTags,
    TaggedDfa,
    SetDfa,
    LazySetDfa,
    FactorFilter,
}

/// The number of the accelerator that is off, or a number that none has.
#[cfg(feature = "__switch")]
static OFF: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Whether a planner may use `accelerator`.
#[cfg(feature = "__switch")]
pub fn is_on(accelerator: Accelerator) -> bool {
    OFF.load(Relaxed) != accelerator as usize
}

/// Whether a planner may use `accelerator`.
#[cfg(not(feature = "__switch"))]
pub const fn is_on(_accelerator: Accelerator) -> bool {
    true
}

/// Runs `plan` with `accelerator` off. Meanwhile it is off for every thread of the process.
#[cfg(feature = "__switch")]
pub fn without<T>(accelerator: Accelerator, plan: impl FnOnce() -> T) -> T {
    OFF.store(accelerator as usize, Relaxed);
    let planned = plan();
    OFF.store(usize::MAX, Relaxed);
    planned
}
