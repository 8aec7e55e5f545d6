//! Ordinary patterns on ordinary text.

use automata::regex;
use bench_harness::{data, data_folder, english, russian, rust, unicode_data};

use crate::{Task, Workload, compare};

fn log() -> String {
    data("unstructured-to-json.log", |rng| {
        let line = |second: u32| {
            let word = |_| if rng.u8(..6) == 0 { ' ' } else { rng.lowercase() };
            let message: String = (0..30 + second % 60).map(word).collect();
            let (thread, request, line) = (rng.u64(..), rng.u128(..), rng.u8(..));
            format!(
                "2022/06/17 06:25:{:02} I4: [{thread}]: ({request:x}): {message} {{/src/main.cc:run():{line}}}\n",
                second % 60
            )
        };
        (0..100).map(line).collect()
    })
}

/// `text` with `line` after every 500th of its own, for patterns that it has no match of.
fn sprinkle(text: &str, line: &str) -> String {
    let lines = Vec::from_iter(text.split_inclusive('\n'));
    Vec::from_iter(lines.chunks(500).map(<[&str]>::concat)).join(&format!("{line}\n"))
}

pub fn run() {
    let (mut english, mut russian) = (english(), russian());
    if data_folder().is_none() {
        english = sprinkle(
            &english,
            r#"If Sherlock Holmes sent "a long line of old fine text" to 221b@zoo.example"#,
        );
        russian = sprinkle(&russian, "Шерлок Холмс, дом 221");
    }
    let (dated, rust) = (&sprinkle(&english, "It is due on 2026-07-04."), &rust());
    let (english, russian, unicode_data, log) = (&english, &russian, &unicode_data(), &log());
    let find =
        |name, regex, text| Workload { name, regex, has_match: true, task: Task::Find, text };
    let each_line = |name, regex, text| Workload {
        name,
        regex,
        has_match: true,
        task: Task::CaptureLines,
        text,
    };
    let names =
        regex!("Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty");
    compare(
        "finding",
        &[
            find("literal", regex!("Sherlock Holmes"), english),
            find("literal, any case", regex!("(?i)Sherlock Holmes"), english),
            find("five literals", names, english),
            find("ASCII words", regex!(r"(?-u)\b[0-9A-Za-z_]+\b"), english),
            find("8 to 13 ASCII letters", regex!("[A-Za-z]{8,13}"), english),
            find("Russian literal, any case", regex!("(?i)Шерлок Холмс"), russian),
            find("Russian words", regex!(r"\b\w+\b"), russian),
            find("8 to 13 Russian letters", regex!(r"\p{L}{8,13}"), russian),
        ],
    );

    let fields = regex!(
        "^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$"
    );
    let entry = regex!(
        r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$"
    );
    compare(
        "captures",
        &[each_line("Unicode data", fields, unicode_data), each_line("log", entry, log)],
    );

    let all =
        |name, regex, text| Workload { name, regex, has_match: true, task: Task::CaptureAll, text };
    let test =
        |name, regex, text| Workload { name, regex, has_match: true, task: Task::TestLines, text };
    let any_case =
        regex!("(?i)Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty");
    let word_lists = include!(concat!(env!("OUT_DIR"), "/word_lists.rs"));
    compare(
        "other patterns",
        &[
            find("one byte", regex!("z"), english),
            find("markup characters", regex!(r#"[<>&"]"#), english),
            find("common word", regex!("the"), english),
            find("Russian literal", regex!("Шерлок Холмс"), russian),
            find("five literals, any case", any_case, english),
            find(
                "five Russian literals",
                regex!("Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти"),
                russian,
            ),
            find(
                "keywords",
                regex!(
                    r"\b(?:if|else|while|for|return|break|match|loop|let|use|where|type|move|true)\b"
                ),
                english,
            ),
            find("1,000 words of 3 letters or more", word_lists[0], english),
            find("1,000 words of 5 letters or more", word_lists[1], english),
            find("1,000 words of 8 letters or more", word_lists[2], english),
            find("5,000 words of 3 letters or more", word_lists[3], english),
            find("15,000 words of 4 letters or more", word_lists[4], english),
            find("words that end in ing", regex!("[a-zA-Z]+ing"), english),
            find("a word on each side of a literal", regex!(r"\w+\s+Holmes\s+\w+"), english),
            find("e-mail address", regex!(r"[\w.+-]+@[\w.-]+\.[\w.-]+"), english),
            find("capitalised pair", regex!("[A-Z][a-z]+ [A-Z][a-z]+"), english),
            find("quotation", regex!(r#""[^"]*""#), english),
            find("numbers in Russian", regex!(r"\d+"), russian),
            find("two words", regex!(r"\w+\s+\w+"), english),
            find("two Russian words", regex!(r"\w+\s+\w+"), russian),
            find("three long words", regex!(r"\w{5}\s\w{6}\s\w{7}"), english),
            find("three long Russian words", regex!(r"\w{5}\s\w{6}\s\w{7}"), russian),
            find("two long words", regex!("[a-z]{6,} [a-z]{6,}"), english),
            find("first words of lines", regex!(r"(?m)^\w+"), english),
            find("capitalised Russian words", regex!(r"\p{Lu}\p{Ll}+"), russian),
            find("whole lines", regex!("(?m)^.*Holmes.*$"), english),
            find(
                "an x 21 characters after a letter (huge DFA)",
                regex!("[a-q][^u-z]{20}x"),
                english,
            ),
            find(
                "100 characters on each side of a literal (huge DFA)",
                regex!(r"[A-Za-z]{10}\s+[\s\S]{0,100}Result[\s\S]{0,100}\s+[A-Za-z]{10}"),
                rust,
            ),
            find(
                "a vowel 17 letters from the end (huge DFA)",
                regex!("[a-z ]*[aeiou][a-z ]{16}[a-z]"),
                english,
            ),
            test("lines with a literal", regex!("Holmes"), english),
            test("lines with a field", regex!(";Lu;"), unicode_data),
            test("lines with a common field", regex!(";L;"), unicode_data),
            test("lines that start with a capital", regex!("^[A-Z]"), english),
            test("lines of plain letters", regex!("^[A-Za-z ,.]+$"), english),
            test("lines with a digit", regex!(r"\d"), english),
            test("lines with a date", regex!("[0-9]{4}-[0-9]{2}"), dated),
            test("lines with a number", regex!("[0-9]+"), english),
            all("groups of times", regex!("([0-9]{2}):([0-9]{2}):([0-9]{2})"), log),
            all("groups of word pairs", regex!(r"(\w+) (\w+)"), english),
            each_line("groups in a line", regex!(r"\{([^:]+):(\w+)\(\):(\d+)\}"), log),
        ],
    );
}
