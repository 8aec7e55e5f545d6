//! The constructors of a [`Tree`]. They simplify by the rules of `regex-syntax`, so that a planner meets
//! one shape where a pattern may have many: `(?:a)b{1}` is the literal `ab`, and `a|b` the class `[ab]`.

use std::sync::Arc;

use regex_syntax::hir::{
    ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

use super::{Around, Class, Group, Kind, Look, Node, Properties, Repeat, Tree};
use crate::collections::lists::CollectVec;

impl Tree {
    pub(super) fn new(kind: Kind) -> Tree {
        Tree(Arc::new(Node { properties: Properties::of(&kind), kind }))
    }

    /// Matches the empty string.
    pub fn empty() -> Tree {
        Tree::new(Kind::Empty)
    }

    /// Matches no string.
    pub fn nothing() -> Tree {
        Tree::new(Kind::Class(Class::Bytes(ClassBytes::empty())))
    }

    pub fn literal(bytes: &[u8]) -> Tree {
        if bytes.is_empty() { Tree::empty() } else { Tree::new(Kind::Literal(bytes.into())) }
    }

    pub fn class(class: Class) -> Tree {
        match class.literal() {
            Some(bytes) => Tree::literal(&bytes),
            None if class.is_empty() => Tree::nothing(),
            None => Tree::new(Kind::Class(class)),
        }
    }

    pub fn look(look: Look) -> Tree {
        Tree::new(Kind::Look(look))
    }

    pub fn around(around: Around) -> Tree {
        Tree::new(Kind::Around(around))
    }

    pub fn group(group: Group) -> Tree {
        Tree::new(Kind::Group(group))
    }

    pub fn repeat(mut repeat: Repeat) -> Tree {
        // A second copy of what reads nothing would test the same position again.
        if repeat.body.max_len() == Some(0) {
            (repeat.min, repeat.max) = (repeat.min.min(1), Some(repeat.max.unwrap_or(1).min(1)));
        }
        match (repeat.min, repeat.max) {
            (0, Some(0)) => Tree::empty(),
            (1, Some(1)) => repeat.body,
            _ => Tree::new(Kind::Repeat(repeat)),
        }
    }

    pub fn concat(parts: Vec<Tree>) -> Tree {
        // `text` has the bytes of the literals since the last part of another kind.
        let (mut row, mut text) = (Vec::new(), Vec::new());
        for part in &parts {
            for part in part.as_concat() {
                match part.kind() {
                    Kind::Empty => {}
                    Kind::Literal(bytes) => text.extend_from_slice(bytes),
                    _ => {
                        end_literal(&mut text, &mut row);
                        row.push(part.clone());
                    }
                }
            }
        }
        end_literal(&mut text, &mut row);
        match row.len() {
            0 => Tree::empty(),
            1 => row.remove(0),
            _ => Tree::new(Kind::Concat(row)),
        }
    }

    pub fn alternation(branches: Vec<Tree>) -> Tree {
        let mut flat = Vec::with_capacity(branches.len());
        for branch in branches {
            match branch.kind() {
                Kind::Alternation(inner) => flat.extend_from_slice(inner),
                _ => flat.push(branch),
            }
        }
        if flat.len() == 1 {
            return flat.remove(0);
        }
        match as_one_class(&flat) {
            Some(class) => Tree::class(class),
            None => with_prefix_lifted(&flat).unwrap_or_else(|| Tree::union(flat)),
        }
    }

    /// An alternation whose branches stay as they are, even a single one. The rules of a set are joined so.
    pub fn union(branches: Vec<Tree>) -> Tree {
        if branches.is_empty() { Tree::nothing() } else { Tree::new(Kind::Alternation(branches)) }
    }

    /// What `regex-syntax` made of a run of characters, classes and assertions.
    pub(crate) fn of_atoms(atoms: Hir) -> Tree {
        match atoms.into_kind() {
            HirKind::Empty => Tree::empty(),
            HirKind::Literal(literal) => Tree::literal(&literal.0),
            HirKind::Class(class) => Tree::class(class),
            HirKind::Look(look) => Tree::look(look),
            HirKind::Concat(atoms) => {
                Tree::concat(atoms.into_iter().map(Tree::of_atoms).collect_vec())
            }
            _ => unreachable!("atoms have no repeat, group or alternation"),
        }
    }

    /// A node like this one over other `children`: one for each of its own, a look-around's body included.
    pub fn with_children(&self, mut children: Vec<Tree>) -> Tree {
        let mut body = || children.pop().expect("the node has one child");
        match self.kind() {
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => self.clone(),
            Kind::Around(around) => Tree::around(Around { body: body(), ..*around }),
            Kind::Repeat(repeat) => Tree::repeat(Repeat { body: body(), ..*repeat }),
            Kind::Group(group) => Tree::group(Group { body: body(), ..group.clone() }),
            Kind::Concat(_) => Tree::concat(children),
            Kind::Alternation(_) => Tree::alternation(children),
        }
    }
}

fn end_literal(text: &mut Vec<u8>, row: &mut Vec<Tree>) {
    if !text.is_empty() {
        row.push(Tree::literal(text));
        text.clear();
    }
}

/// The class of all `branches`, if each is one character, or each one byte, or each a class.
fn as_one_class(branches: &[Tree]) -> Option<Class> {
    let is_literal = branches.first()?.as_literal().is_some();
    if !branches.iter().all(|branch| match branch.kind() {
        Kind::Literal(bytes) => is_literal && bytes.len() <= 4,
        Kind::Class(_) => !is_literal,
        _ => false,
    }) {
        return None;
    }
    characters_of(branches).or_else(|| bytes_of(branches))
}

fn characters_of(leaves: &[Tree]) -> Option<Class> {
    let mut ranges = Vec::new();
    for leaf in leaves {
        match leaf.kind() {
            Kind::Class(Class::Unicode(class)) => ranges.extend_from_slice(class.ranges()),
            Kind::Class(Class::Bytes(class)) => {
                ranges.extend_from_slice(class.to_unicode_class()?.ranges());
            }
            _ => {
                let character = str::from_utf8(leaf.as_literal()?).ok()?.parse().ok()?;
                ranges.push(ClassUnicodeRange::new(character, character));
            }
        }
    }
    Some(Class::Unicode(ClassUnicode::new(ranges)))
}

fn bytes_of(leaves: &[Tree]) -> Option<Class> {
    let mut ranges = Vec::new();
    for leaf in leaves {
        match leaf.kind() {
            Kind::Class(Class::Bytes(class)) => ranges.extend_from_slice(class.ranges()),
            Kind::Class(Class::Unicode(class)) => {
                ranges.extend_from_slice(class.to_byte_class()?.ranges());
            }
            _ => {
                let &[byte] = leaf.as_literal()? else { return None };
                ranges.push(ClassBytesRange::new(byte, byte));
            }
        }
    }
    Some(Class::Bytes(ClassBytes::new(ranges)))
}

/// `\bab|\bcd` as `\b(?:ab|cd)`. Only parts that match in one way are lifted, since a choice among them
/// would come before the choice of a branch, and change which match is preferred.
fn with_prefix_lifted(branches: &[Tree]) -> Option<Tree> {
    let is_lifted = |&(one, other): &(&Tree, &Tree)| {
        matches!(one.kind(), Kind::Literal(_) | Kind::Class(_) | Kind::Look(_)) && one == other
    };
    let mut prefix = branches.first()?.as_concat();
    for branch in branches {
        let Kind::Concat(parts) = branch.kind() else { return None };
        prefix = &prefix[..prefix.iter().zip(parts).take_while(is_lifted).count()];
        prefix.first()?;
    }
    // What is left has no such prefix, so this recurses only once.
    let rest = |branch: &Tree| Tree::concat(branch.as_concat()[prefix.len()..].to_vec());
    let rests = Tree::alternation(branches.iter().map(rest).collect_vec());
    Some(Tree::concat([prefix, &[rests]].concat()))
}
