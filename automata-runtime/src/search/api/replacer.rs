//! What a match can be replaced with, and the methods that do so.
//!
//! As in the regex crate, `str` and `[u8]` each have a `Replacer` trait of their own, so that a bound
//! or an `impl` need not name the haystack.

/// A borrowed replacer, from `Replacer::by_ref`.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

macro_rules! replacers {
    ($haystack:ty, $owned:ty, [$($([$($generics:tt)*])? for $template:ty),*]) => {
        use alloc::borrow::Cow;

        use super::ReplacerRef;
        use crate::search::api::replace::{Growable, expand, splice};
        use crate::{Captures, Match, Regex};

        impl Regex<$haystack> {
            /// Replaces the leftmost match. See [`Replacer`] for what it can be replaced with.
            pub fn replace<'h, R: Replacer>(&self, haystack: &'h $haystack, replacer: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, replacer)
            }

            /// Replaces every match.
            ///
            /// ```
            /// let date = automata::regex!("(?<month>[0-9]+)/(?<day>[0-9]+)");
            /// assert_eq!(date.replace_all("3/14, 7/4", "$day.$month."), "14.3., 4.7.");
            /// ```
            pub fn replace_all<'h, R: Replacer>(
                &self,
                haystack: &'h $haystack,
                replacer: R,
            ) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, replacer)
            }

            /// Replaces the first `limit` matches, or all of them if `limit` is 0. With no match,
            /// nothing is copied.
            pub fn replacen<'h, R: Replacer>(
                &self,
                haystack: &'h $haystack,
                limit: usize,
                mut replacer: R,
            ) -> Cow<'h, $haystack> {
                if let Some(text) = replacer.no_expansion() {
                    let matches = self.find_iter(haystack);
                    return splice(haystack, matches, limit, Match::range, |_, output| text.append_to(output));
                }
                splice(
                    haystack,
                    self.captures_iter(haystack),
                    limit,
                    |captures| captures.get_match().range(),
                    |captures, output| replacer.replace_append(captures, output),
                )
            }
        }

        impl Captures<'_, $haystack> {
            /// Appends `template` to `output`, with the text of a group for each `$2`, `$name` or
            /// `${name}`.
            ///
            /// A name runs over all the letters, digits and `_` that follow, so write `${1}st`, not
            /// `$1st`. A group that is unknown or took no part gives nothing. `$$` is a dollar sign.
            ///
            /// ```
            /// let groups = automata::regex!("([0-9]+) (?<unit>[a-z]+)").captures("21 floor").unwrap();
            /// let mut output = String::from("the ");
            /// groups.expand("${1}st $unit", &mut output);
            /// assert_eq!(output, "the 21st floor");
            /// ```
            pub fn expand(&self, template: &$haystack, output: &mut $owned) {
                expand(self, template, output);
            }
        }

        /// What a match can be replaced with:
        ///
        /// - a template such as `"$2/$year"`, as in [`Captures::expand`];
        /// - [`NoExpand`], for text in which `$` means nothing;
        /// - a closure from `&Captures` to text.
        ///
        /// ```
        /// use automata::{Captures, NoExpand, regex};
        ///
        /// let word = regex!("[a-z]+");
        /// assert_eq!(word.replace("to be", "<$0>"), "<to> be");
        /// assert_eq!(word.replace("to be", NoExpand("$0")), "$0 be");
        /// assert_eq!(word.replace("to be", |groups: &Captures| groups[0].to_uppercase()), "TO be");
        /// ```
        pub trait Replacer {
            /// Appends the replacement for one match to `output`.
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, output: &mut $owned);

            /// The replacement, if it is the same for every match. That saves finding the groups.
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                None
            }

            /// Lends this replacer, so that it can be used again.
            fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
                ReplacerRef(self)
            }
        }

        $(impl<$($($generics)*)?> Replacer for $template {
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, output: &mut $owned) {
                captures.expand(&self[..], output);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                let text = &self[..];
                let bytes: &[u8] = text.as_ref();
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(text))
            }
        })*

        impl<F: FnMut(&Captures<'_, $haystack>) -> T, T: AsRef<$haystack>> Replacer for F {
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, output: &mut $owned) {
                self(captures).as_ref().append_to(output);
            }
        }

        /// A replacement that is used as it is, `$` and all.
        #[derive(Clone, Debug)]
        pub struct NoExpand<'s>(pub &'s $haystack);

        impl Replacer for NoExpand<'_> {
            fn replace_append(&mut self, _: &Captures<'_, $haystack>, output: &mut $owned) {
                self.0.append_to(output);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0))
            }
        }

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, output: &mut $owned) {
                self.0.replace_append(captures, output);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }
    };
}

pub(crate) mod text {
    use alloc::string::String;

    replacers!(str, String, [for &str, for String, for &String, for Cow<'_, str>, for &Cow<'_, str>]);
}

pub(super) mod bytes {
    use alloc::vec::Vec;

    replacers!([u8], Vec<u8>, [
        for &[u8], for Vec<u8>, for &Vec<u8>, for Cow<'_, [u8]>, for &Cow<'_, [u8]>,
        [const N: usize] for [u8; N], [const N: usize] for &[u8; N]
    ]);
}
