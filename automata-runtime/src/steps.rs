//! A count of the symbols that lexers and searches read, by which tests show that time is linear.
//!
//! Each loop over input reports here. Without the feature `__steps`, which only the test suites turn
//! on, that compiles to nothing.

#[cfg(feature = "__steps")]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

#[inline(always)]
pub(crate) fn count(_symbols: usize) {
    #[cfg(feature = "__steps")]
    STEPS.set(STEPS.get().wrapping_add(_symbols));
}

/// How many symbols this thread has read, each as often as it was read.
#[cfg(feature = "__steps")]
pub fn steps_taken() -> usize {
    STEPS.get()
}
