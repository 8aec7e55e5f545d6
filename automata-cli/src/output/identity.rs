//! Whether two names are one regular file, through any links or redirections.
//!
//! Other kinds of file have no identity here: a terminal is both input and output, and loses nothing.

use std::io;
use std::path::Path;

use same_file::Handle;

use crate::is_dash;

pub(super) fn same(left: &Option<Handle>, right: &Option<Handle>) -> bool {
    left.is_some() && left == right
}

pub(super) fn of_path(path: &Path) -> Option<Handle> {
    // Opening a named pipe would wait for its other end.
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// As [`of_path`], where `-` is standard input.
pub(super) fn of_input(path: &Path) -> Option<Handle> {
    if is_dash(path) { regular(Handle::stdin()) } else { of_path(path) }
}

pub(super) fn of_stdout() -> Option<Handle> {
    regular(Handle::stdout())
}

fn regular(handle: io::Result<Handle>) -> Option<Handle> {
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file()))
}
