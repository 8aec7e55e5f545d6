//! A lexer's DFA as data. Users commit its byte string, so that format never changes.

pub(super) use automata_format::lexer::NO_RULE;
use automata_format::lexer::{FORMAT, FORMAT_WITH_LOOK_BEHIND};

use super::look_behind::LookBehind;
use crate::steps;
use crate::tables::cells::Cells;
use crate::tables::classes::Classes;
use crate::tables::reader::Reader;
use crate::tables::utf8::is_continuation;

pub(super) const DEAD: usize = 0;

/// One DFA for all the rules and trailing contexts of a lexer.
///
/// Assertions see the *side* behind the start of a scan and the side ahead of its end. A side is a
/// class of `sides`, or one more than the last for the edge of the input.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'a> {
    /// Whether the source is `str`.
    pub(crate) is_text: bool,
    /// The columns of `next`.
    pub(crate) classes: Classes<'a>,
    /// For each node of `classes`, a bit for each class that it can still end in.
    pub(crate) reach: &'a [u8],
    /// The number of states.
    pub(crate) states: usize,
    /// δ: a column of `states` cells for each class.
    pub(crate) next: Cells<'a>,
    /// `None` if there are no assertions, and so only one side.
    pub(crate) sides: Option<Classes<'a>>,
    /// For each mode and then each context, the start state for each side behind.
    pub(crate) starts: Cells<'a>,
    /// For each state and each side ahead: 0, a rule from 1 to `rules`, or past that a choice.
    pub(crate) outputs: Cells<'a>,
    /// The number of rules.
    pub(crate) rules: usize,
    /// For each choice: a context, the output if it follows, and the output if not.
    pub(crate) choices: Cells<'a>,
    /// The number of trailing contexts.
    pub(crate) contexts: usize,
    /// With this, the starts of the modes are not those of `starts`.
    pub(crate) look_behind: Option<LookBehind<'a>>,
    /// The name of each mode.
    pub(crate) modes: &'a [&'a str],
}

impl Automaton<'static> {
    /// Reads what the compiler wrote. It panics on anything else, which in a `const` is a compile error.
    pub const fn read(bytes: &'static [u8], modes: &'static [&'static str]) -> Self {
        let reader = &mut Reader::new(bytes);
        let format = reader.byte();
        assert!(
            matches!(format, FORMAT | FORMAT_WITH_LOOK_BEHIND),
            "this lexer needs a newer `automata-runtime`"
        );
        let automaton = Automaton {
            is_text: reader.flag(),
            classes: reader.classes(),
            reach: reader.bytes(),
            states: reader.number(),
            next: reader.cells(),
            sides: if reader.flag() { Some(reader.classes()) } else { None },
            starts: reader.cells(),
            outputs: reader.cells(),
            rules: reader.number(),
            choices: reader.cells(),
            contexts: reader.number(),
            look_behind: if format == FORMAT { None } else { Some(LookBehind::read(reader)) },
            modes,
        };
        reader.finish();
        automaton
    }
}

impl Automaton<'_> {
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
            Some(last) => match sides.decode(&bytes[..at], sides.symbol_start(bytes, last)) {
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
        let start = self.classes.symbol_start(bytes, last);
        let is_cut = str::from_utf8(&bytes[start..])
            .is_err_and(|error| error.error_len().is_none() && error.valid_up_to() == 0);
        if is_cut && !self.classes.nodes.is_empty() { &bytes[..start] } else { bytes }
    }

    /// The end of an error that starts at `start`, when the scan stopped at `at` in `state`: all
    /// the bytes that could still begin a token, at least one, and in text whole characters.
    #[cold]
    pub(super) fn error_end(&self, bytes: &[u8], start: usize, at: usize, state: usize) -> usize {
        let classes = &self.classes;
        let is_viable = |node: usize| {
            classes.can_end_in(self.reach, node, |class| self.step(state, class) != DEAD)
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
