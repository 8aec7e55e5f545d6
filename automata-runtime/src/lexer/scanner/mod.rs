//! The steps that a generated scanner is made of.
//!
//! A step that meets the end of a partial input, or bytes that are not UTF-8, returns `None`, and the
//! scanner passes that on. With constant arguments each is a few instructions.

mod runs;

use super::automaton::NO_RULE;
use super::costs::NEAR_BYTES;
use super::keywords::KeywordTable;
use crate::steps;
use crate::tables::classes::{Classes, INVALID};
use runs::Members;

/// The tables that a scanner reads.
#[derive(Clone, Copy, Debug)]
pub struct ScannerTables<'a> {
    /// For each mode, the rules that are looked up after the DFA has matched.
    pub keywords: &'a [Option<KeywordTable<'a>>],
    /// For each mode, how its scanner starts.
    pub dispatch: &'a [Dispatch<'a>],
    /// The sets of bytes that states loop on. Eight sets share a table of 256 bytes, with a bit for each set.
    pub sets: &'a [u8],
    /// Whether a scanner may give the rule of a match that is to be dropped.
    pub gives_trivia: bool,
    /// The classes of characters, unless they are those of the automaton.
    pub classes: Option<Classes<'a>>,
}

/// The symbol at the end of the input, which no arm of a scanner matches.
const END: usize = usize::MAX;

/// The rule of a match that only the automaton can decide.
const UNDECIDED: usize = usize::MAX;

impl ScannerTables<'_> {
    /// The rule of `bytes[start..end]` in `mode`: that of a keyword, or else `otherwise`. It is 0 for
    /// a keyword that only the automaton knows.
    #[inline(always)]
    pub(crate) fn keyword(
        &self,
        mode: usize,
        bytes: &[u8],
        start: usize,
        end: usize,
        otherwise: usize,
    ) -> usize {
        match &self.keywords[mode] {
            Some(keywords) => keywords.find(bytes, start, end, otherwise),
            None => otherwise,
        }
    }
}

/// What the first bytes of a token tell a scanner.
#[derive(Clone, Copy, Debug)]
pub struct Dispatch<'a> {
    /// Four bytes for each first byte: a bit for the scanner's test that it passes, and if it can be
    /// a token by itself, its row of `seconds` and two bytes of rule.
    pub firsts: &'a [u8; 1024],
    /// Rows of 256: not 0 where a second byte may make a longer token. Empty if none ever does.
    pub seconds: &'a [u8],
}

/// A position inside the token that is being read.
#[derive(Debug)]
pub struct Cursor<'a> {
    tables: &'a ScannerTables<'a>,
    classes: &'a Classes<'a>,
    bytes: &'a [u8],
    /// A reference, so that it is loaded only at the end of the input.
    is_partial: &'a bool,
    pub(crate) start: usize,
    pub(crate) at: usize,
    /// The end of the symbol that was last looked at.
    next: usize,
    /// The rule and the end of the last match, while the scan hopes for a longer one.
    mark: (usize, usize),
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(
        tables: &'a ScannerTables<'a>,
        classes: &'a Classes<'a>,
        bytes: &'a [u8],
        is_partial: &'a bool,
        start: usize,
    ) -> Self {
        let (classes, mark) = (tables.classes.as_ref().unwrap_or(classes), (NO_RULE, 0));
        Cursor { tables, classes, bytes, is_partial, start, at: start, next: start, mark }
    }

    /// Looks at the next byte.
    #[inline]
    pub fn byte(&mut self) -> Option<usize> {
        steps::count(1);
        self.next = self.at + 1;
        match self.bytes.get(self.at) {
            Some(&byte) => Some(byte.into()),
            None => end_of_input(*self.is_partial),
        }
    }

    /// Looks at the next character: its code if it is ASCII, or else 128 plus its class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn character(&mut self) -> Option<usize> {
        let byte = self.byte()?;
        if byte < 0x80 || byte == END {
            return Some(byte);
        }
        let (class, end) = decode(self.classes, self.bytes, self.at);
        self.next = end;
        (class != INVALID).then_some(0x80 + class)
    }

    /// Looks at the first byte of a token of `mode`, and gives its entry in [`Dispatch::firsts`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&mut self, mode: usize) -> Option<u32> {
        steps::count(1);
        let byte = usize::from(*self.bytes.get(self.at)?);
        self.next = self.at + 1;
        Some(u32::from_le_bytes(self.tables.dispatch[mode].firsts.as_chunks().0[byte]))
    }

    /// Takes the byte whose entry is `first` and gives its rule, unless the token may be longer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short(&mut self, mode: usize, first: u32) -> Option<usize> {
        let seconds = self.tables.dispatch[mode].seconds;
        if !seconds.is_empty() {
            let is_longer = match self.bytes.get(self.next) {
                Some(&second) => *seconds.get(first as usize & 0xFF00 | usize::from(second))? != 0,
                None => *self.is_partial,
            };
            if is_longer {
                return None;
            }
        }
        self.take();
        Some(first as usize >> 16)
    }

    /// Moves past what was looked at.
    #[inline]
    pub fn take(&mut self) {
        self.at = self.next;
    }

    /// Moves past `text`, or gives up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect<const N: usize>(&mut self, text: &[u8; N]) -> Option<()> {
        steps::count(N);
        (self.bytes.get(self.at..self.at.wrapping_add(N))? == text).then(|| self.at += N)
    }

    /// Drops what was read: the token starts here.
    #[inline]
    pub fn restart(&mut self) {
        (self.start, self.mark.0) = (self.at, NO_RULE);
    }

    /// Notes that what was read so far is a match of `rule`, or with `None` that it may be a match.
    #[inline]
    pub fn mark(&mut self, rule: Option<usize>) {
        self.mark = (rule.unwrap_or(UNDECIDED), self.at);
    }

    /// Ends a scan that is stuck: goes back to the last match, or with none gives rule 0 for an error.
    /// From far ahead it gives up, so that the automaton learns not to go there again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn back_up(&mut self, mode: usize) -> Option<usize> {
        match self.mark {
            // Where an error ends inside a character is for the automaton to say.
            (NO_RULE, _) if self.bytes.get(self.at).is_some_and(|byte| !byte.is_ascii()) => None,
            (NO_RULE, _) => {
                self.at = self.at.max(self.start + 1);
                (self.at <= self.bytes.len()).then_some(NO_RULE)
            }
            (rule, end) if rule != UNDECIDED && self.at - end <= NEAR_BYTES => {
                self.at = end;
                self.keyword(mode, rule)
            }
            _ => None,
        }
    }

    /// Moves past the bytes of `set`, one at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, set: usize) {
        self.pass(self.members(set).end_by_bytes(self.bytes, self.at));
    }

    /// Moves past the bytes of `set`, which has the `ranges`, or if `IS_NEGATED` all others. It may
    /// stop at a member that is not ASCII. The first `singly` bytes are taken one at a time: for a
    /// run that is often brief, a predicted branch beats a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn long_run<const IS_NEGATED: bool, const N: usize>(
        &mut self,
        set: usize,
        singly: usize,
        ranges: [[u8; 2]; N],
    ) {
        let members = self.members(set);
        for _ in 0..singly {
            match self.bytes.get(self.at) {
                Some(&byte) if members.contains(byte) => self.at += 1,
                _ => return,
            }
        }
        self.pass(members.end::<IS_NEGATED, N>(ranges, self.bytes, self.at));
    }

    /// The rule of the keyword of `mode` that was read, or `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&self, mode: usize, otherwise: usize) -> Option<usize> {
        let rule = self.tables.keyword(mode, self.bytes, self.start, self.at, otherwise);
        (rule != NO_RULE).then_some(rule)
    }

    #[inline(always)]
    fn members(&self, set: usize) -> Members<'a> {
        Members { table: &self.tables.sets.as_chunks().0[set / 8], bit: 1 << (set % 8) }
    }

    #[inline(always)]
    fn pass(&mut self, end: usize) {
        steps::count(end - self.at);
        self.at = end;
    }
}

/// Out of line, since a scanner has many states and most text is ASCII.
#[cold]
#[inline(never)]
fn decode(classes: &Classes<'_>, bytes: &[u8], at: usize) -> (usize, usize) {
    classes.decode(bytes, at)
}

#[cold]
#[inline]
fn end_of_input(is_partial: bool) -> Option<usize> {
    (!is_partial).then_some(END)
}
