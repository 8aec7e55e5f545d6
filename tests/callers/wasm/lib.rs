//! A WebAssembly module that runs all three macros. `run.js` checks its results.

#![no_std]

/// What `all_three` gives for the first `length` bytes of `abaa let 2024-05 abaa let ...`.
#[unsafe(no_mangle)]
pub extern "C" fn all_three(length: usize) -> usize {
    const PIECE: &[u8] = b"abaa let 2024-05 ";
    let text: [u8; 4096] = core::array::from_fn(|at| PIECE[at % PIECE.len()]);
    edition_2024::all_three(str::from_utf8(&text[..length]).unwrap())
}

#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
