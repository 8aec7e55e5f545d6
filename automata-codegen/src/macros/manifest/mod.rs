//! The name under which the crate being compiled knows ours.
//!
//! A derive has no `$crate`, so this looks for a renamed dependency in Cargo.toml. Where it misses
//! one, the user can give the name with the option `crate = path`.

mod toml;

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use crate::collections::lists::{CollectVec, sort_by_number};
use toml::{Entry, entries};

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

/// The name that the first of `manifests` gives to `package`, itself or through its workspace.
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

/// The last three parts of `path`, if it names a field of a dependency: `dependencies.fsm.package`.
fn dependency(path: &[String]) -> Option<&[String]> {
    let tail = &path[path.len().checked_sub(3)?..];
    tail[0].ends_with("dependencies").then_some(tail)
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
