//! Covering a set of pairs of bytes with a few rectangles, one for each bit that is to spare.
//!
//! A pair that is covered needlessly sends its tokens to the scanner, so the rarest are chosen.

use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;

/// Each byte of `lefts` followed by each byte of `rights`.
#[derive(Clone, Copy)]
pub(crate) struct Rectangle {
    pub(crate) lefts: ByteSet,
    pub(crate) rights: ByteSet,
    /// Whether its pairs are in one piece. Only rectangles that agree in this can merge.
    pub(crate) joins: bool,
}

/// Merges `rectangles` until at most `max`, which is 2 or more, are left. A pair whose second
/// byte is in `harmless` costs little.
pub(crate) fn merge(rectangles: &mut Vec<Rectangle>, max: usize, harmless: ByteSet) {
    // Prose has few capitals and brackets, but programs do not.
    let weight = |set: ByteSet| frequency(set, false) + f64::from(set.len()) / 1000.0;
    let area = |lefts: ByteSet, rights: ByteSet| {
        weight(lefts) * (weight(rights.without(harmless)) + weight(rights) / 100.0)
    };
    let cost = |a: &Rectangle, b: &Rectangle| match a.joins == b.joins {
        true => {
            area(a.lefts, b.rights.without(a.rights)) + area(b.lefts, a.rights.without(b.rights))
        }
        false => f64::INFINITY,
    };
    // Only the costs of a rectangle that has grown are worked out again.
    let mut costs: Vec<Vec<f64>> = vec![vec![f64::NAN; rectangles.len()]; rectangles.len()];
    while rectangles.len() > max {
        let mut best = (f64::INFINITY, 0, 0);
        for late in 0..rectangles.len() {
            for early in 0..late {
                if costs[late][early].is_nan() {
                    costs[late][early] = cost(&rectangles[early], &rectangles[late]);
                }
                if costs[late][early] < best.0 {
                    best = (costs[late][early], early, late);
                }
            }
        }
        let (_, early, late) = best;
        let Rectangle { lefts, rights, .. } = rectangles.remove(late);
        let kept = &mut rectangles[early];
        (kept.lefts, kept.rights) = (kept.lefts.union(lefts), kept.rights.union(rights));
        costs.remove(late);
        costs[early].fill(f64::NAN);
        for row in &mut costs {
            row.remove(late);
            row[early] = f64::NAN;
        }
    }
}
