//! `dfa!`.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use super::expression::Expression;
use super::options::Options;
use crate::automaton::dfa::Dfa;
use crate::automaton::minimize::minimize;
use crate::automaton::subset::{Mode, determinize};
use crate::error::Result;
use crate::limits::Budget;
use crate::recognizer::emit;
use crate::recognizer::plan::Plan;
use crate::syntax::nfa_file;

syn::custom_keyword!(nfa);

enum Source {
    Patterns(Expression),
    File(LitStr),
}

/// One `dfa!`, compiled.
pub(crate) struct Recognizer {
    pub(crate) dfa: Dfa,
    plan: Plan,
    /// What `pattern()` says.
    text: String,
    /// The `.nfa` file, as the caller named it.
    pub(crate) file: Option<String>,
}

/// The expression that `dfa!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let recognizer = Recognizer::compile(input, package.as_deref().unwrap_or(Path::new(".")))?;
    let expression = recognizer.tokens(root);
    let Some(file) = recognizer.file else { return Ok(expression) };
    // Including the file is how a macro tells Cargo to rebuild when it changes.
    let path = match package {
        Some(_) if Path::new(&file).is_relative() => {
            quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #file))
        }
        _ => {
            let absolute =
                std::path::absolute(&file).map_or(file, |path| path.display().to_string());
            quote!(#absolute)
        }
    };
    Ok(quote!({ const _: &[::core::primitive::u8] = ::core::include_bytes!(#path); #expression }))
}

impl Recognizer {
    /// Compiles the input of `dfa!`. A file is looked for in the folder `package`.
    pub(crate) fn compile(input: TokenStream, package: &Path) -> syn::Result<Self> {
        let (source, options) = parse.parse2(input)?;
        let mut budget = Budget::new(&options.limits);
        let (dfa, span, text, file) = match source {
            Source::Patterns(expression) => {
                let dfa = expression.compile(options.syntax, &mut budget)?;
                (dfa, expression.steps[0].1, expression.text, None)
            }
            Source::File(literal) => {
                let (file, span) = (literal.value(), literal.span());
                let dfa = compile_file(package, &file, &mut budget).map_err(super::at(span))?;
                (dfa, span, format!("nfa = {file:?}"), Some(file))
            }
        };
        let plan = Plan::choose(&dfa, options.backend).map_err(super::at(span))?;
        Ok(Recognizer { dfa, plan, text, file })
    }

    pub(crate) fn tokens(&self, root: &TokenStream) -> TokenStream {
        emit::recognizer(root, &self.text, &self.plan)
    }
}

fn compile_file(package: &Path, file: &str, budget: &mut Budget) -> Result<Dfa> {
    let contents = nfa_file::read(&package.join(file), file, &budget.limits)?;
    Ok(minimize(&determinize(&contents.nfa, Mode::Language, budget)?.dfa))
}

fn parse(input: ParseStream<'_>) -> syn::Result<(Source, Options)> {
    if !(input.peek(nfa) && input.peek2(Token![=])) {
        let source = Source::Patterns(input.parse()?);
        return Ok((source, Options::parse(input, &["syntax", "backend", "max_states"])?));
    }
    input.parse::<nfa>()?;
    input.parse::<Token![=]>()?;
    let file = input.parse().map_err(|error| {
        syn::Error::new(error.span(), "`nfa` takes a string literal: a path from your Cargo.toml")
    })?;
    Ok((Source::File(file), Options::parse(input, &["backend", "max_states"])?))
}
