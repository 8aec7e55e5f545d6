//! `dfa!`.

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use super::expression::Expression;
use super::options::Options;
use crate::recognizer::{self, Language, Recognizer};
use crate::syntax::nfa_file;

syn::custom_keyword!(nfa);

const NOTHING: &str = "this `dfa!` accepts no input at all\n  \
    = help: check its operators and assertions: each pattern has to match the whole input";

enum Source {
    Patterns(Expression),
    File(LitStr),
}

/// One `dfa!`, compiled.
pub struct Invocation {
    pub recognizer: Recognizer,
    /// What `pattern()` says.
    text: String,
    /// The `.nfa` file, as the caller named it.
    pub file: Option<String>,
    warning: Option<TokenStream>,
}

/// The expression that `dfa!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let invocation = Invocation::compile(input, package.as_deref().unwrap_or(Path::new(".")))?;
    let expression = invocation.tokens(root);
    if let Some(warning) = invocation.warning {
        return Ok(quote!({ #warning #expression }));
    }
    let Some(file) = invocation.file else { return Ok(expression) };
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

impl Invocation {
    /// Compiles the input of `dfa!`. A file is looked for in the folder `package`.
    pub fn compile(input: TokenStream, package: &Path) -> syn::Result<Self> {
        let (source, options) = parse.parse2(input)?;
        let compile = |language: Language<'_>, spans: &[Span]| {
            recognizer::compile(language, options.backend, &options.limits)
                .map_err(|(step, error)| super::at(spans[step])(error))
        };
        match source {
            Source::Patterns(Expression { steps, text }) => {
                let (mut trees, mut spans) = (Vec::new(), Vec::new());
                for (step, span) in steps {
                    let tree = step.try_map(|it| it.parse(options.syntax, &options.limits));
                    trees.push(tree.map_err(super::at(span))?);
                    spans.push(span);
                }
                let recognizer = compile(Language::Patterns(&trees), &spans)?;
                // Whoever writes `∅` means it.
                let is_mistake = recognizer.accepts_nothing() && !text.contains(['∅', 'Ø']);
                let warning = is_mistake.then(|| super::warning(spans[spans.len() - 1], NOTHING));
                Ok(Invocation { recognizer, text, file: None, warning })
            }
            Source::File(literal) => {
                let (file, span) = (literal.value(), literal.span());
                let contents = nfa_file::read(&package.join(&file), &file, &options.limits)
                    .map_err(super::at(span))?;
                let recognizer = compile(Language::Nfa(&contents.nfa), &[span])?;
                let text = format!("nfa = {file:?}");
                Ok(Invocation { recognizer, text, file: Some(file), warning: None })
            }
        }
    }

    pub fn tokens(&self, root: &TokenStream) -> TokenStream {
        self.recognizer.emit(root, &self.text)
    }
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
