//! The kernels of `dfa!`. Only `Shift`, `Stride` and `Shape` are called with no table to fall back on.

use core::ops::{BitOr, Not};

use super::{Cells, Classes, Lookup, State, Table};
use crate::recognizer::api::recognizer::FromEveryState;

pub trait Kernel: Sync {}

impl<T: Sync> Kernel for T {}

type Kernels<'a> = &'a [&'a dyn Kernel];

ignored! {
    AsciiOnly<'a> { states: usize, least: usize, kernels: Kernels<'a> }
    Decode<'a> { ascii: Lookup<'a>, pages: [Lookup<'a>; 12], classes: &'a Classes<'a>, kernels: Kernels<'a> }
    Halved<'a> { effects: Lookup<'a>, level: Option<Level<'a>>, count: u8, next: &'a [u8], restart: Cells<'a> }
    Interleaved<'a> { width: usize, columns: &'a [u8], next: Cells<'a>, restart: Cells<'a> }
    Lanes<'a> {
        offsets: Lookup<'a>, page_of: Lookup<'a>, pages: &'a [Lookup<'a>], warm_pages: &'a [Lookup<'a>],
        scalar: Option<&'a dyn Kernel>
    }
    Level<'a> { count: u8, products: Lookup<'a> }
    Pairs<'a> { effects: Lookup<'a>, levels: &'a [Level<'a>], width: usize, actions: &'a [u8] }
    Skip<'a> { starts: Cells<'a>, ranges: &'a [u8] }
    Transcode<'a> { row_after: &'a [u8], rows: &'a [u8], classes: &'a Classes<'a>, scalar: &'a dyn Kernel }
}

impl FromEveryState for Pairs<'_> {}

pub struct Tuned<'a> {
    pub table: &'a Table<'a>,
    pub plain: &'a (dyn Fn(State, &[u8]) -> State + Sync),
    pub kernels: Kernels<'a>,
    pub skip: Option<Skip<'a>>,
}

impl Tuned<'_> {
    pub const LEAST_INPUT: usize = 96;

    pub fn run(&self, state: State, input: &[u8]) -> State {
        (self.plain)(state, input)
    }
}

/// δ on one byte.
pub trait Scalar {
    fn step(&self, state: usize, byte: usize) -> usize;
}

/// For each byte, a word with six bits for each state: six times its target.
pub struct Shift<'a> {
    pub rows: &'a [u8; 2048],
}

impl Scalar for Shift<'_> {
    fn step(&self, state: usize, byte: usize) -> usize {
        (u64::from_le_bytes(self.rows.as_chunks().0[byte]) >> (6 * state) & 63) as usize / 6
    }
}

/// `second` has the start of the column of `next` for each byte by itself.
pub struct Stride<'a> {
    pub first: &'a [u8],
    pub second: &'a [u8],
    pub next: &'a [u8],
}

impl Scalar for Stride<'_> {
    fn step(&self, state: usize, byte: usize) -> usize {
        self.next[Cells { bytes: self.second, width: 2 }.get(byte) + state].into()
    }
}

pub fn run_short(kernel: &impl Scalar, state: State, input: &[u8]) -> State {
    let step = |state, &byte: &u8| kernel.step(state, byte.into());
    State::new(input.iter().fold(state.number() as usize, step) as u32)
}

pub fn run_short_ascii(
    _: &impl Scalar,
    _: usize,
    table: &Table<'_>,
    state: State,
    input: &[u8],
) -> State {
    table.run(state, input)
}

/// One length, and for each vector of 16 positions `ranges` rows: 16 first bytes, then 16 spans.
pub struct Shape<'a> {
    pub length: usize,
    pub ranges: usize,
    pub bounds: &'a [u8],
}

impl Shape<'_> {
    pub fn accepts(&self, input: &[u8]) -> bool {
        // The last vector overlaps the one before. A short input is its two ends, of 8 bytes or 4.
        let width = if self.length >= 16 {
            16
        } else if self.length >= 8 {
            8
        } else {
            4
        };
        let last = self.length - width;
        let fits = |(at, byte): (usize, &u8)| {
            let (vector, lane) = match (width, at.checked_sub(last)) {
                (16, Some(lane)) => ((self.length - 1) / 16, lane),
                (_, Some(lane)) => (0, width + lane),
                (_, None) => (at / 16, at % 16),
            };
            let rows = &self.bounds.as_chunks::<32>().0[vector * self.ranges..][..self.ranges];
            rows.iter().any(|row| byte.wrapping_sub(row[lane]) <= row[16 + lane])
        };
        input.len() == self.length && input.iter().enumerate().all(fits)
    }
}

pub enum Set {
    Byte(u8),
    Nibbles(&'static [u8; 16]),
}

pub trait Marks<const N: usize> {
    const SETS: [Set; N];
    const LONGEST: usize;
    const IS_ASCII: bool;
    fn ends<P: Positions>(sets: [P; N]) -> P;
    fn otherwise(input: &[u8]) -> bool;
}

pub fn marks<M: Marks<N>, const N: usize>(input: &[u8]) -> bool {
    M::otherwise(input)
}

pub trait Positions: Copy + BitOr<Output = Self> + Not<Output = Self> {
    fn of(bits: u128) -> Self;
    fn only(self, bits: u128) -> Self;
    fn then(self, set: Self) -> Self;
    fn repeat(self, set: Self) -> Self;
    fn up_to_first(self) -> Self;
}
