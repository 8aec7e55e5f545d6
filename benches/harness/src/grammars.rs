//! Published lexers: their rules, from the data folder, as Rust source for us and for logos.

use serde::Deserialize;

/// Each has `lexers/NAME.rules.jsonl` and `lexers/NAME.txt` in the data folder.
pub const NAMES: [&str; 7] = ["graphql", "wgsl", "nickel", "candid", "latex", "beancount", "sql"];

/// How one library spells a lexer.
#[derive(Clone, Copy)]
pub struct Library {
    /// The name of its crate.
    pub name: &'static str,
    /// Its derive macro.
    pub derive: &'static str,
    /// Its attribute on the enum.
    pub attribute: &'static str,
    /// What follows each regular expression.
    regex_options: &'static str,
}

/// This library.
pub const OURS: Library =
    Library { name: "automata", derive: "Lex", attribute: "lex", regex_options: "" };

/// The rival.
pub const LOGOS: Library = Library {
    name: "logos",
    derive: "Logos",
    attribute: "logos",
    regex_options: ", allow_greedy = true",
};

/// The line of a manifest that depends on the rival.
pub const LOGOS_DEPENDENCY: &str = "logos = \"0.16.2\"";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    token: Option<String>,
    regex: Option<String>,
    priority: Option<u32>,
    #[serde(default)]
    ignore_case: bool,
    #[serde(default)]
    skip: bool,
}

/// An `enum Token` with a variant for each rule of the grammar `name` that is not skipped.
pub fn token_enum(name: &str, library: Library) -> String {
    let Library { name: library, derive, attribute, regex_options } = library;
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, rule) in
        crate::records::<Rule>(&format!("lexers/{name}.rules.jsonl")).iter().enumerate()
    {
        let (kind, mut arguments) = match (&rule.token, &rule.regex) {
            (Some(token), None) if !rule.skip => ("token", format!("{token:?}")),
            (None, Some(regex)) => ("regex", format!("{regex:?}{regex_options}")),
            _ => panic!("{name}, rule {}: expected a regex, or a token that is kept", index + 1),
        };
        arguments.extend(rule.priority.map(|priority| format!(", priority = {priority}")));
        arguments.extend(rule.ignore_case.then_some(", ignore(case)"));
        if rule.skip {
            skips += &format!("#[{attribute}(skip({arguments}))]\n");
        } else {
            variants += &format!("    #[{kind}({arguments})] Rule{index},\n");
        }
    }
    format!("use {library}::{derive};\n\n#[derive({derive})]\n{skips}enum Token {{\n{variants}}}\n")
}
