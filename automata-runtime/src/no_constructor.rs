//! `Regex::new` is the first thing that a user of the regex crate types. Here only a macro compiles a
//! pattern, so each `new` exists to give one error that names the macro.
//!
//! It takes an argument of a trait that nothing implements. It returns a `Result`, as in the regex
//! crate, so that no second error comes from an `unwrap` or a `?`.

use core::convert::Infallible;

use crate::recognizer::public::Dfa;
use crate::search::public::{Regex, RegexSet};

macro_rules! refuse_new {
    ($(impl$(<$haystack:ident>)? for $kind:ty: $argument:ident, $message:literal, $label:literal;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = $label,
            note = "the macro gives no `Result`, and can stand in a `static`; for a pattern that is known only at run time, use the regex crate"
        )]
        pub trait $argument {}

        impl$(<$haystack: ?Sized>)? $kind {
            #[doc(hidden)]
            pub fn new(_: impl $argument) -> Result<Self, Infallible> {
                unreachable!("no type implements the trait")
            }
        }
    )*};
}

refuse_new! {
    impl<H> for Regex<H>: UseRegexMacro,
        "a `Regex` is compiled at build time, by `regex!`",
        "write `regex!(\"...\")`, or `regex!(b\"...\")` to search bytes";
    impl<H> for RegexSet<H>: UseRegexSetMacro,
        "a `RegexSet` is compiled at build time, by `regex_set!`",
        "write `regex_set![\"...\", \"...\"]`";
    impl for Dfa: UseDfaMacro,
        "a `Dfa` is compiled at build time, by `dfa!`",
        "write `dfa!(\"...\")`";
}
