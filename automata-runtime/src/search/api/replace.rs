//! Replacement, with templates and with closures.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::captures::Captures;
use super::haystack::Haystack;
use super::regex::Regex;

/// A haystack whose owned form can be built piece by piece.
pub trait Growable: Haystack + ToOwned {
    fn with_capacity(bytes: usize) -> Self::Owned;
    fn append_to(&self, output: &mut Self::Owned);
}

impl Growable for str {
    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, output: &mut String) {
        output.push_str(self);
    }
}

impl Growable for [u8] {
    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, output: &mut Vec<u8>) {
        output.extend_from_slice(self);
    }
}

impl<H: Growable + ?Sized> Regex<H> {
    /// Replaces the leftmost match. See [`Replacer`] for what it can be replaced with.
    pub fn replace<'h, R: Replacer<H>>(&self, haystack: &'h H, replacer: R) -> Cow<'h, H> {
        self.replacen(haystack, 1, replacer)
    }

    /// Replaces every match.
    pub fn replace_all<'h, R: Replacer<H>>(&self, haystack: &'h H, replacer: R) -> Cow<'h, H> {
        self.replacen(haystack, 0, replacer)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0. With no match, nothing is
    /// copied.
    pub fn replacen<'h, R: Replacer<H>>(
        &self,
        haystack: &'h H,
        limit: usize,
        mut replacer: R,
    ) -> Cow<'h, H> {
        let (length, limit) =
            (haystack.as_ref().len(), if limit == 0 { usize::MAX } else { limit });
        let (mut output, mut copied) = (None, 0);
        if let Some(replacement) = replacer.no_expansion() {
            for found in self.find_iter(haystack).take(limit) {
                let output = output.get_or_insert_with(|| H::with_capacity(length));
                haystack[copied..found.start()].append_to(output);
                replacement.append_to(output);
                copied = found.end();
            }
        } else {
            for captures in self.captures_iter(haystack).take(limit) {
                let output = output.get_or_insert_with(|| H::with_capacity(length));
                haystack[copied..captures.get_match().start()].append_to(output);
                replacer.replace_append(&captures, output);
                copied = captures.get_match().end();
            }
        }
        let Some(mut output) = output else { return Cow::Borrowed(haystack) };
        haystack[copied..length].append_to(&mut output);
        Cow::Owned(output)
    }
}

impl<H: Growable + ?Sized> Captures<'_, H> {
    /// Appends `template` to `output`, with the text of a group for each `$2`, `$name` or `${name}`.
    ///
    /// A name runs over all the letters, digits and `_` that follow, so write `${1}st`, not `$1st`.
    /// A group that is unknown or took no part gives nothing. `$$` is a dollar sign.
    pub fn expand(&self, template: &H, output: &mut H::Owned) {
        let (bytes, mut at): (&[u8], _) = (template.as_ref(), 0);
        while let Some(dollar) = memchr::memchr(b'$', &bytes[at..]).map(|offset| at + offset) {
            let after = &bytes[dollar + 1..];
            let Some((name, length)) = reference(after) else {
                template[at..dollar + 1].append_to(output);
                at = dollar + 1 + usize::from(after.first() == Some(&b'$'));
                continue;
            };
            template[at..dollar].append_to(output);
            if let Some(group) = name.parse().map_or_else(|_| self.name(name), |n| self.get(n)) {
                group.get().append_to(output);
            }
            at = dollar + 1 + length;
        }
        template[at..bytes.len()].append_to(output);
    }
}

/// The name or number that `text`, which follows a `$`, starts with, and the bytes that it takes up.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, braces) = match text {
        [b'{', rest @ ..] => (&rest[..memchr::memchr(b'}', rest)?], 2),
        _ => (text.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').next()?, 0),
    };
    let name = core::str::from_utf8(name).ok()?;
    (name.len() + braces > 0).then_some((name, name.len() + braces))
}

/// What a match can be replaced with:
///
/// - a template such as `"$2/$year"`, as in [`Captures::expand`];
/// - [`NoExpand`], for text in which `$` means nothing;
/// - a closure from `&Captures` to text.
///
/// To implement it for bytes, write `impl Replacer<[u8]>`.
pub trait Replacer<H: ToOwned + ?Sized = str> {
    /// Appends the replacement for one match to `output`.
    fn replace_append(&mut self, captures: &Captures<'_, H>, output: &mut H::Owned);

    /// The replacement, if it is the same for every match. That saves finding the groups.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

macro_rules! templates {
    ($haystack:ty: $($([$($generics:tt)*])? for $template:ty),*) => {$(
        impl<$($($generics)*)?> Replacer<$haystack> for $template {
            fn replace_append(&mut self, captures: &Captures<'_, $haystack>, output: &mut <$haystack as ToOwned>::Owned) {
                captures.expand(&self[..], output);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                memchr::memchr(b'$', self[..].as_ref()).is_none().then_some(Cow::Borrowed(&self[..]))
            }
        }
    )*};
}

templates!(str: for &str, for String, for &String, for Cow<'_, str>, for &Cow<'_, str>);
templates!([u8]: for &[u8], for Vec<u8>, for &Vec<u8>, for Cow<'_, [u8]>, for &Cow<'_, [u8]>);
templates!([u8]: [const N: usize] for [u8; N], [const N: usize] for &[u8; N]);

impl<H: Growable + ?Sized, F: FnMut(&Captures<'_, H>) -> T, T: AsRef<H>> Replacer<H> for F {
    fn replace_append(&mut self, captures: &Captures<'_, H>, output: &mut H::Owned) {
        self(captures).as_ref().append_to(output);
    }
}

/// A replacement that is used as it is, `$` and all.
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        NoExpand(self.0)
    }
}

impl<H: Growable + ?Sized, T: AsRef<H> + ?Sized> Replacer<H> for NoExpand<'_, T> {
    fn replace_append(&mut self, _: &Captures<'_, H>, output: &mut H::Owned) {
        self.0.as_ref().append_to(output);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<H: ToOwned + ?Sized, R: Replacer<H> + ?Sized> Replacer<H> for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_, H>, output: &mut H::Owned) {
        self.0.replace_append(captures, output);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        self.0.no_expansion()
    }
}
