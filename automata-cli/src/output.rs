//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::{NamedTempFile, TempPath};

#[derive(clap::Args)]
pub(crate) struct Destination {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl Destination {
    /// The file, unless the destination is standard output.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// Refuses to replace `input`, for a result that cannot stand in for it.
    pub(crate) fn spare(&self, input: Option<&Path>) -> Result<()> {
        let Some(input) = input.filter(|input| input.is_file()) else { return Ok(()) };
        ensure!(!self.is(input), "the output would replace its own source, {}", input.display());
        Ok(())
    }

    pub(crate) fn is(&self, path: &Path) -> bool {
        self.file()
            .is_some_and(|file| matches!((resolve(file), resolve(path)), (Ok(a), Ok(b)) if a == b))
    }

    pub(crate) fn open(&self) -> Result<Output> {
        let Some(path) = self.file() else {
            return Ok(Output::new(Box::new(io::stdout().lock()), None));
        };
        Output::replacing(path).with_context(|| format!("cannot write {}", path.display()))
    }

    pub(crate) fn write(&self, text: &str) -> Result<()> {
        let mut output = self.open()?;
        let name = self.file().map_or("standard output".into(), |path| path.display().to_string());
        unless_closed(output.write_all(text.as_bytes()).and_then(|()| output.finish()))
            .with_context(|| format!("cannot write {name}"))
    }
}

/// A closed pipe is no error: the reader has all that it wants, as in `| head`.
pub(crate) fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// The full path of a file that may not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| std::path::absolute(path))
}

/// An open destination. Dropping it before [`finish`](Self::finish) leaves a file as it was.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write>>,
    draft: Option<Draft>,
}

/// A temporary file beside the one that it will replace.
struct Draft {
    file: File,
    path: TempPath,
    target: PathBuf,
}

impl Output {
    fn new(sink: Box<dyn Write>, draft: Option<Draft>) -> Self {
        Output { writer: BufWriter::with_capacity(1 << 16, sink), draft }
    }

    fn replacing(path: &Path) -> io::Result<Self> {
        // Opening it first refuses a file that is read-only, which renaming would not.
        let permissions = match OpenOptions::new().append(true).open(path) {
            Ok(device) if !device.metadata()?.is_file() => {
                return Ok(Output::new(Box::new(device), None));
            }
            Ok(existing) => Some(existing.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // A symbolic link stays one.
        let target = resolve(path)?;
        let folder = target.parent().unwrap_or(&target);
        let create = |path: &Path| File::create_new(path);
        let draft: NamedTempFile =
            tempfile::Builder::new().prefix(".automata").make_in(folder, create)?;
        let (file, path) = draft.into_parts();
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        Ok(Output::new(Box::new(file.try_clone()?), Some(Draft { file, path, target })))
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.writer.flush()?;
        drop(self.writer);
        let Some(Draft { file, path, target }) = self.draft else { return Ok(()) };
        file.sync_all()?;
        drop(file);
        Ok(path.persist(target)?)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
