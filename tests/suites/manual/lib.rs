//! Runs every Rust snippet of the README and of `docs/` as a doctest.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
