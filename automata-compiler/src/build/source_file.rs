//! A Rust file: its text, its tokens, and errors that point into it.

use std::ops::Range;
use std::path::Path;

use proc_macro2::TokenStream;

use super::imports::Names;
use super::scan::{self, Site};
use super::scope::Hidden;
use crate::error::{Error, Result};
use crate::macros::Files;

/// Each error costs a pass over the text, to count its lines.
const MAX_ERRORS: usize = 100;

pub(crate) struct SourceFile {
    name: String,
    pub(super) text: String,
    /// Where the paths in its macros start.
    pub(crate) files: Files,
}

impl SourceFile {
    pub(super) fn new(name: String, text: &str, files: Files) -> Self {
        // rustc also drops the byte-order mark and reads CRLF as LF, which matters inside a literal of
        // several lines.
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        SourceFile { name, text, files }
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        let failed = |error| Error::io("read", path, &error);
        let text = std::fs::read_to_string(path).map_err(failed)?;
        let path_in_full = path.canonicalize().unwrap_or_else(|_| path.into());
        let mut folders = path_in_full.ancestors().skip(1);
        let package = folders.find(|folder| folder.join("Cargo.toml").is_file()).or(path.parent());
        let files =
            Files::new(package.unwrap_or(path).into(), path.parent().unwrap_or(path).into());
        Ok(SourceFile::new(path.display().to_string(), &text, files))
    }

    /// The sites in order. They do not overlap. Find and parse them [on a deep stack](super::depth).
    pub(crate) fn sites(&self) -> Result<Vec<Site>> {
        self.sites_with(&mut Names::default(), Hidden::default())
    }

    pub(super) fn sites_with(&self, names: &mut Names, hidden: Hidden) -> Result<Vec<Site>> {
        let tokens: TokenStream = self.text.parse().map_err(|error: proc_macro2::LexError| {
            let message = "this is not Rust: a bracket, string or comment is unclosed, or a character is out of place";
            self.error(&syn::Error::new(error.span(), message), 0..0)
        })?;
        scan::sites(tokens, names, hidden).map_err(|error| self.error(&error, 0..0))
    }

    /// Each of `errors` with its line and column. One that has no place is put on `site`.
    fn error(&self, errors: &syn::Error, site: Range<usize>) -> Error {
        let located = |error: syn::Error| self.located(&error, &site);
        let mut rest = errors.into_iter();
        let mut lines: Vec<String> = rest.by_ref().take(MAX_ERRORS).map(located).collect();
        if let more @ 1.. = rest.count() {
            lines.push(format!("and {more} more"));
        }
        super::refusal::with_limit(Error::new(lines.join("\n")), errors)
    }

    /// `message` after its line and column, which are those of `site` if it has no place of its own.
    fn located(&self, message: &syn::Error, site: &Range<usize>) -> String {
        let range = Some(message.span().byte_range()).filter(|range| range.end > 0);
        let at = range.map_or(site.start, |range| range.start);
        let at = if self.text.is_char_boundary(at) { at } else { site.start };
        Error::new(message.to_string()).located(&self.name, &self.text, at).to_string()
    }

    /// Adds `warnings` about `site` to `all`, as text. Past the limit on errors, it adds no more.
    pub(crate) fn warn(&self, site: &Site, warnings: &[syn::Error], all: &mut Vec<String>) {
        for warning in warnings {
            match all.len() {
                ..MAX_ERRORS => all.push(self.located(warning, &site.range)),
                MAX_ERRORS => all.push(format!("{} has more warnings", self.name)),
                _ => {}
            }
        }
    }

    /// Turns the errors of the macro at `site` into one [`Error`], with their lines and columns.
    pub(crate) fn at<'a>(&'a self, site: &'a Site) -> impl Fn(syn::Error) -> Error + 'a {
        |errors| self.error(&errors, site.range.clone())
    }
}
