//! The files and environment variables that a macro reads, and how Cargo learns of them.

use std::env;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::LitStr;

use super::at;
use crate::error::Error;
use crate::syntax::pattern_file;

/// Where the paths in a macro's input start, and what has been read so far.
#[derive(Clone, Debug)]
pub struct Files {
    /// The folder of Cargo.toml.
    package: PathBuf,
    /// The folder of the Rust source, unless rustc is there to ask.
    source: Option<PathBuf>,
    pub paths: Vec<PathBuf>,
    pub variables: Vec<String>,
}

impl Files {
    /// For the crate that Cargo is building.
    pub fn of_cargo() -> Self {
        let package = env::var_os("CARGO_MANIFEST_DIR").map_or(".".into(), PathBuf::from);
        Files { package, source: None, paths: Vec::new(), variables: Vec::new() }
    }

    /// For Rust source in the folder `source`, which is part of `package`.
    pub fn new(package: PathBuf, source: PathBuf) -> Self {
        Files { package, source: Some(source), paths: Vec::new(), variables: Vec::new() }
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
        let of_rustc = || proc_macro::is_available().then(|| span.unwrap().local_file())?;
        let folder = self.source.clone().or_else(|| Some(of_rustc()?.parent()?.into()));
        // An editor may not say where the source is.
        let path = folder.unwrap_or_else(|| self.package.join("src")).join(name);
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

    /// Items that make Cargo rebuild when any of it changes. A macro has no other way to ask.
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
