//! The bit-parallel kernel by itself, which `regex!` borrows for a pattern such as `^...$`.

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::{Hir, Look};

use super::emit;
use super::plan::bit_parallel::BitParallel;
use super::plan::costs::SEARCH_BYTE_INSTRUCTIONS;

pub(crate) struct ShortTest(BitParallel);

impl ShortTest {
    /// `None` unless every match is a whole haystack, and the kernel is small.
    pub(crate) fn of(hir: &Hir) -> Option<Self> {
        let properties = hir.properties();
        let is_whole = properties.look_set_prefix().contains(Look::Start)
            && properties.look_set_suffix().contains(Look::End);
        is_whole.then(|| BitParallel::of_pattern(hir, SEARCH_BYTE_INSTRUCTIONS))?.map(ShortTest)
    }

    /// An expression of type `fn(&[u8]) -> bool`. `otherwise` tests an `input` that does not suit it.
    pub(crate) fn emit(&self, root: &TokenStream, otherwise: &TokenStream) -> TokenStream {
        let items = emit::bit_parallel::implementation(&self.0, otherwise);
        quote!({
            use #root::__private::accelerators as fast;
            #items
            fast::bit_parallel::<Short>
        })
    }

    #[cfg(feature = "explain")]
    pub(crate) fn reason(&self) -> String {
        self.0.reason()
    }
}
