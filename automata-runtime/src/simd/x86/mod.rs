//! x86-64: detection, and the choice between its instruction sets.

mod avx2;
mod avx512;
mod sse2;

use core::sync::atomic::{AtomicU8, Ordering};

pub(crate) use sse2::Baseline;

use super::{InstructionSet, Routine, per_thread};

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "popcnt");
cpufeatures::new!(
    has_avx512,
    "avx512f",
    "avx512bw",
    "avx512vl",
    "avx512vbmi",
    "avx512vbmi2",
    "fma"
);

/// The set in use, or 0 before the first use. Only `force` writes it, after asking the processor.
static CHOSEN: AtomicU8 = AtomicU8::new(0);

pub(crate) const HAS_VECTORS: bool = true;

pub(super) fn is_available(set: InstructionSet) -> bool {
    match set {
        InstructionSet::Scalar => true,
        InstructionSet::Avx2 => has_avx2::get(),
        InstructionSet::Avx512 => has_avx2::get() && has_avx512::get(),
        InstructionSet::Neon => false,
    }
}

pub(super) fn force(set: InstructionSet) -> bool {
    let available = is_available(set);
    if available {
        CHOSEN.store(set as u8, Ordering::Relaxed);
    }
    available
}

/// Whether the `width` bytes from the start of `bytes` lie in two pages.
///
/// A masked load may fault on a part that it masks out: QEMU's does, and it is at best slow. So
/// where this is true, a partial load takes the vector that *ends* with its bytes. That one starts
/// in the page of the first byte, as that byte is near the end of its page.
#[inline(always)]
fn crosses_page(bytes: &[u8], width: usize) -> bool {
    const MIN_PAGE: usize = 4096;
    bytes.as_ptr().addr() % MIN_PAGE > MIN_PAGE - width
}

#[cold]
fn detect() {
    let _ = InstructionSet::ALL.iter().rev().any(|&set| force(set));
}

#[inline(always)]
pub(crate) fn dispatch<K: Routine>(routine: K) -> K::Output {
    const AVX2: u8 = InstructionSet::Avx2 as u8;
    const AVX512: u8 = InstructionSet::Avx512 as u8;
    loop {
        let chosen = match per_thread::chosen() {
            Some(set) => set as u8,
            None => CHOSEN.load(Ordering::Relaxed),
        };
        match chosen {
            // SAFETY: `is_available` found the features that `avx512::run` enables.
            AVX512 => return unsafe { avx512::run(routine) },
            // SAFETY: `is_available` found the features that `avx2::run` enables.
            AVX2 => return unsafe { avx2::run(routine) },
            0 => detect(),
            _ => return routine.scalar(),
        }
    }
}
