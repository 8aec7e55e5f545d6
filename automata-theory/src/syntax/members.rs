//! The characters that a subpattern adds to a class, as in `[^(?&stop)]`.

use std::convert::Infallible;
use std::mem;
use std::ops::Range;

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetItem, HexLiteralKind, LiteralKind, Position, Span,
};

use crate::automaton::symbols::SymbolSet;
use crate::error::{Error, Result};
use crate::tree::{Class, Kind, Tree};

/// All that `atoms` match, as an item of a class. Each is a character, a byte or a class.
pub(super) fn class_item(
    atoms: &[Tree],
    is_unicode: bool,
    span: &Range<usize>,
) -> Result<ClassSetItem> {
    let mut ranges = Vec::new();
    for atom in atoms {
        let (set, is_text) = match atom.kind() {
            Kind::Class(class) => {
                (SymbolSet::from_class(class), matches!(class, Class::Unicode(_)))
            }
            Kind::Literal(literal) => match str::from_utf8(literal) {
                Ok(text) => (SymbolSet::new(text.chars().map(|c| (c.into(), c.into()))), true),
                Err(_) => (SymbolSet::single(literal[0].into()), false),
            },
            _ => continue,
        };
        if is_text != is_unicode && set.ranges().last().is_some_and(|range| range.1 >= 0x80) {
            let (members, class) =
                if is_text { ("characters", "bytes") } else { ("bytes", "characters") };
            return Err(Error::new(format!(
                "the subpattern has {members} past ASCII, and this is a class of {class}"
            ))
            .help("write both as strings, or both as byte strings"));
        }
        ranges.extend_from_slice(set.ranges());
    }
    let [start, end] = [span.start, span.end].map(|offset| Position::new(offset, 1, 1));
    let span = Span::new(start, end);
    // `\xHH` is the one kind of literal that is a byte when Unicode mode is off.
    let literal = |symbol: u32| ast::Literal {
        span,
        kind: LiteralKind::HexFixed(HexLiteralKind::X),
        c: char::from_u32(symbol).expect("a range ends in a character or a byte"),
    };
    let mut items = Vec::new();
    for &(first, last) in SymbolSet::from_ranges(ranges).ranges() {
        let (start, end) = (literal(first), literal(last));
        items.push(ClassSetItem::Range(ast::ClassSetRange { span, start, end }));
    }
    Ok(ClassSetItem::Union(ast::ClassSetUnion { span, items }))
}

/// A copy of the bracketed `class`, where each of `members` replaces the item that starts where it does.
pub(super) fn fill_in(class: &Ast, mut members: Vec<ClassSetItem>) -> Ast {
    members.reverse();
    let Ok(copy) = ast::visit(class, Copier { members, done: Vec::new(), class: None });
    copy
}

/// Copies a class from its innermost items out, since `clone` would recurse into its brackets.
struct Copier {
    /// The next one is last.
    members: Vec<ClassSetItem>,
    /// The copies that no parent has claimed yet.
    done: Vec<ClassSet>,
    class: Option<ast::ClassBracketed>,
}

impl Copier {
    fn claim(&mut self) -> ClassSet {
        self.done.pop().expect("a child is visited before its parent")
    }

    fn brackets(&mut self, original: &ast::ClassBracketed) -> ast::ClassBracketed {
        ast::ClassBracketed { kind: self.claim(), ..*original }
    }
}

impl ast::Visitor for Copier {
    type Output = Ast;
    type Err = Infallible;

    fn finish(self) -> Result<Ast, Infallible> {
        Ok(Ast::class_bracketed(self.class.expect("the root is a bracketed class")))
    }

    fn visit_post(&mut self, root: &Ast) -> Result<(), Infallible> {
        if let Ast::ClassBracketed(class) = root {
            self.class = Some(self.brackets(class));
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        let copy = match item {
            ClassSetItem::Bracketed(inner) => ClassSetItem::Bracketed(self.brackets(inner).into()),
            ClassSetItem::Union(union) => {
                let mut items = Vec::new();
                for set in &mut self.done.split_off(self.done.len() - union.items.len()) {
                    let ClassSet::Item(item) = set else { unreachable!("a union holds items") };
                    items.push(mem::replace(item, ClassSetItem::Empty(union.span)));
                }
                ClassSetItem::Union(ast::ClassSetUnion { items, ..*union })
            }
            ClassSetItem::Unicode(named) => {
                let is_here =
                    |it: &mut ClassSetItem| it.span().start.offset == named.span.start.offset;
                self.members.pop_if(is_here).unwrap_or_else(|| item.clone())
            }
            _ => item.clone(),
        };
        self.done.push(ClassSet::Item(copy));
        Ok(())
    }

    fn visit_class_set_binary_op_post(
        &mut self,
        original: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        let (rhs, lhs) = (self.claim().into(), self.claim().into());
        self.done.push(ClassSet::BinaryOp(ast::ClassSetBinaryOp { lhs, rhs, ..*original }));
        Ok(())
    }
}

/// The first three of `atoms` that would be a range between brackets, such as `a-z`.
pub(super) fn apparent_range(atoms: &[Ast]) -> Option<Span> {
    atoms.windows(3).find_map(|three| match three {
        [Ast::Literal(first), Ast::Literal(hyphen), Ast::Literal(last)]
            if hyphen.c == '-' && hyphen.kind == LiteralKind::Verbatim && first.c < last.c =>
        {
            Some(first.span.with_end(last.span.end))
        }
        _ => None,
    })
}
