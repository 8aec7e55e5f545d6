//! Working memory for one call: on the stack for ordinary patterns, on the heap for enormous ones.
//!
//! A frame's size must be a constant, so there is a function for each of a few sizes, no more than
//! half as large again as the one before. `memory::frame` gives the same sizes to the planner.

use automata_format::search::memory::{MAX_REGISTERS, MAX_STACK_SCRATCH_BYTES};

/// Runs `work` in the first frame that holds `length` elements, of the sizes `2 << power` and `3 << power`.
macro_rules! try_frames {
    ($length:ident, $work:ident, $($power:literal)*) => {
        $(
            if $length <= 2 << $power {
                return on_stack::<_, { 2 << $power }>($length, $work);
            } else if $length <= 3 << $power {
                return on_stack::<_, { 3 << $power }>($length, $work);
            }
        )*
    };
}

/// Runs `work` on `length` zero bytes.
pub(crate) fn with_bytes(length: usize, work: &mut dyn FnMut(&mut [u8])) {
    const { assert!(MAX_STACK_SCRATCH_BYTES == 3 << 16) };
    try_frames!(length, work, 5 6 7 8 9 10 11 12 13 14 15 16);
    #[cfg(feature = "alloc")]
    work(&mut alloc::vec![0; length]);
    // A fresh program that needs more is refused at build time. A stale one has lost its DFAs since it
    // was accepted, and must go on working.
    #[cfg(not(feature = "alloc"))]
    {
        try_frames!(length, work, 17 18 19 20 21 22 23 24 25);
        panic!("this pattern needs the `alloc` feature, or to be generated again");
    }
}

/// Runs `work` on `length` registers of a tagged DFA.
pub(crate) fn with_registers(length: usize, work: &mut dyn FnMut(&mut [usize])) {
    try_frames!(length, work, 5 6 7 8 9);
    on_stack::<_, MAX_REGISTERS>(length, work);
}

#[inline(never)]
fn on_stack<T: Copy + Default, const N: usize>(length: usize, work: &mut dyn FnMut(&mut [T])) {
    work(&mut [T::default(); N][..length]);
}
