//! SOURCE: a pattern or a file, and the automaton of each stage.

use std::cell::{Cell, OnceCell};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use automata_compiler::programs::{self, notation};
use automata_compiler::{Dfa, Limits, Nfa, Syntax};
use automata_theory::syntax::automaton_file::has_extension;

use crate::machine::{Machine, STANDARD_INPUT};
use crate::strings::visible;
use crate::{is_dash, warn};

/// The arguments of a command that takes one SOURCE.
#[derive(clap::Args)]
pub(crate) struct SourceArgs {
    /// A pattern, or a file if it ends in .nfa or .jff
    #[arg(required_unless_present_any = ["pattern", "file"], conflicts_with_all = ["pattern", "file"])]
    source: Option<String>,

    /// Take this as the pattern, even if it looks like a file or an option
    #[arg(
        short = 'e',
        value_name = "PATTERN",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pattern: Option<String>,

    /// Read the automaton from this file, or - for standard input: .nfa, a table or JFLAP
    #[arg(short = 'f', value_name = "FILE")]
    file: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(clap::Args, Clone)]
pub(crate) struct Options {
    /// Use textbook syntax: + is union, λ the empty word, ∅ the empty language
    #[arg(long)]
    textbook: bool,

    /// The symbols that Σ and the dead state range over, such as 01
    #[arg(long, value_name = "SYMBOLS", value_parser = alphabet, allow_hyphen_values = true)]
    pub(crate) alphabet: Option<String>,

    /// The most states that a DFA may have; other limits rise with it [default: 100000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=500_000_000))]
    max_states: Option<u32>,
}

/// The symbols of `01`, of `0 1`, of `0,1` or of `{0, 1}`.
fn alphabet(text: &str) -> Result<String> {
    let inside = text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(text);
    let parts = Vec::from_iter(inside.split([',', ' ']).filter(|it| !it.is_empty()));
    let symbols = if parts.len() > 1 || inside != text { parts.concat() } else { text.into() };
    ensure!(
        parts.len() < 2 || symbols.chars().count() == parts.len(),
        "each symbol in a list is one character; to mean a comma or a space, put it last"
    );
    let is_range = |it: &[char]| it[0].is_alphanumeric() && it[1] == '-' && it[2].is_alphanumeric();
    ensure!(
        !Vec::from_iter(text.chars()).windows(3).any(is_range),
        "write out each symbol of a range; to mean a hyphen, put it last"
    );
    ensure!(!symbols.is_empty(), "an alphabet has at least one symbol");
    Ok(symbols)
}

impl Options {
    pub(crate) fn syntax(&self) -> Syntax {
        if self.textbook { Syntax::Textbook } else { Syntax::Regex }
    }

    pub(crate) fn limits(&self) -> Limits {
        self.max_states.map_or_else(Limits::default, |most| Limits::with_max_states(most as usize))
    }

    /// The SOURCE `text`, which is a file if it ends in `.nfa`, or ends in `.jff` and exists.
    pub(crate) fn source(&self, text: &str) -> Source {
        let path = Path::new(text);
        if has_extension(text, ".nfa") || has_extension(text, ".jff") && path.exists() {
            return self.file(path);
        }
        let help = match text {
            "-" => Some("to read an automaton from standard input, write `-f -`"),
            _ if path.extension().is_some() && path.is_file() => {
                Some("to read an automaton from it, put `-f` before it")
            }
            _ if [".jff", ".csv", ".tsv", ".md"].iter().any(|it| has_extension(text, it)) => {
                Some("there is no such file")
            }
            _ => None,
        };
        if let Some(help) = help {
            warn(&format!(
                "{text} is taken as a pattern, not read as a file\n  = help: {help}; put `-e` before a pattern to silence this"
            ));
        }
        self.pattern(text)
    }

    pub(crate) fn pattern(&self, text: &str) -> Source {
        let source = self.quiet_pattern(text);
        source.warnings().iter().for_each(|warning| warn(warning));
        source
    }

    pub(crate) fn quiet_pattern(&self, text: &str) -> Source {
        let pattern = match &self.alphabet {
            Some(alphabet) => notation::with_alphabet(self.syntax(), text, alphabet),
            None => text.into(),
        };
        self.new_source(text, Origin::Pattern(pattern))
    }

    pub(crate) fn file(&self, path: &Path) -> Source {
        let name = if is_dash(path) { STANDARD_INPUT.into() } else { path.to_string_lossy() };
        self.new_source(&name, Origin::File(path.into()))
    }

    /// All that `-e` and `-f` give.
    pub(crate) fn sources(&self, patterns: &[String], files: &[PathBuf]) -> Vec<Source> {
        patterns
            .iter()
            .map(|text| self.pattern(text))
            .chain(files.iter().map(|path| self.file(path)))
            .collect()
    }

    fn new_source(&self, name: &str, origin: Origin) -> Source {
        Source {
            name: name.into(),
            origin,
            options: self.clone(),
            nfa: OnceCell::new(),
            is_document: Cell::new(false),
        }
    }
}

impl SourceArgs {
    pub(crate) fn source(&self) -> Source {
        match (&self.pattern, &self.file) {
            (Some(pattern), _) => self.options.pattern(pattern),
            (_, Some(path)) => self.options.file(path),
            _ => self.options.source(self.source.as_deref().unwrap_or_default()),
        }
    }

    /// SOURCE as a Rust file, for the commands that take one.
    pub(crate) fn rust_file(&self) -> Result<Option<&Path>> {
        self.source
            .as_deref()
            .filter(|text| has_extension(text, ".rs"))
            .map(|it| existing(Path::new(it)))
            .transpose()
    }
}

pub(crate) fn existing(path: &Path) -> Result<&Path> {
    if let Ok(false) = path.try_exists() {
        bail!(
            "there is no file {}\n  = help: if this is a pattern, put `-e` before it",
            path.display()
        );
    }
    Ok(path)
}

pub(crate) struct Source {
    /// The pattern or the path, as the user gave it.
    name: String,
    origin: Origin,
    pub(crate) options: Options,
    /// The automaton is kept, since standard input can be read only once.
    nfa: OnceCell<Nfa>,
    /// Whether `nfa` came from a table or a JFLAP file.
    pub(crate) is_document: Cell<bool>,
}

enum Origin {
    Pattern(String),
    File(PathBuf),
}

/// A point on the way from a pattern to its minimal DFA.
#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The ε-NFA: the file as it is, or Thompson's construction of the pattern
    Nfa,
    /// The ε-NFA's states without ε-transitions
    EpsilonFree,
    /// The subset construction, without the dead state
    Dfa,
    /// The minimal DFA, without the dead state
    Minimal,
}

impl Source {
    pub(crate) fn pattern(&self) -> Option<&str> {
        match &self.origin {
            Origin::Pattern(pattern) => Some(pattern),
            Origin::File(_) => None,
        }
    }

    pub(crate) fn is_file(&self) -> bool {
        self.pattern().is_none()
    }

    /// Its path, unless it is a pattern or standard input.
    pub(crate) fn file(&self) -> Option<&Path> {
        match &self.origin {
            Origin::File(path) if !is_dash(path) => Some(path),
            _ => None,
        }
    }

    pub(crate) fn is_standard_input(&self) -> bool {
        self.is_file() && self.file().is_none()
    }

    /// Warnings about notation that may have been meant otherwise.
    pub(crate) fn warnings(&self) -> Vec<String> {
        self.pattern()
            .map(|text| notation::warnings(self.options.syntax(), text, &self.options.limits()))
            .unwrap_or_default()
    }

    pub(crate) fn nfa(&self) -> Result<&Nfa> {
        if let Some(nfa) = self.nfa.get() {
            return Ok(nfa);
        }
        let limits = self.options.limits();
        let nfa = match &self.origin {
            Origin::Pattern(text) => Nfa::thompson(text, self.options.syntax(), limits)?,
            Origin::File(path) => {
                let machine =
                    Machine::read(if is_dash(path) { path } else { existing(path)? }, limits)?;
                machine.warnings().iter().for_each(|it| warn(&format!("{}: {it}", self.title())));
                self.is_document.set(!machine.is_nfa_file());
                machine.nfa
            }
        };
        Ok(self.nfa.get_or_init(|| nfa))
    }

    pub(crate) fn minimal(&self) -> Result<Dfa> {
        match self.pattern() {
            Some(text) => Ok(Dfa::compile(text, self.options.syntax(), self.options.limits())?),
            None => Ok(self.nfa()?.subset_construction()?.dfa.minimize()),
        }
    }

    /// The minimal DFA, where a letter matches in any case.
    pub(crate) fn minimal_ignoring_case(&self) -> Result<Dfa> {
        let nfa = self.nfa()?;
        match self.pattern().filter(|_| self.options.syntax() == Syntax::Regex) {
            // The cases have to be added before a class is negated.
            Some(text) => {
                Ok(Dfa::compile(&format!("(?i){text}"), Syntax::Regex, self.options.limits())?)
            }
            None => Ok(programs::ignoring_case(nfa).subset_construction()?.dfa.minimize()),
        }
    }

    pub(crate) fn at(&self, stage: Stage) -> Result<Nfa> {
        let nfa = match stage {
            Stage::Nfa => self.nfa()?.clone(),
            Stage::EpsilonFree => self.nfa()?.remove_epsilon()?,
            Stage::Dfa => self.nfa()?.subset_construction()?.dfa.to_nfa(),
            Stage::Minimal => self.minimal()?.to_nfa(),
        };
        // The empty language is one state, unless the states are the file's own. Those that we make
        // are all reachable, so one that accepts is enough.
        let has_own_states = self.is_file() && matches!(stage, Stage::Nfa | Stage::EpsilonFree);
        let accepts_a_word = (0..nfa.state_count()).any(|state| nfa.is_accepting(state));
        Ok(if has_own_states || accepts_a_word { nfa } else { Nfa::new(1) })
    }

    /// The text as it was given, with control characters made visible.
    pub(crate) fn title(&self) -> String {
        visible(&self.name)
    }
}
