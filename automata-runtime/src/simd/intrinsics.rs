//! The shapes of `unsafe` block that every instruction set is made of.

/// Defines methods that are each one expression of intrinsics that take no pointer.
///
/// Such intrinsics are safe in a function that enables their instructions. Tests and Clippy compile
/// each body once more as such a function, so a body that is unsafe for any other reason is an error.
macro_rules! operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            #[cfg(any(test, clippy))]
            #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx512vl,avx512vbmi"))]
            #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
            fn _is_otherwise_safe($($argument: $type),*) -> $result {
                $body
            }

            // SAFETY: `self` exists only where the processor has these instructions.
            unsafe { $body }
        }
    )*};
}

/// Defines `load` and `store` from the unaligned intrinsics for one width.
macro_rules! memory {
    ($load:ident, $store:ident) => {
        #[inline(always)]
        fn load(self, bytes: &[u8]) -> Self::Vector {
            let bytes = &bytes[..Self::WIDTH];
            // SAFETY: `self` proves the instruction, and the slice is one vector long.
            unsafe { $load(bytes.as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, vector: Self::Vector, bytes: &mut [u8]) {
            let bytes = &mut bytes[..Self::WIDTH];
            // SAFETY: `self` proves the instruction, and the slice is one vector long.
            unsafe { $store(bytes.as_mut_ptr().cast(), vector) }
        }
    };
}

/// Defines `gather`, given how to join the pieces of 16 bytes, by number, that make one vector.
/// It checks bounds once rather than for each of up to 64 loads.
macro_rules! gather {
    ($load:ident, |$piece:ident| $join:expr) => {
        #[inline(always)]
        fn gather(self, bytes: &[u8], stride: usize) -> [Self::Vector; 16] {
            assert!(stride.saturating_mul(Self::WIDTH - 1).saturating_add(16) <= bytes.len());
            let mut vectors = [self.splat(0); 16];
            for (index, vector) in vectors.iter_mut().enumerate() {
                // SAFETY: `self` proves the instructions. A vector has `WIDTH / 16` pieces, so
                // every chunk is below `WIDTH`, and the assertion covers the last of those.
                *vector = unsafe {
                    let $piece = |number: usize| {
                        $load(bytes.as_ptr().add((index + 16 * number) * stride).cast())
                    };
                    $join
                };
            }
            vectors
        }
    };
}

pub(super) use {gather, memory, operations};
