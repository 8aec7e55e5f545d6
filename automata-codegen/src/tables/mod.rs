//! The forms of data that the three engines share, and their tokens. The runtime's `tables` folder
//! reads them.

pub(crate) mod byte_frequency;
pub(crate) mod byte_set;
pub(crate) mod dense;
pub(crate) mod gate;
pub(crate) mod history;
pub(crate) mod lookup;
pub mod tokens;
pub(crate) mod writer;
