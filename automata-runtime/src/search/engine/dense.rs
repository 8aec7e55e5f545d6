//! The full transition table of a search DFA, tagged or not.
//!
//! A transition is one number, its *target*. A transition may have an *action*: a match ends just before its
//! symbol or, in a tagged DFA, two registers take the position. In rising order, the targets stand for:
//!
//! 1. states, entered with no action;
//! 2. from `first_action`: states, entered with an action;
//! 3. from `states`: the dead state with an action, and last of all, at `dead`, with none;
//! 4. past `dead`: the *special* targets, which stop the inner loop. First come the loops of accelerated
//!    states, and then a tagged DFA's lists of register operations.
//!
//! A state is *accelerated* if it loops on all bytes but its *exits*, as in `[^"]*`. Those are at most three
//! bytes, and perhaps all past ASCII, so vectors can look for them. The idea and the name are those of
//! regex-automata's `dfa/accel.rs`.

use automata_format::search::program::{Dfa, Exits};

use super::transitions::{Cursor, Transitions};
use crate::search::symbols::Symbols;
use crate::simd::{Baseline, Simd};
use crate::steps;

/// A table whose targets have `WIDTH` bytes each.
#[derive(Clone, Copy)]
pub(crate) struct Dense<'a, const WIDTH: usize> {
    record: Dfa<'a>,
    states: usize,
    /// Column by column, so that the multiplication does not wait for the state.
    /// The slice runs on past the last column, since finding its end would cost each search a few steps.
    targets: &'a [[u8; WIDTH]],
    first_action: usize,
}

/// One transition.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) target: usize,
    column: usize,
}

/// Evaluates `$body` with `$table` as the view of a DFA that suits the width of its numbers.
macro_rules! with_dense {
    ($dfa:expr, |$table:ident| $body:expr) => {{
        use $crate::search::engine::dense::Dense;
        let dfa: automata_format::search::program::Dfa<'_> = $dfa;
        if dfa.form() == automata_format::search::program::form::NARROW {
            let $table = Dense::<1>::new(dfa);
            $body
        } else {
            let $table = Dense::<2>::new(dfa);
            $body
        }
    }};
}

pub(crate) use with_dense;

#[cfg_attr(not(debug_assertions), inline(always))]
fn decode<const WIDTH: usize>(bytes: [u8; WIDTH]) -> usize {
    match bytes[..] {
        [low, high] => usize::from(u16::from_le_bytes([low, high])),
        _ => usize::from(bytes[0]),
    }
}

/// The action of `target`, in a DFA that has a table of actions: a tagged one, or that of a set.
#[inline(always)]
pub(crate) fn action(dfa: Dfa<'_>, target: usize) -> usize {
    u16::from_le_bytes(dfa.actions().as_chunks().0[target]).into()
}

impl<'a, const WIDTH: usize> Dense<'a, WIDTH> {
    #[inline(always)]
    pub(crate) fn new(record: Dfa<'a>) -> Self {
        Dense {
            record,
            states: record.states(),
            targets: record.all_sections().as_chunks().0,
            first_action: record.first_action(),
        }
    }

    #[inline(always)]
    pub(super) fn exits(&self) -> &'a [Exits] {
        self.record.exits().as_chunks().0
    }
}

impl<const WIDTH: usize> Transitions for Dense<'_, WIDTH> {
    type Cell = Cell;

    #[inline(always)]
    fn record(&self) -> Dfa<'_> {
        self.record
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell(&self, state: usize, column: usize) -> Cell {
        Cell { target: decode(self.targets[column * self.states..][state]), column }
    }

    #[inline(always)]
    fn first_columns(&self, columns: usize) -> impl Fn(usize, usize) -> Option<Cell> {
        // A loop that reads one byte at a time uses this bounds check to notice a longer symbol.
        let (states, first) = (self.states, &self.targets[..columns * self.states]);
        #[inline(always)]
        move |state, column| {
            let targets = first.get(column * states..column * states + states)?;
            Some(Cell { target: decode(targets[state]), column })
        }
    }

    #[inline(always)]
    fn state(&self, cell: Cell) -> Option<usize> {
        (cell.target < self.states).then_some(cell.target)
    }

    #[inline(always)]
    fn enters_match(&self, cell: Cell) -> bool {
        // Right only for a target that is a state. `is_match` is right for all, and slower.
        cell.target >= self.first_action
    }

    #[inline(always)]
    fn is_match(&self, cell: Cell) -> bool {
        match self.special(cell) {
            None => self.enters_match(cell) & (cell.target != self.record.dead()),
            Some(number) => number < self.record.skips_with_actions(),
        }
    }

    #[inline(always)]
    fn is_barrier(&self, cell: Cell) -> bool {
        self.record.barriers()[cell.column] != 0
    }

    #[inline(always)]
    fn special(&self, cell: Cell) -> Option<usize> {
        cell.target.checked_sub(self.record.dead() + 1)
    }

    #[inline(always)]
    fn skip(&self, number: usize, haystack: &[u8], at: usize) -> usize {
        let exits @ [first, .., detour] = self.exits()[number];
        let exit = next_exit(exits, haystack, at);
        steps::count(exit - at);
        // A *detour* is a byte that the skip passes over, though the DFA has to read it if it comes just
        // before an exit: the space in `.*? \{`. A state with no detour repeats its first exit there.
        exit - usize::from(detour != first && exit > at && haystack[exit - 1] == detour)
    }
}

/// The first exit from `at` on, or the end of the haystack. The exits are `a`, `b` and `c`, and all bytes
/// past ASCII if `high` is 0x80 and not 0.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_exit([a, b, c, high, _]: Exits, haystack: &[u8], mut at: usize) -> usize {
    let stays = |&byte: &u8| (byte != a) & (byte != b) & (byte != c) & (byte & high == 0);
    let Some(last) = haystack.len().checked_sub(Baseline::WIDTH) else {
        while haystack.get(at).is_some_and(stays) {
            at += 1;
        }
        return at;
    };
    // Where exits are close together, as in text past ASCII, most skips end before a vector is loaded.
    if !haystack.get(at).is_some_and(stays) {
        return at;
    }
    let simd = Baseline;
    let [a, b, c, high] = [simd.splat(a), simd.splat(b), simd.splat(c), simd.splat(high)];
    let exits = |from: usize| {
        let bytes = simd.load(&haystack[from..]);
        let first = simd.or(simd.equal(bytes, a), simd.equal(bytes, b));
        simd.top_bits(simd.or(first, simd.or(simd.equal(bytes, c), simd.and(bytes, high))))
    };
    while at < last {
        match exits(at) {
            0 => at += Baseline::WIDTH,
            bits => return at + bits.trailing_zeros() as usize,
        }
    }
    // The last vector overlaps bytes already read, which the shift drops. The added bit stands for the end.
    at + ((exits(last) | 1 << Baseline::WIDTH) >> (at - last)).trailing_zeros() as usize
}

/// A table for valid UTF-8 in which characters of one byte and of two take turns unpredictably.
/// It serves only unanchored DFAs, which have no accelerated states.
#[derive(Clone, Copy)]
pub(crate) struct TwoByteText<'a, const WIDTH: usize>(pub(crate) Dense<'a, WIDTH>);

impl<const WIDTH: usize> Transitions for TwoByteText<'_, WIDTH> {
    type Cell = Cell;

    #[inline(always)]
    fn record(&self) -> Dfa<'_> {
        self.0.record
    }

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> Cell {
        self.0.cell(state, column)
    }

    fn first_columns(&self, columns: usize) -> impl Fn(usize, usize) -> Option<Cell> {
        self.0.first_columns(columns)
    }

    #[inline(always)]
    fn state(&self, cell: Cell) -> Option<usize> {
        self.0.state(cell)
    }

    #[inline(always)]
    fn enters_match(&self, cell: Cell) -> bool {
        self.0.enters_match(cell)
    }

    #[inline(always)]
    fn is_match(&self, cell: Cell) -> bool {
        self.0.is_match(cell)
    }

    #[inline(always)]
    fn is_barrier(&self, cell: Cell) -> bool {
        self.0.is_barrier(cell)
    }

    #[inline(always)]
    fn walk(
        &self,
        symbols: &Symbols<'_>,
        haystack: &[u8],
        cursor: &mut Cursor,
        mut goes_on: impl FnMut(Cell, usize) -> bool,
    ) -> (Cell, usize) {
        loop {
            steps::count(1);
            let (column, next) = symbols.ahead_in_two_byte_text(haystack, cursor.at);
            let cell = self.cell(cursor.state, column);
            match self.state(cell) {
                Some(state) if goes_on(cell, cursor.at) => *cursor = Cursor { state, at: next },
                _ => return (cell, next),
            }
        }
    }
}
