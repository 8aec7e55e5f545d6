//! What the name of an output leads to, at the end of its symbolic links.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::identity;

/// The most symbolic links that are followed, as on Linux.
const MAX_LINKS: usize = 40;

pub(super) enum Target {
    Stdout,
    Stderr,
    /// A device, a pipe or an open descriptor, which is added to and never replaced.
    Stream(PathBuf),
    /// The full path of a regular file, or of one that does not exist yet.
    File(PathBuf),
}

impl Target {
    /// Follows one link at a time, since the last may dangle, and one on the way may be a descriptor.
    pub(super) fn of(path: &Path) -> io::Result<Target> {
        // The system refuses some paths that we could follow: another user's link in `/tmp`, or `file/.`.
        if let Err(error) = fs::metadata(path)
            && matches!(
                error.kind(),
                io::ErrorKind::PermissionDenied | io::ErrorKind::NotADirectory
            )
        {
            return Err(error);
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..=MAX_LINKS {
            let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), is_folder)
            else {
                return Err(io::ErrorKind::IsADirectory.into());
            };
            // A device on Windows, such as `NUL`, is in no real folder.
            let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
            path = folder.join(name);
            if holds_descriptors(&folder) {
                return descriptor(&folder, path);
            }
            match fs::read_link(&path) {
                Ok(link) => path = folder.join(link),
                Err(_) if is_special(&path) => return Ok(Target::Stream(path)),
                Err(_) => return Ok(Target::File(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
        || (cfg!(windows) && path.to_string_lossy().starts_with(r"\\.\"))
}

fn holds_descriptors(folder: &Path) -> bool {
    folder.as_os_str() == "/dev/fd" || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Our own streams are written directly. Linux opens any other afresh, with a position of its own.
fn descriptor(folder: &Path, path: PathBuf) -> io::Result<Target> {
    // On Linux the link has the mode that the descriptor was opened with.
    if fs::symlink_metadata(&path)?.permissions().readonly() {
        return Err(io::Error::other("it is open only for reading"));
    }
    let is_ours = folder.as_os_str() == "/dev/fd"
        || fs::canonicalize("/proc/self").is_ok_and(|process| folder.starts_with(process));
    Ok(match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_ours => Target::Stdout,
        Some("2") if is_ours => Target::Stderr,
        _ if identity::same(&identity::of_path(&path), &identity::of_stdout()) => Target::Stdout,
        _ => Target::Stream(path),
    })
}
