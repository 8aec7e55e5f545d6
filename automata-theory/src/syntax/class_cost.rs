//! Refuses a pattern whose classes would take `regex-syntax` too long to expand.
//!
//! That happens in calls that we cannot stop. It copies a table for each Unicode class, sorts a
//! bracketed class again after each item, and under `(?i)` visits every character of a class.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem, ClassUnicode};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use crate::collections::interner::Map;
use crate::error::{Error, Result};
use crate::limits::Budget;

const ALL_CHARACTERS: usize = 0x11_0000;
const WORD_CHARACTERS: usize = 150_000;

/// The ranges in a large Unicode class.
const TABLE: usize = 800;
/// Over twice the ranges in `\d` or `\s`, since copying even a small table has a fixed cost.
const SMALL_TABLE: usize = 200;

/// The number of characters in each named class met so far.
#[derive(Default)]
pub(super) struct ClassCost(Map<String, usize>);

impl ClassCost {
    /// Spends what it will take to translate `atoms`, which set no flags.
    pub(super) fn charge(
        &mut self,
        text: &str,
        atoms: &Ast,
        ignore_case: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        let sizes = &mut self.0;
        ast::visit(atoms, Meter { text, budget, folds: ignore_case, depth: 0, ranges: 0, sizes })
    }
}

struct Meter<'a> {
    text: &'a str,
    budget: &'a mut Budget,
    folds: bool,
    /// The brackets that are open, and roughly the ranges in them so far.
    depth: usize,
    ranges: usize,
    sizes: &'a mut Map<String, usize>,
}

impl Meter<'_> {
    /// Each bracket around an item folds it again, at two steps a character.
    fn item(&mut self, ranges: usize, characters: usize) -> Result<()> {
        let before = if self.depth > 0 { self.ranges } else { 0 };
        let folded = if self.folds { characters.saturating_mul(2 * self.depth.max(1)) } else { 0 };
        // Tables overlap, so more of them do not make the class much longer.
        self.ranges = if ranges == TABLE { before.max(TABLE) } else { before + ranges };
        self.budget.spend(folded.saturating_add(2 * ranges + before))
    }

    fn named(&mut self, class: &ClassUnicode) -> Result<()> {
        let text = self.text;
        let measure = || {
            let hir = Translator::new().translate(text, &Ast::class_unicode(class.clone()));
            let size = match hir.as_ref().map(|hir| hir.kind()) {
                Ok(HirKind::Class(Class::Unicode(set))) => {
                    set.iter().map(|range| range.len()).sum()
                }
                _ => 0,
            };
            // A class is folded before it is negated, and a bracket around it folds it after.
            if class.is_negated() { ALL_CHARACTERS } else { size }
        };
        let name = &text[class.span.start.offset..class.span.end.offset];
        let size =
            if self.folds { *self.sizes.get_or_insert_with(name.into(), measure) } else { 0 };
        self.item(TABLE, size)
    }
}

impl ast::Visitor for Meter<'_> {
    type Output = ();
    type Err = Error;

    fn finish(self) -> Result<()> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        (self.depth, self.ranges) = (usize::from(matches!(ast, Ast::ClassBracketed(_))), 0);
        match ast {
            Ast::ClassUnicode(class) => self.named(class),
            Ast::ClassPerl(class) if class.kind == ClassPerlKind::Word => self.item(TABLE, 0),
            Ast::ClassPerl(_) => self.item(SMALL_TABLE, 0),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        match item {
            ClassSetItem::Literal(_) => self.item(1, 1),
            ClassSetItem::Range(range) => {
                self.item(1, range.end.c as usize - range.start.c as usize)
            }
            ClassSetItem::Ascii(class) => {
                self.item(4, if class.negated { ALL_CHARACTERS } else { 128 })
            }
            ClassSetItem::Unicode(class) => self.named(class),
            ClassSetItem::Perl(class) if class.negated => self.item(TABLE, ALL_CHARACTERS),
            ClassSetItem::Perl(class) => self
                .item(TABLE, if class.kind == ClassPerlKind::Word { WORD_CHARACTERS } else { 0 }),
            ClassSetItem::Bracketed(class) => {
                self.item(0, if class.negated { ALL_CHARACTERS } else { 0 })?;
                self.depth += 1;
                Ok(())
            }
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => Ok(()),
        }
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<()> {
        self.depth -= usize::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }
}
