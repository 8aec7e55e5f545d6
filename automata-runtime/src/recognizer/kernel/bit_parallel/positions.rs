//! The moves of a marker.

use core::ops::{BitAnd, BitOr, BitXor, Not};

/// A set of positions in the input, as the bits of a word.
pub trait Positions:
    Copy
    + Eq
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    /// No position.
    const NONE: Self;
    /// The start of the input.
    const FIRST: Self;

    /// Wraps.
    fn plus(self, other: Self) -> Self;
    /// Each position, `count` bytes further on.
    fn forward(self, count: usize) -> Self;
    /// Each position, `count` bytes earlier.
    fn back(self, count: usize) -> Self;

    /// The positions in either.
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    /// The positions in both.
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    /// The positions not in this.
    #[inline(always)]
    fn others(self) -> Self {
        !self
    }

    /// Those of the positions that have another `gap` bytes further on. It lengthens a run.
    #[inline(always)]
    fn twice(self, gap: usize) -> Self {
        self & self.back(gap)
    }

    /// Those of the positions that are in `starts`, moved on by `length`.
    #[inline(always)]
    fn then(self, starts: Self, length: usize) -> Self {
        (self & starts).forward(length)
    }

    /// The positions, and those of [`then`](Self::then).
    #[inline(always)]
    fn maybe(self, starts: Self, length: usize) -> Self {
        self | self.then(starts, length)
    }

    /// The positions any number of bytes of `set` further on.
    #[inline(always)]
    fn repeat(self, set: Self) -> Self {
        ((self & set).plus(set) ^ set) | self
    }

    /// All positions from the first of these on.
    #[inline(always)]
    fn onwards(self) -> Self {
        self | (!self).plus(Self::FIRST)
    }

    /// The positions up to `end` that any number of `step`s reach. Each round adds at least one.
    #[inline]
    fn closure(mut self, end: Self, step: impl Fn(Self) -> Self) -> Self {
        let (inside, mut new) = (end | end.plus(!Self::NONE), self);
        while new != Self::NONE {
            new = step(new) & inside & !self;
            self = self | new;
        }
        self
    }

    /// Those of the positions where a run of `set` starts or ends, or else the others.
    #[inline(always)]
    fn boundary(self, set: Self, is_wanted: bool) -> Self {
        let edges = set ^ set.forward(1);
        self & if is_wanted { edges } else { !edges }
    }
}

macro_rules! positions {
    ($($word:ty),*) => {$(
        impl Positions for $word {
            const NONE: Self = 0;
            const FIRST: Self = 1;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn forward(self, count: usize) -> Self {
                self.unbounded_shl(count as u32)
            }

            #[inline(always)]
            fn back(self, count: usize) -> Self {
                self.unbounded_shr(count as u32)
            }
        }
    )*};
}

positions!(u64, u128);
