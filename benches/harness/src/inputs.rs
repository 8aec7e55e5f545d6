//! The texts that several benchmarks read.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The folder of other people's texts, rules and patterns, which `AUTOMATA_BENCH_DATA` names.
pub fn data_folder() -> Option<PathBuf> {
    env::var_os("AUTOMATA_BENCH_DATA").map(PathBuf::from)
}

/// The file `name` from the [`data_folder`], which has to be set.
pub fn data_file(name: &str) -> String {
    let path = data_folder().expect("AUTOMATA_BENCH_DATA is not set").join(name);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The file `name` from the [`data_folder`], or without that, seeded stand-in text.
pub fn data(name: &str, generate: impl FnOnce(&mut fastrand::Rng) -> String) -> String {
    if data_folder().is_some() {
        return data_file(name);
    }
    eprintln!("AUTOMATA_BENCH_DATA is not set: generated input stands in for {name}");
    generate(&mut fastrand::Rng::with_seed(1))
}

/// About a megabyte of short sentences in the given letters, a line each.
pub fn prose(rng: &mut fastrand::Rng, letters: &str) -> String {
    let letters: Vec<char> = letters.chars().collect();
    let mut text = String::new();
    while text.len() < 1 << 20 {
        text.extend(letters[rng.usize(..letters.len())].to_uppercase());
        for _ in 0..rng.usize(1..10) {
            let length = rng.usize(1..6) + rng.usize(..6) * rng.usize(..2);
            text.extend((0..length).map(|_| letters[rng.usize(..letters.len())]));
            text += if rng.u8(..8) == 0 { ", " } else { " " };
        }
        text.pop();
        text += [".\n", "?\n", "!\n"][rng.usize(..3)];
    }
    text
}

/// English subtitles.
pub fn english() -> String {
    data("en-sampled.txt", |rng| prose(rng, "eeettaaooiinnsshhrdlcumwfgypbvk"))
}

/// Russian subtitles.
pub fn russian() -> String {
    data("ru-sampled.txt", |rng| prose(rng, "ооееааииннттсрвлкмдпуяыьгзбчйхжш"))
}

/// The Unicode character database: fifteen fields a line.
pub fn unicode_data() -> String {
    data("UnicodeData-15.0.0.txt", |rng| {
        let line = |code: u32| {
            let letter = |_| if rng.u8(..6) == 0 { ' ' } else { rng.uppercase() };
            let name: String = (0..8 + code.wrapping_mul(2_654_435_761) % 37).map(letter).collect();
            let lower = if rng.bool() { format!("{:04X}", code + 32) } else { String::new() };
            format!("{code:04X};{name};Lu;{};L;;;;;N;;;;{lower};\n", rng.u8(..))
        };
        (0..35_000).map(line).collect()
    })
}

/// The sources of the newest `syn` that Cargo has unpacked. Building a benchmark needs one.
pub fn rust() -> String {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).expect("no Cargo home");
    let is_syn = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with("syn-3."))
    };
    let crates = children(&home.join("registry/src")).into_iter().flat_map(|each| children(&each));
    let syn =
        crates.filter(is_syn).max().expect("the sources of syn 3 are not in Cargo's registry");
    sources(syn.join("src"), "rs", usize::MAX)
}

/// 2 MiB of the standard library of `python3`, or `None` if that program does not run.
pub fn python() -> Option<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let output = Command::new("python3").args(["-c", script]).output().ok()?;
    let folder = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    Some(sources(folder.into(), "py", 2 << 20))
}

/// The UTF-8 files with an `extension` under `folder`, joined and cut to `max_bytes`.
fn sources(folder: PathBuf, extension: &str, max_bytes: usize) -> String {
    let (mut text, mut paths) = (String::new(), vec![folder]);
    while let Some(path) = paths.pop().filter(|_| text.len() < max_bytes) {
        // Python keeps other people's packages in a folder of its library.
        if path.is_dir() && !path.ends_with("site-packages") {
            paths.extend(children(&path).into_iter().rev());
        } else if path.extension().is_some_and(|found| found == extension) {
            text.extend(fs::read_to_string(&path));
        }
    }
    while text.len() > max_bytes {
        text.pop();
    }
    text
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
