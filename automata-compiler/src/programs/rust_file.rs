//! The lexers and recognisers in a Rust file, for the programs to draw and explain.

use std::path::Path;

use crate::automaton::StateId;
use crate::automaton::dfa::{self, REJECT};
use crate::build::depth::with_deep_stack;
use crate::build::scan::{Kind, Macro, Site};
use crate::build::source_file::SourceFile;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::macros::Files;
use crate::macros::dfa::Invocation;
use crate::macros::lex::{self, LexerWays};
use crate::{Dfa, Limits};

/// For each lexer in the Rust file at `path`, the way that takes each rule. Also gives the warnings.
pub fn lexer_ways(path: &Path) -> Result<(Vec<LexerWays>, Vec<String>)> {
    inspect(path, |site, files| Some(site.lexer()?.and_then(|item| lex::ways(item, files))))
}

/// The automata of the Rust file at `path`, in order, and the warnings about their patterns.
pub fn machines(path: &Path) -> Result<(Vec<Machine>, Vec<String>)> {
    inspect(path, |site, files| match (site.lexer(), &site.kind) {
        (Some(item), _) => {
            Some(item.and_then(|item| lex::automaton(item, files)).map(|(it, warnings)| {
                (Machine::new(it.name, it.dfa, it.start_names, &it.output_names), warnings)
            }))
        }
        (_, Kind::Call(Macro::Dfa, input, owner)) => {
            Some(Invocation::compile(input.clone(), files).map(|it| {
                let (name, dfa) =
                    (owner.as_deref().unwrap_or("dfa"), it.recognizer.minimal.into_dfa());
                (Machine::new(name.into(), dfa, vec![String::new()], &[]), it.warnings)
            }))
        }
        _ => None,
    })
}

/// What there is to see in one macro, with its warnings. `None` for a macro of another kind.
type Seen<T> = Option<syn::Result<(T, Vec<syn::Error>)>>;

fn inspect<T: Send>(
    path: &Path,
    look: fn(&Site, &mut Files) -> Seen<T>,
) -> Result<(Vec<T>, Vec<String>)> {
    with_deep_stack(|| {
        let (file, mut all, mut warnings) = (SourceFile::read(path)?, Vec::new(), Vec::new());
        for site in file.sites()? {
            let Some(seen) = look(&site, &mut file.files.clone()) else { continue };
            let (seen, its_warnings) = seen.map_err(file.at(&site))?;
            file.warn(&site, &its_warnings, &mut warnings);
            all.push(seen);
        }
        Ok((all, warnings))
    })
}

/// A lexer or a `dfa!` in a Rust file.
pub struct Machine {
    /// The name of its enum or constant.
    pub name: String,
    /// Its states and transitions.
    pub dfa: Dfa,
    /// Each start state, with the name of its mode.
    pub starts: Vec<(usize, String)>,
    /// The token that each state accepts, or an empty string.
    pub tokens: Vec<String>,
}

impl Machine {
    fn new(name: String, dfa: dfa::Dfa, modes: Vec<String>, outputs: &[String]) -> Machine {
        let token =
            |&output: &u32| outputs.get(output as usize).filter(|_| output != REJECT).cloned();
        let tokens =
            dfa.outputs[1..].iter().map(token).map(Option::unwrap_or_default).collect_vec();
        // The public numbers leave out the dead state.
        let start = |(state, mode): (&StateId, String)| Some((state.index().checked_sub(1)?, mode));
        let starts = dfa.starts.iter().zip(modes).filter_map(start).collect_vec();
        Machine { name, starts, tokens, dfa: Dfa::wrap(dfa, Limits::default()) }
    }
}
