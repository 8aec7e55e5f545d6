//! The files and environment variables that a macro reads, and how Cargo learns of them.

use std::env;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::LitStr;

use super::{at, call_site};
use crate::error::Error;
use crate::syntax::pattern_file;

/// Where the paths in a macro's input start, and what has been read so far.
#[derive(Clone, Debug)]
pub struct Files {
    /// The folder of Cargo.toml.
    package: PathBuf,
    source: Source,
    pub paths: Vec<PathBuf>,
    pub variables: Vec<String>,
}

/// The folder of the outermost macro call, where `include_str!` starts.
#[derive(Clone, Debug)]
enum Source {
    /// Nothing has needed it so far.
    NotAsked,
    /// The macro has to start again, by way of [`call_site::ask`].
    Needed,
    /// `None` if rustc did not say.
    Asked(Option<PathBuf>),
}

impl Files {
    /// For the crate that Cargo is building.
    pub fn of_cargo() -> Self {
        let package = env::var_os("CARGO_MANIFEST_DIR").map_or(".".into(), PathBuf::from);
        Files { package, source: Source::NotAsked, paths: Vec::new(), variables: Vec::new() }
    }

    /// For the crate that Cargo is building, in a macro whose outermost call is in the folder `source`.
    pub(super) fn of_cargo_at(source: Option<PathBuf>) -> Self {
        Files { source: Source::Asked(source), ..Files::of_cargo() }
    }

    /// For Rust source in the folder `source`, which is part of `package`.
    pub fn new(package: PathBuf, source: PathBuf) -> Self {
        Files {
            package,
            source: Source::Asked(Some(source)),
            paths: Vec::new(),
            variables: Vec::new(),
        }
    }

    /// Whether an `include_str!` failed only because the folder of the outermost call is not known yet.
    pub(super) fn needs_call_site(&self) -> bool {
        matches!(self.source, Source::Needed)
    }

    /// The path of a file that is named from the package's folder.
    pub(crate) fn in_package(&mut self, name: &str) -> &Path {
        self.paths.push(self.package.join(name));
        &self.paths[self.paths.len() - 1]
    }

    /// The text of a file of patterns or definitions.
    pub(crate) fn patterns(&mut self, literal: &LitStr) -> syn::Result<String> {
        let name = literal.value();
        let bytes = pattern_file::read(self.in_package(&name));
        bytes.and_then(|bytes| pattern_file::text(&bytes, &name)).map_err(at(literal.span()))
    }

    /// What `include_str!(name)` gives at `span`.
    pub(crate) fn include(&mut self, name: &str, span: Span) -> syn::Result<String> {
        let outermost = match &self.source {
            Source::Asked(folder) => folder.as_ref().map(|folder| folder.join(name)),
            _ if Path::new(name).is_relative() && call_site::is_worth_asking(span) => {
                self.source = Source::Needed;
                return Err(syn::Error::new(span, "the folder of the outermost call is not known"));
            }
            _ => None,
        };
        // Programs exist that keep the file only beside the definition of their `macro_rules!`.
        let beside_literal = call_site::folder_of(span).map(|folder| folder.join(name));
        let path = match (outermost, beside_literal) {
            (Some(outermost), Some(beside)) if !outermost.exists() && beside.exists() => beside,
            (Some(path), _) | (None, Some(path)) => path,
            // An editor may not say where the source is.
            (None, None) => self.package.join("src").join(name),
        };
        let text = pattern_file::read(&path).and_then(|bytes| {
            String::from_utf8(bytes).map_err(|_| Error::new(format!("{name} is not UTF-8")))
        });
        self.paths.push(path);
        text.map_err(at(span))
    }

    /// What `env!(name)` gives at `span`.
    pub(crate) fn variable(&mut self, name: &str, span: Span) -> syn::Result<String> {
        if let ("CARGO_MANIFEST_DIR", Ok(folder)) = (name, std::path::absolute(&self.package)) {
            return Ok(folder.display().to_string());
        }
        self.variables.push(name.into());
        let message = |error| format!("cannot read the variable `{name}`: {error}");
        env::var(name).map_err(|error| syn::Error::new(span, message(error)))
    }

    /// Items that make Cargo rebuild when a file or a variable changes. A macro has no other way to ask.
    pub(crate) fn watch(&self) -> TokenStream {
        let mut items = TokenStream::new();
        for path in &self.paths {
            let path = std::path::absolute(path).unwrap_or_else(|_| path.clone());
            let path = path.display().to_string();
            items.extend(quote!(
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
            ));
        }
        for name in &self.variables {
            items.extend(quote!(
                const _: &::core::primitive::str = ::core::env!(#name);
            ));
        }
        items
    }
}
