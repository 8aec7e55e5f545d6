//! Words of memory: inline for ordinary patterns, on the heap for enormous ones.
//!
//! Without the `alloc` feature, a pattern that would need the heap is refused at build time.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};

/// At least as many words as were asked for: `N` of them inline, if that is enough.
#[derive(Clone, Debug)]
pub(super) struct Buffer<const N: usize> {
    inline: [usize; N],
    #[cfg(feature = "alloc")]
    heap: Option<Box<[usize]>>,
}

impl<const N: usize> Buffer<N> {
    #[inline(always)]
    pub(super) fn zeroed(words: usize) -> Self {
        debug_assert!(words <= N || cfg!(feature = "alloc"));
        Buffer {
            #[cfg(feature = "alloc")]
            heap: (words > N).then(|| vec![0; words].into()),
            inline: [0; N],
        }
    }
}

impl<const N: usize> Deref for Buffer<N> {
    type Target = [usize];

    #[inline(always)]
    fn deref(&self) -> &[usize] {
        #[cfg(feature = "alloc")]
        if let Some(words) = &self.heap {
            return words;
        }
        &self.inline
    }
}

impl<const N: usize> DerefMut for Buffer<N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if let Some(words) = &mut self.heap {
            return words;
        }
        &mut self.inline
    }
}
