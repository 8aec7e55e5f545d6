//! `regex!` is a thin wrapper that passes `$crate`, so that it works under any dependency name.

/// Compiles a pattern to a [`Regex`](crate::Regex), which finds matches and extracts their groups.
///
/// The syntax, the methods and their results are those of the regex crate. Nothing is built at run
/// time, and a bad pattern is a compile error. A pattern with over 16 groups, thousands of symbols or
/// look-around of unbounded length needs the `alloc` feature. With `std`, one whose DFA is large keeps a cache.
///
/// ```
/// use automata::{Regex, regex};
///
/// static DATE: Regex = regex!(r"(?<year>[0-9]{4})-([0-9]{2})");
///
/// let text = "from 1999-12 to 2026-07";
/// assert_eq!(DATE.find(text).unwrap().range(), 5..12);
/// assert_eq!(&DATE.captures(text).unwrap()["year"], "1999");
/// for (_, [year, month]) in DATE.captures_iter(text).map(|groups| groups.extract()) {
///     println!("month {month} of {year}");
/// }
/// # #[cfg(feature = "alloc")]
/// assert_eq!(DATE.replace_all(text, "$2/$year"), "from 12/1999 to 07/2026");
/// ```
///
/// A byte string gives a [`bytes::Regex`](crate::bytes::Regex), and starts with Unicode mode off:
///
/// ```
/// static RAW: automata::bytes::Regex = automata::regex!(br"\xFF+");
///
/// assert_eq!(RAW.find(b"a\xFF\xFFz").unwrap().as_bytes(), b"\xFF\xFF");
/// ```
///
/// A pattern whose DFA would be huge is not refused: other engines run it, still in linear time.
///
/// | Option | Meaning |
/// |---|---|
/// | `optimize = size`, `optimize = speed` | Stores no DFA in the binary, or every one that fits. The default lies between |
/// | `max_states = N` | Raises the limits on size, as in [`dfa!`](crate::dfa). A lower one leaves DFAs out |
/// | `subpattern name = "..."`, `subpatterns = "path"` | [Pieces](crate::guide::pieces), used as `(?&name)` |
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__macros::regex!([$crate] $($input)*)
    };
}
