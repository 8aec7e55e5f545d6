//! Replacement, for either kind of haystack. `replacer` is its public face.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::captures::Captures;
use super::haystack::Haystack;

/// A haystack whose owned form can be built piece by piece.
pub(super) trait Growable: Haystack + ToOwned {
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

/// `haystack` with what `append` gives in place of each of the first `limit` matches, or of all if
/// `limit` is 0.
#[inline]
pub(super) fn splice<H: Growable + ?Sized, M>(
    haystack: &H,
    matches: impl Iterator<Item = M>,
    limit: usize,
    span: impl Fn(&M) -> Range<usize>,
    mut append: impl FnMut(&M, &mut H::Owned),
) -> Cow<'_, H> {
    let (length, mut output, mut copied) = (haystack.as_ref().len(), None, 0);
    for found in matches.take(if limit == 0 { usize::MAX } else { limit }) {
        let (output, span) = (output.get_or_insert_with(|| H::with_capacity(length)), span(&found));
        haystack[copied..span.start].append_to(output);
        append(&found, output);
        copied = span.end;
    }
    let Some(mut output) = output else { return Cow::Borrowed(haystack) };
    haystack[copied..length].append_to(&mut output);
    Cow::Owned(output)
}

/// Appends `template` to `output`, with the text of a group for each reference to one.
pub(super) fn expand<H: Growable + ?Sized>(
    captures: &Captures<'_, H>,
    template: &H,
    output: &mut H::Owned,
) {
    let (bytes, mut at): (&[u8], _) = (template.as_ref(), 0);
    while let Some(dollar) = position(b'$', &bytes[at..]).map(|offset| at + offset) {
        let after = &bytes[dollar + 1..];
        let Some((name, length)) = reference(after) else {
            template[at..dollar + 1].append_to(output);
            at = dollar + 1 + usize::from(after.first() == Some(&b'$'));
            continue;
        };
        template[at..dollar].append_to(output);
        if let Some(group) = name.parse().map_or_else(|_| captures.name(name), |n| captures.get(n))
        {
            group.get().append_to(output);
        }
        at = dollar + 1 + length;
    }
    template[at..bytes.len()].append_to(output);
}

/// The name or number that `text`, which follows a `$`, starts with, and the bytes that it takes up.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, braces) = match text {
        [b'{', rest @ ..] => (&rest[..position(b'}', rest)?], 2),
        _ => (text.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').next()?, 0),
    };
    let name = core::str::from_utf8(name).ok()?;
    (name.len() + braces > 0).then_some((name, name.len() + braces))
}

/// Templates are short, so a plain loop will do.
fn position(wanted: u8, bytes: &[u8]) -> Option<usize> {
    bytes.iter().position(|&byte| byte == wanted)
}
