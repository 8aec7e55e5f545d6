//! `regex!` is a thin wrapper that passes `$crate`, so that it works under any dependency name.

/// Compiles a pattern for search.
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__macros::regex!([$crate] $($input)*)
    };
}
