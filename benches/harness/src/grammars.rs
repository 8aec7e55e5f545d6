//! Published lexers: their rules, from the data folder, as Rust source in the syntax of logos.

use serde::Deserialize;

/// Each has `lexers/NAME.rules.jsonl` and `lexers/NAME.txt` in the data folder.
pub const NAMES: [&str; 7] = ["graphql", "wgsl", "nickel", "candid", "latex", "beancount", "sql"];

/// The line of a manifest that puts us in the place of logos. Published grammars need this and not
/// `#[derive(Lex)]`, which refuses a rule that can never win.
pub fn drop_in_dependency() -> String {
    let path = crate::repository().join("automata-logos");
    format!("logos = {{ package = \"automata-logos\", path = {path:?} }}")
}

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
pub fn token_enum(name: &str) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, rule) in
        crate::records::<Rule>(&format!("lexers/{name}.rules.jsonl")).iter().enumerate()
    {
        let (kind, mut arguments) = match (&rule.token, &rule.regex) {
            (Some(token), None) if !rule.skip => ("token", format!("{token:?}")),
            (None, Some(regex)) => ("regex", format!("{regex:?}, allow_greedy = true")),
            _ => panic!("{name}, rule {}: expected a regex, or a token that is kept", index + 1),
        };
        arguments.extend(rule.priority.map(|priority| format!(", priority = {priority}")));
        arguments.extend(rule.ignore_case.then_some(", ignore(case)"));
        if rule.skip {
            skips += &format!("#[logos(skip({arguments}))]\n");
        } else {
            variants += &format!("    #[{kind}({arguments})] Rule{index},\n");
        }
    }
    format!("use logos::Logos;\n\n#[derive(Logos)]\n{skips}enum Token {{\n{variants}}}\n")
}
