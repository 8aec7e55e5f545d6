//! The longest match at one position, by table, in time that is linear over a whole input.
//!
//! Two things read past the end of a token: a scan that hopes for a longer match, and a trailing
//! context. While they stay within [`NEAR_BYTES`] bytes, reading those again is cheaper than any
//! bookkeeping. Once one goes farther, a [`Memo`] keeps what it proved (see [`failed`]) until
//! the lexer has passed that place.

mod failed;

use super::automaton::{Automaton, DEAD, NO_RULE};
use super::costs::NEAR_BYTES;
use failed::StateSet;

/// What a scan reads.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether more may follow.
    pub(crate) is_partial: bool,
}

/// What a scan finds.
#[derive(Clone, Copy, Debug)]
pub enum Scan {
    /// A token, or with rule 0 an error. Keywords have not been looked up yet.
    Token { rule: usize, end: usize },
    /// The input is over, or is partial and this path through the DFA needs more of it.
    Waiting(Thread),
}

/// A path through the DFA, stopped at the end of the input so far.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only streams resume a thread"))]
pub struct Thread {
    state: usize,
    at: usize,
    is_context: bool,
}

impl Thread {
    /// Follows the path over input that has grown, and says whether it has come to an end.
    #[cfg(feature = "std")]
    pub(crate) fn resume(&mut self, automaton: &Automaton<'_>, bytes: &[u8]) -> bool {
        let bytes = automaton.whole_symbols(bytes);
        let accepts = |thread: &Self| automaton.output(thread.state, bytes, thread.at) != NO_RULE;
        while self.at < bytes.len() {
            if self.state == DEAD || (self.is_context && accepts(self)) {
                return true;
            }
            let (class, end) = automaton.classes.decode(bytes, self.at);
            (self.state, self.at) = (automaton.step(self.state, class), end);
        }
        !automaton.could_go_on(self.state)
            || (self.is_context && accepts(self) && !automaton.looks_ahead(self.state))
    }
}

/// What earlier scans have proved of some states at the position `at`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memo<const WORDS: usize> {
    at: usize,
    /// The farthest position that an earlier scan has read. Past it, the memo knows nothing.
    horizon: usize,
    /// States that accept at no later position.
    failing: StateSet<WORDS>,
    /// States of contexts that accept, here or later.
    holding: StateSet<WORDS>,
    /// States of contexts that reach the end of a partial input undecided.
    open: StateSet<WORDS>,
}

impl<const WORDS: usize> Memo<WORDS> {
    /// A memo that knows nothing.
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        let none = StateSet::EMPTY;
        Memo { at, horizon: 0, failing: none, holding: none, open: none }
    }

    #[inline(always)]
    pub(crate) fn knows_about(&self, at: usize) -> bool {
        WORDS > 0 && at < self.horizon
    }

    /// Notes that the input lost its first `dropped` bytes, and will grow and be read from `start`.
    pub(crate) fn slide(&mut self, dropped: usize, start: usize) {
        *self = match (self.at.checked_sub(dropped), self.horizon.checked_sub(dropped)) {
            (Some(at), Some(horizon)) if at <= start => {
                Memo { at, horizon, open: StateSet::EMPTY, ..*self }
            }
            _ => Self::new(0),
        };
    }

    /// The token at `start`. With look-behind, `first` is the state to start in.
    #[inline(always)]
    pub(crate) fn scan(
        &mut self,
        automaton: &Automaton<'_>,
        mut input: Input<'_>,
        start: usize,
        mode: usize,
        first: Option<usize>,
    ) -> Scan {
        if input.is_partial {
            input.bytes = automaton.whole_symbols(input.bytes);
        }
        let first = first
            .unwrap_or_else(|| automaton.start(mode, input.bytes, start.min(input.bytes.len())));
        if start >= input.bytes.len() {
            return Scan::Waiting(Thread { state: first, at: start, is_context: false });
        }
        let text = Text { automaton, input };
        let plain = match self.knows_about(start) {
            true => None,
            false => Memo::<0>::new(start).walk(text, start, first, WORDS > 0),
        };
        let walk = match plain {
            Some(walk) if WORDS == 0 || !walk.went_far() => walk,
            _ => self.walk_and_learn(text, start, first),
        };
        if let Some(thread) = walk.waiting {
            return Scan::Waiting(thread);
        }
        let (rule, end) = match walk.rule {
            NO_RULE => (NO_RULE, automaton.error_end(input.bytes, start, walk.at, walk.state)),
            rule => (rule, walk.end),
        };
        Scan::Token { rule, end }
    }

    #[cold]
    fn walk_and_learn(&mut self, text: Text<'_>, start: usize, first: usize) -> Walk {
        if !self.knows_about(start) {
            *self = Self::new(start);
        }
        self.seek(text, start);
        let mut ahead = *self;
        let walk = ahead.walk(text, start, first, false).expect("the walk is patient");
        self.horizon = ahead.horizon;
        if walk.rule != NO_RULE && walk.waiting.is_none() && walk.at > walk.end {
            self.seek(text, walk.end);
            self.failing.insert(walk.last_accepting);
            if walk.went_far() {
                self.horizon = self.horizon.max(walk.at);
            }
        }
        walk
    }

    /// Runs the DFA from `start` and the state `first`, with the memo in step. If `is_impatient`, gives up as soon as a
    /// context has read far.
    #[inline(always)]
    fn walk(
        &mut self,
        text: Text<'_>,
        start: usize,
        first: usize,
        is_impatient: bool,
    ) -> Option<Walk> {
        let Text { automaton, input: Input { bytes, is_partial } } = text;
        let (mut state, mut at) = (first, start);
        let (mut rule, mut end, mut last_accepting, mut waiting) = (NO_RULE, start, DEAD, None);
        while at < bytes.len() {
            let (class, after) = automaton.classes.decode(bytes, at);
            let next = automaton.step(state, class);
            if next == DEAD {
                break;
            }
            (state, at) = (next, after);
            if WORDS > 0 {
                self.seek(text, at);
            }
            let mut output = automaton.output(state, bytes, at);
            if automaton.contexts > 0 && output > automaton.rules {
                if waiting.is_none() {
                    output = self.choose(text, output, at).unwrap_or_else(|thread| {
                        waiting = Some(thread);
                        NO_RULE
                    });
                }
                if is_impatient && self.horizon > 0 {
                    return None;
                }
            }
            if output != NO_RULE {
                (rule, end, last_accepting) = (output, at, state);
            }
            // With no match yet, the rest of the path is needed: it is the span of the error.
            if rule != NO_RULE && self.failing.contains(state) {
                return Some(Walk { rule, end, last_accepting, state, at, waiting });
            }
        }
        if is_partial && at == bytes.len() && automaton.could_go_on(state) {
            waiting = Some(Thread { state, at, is_context: false });
        }
        Some(Walk { rule, end, last_accepting, state, at, waiting })
    }

    /// The rule that the choice `output` comes to, given what follows `at`.
    fn choose(&mut self, text: Text<'_>, mut output: usize, at: usize) -> Result<usize, Thread> {
        let Automaton { rules, choices, .. } = text.automaton;
        while let Some(choice) = output.checked_sub(rules + 1) {
            let follows = self.follows(text, choices.get(3 * choice), at, true)?;
            output = choices.get(3 * choice + if follows { 1 } else { 2 });
        }
        Ok(output)
    }

    /// Whether `context` matches at `start`, where the memo is. Only if `needs_thread` is the
    /// thread of an undecided context followed to the end of the input.
    fn follows(
        &mut self,
        text: Text<'_>,
        context: usize,
        start: usize,
        needs_thread: bool,
    ) -> Result<bool, Thread> {
        let Text { automaton, input: Input { bytes, is_partial } } = text;
        let first = automaton.start(automaton.modes.len() + context, bytes, start);
        let (mut ahead, mut state, mut at) = (*self, first, start);
        let answer = loop {
            let thread = Thread { state, at, is_context: true };
            let is_cut = is_partial && at == bytes.len();
            if (is_cut && automaton.looks_ahead(state))
                || (!needs_thread && ahead.open.contains(state))
            {
                break Err(thread);
            } else if automaton.output(state, bytes, at) != NO_RULE || ahead.holding.contains(state)
            {
                break Ok(true);
            } else if is_cut && automaton.could_go_on(state) {
                break Err(thread);
            } else if state == DEAD || at == bytes.len() || ahead.failing.contains(state) {
                break Ok(false);
            }
            let (class, end) = automaton.classes.decode(bytes, at);
            ahead.advance(text, class, end);
            (state, at) = (automaton.step(state, class), end);
        };
        match answer {
            Ok(true) => self.holding.insert(first),
            Ok(false) => self.failing.insert(first),
            Err(_) => self.open.insert(first),
        }
        if at - start > NEAR_BYTES {
            self.horizon = self.horizon.max(at);
        }
        answer
    }

    /// Moves the memo on to `target`, and tries every context at every position on the way. What a
    /// scan learns past the end of its token is lost; this way it is learnt again, once, for good.
    fn seek(&mut self, text: Text<'_>, target: usize) {
        while self.at < target {
            let (class, end) = text.automaton.classes.decode(text.input.bytes, self.at);
            self.advance(text, class, end);
            for context in 0..text.automaton.contexts {
                let _ = self.follows(text, context, end, false);
            }
        }
    }

    /// Moves the memo over one symbol of `class`, which ends at `end`.
    #[inline]
    fn advance(&mut self, Text { automaton, input }: Text<'_>, class: usize, end: usize) {
        let at = core::mem::replace(&mut self.at, end);
        self.failing.advance(|state| automaton.step(state, class));
        self.open.advance(|state| automaton.step(state, class));
        self.holding.advance(|state| match automaton.output(state, input.bytes, at) {
            NO_RULE => automaton.step(state, class),
            _ => DEAD,
        });
    }
}

#[derive(Clone, Copy)]
struct Text<'a> {
    automaton: &'a Automaton<'a>,
    input: Input<'a>,
}

/// How a run of the DFA went.
struct Walk {
    /// The last match, and the state that made it.
    rule: usize,
    end: usize,
    last_accepting: usize,
    /// The last live state, and its position.
    state: usize,
    at: usize,
    waiting: Option<Thread>,
}

impl Walk {
    /// Whether the next token will read much of the same input. An error takes all that it read.
    #[inline(always)]
    fn went_far(&self) -> bool {
        self.rule != NO_RULE && self.waiting.is_none() && self.at - self.end > NEAR_BYTES
    }
}
