//! A backtracker with a budget, for where no DFA fits. It tries the paths through a pattern in order of
//! preference, one at a time, so a group costs one store and a counted repeat one loop.
//!
//! Each choice has a *guard*: the symbols with which it can succeed. So few paths are tried in vain, and
//! a repeat that shares no symbol with its guard never gives one back: PCRE2's auto-possessification.
//! A loop also remembers where it has been, which keeps a row of `.*?` linear.
//! Still, some patterns have exponentially many. After a fixed number of steps for each byte that it
//! has reached, it gives up, and an engine that is linear by nature does the work.

use core::ops::Range;

use automata_format::search::program::Backtracker;
use automata_format::search::program::operation::{
    self, ANY, EXACTLY, FORK, GREEDY, Instruction, JUMP, LAZY, LITERAL, LOOK, POSSESSIVE, SAVE,
    SYMBOL,
};

use super::Pass;
use super::nfa::Machine;
use crate::search::costs::{BACKTRACK_FREE_BYTES, BACKTRACK_STEPS_PER_BYTE};
use crate::search::facts::UNSET;
use crate::search::scratch::with_bytes;
use crate::search::symbols::Symbols;
use crate::steps;

/// The loops that remember where they have been: the first so many.
const REMEMBERED_LOOPS: usize = 24;

/// Something to come back to: an instruction, and two numbers whose meaning depends on it.
type Frame = [[u8; 4]; 3];

/// The room for frames that is tried first, since it has to be zeroed.
const FIRST_FRAMES: usize = 32;

/// How a run of the backtracker went.
pub(crate) struct Outcome {
    /// Where the last attempt started, or `None` if the backtracker gave up.
    pub(crate) start: Option<usize>,
    pub(crate) pass: Pass,
    pub(crate) steps: usize,
}

impl Outcome {
    /// Whether the run used up its budget, and so cannot tell if there is a match.
    pub(crate) fn has_given_up(&self) -> bool {
        self.start.is_none()
    }
}

/// Why a run has no answer.
enum GaveUp {
    OutOfSteps,
    OutOfFrames,
}

/// Where a match may lie.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// The first start to try, and the last.
    pub(crate) first: usize,
    pub(crate) last: usize,
    /// No match ends past this. Assertions still see the whole haystack.
    pub(crate) limit: usize,
}

/// The first position from `at` on where a match may start, or one that is not below `until`.
#[inline(always)]
pub(crate) fn skip(
    code: Backtracker<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    mut at: usize,
    until: usize,
) -> usize {
    let first = Set::new(code.sets(), symbols, code.first());
    while at < until {
        steps::count(1);
        match symbols.ahead(haystack, at) {
            (column, _) if first.has(column) => break,
            (_, next) => at = next,
        }
    }
    at
}

/// Looks for the first match within `bounds`. Its groups go into `slots`, from the third on.
#[inline(never)]
pub(crate) fn find(
    code: Backtracker<'_>,
    mut machine: Machine<'_>,
    haystack: &[u8],
    Bounds { first, last, limit }: Bounds,
    slots: &mut [usize],
) -> Outcome {
    let mut run = Run {
        code,
        instructions: code.instructions().as_chunks().0,
        sets: code.sets(),
        machine: machine.reborrow(),
        haystack,
        text: &haystack[..limit],
        origin: first,
        reach: first,
        steps: 0,
        budget: 0,
    };
    let mut result = run.search(last, slots, &mut [Frame::default(); FIRST_FRAMES]);
    if let Err(GaveUp::OutOfFrames) = result {
        // The Pike VM would take this much, so the bound on the stack is the same.
        let size = run.machine.graph().size;
        with_bytes(size.bytes(size.width(slots.len())), &mut |scratch| {
            result = run.search(last, slots, scratch.as_chunks_mut().0.as_chunks_mut().0);
        });
    }
    steps::count(run.steps);
    let (start, end) = result.map_or((None, None), |(start, end)| (Some(start), end));
    Outcome { start, pass: Pass { end, stop: run.reach + 1 }, steps: run.steps }
}

/// A set of columns: a byte for each column, and the bit of those bytes that is this set's.
#[derive(Clone, Copy)]
struct Set<'a>(&'a [u8], u8);

impl<'a> Set<'a> {
    #[inline(always)]
    fn new(sets: &'a [u8], symbols: &Symbols<'_>, number: usize) -> Self {
        Set(&sets[number / 8 * symbols.sides.len()..], 1 << (number % 8))
    }

    #[inline(always)]
    fn has(self, column: usize) -> bool {
        self.0[column] & self.1 != 0
    }
}

struct Run<'a> {
    code: Backtracker<'a>,
    instructions: &'a [Instruction],
    sets: &'a [u8],
    machine: Machine<'a>,
    /// What assertions see, and the part of it that a match may take.
    haystack: &'a [u8],
    text: &'a [u8],
    /// Frames count positions from here.
    origin: usize,
    /// The farthest position so far.
    reach: usize,
    steps: usize,
    budget: usize,
}

/// The start of the last attempt, and the end of its match.
type Found = Result<(usize, Option<usize>), GaveUp>;

impl<'a> Run<'a> {
    #[inline(never)]
    fn search(&mut self, last: usize, slots: &mut [usize], frames: &mut [Frame]) -> Found {
        let (mut start, mut tried) = (self.origin, [const { 0..0 }; REMEMBERED_LOOPS]);
        loop {
            slots.iter_mut().skip(2).for_each(|slot| *slot = UNSET);
            let end = self.attempt(start, slots, frames, &mut tried)?;
            if end.is_some() || start >= last {
                return Ok((start, end));
            }
            start = skip(
                self.code,
                self.machine.symbols,
                self.text,
                self.machine.symbols.ahead(self.text, start).1,
                last,
            );
        }
    }

    #[inline(always)]
    fn set(&self, number: usize) -> Set<'a> {
        Set::new(self.sets, self.machine.symbols, number)
    }

    #[inline(always)]
    fn instruction(&self, number: usize) -> [usize; 5] {
        operation::read(self.instructions[number])
    }

    /// Passes symbols while `goes_on` says so of their column, but at most `count`. Gives the position
    /// after them and what is left of `count`.
    #[inline(always)]
    fn pass(
        &mut self,
        from: usize,
        mut count: usize,
        goes_on: impl Fn(usize) -> bool,
    ) -> (usize, usize) {
        let (mut at, cost) = (from, usize::from(count != ANY));
        while count != 0 {
            let (column, next) = self.machine.symbols.ahead(self.text, at);
            if !goes_on(column) {
                break;
            }
            (at, count) = (next, count - cost);
        }
        self.steps += at - from;
        self.reach = self.reach.max(at);
        (at, count)
    }

    /// The last position in `floor..=at` where `guard` holds.
    #[inline(always)]
    fn back_off(&self, guard: Set<'_>, floor: usize, mut at: usize) -> Option<usize> {
        let mut column = self.machine.symbols.ahead(self.text, at).0;
        while !guard.has(column) {
            if at <= floor {
                return None;
            }
            (column, at) = self.machine.symbols.behind(self.text, at);
        }
        Some(at)
    }

    /// Checks the budget at `at`, which grows with the bytes that were reached.
    #[inline(always)]
    fn pay(&mut self, at: usize) -> Result<(), GaveUp> {
        self.reach = self.reach.max(at);
        if self.steps > self.budget {
            let bytes = self.reach - self.origin + BACKTRACK_FREE_BYTES;
            self.budget = bytes.saturating_mul(BACKTRACK_STEPS_PER_BYTE);
            if self.steps > self.budget {
                return Err(GaveUp::OutOfSteps);
            }
        }
        Ok(())
    }

    /// The end of the preferred match that starts at `at`. For some loops with no bound, `tried` has
    /// positions at which they have been: to come there again is to fail in the same way.
    #[inline(always)]
    fn attempt(
        &mut self,
        mut at: usize,
        slots: &mut [usize],
        frames: &mut [Frame],
        tried: &mut [Range<usize>; REMEMBERED_LOOPS],
    ) -> Result<Option<usize>, GaveUp> {
        let (symbols, text) = (self.machine.symbols, self.text);
        let mut stack = Stack { frames, depth: 0, origin: self.origin, has_forgotten: false };
        // What a repeat had left to try, if it is being taken up again.
        let (mut next, mut resumed) = (0, None);
        loop {
            let (this, [operation, set, guard, one, two]) = (next, self.instruction(next));
            (next, self.steps) = (next + 1, self.steps + 1);
            let holds = match operation {
                LITERAL => {
                    let (literal, rest) = (&self.code.literals()[one..][..two], &text[at..]);
                    let same = literal.iter().zip(rest).take_while(|(a, b)| a == b).count();
                    (at, self.steps) = (at + same, self.steps + same);
                    same == two
                }
                SYMBOL => {
                    let (column, after) = symbols.ahead(text, at);
                    self.set(set).has(column) && {
                        at = after;
                        true
                    }
                }
                GREEDY
                    if resumed.is_none() && tried.get(two).is_some_and(|it| it.contains(&at)) =>
                {
                    false
                }
                LAZY if tried.get(two).is_some_and(|it| it.contains(&at)) => {
                    resumed = None;
                    false
                }
                EXACTLY => {
                    let (set, left) = (self.set(set), &mut 0);
                    (at, *left) = self.pass(at, one, |column| set.has(column));
                    *left == 0
                }
                POSSESSIVE => {
                    let set = self.set(set);
                    at = self.pass(at, one, |column| set.has(column)).0;
                    true
                }
                GREEDY => {
                    let (floor, top) = match resumed.take() {
                        Some(length) => (at - length, symbols.behind(text, at).1),
                        None => {
                            let set = self.set(set);
                            let mut top = self.pass(at, one, |column| set.has(column)).0;
                            if let Some(tried) = tried.get_mut(two) {
                                let known = core::mem::replace(tried, at..top + 1);
                                if at < known.start && known.start <= top {
                                    top = symbols.behind(text, known.start).1;
                                }
                            }
                            (at, top)
                        }
                    };
                    let found = self.back_off(self.set(guard), floor, top);
                    at = found.unwrap_or(floor);
                    if at > floor {
                        stack.push(this, at, at - floor)?;
                    }
                    found.is_some()
                }
                LAZY => {
                    let (set, guard) = (self.set(set), self.set(guard));
                    let count = resumed.take().unwrap_or(one);
                    let (end, left) = self.pass(at, count, |it| !guard.has(it) && set.has(it));
                    let (column, after) = symbols.ahead(text, end);
                    if let Some(tried) = tried.get_mut(two) {
                        let goes_on = set.has(column);
                        *tried = if tried.end == at { tried.start } else { at }..if goes_on {
                            after
                        } else {
                            end + 1
                        };
                    }
                    if left != 0 && set.has(column) {
                        stack.push(this, after, left - usize::from(left != ANY))?;
                    }
                    at = end;
                    guard.has(column)
                }
                FORK => {
                    // `set` guards the branch to `one`, and `guard` the branch to `two`.
                    let column = symbols.ahead(text, at).0;
                    let (first, second) = (self.set(set).has(column), self.set(guard).has(column));
                    if first && second {
                        stack.push(this, at, two)?;
                    }
                    next = if first { one } else { two };
                    first || second
                }
                JUMP => {
                    next = one;
                    true
                }
                LOOK => self.machine.holds(one, self.haystack, at),
                SAVE => {
                    if let Some(slot) = slots.get_mut(one) {
                        let before = core::mem::replace(slot, at);
                        // With no choice to come back to, nothing will be undone.
                        if stack.depth > 0 {
                            let is_set = before != UNSET;
                            stack.push(this, if is_set { before } else { at }, is_set.into())?;
                        }
                    }
                    true
                }
                _ => {
                    self.reach = self.reach.max(at);
                    return Ok(Some(at));
                }
            };
            if holds {
                continue;
            }
            self.pay(at)?;
            loop {
                let Some((instruction, position, rest)) = stack.pop() else {
                    return if stack.has_forgotten { Err(GaveUp::OutOfFrames) } else { Ok(None) };
                };
                (next, at) = (instruction, position);
                match self.instruction(instruction) {
                    [SAVE, .., slot, _] => {
                        slots[slot] = if rest == 0 { UNSET } else { position };
                        continue;
                    }
                    [FORK, ..] => next = rest,
                    _ => resumed = Some(rest),
                }
                break;
            }
        }
    }
}

/// The choices to come back to. When the stack is full, it forgets its older half. A loop such as `(a|bc)*` leaves a choice at each turn, and
/// a match seldom comes back for the early ones.
struct Stack<'a> {
    frames: &'a mut [Frame],
    depth: usize,
    origin: usize,
    has_forgotten: bool,
}

impl Stack<'_> {
    /// `rest` is small, or a distance back from `at`.
    #[inline(always)]
    fn push(&mut self, instruction: usize, at: usize, rest: usize) -> Result<(), GaveUp> {
        let offset = u32::try_from(at - self.origin).or(Err(GaveUp::OutOfSteps))?;
        if self.depth == self.frames.len() {
            (self.depth, self.has_forgotten) = (keep_newer_half(self.frames), true);
        }
        *self.frames.get_mut(self.depth).ok_or(GaveUp::OutOfFrames)? =
            [(instruction as u32).to_ne_bytes(), offset.to_ne_bytes(), (rest as u32).to_ne_bytes()];
        self.depth += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(usize, usize, usize)> {
        self.depth = self.depth.checked_sub(1)?;
        let [instruction, offset, rest] = self.frames[self.depth];
        let field = |bytes| u32::from_ne_bytes(bytes) as usize;
        Some((field(instruction), self.origin + field(offset), field(rest)))
    }
}

/// Moves the newer half of `frames` to the front, and gives its length.
#[cold]
fn keep_newer_half(frames: &mut [Frame]) -> usize {
    let kept = frames.len() / 2;
    frames.copy_within(frames.len() - kept.., 0);
    kept
}
