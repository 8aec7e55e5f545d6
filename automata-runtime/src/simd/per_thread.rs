//! For tests, which run side by side: an instruction set for one thread alone.
//!
//! Without the feature `__per_thread`, which only the test suites turn on, no thread has one.

use super::InstructionSet;

#[cfg(any(test, feature = "__per_thread"))]
std::thread_local! {
    /// Only `with_instruction_set` writes it, after asking the processor.
    static CHOSEN: core::cell::Cell<Option<InstructionSet>> = const { core::cell::Cell::new(None) };
}

/// The set that this thread uses in place of the process's. The processor has it.
#[cfg(any(test, feature = "__per_thread"))]
#[inline(always)]
pub(super) fn chosen() -> Option<InstructionSet> {
    CHOSEN.get()
}

#[cfg(not(any(test, feature = "__per_thread")))]
#[inline(always)]
pub(super) fn chosen() -> Option<InstructionSet> {
    None
}

/// Runs `test` with this thread on `set`. `None` if this processor or this build lacks it.
#[cfg(any(test, feature = "__per_thread"))]
pub fn with_instruction_set<T>(set: InstructionSet, test: impl FnOnce() -> T) -> Option<T> {
    super::arch::is_available(set).then(|| {
        let outer = CHOSEN.replace(Some(set));
        let result = test();
        CHOSEN.set(outer);
        result
    })
}

#[test]
fn a_choice_ends_with_its_call_and_reaches_no_other_thread() {
    use super::has_shuffle;

    let usual = has_shuffle();
    let elsewhere = || std::thread::spawn(has_shuffle).join().unwrap();
    let during = with_instruction_set(InstructionSet::Scalar, || (has_shuffle(), elsewhere()));
    assert_eq!((during, has_shuffle()), (Some((false, usual)), usual));
}
