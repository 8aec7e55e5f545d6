//! The programs.

fn main() {}
