//! The run-time half of `dfa!`.
//!
//! The generated loop over δ, or the one over the [`table`], defines the answer. A [`kernel`] gives the
//! same answer faster, for the automata and inputs that suit it, and the [`scheduler`] deals a long
//! input out to the kernels. `api` is what users see.

pub(crate) mod api;
mod costs;
pub(crate) mod kernel;
pub(crate) mod scheduler;
pub(crate) mod table;

/// What users see, at the top of the crate.
pub(crate) mod public {
    pub use super::api::dfa::Dfa;
    pub use super::api::matcher::Matcher;
    pub use super::table::State;
}
