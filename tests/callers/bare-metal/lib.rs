//! A final artefact with no allocator, which fails to build if anything needs `std` or `alloc`.

#![no_std]

pub use edition_2024::all_three;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
