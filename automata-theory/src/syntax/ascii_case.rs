//! Ignoring the case of ASCII letters alone, which no flag of a pattern does.

use std::convert::Infallible;

use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange,
};
use regex_syntax::hir::{Hir, HirKind};

use crate::look_around::LookAround;

/// `hir` without its groups, where an ASCII letter also matches in its other case.
pub fn in_either_ascii_case(hir: &Hir) -> Hir {
    let Ok(folded) = hir::visit(hir, Folded(Vec::new()));
    folded
}

/// The subtrees that are done, and not yet claimed by their parent.
struct Folded(Vec<Hir>);

impl hir::Visitor for Folded {
    type Output = Hir;
    type Err = Infallible;

    fn finish(self) -> Result<Hir, Infallible> {
        Ok(Hir::concat(self.0))
    }

    fn visit_post(&mut self, hir: &Hir) -> Result<(), Infallible> {
        let mut parts = self.0.split_off(self.0.len() - hir.kind().subs().len());
        self.0.push(match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => hir.clone(),
            HirKind::Class(class) => Hir::class(fold(class.clone())),
            HirKind::Literal(literal) => {
                // Neighbours that are no letters join again, into whole characters.
                for &byte in &literal.0 {
                    let class = Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]));
                    parts.push(Hir::class(fold(class)));
                }
                Hir::concat(parts)
            }
            HirKind::Repetition(repeat) => Hir::repetition(repeat.with(Hir::concat(parts))),
            HirKind::Alternation(_) => Hir::alternation(parts),
            HirKind::Capture(group) if LookAround::of(hir).is_some() => {
                let (name, sub) = (group.name.clone(), Hir::concat(parts).into());
                Hir::capture(hir::Capture { index: group.index, name, sub })
            }
            HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts),
        });
        Ok(())
    }
}

fn fold(mut class: Class) -> Class {
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(characters) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = characters.clone();
            letters.intersect(&ascii);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            characters.union(&letters);
        }
    }
    class
}

#[test]
fn only_ascii_letters_gain_a_case() {
    let folded = in_either_ascii_case(&regex_syntax::parse("é1[kя]+(s|-)").unwrap());
    assert_eq!(folded, regex_syntax::parse("é1[Kkя]+(?:[-Ss])").unwrap());
}
