//! The forms of data that the three engines share. The compiler's `tables` folder writes them.

pub(crate) mod assertions;
pub(crate) mod cells;
pub(crate) mod classes;
pub(crate) mod history;
pub(crate) mod reader;
pub(crate) mod utf8;
