//! The `name = value` options that follow a pattern.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, LitInt, Token};

use crate::collections::lists::CollectVec;
use crate::limits::Limits;
use crate::recognizer::plan::Backend;
use crate::syntax::Syntax;

#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) syntax: Syntax,
    pub(crate) backend: Backend,
    pub(crate) limits: Limits,
}

impl Options {
    /// Reads `, name = value` to the end of the input. A macro takes only the `allowed` names.
    pub(crate) fn parse(input: ParseStream<'_>, allowed: &[&str]) -> syn::Result<Self> {
        let mut options = Options::default();
        let mut seen = Vec::new();
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if input.is_empty() {
                break;
            }
            let help = format!("\n  = help: the options are {}", quoted(allowed));
            let name = Ident::parse_any(input).map_err(|error| {
                syn::Error::new(error.span(), format!("expected an option{help}"))
            })?;
            let text = name.to_string();
            if !allowed.contains(&text.as_str()) {
                return Err(syn::Error::new(name.span(), format!("unknown option `{name}`{help}")));
            }
            if seen.contains(&text) {
                return Err(syn::Error::new(
                    name.span(),
                    format!("`{name}` is given twice; remove one"),
                ));
            }
            input.parse::<Token![=]>()?;
            match text.as_str() {
                "syntax" => {
                    options.syntax = choice(
                        input,
                        &name,
                        &[("regex", Syntax::Regex), ("textbook", Syntax::Textbook)],
                    )?;
                }
                "backend" => {
                    let backends = [
                        ("auto", Backend::Auto),
                        ("match", Backend::Match),
                        ("table", Backend::Table),
                    ];
                    options.backend = choice(input, &name, &backends)?;
                }
                _ => options.limits = max_states(input)?,
            }
            seen.push(text);
        }
        Ok(options)
    }
}

/// The value of `max_states`.
pub(crate) fn max_states(input: ParseStream<'_>) -> syn::Result<Limits> {
    let span = input.span();
    match input.parse::<LitInt>().and_then(|number| number.base10_parse()) {
        Ok(states @ 1..=Limits::MAX_STATES) => Ok(Limits::with_max_states(states)),
        _ => Err(syn::Error::new(
            span,
            format!("`max_states` takes a number from 1 to {}", Limits::MAX_STATES),
        )),
    }
}

fn choice<T: Copy>(input: ParseStream<'_>, name: &Ident, choices: &[(&str, T)]) -> syn::Result<T> {
    let span = input.span();
    let word = Ident::parse_any(input).ok();
    let chosen = choices.iter().find(|choice| word.as_ref().is_some_and(|word| word == choice.0));
    chosen.map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect_vec();
        syn::Error::new(span, format!("`{name}` takes one of {}", quoted(&words)))
    })
}

fn quoted(words: &[&str]) -> String {
    format!("`{}`", words.join("`, `"))
}
