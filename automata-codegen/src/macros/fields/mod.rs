//! Fills the fields of a struct or a variant from the groups of a pattern, for `Extract` and `Lex`.
//!
//! `binding` finds the group of each field, `search` compiles the patterns, and `code` writes what
//! parses the groups. `overlaps` tells which patterns match the same text.

mod binding;
mod code;
mod groups;
mod overlaps;
mod search;
mod types;

pub(super) use binding::bind;
pub(super) use code::FieldWriter;
pub(super) use overlaps::Overlaps;
pub(super) use search::Search;
pub(super) use types::parsed_types;

use crate::tree::{Look, Tree};

/// `tree` between `\A` and `\z`, so that it matches only a whole haystack.
pub(super) fn anchored(tree: Tree) -> Tree {
    Tree::concat(vec![Tree::look(Look::Start), tree, Tree::look(Look::End)])
}
