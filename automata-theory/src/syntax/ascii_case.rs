//! Ignoring the case of ASCII letters alone, which no flag of a pattern does.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use crate::collections::lists::CollectVec;
use crate::tree::{Bodies, Class, Kind, Tree};

/// `tree` without its groups, where an ASCII letter also matches in its other case.
pub fn in_either_ascii_case(tree: &Tree) -> Tree {
    tree.fold(Bodies::Enter, &mut |node, children| match node.kind() {
        Kind::Class(class) => Tree::class(fold(class.clone())),
        Kind::Literal(bytes) => {
            // Neighbours that are no letters join again, into whole characters.
            let class = |&byte| Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]));
            Tree::concat(bytes.iter().map(|byte| Tree::class(fold(class(byte)))).collect_vec())
        }
        Kind::Group(_) => Tree::concat(children),
        _ => node.with_children(children),
    })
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
    let folded = in_either_ascii_case(&crate::testing::tree("é1[kя]+(s|-)(?!a)"));
    assert_eq!(folded, crate::testing::tree("é1[Kkя]+(?:[-Ss])(?!(?-u:[Aa]))"));
}
