//! Writes seeded random lexers, each as an enum for the derive and as data for the oracle.

mod programs;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use backtracking::Naive;
use fastrand::Rng;
use random::random_look_around;

// `cargo package` refuses an unpublished crate as a build dependency.
#[allow(dead_code, reason = "only its parser is wanted")]
#[path = "../support/backtracking.rs"]
mod backtracking;
#[path = "../support/random.rs"]
mod random;

const PLAIN: &[&str] = &["a", "b", "c", "ab", "[ab]", "[^a]", "[a-c]", " ", "a*", "[ab]+"];
const WIDE: &[&str] = &["é", "[éя]", "€", r"[^aя]", "(?s:.)", "[a-cé😀]+"];
const LOOKS: &[&str] = &[r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)", r"\n"];
const BYTES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:\xC3)"];
/// Contexts that stay undecided at several ends of a lazy rule at once.
const LONG_CONTEXTS: &[&str] =
    &["aaa", "ab*c", "a..", "a[^c]{0,3}c", "..b", "[ab]* ", "(?:..)*c", r"a[ab]*(?-u:\b)", "a.?$"];
const WORDS: &[&str] = &["a", "b", "ab", "ba", "abc", "aab", "cab", "aé", "a b", "aaaaaaaaaaaaaaa"];

/// What a lexer may use. Most use few things, so that those meet often.
struct Features {
    atoms: Vec<&'static str>,
    is_text: bool,
    has_lazy: bool,
    has_operators: bool,
    has_contexts: bool,
    /// Whether most rules have both a lazy repeat and a trailing context.
    has_both: bool,
    has_modes: bool,
}

fn main() {
    println!("cargo::rerun-if-env-changed=LEXER_SEEDS");
    // `LEXER_SEEDS=1000..1500 cargo test` tries other lexers.
    let seeds = env::var("LEXER_SEEDS").unwrap_or("0..120".into());
    let seeds = seeds.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    let (mut enums, mut calls) = (String::new(), String::new());
    for seed in seeds.expect("LEXER_SEEDS is a range, such as 0..120") {
        let is_program = seed % 3 == 2;
        let (item, rules) = lexer(seed, is_program);
        writeln!(enums, "#[derive(automata::Lex, Clone, Copy)]\n{item}").unwrap();
        writeln!(calls, "lexer!(Lexer{seed}, {seed}, {is_program}, [{rules}]),").unwrap();
    }
    let code = format!("{enums}fn lexers() -> Vec<Case> {{ vec![\n{calls}] }}");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("random.rs"), code).unwrap();
}

/// Rules are added one at a time, and dropped if the compiler refuses the result.
fn lexer(seed: u64, is_program: bool) -> (String, String) {
    let rng = &mut Rng::with_seed(seed);
    let mut one_in = |n: u8| rng.u8(..n) == 0;
    let is_text = !one_in(4);
    let extras = [(WIDE, one_in(2)), (LOOKS, one_in(4)), (BYTES, !is_text && one_in(2))];
    let extras = extras.into_iter().filter(|extra| extra.1).flat_map(|extra| extra.0);
    // Lazy repeats and trailing contexts meet too seldom by chance.
    let has_both = seed % 6 == 1;
    let mut features = Features {
        atoms: PLAIN.iter().chain(extras).copied().collect(),
        is_text,
        has_lazy: one_in(4) || has_both,
        has_operators: one_in(4),
        has_contexts: one_in(3) || has_both,
        has_both,
        has_modes: one_in(5),
    };
    if matches!(seed % 12, 3 | 4 | 7) {
        let around =
            [0, 0, 0, 1].map(|depth| &*random_look_around(rng, &features.atoms, depth).leak());
        features.atoms.extend(around.repeat(features.atoms.len() / 8));
    }
    let mut rules: Vec<Rule> = Vec::new();
    if features.has_modes {
        let (push, both) = (", push = inner".to_string(), ", mode = main | inner");
        let opener = if is_program { "\"/\"" } else { "\"c\"" };
        let data = format!("Rule {{ modes: &[0, 1], push: Some(1), ..rule(Is({opener}), 1000) }}");
        rules.push(Rule {
            arguments: format!("{opener}, priority = 1000{push}{both}"),
            data,
            is_skip: false,
        });
    }
    let mut patterns = if is_program { programs::patterns(rng, is_text) } else { Vec::new() };
    patterns.reverse();
    for _ in 0..if is_program { patterns.len() + rng.usize(..2) } else { rng.usize(4..12) } {
        rules.push(match patterns.pop() {
            Some((pattern, sort)) => program_rule(rng, &features, &pattern, sort, rules.len()),
            None => rule(rng, &features, rules.len()),
        });
        let item = item(seed, &features, &rules).parse().unwrap();
        if automata_compiler::macros::lex::expand(
            &"::automata".parse().unwrap(),
            item,
            &mut automata_compiler::macros::Files::of_cargo(),
        )
        .is_err()
        {
            rules.pop();
        }
    }
    if seed % 60 == 2 {
        for keyword in programs::many_keywords() {
            rules.push(plain_rule(single(&keyword), 2000, false));
        }
    }
    let data: Vec<&str> = rules.iter().map(|rule| rule.data.as_str()).collect();
    (item(seed, &features, &rules), data.join(", "))
}

struct Rule {
    arguments: String,
    data: String,
    is_skip: bool,
}

/// Rule `n` is variant `n`, which for a skip has no attribute.
fn item(seed: u64, features: &Features, rules: &[Rule]) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, Rule { arguments, is_skip, .. }) in rules.iter().enumerate() {
        match is_skip {
            true => write!(skips, ", skip({arguments})").unwrap(),
            false => write!(variants, "    #[regex({arguments})]").unwrap(),
        }
        writeln!(variants, " R{index},").unwrap();
    }
    let utf8 = features.is_text;
    format!(
        "#[lex(utf8 = {utf8}, max_depth = 3{skips})]\nenum Lexer{seed} {{\n{variants} None }}\n"
    )
}

fn rule(rng: &mut Rng, features: &Features, index: usize) -> Rule {
    let is_word = rng.u8(..if features.has_both { 8 } else { 3 }) == 0;
    let priority = index + 20 * if is_word { 5 } else { rng.usize(..6) };
    let (written, data) = match rng.u8(..4) {
        _ if is_word => single(WORDS[rng.usize(..WORDS.len())]),
        0..3 if features.has_both => {
            let left = single(&lazy_pattern(rng, features));
            with_operator(rng, features, left, 3)
        }
        0 => single(&format!("(?:{})+", pattern(rng, features, 2))),
        _ => language(rng, features),
    };
    let (mut arguments, mut fields) = (format!("{written}, priority = {priority}"), String::new());
    for name in ["followed_by", "not_followed_by"] {
        if features.has_contexts && rng.u8(..if features.has_both { 2 } else { 4 }) == 0 {
            let (context, data) = match features.has_both && rng.bool() {
                true => single(rng.choice(LONG_CONTEXTS).unwrap()),
                false => language(rng, features),
            };
            write!(arguments, ", {name} = {context}").unwrap();
            write!(fields, "{name}: Some({data}), ").unwrap();
        }
    }
    if features.has_modes {
        let modes = [("main", "0"), ("inner", "1"), ("main | inner", "0, 1")][rng.usize(..3)];
        let pop = rng.u8(..3) == 0;
        write!(arguments, ", mode = {}, pop = {pop}", modes.0).unwrap();
        write!(fields, "modes: &[{}], pop: {pop}, ", modes.1).unwrap();
    }
    let is_skip = rng.u8(..5) == 0;
    let data = format!("Rule {{ {fields}is_skip: {is_skip}, ..rule({data}, {priority}) }}");
    Rule { arguments, data, is_skip }
}

/// Sort 0 is mostly skipped, and later sorts mostly win.
fn program_rule(
    rng: &mut Rng,
    features: &Features,
    pattern: &str,
    sort: usize,
    index: usize,
) -> Rule {
    let priority = index + 40 * if rng.u8(..8) == 0 { rng.usize(..7) } else { sort };
    let mut rule = plain_rule(single(pattern), priority, (sort == 0) != (rng.u8(..12) == 0));
    let (argument, field) = match rng.u8(..8) {
        0 if features.has_contexts => {
            ("not_followed_by = \"!\"", "not_followed_by: Some(Is(\"!\"))")
        }
        1..4 if features.has_modes => ("mode = main | inner", "modes: &[0, 1]"),
        4..6 if features.has_modes => ("mode = inner, pop", "modes: &[1], pop: true"),
        _ => return rule,
    };
    rule.arguments = format!("{}, {argument}", rule.arguments);
    rule.data = format!("Rule {{ {field}, ..{} }}", rule.data);
    rule
}

fn plain_rule((written, data): (String, String), priority: usize, is_skip: bool) -> Rule {
    let data = format!("Rule {{ is_skip: {is_skip}, ..rule({data}, {priority}) }}");
    Rule { arguments: format!("{written}, priority = {priority}"), data, is_skip }
}

fn single(pattern: &str) -> (String, String) {
    (format!("{pattern:?}"), format!("Is({pattern:?})"))
}

fn language(rng: &mut Rng, features: &Features) -> (String, String) {
    let sizes = (rng.usize(1..6), rng.usize(1..4));
    let left = single(&pattern(rng, features, sizes.0));
    with_operator(rng, features, left, sizes.1)
}

/// `left`, alone or joined to a pattern of `size`.
fn with_operator(
    rng: &mut Rng,
    features: &Features,
    left: (String, String),
    size: usize,
) -> (String, String) {
    if !features.has_operators || rng.bool() {
        return left;
    }
    let right = single(&if features.has_both && rng.bool() {
        lazy_pattern(rng, features)
    } else {
        pattern(rng, features, size)
    });
    let (operator, name) =
        [("|", "Or"), ("&", "And"), ("-", "Minus"), ("& !", "AndNot")][rng.usize(..4)];
    (format!("{} {operator} {}", left.0, right.0), format!("{name}(&{}, &{})", left.1, right.1))
}

/// A pattern with a lazy repeat that has room to grow: at its end, inside it, or in one branch.
fn lazy_pattern(rng: &mut Rng, features: &Features) -> String {
    let [head, tail] = [1, rng.usize(1..3)].map(|size| pattern(rng, features, size));
    let body = rng.choice(["(?s:.)", "[ab]", "[^c]", "(?:ab|[a-c])"]).unwrap();
    let repeat = rng.choice(["*?", "*?", "+?", "{0,3}?"]).unwrap();
    match rng.u8(..4) {
        0 => format!("{head}{body}{repeat}{tail}"),
        1 => format!("{head}(?:{tail}|{body}{repeat})"),
        _ => format!("{head}{body}{repeat}"),
    }
}

fn pattern(rng: &mut Rng, features: &Features, size: usize) -> String {
    if size <= 1 {
        return features.atoms[rng.usize(..features.atoms.len())].to_string();
    }
    let (left, kind) = (rng.usize(1..size), rng.u8(..10));
    let repeats = ["*", "+", "?", "{2}", "{1,3}", "*?", "+?", "??"];
    let repeat = repeats[rng.usize(..if features.has_lazy { 8 } else { 5 })];
    let mut part = |size| pattern(rng, features, size);
    let pattern = match kind {
        0..5 => format!("{}{}", part(left), part(size - left)),
        5..7 => format!("(?:{}|{})", part(left), part(size - left)),
        _ => format!("(?:{}){repeat}", part(size - 1)),
    };
    // The oracle for look-around would prefer other paths through such a loop.
    let looks_around =
        features.atoms.iter().any(|it| ["(?=", "(?!", "(?<"].iter().any(|own| it.starts_with(own)));
    if looks_around && features.has_lazy && Naive::new(&pattern).has_empty_loop() {
        part(1)
    } else {
        pattern
    }
}
