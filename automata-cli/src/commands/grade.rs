//! `automata grade`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use automata_compiler::Dfa;
use automata_compiler::programs::csv_row;
use automata_theory::syntax::encoding::decode;
use automata_theory::syntax::pattern_file;

use crate::format::{self, Format};
use crate::machine::{Machine, STANDARD_INPUT, standard_input};
use crate::output::Destination;
use crate::report::text::columns;
use crate::source::{Options, existing};
use crate::strings::visible;
use crate::{Status, describe, is_dash, warn};

const AFTER_HELP: &str = "\
A file holds an automaton in any format that we read, or a pattern on one line. REFERENCE is such a
file if there is one of that name, and otherwise a pattern.

Exit status: 0 if every answer is equal to the reference, 1 if one is not or cannot be read, 2 error.

Examples:
  automata grade solution.jff answers/
  automata grade --textbook '(0+1)*01' answers/*.txt --csv -o marks.csv";

/// A reference with one of these extensions is meant as a file, even if there is none.
const EXTENSIONS: [&str; 11] =
    ["nfa", "jff", "csv", "tsv", "md", "markdown", "xml", "txt", "re", "regex", "pattern"];
const HEADING: [&str; 5] = ["file", "result", "word", "accepted by", "note"];
/// Folders inside folders are read this deep. A link could lead round in a circle.
const MAX_DEPTH: usize = 8;

/// Compare many answers with one reference, a row for each
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, override_usage = "automata grade [OPTIONS] <REFERENCE> <FILE>...")]
pub(super) struct Grade {
    /// The reference, and then the answers: files, or folders of them
    #[arg(value_name = "FILE", required = true)]
    operands: Vec<PathBuf>,

    /// Take this pattern as the reference, even if it looks like a file or an option
    #[arg(
        short = 'e',
        value_name = "PATTERN",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pattern: Option<String>,

    /// Read the reference from this file, or - for standard input
    #[arg(short = 'f', value_name = "FILE")]
    file: Option<PathBuf>,

    /// Write the report as CSV [default: if the output's name ends in .csv]
    #[arg(long)]
    csv: bool,

    #[command(flatten)]
    options: Options,

    #[command(flatten)]
    destination: Destination,
}

impl Grade {
    pub(super) fn run(self) -> Result<Status> {
        let (reference, operands) = self.reference()?;
        ensure!(
            !operands.is_empty(),
            "there are no answers to grade\n  = help: name their files or their folder after the reference"
        );
        let mut answers = Vec::new();
        operands.iter().for_each(|path| list(path, 0, &mut answers));
        answers.retain(|(path, _)| !self.is_old_report(path));
        ensure!(!answers.is_empty(), "there are no files to grade in {}", operands[0].display());
        answers.iter().try_for_each(|(path, _)| self.destination.spare(Some(path)))?;

        let mut rows = vec![HEADING.map(String::from).to_vec()];
        for (path, listed) in answers {
            let verdict = listed.and_then(|()| self.judge(&reference, &path));
            let verdict = verdict.unwrap_or_else(|error| {
                ["unreadable".into(), String::new(), String::new(), one_line(&describe(&error))]
            });
            rows.push([visible(&path.to_string_lossy())].into_iter().chain(verdict).collect());
        }
        let equal = rows.iter().filter(|row| row[1] == "equal").count();
        match self.csv || self.destination.format() == Some(Format::Csv) {
            true => {
                rows.iter_mut().flatten().for_each(|cell| *cell = without_formulas(cell));
                let lines = rows.iter().map(|row| csv_row(row, ','));
                self.destination.write(Format::Csv, &lines.collect::<String>())?
            }
            false => self.destination.write(
                Format::Text,
                &format!("{}\n{equal} of {} equal\n", columns(&rows, "").concat(), rows.len() - 1),
            )?,
        }
        Ok(if equal == rows.len() - 1 { Status::Yes } else { Status::No })
    }

    /// The automaton of the reference, and the operands that are left.
    fn reference(&self) -> Result<(Dfa, &[PathBuf])> {
        let (path, rest) = match (&self.pattern, &self.file) {
            (Some(pattern), _) => {
                return Ok((self.options.pattern(pattern).minimal()?, &self.operands));
            }
            (_, Some(path)) => (path, &self.operands[..]),
            _ => (&self.operands[0], &self.operands[1..]),
        };
        ensure!(
            !path.is_dir(),
            "the reference {} is a folder\n  = help: if this is a pattern, put `-e` before it",
            path.display()
        );
        if self.file.is_none() && !path.exists() && !is_file_name(path) {
            let text = path.to_str().context("the pattern is not UTF-8")?;
            if text.len() > 3 && text.chars().all(is_in_names) {
                warn(&format!(
                    "there is no file {text}, so it is taken as a pattern\n  = help: put `-e` before a pattern to silence this"
                ));
            }
            return Ok((self.options.source(text).minimal()?, rest));
        }
        let path = if is_dash(path) { path } else { existing(path)? };
        self.destination.spare(Some(path))?;
        let (dfa, warnings) = self.read(path).context("cannot read the reference")?;
        warnings.iter().for_each(|warning| warn(warning));
        Ok((dfa, rest))
    }

    /// The result, a word on which the two differ, which of them accepts it, and any warning.
    fn judge(&self, reference: &Dfa, path: &Path) -> Result<[String; 4]> {
        let (answer, warnings) = self.read(path)?;
        let note = warnings.first().map(|it| one_line(it)).unwrap_or_default();
        Ok(match reference.distinguishing_word(&answer)? {
            None => ["equal".into(), String::new(), String::new(), note],
            Some(word) => {
                let side = if answer.accepts(&word) { "answer" } else { "reference" };
                ["different".into(), word.to_string(), side.into(), note]
            }
        })
    }

    /// The language of a file, and the warnings about its notation.
    fn read(&self, path: &Path) -> Result<(Dfa, Vec<String>)> {
        let (bytes, name) = match path.try_exists() {
            _ if is_dash(path) => (standard_input()?, STANDARD_INPUT.into()),
            Ok(false) => bail!("there is no such file"),
            _ => {
                (pattern_file::read(path)?, path.file_name().unwrap_or_default().to_string_lossy())
            }
        };
        let is_automaton = matches!(
            Format::of(path),
            Some(Format::Nfa | Format::Jflap | Format::Csv | Format::Tsv)
        );
        // A file of one line is a pattern, unless it is XML: no other format fits an automaton on one line.
        let lossy = decode(&bytes).text;
        if !is_automaton && !lossy.trim().contains('\n') && !lossy.contains("<structure") {
            let text = pattern_file::text(&bytes, &name)?;
            ensure!(!text.trim().is_empty(), "the file is empty");
            let source = self.options.quiet_pattern(text.trim());
            return Ok((source.minimal()?, source.warnings()));
        }
        let machine = Machine::parse(&bytes, &name, self.options.limits())?;
        Ok((machine.nfa.subset_construction()?.dfa, machine.warnings()))
    }

    /// Whether `path` is where the report goes, and holds an earlier one.
    fn is_old_report(&self, path: &Path) -> bool {
        let is_report = |bytes: Vec<u8>| {
            let text = String::from_utf8_lossy(&bytes).replace(',', " ");
            let heading = text.lines().next().unwrap_or_default().split_whitespace();
            heading.eq(HEADING.iter().flat_map(|it| it.split(' ')))
        };
        self.destination.spare(Some(path)).is_err()
            && !is_dash(path)
            && pattern_file::read(path).is_ok_and(is_report)
    }
}

fn is_in_names(c: char) -> bool {
    c.is_alphanumeric() || "_-. /".contains(c)
}

/// Whether a reference is meant as a file, even if there is none.
fn is_file_name(path: &Path) -> bool {
    let (text, extension) = (path.to_string_lossy(), format::extension(path));
    let has_extension = extension.len() > 1 && extension.starts_with(char::is_alphabetic);
    EXTENSIONS.contains(&extension.as_str())
        || text.chars().all(is_in_names) && (text.contains('/') || has_extension)
}

/// A spreadsheet may also split a row at semicolons, and a cell must not start a formula there either.
fn without_formulas(cell: &str) -> String {
    let is_formula =
        |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let mut parts = cell.split(';');
    let first = parts.next().unwrap_or_default().to_string();
    parts.fold(first, |text, part| text + if is_formula(part) { r"\x3B" } else { ";" } + part)
}

/// Adds `path`, or if it is a folder all that it holds, by name. Hidden files are left out.
fn list(path: &Path, depth: usize, answers: &mut Vec<(PathBuf, Result<()>)>) {
    let inside = || -> Result<Option<Vec<PathBuf>>> {
        // A pipe in a folder would keep the whole class waiting.
        ensure!(
            depth == 0 || path.is_dir() || path.is_file() || !path.exists(),
            "it is not a regular file"
        );
        if !path.is_dir() {
            return Ok(None);
        }
        ensure!(
            depth < MAX_DEPTH && (depth == 0 || !path.is_symlink()),
            "it is a link to a folder, or more than {MAX_DEPTH} folders deep"
        );
        let mut paths =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        paths.retain(|it| !it.file_name().unwrap_or_default().to_string_lossy().starts_with('.'));
        paths.sort();
        ensure!(depth == 0 || !paths.is_empty(), "the folder is empty");
        Ok(Some(paths))
    };
    match inside() {
        Ok(Some(paths)) => paths.iter().for_each(|path| list(path, depth + 1, answers)),
        other => answers.push((path.into(), other.map(drop))),
    }
}

/// The cause and the advice of a message, without the text that it quotes.
fn one_line(message: &str) -> String {
    let help = message.lines().find_map(|line| line.strip_prefix("  = help: "));
    let parts = message.lines().take(1).chain(help);
    crate::strings::shorten(&visible(&Vec::from_iter(parts).join("; ")), 400)
}
