//! Measures the stack that a call takes, by painting the memory below it and seeing what is left.

use std::hint::black_box;

const PAINT: u64 = 0xA5C3_5A3C_96F0_690F;

/// More than any bound, and less than the stack of a test's thread.
const DEPTH: usize = 512 << 10;

/// Left unpainted, for the frame of the gauge itself.
const MARGIN: usize = 256;

/// The bytes of stack that `work` wrote to, or [`MARGIN`] if that is more.
#[inline(never)]
pub fn stack_of(work: &dyn Fn()) -> usize {
    let marker = 0u64;
    let top = black_box(&raw const marker).expose_provenance();
    let word = std::ptr::with_exposed_provenance_mut::<u64>;
    let words = (top - DEPTH..top - MARGIN).step_by(8);
    for address in words.clone() {
        // SAFETY: this is the thread's own stack, below every live frame.
        unsafe { word(address).write_volatile(PAINT) };
    }
    black_box(work)();
    for address in words {
        // SAFETY: as above.
        if unsafe { word(address).read_volatile() } != PAINT {
            return top - address;
        }
    }
    MARGIN
}

#[test]
fn it_sees_a_frame_of_known_size() {
    let used = stack_of(&|| _ = black_box(&mut [1u8; 10_000]));
    assert!((10_000..10_500).contains(&used), "{used}");
}
