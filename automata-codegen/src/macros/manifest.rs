//! The name under which the crate being compiled knows ours.
//!
//! A derive has no `$crate`, so this looks for a renamed dependency in Cargo.toml. A TOML parser
//! would be several more crates in every user's build, and only one key matters here. If it is
//! missed, the option `crate = path` says the same.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use crate::collections::lists::{CollectVec, sort_by_number};

/// The path of the library of `package`, which is called `library` unless it was renamed.
pub(crate) fn root(package: &str, library: &str) -> TokenStream {
    let folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let name = renaming(manifests(&folder, read), package).unwrap_or_else(|| library.to_string());
    match syn::parse_str::<Ident>(&name.replace('-', "_")) {
        Ok(name) => quote!(::#name),
        Err(_) => format!("::{library}").parse().expect("a library's name is an identifier"),
    }
}

/// The crate's own manifest, and then those that can be its workspace's: the one that
/// `package.workspace` names, or else those of the folders above it.
fn manifests(
    folder: &Path,
    read: impl Fn(&Path) -> Option<String>,
) -> impl Iterator<Item = String> {
    let own = read(folder);
    let named = own.iter().flat_map(|own| entries(own)).find(|it| it.0 == ["package", "workspace"]);
    let folders = match named {
        Some((_, path)) => vec![folder.join(path)],
        None => folder.ancestors().skip(1).map(PathBuf::from).collect_vec(),
    };
    own.into_iter().chain(folders.into_iter().filter_map(move |folder| read(&folder)))
}

/// The key of the dependency whose `package` is ours, in the first of `manifests` or inherited by it.
fn renaming(mut manifests: impl Iterator<Item = String>, package: &str) -> Option<String> {
    let own = entries(&manifests.next()?);
    let find = |entries: &[Entry], is_shared: bool| {
        let mut found: Vec<&[String]> = (entries.iter())
            .filter(|(path, value)| value == package && is_shared == (path[0] == "workspace"))
            .filter_map(|(path, _)| dependency(path).filter(|tail| tail[2] == "package"))
            .collect_vec();
        sort_by_number(&mut found, |tail| usize::from(tail[0] != "dependencies"));
        found.iter().map(|tail| tail[1].clone()).collect_vec()
    };
    let is_inherited = |key: &String| {
        let mut tails = own.iter().filter_map(|(path, _)| dependency(path));
        tails.any(|tail| tail[1] == *key && tail[2] == "workspace")
    };
    let inherited = || {
        let mut all = std::iter::once(own.clone()).chain(manifests.map(|text| entries(&text)));
        all.find_map(|entries| find(&entries, true).into_iter().find(is_inherited))
    };
    find(&own, false).into_iter().next().or_else(inherited)
}

/// The table, the key and the field, if `path` is that of a field of a dependency.
fn dependency(path: &[String]) -> Option<&[String]> {
    let tail = &path[path.len().checked_sub(3)?..];
    tail[0].ends_with("dependencies").then_some(tail)
}

/// The full path of a key, and its value if that is a string or a word.
type Entry = (Vec<String>, String);

/// The keys of a manifest, whether under headers, dotted or in inline tables.
fn entries(manifest: &str) -> Vec<Entry> {
    let (mut entries, mut table, mut key) = (Vec::new(), Vec::new(), Vec::new());
    // The keys of the open inline tables, and how many arrays are open.
    let (mut inline, mut arrays): (Vec<Vec<String>>, usize) = (Vec::new(), 0);
    let mut is_value = false;
    let mut rest = manifest;
    while let Some(first) = rest.chars().next() {
        let (word, after) = split_word(rest, first);
        rest = after;
        match (first, word) {
            ('[', _) if is_value => arrays += 1,
            (']', _) if is_value => {
                arrays = arrays.saturating_sub(1);
                is_value = arrays > 0;
                key.clear();
            }
            _ if arrays > 0 => {}
            (']', _) if !key.is_empty() => table = std::mem::take(&mut key),
            ('=', _) => is_value = true,
            ('{', _) => {
                inline.push(std::mem::take(&mut key));
                is_value = false;
            }
            ('}', _) => _ = inline.pop(),
            (',' | '\n', _) => (key, is_value) = (Vec::new(), false),
            (_, Some(word)) if is_value => {
                let path = [table.clone(), inline.concat(), std::mem::take(&mut key)].concat();
                entries.extend((!path.is_empty()).then(|| (path, word.to_string())));
                is_value = false;
            }
            (_, Some(word)) => key.push(word.to_string()),
            _ => {}
        }
    }
    entries
}

/// Takes a string, a bare word, a comment or one other character off the front of `text`.
fn split_word(text: &str, first: char) -> (Option<&str>, &str) {
    let is_bare = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let (word, rest) = match first {
        '"' | '\'' => {
            let is_long = text.bytes().take_while(|&byte| char::from(byte) == first).count() >= 3;
            let (quote, inside) = text.split_at(if is_long { 3 } else { 1 });
            let is_end = |&(at, _): &(usize, &str)| {
                first == '\''
                    || inside[..at].bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 0
            };
            match inside.match_indices(quote).find(is_end) {
                Some((at, _)) => (&inside[..at], &inside[at + quote.len()..]),
                None => (inside, ""),
            }
        }
        '#' => return (None, &text[text.find('\n').unwrap_or(text.len())..]),
        _ if is_bare(first) => text.split_at(text.find(|c| !is_bare(c)).unwrap_or(text.len())),
        _ => return (None, &text[first.len_utf8()..]),
    };
    (Some(word), rest)
}

#[cfg(test)]
mod tests {
    fn renaming(manifests: &[&str]) -> Option<String> {
        super::renaming(manifests.iter().map(|text| text.to_string()), "automata-dfa")
    }

    #[test]
    fn finds_a_renaming_however_it_is_written() {
        for manifest in [
            "[dependencies]\nfsm = { version = \"0.1\", package = \"automata-dfa\" }",
            "[dependencies]\r\nfsm={features=[\r\n'std',\r\n],package='automata-dfa'} # ours\r\n",
            "[dependencies.fsm]\nversion = \"0.1\"\npackage = \"automata-dfa\"",
            "[[bin]]\nname = 'x'\n[dev-dependencies]\n\"fsm\".package = \"automata-dfa\"",
            "[target.'cfg(any(a, b = \"]\"))'.dependencies]\nfsm = { package = \"automata-dfa\" }",
            "[package]\ndescription = \"\"\"\n[\"a\" \\\"\"\"\n\"\"\"\n[dependencies]\nfsm.package = 'automata-dfa'",
        ] {
            assert_eq!(renaming(&[manifest]).as_deref(), Some("fsm"), "{manifest}");
        }
    }

    #[test]
    fn follows_a_workspace_only_when_the_member_inherits() {
        let workspace = "[workspace.dependencies]\nfsm = { package = \"automata-dfa\" }";
        let inherits = "[dependencies]\nfsm.workspace = true";
        assert_eq!(renaming(&[inherits, "[package]", workspace]).as_deref(), Some("fsm"));
        assert_eq!(renaming(&["[dependencies]\nautomata-dfa = \"0.1\"", workspace]), None);
    }

    #[test]
    fn follows_the_workspace_that_the_package_names() {
        let read = |folder: &std::path::Path| {
            Some(
                match folder.to_str()? {
                    "top/app" => {
                        "[package]\nworkspace = '../ws'\n[dependencies]\nfsm.workspace = true"
                    }
                    "top/app/../ws" => "[workspace.dependencies]\nfsm.package = 'automata-dfa'",
                    _ => "[workspace]",
                }
                .to_string(),
            )
        };
        let manifests = super::manifests("top/app".as_ref(), read);
        assert_eq!(super::renaming(manifests, "automata-dfa").as_deref(), Some("fsm"));
    }

    #[test]
    fn ignores_comments_and_other_tables() {
        let comment =
            "[dependencies]\n# old = { package = \"automata-dfa\" }\nautomata-dfa = '0.1'";
        assert_eq!(renaming(&[comment]), None);
        assert_eq!(renaming(&["[patch.crates-io]\nx = { package = \"automata-dfa\" }"]), None);
    }
}
