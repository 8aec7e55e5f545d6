//! What a lexer carries from one token to the next, sized by its rules.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::automaton::Automaton;
use super::error_kind::LexErrorKind;
use super::longest_match::{Input, Memo, Scan};
use super::look_behind::Past;
use super::pretokenizer::Cuts;
use crate::simd::HAS_VECTORS;

/// A stack of up to `DEPTH` modes, a memo of `64 * WORDS` states, the pretokenizer's bitmaps if
/// `CUTS` is 1, and what look-behind has seen if `PASTS` is. Each may be 0.
#[derive(Clone, Copy, Debug)]
pub struct Memory<const DEPTH: usize, const WORDS: usize, const CUTS: usize, const PASTS: usize = 0>
{
    mode: u8,
    /// Whether the token for the end of the input was given.
    has_ended: bool,
    depth: u16,
    outer: [u8; DEPTH],
    memo: Memo<WORDS>,
    /// With no vector code the pretokenizer never runs.
    cuts: [[Cuts; HAS_VECTORS as usize]; CUTS],
    pasts: [Past; PASTS],
}

impl<const DEPTH: usize, const WORDS: usize, const CUTS: usize, const PASTS: usize> Default
    for Memory<DEPTH, WORDS, CUTS, PASTS>
{
    #[inline(always)]
    fn default() -> Self {
        Memory {
            mode: 0,
            has_ended: false,
            depth: 0,
            outer: [0; DEPTH],
            memo: Memo::new(0),
            cuts: [[Cuts::NONE; _]; _],
            pasts: [Past::default(); _],
        }
    }
}

/// The memory of a lexer with no accelerators.
pub type PlainMemory<const DEPTH: usize, const WORDS: usize, const PASTS: usize = 0> =
    Memory<DEPTH, WORDS, 0, PASTS>;

/// A [`Memory`] of any size.
pub trait AnyMemory: Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// The current mode.
    fn mode(&self) -> usize;
    /// The number of modes under the current one.
    fn depth(&self) -> usize;
    /// Leaves the current mode if `pop`, and then enters `push`. An error changes nothing.
    fn change_mode(&mut self, pop: bool, push: Option<u8>) -> Result<(), LexErrorKind>;
    /// Goes back to the first mode, with none under it.
    fn reset_modes(&mut self);
    /// Notes that the input is over, and says whether that is news.
    fn end(&mut self) -> bool;
    /// Whether an earlier scan went far past `at`, so that this one must consult the memo.
    fn knows_about(&self, at: usize) -> bool;
    /// The token at `start`, found by the automaton.
    fn scan(&mut self, automaton: &Automaton<'_>, input: Input<'_>, start: usize) -> Scan;
    /// Where the pretokenizer has cut the input, if this lexer has one.
    fn cuts(&self) -> Option<&Cuts>;
    /// The cuts, for the pretokenizer to change.
    fn cuts_mut(&mut self) -> Option<&mut Cuts>;
    /// Lets look-behind see the first `dropped` of `bytes`, before they are lost.
    #[cfg(feature = "std")]
    fn pass(&mut self, automaton: &Automaton<'_>, bytes: &[u8], dropped: usize);
    /// Notes that the input lost its first `dropped` bytes, and will grow and be read from `start`.
    fn slide(&mut self, dropped: usize, start: usize);
}

impl<const DEPTH: usize, const WORDS: usize, const CUTS: usize, const PASTS: usize> AnyMemory
    for Memory<DEPTH, WORDS, CUTS, PASTS>
{
    #[inline(always)]
    fn mode(&self) -> usize {
        if DEPTH == 0 { 0 } else { self.mode.into() }
    }

    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change_mode(&mut self, pop: bool, push: Option<u8>) -> Result<(), LexErrorKind> {
        if pop {
            self.depth = self.depth.checked_sub(1).ok_or(LexErrorKind::NothingToPop)?;
            self.mode = self.outer[self.depth()];
        }
        if let Some(mode) = push {
            *self.outer.get_mut(usize::from(self.depth)).ok_or(LexErrorKind::TooDeep)? = self.mode;
            (self.mode, self.depth) = (mode, self.depth + 1);
        }
        Ok(())
    }

    fn reset_modes(&mut self) {
        (self.mode, self.depth) = (0, 0);
    }

    #[inline]
    fn end(&mut self) -> bool {
        !core::mem::replace(&mut self.has_ended, true)
    }

    #[inline(always)]
    fn knows_about(&self, at: usize) -> bool {
        self.memo.knows_about(at)
    }

    #[inline(always)]
    fn scan(&mut self, automaton: &Automaton<'_>, input: Input<'_>, start: usize) -> Scan {
        let mode = self.mode();
        let look_behind = self.pasts.first_mut().zip(automaton.look_behind.as_ref());
        let first =
            look_behind.map(|(past, it)| it.start(mode, past.advance(it, input.bytes, start)));
        self.memo.scan(automaton, input, start, mode, first)
    }

    #[inline(always)]
    fn cuts(&self) -> Option<&Cuts> {
        self.cuts.first()?.first()
    }

    #[inline(always)]
    fn cuts_mut(&mut self) -> Option<&mut Cuts> {
        self.cuts.first_mut()?.first_mut()
    }

    #[cfg(feature = "std")]
    fn pass(&mut self, automaton: &Automaton<'_>, bytes: &[u8], dropped: usize) {
        if let Some((past, look_behind)) =
            self.pasts.first_mut().zip(automaton.look_behind.as_ref())
        {
            past.pass(look_behind, bytes, dropped);
        }
    }

    fn slide(&mut self, dropped: usize, start: usize) {
        self.cuts = [[Cuts::NONE; _]; _];
        self.memo.slide(dropped, start);
    }
}
