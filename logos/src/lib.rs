//! `automata-logos` as a package named `logos`, to take its place in a whole dependency tree.

#![no_std]

pub use automata_logos::*;
