//! The expansion of `regex!` and `regex_set!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::gate;
use crate::search::Plan;
use crate::search::set::SetPlan;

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
    let [automata, accelerators] = plan.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let whole_test = whole_test.map(|test| quote!(.with_whole_test(#test)));
    let program = gate::accelerated(
        root,
        &quote!(static PROGRAM: Program = Program::accelerated(AUTOMATA, #accelerators) #whole_test;),
        &quote!(
            static PROGRAM: Program = Program::plain(AUTOMATA);
        ),
    );
    let handle = handle(plan, &quote!(Regex));
    quote!({
        use #root::__private::stable::{Program, Regex};
        const AUTOMATA: &[::core::primitive::u8] = #automata;
        #program
        #handle
    })
}

/// A constant expression of type `RegexSet`.
pub(crate) fn set(root: &TokenStream, plan: &SetPlan) -> TokenStream {
    let [automata, accelerators] = plan.union.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let [rules, of_rules] = plan.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let union = quote!(Program::accelerated(AUTOMATA, #accelerators));
    let program = gate::accelerated(
        root,
        &quote!(static PROGRAM: SetProgram = SetProgram::plain(#union, PATTERNS, RULES).accelerated(#of_rules);),
        &quote!(
            static PROGRAM: SetProgram =
                SetProgram::plain(Program::plain(AUTOMATA), PATTERNS, RULES);
        ),
    );
    let (patterns, handle) = (&plan.patterns, handle(&plan.union, &quote!(RegexSet)));
    quote!({
        use #root::__private::stable::{Program, RegexSet, SetProgram};
        const PATTERNS: &[&::core::primitive::str] = &[#(#patterns),*];
        const AUTOMATA: &[::core::primitive::u8] = #automata;
        const RULES: &[::core::primitive::u8] = #rules;
        #program
        #handle
    })
}

/// The end of a block that has `PROGRAM`. As a constant, the handle can be borrowed for `'static`.
fn handle(plan: &Plan, kind: &TokenStream) -> TokenStream {
    match plan.facts.is_text {
        true => quote!(const HANDLE: #kind = PROGRAM.for_str(); HANDLE),
        false => quote!(const HANDLE: #kind<[::core::primitive::u8]> = PROGRAM.for_bytes(); HANDLE),
    }
}
