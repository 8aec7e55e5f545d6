//! What the macros would choose for a pattern or a lexer, in words.

use crate::error::Result;
use crate::macros;
use crate::recognizer::{self, Backend, Language};
use crate::syntax::expression::Step;
use crate::syntax::{Pattern, Syntax};
use crate::{Dfa, Limits};

/// The kernels that `dfa!` would run, why, and the stack that they take.
/// `pattern` is what `dfa` was made from, unless that was a file.
pub fn kernels(dfa: &Dfa, pattern: Option<(&str, Syntax, Limits)>) -> Result<Vec<String>> {
    let parse =
        |(text, syntax, limits): (&str, _, _)| Pattern::Text(text.into()).parse(syntax, &limits);
    let steps = Vec::from_iter(pattern.map(parse).transpose()?.map(Step::Pattern));
    let compiled =
        recognizer::compile(Language::Dfa(&dfa.inner, &steps), Backend::Auto, &Limits::default());
    Ok(compiled.map_err(|(_, error)| error)?.explain())
}

/// The engines that `regex!` would run, and why.
pub fn search_engines(pattern: &str, limits: Limits) -> Result<Vec<String>> {
    macros::regex::reasons(&Pattern::Text(pattern.into()), &limits)
}
