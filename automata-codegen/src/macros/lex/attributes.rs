//! The grammar of `#[lex(...)]`, `#[token(...)]` and `#[regex(...)]`.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::token::Paren;
use syn::{Ident, LitBool, LitInt, LitStr, Path, Token, Type, parenthesized};

use super::Dialect;
use super::definition::{Case, Definition, Mode, Rule, Variant};
use crate::macros::expression::Expression;
use crate::macros::report::Report;
use crate::macros::{Files, options};

/// How many modes may be pushed and not yet popped, unless `max_depth` says otherwise.
pub(super) const DEFAULT_DEPTH: usize = 64;
const MAX_DEPTH: usize = u16::MAX as usize;

const SETTINGS: &str = "`skip`, `extras`, `error`, `utf8`, `subpattern`, `subpatterns`, `type`, `lifetime`, \
    `crate`, `export_dir`, `max_states`, `max_depth`";
const ARGUMENTS: &str = "`callback`, `priority`, `ignore(case)`, `followed_by`, \
    `not_followed_by`, `mode`, `push`, `pop`, `allow_greedy`";

const EXPECTED_MODE: &str = "expected the name of a mode\n  \
    = help: list each mode that the rule is in, as in `mode = main | string`, or write `mode = *` for all";

impl Definition {
    /// Reads the options of one `#[lex(...)]`. A bad one does not hide those after it.
    pub(super) fn parse_settings(
        &mut self,
        input: ParseStream<'_>,
        files: &mut Files,
        report: &mut Report,
    ) -> syn::Result<()> {
        while !input.is_empty() {
            let is_group = input.peek2(Paren);
            let result = self.setting(input, files).and_then(|()| end_option(input, is_group));
            if report.take(result).is_none() {
                while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                    input.parse::<TokenTree>()?;
                }
            }
        }
        Ok(())
    }

    fn setting(&mut self, input: ParseStream<'_>, files: &mut Files) -> syn::Result<()> {
        let (name, settings) = (option_name(input, SETTINGS)?, &mut self.settings);
        match name.to_string().as_str() {
            "skip" if input.peek(Paren) => {
                let inside;
                parenthesized!(inside in input);
                let rule = rule(&inside, None, false, self.dialect, files);
                inside.parse::<TokenStream>()?;
                self.rules.push(rule?);
            }
            "skip" if input.peek(Token![=]) => {
                return Err(input.error(r#"write `skip "pattern"`, with no `=`"#));
            }
            "skip" => self.rules.push(bare_rule(Expression::parse(input, files)?, None, false)),
            "error" if input.peek(Paren) => {
                let inside;
                parenthesized!(inside in input);
                let error = inside.parse()?;
                separator(&inside)?;
                if inside.peek(Ident) && inside.peek2(Token![=]) {
                    expect_word(&inside, "callback")?;
                    inside.parse::<Token![=]>()?;
                }
                let callback = (!inside.is_empty()).then(|| callback(&inside)).transpose()?;
                separator(&inside)?;
                once(&mut settings.error, &name, (error, callback))?;
            }
            "error" => once(&mut settings.error, &name, (value(input)?, None))?,
            "extras" => once(&mut settings.extras, &name, value(input)?)?,
            "utf8" => once(&mut settings.utf8, &name, value::<LitBool>(input)?.value)?,
            "subpattern" | "subpatterns" => settings.subpatterns.parse(&name, input, files)?,
            "type" => settings.types.push((input.parse()?, value(input)?)),
            "lifetime" => {
                input.parse::<Token![=]>()?;
                let lifetime = match input.peek(Ident) {
                    true => expect_word(input, "none").map(|()| None)?,
                    false => Some(input.parse()?),
                };
                once(&mut settings.lifetime, &name, lifetime)?;
            }
            "crate" => once(&mut settings.root, &name, value::<Path>(input)?.into_token_stream())?,
            "export_dir" => once(&mut settings.export_dir, &name, value::<LitStr>(input)?.span())?,
            "max_states" => {
                input.parse::<Token![=]>()?;
                once(&mut settings.limits, &name, options::max_states(input)?)?;
            }
            "max_depth" => {
                let depth: LitInt = value(input)?;
                let Ok(depth @ 1..=MAX_DEPTH) = depth.base10_parse() else {
                    let message = format!("`max_depth` takes a number from 1 to {MAX_DEPTH}");
                    return Err(syn::Error::new(depth.span(), message));
                };
                once(&mut settings.max_depth, &name, depth)?;
            }
            "source" if self.dialect == Dialect::Logos => {
                let source: Type = value(input)?;
                let is_text = match source.to_token_stream().to_string().replace(' ', "").as_str() {
                    "str" => true,
                    "[u8]" => false,
                    _ => {
                        return Err(syn::Error::new_spanned(
                            source,
                            "the source is `str` or `[u8]`",
                        ));
                    }
                };
                once(&mut settings.utf8, &name, is_text)?;
            }
            "source" => {
                let message = "there is no option `source`: for `[u8]`, write `utf8 = false`";
                return Err(syn::Error::new(name.span(), message));
            }
            _ => return Err(unknown(&name, SETTINGS)),
        }
        Ok(())
    }
}

fn bare_rule(expression: Expression, variant: Option<Variant>, is_token: bool) -> Rule {
    Rule {
        variant,
        expression,
        is_token,
        callback: None,
        priority: None,
        case: Case::Kept,
        followed_by: None,
        not_followed_by: None,
        modes: Vec::new(),
        is_in_every_mode: false,
        push: None,
        pop: false,
        position: 0,
        field_pattern: None,
    }
}

/// Reads a pattern and its arguments.
pub(super) fn rule(
    input: ParseStream<'_>,
    variant: Option<Variant>,
    is_token: bool,
    dialect: Dialect,
    files: &mut Files,
) -> syn::Result<Rule> {
    let mut rule = bare_rule(Expression::parse(input, files)?, variant, is_token);
    separator(input)?;
    // To logos, a `pop` in this place is the name of a callback.
    if !input.is_empty() && !starts_argument(input, dialect == Dialect::Lex) {
        rule.callback = Some(callback(input)?);
        separator(input)?;
    }
    while !input.is_empty() {
        let is_group = input.peek2(Paren);
        let name = option_name(input, ARGUMENTS)?;
        match name.to_string().as_str() {
            "callback" => {
                input.parse::<Token![=]>()?;
                once(&mut rule.callback, &name, callback(input)?)?;
            }
            "priority" => once(&mut rule.priority, &name, value::<LitInt>(input)?.base10_parse()?)?,
            "ignore" => {
                let inside;
                parenthesized!(inside in input);
                let is_ascii = expect_word(&inside.fork(), "ascii_case").is_ok();
                expect_word(&inside, if is_ascii { "ascii_case" } else { "case" })?;
                separator(&inside)?;
                rule.case = if is_ascii { Case::AsciiIgnored } else { Case::Ignored };
            }
            "allow_greedy" => _ = value::<LitBool>(input)?,
            "followed_by" => once(&mut rule.followed_by, &name, context(input, files)?)?,
            "not_followed_by" => once(&mut rule.not_followed_by, &name, context(input, files)?)?,
            "mode" if input.peek2(Token![*]) => {
                value::<Token![*]>(input)?;
                rule.is_in_every_mode = true;
            }
            "mode" => {
                rule.modes.push(value(input)?);
                while input.parse::<Option<Token![|]>>()?.is_some() {
                    rule.modes.push(input.parse()?);
                }
            }
            "push" => once(&mut rule.push, &name, value(input)?)?,
            "pop" => rule.pop = !input.peek(Token![=]) || value::<LitBool>(input)?.value,
            _ => return Err(unknown(&name, ARGUMENTS)),
        }
        end_option(input, is_group)?;
    }
    Ok(rule)
}

impl Parse for Mode {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let name = match input.parse::<Option<LitStr>>()? {
            Some(name) => name.value(),
            None => Ident::parse_any(input)
                .map_err(|_| syn::Error::new(span, EXPECTED_MODE))?
                .unraw()
                .to_string(),
        };
        Ok(Mode { name, span })
    }
}

/// Whether `input` is at `name =` or `ignore(`, or if `pop_counts` at a lone `pop`.
fn starts_argument(input: ParseStream<'_>, pop_counts: bool) -> bool {
    let rest = input.fork();
    Ident::parse_any(&rest).is_ok_and(|name| {
        (rest.peek(Token![=]) && !rest.peek(Token![==]))
            || (name == "ignore" && rest.peek(Paren))
            || (name == "pop" && pop_counts && (rest.is_empty() || rest.peek(Token![,])))
    })
}

/// A path or a closure, left to rustc to parse. After a `<`, it ends only at a comma that is
/// followed by an argument: in `parse::<A, B>()` the comma belongs to the callback.
fn callback(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let (mut tokens, mut has_angle) = (TokenStream::new(), false);
    while !input.is_empty() {
        let rest = input.fork();
        if rest.parse::<Token![,]>().is_ok()
            && (!has_angle || rest.is_empty() || starts_argument(&rest, true))
        {
            break;
        }
        has_angle |= input.peek(Token![<]);
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    if tokens.is_empty() {
        Err(input.error("expected a function or a closure"))
    } else {
        Ok(tokens)
    }
}

fn option_name(input: ParseStream<'_>, names: &str) -> syn::Result<Ident> {
    let message = format!("expected an option\n  = help: the options are {names}");
    Ident::parse_any(input).map_err(|error| syn::Error::new(error.span(), message))
}

fn unknown(name: &Ident, names: &str) -> syn::Error {
    let message = format!("unknown option `{name}`\n  = help: the options are {names}");
    syn::Error::new(name.span(), message)
}

fn expect_word(input: ParseStream<'_>, word: &str) -> syn::Result<()> {
    let span = input.span();
    match Ident::parse_any(input) {
        Ok(found) if found == word => Ok(()),
        _ => Err(syn::Error::new(span, format!("expected `{word}`"))),
    }
}

/// Reads `= patterns`.
fn context(input: ParseStream<'_>, files: &mut Files) -> syn::Result<Expression> {
    input.parse::<Token![=]>()?;
    Expression::parse(input, files)
}

/// Reads `= value`.
fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Reads a comma, unless the input is over.
fn separator(input: ParseStream<'_>) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

/// After `name(...)` logos refuses a comma, so its users write `ignore(case) priority = 3`.
fn end_option(input: ParseStream<'_>, is_group: bool) -> syn::Result<()> {
    if is_group && input.peek(Ident::peek_any) { Ok(()) } else { separator(input) }
}

fn once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> syn::Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => {
            Err(syn::Error::new(name.span(), format!("`{name}` is given twice; remove one")))
        }
    }
}
