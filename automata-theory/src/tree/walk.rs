//! The walks of a [`Tree`], and its `Drop`, `Eq` and `Debug`. Each keeps its stack on the heap.

use std::sync::Arc;
use std::{fmt, mem, slice};

use super::{Kind, Tree};

/// Whether a walk goes into the bodies of look-around, whose text is no part of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bodies {
    Enter,
    Skip,
}

impl Tree {
    pub fn children(&self, bodies: Bodies) -> &[Tree] {
        match self.kind() {
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => &[],
            Kind::Around(_) if bodies == Bodies::Skip => &[],
            Kind::Around(around) => slice::from_ref(&around.body),
            Kind::Repeat(repeat) => slice::from_ref(&repeat.body),
            Kind::Group(group) => slice::from_ref(&group.body),
            Kind::Concat(children) | Kind::Alternation(children) => children,
        }
    }

    /// The parts of a concatenation, or else this node alone.
    pub fn as_concat(&self) -> &[Tree] {
        if let Kind::Concat(parts) = self.kind() { parts } else { slice::from_ref(self) }
    }

    /// The tree as a row of parts that match one after another, with its groups opened up.
    pub fn parts(&self) -> Vec<&Tree> {
        let (mut parts, mut stack) = (Vec::new(), vec![self]);
        while let Some(node) = stack.pop() {
            match node.kind() {
                Kind::Concat(inner) => stack.extend(inner.iter().rev()),
                Kind::Group(group) => stack.push(&group.body),
                Kind::Alternation(branches) if branches.len() == 1 => stack.push(&branches[0]),
                _ => parts.push(node),
            }
        }
        parts
    }

    /// This node and all those under it, each before its children, from left to right.
    pub fn nodes(&self, bodies: Bodies) -> Vec<&Tree> {
        let (mut nodes, mut stack) = (Vec::new(), vec![self]);
        while let Some(node) = stack.pop() {
            nodes.push(node);
            stack.extend(node.children(bodies).iter().rev());
        }
        nodes
    }

    /// Works out a value from the leaves up. `combine` gets each node with the values of its children.
    pub fn fold<T>(&self, bodies: Bodies, combine: &mut dyn FnMut(&Tree, Vec<T>) -> T) -> T {
        let mut values = Vec::new();
        // Backwards, a node comes straight after its children, and the first of them comes last.
        for node in self.nodes(bodies).into_iter().rev() {
            let mut children = values.split_off(values.len() - node.children(bodies).len());
            children.reverse();
            values.push(combine(node, children));
        }
        values.pop().expect("the root comes last")
    }

    /// The tree as if every look-around held.
    pub fn without_look_around(&self) -> Tree {
        if !self.has_look_around() {
            return self.clone();
        }
        self.fold(Bodies::Skip, &mut |node, children| match node.kind() {
            Kind::Around(_) => Tree::empty(),
            _ => node.with_children(children),
        })
    }

    /// Moves the children to `orphans`, unless another tree shares this node.
    fn release_children(&mut self, orphans: &mut Vec<Tree>) {
        let Some(node) = Arc::get_mut(&mut self.0) else { return };
        match mem::replace(&mut node.kind, Kind::Empty) {
            Kind::Empty | Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) => {}
            Kind::Around(around) => orphans.push(around.body),
            Kind::Repeat(repeat) => orphans.push(repeat.body),
            Kind::Group(group) => orphans.push(group.body),
            Kind::Concat(mut children) | Kind::Alternation(mut children) => {
                orphans.append(&mut children);
            }
        }
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.release_children(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release_children(&mut orphans);
        }
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        let (mut pair, mut pending) = (Some((self, other)), Vec::new());
        while let Some((one, other)) = pair {
            if !Arc::ptr_eq(&one.0, &other.0) {
                if !are_alike(one.kind(), other.kind()) {
                    return false;
                }
                let children = one.children(Bodies::Enter).iter();
                pending.extend(children.zip(other.children(Bodies::Enter)));
            }
            pair = pending.pop();
        }
        true
    }
}

impl Eq for Tree {}

/// Whether two nodes are equal if their children are.
fn are_alike(one: &Kind, other: &Kind) -> bool {
    match one {
        Kind::Empty => matches!(other, Kind::Empty),
        Kind::Literal(a) => matches!(other, Kind::Literal(b) if a == b),
        Kind::Class(a) => matches!(other, Kind::Class(b) if a == b),
        Kind::Look(a) => matches!(other, Kind::Look(b) if a == b),
        Kind::Around(a) => {
            matches!(other, Kind::Around(b) if a.is_behind == b.is_behind && a.is_negated == b.is_negated)
        }
        Kind::Repeat(a) => {
            matches!(other, Kind::Repeat(b) if a.min == b.min && a.max == b.max && a.greedy == b.greedy)
        }
        Kind::Group(a) => matches!(other, Kind::Group(b) if a.index == b.index && a.name == b.name),
        Kind::Concat(a) => matches!(other, Kind::Concat(b) if a.len() == b.len()),
        Kind::Alternation(a) => matches!(other, Kind::Alternation(b) if a.len() == b.len()),
    }
}

/// In prefix notation: `a|bc*` is `Alternation/2 "a" Concat/2 "b" Repeat(0, None, true) "c"`.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, node) in self.nodes(Bodies::Enter).into_iter().enumerate() {
            f.write_str(if place == 0 { "" } else { " " })?;
            match node.kind() {
                Kind::Empty => write!(f, "Empty"),
                Kind::Literal(bytes) => write!(f, "\"{}\"", bytes.escape_ascii()),
                Kind::Class(class) => write!(f, "{class:?}"),
                Kind::Look(look) => write!(f, "{look:?}"),
                Kind::Around(it) => {
                    let side = if it.is_behind { "Behind" } else { "Ahead" };
                    write!(f, "{}{side}", if it.is_negated { "Not" } else { "" })
                }
                Kind::Repeat(it) => write!(f, "Repeat({}, {:?}, {})", it.min, it.max, it.greedy),
                Kind::Group(it) => write!(f, "Group({}, {:?})", it.index, it.name),
                Kind::Concat(parts) => write!(f, "Concat/{}", parts.len()),
                Kind::Alternation(branches) => write!(f, "Alternation/{}", branches.len()),
            }?;
        }
        Ok(())
    }
}
