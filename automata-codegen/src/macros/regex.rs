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
use crate::recognizer::short_test::ShortTest;
use crate::search::{self, Plan};
use crate::syntax::Pattern;
use crate::tree::Tree;

#[cfg(feature = "explain")]
pub use crate::search::{Engine, Strings};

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

/// The strings that [`expand`] hands to the runtime, and the engines in them. With these, a test or a
/// program can run a pattern without rustc, though not its whole test, which is code.
#[cfg(feature = "explain")]
pub fn tables(input: TokenStream) -> syn::Result<(Strings, Vec<Engine>)> {
    let compiled = Invocation::compile(input, &mut Files::of_cargo(), &mut Report::default());
    compiled.map(|it| (it.plan.to_bytes(), it.plan.engines()))
}

/// Each engine that `regex!` would run for `pattern`, and the reason for it.
#[cfg(feature = "explain")]
pub fn reasons(pattern: &Pattern, limits: &crate::limits::Limits) -> Result<Vec<String>> {
    let tree =
        crate::syntax::regex::parse(pattern, search::flags(pattern.unit() == Unit::Char), limits)?;
    let options = search::Options { limits: *limits, ..Default::default() };
    let Invocation { plan, whole_test } = Invocation::of(pattern, &tree, options)?;
    Ok(whole_test.iter().map(ShortTest::reason).chain(plan.reasons()).collect())
}

impl Invocation {
    fn compile(input: TokenStream, files: &mut Files, report: &mut Report) -> syn::Result<Self> {
        let mut options = Options::default();
        let parse = |input: ParseStream<'_>| {
            let pattern = Expression::parse(input, files)?.into_pattern("`regex!`")?;
            options.parse(
                input,
                &["max_states", "optimize", "subpattern", "subpatterns"],
                files,
            )?;
            Ok(Written::literal(pattern))
        };
        let written = parse.parse2(input)?;
        let flags = search::flags(written.pattern.unit() == Unit::Char);
        let tree = Parser::new(&options.subpatterns, 1, &options.limits, report)
            .parse(&written, flags, report);
        Self::of(&written.pattern, &report.finish(tree)?, options.for_search())
            .map_err(|it| written.error(it))
    }

    fn of(pattern: &Pattern, tree: &Tree, mut options: search::Options) -> Result<Self> {
        let whole_test = ShortTest::of(tree);
        options.has_whole_test = whole_test.is_some();
        let plan = search::compile(pattern.text(), pattern.unit() == Unit::Char, tree, &options)?;
        Ok(Invocation { whole_test: whole_test.filter(|_| plan.strategy.has_whole_test), plan })
    }
}
