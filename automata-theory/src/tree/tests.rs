//! The constructors against those of `regex-syntax`, and the walks on a deep tree.

use regex_syntax::hir::{Hir, HirKind};

use super::{Around, Bodies, Group, Kind, Look, Repeat, Tree};
use crate::testing::{on_a_stack_of, tree};

/// `hir` node for node, with nothing simplified. It checks the properties of each node on the way.
pub(crate) fn mirror(hir: &Hir) -> Tree {
    let tree = Tree::new(match hir.kind() {
        HirKind::Empty => Kind::Empty,
        HirKind::Literal(literal) => Kind::Literal(literal.0.clone()),
        HirKind::Class(class) => Kind::Class(class.clone()),
        HirKind::Look(look) => Kind::Look(*look),
        HirKind::Repetition(it) => {
            let body = mirror(&it.sub);
            Kind::Repeat(Repeat { min: it.min, max: it.max, greedy: it.greedy, body })
        }
        HirKind::Capture(it) => {
            Kind::Group(Group { index: it.index, name: it.name.clone(), body: mirror(&it.sub) })
        }
        HirKind::Concat(parts) => Kind::Concat(parts.iter().map(mirror).collect()),
        HirKind::Alternation(branches) => Kind::Alternation(branches.iter().map(mirror).collect()),
    });
    let theirs = hir.properties();
    assert_eq!((tree.min_len(), tree.max_len()), (theirs.minimum_len(), theirs.maximum_len()));
    assert_eq!(
        [tree.looks(), tree.looks_at_start(), tree.looks_at_end()],
        [theirs.look_set(), theirs.look_set_prefix(), theirs.look_set_suffix()]
    );
    assert_eq!(tree.static_groups(), theirs.static_explicit_captures_len());
    assert_eq!(tree.is_utf8(), theirs.is_utf8());
    tree
}

#[test]
fn alternations_simplify_as_in_regex_syntax() {
    let branches = [
        "a",
        "é",
        "ab",
        r"(?-u:\xFF)",
        "[ab]",
        "[éa]",
        "(?-u:[ab])",
        r"(?-u:[a\xFF])",
        r"[^\s\S]",
        r"\ba",
        r"\b[ab]c",
        r"\b[ab](?:x|yz)",
        "a*b",
        "a*c",
        "(?:a|bc)",
        "",
    ];
    for a in branches {
        for b in branches {
            for text in [format!("{a}|{b}"), format!(r"{a}|{b}|\bz"), format!("{a}|{b}|{a}")] {
                let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&text);
                assert_eq!(tree(&text), mirror(&hir.unwrap()), "{text}");
            }
        }
    }
}

#[test]
fn look_around_adds_no_text_and_no_group_to_a_match() {
    let tree = tree(r"(?=a+\b)^(b)(?!(c))$(?<!d)");
    assert_eq!((tree.fixed_len(), tree.static_groups()), (Some(1), Some(1)));
    assert!(tree.looks_at_start().contains(Look::Start) && tree.looks_at_end().contains(Look::End));
    assert!(tree.looks().contains(Look::WordUnicode));
    assert_eq!(tree.without_look_around(), self::tree("^(b)$"));
}

#[test]
fn trees_that_differ_in_one_node_are_unequal() {
    let texts = [
        "", "a", "b", "[ab]", "[ac]", "^", "$", "(?=a)", "(?!a)", "(?<=a)", "(?=b)", "a*", "a*?",
        "a+", "a?", "(a)", "(?<n>a)", "^a", "^a$", "a|bc", "a|bc|d",
    ];
    for one in texts {
        for other in texts {
            assert_eq!(tree(one) == tree(other), one == other, "{one} and {other}");
        }
    }
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    const LEVELS: usize = 20_000;
    let deep = || {
        (0..LEVELS).fold(Tree::literal(b"a"), |body, _| {
            let body = Tree::around(Around { is_behind: false, is_negated: true, body });
            let body = Tree::alternation(vec![body, Tree::literal(b"b")]);
            let body = Tree::repeat(Repeat { min: 0, max: None, greedy: true, body });
            let body = Tree::concat(vec![Tree::look(Look::Start), body]);
            Tree::group(Group { index: 1, name: None, body })
        })
    };
    on_a_stack_of(128, move || {
        let tree = deep();
        let copy = tree.fold(Bodies::Enter, &mut |node, children| node.with_children(children));
        assert!(copy == tree && tree.clone() == deep());
        assert_eq!(format!("{tree:?}").matches("NotAhead").count(), LEVELS);
    });
}
