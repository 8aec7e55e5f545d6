//! Look-around in `regex-syntax`'s high-level representation, which has no node for it.
//!
//! `(?=x)` is held as a group around `x?`, with the name `?=`, which no pattern can give. So whatever
//! only bounds what a pattern matches, such as its lengths or its first bytes, stays true unchanged.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use crate::collections::lists::CollectVec;

#[derive(Clone, Copy)]
pub struct LookAround<'h> {
    pub is_behind: bool,
    pub is_negated: bool,
    pub body: &'h Hir,
}

impl<'h> LookAround<'h> {
    /// What `hir` asserts, if it is such a node.
    pub fn of(hir: &'h Hir) -> Option<Self> {
        let HirKind::Capture(Capture { index: 0, name: Some(name), sub }) = hir.kind() else {
            return None;
        };
        let (is_behind, is_negated) = (name.contains('<'), name.contains('!'));
        Some(LookAround { is_behind, is_negated, body: &sub.kind().subs()[0] })
    }
}

/// The node for `body` after an `opener` such as `?<!`.
pub fn node(opener: &str, body: Hir) -> Hir {
    let sub = Hir::repetition(Repetition { min: 0, max: Some(1), greedy: true, sub: body.into() });
    Hir::capture(Capture { index: 0, name: Some(opener.into()), sub: sub.into() })
}

pub fn occurs_in(hir: &Hir) -> bool {
    let mut pending = vec![hir];
    while let Some(node) = pending.pop() {
        if LookAround::of(node).is_some() {
            return true;
        } else if node.properties().explicit_captures_len() > 0 {
            pending.extend(node.kind().subs());
        }
    }
    false
}

/// The parts of `hir` that match text: none if it is a look-around.
pub fn subs(hir: &Hir) -> &[Hir] {
    if LookAround::of(hir).is_some() { &[] } else { hir.kind().subs() }
}

/// `hir` as if every look-around held, or `None` if it has none.
pub fn outline(hir: &Hir) -> Option<Hir> {
    occurs_in(hir).then(|| without(hir))
}

/// The parser limits how deep this goes.
fn without(hir: &Hir) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(without).collect_vec();
    match hir.kind() {
        _ if LookAround::of(hir).is_some() => Hir::empty(),
        HirKind::Capture(Capture { index, name, sub }) => {
            Hir::capture(Capture { index: *index, name: name.clone(), sub: without(sub).into() })
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(without(&repeat.sub))),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(branches) => Hir::alternation(each(branches)),
        _ => hir.clone(),
    }
}
