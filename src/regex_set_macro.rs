//! `regex_set!` is a thin wrapper that passes `$crate`, so that it works under any dependency name.

/// Compiles many patterns to a [`RegexSet`](crate::RegexSet), which says which of them match.
///
/// ```
/// use automata::{RegexSet, regex_set};
///
/// static ROUTES: RegexSet = regex_set![r"^/users/([0-9]+)$", r"^/files/(.+)$", "^/"];
///
/// let (rule, groups) = ROUTES.first("/users/42").unwrap();
/// assert_eq!((rule, &groups[1]), (0, "42"));
/// assert!(ROUTES.matches("/files/a.txt").iter().eq([1, 2]));
/// ```
///
/// Each pattern is as in [`regex!`](crate::regex), and there may be up to 16,384. A byte string among
/// them gives a [`bytes::RegexSet`](crate::bytes::RegexSet). The [guide](crate::guide::sets) has more.
///
/// | Option | Meaning |
/// |---|---|
/// | `file = "path"` | Adds a pattern for each line that is not blank. The path starts at your `Cargo.toml` |
/// | `utf8 = false` | Searches bytes, whatever the patterns are |
/// | `subpattern name = "..."`, `subpatterns = "path"` | [Pieces](crate::guide::pieces), used as `(?&name)` |
/// | `optimize = size`, `optimize = speed` | As in [`regex!`](crate::regex) |
/// | `max_states = N` | Raises the limits on size, as in [`dfa!`](crate::dfa) |
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__macros::regex_set!([$crate] $($input)*)
    };
}
