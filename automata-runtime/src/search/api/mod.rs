//! The regex crate's interface, written once for both kinds of haystack.

pub mod bytes;
pub(super) mod captures;
pub(crate) mod extract;
pub(super) mod haystack;
pub(super) mod iterators;
pub(super) mod regex;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
pub(super) mod replacer;
pub(super) mod set;
pub(super) mod span;
