//! `regex!`.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser as _};

use super::expression::Expression;
use super::options::Options;
use super::pieces::{Parser, Written};
use super::report::Report;
use super::{Expansion, Files};
use crate::automaton::symbols::Unit;
use crate::emit;
use crate::error::Result;
use crate::limits::Limits;
use crate::recognizer::short_test::ShortTest;
use crate::search::{self, Plan};
use crate::syntax::Pattern;
use crate::tree::Tree;

/// One `regex!`, compiled.
pub struct Invocation {
    plan: Plan,
    whole_test: Option<ShortTest>,
}

/// The expression that `regex!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let report = &mut Report::default();
    let Invocation { plan, whole_test } = Invocation::compile(input, files, report)?;
    let whole_test = whole_test
        .map(|test| emit::recognizer::short_test(root, &test, &emit::search::by_engines()));
    Ok(Expansion {
        tokens: emit::search::regex(root, &plan, whole_test),
        warnings: report.take_warnings(),
    })
}

/// The bytes that [`expand`] hands to the runtime's `Program`, and the engines in them. With
/// these, a test or a fuzzer can run a pattern without rustc.
#[cfg(feature = "explain")]
pub fn program(input: TokenStream) -> syn::Result<([Vec<u8>; 2], Vec<String>)> {
    let compiled = Invocation::compile(input, &mut Files::of_cargo(), &mut Report::default());
    compiled.map(|it| (it.plan.to_bytes(), it.plan.reasons()))
}

/// Each engine that `regex!` would run for `pattern`, and the reason for it.
#[cfg(feature = "explain")]
pub fn reasons(pattern: &Pattern, limits: &Limits) -> Result<Vec<String>> {
    let tree =
        crate::syntax::regex::parse(pattern, search::flags(pattern.unit() == Unit::Char), limits)?;
    let Invocation { plan, whole_test } = Invocation::of(pattern, &tree, limits)?;
    Ok(whole_test.iter().map(ShortTest::reason).chain(plan.reasons()).collect())
}

impl Invocation {
    fn compile(input: TokenStream, files: &mut Files, report: &mut Report) -> syn::Result<Self> {
        let mut options = Options::default();
        let parse = |input: ParseStream<'_>| {
            let pattern = Expression::parse(input, files)?.into_pattern("`regex!`")?;
            options.parse(input, &["max_states", "subpattern", "subpatterns"], files)?;
            Ok(Written::literal(pattern))
        };
        let written = parse.parse2(input)?;
        let flags = search::flags(written.pattern.unit() == Unit::Char);
        let tree = Parser::new(&options.subpatterns, 1, &options.limits, report)
            .parse(&written, flags, report);
        Self::of(&written.pattern, &report.finish(tree)?, &options.limits)
            .map_err(|it| written.error(it))
    }

    fn of(pattern: &Pattern, tree: &Tree, limits: &Limits) -> Result<Self> {
        let plan = search::compile(pattern.text(), pattern.unit() == Unit::Char, tree, limits)?;
        Ok(Invocation { plan, whole_test: ShortTest::of(tree) })
    }
}
