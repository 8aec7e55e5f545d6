//! What the other methods of `Builder` wrote in version 1.

use crate::version_1::recognizers::{check, texts};

include!("generated/version-1/function.rs");
include!("generated/version-1/built.rs");

#[test]
fn a_function() {
    assert!(is_plain("éa!".as_bytes()) && !is_plain("é!".as_bytes()));
}

#[test]
fn what_a_build_script_wrote() {
    check(TICKET, "(NET|WEB)-[0-9]+", ["NET-42", "WEB-7", "WET-7"]);
    check(EVEN, "(aa)*", texts(&["a"]));
    assert_eq!(&MENTION.captures("as in WEB-7.").unwrap()[1], "WEB");
}
