//! Facts that can be read off a pattern's tree.

use automata_format::search::meaning::FactsParts;

use crate::tree::{Bodies, Kind, Look, Tree};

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
    pub fn of(pattern: String, is_text: bool, tree: &Tree) -> Self {
        Facts {
            has_look_around: tree.has_look_around(),
            list_states: 0,
            pattern,
            names: names(tree),
            static_groups: tree.static_groups().map(|groups| groups + 1),
            is_text,
            is_set: false,
            anchor: match (tree.looks_at_start(), tree.looks_at_end()) {
                (prefix, _) if prefix.contains(Look::Start) => Anchor::Start,
                (_, suffix) if suffix.contains(Look::End) => Anchor::End,
                _ => Anchor::Anywhere,
            },
        }
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        FactsParts {
            groups: self.names.len(),
            static_groups: self.static_groups.unwrap_or(usize::MAX),
            is_text: self.is_text,
            at_start: self.anchor == Anchor::Start,
            pattern: self.pattern.as_bytes(),
            names: self.names.join(",").as_bytes(),
        }
        .to_bytes()
    }
}

/// The bytes of the literals and classes of `tree`. If it is a list of words, its DFA has no more states.
pub fn list_states(tree: &Tree) -> usize {
    let is_leaf = |node: &&Tree| matches!(node.kind(), Kind::Literal(_) | Kind::Class(_));
    let leaves = tree.nodes(Bodies::Enter).into_iter().filter(is_leaf);
    leaves.map(|leaf| leaf.max_len().unwrap_or(0)).sum()
}

/// The name of each group, or nothing.
fn names(tree: &Tree) -> Vec<String> {
    let mut names = vec![String::new()];
    for node in tree.nodes(Bodies::Enter) {
        if let Kind::Group(group) = node.kind() {
            let index = group.index as usize;
            names.resize(names.len().max(index + 1), String::new());
            names[index] = group.name.as_deref().unwrap_or_default().to_string();
        }
    }
    names
}
