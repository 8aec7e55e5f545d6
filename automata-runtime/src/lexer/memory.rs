//! What a lexer carries from one token to the next, sized by its rules.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::error::LexErrorKind;
use super::longest_match::{Input, Memo, Scan};
use super::tables::Tables;
use super::window::{SizedWindow, Window};

/// A stack of up to `DEPTH` modes, a memo of `64 * WORDS` states, and a window with `SETS`
/// bitmaps. Each may be 0.
#[derive(Clone, Copy, Debug)]
pub struct Memory<const DEPTH: usize, const WORDS: usize, const SETS: usize> {
    mode: u8,
    depth: u16,
    outer: [u8; DEPTH],
    memo: Memo<WORDS>,
    window: SizedWindow<SETS>,
}

impl<const DEPTH: usize, const WORDS: usize, const SETS: usize> Default
    for Memory<DEPTH, WORDS, SETS>
{
    #[inline(always)]
    fn default() -> Self {
        Memory {
            mode: 0,
            depth: 0,
            outer: [0; DEPTH],
            memo: Memo::new(0),
            window: SizedWindow::nowhere(),
        }
    }
}

/// A [`Memory`] of any size.
pub trait Remember: Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// The current mode.
    fn mode(&self) -> usize;
    /// The number of modes under the current one.
    fn depth(&self) -> usize;
    /// Leaves the current mode if `pop`, and then enters `push`. An error changes nothing.
    fn change_mode(&mut self, pop: bool, push: Option<u8>) -> Result<(), LexErrorKind>;
    /// Whether an earlier scan went far past `at`, so that this one must consult the memo.
    fn knows_about(&self, at: usize) -> bool;
    /// The token at `start`, found by the tables.
    fn scan(&mut self, tables: &Tables<'_>, input: Input<'_>, start: usize) -> Scan;
    /// Where runs end.
    fn window(&mut self) -> &mut Window;
    /// Notes that the input lost its first `dropped` bytes, and will grow and be read from `start`.
    fn slide(&mut self, dropped: usize, start: usize);
}

impl<const DEPTH: usize, const WORDS: usize, const SETS: usize> Remember
    for Memory<DEPTH, WORDS, SETS>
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
    fn scan(&mut self, tables: &Tables<'_>, input: Input<'_>, start: usize) -> Scan {
        let mode = self.mode();
        self.memo.scan(tables, input, start, mode)
    }

    #[inline(always)]
    fn window(&mut self) -> &mut Window {
        &mut self.window
    }

    fn slide(&mut self, dropped: usize, start: usize) {
        self.window = SizedWindow::nowhere();
        self.memo.slide(dropped, start);
    }
}
