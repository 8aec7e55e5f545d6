//! What only the `automata` program needs. It is pinned to this crate, so none of this is stable.

mod grid;
mod jflap;
pub mod notation;
mod table;

#[cfg(feature = "build")]
use std::path::Path;

use proc_macro2::TokenStream;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

pub use crate::algorithms::state_elimination::working::{Edges, Step as EliminationStep, Working};
pub use grid::{Grid, missing_symbols};
pub use jflap::{escape, jflap};
pub use table::{csv, csv_row, markdown};

use crate::algorithms::state_elimination::working::working;
use crate::automaton::StateId;
use crate::automaton::dfa::{self, REJECT};
use crate::automaton::symbols::SymbolSet;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::macros::{self, Files, dfa::Invocation};
use crate::recognizer::{self, Backend, Language};
use crate::syntax::automaton_file::Contents;
use crate::syntax::expression::Step;
use crate::syntax::{Pattern, Syntax};
use crate::{Dfa, Limits, Nfa, Unit, Word};

/// The kernels that `dfa!` would run, why, and the stack that they take.
/// `pattern` is what `dfa` was made from, unless that was a file.
pub fn kernels(dfa: &Dfa, pattern: Option<(&str, Syntax, Limits)>) -> Result<Vec<String>> {
    let parse =
        |(text, syntax, limits): (&str, _, _)| Pattern::Text(text.into()).parse(syntax, &limits);
    let steps = Vec::from_iter(pattern.map(parse).transpose()?.map(Step::Pattern));
    let compiled =
        recognizer::compile(Language::Dfa(&dfa.inner, &steps), Backend::Auto, &Limits::default());
    Ok(compiled.map_err(|(_, error)| error)?.explain())
}

/// The engines that `regex!` would run, and why.
pub fn search_engines(pattern: &str, limits: Limits) -> Result<Vec<String>> {
    macros::regex::reasons(&Pattern::Text(pattern.into()), &limits)
}

/// For each lexer in the Rust file at `path`, the way that takes each rule.
#[cfg(feature = "build")]
pub fn lexer_ways(path: &Path) -> Result<Vec<macros::lex::LexerWays>> {
    crate::build::depth::with_deep_stack(|| {
        let file = crate::build::source_file::SourceFile::read(path)?;
        let mut lexers = Vec::new();
        for site in file.sites()? {
            if let Some(item) = site.lexer() {
                lexers.push(
                    item.and_then(|it| macros::lex::ways(it, &mut file.files.clone()))
                        .map_err(file.at(&site))?,
                );
            }
        }
        Ok(lexers)
    })
}

/// State elimination with each automaton on the way. It first removes the states of `order`, which are all different.
pub fn elimination(nfa: &Nfa, syntax: Syntax, order: &[usize]) -> Result<Working> {
    working(&nfa.inner, syntax, order, &nfa.limits)
}

/// The automaton of a file that has been read.
pub fn from_file(contents: Contents, limits: Limits) -> Nfa {
    Nfa::from_file(contents, limits)
}

/// The automaton that the engines take.
pub fn inner(dfa: &Dfa) -> &dfa::Dfa {
    &dfa.inner
}

/// `nfa`, with these `names` for its states.
pub fn with_names(mut nfa: Nfa, names: Vec<String>) -> Nfa {
    nfa.names = names;
    nfa
}

/// `nfa`, where each letter may be in any case.
pub fn ignoring_case(nfa: &Nfa) -> Nfa {
    let fold = |set: &SymbolSet| {
        let last = if nfa.unit() == Unit::Byte { 0x7F } else { char::MAX.into() };
        let range = |it: &(u32, u32)| {
            Some(ClassUnicodeRange::new(
                char::from_u32(it.0).filter(|_| it.0 <= last)?,
                char::from_u32(it.1.min(last))?,
            ))
        };
        let mut class = ClassUnicode::new(set.ranges().iter().filter_map(range));
        class.case_fold_simple();
        let cases =
            class.iter().map(|it| (it.start().into(), it.end().into())).filter(|it| it.1 <= last);
        SymbolSet::new(cases.chain(set.ranges().iter().copied()))
    };
    Nfa::wrap(nfa.inner.with_sets(nfa.unit(), &fold), nfa.limits)
}

/// `bytes` as a Rust literal.
pub fn quoted(bytes: &[u8]) -> String {
    Word::new(bytes.into()).to_string()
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
