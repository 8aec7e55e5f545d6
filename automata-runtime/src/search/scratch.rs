//! Working memory for one call: on the stack for ordinary patterns, on the heap for enormous ones.
//!
//! A frame's size must be a constant, so there is a function for each of a few sizes, no more than
//! half as large again as the one before. The compiler's `search/stack.rs` states the result.

/// The most elements that [`with_scratch`] takes from the stack.
pub(super) const MAX_ON_STACK: usize = 3 << 16;

/// Runs `work` on `length` zeros.
pub(super) fn with_scratch<T: Copy + Default>(length: usize, work: &mut dyn FnMut(&mut [T])) {
    macro_rules! smallest_frame {
        ($($power:literal)*) => {$(
            if length <= 2 << $power {
                return on_stack::<T, { 2 << $power }>(length, work);
            } else if length <= 3 << $power {
                return on_stack::<T, { 3 << $power }>(length, work);
            }
        )*};
    }
    smallest_frame!(5 6 7 8 9 10 11 12 13 14 15 16);
    #[cfg(feature = "alloc")]
    work(&mut alloc::vec![T::default(); length]);
    #[cfg(not(feature = "alloc"))]
    unreachable!("a pattern that needs the heap is refused at build time");
}

#[inline(never)]
fn on_stack<T: Copy + Default, const N: usize>(length: usize, work: &mut dyn FnMut(&mut [T])) {
    work(&mut [T::default(); N][..length]);
}
