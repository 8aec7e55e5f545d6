//! From a [`ParseTree`] to the [`Tree`] of its meaning, with its subpatterns filled in.
//!
//! The walk has an explicit stack. It tracks the flags, which reach into a subpattern and end with
//! it, and leaves the meaning of each character, class and assertion to `regex-syntax`.

use std::ops::Range;
use std::slice;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::class_cost::ClassCost;
use super::members;
use super::parse_tree::{self, Kind, Node, ParseTree};
use super::regex::{Flags, explain_meaning};
use super::subpatterns::Subpatterns;
use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};
use crate::limits::{Budget, Enforce, Limit};
use crate::tree::{Around, Bodies, Group, Repeat, Tree};

/// The meaning of `tree`, and any warnings.
pub(super) fn translate(
    tree: &ParseTree,
    subpatterns: &Subpatterns,
    flags: Flags,
    budget: &mut Budget,
) -> Result<(Tree, Vec<Error>)> {
    let root = Place {
        tree,
        node: tree.root(),
        depth: 0,
        subpattern: None,
        in_class: None,
        must_match: None,
    };
    let mut walk = Walk {
        subpatterns,
        flags,
        budget,
        class_cost: ClassCost::default(),
        mode: Mode {
            ignore_case: flags.ignore_case,
            unicode: tree.unit == Unit::Char,
            ..Mode::default()
        },
        steps: vec![Step::Enter(root)],
        done: Vec::new(),
        members: Vec::new(),
        warnings: tree.warnings.clone(),
    };
    while let Some(step) = walk.steps.pop() {
        match step {
            Step::Enter(place) => walk.enter(place)?,
            Step::Leave { place, mode, first_part } => walk.leave(place, mode, first_part)?,
        }
    }
    Ok((walk.done.pop().expect("the root is left last"), walk.warnings))
}

/// The flags that are on at some point of a pattern.
#[derive(Clone, Copy, Default)]
struct Mode {
    ignore_case: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    swap_greed: bool,
    unicode: bool,
    crlf: bool,
    verbose: bool,
}

impl Mode {
    fn apply(&mut self, flags: &ast::Flags) {
        for (flag, is_on) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::Unicode, &mut self.unicode),
            (Flag::CRLF, &mut self.crlf),
            (Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *is_on = flags.flag_state(flag).unwrap_or(*is_on);
        }
    }
}

/// A node, and how the walk came to it.
#[derive(Clone, Copy)]
struct Place<'a> {
    tree: &'a ParseTree,
    node: &'a Node,
    depth: usize,
    /// The name of `tree`, unless it is the pattern itself.
    subpattern: Option<&'a str>,
    /// The reference inside a class that this is part of, and whether it is in the pattern itself.
    in_class: Option<(&'a str, bool)>,
    /// Inside look-around, whether all of it is positive.
    must_match: Option<bool>,
}

impl Place<'_> {
    /// `error`, shown at `span` of the text that this node comes from.
    fn error(&self, error: Error, span: Range<usize>) -> Error {
        let error = error.at(&self.tree.text, span);
        match self.subpattern {
            Some(name) => within(name, error),
            None => error,
        }
    }

    /// Refuses `what` at `span`, if this node is part of a class.
    fn check_outside_class(&self, what: &str, span: Range<usize>) -> Result<()> {
        let Some((name, _)) = self.in_class else { return Ok(()) };
        let error = Error::new(format!("a class cannot hold {what}")).help(format!(
            "inside `[...]`, a subpattern is only characters and classes: escape this, or move `(?&{name})` outside"
        ));
        Err(self.error(error, span))
    }
}

fn within(subpattern: &str, error: Error) -> Error {
    error.prefixed(&format!("in the subpattern `{subpattern}`"))
}

enum Step<'a> {
    Enter(Place<'a>),
    /// `mode` is the one before the node, and its parts are those done from `first_part` on.
    Leave {
        place: Place<'a>,
        mode: Mode,
        first_part: usize,
    },
}

struct Walk<'a> {
    subpatterns: &'a Subpatterns,
    flags: Flags,
    budget: &'a mut Budget,
    class_cost: ClassCost,
    mode: Mode,
    steps: Vec<Step<'a>>,
    /// The parts that no parent has claimed yet. Within a class each is one character or class.
    done: Vec<Tree>,
    /// The ranges of each [`Kind::Members`] that its class has not claimed yet.
    members: Vec<ClassSetItem>,
    warnings: Vec<Error>,
}

impl<'a> Walk<'a> {
    fn enter(&mut self, mut place: Place<'a>) -> Result<()> {
        let Place { tree, node, .. } = place;
        self.budget.spend(8)?;
        let leave = Step::Leave { place, mode: self.mode, first_part: self.done.len() };
        match &node.kind {
            Kind::Atoms(atoms) if place.in_class.is_some() => {
                return self.add_members(place, atoms);
            }
            Kind::Atoms(atoms) => return self.add_atoms(place, atoms),
            Kind::Flags(flags) => {
                self.mode.apply(flags);
                self.done.push(Tree::empty());
                return Ok(());
            }
            Kind::Group(GroupKind::NonCapturing(flags)) => self.mode.apply(flags),
            Kind::LookAround(opener) => {
                place.check_outside_class("an assertion", opener.clone())?;
                let is_positive = tree.text[opener.clone()].ends_with('=');
                place.must_match = Some(is_positive && place.must_match != Some(false));
            }
            Kind::Group(_)
                if self.flags.captures
                    && place.must_match == Some(true)
                    && place.subpattern.is_none() =>
            {
                let error = Error::new("a group cannot capture inside a look-around that must match").help(
                    "an automaton tells only whether that holds: write `(?:...)`, or match this part outside the look-around",
                );
                return Err(place.error(error, node.span.clone()));
            }
            Kind::Repeat { .. } => place.check_outside_class("a repeat", node.span.clone())?,
            Kind::Alternation => place.check_outside_class("alternatives", node.span.clone())?,
            _ => {}
        }
        let inner = Place { depth: place.depth + 1, ..place };
        self.budget.limits.check(Limit::Nesting, inner.depth)?;
        self.steps.push(leave);
        for node in tree.children(node).iter().rev() {
            self.steps.push(Step::Enter(Place { node, ..inner }));
        }
        match tree.name(node) {
            Some(name) => self.enter_subpattern(inner, name),
            None => Ok(()),
        }
    }

    fn enter_subpattern(&mut self, mut place: Place<'a>, name: &'a str) -> Result<()> {
        let tree = self.subpatterns.tree(name, self.mode.verbose, self.flags, &self.budget.limits);
        let tree = tree.map_err(|error| within(name, error))?;
        // A subpattern's warnings come where it is declared, but for those that only `(?x)` brings out.
        for warning in tree.warnings.iter().filter(|_| self.mode.verbose) {
            let declared = self.subpatterns.tree(name, false, self.flags, &self.budget.limits)?;
            let named = within(name, warning.clone());
            if !declared.warnings.contains(warning) && !self.warnings.contains(&named) {
                self.warnings.push(named);
            }
        }
        if let Kind::Members = place.node.kind {
            place.in_class = Some((name, place.subpattern.is_none()));
        }
        self.mode.unicode = tree.unit == Unit::Char;
        let root = Place { tree, node: tree.root(), subpattern: Some(name), ..place };
        self.steps.push(Step::Enter(root));
        Ok(())
    }

    fn leave(&mut self, place: Place<'a>, mode: Mode, first_part: usize) -> Result<()> {
        let kind = &place.node.kind;
        if let Kind::Group(_) | Kind::LookAround(_) | Kind::Subpattern | Kind::Members = kind {
            self.mode = mode;
        }
        let mut parts = self.done.split_off(first_part);
        let mut only_part = || parts.pop().expect("the node has one child");
        let meaning = match kind {
            Kind::Members => {
                let span = &place.node.span;
                let item = members::class_item(&parts, mode.unicode, span);
                self.members.push(item.map_err(|error| place.error(error, span.clone()))?);
                return Ok(());
            }
            Kind::Class(class) => return self.add_class(place, class),
            _ if place.in_class.is_some() => {
                self.done.append(&mut parts);
                return Ok(());
            }
            Kind::LookAround(opener) => {
                let opener = &place.tree.text[opener.clone()];
                let (is_behind, is_negated) = (opener.contains('<'), opener.contains('!'));
                Tree::around(Around { is_behind, is_negated, body: only_part() })
            }
            Kind::Concat => Tree::concat(parts),
            Kind::Alternation => Tree::alternation(parts),
            &Kind::Repeat { min, max, greedy } => {
                let greedy = greedy != self.mode.swap_greed;
                Tree::repeat(Repeat { min, max, greedy, body: only_part() })
            }
            // The groups of a subpattern capture nothing, so a pattern's own keep their numbers.
            &Kind::Group(GroupKind::CaptureIndex(index)) if place.subpattern.is_none() => {
                Tree::group(Group { index, name: None, body: only_part() })
            }
            Kind::Group(GroupKind::CaptureName { name, .. }) if place.subpattern.is_none() => {
                let (index, name) = (name.index, Some(name.name.as_str().into()));
                Tree::group(Group { index, name, body: only_part() })
            }
            _ => only_part(),
        };
        // A nested row or choice is copied into its parent, once for each level.
        self.budget.spend(2 * meaning.children(Bodies::Skip).len())?;
        self.done.push(meaning);
        Ok(())
    }

    /// Adds `class`, with the members of its subpatterns in their places.
    fn add_class(&mut self, place: Place<'a>, class: &Ast) -> Result<()> {
        let first = self.members.len() - place.tree.children(place.node).len();
        let class = members::fill_in(class, self.members.split_off(first));
        self.add_atoms(place, &class)
    }

    /// Adds `atoms` one by one, for a class to take.
    fn add_members(&mut self, place: Place<'a>, atoms: &Ast) -> Result<()> {
        let atoms = match atoms {
            Ast::Concat(concat) => &concat.asts[..],
            atom => slice::from_ref(atom),
        };
        if let (Some((_, true)), Some(span)) = (place.in_class, members::apparent_range(atoms)) {
            let warning = Error::new("this adds three characters to the class, and no range")
                .help(r"put brackets around a range, or write `\-` for a hyphen");
            self.warnings.push(place.error(warning, parse_tree::range(&span)));
        }
        for atom in atoms {
            let span = parse_tree::range(atom.span());
            match atom {
                Ast::Dot(_) => place.check_outside_class("the wildcard `.`", span)?,
                Ast::Assertion(_) => place.check_outside_class("an assertion", span)?,
                _ => self.add_atoms(place, atom)?,
            }
        }
        Ok(())
    }

    fn add_atoms(&mut self, place: Place<'a>, atoms: &Ast) -> Result<()> {
        let (text, mode) = (&place.tree.text, self.mode);
        self.class_cost.charge(text, atoms, mode.ignore_case, self.budget)?;
        let meaning = TranslatorBuilder::new()
            .utf8(self.flags.only_utf8)
            .case_insensitive(mode.ignore_case)
            .multi_line(mode.multi_line)
            .dot_matches_new_line(mode.dot_matches_new_line)
            .unicode(mode.unicode)
            .crlf(mode.crlf)
            .build()
            .translate(text, atoms)
            .map_err(|error| {
                place.error(explain_meaning(error.kind()), parse_tree::range(error.span()))
            })?;
        self.done.push(Tree::of_atoms(meaning));
        Ok(())
    }
}
