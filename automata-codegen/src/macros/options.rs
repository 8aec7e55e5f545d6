//! The `name = value` options that follow a pattern.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, LitInt, Path, Token};

use super::Files;
use super::pieces::Declarations;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::limits::Limits;
use crate::recognizer::plan::Backend;
use crate::search::{self, Optimize};
use crate::syntax::{Pattern, Syntax};

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) syntax: Syntax,
    pub(crate) backend: Backend,
    pub(crate) limits: Limits,
    optimize: Optimize,
    pub(crate) subpatterns: Declarations,
    utf8: Option<bool>,
    /// The value of `crate`.
    pub(crate) root: Option<TokenStream>,
    seen: Vec<String>,
}

impl Options {
    /// Reads `, name = value` to the end of the input. A macro takes only the `allowed` names.
    pub(crate) fn parse(
        &mut self,
        input: ParseStream<'_>,
        allowed: &[&str],
        files: &mut Files,
    ) -> syn::Result<()> {
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                self.parse_one(input, allowed, files)?;
            }
        }
        Ok(())
    }

    /// Whether haystacks are `str`: as `utf8` says, or else if no pattern is a byte string.
    pub(crate) fn is_text<'a>(&self, mut patterns: impl Iterator<Item = &'a Pattern>) -> bool {
        self.utf8.unwrap_or_else(|| patterns.all(|pattern| pattern.unit() == Unit::Char))
    }

    /// What the planner of a search or a set is told.
    pub(crate) fn for_search(&self) -> search::Options {
        search::Options { limits: self.limits, optimize: self.optimize, has_whole_test: false }
    }

    /// Whether an option comes next, where a pattern might too.
    pub(crate) fn is_next(input: ParseStream<'_>) -> bool {
        input.peek(Ident::peek_any) && (input.peek2(Token![=]) || input.peek2(Ident::peek_any))
    }

    pub(crate) fn parse_one(
        &mut self,
        input: ParseStream<'_>,
        allowed: &[&str],
        files: &mut Files,
    ) -> syn::Result<()> {
        let help = format!("\n  = help: the options are {}", quoted(allowed));
        let name = Ident::parse_any(input)
            .map_err(|error| syn::Error::new(error.span(), format!("expected an option{help}")))?;
        let text = name.to_string();
        if !allowed.contains(&text.as_str()) {
            return Err(syn::Error::new(name.span(), format!("unknown option `{name}`{help}")));
        }
        if Declarations::OPTIONS.contains(&text.as_str()) {
            return self.subpatterns.parse(&name, input, files);
        }
        if self.seen.contains(&text) {
            return Err(syn::Error::new(
                name.span(),
                format!("`{name}` is given twice; remove one"),
            ));
        }
        input.parse::<Token![=]>()?;
        match text.as_str() {
            "syntax" => {
                let syntaxes = [("regex", Syntax::Regex), ("textbook", Syntax::Textbook)];
                self.syntax = choice(input, &name, &syntaxes)?;
            }
            "backend" => {
                let backends =
                    [("auto", Backend::Auto), ("match", Backend::Match), ("table", Backend::Table)];
                self.backend = choice(input, &name, &backends)?;
            }
            "optimize" => {
                let goals = [("size", Optimize::Size), ("speed", Optimize::Speed)];
                self.optimize = choice(input, &name, &goals)?;
            }
            "utf8" => self.utf8 = Some(choice(input, &name, &[("true", true), ("false", false)])?),
            "crate" => self.root = Some(input.parse::<Path>()?.into_token_stream()),
            _ => self.limits = max_states(input)?,
        }
        self.seen.push(text);
        Ok(())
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
