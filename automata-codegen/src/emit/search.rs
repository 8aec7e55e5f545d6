//! The expansion of `regex!` and `regex_set!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::gate;
use crate::search::set::SetPlan;
use crate::search::{Plan, Strings};

/// How a test of whole haystacks leaves an `input` to the engines.
pub(crate) fn by_engines() -> TokenStream {
    quote!(PROGRAM.matches_by_engines(input))
}

/// A constant expression of type `Regex`. `whole_test` is a function for `Program::with_whole_test`.
pub(crate) fn regex(
    root: &TokenStream,
    plan: &Plan,
    whole_test: Option<TokenStream>,
) -> TokenStream {
    let [meaning, program] = literals(plan.to_bytes());
    let whole_test = whole_test.map(|test| quote!(.with_whole_test(#test)));
    let program = gate::accelerated(
        root,
        gate::Abi::Search,
        &quote!(static PROGRAM: Search = Search::accelerated(#program) #whole_test;),
        &quote!(static PROGRAM: Search = Search::of_meaning(#meaning);),
    );
    let handle = handle(plan, &quote!(Regex));
    quote!({
        use #root::__private::stable::{Regex, Search};
        #program
        #handle
    })
}

/// A constant expression of type `RegexSet`.
pub(crate) fn set(root: &TokenStream, plan: &SetPlan) -> TokenStream {
    let [meaning, program] = literals(plan.to_bytes());
    let program = gate::accelerated(
        root,
        gate::Abi::Search,
        &quote!(static PROGRAM: Set = Set::accelerated(PATTERNS, #program);),
        &quote!(static PROGRAM: Set = Set::of_meaning(PATTERNS, #meaning);),
    );
    let (patterns, handle) = (&plan.patterns, handle(&plan.union, &quote!(RegexSet)));
    quote!({
        use #root::__private::stable::{RegexSet, Set};
        const PATTERNS: &[&::core::primitive::str] = &[#(#patterns),*];
        #program
        #handle
    })
}

fn literals(Strings { meaning, program }: Strings) -> [Literal; 2] {
    [Literal::byte_string(&meaning), Literal::byte_string(&program)]
}

/// The end of a block that has `PROGRAM`. As a constant, the handle can be borrowed for `'static`.
fn handle(plan: &Plan, kind: &TokenStream) -> TokenStream {
    match plan.facts.is_text {
        true => quote!(const HANDLE: #kind = PROGRAM.for_str(); HANDLE),
        false => quote!(const HANDLE: #kind<[::core::primitive::u8]> = PROGRAM.for_bytes(); HANDLE),
    }
}
