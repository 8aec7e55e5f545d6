//! The forms of data that the three engines share. The runtime's `tables` folder reads them.

pub mod byte_frequency;
pub mod byte_set;
pub mod dense;
pub mod history;
pub mod lookup;
pub mod writer;
