//! A lexer's DFA as data.

use super::cursor::Dispatch;
use super::keywords::Keywords;
use super::source::is_continuation;
use crate::simd::Lookup;
use crate::steps;
use crate::tables::cells::Cells;
use crate::tables::classes::Classes;

pub(super) const DEAD: usize = 0;
/// The output of a state that accepts nothing, and the rule of an error.
pub(super) const NO_RULE: usize = 0;

/// One DFA for all the rules and trailing contexts of a lexer.
///
/// Assertions see the *side* behind the start of a scan and the side ahead of its end. A side is a
/// class of `sides`, or one more than the last for the edge of the input.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// Whether the source is `str`.
    pub is_text: bool,
    /// The columns of `next`.
    pub classes: Classes<'a>,
    /// For each node of `classes`, a bit for each class that it can still end in.
    pub reach: &'a [u8],
    /// The number of states.
    pub states: usize,
    /// δ: a column of `states` cells for each class.
    pub next: Cells<'a>,
    /// `None` if there are no assertions, and so only one side.
    pub sides: Option<Classes<'a>>,
    /// For each mode and then each context, the start state for each side behind.
    pub starts: Cells<'a>,
    /// For each state and each side ahead: 0, a rule from 1 to `rules`, or past that a choice.
    pub outputs: Cells<'a>,
    /// The number of rules.
    pub rules: usize,
    /// For each choice: a context, the output if it follows, and the output if not.
    pub choices: Cells<'a>,
    /// The number of trailing contexts.
    pub contexts: usize,
    /// The name of each mode.
    pub modes: &'a [&'a str],
    /// For each mode, the rules that are looked up after the DFA has matched.
    pub keywords: &'a [Option<Keywords<'a>>],
    /// For each mode, how its scanner starts.
    pub dispatch: &'a [Dispatch<'a>],
    /// For each byte, a bit for each of the scanner's sets that it is not in, from the top down.
    pub stops: Lookup<'a>,
}

impl Tables<'_> {
    #[inline(always)]
    pub(super) fn step(&self, state: usize, class: usize) -> usize {
        steps::count(1);
        self.next.get(class * self.states + state)
    }

    /// The start state at `at` for a mode, or past the modes for a context.
    #[inline(always)]
    pub(super) fn start(&self, entry: usize, bytes: &[u8], at: usize) -> usize {
        let Some(sides) = &self.sides else { return self.starts.get(entry) };
        let side = match at.checked_sub(1) {
            None => sides.count,
            Some(last) => match sides.decode(&bytes[..at], symbol_start(sides, bytes, last)) {
                (class, end) if end == at => class,
                _ => sides.decode(&bytes[..at], last).0,
            },
        };
        self.starts.get(entry * (sides.count + 1) + side)
    }

    #[inline(always)]
    pub(super) fn output(&self, state: usize, bytes: &[u8], at: usize) -> usize {
        let Some(sides) = &self.sides else { return self.outputs.get(state) };
        let side = if at < bytes.len() { sides.decode(bytes, at).0 } else { sides.count };
        self.outputs.get(state * (sides.count + 1) + side)
    }

    /// Whether what comes next can change what a scan in `state` finds.
    pub(super) fn could_go_on(&self, state: usize) -> bool {
        (0..self.classes.count).any(|class| self.step(state, class) != DEAD)
            || self.looks_ahead(state)
    }

    /// Whether the output of `state` depends on the side ahead.
    pub(super) fn looks_ahead(&self, state: usize) -> bool {
        let sides = self.sides.map_or(1, |sides| sides.count + 1);
        let output = |side: usize| self.outputs.get(state * sides + side);
        (1..sides).any(|side| output(side) != output(0))
    }

    /// `bytes` without the character that their end cuts short, if they are read as characters.
    pub(super) fn whole_symbols<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        let Some(last) = bytes.len().checked_sub(1) else { return bytes };
        let start = symbol_start(&self.classes, bytes, last);
        let is_cut = str::from_utf8(&bytes[start..])
            .is_err_and(|error| error.error_len().is_none() && error.valid_up_to() == 0);
        if is_cut && !self.classes.nodes.is_empty() { &bytes[..start] } else { bytes }
    }

    /// The end of an error that starts at `start`, when the scan stopped at `at` in `state`: all
    /// the bytes that could still begin a token, at least one, and in text whole characters.
    #[cold]
    pub(super) fn error_end(&self, bytes: &[u8], start: usize, at: usize, state: usize) -> usize {
        let classes = &self.classes;
        let is_viable = |entry: usize| {
            let reach = &self.reach[(entry - classes.count) * classes.count.div_ceil(8)..];
            let is_reached = |class: usize| reach[class / 8] >> (class % 8) & 1 == 1;
            (0..classes.count).any(|class| is_reached(class) && self.step(state, class) != DEAD)
        };
        let (mut end, mut entry) = (at, bytes.get(at).map(|&byte| classes.first(byte)));
        while let Some(node) = entry.filter(|&entry| !classes.is_class(entry) && is_viable(entry)) {
            end += 1;
            entry = bytes.get(end).map(|&byte| classes.next(node, byte));
        }
        end = end.max(start + 1);
        while self.is_text && bytes.get(end).is_some_and(|&byte| is_continuation(byte)) {
            end += 1;
        }
        end
    }
}

/// Where the symbol that holds the byte at `at` would start, if it were well formed.
fn symbol_start(classes: &Classes<'_>, bytes: &[u8], at: usize) -> usize {
    let longest = if classes.nodes.is_empty() { 1 } else { 4 };
    (0..=at).rev().take(longest).find(|&start| !is_continuation(bytes[start])).unwrap_or(at)
}
