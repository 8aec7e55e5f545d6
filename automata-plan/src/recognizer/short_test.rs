//! The bit-parallel kernel by itself, which `regex!` borrows for a pattern such as `^...$`.

use regex_syntax::hir::{Hir, Look};

use super::plan::bit_parallel::BitParallel;
use super::plan::costs::SEARCH_BYTE_INSTRUCTIONS;

pub struct ShortTest(pub BitParallel);

impl ShortTest {
    /// `None` unless every match is a whole haystack, and the kernel is small.
    pub fn of(hir: &Hir) -> Option<Self> {
        let properties = hir.properties();
        let is_whole = properties.look_set_prefix().contains(Look::Start)
            && properties.look_set_suffix().contains(Look::End);
        is_whole.then(|| BitParallel::of_pattern(hir, SEARCH_BYTE_INSTRUCTIONS))?.map(ShortTest)
    }

    #[cfg(feature = "explain")]
    pub fn reason(&self) -> String {
        self.0.reason()
    }
}
