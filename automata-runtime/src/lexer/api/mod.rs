//! The types and traits that users see.

pub(crate) mod callback;
pub(crate) mod error;
pub(crate) mod iter;
pub(crate) mod location;
pub(crate) mod modes;
mod read_on;
pub(crate) mod source;
pub(crate) mod supply;
pub(crate) mod token;
