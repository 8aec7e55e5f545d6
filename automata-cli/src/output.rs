//! Where results go: a stream, or a file that gets the whole result or none of it.

mod draft;
mod identity;
mod target;

use std::fs::OpenOptions;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use crate::format::{self, Format};
use crate::is_dash;
use crate::warn;
use draft::Draft;
use target::Target;

#[derive(clap::Args)]
pub(crate) struct Destination {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl Destination {
    /// The file, unless the destination is standard output.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_dash(path))
    }

    /// What the name of the file says that it holds.
    pub(crate) fn format(&self) -> Option<Format> {
        self.file().and_then(Format::of)
    }

    /// Refuses to replace `input`, which may be `-`, for a result that cannot stand in for it.
    pub(crate) fn spare(&self, input: Option<&Path>) -> Result<()> {
        let (Some(input), Some(output)) = (input, self.file()) else { return Ok(()) };
        ensure!(
            !identity::same(&identity::of_input(input), &identity::of_path(output)),
            "the output would replace its own source, {}",
            output.display()
        );
        Ok(())
    }

    /// Whether writing to both would lose one of the results. Streams can take one after the other.
    pub(crate) fn collides_with(&self, other: &Destination) -> bool {
        match (self.target(), other.target()) {
            (Ok(Target::File(a)), Ok(Target::File(b))) if a == b => true,
            (Ok(Target::File(_)), _) | (_, Ok(Target::File(_))) => {
                identity::same(&self.identity(), &other.identity())
            }
            _ => false,
        }
    }

    fn identity(&self) -> Option<Handle> {
        self.file().map_or_else(identity::of_stdout, identity::of_path)
    }

    fn target(&self) -> io::Result<Target> {
        self.file().map_or(Ok(Target::Stdout), Target::of)
    }

    fn cannot_write(&self) -> String {
        let name = self.file().map_or("standard output".into(), |path| path.display().to_string());
        format!("cannot write {name}")
    }

    pub(crate) fn open(&self) -> Result<Output> {
        self.try_open().with_context(|| self.cannot_write())
    }

    fn try_open(&self) -> io::Result<Output> {
        let (sink, draft): (Box<dyn Write>, _) = match self.target()? {
            Target::Stdout => (Box::new(io::stdout().lock()), None),
            Target::Stderr => (Box::new(io::stderr()), None),
            Target::Stream(path) => (Box::new(OpenOptions::new().append(true).open(path)?), None),
            Target::File(path) => {
                let draft = Draft::new(path)?;
                (Box::new(draft.writer()?), Some(draft))
            }
        };
        let growing = if draft.is_none() { self.identity() } else { None };
        Ok(Output { writer: BufWriter::with_capacity(1 << 16, sink), draft, growing })
    }

    /// Writes `text`, with a warning if the name of the file promises another format.
    pub(crate) fn write(&self, format: Format, text: &str) -> Result<()> {
        let mut output = self.open()?;
        unless_closed(output.write_all(text.as_bytes()).and_then(|()| output.finish()))
            .with_context(|| self.cannot_write())?;
        if let Some(path) = self.file().filter(|path| !format.suits(path)) {
            let (name, extension) = (path.display(), format::extension(path));
            warn(&format!("{name} now holds {format}, which is not what .{extension} stands for"));
        }
        Ok(())
    }
}

/// A closed pipe is no error: the reader has all that it wants, as in `| head`.
pub(crate) fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// An open destination. Dropping it before [`finish`](Self::finish) leaves a file as it was.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write>>,
    draft: Option<Draft>,
    /// The file that each write goes to at once, as with `>> FILE`.
    growing: Option<Handle>,
}

impl Output {
    /// Whether what is written here would be read from `input`.
    pub(crate) fn feeds(&self, input: &Path) -> bool {
        self.growing.is_some() && identity::same(&self.growing, &identity::of_input(input))
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.writer.flush()?;
        drop(self.writer);
        self.draft.map_or(Ok(()), Draft::commit)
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
