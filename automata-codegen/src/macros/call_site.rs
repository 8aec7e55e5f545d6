//! Finds the folder where Rust's `include_str!` starts: that of the outermost macro call.
//!
//! A procedural macro can ask only which file a token is written in. For a token in the body of a
//! `macro_rules!`, that is the file of the definition. But `include!` starts where `include_str!`
//! does, and the tokens that it reads remember their path as it was joined. So the macro first expands to:
//!
//! ```text
//! macro_rules! __automata_resume { ($here:tt) => { resume!($here NAME INPUT) } }
//! include!("../../(up to the root)/(down to this folder)/call_site.in")
//! ```
//!
//! That file calls `__automata_resume!` with a token whose path then starts with the folder.

use std::env;
use std::path::{Component, Path, PathBuf};

use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::quote;

/// More folders than any source file lies under. A `..` too many stays at the root.
const LEVELS_UP: usize = 64;

/// The folder of the file in which the token at `span` is written, if rustc is there to say.
pub(super) fn folder_of(span: Span) -> Option<PathBuf> {
    Some(file_of(span)?.parent()?.into())
}

fn file_of(span: Span) -> Option<PathBuf> {
    proc_macro::is_available().then(|| span.unwrap().local_file())?
}

/// Whether the token at `span` comes from the body of a macro, and [`ask`] can find its outermost call.
pub(super) fn is_worth_asking(span: Span) -> bool {
    // rustc prints a span as `#N bytes(..)`, where N is 0 outside any macro. An editor prints it otherwise.
    let printed = format!("{span:?}");
    printed.starts_with('#') && !printed.starts_with("#0 ") && probe().is_some()
}

/// An expression that calls the macro `name` on `input` again, by way of [`resume`](super::resume).
pub(super) fn ask(root: &TokenStream, name: &str, input: &TokenStream) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let probe = probe().unwrap_or_default().display().to_string();
    quote!({
        macro_rules! __automata_resume {
            ($__here:tt) => { #root::__macros::resume!($__here #name #input) };
        }
        ::core::include!(#probe)
    })
}

/// [`ask`] as an item, for the derive `name`.
pub(super) fn ask_for_derive(root: &TokenStream, name: &str, item: &TokenStream) -> TokenStream {
    let expression = ask(root, name, item);
    quote!(const _: () = #expression;)
}

/// The folder of the outermost call, given the `[here]` that `call_site.in` passed.
pub(super) fn answer(here: &Group) -> Option<PathBuf> {
    // rustc may move a token that a `macro_rules!` passes on, but not one inside its brackets.
    let here = here.stream().into_iter().next()?.span();
    let (path, probe) = (file_of(here)?, probe()?);
    path.ancestors()
        .nth(probe.components().count())
        .filter(|_| path.ends_with(&probe))
        .map(PathBuf::from)
}

/// A relative path that leads to `call_site.in` from any folder. There is none if this crate's source
/// is gone, or lies on another drive.
fn probe() -> Option<PathBuf> {
    let file = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src/macros/call_site.in"));
    let is_on_this_drive = env::current_dir().ok()?.components().next() == file.components().next();
    let mut path = PathBuf::from("../".repeat(LEVELS_UP));
    path.extend(
        file.components().filter(|part| !matches!(part, Component::Prefix(_) | Component::RootDir)),
    );
    (is_on_this_drive && file.is_file()).then_some(path)
}
