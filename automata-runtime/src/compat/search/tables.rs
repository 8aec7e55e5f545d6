//! The plainest loop over each kind of table that the released formats froze.

use core::ops::Range;

use super::columns::Symbols;
use crate::search::facts::UNSET;
use crate::search::scratch::with_registers;
use crate::simd::byte_set::ByteSet;
use crate::steps;
use crate::tables::assertions::Columns;
use crate::tables::reader::number;

/// Where the preferred match at one position ends, if there is one, and where the attempt stopped reading.
type Attempt = (Option<usize>, usize);

/// From here on, a target stands for the state that the transition leaves...
const STAYS: usize = 0x8000;
/// ...and from here on, for a list of register operations.
const OPERATIONS: usize = 0xC000;

fn short(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes).into()
}

/// `starts` has a start for each column, or just one.
fn start(starts: &[[u8; 4]], column: usize) -> usize {
    number(starts[if starts.len() == 1 { 0 } else { column }])
}

pub(super) fn literal(literal: &[u8], haystack: &[u8], at: usize) -> Attempt {
    let same = literal.iter().zip(&haystack[at..]).take_while(|(a, b)| a == b).count();
    steps::count(same + 1);
    ((same == literal.len()).then_some(at + same), at + same)
}

/// Each tag is the end of the match that it is measured from, and a signed distance.
pub(super) fn fixed_tags(tags: &[[u8; 5]], span: &Range<usize>, slots: &mut [usize]) {
    for (slot, &[end, distance @ ..]) in slots[2..].iter_mut().zip(tags) {
        let origin = if end == 0 { span.start } else { span.end };
        *slot = origin.wrapping_add_signed(i32::from_le_bytes(distance) as isize);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Dense<'a> {
    pub(super) states: usize,
    /// Column by column: a target in two bytes, and two actions. Unless the table is tagged, the first
    /// action says whether a match ends before the symbol.
    pub(super) cells: &'a [[u8; 4]],
    pub(super) starts: &'a [[u8; 4]],
}

impl Dense<'_> {
    fn step(&self, state: usize, column: usize) -> (usize, [u8; 2]) {
        steps::count(1);
        let [low, high, one, two] = self.cells[column * self.states + state];
        let target = short([low, high]);
        (if (STAYS..OPERATIONS).contains(&target) { state } else { target }, [one, two])
    }

    pub(super) fn attempt(&self, columns: &Symbols<'_>, haystack: &[u8], mut at: usize) -> Attempt {
        let (mut state, mut end) = (start(self.starts, columns.behind(haystack, at).0), None);
        while state != 0 {
            let (column, next) = columns.ahead(haystack, at);
            let (target, [is_match, _]) = self.step(state, column);
            (state, end, at) = (target, if is_match != 0 { Some(at) } else { end }, next);
        }
        (end, at)
    }

    /// For a reverse DFA: the least start, not before `floor`, of a match that ends with the haystack.
    pub(super) fn start_of_suffix(
        &self,
        columns: &Symbols<'_>,
        haystack: &[u8],
        floor: usize,
    ) -> Option<usize> {
        let (mut state, mut at, mut found) =
            (start(self.starts, columns.classes.count), haystack.len(), None);
        while state != 0 && at >= floor {
            let (column, previous) = columns.behind(haystack, at);
            let (target, [is_match, _]) = self.step(state, column);
            (state, found, at) = (target, if is_match != 0 { Some(at) } else { found }, previous);
        }
        found
    }
}

pub(super) struct Tagged<'a> {
    /// The two actions of a cell are registers that take the position.
    pub(super) table: Dense<'a>,
    pub(super) registers: usize,
    /// The slots that a pass may leave as they are.
    pub(super) optional: &'a [[u8; 2]],
    pub(super) bounds: &'a [[u8; 4]],
    /// For each list of operations, its target and then its pairs of destination and source.
    pub(super) copies: &'a [[u8; 4]],
}

impl Tagged<'_> {
    /// Finds the groups of the match that starts at `from`.
    pub(super) fn run(
        &self,
        columns: &Symbols<'_>,
        haystack: &[u8],
        from: usize,
        slots: &mut [usize],
    ) {
        with_registers(self.registers, &mut |registers| {
            self.optional.iter().for_each(|&slot| registers[short(slot)] = UNSET);
            let (mut state, mut at) =
                (start(self.table.starts, columns.behind(haystack, from).0), from);
            while state != 0 {
                let (column, next) = columns.ahead(haystack, at);
                let (target, written) = self.table.step(state, column);
                written.iter().for_each(|&register| registers[usize::from(register)] = at);
                (state, at) = (target, next);
                if let Some(list) = target.checked_sub(OPERATIONS) {
                    let copies =
                        &self.copies[number(self.bounds[list])..number(self.bounds[list + 1])];
                    for &[a, b, c, d] in &copies[1..] {
                        registers[short([a, b])] = registers[short([c, d])];
                    }
                    state = number(copies[0]);
                }
            }
            slots.copy_from_slice(&registers[..slots.len()]);
        });
    }
}

#[derive(Clone, Copy)]
pub(super) struct Comb<'a> {
    /// The base of a target in four bytes, the column that leads to it in two, and then a bit for each
    /// side ahead that lets it accept.
    pub(super) cells: &'a [[u8; 8]],
    pub(super) starts: &'a [[u8; 4]],
}

impl Comb<'_> {
    pub(super) fn attempt(&self, columns: &Symbols<'_>, haystack: &[u8], mut at: usize) -> Attempt {
        let (mut cell, mut end) =
            (self.cells.get(start(self.starts, columns.behind(haystack, at).0)), None);
        while let Some(&[a, b, c, d, _, _, accepts, _]) = cell {
            steps::count(1);
            let (column, next) = columns.ahead(haystack, at);
            end = if accepts >> columns.sides[column] & 1 == 1 { Some(at) } else { end };
            cell = self.cells.get(number([a, b, c, d]) + column);
            (cell, at) = (cell.filter(|it| short([it[4], it[5]]) == column), next);
        }
        (end, at)
    }
}

/// One class, repeated from `min` to `max` times.
#[derive(Clone, Copy)]
pub(super) struct ClassRuns<'a> {
    pub(super) min: usize,
    pub(super) max: usize,
    /// Whether a match must be a whole run, as between two `\b`.
    pub(super) is_whole: bool,
    /// The members, if each is one byte.
    pub(super) bytes: &'a [u8; 32],
    /// Otherwise, whether each column is in the class.
    pub(super) columns: &'a [u8],
}

impl ClassRuns<'_> {
    pub(super) fn find(
        &self,
        columns: &Symbols<'_>,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Range<usize>> {
        let is_member = |byte: Option<&u8>, column: usize| match self.columns {
            [] => byte.is_some_and(|&byte| ByteSet(self.bytes).contains(byte)),
            members => members[column] != 0,
        };
        while at < haystack.len() {
            let (start, mut count) = (at, 0);
            while count < self.max || self.is_whole {
                steps::count(1);
                match columns.ahead(haystack, at) {
                    (column, next) if is_member(haystack.get(at), column) => {
                        (at, count) = (next, count + 1)
                    }
                    _ => break,
                }
            }
            let is_cut = || is_member(haystack[..start].last(), columns.behind(haystack, start).0);
            if (self.min..=self.max).contains(&count) && !(self.is_whole && is_cut()) {
                return Some(start..at);
            }
            at = at.max(start + 1);
        }
        None
    }
}
