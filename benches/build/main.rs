//! Build times, in packages of their own with Cargo's default profiles.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use bench_harness::grammars::{LOGOS_DEPENDENCY, drop_in_dependency, token_enum};
use bench_harness::real::sets;
use bench_harness::{Package, data_folder, repository, selected};

const RIVALS: [(&str, &str, &str); 2] = [("automata", "Lex", "lex"), ("logos", "Logos", "logos")];
const REAL_LEXERS: [&str; 2] = ["graphql", "wgsl"];
const ASCII: &str = "[A-Za-z_][A-Za-z0-9_]*";

fn main() {
    let root = repository();
    let packages = [
        Project::new("ours", &format!("automata-dfa = {{ path = {root:?} }}")),
        Project::new("rival", LOGOS_DEPENDENCY),
    ];
    println!(
        "\n### Build times\n\n| Program | Build | Ours | logos | Ratio |\n|---|---|--:|--:|--:|"
    );
    let row = |name: &str, build: &str, times: &dyn Fn() -> [f64; 2]| {
        if selected(&format!("{name} {build}")) {
            let [ours, logos] = times();
            let rival = format!("{logos:.2} s | {:.2}x", logos / ours);
            println!(
                "| {name} | {build} | {ours:.2} s | {} |",
                if logos.is_nan() { "- | -" } else { &rival }
            );
        }
    };
    // Cargo builds a path dependency incrementally, which is slower from clean.
    row("one pattern", "clean, dev, by path", &|| clean_builds([&packages[0], &packages[1]]));
    row("one pattern", "clean, dev, from git", &|| {
        let dependency = format!("automata-dfa = {{ git = {:?} }}", snapshot(root));
        let package = Project::new("ours-from-git", &dependency);
        package.cargo("", &["update"]);
        clean_builds([&package, &packages[1]])
    });
    for (name, identifier, keywords) in [
        ("Unicode names, 5 keywords", r"[_\p{XID_Start}]\p{XID_Continue}*", 5),
        ("ASCII names, 100 keywords", ASCII, 100),
        ("ASCII names, 1,000 keywords", ASCII, 1000),
    ] {
        for profile in ["dev", "release"] {
            let time = |side: usize| match (side, keywords, profile) {
                // logos takes minutes over this one.
                (1, 1000, "release") => f64::NAN,
                _ => packages[side]
                    .rebuild(profile, |edit| program(RIVALS[side], identifier, keywords, edit)),
            };
            row(name, &format!("rebuild, {profile}"), &|| [0, 1].map(time));
        }
    }
    if data_folder().is_some() {
        row(&format!("real lexers, {}", REAL_LEXERS.join(" and ")), "rebuild, release", &|| {
            let drop_in = Project::new("drop-in", &drop_in_dependency());
            [&drop_in, &packages[1]].map(|package| package.rebuild("release", real_lexers))
        });
    } else {
        println!("\nLeft out: real lexers, since AUTOMATA_BENCH_DATA is not set.");
    }
    if selected("regex_set!") {
        sets(&packages[0]);
    }
    if selected("dfa!") {
        let plain =
            packages[0].rebuild("dev", |edit| format!("fn main() {{ println!(\"{edit}\"); }}"));
        println!("\n| `dfa!` of | Added to a debug rebuild |\n|---|--:|");
        for pattern in [r"\p{XID_Start}\p{XID_Continue}*", r"\w{50}"] {
            let time = packages[0].rebuild("dev", |edit| recognizer(pattern, edit));
            println!("| `{pattern}` | {:.2} s |", time - plain);
        }
    }
}

/// Debug rebuilds of a program with sets: made-up rules in growing numbers, and the user agents.
fn sets(package: &Project) {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut word = || String::from_iter((0..rng.usize(4..10)).map(|_| rng.lowercase()));
    let rules = Vec::from_iter((0..10_000).map(|_| format!(r"{}/(\d+)\.(\d+) {}", word(), word())));
    let mut rows = Vec::from_iter(
        [100, 1000, 10_000].map(|it| (format!("{it} rules"), vec![rules[..it].to_vec()])),
    );
    if data_folder().is_some() {
        let agents = sets::workloads().into_iter().take(sets::USER_AGENTS.len());
        rows.push(("the three files of user agents".into(), agents.map(|it| it.1).collect()));
    }
    println!("\n| `regex_set!` of | Debug rebuild |\n|---|--:|");
    for (name, sets) in rows {
        let calls: String =
            sets.iter().map(|rules| format!("automata::regex_set!{rules:?}, ")).collect();
        let program = |edit| {
            format!(r#"fn main() {{ for set in [{calls}] {{ dbg!(set.first("{edit}")); }} }}"#)
        };
        println!("| {name} | {:.2} s |", package.rebuild("dev", program));
    }
}

/// The better of two clean builds of a one-pattern program, ours and that of logos taking turns.
fn clean_builds(packages: [&Project; 2]) -> [f64; 2] {
    let sources = [recognizer("(b|ab*ab*a)*", 0), program(RIVALS[1], ASCII, 0, 0)];
    let mut best = [f64::INFINITY; 2];
    for side in [0, 1, 1, 0] {
        let cargo = |arguments: &[&str]| packages[side].cargo(&sources[side], arguments);
        cargo(&["fetch"]);
        cargo(&["clean", "--profile", "dev"]);
        best[side] = best[side].min(cargo(&["build"]));
    }
    best
}

/// Commits the files of `root` as they are now to a scratch repository, and returns its URL.
fn snapshot(root: &Path) -> String {
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build/snapshot.git");
    for command in
        ["init --quiet", "add --all", "commit --quiet --allow-empty --no-gpg-sign -m snapshot"]
    {
        let mut git = Command::new("git");
        git.env("GIT_DIR", &repository).env("GIT_WORK_TREE", root).current_dir(root);
        git.args(["-c", "user.name=bench", "-c", "user.email="]).args(command.split(' '));
        assert!(git.status().expect("this benchmark needs git").success());
    }
    format!("file://{}", repository.display())
}

/// A package with a target folder of its own.
struct Project(Package);

impl Project {
    fn new(name: &str, dependency: &str) -> Self {
        Project(Package::new(
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("build"),
            name,
            dependency,
        ))
    }

    /// The seconds that Cargo takes, with `source` as the program.
    fn cargo(&self, source: &str, arguments: &[&str]) -> f64 {
        self.0.write("src/main.rs", source);
        let began = Instant::now();
        self.0.cargo("target", &[&["--quiet"], arguments].concat());
        began.elapsed().as_secs_f64()
    }

    /// The best of up to three builds after an edit.
    fn rebuild(&self, profile: &str, program: impl Fn(u32) -> String) -> f64 {
        let build = |source: String| self.cargo(&source, &["build", "--profile", profile]);
        build("fn main() {}".into());
        let mut times = Vec::new();
        while times.len() < 3 && times.iter().sum::<f64>() < 5.0 {
            times.push(build(program(times.len() as u32)));
        }
        times.into_iter().fold(f64::INFINITY, f64::min)
    }
}

/// A program with one `dfa!`, of which `edit` changes another line.
fn recognizer(pattern: &str, edit: u32) -> String {
    format!(
        r#"fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            println!("{edit} {{}}", automata::dfa!({pattern:?}).accepts(text));
        }}"#
    )
}

/// A program with the [`REAL_LEXERS`], of which `edit` changes another line.
fn real_lexers(edit: u32) -> String {
    let module = |name| {
        format!(
            "mod {name} {{
                {}
                pub fn sum(text: &str) -> usize {{
                    Token::lexer(text).flatten().map(|token| token as usize).sum()
                }}
            }}",
            token_enum(name)
        )
    };
    format!(
        r#"{}
        fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            println!("{edit} {{}}", {});
        }}"#,
        REAL_LEXERS.map(module).concat(),
        REAL_LEXERS.map(|name| format!("{name}::sum(&text)")).join(" + ")
    )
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
