//! What the first bytes of a match can look like.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::byte_set::ByteSet;
use crate::lists::CollectVec;

/// Past these, shapes lose detail but stay true.
const MOST_BRANCHES: usize = 32_768;
const MOST_PRODUCTS: usize = 64;
const MOST_BYTES: usize = 24;
const MOST_DEPTH: usize = 8;

/// The bytes that can be at each of the first offsets of some matches.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    pub(super) sets: Vec<ByteSet>,
    /// Whether those matches end there, so that what follows in the pattern comes next.
    is_whole: bool,
}

impl Shape {
    /// One shape that is true of all of `shapes`.
    pub(super) fn merge(shapes: &[Shape]) -> Shape {
        let length = least_length(shapes);
        Shape {
            sets: (0..length)
                .map(|at| shapes.iter().map(|shape| shape.sets[at]).collect())
                .collect_vec(),
            is_whole: shapes.iter().all(|shape| shape.is_whole && shape.sets.len() == length),
        }
    }
}

/// The shapes of the empty string.
fn empty() -> Vec<Shape> {
    vec![Shape { sets: Vec::new(), is_whole: true }]
}

/// The shapes of one byte out of `set`.
pub(super) fn one_of(set: ByteSet) -> Vec<Shape> {
    vec![Shape { sets: vec![set], is_whole: true }]
}

/// Shapes such that every match of `hir` starts with one of them.
pub(super) fn of(hir: &Hir) -> Vec<Shape> {
    at_depth(hir, 0)
}

fn at_depth(hir: &Hir, depth: usize) -> Vec<Shape> {
    let inner = |hir| at_depth(hir, depth + 1);
    match hir.kind() {
        _ if depth > MOST_DEPTH => vec![Shape::default()],
        HirKind::Empty | HirKind::Look(_) => empty(),
        HirKind::Literal(literal) => {
            let sets = literal.0.iter().take(MOST_BYTES).copied().map(ByteSet::single);
            vec![Shape { sets: sets.collect_vec(), is_whole: literal.0.len() < MOST_BYTES }]
        }
        HirKind::Class(class) => ByteSet::spellings(class)
            .into_iter()
            .map(|sets| Shape { sets, is_whole: true })
            .collect_vec(),
        HirKind::Capture(group) => inner(&group.sub),
        HirKind::Concat(parts) => concatenate(parts.iter().map(inner)),
        HirKind::Alternation(branches) => {
            at_most(MOST_BRANCHES, branches.iter().flat_map(inner).collect_vec())
        }
        HirKind::Repetition(repetition) => repeat(repetition, inner(&repetition.sub)),
    }
}

fn repeat(repetition: &Repetition, once: Vec<Shape>) -> Vec<Shape> {
    let copies = (repetition.min as usize).clamp(1, MOST_BYTES);
    let mut shapes = concatenate(std::iter::repeat_n(once, copies));
    for shape in &mut shapes {
        shape.is_whole &= repetition.max == Some(copies as u32);
    }
    if repetition.min == 0 {
        shapes.extend(empty());
    }
    shapes
}

/// The shapes of one part after another. It takes no more of `parts` than it can use.
pub(super) fn concatenate(parts: impl Iterator<Item = Vec<Shape>>) -> Vec<Shape> {
    let mut shapes = empty();
    for mut part in parts {
        let (heads, done): (Vec<Shape>, _) = shapes.into_iter().partition(|shape| shape.is_whole);
        let most = if heads.len() == 1 { MOST_BRANCHES } else { MOST_PRODUCTS };
        if part.len() > 1 && done.len() + heads.len() * part.len() > most + 1 {
            part = vec![Shape::merge(&part)];
        }
        shapes = done;
        for head in &heads {
            for tail in &part {
                let sets = [&head.sets[..], &tail.sets].concat();
                shapes.push(Shape { is_whole: tail.is_whole && sets.len() < MOST_BYTES, sets });
            }
        }
        if !shapes.iter().any(|shape| shape.is_whole) {
            break;
        }
    }
    shapes
}

/// Merges like with like until at most `most` shapes are left.
pub(super) fn at_most(most: usize, mut shapes: Vec<Shape>) -> Vec<Shape> {
    shapes.sort_unstable();
    shapes.dedup();
    let (count, groups) = (shapes.len(), shapes.len().min(most));
    (0..groups)
        .map(|group| Shape::merge(&shapes[group * count / groups..(group + 1) * count / groups]))
        .collect_vec()
}

/// The number of bytes that all of `shapes` have.
pub(super) fn least_length(shapes: &[Shape]) -> usize {
    shapes.iter().map(|shape| shape.sets.len()).min().unwrap_or(0)
}

/// Whoever looks for Greek has Greek text, which is full of the bytes that start its letters.
pub(super) fn is_script(shapes: &[Shape]) -> bool {
    shapes.iter().all(|shape| shape.sets.iter().any(|set| set.has_only_leads()))
}

/// The first `length` bytes of each shape. All must have that many.
pub(super) fn cut(shapes: &[Shape], length: usize) -> Vec<Shape> {
    shapes
        .iter()
        .map(|shape| Shape { sets: shape.sets[..length].to_vec(), is_whole: false })
        .collect_vec()
}
