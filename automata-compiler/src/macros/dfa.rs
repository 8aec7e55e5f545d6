//! `dfa!`.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};

use super::expression::Expression;
use super::options::Options;
use crate::emit;
use crate::limits::Budget;
use crate::plan::Plan;

/// The expression that `dfa!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let (expression, options) = parse.parse2(input)?;
    let mut budget = Budget::new(&options.limits);
    let dfa = expression.compile(options.syntax, &mut budget)?;
    let plan = Plan::choose(&dfa, options.backend).map_err(super::at(expression.steps[0].1))?;
    Ok(emit::recognizer::recognizer(root, &expression.text, &plan))
}

fn parse(input: ParseStream<'_>) -> syn::Result<(Expression, Options)> {
    Ok((input.parse()?, Options::parse(input, &["syntax", "backend", "max_states"])?))
}
