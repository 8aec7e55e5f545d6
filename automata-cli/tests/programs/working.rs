//! Automata as a course has them: other formats, named states, and the working of each algorithm.

use crate::{AUTOMATA, Folder, Ran, TABLE, assert_has, automata};

/// Runs `command` with the table on standard input.
pub fn on_table(command: &str) -> Ran {
    Folder::new().run(
        AUTOMATA,
        &Vec::from_iter(command.split(' ').chain(["-f", "-"])),
        TABLE.as_bytes(),
    )
}

fn words(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn each_format_is_chosen_by_its_extension_and_read_under_any_name() {
    let folder = Folder::new();
    folder.write("table", TABLE);
    for (name, start) in [
        ("a.nfa", "4\nq0\n"),
        ("a.csv", "δ,0"),
        ("a.tsv", "δ\t0"),
        ("a.md", "| δ |"),
        ("a.jff", "<?xml"),
    ] {
        folder.automata(&["convert", "-f", "table", "-o", name]).ok();
        assert!(folder.read(name).starts_with(start), "{name}");
        folder.write("copy.txt", folder.read(name));
        assert_eq!(folder.automata(&["convert", "-f", "copy.txt", "--format", "csv"]).ok(), TABLE);
    }
    assert_eq!(folder.automata(&["compare", "a.jff", "[01]*01"]).ok(), "equal\n");
    assert_eq!(folder.automata(&["compare", "-f", "a.md", "-f", "a.csv"]).ok(), "equal\n");
    folder.automata(&["convert", "-f", "a.md", "-o", "a.md"]).fails("a.md");
    folder.automata(&["convert", "-f", "gone", "--to", "dfa"]).fails("there is no file gone");
    on_table("convert --to regex --format csv").fails("`--format` is for an automaton");
}

#[test]
fn what_looks_like_a_file_stays_a_pattern_with_a_hint() {
    for (source, hint) in [("-", "`-f -`"), ("gone.jff", "there is no such file")] {
        let ran = automata(&["convert", source, "--to", "regex"]);
        assert!(
            ran.status == 0 && ran.stdout == format!("{source}\n") && ran.stderr.contains(hint),
            "{ran:?}"
        );
    }
    on_table("match").fails("cannot hold both");
}

#[test]
fn epsilon_removal_keeps_the_names_and_shows_its_working() {
    assert_has(&on_table("convert --to epsilon-free").ok(), &["q2 done\n", "q1 2 1 q2 1 done\n"]);
    let steps = words(&on_table("convert --to epsilon-free --steps").ok());
    assert_has(
        &steps,
        &["state 0 1 ε → q0 {q0,q1} {q0} ∅", "q1 1 {q1} {q2} {q2,done}", "That adds {q2}."],
    );
    on_table("convert --to dfa --steps").fails("`--steps` is for");
}

#[test]
fn states_are_eliminated_in_the_order_that_is_given() {
    let steps = words(&on_table("convert --to regex --steps --textbook --order q1,q0").ok());
    let first = "Remove q1. from to in loop out old new q0 q2 0 ∅ 1 ∅ 01 state q0 q2 done end start λ ∅ ∅ ∅ q0 0+1 01 ∅ ∅";
    assert_has(&steps, &["in the order q1,q0,", first, "Remove q0.", "pattern (0+1)*01"]);
    assert_has(&words(&on_table("explain --textbook --order q1,q0").ok()), &[first]);
    on_table("convert --to regex --order q1,q9").fails("names q9, which is no state");
    on_table("explain --order q1,q1").fails("names q1 twice");

    let patterns = ["M0,M1,M2", "M2,M1,M0"].map(|order| {
        automata(&["convert", crate::COUNTER, "--to", "regex", "--order", order]).ok()
    });
    assert_ne!(patterns[0], patterns[1]);
    patterns.iter().for_each(|it| _ = automata(&["compare", it.trim(), crate::COUNTER]).ok());
}

#[test]
fn textbook_output_has_no_kernels() {
    assert!(on_table("explain").ok().contains("kernel"));
    let text = on_table("explain --textbook --input 01").ok().to_lowercase();
    assert!(text.ends_with("is accepted.\n") && !text.contains("kernel") && !text.contains("dfa!"));
}

#[test]
fn sigma_is_any_symbol_of_the_alphabet() {
    for alphabet in ["0 1", "0,1,"] {
        automata(&["compare", "Σ", "[01]", "--alphabet", alphabet]).ok();
    }
    automata(&["compare", "Σ", "a", "--alphabet", "a-c"]).fails("each symbol of a range");
    automata(&["compare", "Σ", "a", "--alphabet", "a,b,10"]).fails("one character");
    for alphabet in ["01", "0,1", "{0, 1}"] {
        assert_eq!(
            on_table(&format!("compare --textbook Σ*01 --alphabet {}", alphabet.replace(' ', "")))
                .ok(),
            "equal\n"
        );
        assert_eq!(
            automata(&["convert", r"Σ\x{3A3}", "--alphabet", alphabet, "--to", "regex"]).ok(),
            "[01]Σ\n"
        );
    }
    assert_eq!(
        automata(&["convert", "--textbook", r"Σ\Σ", "--alphabet", "+(", "--to", "regex"]).ok(),
        "(\\(+\\+)\\Σ\n"
    );
}
