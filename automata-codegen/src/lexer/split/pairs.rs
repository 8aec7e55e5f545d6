//! The eight bits of a pair of bytes. Each bit is a rectangle: some first bytes, by some second.

use super::cover::{self, Rectangle};
use super::facts::Facts;
use super::kinds::Kinds;
use super::steps::Steps;
use crate::tables::byte_set::ByteSet;

/// The masks are those of the runtime's `Splitter`.
pub(super) struct Pairs {
    /// One for each kind, then those that cover where tokens may go on, then the openings.
    rectangles: Vec<Rectangle>,
    pub(super) runs: usize,
    pub(super) joins: usize,
    pub(super) spelled: usize,
}

impl Pairs {
    /// `symbols` are the bytes that operators are made of.
    pub(super) fn new(steps: &Steps<'_>, kinds: &Kinds, facts: &Facts, symbols: ByteSet) -> Self {
        let (mut rectangles, openings) = (runs(steps, kinds), openings(kinds, facts));
        let mut others = onward(steps, &rectangles, facts, symbols);
        // The scanner reads the token that starts with such a byte anyway.
        let harmless = ByteSet::of(&mut |byte| facts.rules[usize::from(byte)].is_none());
        let spare = 8 - rectangles.len() - usize::from(openings.is_some());
        cover::merge(&mut others, spare, harmless.without(steps.gaps));
        rectangles.extend(others);
        let spelled = usize::from(openings.is_some()) << rectangles.len();
        rectangles.extend(openings);

        let runs = (1 << kinds.kinds.len()) - 1;
        let mut pairs = Pairs { rectangles, runs, joins: 0, spelled };
        pairs.joins = pairs.bits(&|each| each.joins) & !runs;
        for (text, _) in &facts.literals {
            for first in facts.spellings(text[0]) {
                pairs.spelled |= match kinds.of(first) {
                    Some(kind) if kind + 1 == kinds.kinds.len() && openings.is_some() => 0,
                    Some(kind) => 1 << kind,
                    None => pairs.joins,
                };
            }
        }
        pairs
    }

    /// The bits of the rectangles that pass `test`.
    pub(super) fn bits(&self, test: &dyn Fn(&Rectangle) -> bool) -> usize {
        self.rectangles.iter().rfold(0, |bits, each| bits << 1 | usize::from(test(each)))
    }
}

fn runs(steps: &Steps<'_>, kinds: &Kinds) -> Vec<Rectangle> {
    let mut runs = Vec::new();
    for kind in &kinds.kinds {
        let has_wide = !kind.own.intersection(steps.wide).is_empty();
        let tails = if has_wide { steps.tails() } else { ByteSet::default() };
        runs.push(Rectangle {
            lefts: kind.own.union(tails),
            rights: kind.joined.union(tails),
            joins: true,
        });
    }
    runs
}

/// The first two bytes of the keywords, which spare most other names a look-up.
fn openings(kinds: &Kinds, facts: &Facts) -> Option<Rectangle> {
    let names = kinds.kinds.last()?;
    let mut pair = [ByteSet::default(); 2];
    let starts_name = |byte| facts.spellings(byte).iter().any(|&first| names.own.contains(first));
    for (text, _) in facts.literals.iter().filter(|(text, _)| starts_name(text[0])) {
        for (set, &byte) in pair.iter_mut().zip(text) {
            facts.spellings(byte).into_iter().for_each(|byte| set.insert(byte));
        }
    }
    let [lefts, rights] = pair;
    // Outside the run, the bit would call a pair unsure.
    let is_inside = lefts.without(names.own).union(rights.without(names.joined)).is_empty();
    (is_inside && !lefts.is_empty()).then_some(Rectangle { lefts, rights, joins: false })
}

/// Exactly the pairs outside `runs` across which a token may go on.
fn onward(
    steps: &Steps<'_>,
    runs: &[Rectangle],
    facts: &Facts,
    symbols: ByteSet,
) -> Vec<Rectangle> {
    // A wide character is noted under its first byte or its last, and ends in any tail.
    let after_wide: ByteSet =
        steps.wide.iter().map(|byte| facts.onward[usize::from(byte)]).collect();
    let (mut rectangles, tails) = (Vec::<Rectangle>::new(), steps.tails());
    for byte in ByteSet::range(0, u8::MAX).without(steps.wide).union(tails).iter() {
        let onward =
            if tails.contains(byte) { after_wide } else { facts.onward[usize::from(byte)] };
        let run = runs.iter().find(|run| run.lefts.contains(byte));
        let rights = run.map_or(onward, |run| onward.without(run.rights));
        let joins = symbols.contains(byte);
        match rectangles.iter_mut().find(|each| each.rights == rights && each.joins == joins) {
            Some(same) => same.lefts.insert(byte),
            None if rights.is_empty() => {}
            None => rectangles.push(Rectangle { lefts: ByteSet::single(byte), rights, joins }),
        }
    }
    rectangles
}
