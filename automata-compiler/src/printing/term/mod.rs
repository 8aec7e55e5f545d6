//! Patterns under construction. Each operator simplifies as it builds, and prints its result, so
//! a choice between two forms is made on their real lengths.

mod print;
mod simplify;

use std::rc::Rc;

use crate::automaton::symbols::{SymbolSet, Unit};
use crate::error::{Error, Result};
use crate::syntax::Syntax;

/// The longest pattern that we write, in bytes.
const MAX_LENGTH: usize = 100_000;

/// A level of a term prints as at most two levels of a pattern, so the result stays inside the nesting
/// limit.
const MAX_DEPTH: usize = 400;

/// Builds terms in one syntax.
pub(crate) struct Algebra {
    syntax: Syntax,
    unit: Unit,
}

impl Algebra {
    pub(crate) fn new(syntax: Syntax, unit: Unit) -> Self {
        Algebra { syntax, unit }
    }
}

/// A pattern for a language that is not empty.
#[derive(Clone)]
pub(crate) struct Term(Rc<Node>);

struct Node {
    kind: Kind,
    text: String,
    binding: Binding,
    depth: usize,
    accepts_empty: bool,
}

enum Kind {
    Symbols(SymbolSet),
    /// With no factors, the empty word.
    Concat(Vec<Term>),
    Union(Vec<Term>),
    Repeat(Term, Count),
}

/// How tightly a text holds together, which decides where it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Atom,
}

/// From `min` to `max` times, or with no `max`, any number from `min` on.
#[derive(Clone, Copy, PartialEq)]
struct Count {
    min: usize,
    max: Option<usize>,
}

impl Count {
    const ONCE: Count = Count { min: 1, max: Some(1) };
    const OPTIONAL: Count = Count { min: 0, max: Some(1) };
    const STAR: Count = Count { min: 0, max: None };
}

/// Equal text means an equal language, which is all that simplification needs.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.text == other.0.text
    }
}

impl Term {
    pub(crate) fn length(&self) -> usize {
        self.0.text.len()
    }

    pub(crate) fn checked_length(&self) -> Result<usize> {
        match self.length() {
            _ if self.0.depth > MAX_DEPTH => Err(Self::too_long()),
            length @ ..=MAX_LENGTH => Ok(length),
            _ => Err(Self::too_long()),
        }
    }

    pub(crate) fn too_long() -> Error {
        Error::new(format!(
            "the pattern is past the limit of state elimination: {MAX_LENGTH} bytes, {MAX_DEPTH} levels deep"
        ))
        .help("keep it as an automaton: a pattern can be exponentially longer")
    }

    /// The term as a concatenation.
    fn factors(&self) -> &[Term] {
        match &self.0.kind {
            Kind::Concat(factors) => factors,
            _ => std::slice::from_ref(self),
        }
    }

    /// The term as a repeat.
    fn repeated(&self) -> (&Term, Count) {
        match &self.0.kind {
            Kind::Repeat(base, count) => (base, *count),
            _ => (self, Count::ONCE),
        }
    }

    /// The term as a union.
    fn branches(&self) -> &[Term] {
        match &self.0.kind {
            Kind::Union(branches) => branches,
            _ => std::slice::from_ref(self),
        }
    }
}
