//! The meaning of a pattern, as a tree. Every notation is read into one, and every engine starts from it.
//!
//! Flags and subpatterns are gone by now: `(?i)a` is the class `[Aa]`. The constructors simplify as they
//! build, and note the properties of each node, such as its lengths. A tree may be millions of levels
//! deep, so nothing here recurses. Other code should use the walks here, or stop at a stated depth.

mod constructors;
mod properties;
pub mod strings;
#[cfg(test)]
pub(crate) mod tests;
mod walk;

use std::sync::Arc;

pub use regex_syntax::hir::{Class, Look, LookSet};

use properties::Properties;
pub use walk::Bodies;

/// A pattern or a part of one. A clone shares the nodes.
#[derive(Clone)]
pub struct Tree(Arc<Node>);

struct Node {
    kind: Kind,
    properties: Properties,
}

pub enum Kind {
    /// Matches the empty string.
    Empty,
    /// One byte or more.
    Literal(Box<[u8]>),
    /// One symbol out of several. The class with no members matches nothing.
    Class(Class),
    /// An assertion such as `^` or `\b`.
    Look(Look),
    Around(Around),
    Repeat(Repeat),
    Group(Group),
    /// Two parts or more. None is empty or a concatenation, and no two literals are neighbours.
    Concat(Vec<Tree>),
    /// The branches, in order of preference.
    Alternation(Vec<Tree>),
}

/// Look-around: `(?=body)`, `(?!body)`, `(?<=body)` or `(?<!body)`. It adds no text to a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around {
    pub is_behind: bool,
    pub is_negated: bool,
    pub body: Tree,
}

#[derive(Clone)]
pub struct Repeat {
    pub min: u32,
    /// `None` for no bound.
    pub max: Option<u32>,
    /// Whether it prefers more copies to fewer.
    pub greedy: bool,
    pub body: Tree,
}

/// A group that captures. No other kind of group leaves a node.
#[derive(Clone)]
pub struct Group {
    /// From 1, since group 0 is the whole match.
    pub index: u32,
    pub name: Option<Box<str>>,
    pub body: Tree,
}

impl Tree {
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn as_literal(&self) -> Option<&[u8]> {
        if let Kind::Literal(bytes) = self.kind() { Some(bytes) } else { None }
    }

    pub fn as_around(&self) -> Option<&Around> {
        if let Kind::Around(around) = self.kind() { Some(around) } else { None }
    }

    /// Whether this node only tests a position: `^`, `\b` and their like, or look-around.
    pub fn is_assertion(&self) -> bool {
        matches!(self.kind(), Kind::Look(_) | Kind::Around(_))
    }
}
