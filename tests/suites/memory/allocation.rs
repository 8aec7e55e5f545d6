//! An allocator that counts.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::subjects;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn nothing_is_allocated_at_run_time() {
    for (index, (subject, text)) in subjects::all().into_iter().enumerate() {
        let input = text.repeat(8000 / text.len());
        let before = ALLOCATIONS.get();
        assert!(before > 0, "the allocator does not count");
        for length in [0, 36, input.len()] {
            subject(&input.as_bytes()[..length]);
        }
        assert_eq!(ALLOCATIONS.get(), before, "subject {index}");
    }
}
