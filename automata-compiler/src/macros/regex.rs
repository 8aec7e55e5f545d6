//! `regex!`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};

use super::expression::Expression;
use super::options::Options;
use crate::expression::Step;
use crate::search::Plan;
use crate::syntax::Pattern;

/// The expression that `regex!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let plan = plan(input)?;
    let program = Literal::byte_string(&plan.to_bytes());
    let method = if plan.is_text() { quote!(for_str) } else { quote!(for_bytes) };
    Ok(quote!({
        use #root::__private::search::Program;
        static PROGRAM: Program = Program::read(#program);
        PROGRAM.#method()
    }))
}

/// The bytes that [`expand`] hands to the runtime's `Program::read`, and the engines in them. With
/// these, a test or a fuzzer can run a pattern without rustc.
pub fn program(input: TokenStream) -> syn::Result<(Vec<u8>, Vec<String>)> {
    plan(input).map(|plan| (plan.to_bytes(), plan.reasons()))
}

fn plan(input: TokenStream) -> syn::Result<Plan> {
    let (pattern, span, options) = parse.parse2(input)?;
    Plan::choose(&pattern, &options.limits).map_err(super::at(span))
}

fn parse(input: ParseStream<'_>) -> syn::Result<(Pattern, Span, Options)> {
    let steps = input.parse::<Expression>()?.steps;
    match steps.into_iter().next_back() {
        Some((Step::Pattern(pattern), span)) => {
            Ok((pattern, span, Options::parse(input, &["max_states"])?))
        }
        last => Err(syn::Error::new(
            last.map_or(input.span(), |step| step.1),
            "`regex!` takes a single pattern\n  \
             = help: write a choice inside it, as in \"cat|dog\"; the operators belong to `dfa!`",
        )),
    }
}
