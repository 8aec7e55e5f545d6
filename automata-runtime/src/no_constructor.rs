//! `Regex::new` is the first thing that a user of the regex crate types. Here only a macro compiles a
//! pattern, so each `new` exists to give one error that names the macro.
//!
//! It takes an argument of a trait that nothing implements. It returns a `Result`, as in the regex
//! crate, so that no second error comes from an `unwrap` or a `?`.

use core::convert::Infallible;

use crate::recognizer::public::Dfa;
use crate::search::public::{Regex, RegexSet};

#[diagnostic::on_unimplemented(
    message = "a `Regex` is compiled at build time, by `regex!`",
    label = r#"write `regex!("...")`, or `regex!(b"...")` to search bytes"#,
    note = "the macro gives no `Result`, and can stand in a `static`",
    note = "for a pattern that is known only at run time, use the regex crate"
)]
pub trait UseRegexMacro {}

impl<H: ?Sized> Regex<H> {
    #[doc(hidden)]
    pub fn new(_: impl UseRegexMacro) -> Result<Self, Infallible> {
        unreachable!()
    }
}

#[diagnostic::on_unimplemented(
    message = "a `RegexSet` is compiled at build time, by `regex_set!`",
    label = r#"write `regex_set!["...", "..."]`, which gives no `Result`"#
)]
pub trait UseRegexSetMacro {}

impl<H: ?Sized> RegexSet<H> {
    #[doc(hidden)]
    pub fn new(_: impl UseRegexSetMacro) -> Result<Self, Infallible> {
        unreachable!()
    }
}

#[diagnostic::on_unimplemented(
    message = "a `Dfa` is compiled at build time, by `dfa!`",
    label = r#"write `dfa!("...")`, which gives no `Result`"#
)]
pub trait UseDfaMacro {}

impl Dfa {
    #[doc(hidden)]
    pub fn new(_: impl UseDfaMacro) -> Result<Self, Infallible> {
        unreachable!()
    }
}
