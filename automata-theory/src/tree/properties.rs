//! What each node knows about the tree under it. It is worked out once, from the node's children.

use super::{Kind, LookSet, Repeat, Tree};

#[derive(Clone, Copy)]
pub(super) struct Properties {
    min_len: Option<usize>,
    max_len: Option<usize>,
    looks: LookSet,
    looks_at_start: LookSet,
    looks_at_end: LookSet,
    static_groups: Option<usize>,
    is_utf8: bool,
    has_look_around: bool,
}

impl Tree {
    /// No match has fewer bytes. `None` if it is unknown, because some part can never match.
    pub fn min_len(&self) -> Option<usize> {
        self.0.properties.min_len
    }

    /// No match has more bytes. `None` if there is no bound, or some part can never match.
    pub fn max_len(&self) -> Option<usize> {
        self.0.properties.max_len
    }

    /// The bytes of every match, if all have the same number.
    pub fn fixed_len(&self) -> Option<usize> {
        self.max_len().filter(|&max| Some(max) == self.min_len())
    }

    /// Every assertion such as `^` or `\b`, those inside look-around included.
    pub fn looks(&self) -> LookSet {
        self.0.properties.looks
    }

    /// Assertions that hold at the start of every match.
    pub fn looks_at_start(&self) -> LookSet {
        self.0.properties.looks_at_start
    }

    /// Assertions that hold at the end of every match.
    pub fn looks_at_end(&self) -> LookSet {
        self.0.properties.looks_at_end
    }

    /// How many groups take part in a match, if that never varies. Group 0 is not counted.
    pub fn static_groups(&self) -> Option<usize> {
        self.0.properties.static_groups
    }

    /// Whether all that it matches, and all that its look-around looks for, is UTF-8.
    pub fn is_utf8(&self) -> bool {
        self.0.properties.is_utf8
    }

    pub fn has_look_around(&self) -> bool {
        self.0.properties.has_look_around
    }
}

impl Properties {
    const EMPTY: Self = Properties {
        min_len: Some(0),
        max_len: Some(0),
        looks: LookSet { bits: 0 },
        looks_at_start: LookSet { bits: 0 },
        looks_at_end: LookSet { bits: 0 },
        static_groups: Some(0),
        is_utf8: true,
        has_look_around: false,
    };

    pub(super) fn of(kind: &Kind) -> Self {
        match kind {
            Kind::Empty => Self::EMPTY,
            Kind::Literal(bytes) => Properties {
                min_len: Some(bytes.len()),
                max_len: Some(bytes.len()),
                is_utf8: str::from_utf8(bytes).is_ok(),
                ..Self::EMPTY
            },
            Kind::Class(class) => Properties {
                min_len: class.minimum_len(),
                max_len: class.maximum_len(),
                is_utf8: class.is_utf8(),
                ..Self::EMPTY
            },
            Kind::Look(look) => {
                let looks = LookSet::singleton(*look);
                Properties { looks, looks_at_start: looks, looks_at_end: looks, ..Self::EMPTY }
            }
            Kind::Around(around) => Properties {
                looks: around.body.looks(),
                is_utf8: around.body.is_utf8(),
                has_look_around: true,
                ..Self::EMPTY
            },
            Kind::Repeat(repeat) => Self::of_repeat(repeat),
            Kind::Group(group) => Properties {
                static_groups: group.body.static_groups().map(|groups| groups + 1),
                ..group.body.0.properties
            },
            Kind::Concat(parts) => Self::of_concat(parts),
            Kind::Alternation(branches) => Self::of_alternation(branches),
        }
    }

    fn of_repeat(&Repeat { min, max, ref body, .. }: &Repeat) -> Self {
        let mut all = body.0.properties;
        all.min_len = all.min_len.map(|length| length.saturating_mul(min as usize));
        all.max_len = both(all.max_len, max.map(|max| max as usize), usize::checked_mul);
        if min == 0 {
            (all.looks_at_start, all.looks_at_end) = (LookSet::empty(), LookSet::empty());
            all.static_groups = all.static_groups.filter(|&groups| groups == 0);
        }
        all
    }

    fn of_concat(parts: &[Tree]) -> Self {
        let mut all = Self::EMPTY;
        for part in parts {
            let part = &part.0.properties;
            // An assertion is at an end of the match if only empty parts lie between the two.
            if all.max_len == Some(0) {
                all.looks_at_start.set_union(part.looks_at_start);
            }
            if part.max_len != Some(0) {
                all.looks_at_end = LookSet::empty();
            }
            all.looks_at_end.set_union(part.looks_at_end);
            all.min_len = both(all.min_len, part.min_len, |a, b| Some(a.saturating_add(b)));
            all.max_len = both(all.max_len, part.max_len, usize::checked_add);
            all.static_groups = both(all.static_groups, part.static_groups, usize::checked_add);
            all.include(part);
        }
        all
    }

    fn of_alternation(branches: &[Tree]) -> Self {
        let mut all = branches[0].0.properties;
        for branch in &branches[1..] {
            let branch = &branch.0.properties;
            all.looks_at_start.set_intersect(branch.looks_at_start);
            all.looks_at_end.set_intersect(branch.looks_at_end);
            all.min_len = both(all.min_len, branch.min_len, |a, b| Some(a.min(b)));
            all.max_len = both(all.max_len, branch.max_len, |a, b| Some(a.max(b)));
            if all.static_groups != branch.static_groups {
                all.static_groups = None;
            }
            all.include(branch);
        }
        all
    }

    /// Takes in the properties of `child` that do not depend on where it stands.
    fn include(&mut self, child: &Self) {
        self.looks.set_union(child.looks);
        self.is_utf8 &= child.is_utf8;
        self.has_look_around |= child.has_look_around;
    }
}

/// `combine` of two numbers, if both are known.
fn both(
    one: Option<usize>,
    other: Option<usize>,
    combine: fn(usize, usize) -> Option<usize>,
) -> Option<usize> {
    combine(one?, other?)
}
