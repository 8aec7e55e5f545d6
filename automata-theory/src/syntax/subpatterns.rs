//! Named patterns, which later patterns use as `(?&name)`.
//!
//! Each is parsed alone into a tree, so nothing in its text can reach the pattern that uses it.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use regex_syntax::ast::GroupKind;

use super::parse_tree::{Kind, ParseTree};
use super::regex::{self, Flags, Reading};
use super::translate::translate;
use super::{Pattern, foreign};
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::tree::Tree;

/// The bytes that all uses of subpatterns may add. Those that use each other can double at every step.
const MAX_EXPANSION: usize = 1 << 20;
const EXPANSION_PER_PATTERN: usize = 128;

#[derive(Default)]
pub struct Subpatterns {
    /// `None` for one that has an error.
    defined: Map<String, Option<Subpattern>>,
    /// The bytes that their uses have added so far.
    expansion: Cell<usize>,
    /// How many more than usual they may add.
    more_room: usize,
}

/// A pattern that may have used subpatterns, and that can become one.
pub struct Parsed {
    pub tree: Tree,
    /// What has a meaning, but most likely not the one that its author had in mind.
    pub warnings: Vec<Error>,
    subpattern: Subpattern,
}

struct Subpattern {
    pattern: Pattern,
    tree: ParseTree,
    /// The tree for a use under `(?x)`, the one flag that changes how a text is parsed.
    verbose_tree: OnceCell<Result<ParseTree>>,
    /// Its bytes, if it were written out in full as a group.
    size: usize,
}

impl Subpatterns {
    /// For so many `patterns` that each needs some room of its own.
    pub fn for_many(patterns: usize) -> Self {
        Subpatterns { more_room: EXPANSION_PER_PATTERN * patterns, ..Subpatterns::default() }
    }

    /// Gives `None` if `pattern` uses a subpattern that has an error, which says enough.
    pub fn parse(
        &self,
        pattern: &Pattern,
        flags: Flags,
        budget: &mut Budget,
    ) -> Result<Option<Parsed>> {
        let tree = regex::read(pattern, Reading::WithSubpatterns, flags, &budget.limits)?;
        let mut size = "(?u:)".len() + tree.text.len();
        for node in &tree.nodes {
            let Some(name) = tree.name(node) else { continue };
            let at = |error: Error| error.at(&tree.text, node.span.clone());
            let used = self
                .find(name)
                .map_err(|error| at(foreign::call_by_name(&tree.text, name).unwrap_or(error)))?;
            let Some(used) = used else { return Ok(None) };
            self.expand_by(used.size).map_err(at)?;
            size = size + used.size - node.span.len();
        }
        let (meaning, warnings) = translate(&tree, self, flags, budget)?;
        let (pattern, verbose_tree) = (pattern.clone(), OnceCell::new());
        Ok(Some(Parsed {
            tree: meaning,
            warnings,
            subpattern: Subpattern { pattern, tree, verbose_tree, size },
        }))
    }

    /// Names `parsed`, or with `None` a pattern that has an error. The first of two holds.
    pub fn define(&mut self, name: &str, parsed: Option<Parsed>) {
        self.defined.get_or_insert_with(name.into(), || parsed.map(|parsed| parsed.subpattern));
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_ok()
    }

    /// A subpattern that `text` uses, directly or not, and that has a group with this `name`. With no
    /// name, any group that would capture outside a subpattern will do.
    pub fn with_group(&self, text: &str, name: Option<&str>) -> Option<String> {
        let is_wanted = |kind: &Kind| match kind {
            Kind::Group(GroupKind::CaptureName { name: own, .. }) => {
                name.is_none_or(|it| it == own.name)
            }
            Kind::Group(GroupKind::CaptureIndex(_)) => name.is_none(),
            _ => false,
        };
        let (mut pending, mut seen) = (references(text), Map::default());
        while let Some((used, _)) = pending.pop() {
            let Ok(Some(Subpattern { tree, .. })) = self.find(used) else { continue };
            if tree.nodes.iter().any(|node| is_wanted(&node.kind)) {
                return Some(used.into());
            }
            seen.get_or_insert_with(used.to_string(), || pending.extend(references(&tree.text)));
        }
        None
    }

    /// The tree of `name`, for a use where `(?x)` is on if `is_verbose`.
    pub(super) fn tree(
        &self,
        name: &str,
        is_verbose: bool,
        flags: Flags,
        limits: &Limits,
    ) -> Result<&ParseTree> {
        let Some(used) = self.find(name)? else {
            return Err(Error::new("it has an error"));
        };
        if !is_verbose {
            return Ok(&used.tree);
        }
        let read = || regex::read(&used.pattern, Reading::UnderVerbose, flags, limits);
        used.verbose_tree.get_or_init(read).as_ref().map_err(Error::clone)
    }

    fn find(&self, name: &str) -> Result<Option<&Subpattern>> {
        self.defined.get(&name.to_string()).map(Option::as_ref).ok_or_else(|| {
            Error::new(format!("there is no subpattern `{name}`"))
                .help(format!(r#"declare it with `subpattern {name} = "..."`"#))
        })
    }

    fn expand_by(&self, bytes: usize) -> Result<()> {
        let max = MAX_EXPANSION + self.more_room;
        if self.expansion.get() + bytes > max {
            return Err(Error::new(format!("subpatterns add more than {max} bytes in all"))
                .help("use a counted repeat in place of repeated subpatterns"));
        }
        self.expansion.set(self.expansion.get() + bytes);
        Ok(())
    }
}

/// The name in each `(?&name)` of `text`, even in a comment, and the span of the whole.
pub fn references(text: &str) -> Vec<(&str, Range<usize>)> {
    let named = |span: Range<usize>| (&text[span.start + "(?&".len()..span.end - 1], span);
    mask_references(text).1.into_iter().map(named).collect_vec()
}

/// `text` with `\p{name}` for each `(?&name)`, and their spans. `regex-syntax` reads that as one
/// item, inside a class or outside, and every offset stays the same since the two are equally long.
pub(super) fn mask_references(text: &str) -> (String, Vec<Range<usize>>) {
    let (mut masked, mut references) = (String::new(), Vec::new());
    for (start, opener) in text.match_indices("(?&") {
        let rest = &text[start + opener.len()..];
        let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(rest);
        let backslashes = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        if !name.is_empty() && rest[name.len()..].starts_with(')') && backslashes % 2 == 0 {
            masked.extend([&text[masked.len()..start], r"\p{", name, "}"]);
            references.push(start..masked.len());
        }
    }
    masked += &text[masked.len()..];
    (masked, references)
}
