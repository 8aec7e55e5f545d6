//! The groups of a pattern, as fields see them.

use crate::collections::lists::CollectVec;
use crate::tree::{self, Bodies, Kind, Tree};

pub(super) struct Group<'a> {
    pub(super) index: u32,
    pub(super) name: Option<&'a str>,
    /// Whether it takes part in every match.
    pub(super) is_certain: bool,
}

/// The groups of `tree`, in no order.
pub(super) fn all(tree: &Tree) -> Vec<Group<'_>> {
    let (mut groups, mut pending) = (Vec::new(), vec![(tree, true)]);
    while let Some((node, mut is_certain)) = pending.pop() {
        match node.kind() {
            Kind::Group(tree::Group { index, name, .. }) => {
                groups.push(Group { index: *index, name: name.as_deref(), is_certain })
            }
            Kind::Alternation(_) | Kind::Around(_) => is_certain = false,
            Kind::Repeat(repeat) => is_certain &= repeat.min > 0,
            _ => {}
        }
        pending.extend(node.children(Bodies::Enter).iter().map(|child| (child, is_certain)));
    }
    groups
}

/// `tree` with only the `kept` groups, numbered from 1 in that order.
pub(super) fn keeping(tree: &Tree, kept: &[u32]) -> Tree {
    tree.fold(Bodies::Enter, &mut |node, mut children| {
        let Kind::Group(group) = node.kind() else { return node.with_children(children) };
        let body = children.remove(0);
        match kept.iter().position(|&index| index == group.index) {
            Some(place) => Tree::group(tree::Group { index: place as u32 + 1, name: None, body }),
            None => body,
        }
    })
}

/// The one of `names` that takes the fewest edits to become `name`, if at least half of it stays.
pub(super) fn nearest<'a>(name: &str, names: &[&'a str]) -> Option<&'a str> {
    let nearest = names.iter().copied().min_by_key(|own| edit_distance(name, own))?;
    (2 * edit_distance(name, nearest) <= name.len().max(nearest.len())).then_some(nearest)
}

/// The Levenshtein distance. It keeps one row of the usual table.
fn edit_distance(one: &str, other: &str) -> usize {
    let mut row = (0..=other.chars().count()).collect_vec();
    for a in one.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, b) in other.chars().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[at] + 1).min(row[at + 1] + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
    }
    row[row.len() - 1]
}
