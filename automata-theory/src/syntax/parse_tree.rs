//! A pattern as it is written. This tree can hold what `regex-syntax` has no node for, such as `(?&name)`
//! and look-around. The operators between whole patterns stand above it, in `expression.rs`.
//!
//! Every node knows its place in the pattern's own text. The structure is ours; the leaves are
//! runs of characters, classes and assertions as `regex-syntax` read them. The nodes lie in one
//! list, so that no depth of nesting needs recursion to build, walk or drop them.

use std::mem;
use std::ops::Range;

use regex_syntax::ast::{
    self, Ast, ClassBracketed, ClassSet, ClassSetItem, GroupKind, RepetitionKind, RepetitionRange,
};

use crate::automaton::symbols::Unit;
use crate::error::Error;

pub(super) struct ParseTree {
    pub(super) text: String,
    /// A tree of bytes starts with Unicode mode off.
    pub(super) unit: Unit,
    /// The root comes first, and siblings stand together.
    pub(super) nodes: Vec<Node>,
    /// About the text itself, wherever it is used.
    pub(super) warnings: Vec<Error>,
}

pub(super) struct Node {
    pub(super) kind: Kind,
    /// In bytes of the tree's text.
    pub(super) span: Range<usize>,
    children: Range<usize>,
}

pub(super) enum Kind {
    /// One character, class or assertion, or a concatenation of them.
    Atoms(Ast),
    /// `(?i)`, which holds to the end of the group around it.
    Flags(ast::Flags),
    Group(GroupKind),
    /// `(?=`, `(?!`, `(?<=` or `(?<!` at this span, around the one child.
    LookAround(Range<usize>),
    Repeat {
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Concat,
    Alternation,
    /// `(?&name)`.
    Subpattern,
    /// A bracketed class that names subpatterns. Those are its children, all [`Kind::Members`].
    Class(Ast),
    /// `(?&name)` inside a class.
    Members,
}

impl ParseTree {
    /// `references` are the spans of each `(?&name)` in order, which `ast` has as `\p{name}`.
    /// `look_arounds` are those of each opener such as `(?=`, which it has as that of a group.
    pub(super) fn new(
        text: String,
        unit: Unit,
        ast: Ast,
        references: &[Range<usize>],
        look_arounds: &[Range<usize>],
    ) -> Self {
        let mut builder =
            Builder { references, look_arounds, nodes: Vec::new(), unopened: Vec::new() };
        builder.push_part(ast);
        while let Some((index, ast)) = builder.unopened.pop() {
            let first = builder.nodes.len();
            builder.nodes[index].kind = builder.open(ast);
            builder.nodes[index].children = first..builder.nodes.len();
        }
        ParseTree { text, unit, nodes: builder.nodes, warnings: Vec::new() }
    }

    pub(super) fn root(&self) -> &Node {
        &self.nodes[0]
    }

    pub(super) fn children(&self, node: &Node) -> &[Node] {
        &self.nodes[node.children.clone()]
    }

    /// The name of the subpattern that `node` stands for, if it does.
    pub(super) fn name(&self, node: &Node) -> Option<&str> {
        matches!(node.kind, Kind::Subpattern | Kind::Members)
            .then(|| &self.text[node.span.start + "(?&".len()..node.span.end - ")".len()])
    }
}

struct Builder<'a> {
    references: &'a [Range<usize>],
    look_arounds: &'a [Range<usize>],
    nodes: Vec<Node>,
    /// The nodes that have no kind and no children yet.
    unopened: Vec<(usize, Ast)>,
}

impl Builder<'_> {
    fn push(&mut self, kind: Kind, span: Range<usize>) {
        self.nodes.push(Node { kind, span, children: 0..0 });
    }

    fn push_part(&mut self, ast: Ast) {
        let span = range(ast.span());
        if self.is_atom(&ast) {
            self.push(Kind::Atoms(ast), span);
        } else if let Ast::ClassUnicode(_) = ast
            && let Some(reference) = self.reference(ast.span())
        {
            self.push(Kind::Subpattern, reference);
        } else {
            self.unopened.push((self.nodes.len(), ast));
            self.push(Kind::Concat, span);
        }
    }

    /// Adds the children of `ast`, and gives its kind.
    fn open(&mut self, mut ast: Ast) -> Kind {
        let take = |ast: &mut Ast| mem::replace(ast, Ast::empty(*ast.span()));
        match &mut ast {
            Ast::Flags(set) => Kind::Flags(set.flags.clone()),
            Ast::Group(group) => {
                self.push_part(take(&mut group.ast));
                match self
                    .look_arounds
                    .binary_search_by_key(&group.span.start.offset, |it| it.start)
                {
                    Ok(found) => Kind::LookAround(self.look_arounds[found].clone()),
                    Err(_) => Kind::Group(group.kind.clone()),
                }
            }
            Ast::Repetition(repeat) => {
                self.push_part(take(&mut repeat.ast));
                let (min, max) = counts(&repeat.op.kind);
                Kind::Repeat { min, max, greedy: repeat.greedy }
            }
            Ast::Alternation(alternation) => {
                mem::take(&mut alternation.asts).into_iter().for_each(|ast| self.push_part(ast));
                Kind::Alternation
            }
            Ast::Concat(concat) => {
                let mut atoms = Vec::new();
                for ast in mem::take(&mut concat.asts) {
                    if self.is_atom(&ast) {
                        atoms.push(ast);
                    } else {
                        self.push_atoms(mem::take(&mut atoms));
                        self.push_part(ast);
                    }
                }
                self.push_atoms(atoms);
                Kind::Concat
            }
            Ast::ClassBracketed(class) => {
                for item in named_classes(class) {
                    if let Some(reference) = self.reference(item.span()) {
                        self.push(Kind::Members, reference);
                    }
                }
                Kind::Class(ast)
            }
            _ => unreachable!("all else is an atom or a subpattern"),
        }
    }

    fn push_atoms(&mut self, asts: Vec<Ast>) {
        if let Some((first, last)) = asts.first().zip(asts.last()) {
            let span = first.span().with_end(last.span().end);
            self.push(Kind::Atoms(ast::Concat { span, asts }.into_ast()), range(&span));
        }
    }

    fn is_atom(&self, ast: &Ast) -> bool {
        match ast {
            Ast::ClassUnicode(class) => self.reference(&class.span).is_none(),
            Ast::ClassBracketed(class) => {
                named_classes(class).iter().all(|item| self.reference(item.span()).is_none())
            }
            _ => matches!(
                ast,
                Ast::Empty(_)
                    | Ast::Literal(_)
                    | Ast::Dot(_)
                    | Ast::Assertion(_)
                    | Ast::ClassPerl(_)
            ),
        }
    }

    /// The reference that starts where `span` does.
    fn reference(&self, span: &ast::Span) -> Option<Range<usize>> {
        let found = self.references.binary_search_by_key(&span.start.offset, |each| each.start);
        Some(self.references[found.ok()?].clone())
    }
}

/// Each `\p{name}` inside `class`, in order.
fn named_classes(class: &ClassBracketed) -> Vec<&ClassSetItem> {
    enum Part<'a> {
        Set(&'a ClassSet),
        Item(&'a ClassSetItem),
    }
    let (mut named, mut stack) = (Vec::new(), vec![Part::Set(&class.kind)]);
    while let Some(part) = stack.pop() {
        match part {
            Part::Set(ClassSet::Item(item)) => stack.push(Part::Item(item)),
            Part::Set(ClassSet::BinaryOp(both)) => {
                stack.extend([Part::Set(&both.rhs), Part::Set(&both.lhs)]);
            }
            Part::Item(ClassSetItem::Bracketed(inner)) => stack.push(Part::Set(&inner.kind)),
            Part::Item(ClassSetItem::Union(union)) => {
                stack.extend(union.items.iter().rev().map(Part::Item));
            }
            Part::Item(item @ ClassSetItem::Unicode(_)) => named.push(item),
            Part::Item(_) => {}
        }
    }
    named
}

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn counts(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}
