//! `regex!`.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};

use super::expression::Expression;
use super::options::Options;
use crate::search::{self, Plan};
use crate::syntax::Pattern;
use crate::syntax::expression::Step;

/// The expression that `regex!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    Ok(search::emit::regex(root, &plan(input)?))
}

/// The bytes that [`expand`] hands to the runtime's `Program`, and the engines in them. With
/// these, a test or a fuzzer can run a pattern without rustc.
#[cfg(feature = "explain")]
pub fn program(input: TokenStream) -> syn::Result<([Vec<u8>; 2], Vec<String>)> {
    plan(input).map(|plan| (plan.to_bytes(), plan.reasons()))
}

fn plan(input: TokenStream) -> syn::Result<Plan> {
    let (pattern, span, options) = parse.parse2(input)?;
    search::compile(&pattern, &options.limits).map_err(super::at(span))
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
