//! The two shapes of `unsafe` block that every instruction set is made of.

/// Defines methods that are each one expression of intrinsics that take no pointer.
macro_rules! operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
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

pub(super) use {memory, operations};
