//! Facts that can be read off a pattern's tree.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::columns::Columns;
use crate::automaton::symbols::Unit;

/// The length of every match, if they have one.
pub(super) fn fixed_length(hir: &Hir) -> Option<usize> {
    hir.properties().maximum_len().filter(|&most| Some(most) == hir.properties().minimum_len())
}

/// `hir` and everything in it.
pub(super) fn nodes(hir: &Hir) -> impl Iterator<Item = &Hir> {
    let mut stack = vec![hir];
    std::iter::from_fn(move || stack.pop().inspect(|node| stack.extend(node.kind().subs())))
}

/// `hir` as a row of parts, none of which is a group or a concatenation.
pub(super) fn parts(hir: &Hir) -> Vec<&Hir> {
    let (mut parts, mut stack) = (Vec::new(), vec![hir]);
    while let Some(node) = stack.pop() {
        match node.kind() {
            HirKind::Concat(_) | HirKind::Capture(_) => {
                stack.extend(node.kind().subs().iter().rev())
            }
            _ => parts.push(node),
        }
    }
    parts
}

/// The columns of the class that `part` repeats without bound. Wherever a match starts inside a run
/// of them, one starts at the beginning of the run too.
pub(super) fn opening(part: &Hir, columns: &Columns) -> Option<Vec<u8>> {
    let HirKind::Repetition(Repetition { max: None, sub, .. }) = part.kind() else { return None };
    let HirKind::Class(class) = sub.kind() else { return None };
    let is_one_symbol = columns.alphabet.unit() == Unit::Char || class.maximum_len() == Some(1);
    is_one_symbol.then(|| columns.members(class))
}

/// The name of each group, or nothing.
pub(super) fn names(hir: &Hir) -> Vec<String> {
    let mut names = vec![String::new()];
    for node in nodes(hir) {
        if let HirKind::Capture(group) = node.kind() {
            let index = group.index as usize;
            names.resize(names.len().max(index + 1), String::new());
            names[index] = group.name.as_deref().unwrap_or_default().to_string();
        }
    }
    names
}
