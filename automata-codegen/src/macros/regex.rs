//! `regex!`.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};

use super::expression::Expression;
use super::options::Options;
use crate::error::Result;
use crate::limits::Limits;
use crate::recognizer::short_test::ShortTest;
use crate::search::{self, Plan};
use crate::syntax::expression::Step;
use crate::syntax::{self, Pattern};

/// One `regex!`, compiled.
pub struct Invocation {
    plan: Plan,
    whole_test: Option<ShortTest>,
}

/// The expression that `regex!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let Invocation { plan, whole_test } = Invocation::compile(input)?;
    let whole_test = whole_test.map(|test| test.emit(root, &search::emit::by_engines()));
    Ok(search::emit::regex(root, &plan, whole_test))
}

/// The bytes that [`expand`] hands to the runtime's `Program`, and the engines in them. With
/// these, a test or a fuzzer can run a pattern without rustc.
#[cfg(feature = "explain")]
pub fn program(input: TokenStream) -> syn::Result<([Vec<u8>; 2], Vec<String>)> {
    Invocation::compile(input).map(|it| (it.plan.to_bytes(), it.plan.reasons()))
}

impl Invocation {
    fn compile(input: TokenStream) -> syn::Result<Self> {
        let (pattern, span, options) = parse.parse2(input)?;
        Self::of(&pattern, &options.limits).map_err(super::at(span))
    }

    pub fn of(pattern: &Pattern, limits: &Limits) -> Result<Self> {
        let hir = syntax::regex::parse(pattern, search::flags(pattern), limits)?;
        Ok(Invocation {
            plan: search::compile(pattern, &hir, limits)?,
            whole_test: ShortTest::of(&hir),
        })
    }

    /// Each engine and the reason for it.
    #[cfg(feature = "explain")]
    pub fn reasons(&self) -> Vec<String> {
        self.whole_test.iter().map(ShortTest::reason).chain(self.plan.reasons()).collect()
    }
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
