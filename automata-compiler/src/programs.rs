//! What only the `automata` program needs. It is pinned to this crate, so none of this is stable.

use std::path::Path;

use crate::automaton::dfa::REJECT;
use crate::automaton::minimize::minimize;
use crate::build::scan::{Kind, SourceFile};
use crate::error::Result;
use crate::macros::{self, dfa::Recognizer};
use crate::plan::{Backend, Plan};
use crate::syntax::Pattern;
use crate::{Dfa, Limits};

/// The kernels that `dfa!` would run, and why.
pub fn kernels(dfa: &Dfa) -> Result<Vec<String>> {
    Ok(Plan::choose(&minimize(&dfa.inner), Backend::Auto)?.reasons())
}

/// The engines that `regex!` would run, and why.
pub fn search_engines(pattern: &str, limits: Limits) -> Result<Vec<String>> {
    crate::search::reasons(&Pattern::Text(pattern.into()), &limits)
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

/// The automata of the Rust file at `path`, in order.
pub fn machines(path: &Path) -> Result<Vec<Machine>> {
    let file = SourceFile::read(path)?;
    let mut machines = Vec::new();
    for site in file.sites()? {
        let (name, dfa, modes, outputs) = match &site.kind {
            Kind::Lexer(item) => {
                let lexer = macros::lex::automaton(item.clone()).map_err(file.at(&site))?;
                (lexer.name, lexer.dfa, lexer.start_names, lexer.output_names)
            }
            Kind::Dfa(input, owner) => {
                let found =
                    Recognizer::compile(input.clone(), &file.package).map_err(file.at(&site))?;
                let name = owner.clone().unwrap_or_else(|| "dfa".into());
                (name, found.dfa, vec![String::new()], Vec::new())
            }
            _ => continue,
        };
        let token = |&output: &u32| outputs.get(output as usize).filter(|_| output != REJECT);
        let tokens = dfa.outputs[1..]
            .iter()
            .map(|output| token(output).cloned().unwrap_or_default())
            .collect();
        let starts = dfa.starts.iter().zip(modes);
        let starts = starts
            .filter_map(|(state, mode)| Some((state.index().checked_sub(1)?, mode)))
            .collect();
        machines.push(Machine { name, starts, tokens, dfa: Dfa::wrap(dfa, Limits::default()) });
    }
    Ok(machines)
}
