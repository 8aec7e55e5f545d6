//! The theory modules against the regex crate and against slow, obvious versions.
