//! Facts that can be read off a pattern's tree.

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use super::columns::Columns;
use crate::automaton::symbols::Unit;
use crate::look_around::{self, LookAround};
use crate::tables::writer::Writer;

/// Where all the matches of a pattern lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Anywhere,
    Start,
    End,
}

/// What is true of a pattern, whichever engines run it.
#[derive(Clone)]
pub struct Facts {
    pub pattern: String,
    /// The name of each group, or nothing. Group 0 is the whole match.
    pub names: Vec<String>,
    /// How many groups take part in a match, if that never varies.
    pub static_groups: Option<usize>,
    /// Whether haystacks are `str`.
    pub is_text: bool,
    pub anchor: Anchor,
    /// Whether it is the union of a set, whose rules need its NFA.
    pub is_set: bool,
    pub has_look_around: bool,
    /// The extra states that its DFA may have, so that a list of words fits. The driver counts them.
    pub list_states: usize,
}

impl Facts {
    pub fn of(pattern: String, is_text: bool, hir: &Hir) -> Self {
        let outline = look_around::outline(hir);
        let properties = outline.as_ref().unwrap_or(hir).properties();
        Facts {
            has_look_around: outline.is_some(),
            list_states: 0,
            pattern,
            names: names(hir),
            static_groups: properties.static_explicit_captures_len().map(|groups| groups + 1),
            is_text,
            is_set: false,
            anchor: match (properties.look_set_prefix(), properties.look_set_suffix()) {
                (prefix, _) if prefix.contains(Look::Start) => Anchor::Start,
                (_, suffix) if suffix.contains(Look::End) => Anchor::End,
                _ => Anchor::Anywhere,
            },
        }
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.bytes(self.pattern.as_bytes());
        writer.bytes(self.names.join(",").as_bytes());
        writer.number(self.names.len());
        writer.optional(self.static_groups, |groups, writer| writer.number(groups));
        writer.flag(self.is_text);
        writer.flag(self.anchor == Anchor::Start);
    }
}

/// The bytes of the literals and classes of `hir`. If it is a list of words, its DFA has no more states.
pub fn list_states(hir: &Hir) -> usize {
    let is_leaf = |node: &&Hir| matches!(node.kind(), HirKind::Literal(_) | HirKind::Class(_));
    nodes(hir).filter(is_leaf).map(|leaf| leaf.properties().maximum_len().unwrap_or(0)).sum()
}

/// The length of every match, if they have one.
pub fn fixed_length(hir: &Hir) -> Option<usize> {
    hir.properties().maximum_len().filter(|&max| Some(max) == hir.properties().minimum_len())
}

/// `hir` and everything in it.
pub fn nodes(hir: &Hir) -> impl Iterator<Item = &Hir> {
    let mut stack = vec![hir];
    std::iter::from_fn(move || stack.pop().inspect(|node| stack.extend(node.kind().subs())))
}

/// The columns of the class that `part` repeats without bound. Wherever a match starts inside a run
/// of them, one starts at the beginning of the run too.
pub fn opening(part: &Hir, columns: &Columns) -> Option<Vec<u8>> {
    let HirKind::Repetition(Repetition { max: None, sub, .. }) = part.kind() else { return None };
    let HirKind::Class(class) = sub.kind() else { return None };
    let is_one_symbol = columns.alphabet.unit() == Unit::Char || class.maximum_len() == Some(1);
    is_one_symbol.then(|| columns.members(class))
}

/// The name of each group, or nothing.
fn names(hir: &Hir) -> Vec<String> {
    let mut names = vec![String::new()];
    for node in nodes(hir) {
        if let (HirKind::Capture(group), None) = (node.kind(), LookAround::of(node)) {
            let index = group.index as usize;
            names.resize(names.len().max(index + 1), String::new());
            names[index] = group.name.as_deref().unwrap_or_default().to_string();
        }
    }
    names
}
