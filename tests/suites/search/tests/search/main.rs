//! `regex!` and `regex_set!` against the regex crate. One test program, because each costs a link.

#![forbid(unsafe_code)]

mod api;
mod cliffs;
mod errors;
mod growth;
mod lists;
mod look_around;
mod options;
mod porting;
mod random;
mod sets;
mod subject;
mod testdata;
mod whole_test;
