//! The automata of the lexers and recognisers in a Rust file, for drawing.

#[cfg(feature = "build")]
use std::path::Path;

use proc_macro2::TokenStream;

use crate::automaton::StateId;
use crate::automaton::dfa::{self, REJECT};
use crate::collections::lists::CollectVec;
#[cfg(feature = "build")]
use crate::error::Result;
use crate::macros::{self, Files, dfa::Invocation};
use crate::{Dfa, Limits};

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
    /// The automaton of an enum that derives `Lex`.
    pub fn of_lexer(item: TokenStream, files: &mut Files) -> syn::Result<Machine> {
        let lexer = macros::lex::automaton(item, files)?;
        Ok(Machine::new(lexer.name, lexer.dfa, lexer.start_names, &lexer.output_names))
    }

    /// The automaton of `dfa!(input)`.
    pub fn of_recognizer(
        name: &str,
        input: TokenStream,
        files: &mut Files,
    ) -> syn::Result<Machine> {
        let dfa = Invocation::compile(input, files)?.recognizer.minimal.into_dfa();
        Ok(Machine::new(name.into(), dfa, vec![String::new()], &[]))
    }

    /// The automata of the Rust file at `path`, in order.
    #[cfg(feature = "build")]
    pub fn all_in(path: &Path) -> Result<Vec<Machine>> {
        crate::build::depth::with_deep_stack(|| Machine::read_all(path))
    }

    #[cfg(feature = "build")]
    fn read_all(path: &Path) -> Result<Vec<Machine>> {
        use crate::build::scan::{Kind, Macro};
        use crate::build::source_file::SourceFile;

        let file = SourceFile::read(path)?;
        let mut machines = Vec::new();
        for site in file.sites()? {
            let machine = match (site.lexer(), &site.kind) {
                (Some(item), _) => {
                    item.and_then(|it| Machine::of_lexer(it, &mut file.files.clone()))
                }
                (_, Kind::Call(Macro::Dfa, input, owner)) => Machine::of_recognizer(
                    owner.as_deref().unwrap_or("dfa"),
                    input.clone(),
                    &mut file.files.clone(),
                ),
                _ => continue,
            };
            machines.push(machine.map_err(file.at(&site))?);
        }
        Ok(machines)
    }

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
