//! A result that waits in a temporary file until it is whole.
//!
//! The draft is then renamed over its target, which is atomic. Where that would lose something of
//! the old file (its other names, its owner, its access list) or is not allowed, the draft is copied
//! into the old file instead.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    /// The file that is at `target` now.
    old: Option<File>,
}

impl Draft {
    /// A draft for `target`, which is a full path and no symbolic link.
    pub(super) fn new(target: PathBuf) -> io::Result<Self> {
        // Opening it first refuses a file that is read-only, which renaming would not.
        let old = match OpenOptions::new().write(true).open(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        let (folder, mut builder) = (target.parent().unwrap_or(&target), tempfile::Builder::new());
        builder.prefix(".automata");
        let file = match old {
            // Private, as the old file may be. Its folder may be closed to us.
            Some(_) => builder.tempfile_in(folder).or_else(|_| builder.tempfile())?,
            // With the permissions of any new file.
            None => builder.make_in(folder, |path| File::create_new(path))?,
        };
        Ok(Draft { file, target, old })
    }

    pub(super) fn writer(&self) -> io::Result<File> {
        self.file.as_file().try_clone()
    }

    pub(super) fn commit(self) -> io::Result<()> {
        let Draft { mut file, target, old } = self;
        file.as_file().sync_all()?;
        let is_beside = file.path().parent() == target.parent();
        if old.is_none_or(|old| is_beside && imitate(&old, file.as_file()).unwrap_or(false)) {
            match file.persist(&target) {
                Ok(_) => return Ok(()),
                // A mount point, for one, can be written but not replaced.
                Err(refusal) if target.is_file() => file = refusal.file,
                Err(refusal) => return Err(refusal.error),
            }
        }
        copy_into(&target, file)
    }
}

/// Gives `new` the owner, group and permissions of `old`, and says if it can then take its place.
#[cfg(unix)]
fn imitate(old: &File, new: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let found = old.metadata()?;
    if found.nlink() > 1 {
        return Ok(false);
    }
    // In this order, because a change of owner clears the set-ID bits.
    fchown(new, Some(found.uid()), Some(found.gid()))?;
    new.set_permissions(found.permissions())?;
    // Access lists are among these. A file system may have none at all.
    let attributes = |file: &File| -> io::Result<std::collections::BTreeMap<_, _>> {
        let names = file.list_xattr().into_iter().flatten();
        names.map(|name| file.get_xattr(&name).map(|value| (name, value))).collect()
    };
    Ok(attributes(old)? == attributes(new)?)
}

#[cfg(not(unix))]
fn imitate(old: &File, new: &File) -> io::Result<bool> {
    new.set_permissions(old.metadata()?.permissions()).map(|()| true)
}

/// The part past the old end goes first, so a full disk is met before any old byte is lost.
fn copy_into(target: &Path, mut draft: NamedTempFile) -> io::Result<()> {
    let old = OpenOptions::new().write(true).open(target)?;
    let (old_length, length) = (old.metadata()?.len(), draft.as_file().metadata()?.len());
    let copy = |start: u64, count: u64| {
        let (mut from, mut to) = (draft.as_file(), &old);
        from.seek(SeekFrom::Start(start))?;
        to.seek(SeekFrom::Start(start))?;
        io::copy(&mut from.take(count), &mut to)?;
        to.sync_all()
    };
    if let Err(error) = copy(old_length, length.saturating_sub(old_length)) {
        old.set_len(old_length)?;
        return Err(error);
    }
    copy(0, old_length).and_then(|()| old.set_len(length)).map_err(|error| {
        draft.disable_cleanup(true);
        io::Error::other(format!("{error}; the whole result is in {}", draft.path().display()))
    })
}
