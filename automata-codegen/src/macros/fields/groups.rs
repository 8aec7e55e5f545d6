//! The groups of a pattern, as fields see them.

use regex_syntax::hir::{Capture, Hir, HirKind};

use crate::collections::lists::CollectVec;

pub(super) struct Group<'a> {
    pub(super) index: u32,
    pub(super) name: Option<&'a str>,
    /// Whether it takes part in every match.
    pub(super) is_certain: bool,
}

/// Those of `hir`, in no order.
pub(super) fn all(hir: &Hir) -> Vec<Group<'_>> {
    let (mut groups, mut pending) = (Vec::new(), vec![(hir, true)]);
    while let Some((node, mut is_certain)) = pending.pop() {
        match node.kind() {
            // Group 0 is a look-around.
            HirKind::Capture(Capture { index: index @ 1.., name, .. }) => {
                groups.push(Group { index: *index, name: name.as_deref(), is_certain })
            }
            HirKind::Alternation(_) => is_certain = false,
            HirKind::Repetition(repetition) => is_certain &= repetition.min > 0,
            _ => {}
        }
        pending.extend(node.kind().subs().iter().map(|sub| (sub, is_certain)));
    }
    groups
}

/// `hir` with only the `kept` groups, numbered from 1 in that order. The parser limits how deep this goes.
pub(super) fn keeping(hir: &Hir, kept: &[u32]) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(|part| keeping(part, kept)).collect_vec();
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(Capture { index: 0, name, sub }) => Hir::capture(Capture {
            index: 0,
            name: name.clone(),
            sub: Box::new(keeping(sub, kept)),
        }),
        HirKind::Capture(group) => match kept.iter().position(|&index| index == group.index) {
            Some(place) => {
                let sub = Box::new(keeping(&group.sub, kept));
                Hir::capture(Capture { index: place as u32 + 1, name: None, sub })
            }
            None => keeping(&group.sub, kept),
        },
        HirKind::Repetition(repetition) => {
            Hir::repetition(repetition.with(keeping(&repetition.sub, kept)))
        }
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(branches) => Hir::alternation(each(branches)),
        _ => hir.clone(),
    }
}

/// The name among `groups` that takes the fewest edits to become `name`.
pub(super) fn nearest<'a>(name: &str, groups: &[Group<'a>]) -> Option<&'a str> {
    groups.iter().filter_map(|group| group.name).min_by_key(|own| edit_distance(name, own))
}

/// Levenshtein's, a row at a time.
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
