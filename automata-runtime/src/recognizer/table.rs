//! δ as a table, and the plain loop over it: one load for each symbol.
//!
//! Every recogniser has one. It serves constant evaluation, and whatever a faster kernel leaves.

use crate::tables::cells::Cells;
use crate::tables::classes::Classes;

/// Where a [`Dfa`](crate::Dfa) is after some input. It means something only to the automaton that
/// made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    number: u32,
    /// Inside a character, the trie's entry for its bytes so far. Otherwise 0.
    partial: u16,
}

impl State {
    pub(crate) const DEAD: State = State::new(0);

    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(number: u32) -> Self {
        State { number, partial: 0 }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn number(self) -> u32 {
        self.number
    }

    /// The state's number, unless it is inside a character.
    #[inline(always)]
    pub(crate) fn between_symbols(self) -> Option<usize> {
        (self.partial == 0).then_some(self.number as usize)
    }
}

/// A whole automaton. State 0 is the dead one, and every other can still reach acceptance.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The column for each symbol.
    pub classes: Classes<'a>,
    /// The number of states, the dead one included.
    pub states: usize,
    /// δ, column by column, so that the multiplication does not wait for the state.
    pub next: Cells<'a>,
    /// A bit for each state.
    pub accepting: &'a [u8],
    /// For each node of the trie, a bit for each class that it can still end in.
    pub reach: &'a [u8],
    /// The start state.
    pub start: u32,
    /// The state that accepts whatever follows, or 0 if there is none.
    pub sink: u32,
}

const fn bit(bits: &[u8], index: usize) -> bool {
    index / 8 < bits.len() && bits[index / 8] >> (index % 8) & 1 == 1
}

impl Table<'_> {
    /// The state before any input.
    #[inline(always)]
    pub const fn start(&self) -> State {
        State::new(self.start)
    }

    /// Whether the input so far is accepted.
    #[inline(always)]
    pub const fn is_accepting(&self, state: State) -> bool {
        state.partial == 0 && bit(self.accepting, state.number as usize)
    }

    /// Whether no more input can change the answer.
    #[inline(always)]
    pub(crate) const fn is_absorbing(&self, state: usize) -> bool {
        state == 0 || state == self.sink as usize
    }

    /// Whether no continuation is accepted.
    pub(crate) fn is_dead(&self, state: State) -> bool {
        let state = self.own(state);
        let is_live = |class: usize| self.target(state.number as usize, class) != 0;
        match usize::from(state.partial) {
            entry if entry < self.classes.count => state.number == 0,
            entry => !self.classes.can_end_in(self.reach, entry, is_live),
        }
    }

    /// `state`, or the dead state in place of one that cannot be this automaton's.
    pub(crate) const fn own(&self, state: State) -> State {
        let node = (state.partial as usize).wrapping_sub(self.classes.count);
        let fits = state.partial == 0 || node < self.classes.nodes.len() / 128;
        if fits && (state.number as usize) < self.states { state } else { State::DEAD }
    }

    #[inline(always)]
    pub(crate) const fn target(&self, state: usize, class: usize) -> usize {
        self.next.get(class * self.states + state)
    }

    /// The trie's entry for the bytes of the current symbol, `byte` included.
    #[inline(always)]
    const fn entry(&self, state: State, byte: u8) -> usize {
        match state.partial {
            0 => self.classes.first(byte),
            partial => self.classes.next(partial as usize, byte),
        }
    }

    /// One byte.
    #[inline]
    pub const fn step(&self, state: State, byte: u8) -> State {
        match self.entry(state, byte) {
            _ if state.number == 0 => State::DEAD,
            class if self.classes.is_class(class) => {
                State::new(self.target(state.number as usize, class) as u32)
            }
            entry => State { number: state.number, partial: entry as u16 },
        }
    }

    /// One byte, with `delta` for δ.
    #[inline]
    pub fn step_with(&self, state: State, byte: u8, delta: impl Fn(u32, usize) -> u32) -> State {
        match self.entry(state, byte) {
            _ if state.number == 0 => State::DEAD,
            class if self.classes.is_class(class) => State::new(delta(state.number, class)),
            entry => State { number: state.number, partial: entry as u16 },
        }
    }

    /// The plain loop, which stops early once the answer is settled.
    #[inline(always)]
    pub const fn run(&self, mut state: State, input: &[u8]) -> State {
        let mut at = 0;
        while state.partial != 0 && at < input.len() {
            state = self.step(state, input[at]);
            at += 1;
        }
        let mut number = state.number as usize;
        while at < input.len() && !self.is_absorbing(number) {
            let mut entry = self.classes.first(input[at]);
            at += 1;
            while !self.classes.is_class(entry) {
                if at == input.len() {
                    return State { number: number as u32, partial: entry as u16 };
                }
                entry = self.classes.next(entry, input[at]);
                at += 1;
            }
            number = self.target(number, entry);
        }
        State { number: number as u32, partial: state.partial }
    }

    /// The length of the longest prefix of `input` that can go on to be accepted, less any part of a
    /// well-formed character.
    pub(crate) fn live_prefix(&self, input: &[u8]) -> usize {
        let mut state = self.start();
        let dies = |&byte: &u8| {
            state = self.step(state, byte);
            self.is_dead(state)
        };
        let length = input.iter().position(dies).unwrap_or(input.len());
        let splits_a_character = |&start: &usize| {
            let text = input[start..input.len().min(start + 4)].utf8_chunks().next();
            text.and_then(|it| it.valid().chars().next())
                .is_some_and(|it| start + it.len_utf8() > length)
        };
        (length.saturating_sub(3)..length).find(splits_a_character).unwrap_or(length)
    }

    /// The length of the longest prefix of `input` that is accepted.
    #[inline]
    pub(crate) fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        let (mut state, mut at, mut longest) = (self.start as usize, 0, None);
        while !self.is_absorbing(state) {
            if bit(self.accepting, state) {
                longest = Some(at);
            }
            if at == input.len() {
                return longest;
            }
            let (class, end) = self.classes.decode(input, at);
            (state, at) = (self.target(state, class), end);
        }
        if state == 0 { longest } else { Some(input.len()) }
    }
}
