//! Many patterns that are searched for together.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use automata_format::search::memory::INLINE_SLOTS;

use super::captures::Captures;
use super::haystack::Haystack;
use super::span::Match;
use crate::search::buffer::Buffer;
use crate::search::searcher::{RulesByEnd, Searcher};
use crate::search::set::SetProgram;
use crate::search::set::rule_bits::RuleBits;

/// Patterns that `regex_set!` compiled together. Each is a *rule*, and they are numbered from 0.
///
/// It is one pointer to constant data. Each method takes time linear in the haystack, and so does
/// running an iterator to its end. `RegexSet` searches `str`, and
/// [`bytes::RegexSet`](crate::bytes::RegexSet) searches `[u8]`.
///
/// ```
/// static KINDS: automata::RegexSet = automata::regex_set!["[0-9]+", r"(\w+)@(\w+)", "!"];
///
/// assert!(KINDS.matches("ann@home 7").iter().eq([0, 1]));
/// let (rule, groups) = KINDS.first("ann@home!").unwrap();
/// assert_eq!((rule, &groups[2]), (1, "home"));
/// ```
pub struct RegexSet<H: ?Sized = str> {
    pub(super) program: &'static SetProgram<'static>,
    haystack: PhantomData<fn(&H)>,
}

impl SetProgram<'static> {
    /// The set of string patterns.
    pub const fn for_str(&'static self) -> RegexSet<str> {
        RegexSet::of(self)
    }

    /// The set of byte-string patterns.
    pub const fn for_bytes(&'static self) -> RegexSet<[u8]> {
        RegexSet::of(self)
    }
}

impl<H: Haystack + ?Sized> RegexSet<H> {
    pub(crate) const fn of(program: &'static SetProgram<'static>) -> Self {
        RegexSet { program, haystack: PhantomData }
    }

    /// Whether any rule matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.program.is_match(haystack.as_ref())
    }

    /// The rules that match anywhere in `haystack`. Their matches may overlap.
    #[inline]
    pub fn matches(&self, haystack: &H) -> SetMatches {
        let mut rules = RuleBits::none(self.len());
        self.program.matches(haystack.as_ref(), &mut rules);
        SetMatches(rules)
    }

    /// The lowest-numbered rule that matches anywhere, and the groups of its leftmost match.
    #[inline]
    pub fn first<'h>(&self, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        let mut slots = Buffer::<INLINE_SLOTS>::zeroed(2 * self.program.groups);
        let rule = self.program.first(haystack.as_ref(), &mut slots)?;
        Some((
            rule,
            Captures { layout: (self.program.loops.layout)(self.program, rule), haystack, slots },
        ))
    }

    /// The matches of the alternation of all the rules in order, each with its rule.
    ///
    /// ```
    /// let found = automata::regex_set!["if", "[a-z]+", "[0-9]+"].find_iter("7 iffy");
    /// assert!(found.map(|(rule, it)| (rule, it.as_str())).eq([(2, "7"), (0, "if"), (1, "fy")]));
    /// ```
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> RuleMatches<'h, H> {
        let searcher = Searcher::of_all(&self.program.union, haystack.as_ref());
        RuleMatches { rules: [0; _], program: self.program, searcher, haystack }
    }

    /// The matches of [`find_iter`](Self::find_iter) with their groups, numbered as in that rule.
    ///
    /// ```
    /// let set = automata::regex_set!["#([0-9]+)", "@([a-z]+)"];
    /// let found = set.captures_iter("@ann closed #7");
    /// let found = found.map(|(rule, groups)| (rule, groups.get(1).unwrap().as_str()));
    /// assert!(found.eq([(1, "ann"), (0, "7")]));
    /// ```
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> RuleCaptures<'h, H> {
        RuleCaptures(self.find_iter(haystack))
    }

    /// The number of rules.
    pub const fn len(&self) -> usize {
        self.program.patterns.len()
    }

    /// Whether there are no rules.
    pub const fn is_empty(&self) -> bool {
        self.program.patterns.is_empty()
    }

    /// The pattern of each rule.
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.program.patterns
    }
}

impl<H: ?Sized> Clone for RegexSet<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for RegexSet<H> {}

impl<H: ?Sized> fmt::Debug for RegexSet<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.program.patterns).finish()
    }
}

/// The rules that [`RegexSet::matches`] found. For up to 2,048 rules it needs no heap.
///
/// ```
/// let found = automata::regex_set!["[a-z]", "[0-9]", "!"].matches("go!");
/// assert!(found.iter().eq([0, 2]));
/// // `len` counts the rules of the set, matched or not.
/// assert_eq!((found.iter().count(), found.len()), (2, 3));
/// ```
#[derive(Clone)]
pub struct SetMatches(RuleBits);

impl SetMatches {
    /// Whether any rule matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.0.next(0).is_some()
    }

    /// Whether every rule matched.
    pub fn matched_all(&self) -> bool {
        (0..self.len()).all(|rule| self.0.contains(rule))
    }

    /// Whether `rule` matched.
    ///
    /// # Panics
    ///
    /// If the set has no such rule.
    #[inline]
    #[track_caller]
    pub fn matched(&self, rule: usize) -> bool {
        assert!(rule < self.len(), "no rule {rule} in a set of {}", self.len());
        self.0.contains(rule)
    }

    /// The number of rules in the set, matched or not, as in the regex crate.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.0.len
    }

    /// The rules that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter {
        self.clone().into_iter()
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIter {
        SetMatchesIter { left: 0..self.len(), matches: self }
    }
}

impl IntoIterator for &SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIter {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter {
    matches: SetMatches,
    left: Range<usize>,
}

impl Iterator for SetMatchesIter {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let rule = self.matches.0.next(self.left.start).filter(|&rule| rule < self.left.end)?;
        self.left.start = rule + 1;
        Some(rule)
    }
}

impl DoubleEndedIterator for SetMatchesIter {
    fn next_back(&mut self) -> Option<usize> {
        self.left.rfind(|&rule| self.matches.0.contains(rule))
    }
}

/// The iterator of [`RegexSet::find_iter`].
pub struct RuleMatches<'h, H: ?Sized = str> {
    program: &'static SetProgram<'static>,
    searcher: Searcher<'static, 'h>,
    rules: RulesByEnd,
    haystack: &'h H,
}

impl<'h, H: Haystack + ?Sized> Iterator for RuleMatches<'h, H> {
    type Item = (usize, Match<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (span, rule) = self.searcher.next_with_rule(&mut self.rules)?;
        let rule = rule.unwrap_or_else(|| {
            self.program.identify(
                self.haystack.as_ref(),
                span.clone(),
                &mut self.searcher.memo.answers,
            )
        });
        Some((rule, Match::new(self.haystack, span)))
    }
}

impl<H: ?Sized> fmt::Debug for RuleMatches<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RuleMatches").finish_non_exhaustive()
    }
}

/// The iterator of [`RegexSet::captures_iter`].
#[derive(Debug)]
pub struct RuleCaptures<'h, H: ?Sized = str>(RuleMatches<'h, H>);

impl<'h, H: Haystack + ?Sized> Iterator for RuleCaptures<'h, H> {
    type Item = (usize, Captures<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (index, found) = self.0.next()?;
        let (program, haystack) = (self.0.program, self.0.haystack);
        let layout = (program.loops.layout)(program, index);
        let fill = |slots: &mut [usize]| {
            (slots[0], slots[1]) = (found.start(), found.end());
            layout.groups == 1
                || (program.loops.fits)(
                    program,
                    index,
                    haystack.as_ref(),
                    found.range(),
                    &mut slots[..2 * layout.groups],
                    &mut self.0.searcher.memo.answers,
                )
        };
        Some((index, Captures::of(layout, haystack, fill)?))
    }
}

impl FusedIterator for SetMatchesIter {}
impl<H: Haystack + ?Sized> FusedIterator for RuleMatches<'_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for RuleCaptures<'_, H> {}
