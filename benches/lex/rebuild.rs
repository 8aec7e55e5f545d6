//! The time to rebuild a program after one of its lexer's rules has changed, against logos.
//!
//! The programs are in a package of their own, with Cargo's default profiles.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use bench_harness::selected;

const RIVALS: [(&str, &str, &str); 2] = [("automata", "Lex", "lex"), ("logos", "Logos", "logos")];

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lex-rebuild");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let manifest = format!(
        "[package]\nname = \"rebuild\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
        automata-dfa = {{ path = {root:?} }}\nlogos = \"0.16.2\"\n"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();

    println!("\n### Rebuilding a lexer\n\n| Rules | Profile | Ours | logos | Ratio |");
    println!("|---|---|--:|--:|--:|");
    let (ascii, unicode) = ("[A-Za-z_][A-Za-z0-9_]*", r"[_\p{XID_Start}]\p{XID_Continue}*");
    for (name, identifier, keywords) in [
        ("Unicode names, 5 keywords", unicode, 5),
        ("ASCII names, 100 keywords", ascii, 100),
        ("ASCII names, 1,000 keywords", ascii, 1000),
    ] {
        // logos takes minutes over the largest.
        if keywords == 1000 && !env::args().any(|filter| filter.contains("1,000")) {
            println!("| {name} | only with the filter `1,000` | | | |");
            continue;
        }
        for profile in ["dev", "release"] {
            if selected(&format!("{name} {profile}")) {
                let [ours, logos] = RIVALS.map(|rival| {
                    rebuild(&folder, profile, |edit| program(rival, identifier, keywords, edit))
                });
                println!(
                    "| {name} | {profile} | {ours:.2} s | {logos:.2} s | {:.1}x |",
                    logos / ours
                );
            }
        }
    }
}

/// The best of up to three rebuilds, in seconds.
fn rebuild(folder: &Path, profile: &str, program: impl Fn(u32) -> String) -> f64 {
    let build = |source: String| {
        fs::write(folder.join("src/main.rs"), source).unwrap();
        let began = Instant::now();
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["build", "--quiet", "--profile", profile, "--target-dir", "target"]);
        assert!(cargo.current_dir(folder).status().unwrap().success());
        began.elapsed().as_secs_f64()
    };
    build("fn main() {}".into());
    let mut times = Vec::new();
    while times.len() < 3 && times.iter().sum::<f64>() < 5.0 {
        times.push(build(program(times.len() as u32)));
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

/// A lexer with keywords and four other rules, of which `edit` changes one.
fn program(rival: (&str, &str, &str), identifier: &str, keywords: usize, edit: u32) -> String {
    let (library, derive, attribute) = rival;
    let rng = &mut fastrand::Rng::with_seed(1);
    let (mut words, mark) = (std::collections::BTreeSet::new(), ['+', '-', '*'][edit as usize]);
    while words.len() < keywords {
        words.insert((0..rng.usize(2..11)).map(|_| rng.lowercase()).collect::<String>());
    }
    let keywords: String =
        words.iter().map(|word| format!("#[token({word:?})] K{word},\n")).collect();
    format!(
        r#"use {library}::{derive};

        #[derive({derive})]
        #[{attribute}(skip r"[ \t\n]+")]
        enum Token {{
            #[regex({identifier:?})] Name,
            #[regex("[0-9]+")] Number,
            #[token("{mark}")] Mark,
            {keywords}
        }}

        fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            println!("{{}}", Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>());
        }}"#
    )
}
