//! The eight bits of a pair of bytes. Each bit is a rectangle: some first bytes, by some second.

use super::byte_view::ByteView;
use super::facts::Facts;
use super::rectangle_cover::{self, Rectangle};
use super::run_kinds::RunKinds;
use crate::tables::byte_set::ByteSet;

/// The masks are those of the runtime's `Pretokenizer`.
pub(crate) struct BytePairs {
    /// One for each kind, then those that cover where tokens may go on, then the keyword prefixes.
    rectangles: Vec<Rectangle>,
    pub(crate) runs: usize,
    pub(crate) joins: usize,
    pub(crate) needs_lookup: usize,
}

impl BytePairs {
    /// `symbols` are the bytes that operators are made of.
    pub(crate) fn new(
        view: &ByteView<'_>,
        kinds: &RunKinds,
        facts: &Facts,
        symbols: ByteSet,
    ) -> Self {
        let (mut rectangles, keyword_prefixes) =
            (runs(view, kinds), keyword_prefixes(kinds, facts));
        let mut others = follow(view, &rectangles, facts, symbols);
        // The scanner reads the token that starts with such a byte anyway.
        let harmless = ByteSet::of(&mut |byte| facts.rules[usize::from(byte)].is_none());
        let spare = 8 - rectangles.len() - usize::from(keyword_prefixes.is_some());
        rectangle_cover::merge(&mut others, spare, harmless.without(view.gaps));
        rectangles.extend(others);
        let needs_lookup = usize::from(keyword_prefixes.is_some()) << rectangles.len();
        rectangles.extend(keyword_prefixes);

        let runs = (1 << kinds.kinds.len()) - 1;
        let mut pairs = BytePairs { rectangles, runs, joins: 0, needs_lookup };
        pairs.joins = pairs.bits(&|each| each.joins) & !runs;
        for (text, _) in &facts.literals {
            for first in facts.spellings(text[0]) {
                pairs.needs_lookup |= match kinds.of(first) {
                    Some(kind) if kind + 1 == kinds.kinds.len() && keyword_prefixes.is_some() => 0,
                    Some(kind) => 1 << kind,
                    None => pairs.joins,
                };
            }
        }
        pairs
    }

    /// The bits of the rectangles that pass `test`.
    pub(crate) fn bits(&self, test: &dyn Fn(&Rectangle) -> bool) -> usize {
        self.rectangles.iter().rfold(0, |bits, each| bits << 1 | usize::from(test(each)))
    }
}

fn runs(view: &ByteView<'_>, kinds: &RunKinds) -> Vec<Rectangle> {
    let mut runs = Vec::new();
    for kind in &kinds.kinds {
        let has_wide = !kind.own.intersection(view.wide).is_empty();
        let tails = if has_wide { view.tails() } else { ByteSet::default() };
        runs.push(Rectangle {
            lefts: kind.own.union(tails),
            rights: kind.joined.union(tails),
            joins: true,
        });
    }
    runs
}

/// The first two bytes of the keywords, which spare most other names a look-up.
fn keyword_prefixes(kinds: &RunKinds, facts: &Facts) -> Option<Rectangle> {
    let names = kinds.kinds.last()?;
    let mut pair = [ByteSet::default(); 2];
    let starts_name = |byte| facts.spellings(byte).iter().any(|&first| names.own.contains(first));
    for (text, _) in facts.literals.iter().filter(|(text, _)| starts_name(text[0])) {
        for (set, &byte) in pair.iter_mut().zip(text) {
            facts.spellings(byte).into_iter().for_each(|byte| set.insert(byte));
        }
    }
    let [lefts, rights] = pair;
    // A pair with a bit that joins nothing goes to the scanner, so this bit may only be set on pairs
    // that are joined anyway.
    let is_inside = lefts.without(names.own).union(rights.without(names.joined)).is_empty();
    (is_inside && !lefts.is_empty()).then_some(Rectangle { lefts, rights, joins: false })
}

/// Exactly the pairs outside `runs` across which a token may go on.
fn follow(
    view: &ByteView<'_>,
    runs: &[Rectangle],
    facts: &Facts,
    symbols: ByteSet,
) -> Vec<Rectangle> {
    // A wide character is noted under its first byte or its last, and ends in any tail.
    let after_wide: ByteSet =
        view.wide.iter().map(|byte| facts.follow[usize::from(byte)]).collect();
    let (mut rectangles, tails) = (Vec::<Rectangle>::new(), view.tails());
    for byte in ByteSet::range(0, u8::MAX).without(view.wide).union(tails).iter() {
        let follow =
            if tails.contains(byte) { after_wide } else { facts.follow[usize::from(byte)] };
        let run = runs.iter().find(|run| run.lefts.contains(byte));
        let rights = run.map_or(follow, |run| follow.without(run.rights));
        let joins = symbols.contains(byte);
        match rectangles.iter_mut().find(|each| each.rights == rights && each.joins == joins) {
            Some(same) => same.lefts.insert(byte),
            None if rights.is_empty() => {}
            None => rectangles.push(Rectangle { lefts: ByteSet::single(byte), rights, joins }),
        }
    }
    rectangles
}
