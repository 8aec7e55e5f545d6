//! SOURCE: a pattern or a file, and the automaton of each stage.

use std::path::Path;

use anyhow::{Result, ensure};
use automata_compiler::programs::notation;
use automata_compiler::{Dfa, Limits, Nfa, Syntax};

use crate::warn;

/// The arguments of a command that takes one SOURCE.
#[derive(clap::Args)]
pub(crate) struct SourceArgs {
    /// A pattern, or a file if it ends in .nfa
    #[arg(required_unless_present = "pattern", conflicts_with = "pattern")]
    source: Option<String>,

    /// Take this as the pattern, even if it looks like a file or an option
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    pattern: Option<String>,

    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Options {
    /// Use textbook syntax: + is union, λ the empty word, ∅ the empty language
    #[arg(long)]
    textbook: bool,

    /// The most states that a DFA may have; other limits rise with it [default: 100000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=500_000_000))]
    max_states: Option<u32>,
}

impl Options {
    pub(crate) fn syntax(self) -> Syntax {
        if self.textbook { Syntax::Textbook } else { Syntax::Regex }
    }

    pub(crate) fn limits(self) -> Limits {
        self.max_states.map_or_else(Limits::default, |most| Limits::with_max_states(most as usize))
    }

    /// The SOURCE `text`, which is a file if it ends in `.nfa`.
    pub(crate) fn source(self, text: &str) -> Source {
        let is_file = has_extension(text, ".nfa");
        if !is_file && Path::new(text).extension().is_some() && Path::new(text).is_file() {
            warn(&format!(
                "{text} is taken as a pattern, not read as a file\n  = help: an automaton's file must end in .nfa; put `-e` before a pattern to silence this"
            ));
        }
        if is_file {
            Source { text: text.into(), is_file, options: self }
        } else {
            self.pattern(text)
        }
    }

    pub(crate) fn pattern(self, text: &str) -> Source {
        notation::warnings(self.syntax(), text).iter().for_each(|warning| warn(warning));
        Source { text: text.into(), is_file: false, options: self }
    }
}

impl SourceArgs {
    pub(crate) fn source(&self) -> Source {
        match &self.pattern {
            Some(pattern) => self.options.pattern(pattern),
            None => self.options.source(self.source.as_deref().unwrap_or_default()),
        }
    }

    /// SOURCE as a Rust file, for the commands that take one.
    pub(crate) fn rust_file(&self) -> Result<Option<&Path>> {
        self.source.as_deref().filter(|text| has_extension(text, ".rs")).map(existing).transpose()
    }
}

fn existing(text: &str) -> Result<&Path> {
    let is_missing = matches!(Path::new(text).try_exists(), Ok(false));
    ensure!(
        !is_missing,
        "there is no file {text}\n  = help: if this is a pattern, put `-e` before it"
    );
    Ok(Path::new(text))
}

fn has_extension(text: &str, extension: &str) -> bool {
    text.to_ascii_lowercase().ends_with(extension)
}

pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) is_file: bool,
    pub(crate) options: Options,
}

/// A point on the way from a pattern to its minimal DFA.
#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The ε-NFA: the file as it is, or Thompson's construction of the pattern
    Nfa,
    /// The same states without ε-transitions
    EpsilonFree,
    /// The subset construction, without the dead state
    Dfa,
    /// The minimal DFA, without the dead state
    Minimal,
}

impl Source {
    pub(crate) fn file(&self) -> Option<&Path> {
        self.is_file.then(|| Path::new(&self.text))
    }

    pub(crate) fn nfa(&self) -> Result<Nfa> {
        let limits = self.options.limits();
        if !self.is_file {
            return Ok(Nfa::thompson(&self.text, self.options.syntax(), limits)?);
        }
        Ok(Nfa::read(existing(&self.text)?, limits)?)
    }

    pub(crate) fn minimal(&self) -> Result<Dfa> {
        match self.is_file {
            true => Ok(self.nfa()?.subset_construction()?.dfa.minimize()),
            false => Ok(Dfa::compile(&self.text, self.options.syntax(), self.options.limits())?),
        }
    }

    pub(crate) fn at(&self, stage: Stage) -> Result<Nfa> {
        let nfa = match stage {
            Stage::Nfa => self.nfa()?,
            Stage::EpsilonFree => self.nfa()?.remove_epsilon()?,
            Stage::Dfa => self.nfa()?.subset_construction()?.dfa.to_nfa(),
            Stage::Minimal => self.minimal()?.to_nfa(),
        };
        // The empty language is one state, unless the states are the file's own. Those that we make
        // are all reachable, so one that accepts is enough.
        let has_own_states = self.is_file && matches!(stage, Stage::Nfa | Stage::EpsilonFree);
        let accepts_a_word = (0..nfa.state_count()).any(|state| nfa.is_accepting(state));
        Ok(if has_own_states || accepts_a_word { nfa } else { Nfa::new(1) })
    }

    /// The text as it was given, with control characters made visible.
    pub(crate) fn title(&self) -> String {
        let visible = |c: char| match c.is_ascii_graphic() {
            true => c.to_string(),
            false => c.escape_debug().to_string(),
        };
        self.text.chars().map(visible).collect()
    }
}
