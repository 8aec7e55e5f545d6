//! The bit-parallel kernel by itself, which `regex!` borrows for a pattern such as `^...$`.

use super::plan::bit_parallel::BitParallel;
use super::plan::costs::SEARCH_BYTE_INSTRUCTIONS;
use crate::tree::{Look, Tree};

pub struct ShortTest(pub BitParallel);

impl ShortTest {
    /// `None` unless every match is a whole haystack, and the kernel is small.
    pub fn of(tree: &Tree) -> Option<Self> {
        let is_whole =
            tree.looks_at_start().contains(Look::Start) && tree.looks_at_end().contains(Look::End);
        is_whole.then(|| BitParallel::of_pattern(tree, SEARCH_BYTE_INSTRUCTIONS))?.map(ShortTest)
    }

    #[cfg(feature = "explain")]
    pub fn reason(&self) -> String {
        self.0.reason()
    }
}
