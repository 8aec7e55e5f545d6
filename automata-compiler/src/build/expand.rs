//! Expands our macros in the text of a Rust file. The rest of it, comments included, is kept.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::imports::{self, Names};
use super::scan::{Kind, Site};
use super::scope::Hidden;
use super::source_file::SourceFile;
use super::{depth, format};
use crate::error::Result;
use crate::macros::Files;

/// The expanded text, which finds the runtime at `root`, the files that were read, and the warnings.
pub(super) fn expand(
    file: &SourceFile,
    root: &TokenStream,
) -> Result<(String, Files, Vec<String>)> {
    // Tokens cannot pass between threads.
    let root = root.to_string();
    depth::with_deep_stack(|| {
        let root = &root.parse().expect("the text is that of tokens");
        let mut expander = Expander {
            root,
            files: file.files.clone(),
            names: Names::default(),
            warnings: Vec::new(),
        };
        Ok((expander.file(file, Hidden::default())?, expander.files, expander.warnings))
    })
}

struct Expander<'a> {
    root: &'a TokenStream,
    files: Files,
    names: Names,
    warnings: Vec<String>,
}

impl Expander<'_> {
    fn file(&mut self, file: &SourceFile, hidden: Hidden) -> Result<String> {
        let (mut result, mut copied) = (String::new(), 0);
        let (mut line_start, mut searched) = (0, 0);
        let sites = file.sites_with(&mut self.names, hidden)?;
        for site in sites.into_iter().filter(|site| !matches!(site.kind, Kind::Logos(_))) {
            if let Some(at) = file.text[searched..site.range.start].rfind('\n') {
                line_start = searched + at + 1;
            }
            searched = site.range.start;
            let replacement = self.site(file, &site, &file.text[line_start..searched])?;
            let range = if replacement.is_empty() {
                with_its_space(&file.text, site.range)
            } else {
                site.range
            };
            result += &file.text[copied..range.start.max(copied)];
            result += &replacement;
            copied = range.end;
        }
        Ok(result + &file.text[copied..])
    }

    /// `line` is what stands before `site` on its line.
    fn site(&mut self, file: &SourceFile, site: &Site, line: &str) -> Result<String> {
        let written = &file.text[site.range.clone()];
        let indent = &line[..line.len() - line.trim_start().len()];
        match &site.kind {
            Kind::Removed => Ok(String::new()),
            Kind::Logos(_) => unreachable!("such a site is passed over"),
            Kind::Library => Ok(self.root.to_string().replace(' ', "")),
            Kind::Use(item) => format::plain(imports::redirect(item, self.root), indent),
            Kind::Call(which, input, _) => {
                let value = which.expand()(self.root, input.clone(), &mut self.files)
                    .map_err(file.at(site))?;
                file.warn(site, &value.warnings, &mut self.warnings);
                format::expression(value.tokens, written, indent)
            }
            Kind::Derive(which, item) => {
                let conditions = conditions(item).map_err(file.at(site))?;
                let items = which.expand()(self.root, item.clone(), &mut self.files)
                    .map_err(file.at(site))?;
                file.warn(site, &items.warnings, &mut self.warnings);
                // The user's callbacks are in there, and may name the library or call its macros.
                let text = format::derived(items.tokens, &conditions, indent)?;
                let derived = SourceFile::new("<derived>".into(), &text, file.files.clone());
                let text = self.file(&derived, site.hidden)?;
                Ok(format!("\n\n{indent}{}", text.trim_end()))
            }
        }
    }
}

/// The `cfg` attributes of a type, which its expansion must have too.
fn conditions(item: &TokenStream) -> syn::Result<TokenStream> {
    let item: syn::DeriveInput = syn::parse2(item.clone())?;
    let is_cfg = |attribute: &&syn::Attribute| attribute.path().is_ident("cfg");
    let (variants, own) = match &item.data {
        syn::Data::Enum(data) => (Vec::from_iter(&data.variants), None),
        syn::Data::Struct(data) => (Vec::new(), Some(&data.fields)),
        syn::Data::Union(_) => (Vec::new(), None),
    };
    let fields = variants.iter().map(|variant| &variant.fields).chain(own).flatten();
    let inner = variants.iter().flat_map(|it| &it.attrs).chain(fields.flat_map(|it| &it.attrs));
    if let Some(condition) = { inner }.find(is_cfg) {
        let message = "a variant or a field with `cfg` cannot be generated ahead of time\n  = help: use the derive itself, or put `cfg` on two whole types";
        return Err(syn::Error::new_spanned(condition, message));
    }
    let conditions = item.attrs.iter().filter(is_cfg);
    Ok(quote!(#(#conditions)*))
}

/// `range` with the spaces after it, or its whole line if nothing else is there.
fn with_its_space(text: &str, range: Range<usize>) -> Range<usize> {
    let before = text[..range.start].trim_end_matches([' ', '\t']);
    let after = text[range.end..].trim_start_matches([' ', '\t']);
    match (before.is_empty() || before.ends_with('\n'), after.starts_with('\n')) {
        (true, true) => before.len()..text.len() - after.len() + 1,
        _ => range.start..text.len() - after.len(),
    }
}
