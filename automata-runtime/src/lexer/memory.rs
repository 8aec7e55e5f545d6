//! What a lexer carries from one token to the next, sized by its rules.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::api::error::LexErrorKind;
use super::api::iter::Span;
use super::automaton::Automaton;
use super::longest_match::{Input, Memo, Scan};
use super::pretokenizer::queue::Queue;
use super::scanner::window::{SizedWindow, Window};
use crate::simd::HAS_VECTORS;

/// A stack of up to `DEPTH` modes, a memo of `64 * WORDS` states, a window with `SETS` bitmaps,
/// and a queue if `QUEUES` is 1. Each may be 0.
#[derive(Clone, Copy, Debug)]
pub struct Memory<const DEPTH: usize, const WORDS: usize, const SETS: usize, const QUEUES: usize> {
    mode: u8,
    depth: u16,
    outer: [u8; DEPTH],
    memo: Memo<WORDS>,
    window: SizedWindow<SETS>,
    /// With no vector code a queue is not worth its memory.
    queue: [[Queue; HAS_VECTORS as usize]; QUEUES],
}

impl<const DEPTH: usize, const WORDS: usize, const SETS: usize, const QUEUES: usize> Default
    for Memory<DEPTH, WORDS, SETS, QUEUES>
{
    #[inline(always)]
    fn default() -> Self {
        Memory {
            mode: 0,
            depth: 0,
            outer: [0; DEPTH],
            memo: Memo::new(0),
            window: SizedWindow::nowhere(),
            queue: [[Queue::EMPTY; _]; _],
        }
    }
}

/// The memory of a lexer with no accelerators.
pub type PlainMemory<const DEPTH: usize, const WORDS: usize> = Memory<DEPTH, WORDS, 0, 0>;

/// A [`Memory`] of any size.
pub trait AnyMemory: Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// The current mode.
    fn mode(&self) -> usize;
    /// The number of modes under the current one.
    fn depth(&self) -> usize;
    /// Leaves the current mode if `pop`, and then enters `push`. An error changes nothing.
    fn change_mode(&mut self, pop: bool, push: Option<u8>) -> Result<(), LexErrorKind>;
    /// Whether an earlier scan went far past `at`, so that this one must consult the memo.
    fn knows_about(&self, at: usize) -> bool;
    /// The token at `start`, found by the automaton.
    fn scan(&mut self, automaton: &Automaton<'_>, input: Input<'_>, start: usize) -> Scan;
    /// Where runs end.
    fn window(&mut self) -> &mut Window;
    /// The pieces ahead, if this lexer keeps any.
    fn queue(&mut self) -> Option<&mut Queue>;
    /// The code and the span of the next token, if the queue has it.
    fn queued(&self) -> Option<(u8, Span)>;
    /// Notes that the input lost its first `dropped` bytes, and will grow and be read from `start`.
    fn slide(&mut self, dropped: usize, start: usize);
}

impl<const DEPTH: usize, const WORDS: usize, const SETS: usize, const QUEUES: usize> AnyMemory
    for Memory<DEPTH, WORDS, SETS, QUEUES>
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

    #[inline(always)]
    fn knows_about(&self, at: usize) -> bool {
        self.memo.knows_about(at)
    }

    #[inline(always)]
    fn scan(&mut self, automaton: &Automaton<'_>, input: Input<'_>, start: usize) -> Scan {
        let mode = self.mode();
        self.memo.scan(automaton, input, start, mode)
    }

    #[inline(always)]
    fn window(&mut self) -> &mut Window {
        &mut self.window
    }

    #[inline(always)]
    fn queue(&mut self) -> Option<&mut Queue> {
        self.queue.first_mut()?.first_mut()
    }

    #[inline(always)]
    fn queued(&self) -> Option<(u8, Span)> {
        self.queue.first()?.first().filter(|_| self.mode() == 0)?.peek()
    }

    fn slide(&mut self, dropped: usize, start: usize) {
        if let Some(queue) = self.queue() {
            queue.clear();
        }
        self.window = SizedWindow::nowhere();
        self.memo.slide(dropped, start);
    }
}
