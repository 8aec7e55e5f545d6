//! Generates Rust in a build script, from patterns that are known only then.
//!
//! Start at [`Builder`]. This module needs the feature `build`.

pub(crate) mod depth;
mod expand;
mod format;
mod function;
mod gates;
mod imports;
mod refusal;
pub(crate) mod scan;
mod scope;
pub(crate) mod source_file;
mod tokens;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, Parser};

use crate::emit;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::macros::Files;
use crate::recognizer::{self, Backend, Language};
use crate::syntax::Pattern;
use crate::syntax::expression::Step;
use crate::syntax::regex::{self, Flags};
use crate::{Dfa, Limits, macros};
use source_file::SourceFile;

/// Collects recognisers, searches and lexers, and writes them as one formatted Rust file.
///
/// In `build.rs`:
///
/// ```no_run
/// use automata_compiler::build::Builder;
///
/// fn main() -> Result<(), Box<dyn std::error::Error>> {
///     println!("cargo::rerun-if-changed=ticket.pattern");
///     let pattern = std::fs::read_to_string("ticket.pattern")?;
///     Builder::new().dfa("TICKET", pattern.trim())?.write("patterns.rs")?;
///     Ok(())
/// }
/// ```
///
/// In the crate, which depends on `automata-runtime`, include the file with
/// `include!(concat!(env!("OUT_DIR"), "/patterns.rs"))`.
#[derive(Clone, Debug)]
pub struct Builder {
    root: TokenStream,
    names: BTreeSet<String>,
    items: Vec<String>,
    /// The files and the environment variables that were read, for Cargo to watch.
    inputs: Vec<PathBuf>,
    variables: Vec<String>,
    warnings: Vec<String>,
}

impl Default for Builder {
    fn default() -> Self {
        Builder::new()
    }
}

impl Builder {
    /// A builder for code that calls `automata-runtime`.
    pub fn new() -> Self {
        Builder {
            root: quote!(::automata_runtime),
            names: BTreeSet::new(),
            items: Vec::new(),
            inputs: Vec::new(),
            variables: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// A builder for code that finds the runtime at another `path`: `::automata` in a crate that
    /// depends on `automata-dfa`, or the name of a renamed dependency.
    pub fn with_runtime(path: &str) -> Result<Self> {
        let root = parse_flat(syn::Path::parse_mod_style, path)
            .ok_or_else(|| Error::new(format!("{path:?} is not a Rust path")))?;
        Ok(Builder { root: quote!(#root), ..Builder::new() })
    }

    /// Adds `pub static name: Dfa`, as `dfa!(pattern)` would make it.
    pub fn dfa(&mut self, name: &str, pattern: &str) -> Result<&mut Self> {
        let budget = &mut Budget::new(&Limits::default());
        let parsed = regex::parse_within(&Pattern::Text(pattern.into()), Flags::default(), budget);
        let (tree, warnings) = parsed.map_err(about(name))?;
        self.recognizer(name, pattern, Language::Patterns(&[Step::Pattern(tree)]))?;
        self.warnings.extend(warnings.iter().map(|warning| format!("`{name}`: {warning}")));
        Ok(self)
    }

    /// Adds `pub static name: Dfa` for any automaton, however it was made.
    pub fn automaton(&mut self, name: &str, dfa: &Dfa) -> Result<&mut Self> {
        self.recognizer(name, name, Language::Dfa(&dfa.inner, &[]))
    }

    /// Adds `pub static name: Regex`, as `regex!(pattern)` would make it.
    pub fn regex(&mut self, name: &str, pattern: &str) -> Result<&mut Self> {
        self.search(name, &quote!(Regex), macros::regex::expand, quote!(#pattern))
    }

    /// Adds `pub static name: RegexSet`, as `regex_set!` would make it of `patterns`.
    pub fn regex_set(
        &mut self,
        name: &str,
        patterns: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<&mut Self> {
        let patterns = patterns.into_iter().map(|pattern| Literal::string(pattern.as_ref()));
        self.search(name, &quote!(RegexSet), macros::regex_set::expand, quote!(#(#patterns),*))
    }

    /// Adds `pub const fn name(input: &[u8]) -> bool`: δ as a `match` and the loop over it, with no
    /// dependency at all.
    pub fn function(&mut self, name: &str, dfa: &Dfa) -> Result<&mut Self> {
        let bytes = dfa.to_bytes().map_err(about(name))?;
        self.add(name, function::function(&self.identifier(name)?, &bytes.inner))
    }

    /// Adds Rust source, with each of our macros and derives in it expanded. This is the way to
    /// operators, options, byte patterns, lexers and `Extract`. Its paths start at Cargo.toml.
    pub fn source(&mut self, rust: &str) -> Result<&mut Self> {
        let package = env::var_os("CARGO_MANIFEST_DIR").map_or(".".into(), PathBuf::from);
        self.expand(&SourceFile::new("<source>".into(), rust, Files::new(package.clone(), package)))
    }

    /// Adds the Rust file at `path`, expanded as by [`source`](Self::source).
    pub fn file(&mut self, path: impl AsRef<Path>) -> Result<&mut Self> {
        self.inputs.push(path.as_ref().into());
        self.expand(&SourceFile::read(path.as_ref())?)
    }

    /// Adds `text` as a comment, whatever it holds.
    pub fn comment(&mut self, text: &str) -> &mut Self {
        self.items.push(text.lines().map(format::comment).collect());
        self
    }

    /// The warnings that the macros would give for what has been added, such as one for a possessive
    /// repeat. [`write`](Self::write) passes them to Cargo; with [`to_rust`](Self::to_rust), show them yourself.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The text of the file. It is the same for the same calls, on every machine.
    pub fn to_rust(&self) -> String {
        format!(
            "// @generated by automata. Change its source, not this file.\n\n{}",
            self.items.join("\n")
        )
    }

    /// Writes the file into Cargo's `OUT_DIR`, whole or not at all, and returns its path.
    ///
    /// If the builder has read any file, it also tells Cargo to watch that. Cargo then watches only
    /// the files that it is told of, so name those that you read yourself too.
    pub fn write(&self, file_name: &str) -> Result<PathBuf> {
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            Error::new("OUT_DIR is not set").help("outside a build script, use `to_rust`")
        })?;
        let [path, draft] =
            ["", ".tmp"].map(|end| Path::new(&folder).join(format!("{file_name}{end}")));
        fs::write(&draft, self.to_rust())
            .and_then(|()| fs::rename(&draft, &path))
            .map_err(|error| Error::io("write", &path, &error))?;
        for line in self.warnings.iter().flat_map(|warning| warning.lines()) {
            println!("cargo::warning={line}");
        }
        for input in &self.inputs {
            println!("cargo::rerun-if-changed={}", input.display());
        }
        for variable in &self.variables {
            println!("cargo::rerun-if-env-changed={variable}");
        }
        Ok(path)
    }

    fn recognizer(&mut self, name: &str, text: &str, language: Language<'_>) -> Result<&mut Self> {
        let compiled = recognizer::compile(language, Backend::Auto, &Limits::default());
        let compiled = compiled.map_err(|(_, error)| about(name)(error))?;
        self.add_static(
            name,
            &quote!(Dfa),
            &emit::recognizer::dfa(&self.root, text, &compiled.plan),
        )
    }

    fn search(
        &mut self,
        name: &str,
        kind: &TokenStream,
        expand: macros::Expand,
        input: TokenStream,
    ) -> Result<&mut Self> {
        let value = expand(&self.root, input, &mut Files::of_cargo()).map_err(|errors| {
            let messages =
                Vec::from_iter(errors.clone().into_iter().map(|error| error.to_string()));
            about(name)(refusal::with_limit(Error::new(messages.join("\n")), &errors))
        })?;
        let warnings = value.warnings.iter().map(|warning| format!("`{name}`: {warning}"));
        self.add_static(name, kind, &value.tokens)?.warnings.extend(warnings);
        Ok(self)
    }

    fn add_static(
        &mut self,
        name: &str,
        kind: &TokenStream,
        value: &TokenStream,
    ) -> Result<&mut Self> {
        let lint =
            name.contains(char::is_lowercase).then(|| quote!(#[allow(non_upper_case_globals)]));
        let (ident, root) = (self.identifier(name)?, &self.root);
        self.add(
            name,
            quote! {
                #[doc = " An automaton that was compiled ahead of time."]
                #lint
                pub static #ident: #root::#kind = #value;
            },
        )
    }

    fn add(&mut self, name: &str, item: TokenStream) -> Result<&mut Self> {
        self.items.push(format::item(item).map_err(about(name))?);
        self.names.insert(name.into());
        Ok(self)
    }

    fn expand(&mut self, file: &SourceFile) -> Result<&mut Self> {
        let (text, files, warnings) = expand::expand(file, &self.root)?;
        self.warnings.extend(warnings);
        self.inputs.extend(files.paths);
        self.variables.extend(files.variables);
        self.items.push(format!("{}\n", text.trim_end()));
        Ok(self)
    }

    /// `name` as an identifier that no other item has.
    fn identifier(&self, name: &str) -> Result<Ident> {
        let parsed = parse_flat(Ident::parse, name);
        // `gen` is a keyword from edition 2024 on.
        let Some(mut ident) = parsed.filter(|ident| ident == name && name != "gen") else {
            return Err(Error::new(format!("{name:?} cannot be the name of a Rust item"))
                .help("use letters, digits and `_`, not starting with a digit, and no keyword"));
        };
        if self.names.contains(name) {
            return Err(Error::new(format!("`{name}` is added twice")).help("rename one"));
        }
        ident.set_span(Span::call_site());
        Ok(ident)
    }
}

/// Parses `text`, which has no use for brackets. `syn` would recurse into them.
fn parse_flat<P: Parser>(parser: P, text: &str) -> Option<P::Output> {
    if text.contains(['(', '[', '{']) { None } else { parser.parse_str(text).ok() }
}

/// Makes an error say which item it is about.
fn about(name: &str) -> impl Fn(Error) -> Error {
    move |error| error.prefixed(&format!("`{name}`"))
}
