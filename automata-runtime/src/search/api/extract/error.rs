//! Why a text did not give a value.

use core::fmt::{self, Debug, Display, Write};
use core::ops::Range;

/// The bytes of a cause that an error keeps.
const KEPT: usize = 78;

/// The error of [`Extract`](crate::Extract): nothing matched, or a field did not parse.
///
/// It neither borrows nor allocates, so `?` can carry it anywhere.
///
/// ```
/// use automata::Extract;
///
/// #[derive(Extract, Debug)]
/// #[regex(":(?<port>[0-9]+)")]
/// struct Listen {
///     port: u16,
/// }
///
/// let error = Listen::extract(":99999").unwrap_err();
/// assert_eq!((error.field(), error.span()), (Some("port"), Some(1..6)));
/// assert_eq!(error.to_string(), "invalid `port` at bytes 1..6: number too large to fit in target type");
/// assert_eq!(Listen::extract("80").unwrap_err().field(), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtractError(Option<BadField>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct BadField {
    name: &'static str,
    span: Range<usize>,
    cause: Cause,
}

impl ExtractError {
    pub(super) const NO_MATCH: Self = ExtractError(None);

    #[cold]
    pub(super) fn of_field(name: &'static str, span: Range<usize>, cause: Cause) -> Self {
        ExtractError(Some(BadField { name, span, cause }))
    }

    /// The name of the field that did not parse, or its position in a tuple. `None` if nothing matched.
    pub fn field(&self) -> Option<&'static str> {
        self.0.as_ref().map(|field| field.name)
    }

    /// The bytes of the input that the field's group matched. `None` if nothing matched.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.as_ref().map(|field| field.span.clone())
    }
}

impl Display for ExtractError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(BadField { name, span, cause }) = &self.0 else {
            return f.write_str("the input does not match the pattern");
        };
        write!(f, "invalid `{name}` at bytes {span:?}: {}", cause.text())?;
        f.write_str(if cause.is_cut { "..." } else { "" })
    }
}

impl core::error::Error for ExtractError {}

/// The start of what a parser said.
#[derive(Clone, PartialEq, Eq)]
pub struct Cause {
    bytes: [u8; KEPT],
    length: u8,
    is_cut: bool,
}

impl Cause {
    #[cold]
    pub(super) fn new(message: fmt::Arguments<'_>) -> Self {
        let mut cause = Cause { bytes: [0; KEPT], length: 0, is_cut: false };
        cause.is_cut = cause.write_fmt(message).is_err();
        cause
    }

    fn text(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Write for Cause {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let room = self.bytes[self.length.into()..].get_mut(..character.len_utf8());
            self.length += character.encode_utf8(room.ok_or(fmt::Error)?).len() as u8;
        }
        Ok(())
    }
}

impl Debug for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.text(), f)
    }
}

/// The error of a `FromStr`, which need not implement anything.
#[derive(Debug)]
pub struct Fault<E>(pub E);

/// `(&&&Fault(error)).__cause()` takes `Display` if there is one, and else `Debug`. Method resolution
/// chooses, since it tries the type with the most references first.
pub trait Describe {
    /// The error in words.
    fn __cause(&self) -> Cause;
}

impl<E: Display> Describe for &&Fault<E> {
    fn __cause(&self) -> Cause {
        Cause::new(format_args!("{}", self.0))
    }
}

impl<E: Debug> Describe for &Fault<E> {
    fn __cause(&self) -> Cause {
        Cause::new(format_args!("{:?}", self.0))
    }
}

impl<E> Describe for Fault<E> {
    fn __cause(&self) -> Cause {
        Cause::new(format_args!("it does not parse"))
    }
}
