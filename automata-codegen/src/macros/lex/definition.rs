//! An enum of tokens with its attributes read, and nothing compiled yet.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use syn::{Fields, Generics, Ident, Lifetime, Type};

use super::Dialect;
use crate::limits::Limits;
use crate::macros::expression::Expression;
use crate::macros::pieces::Declarations;
use crate::tree::Tree;

pub(super) struct Definition {
    pub(super) dialect: Dialect,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) settings: Settings,
    /// Plain rules first, so that their numbers are one range.
    pub(super) rules: Vec<Rule>,
    /// The variant for the end of the input.
    pub(super) end: Option<Ident>,
}

/// The options in `#[lex(...)]`.
#[derive(Default)]
pub(super) struct Settings {
    pub(super) extras: Option<Type>,
    /// The type of errors, and the callback that makes one.
    pub(super) error: Option<(Type, Option<TokenStream>)>,
    pub(super) utf8: Option<bool>,
    pub(super) subpatterns: Declarations,
    pub(super) types: Vec<(Ident, Type)>,
    /// `Some(None)` is `lifetime = none`.
    pub(super) lifetime: Option<Option<Lifetime>>,
    pub(super) root: Option<TokenStream>,
    pub(super) limits: Option<Limits>,
    pub(super) max_depth: Option<usize>,
    /// Where `export_dir` stands.
    pub(super) export_dir: Option<Span>,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub(super) struct Rule {
    /// `None` for a skip.
    pub(super) variant: Option<Variant>,
    pub(super) expression: Expression,
    /// Whether the patterns are plain text.
    pub(super) is_token: bool,
    pub(super) callback: Option<TokenStream>,
    pub(super) priority: Option<usize>,
    pub(super) case: Case,
    pub(super) followed_by: Option<Expression>,
    pub(super) not_followed_by: Option<Expression>,
    /// Empty for the main mode alone.
    pub(super) modes: Vec<Mode>,
    pub(super) is_in_every_mode: bool,
    pub(super) push: Option<Mode>,
    pub(super) pop: bool,
    /// How many rules are written before it.
    pub(super) position: usize,
    /// For a variant with named fields, the pattern that finds their groups in the token.
    pub(super) field_pattern: Option<Tree>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Kept,
    Ignored,
    AsciiIgnored,
}

#[derive(Clone)]
pub(super) struct Variant {
    pub(super) name: Ident,
    pub(super) has_field: bool,
    /// Its fields, if they have names.
    pub(super) named: Option<Rc<Fields>>,
}

pub(super) struct Mode {
    pub(super) name: String,
    pub(super) span: Span,
}

impl Rule {
    pub(super) fn span(&self) -> Span {
        self.expression.steps[0].1
    }

    /// The name of its variant, or `skip`.
    pub(super) fn label(&self) -> String {
        self.variant.as_ref().map_or("skip".to_string(), |variant| variant.name.to_string())
    }

    /// Its pattern as it is written, on one line.
    pub(super) fn one_line(&self) -> String {
        self.expression.text.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t")
    }

    /// Whether it is a skip rule, or has the callback `skip`.
    pub(super) fn is_skipped(&self) -> bool {
        let last = self.callback.clone().and_then(|callback| callback.into_iter().last());
        self.variant.is_none() || last.is_some_and(|word| word.to_string() == "skip")
    }

    /// Whether a match is sure to be dropped with no effect. A bare `skip` may be the user's own.
    pub(super) fn is_trivia(&self, dialect: Dialect) -> bool {
        let library = if dialect == Dialect::Lex { "automata" } else { "logos" };
        let only_skips = |callback: &TokenStream| {
            let text = callback.to_string().replace([' ', '\n'], "");
            text == format!("{library}::skip") || text == format!("|_|{library}::Skip")
        };
        let is_dropped = self.callback.as_ref().map_or(self.variant.is_none(), only_skips);
        is_dropped && !self.pop && self.push.is_none()
    }

    /// Whether a match has an effect besides its token.
    pub(super) fn has_action(&self) -> bool {
        self.callback.is_some() || self.pop || self.push.is_some()
    }

    /// Whether its token is a constant.
    pub(super) fn is_plain(&self) -> bool {
        !self.has_action() && self.variant.as_ref().is_some_and(|variant| !variant.has_field)
    }
}
