//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Index;

use automata_format::search::memory::INLINE_SLOTS;

use super::haystack::Haystack;
use super::span::Match;
use crate::search::buffer::Buffer;
use crate::search::facts::{Layout, UNSET};

/// The groups of a match. Group 0 is the whole of it, and the others are numbered by their `(`.
///
/// `&captures[2]` and `&captures["year"]` are the text of a group, and panic where
/// [`get`](Self::get) and [`name`](Self::name) give `None`. Up to 16 groups need no heap.
///
/// ```
/// let groups = automata::regex!("(?<hour>[0-9]+):([0-9]+)(pm)?").captures("at 9:30").unwrap();
/// assert_eq!([&groups[0], &groups["hour"], &groups[2]], ["9:30", "9", "30"]);
/// assert!(groups.get(3).is_none());
/// ```
pub struct Captures<'h, H: ?Sized = str> {
    pub(super) layout: Layout<'static>,
    pub(super) haystack: &'h H,
    pub(super) slots: Buffer<INLINE_SLOTS>,
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// The groups that `search` puts in the slots that it is given, if it finds a match.
    #[inline(always)]
    pub(super) fn of(
        layout: Layout<'static>,
        haystack: &'h H,
        search: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let mut slots = Buffer::zeroed(2 * layout.groups);
        if search(&mut slots) { Some(Captures { layout, haystack, slots }) } else { None }
    }

    #[inline(always)]
    pub(super) fn spans(&self) -> &[[usize; 2]] {
        &self.slots.as_chunks().0[..self.len()]
    }

    /// Group `index`, unless there is no such group or it took no part in the match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        group(self.haystack, self.spans().get(index)?)
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.slots[0]..self.slots[1])
    }

    /// The group `(?<name>...)`, unless there is no such group or it took no part in the match.
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        let (mut rest, mut index) = (self.layout.names.as_bytes(), 0);
        loop {
            rest = &rest[rest.iter().position(|&byte| byte == b',')? + 1..];
            index += 1;
            let own = rest.split(|&byte| byte == b',').next()?;
            if !own.is_empty() && own == name.as_bytes() {
                return self.get(index);
            }
        }
    }

    /// The text of the whole match, and of the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups, besides group 0, take part in every match of the pattern.
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let Some(groups) = self.layout.static_groups else {
            panic!("`extract` needs a pattern whose matches all have the same number of groups")
        };
        assert!(N + 1 == groups, "asked for {N} groups, but the pattern has {}", groups - 1);
        let (whole, mut groups) = (self.get_match().get(), self.iter().skip(1).flatten());
        (whole, core::array::from_fn(|_| groups.next().expect("the count is fixed").get()))
    }

    /// Every group in order, with `None` for those that took no part in the match.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, H> {
        SubCaptureMatches { haystack: self.haystack, spans: self.spans().iter() }
    }

    /// The number of groups in the pattern, group 0 included.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.layout.groups
    }
}

#[inline(always)]
fn group<'h, H: Haystack + ?Sized>(
    haystack: &'h H,
    &[start, end]: &[usize; 2],
) -> Option<Match<'h, H>> {
    (end != UNSET).then(|| Match::new(haystack, start..end))
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Captures { slots: self.slots.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &H {
        let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
        group.get()
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.get()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures(")?;
        let mut map = f.debug_map();
        for (index, name) in CaptureNames::new(self.layout).enumerate() {
            match name {
                Some(name) => map.key(&format_args!("{index}/{name:?}")),
                None => map.key(&index),
            };
            match self.get(index) {
                Some(group) => map.value(&format_args!("{:?}/{:?}", group.range(), group.get())),
                None => map.value(&None::<()>),
            };
        }
        map.finish()?;
        f.write_str(")")
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Debug)]
pub struct SubCaptureMatches<'c, 'h, H: Haystack + ?Sized = str> {
    haystack: &'h H,
    spans: core::slice::Iter<'c, [usize; 2]>,
}

impl<H: Haystack + ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        SubCaptureMatches { spans: self.spans.clone(), ..*self }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.spans.next().map(|span| group(self.haystack, span))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.spans.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    names: core::str::Split<'r, char>,
    left: usize,
}

impl CaptureNames<'_> {
    pub(super) fn new(layout: Layout<'static>) -> Self {
        CaptureNames { names: layout.names.split(','), left: layout.groups }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.names.next().map(|name| (!name.is_empty()).then_some(name))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
