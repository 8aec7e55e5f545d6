//! How `regex_set!` reads files of rules and of subpatterns.

use std::fs;
use std::path::Path;

use automata_compiler::macros::regex_set::tables;

/// The patterns of `regex_set!(input)`, or its errors, where `FILE` stands for a file of `bytes`.
fn read(name: &str, bytes: &[u8], input: &str) -> Result<Vec<String>, Vec<String>> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    let path = path.to_str().unwrap();
    let tables = tables(input.replace("FILE", &format!("{path:?}")).parse().unwrap());
    let messages = |errors: Box<dyn Iterator<Item = String>>| {
        errors.map(|it| it.replace(path, "FILE")).collect()
    };
    tables
        .map(|it| it.patterns)
        .map_err(|all| messages(Box::new(all.into_iter().map(|it| it.to_string()))))
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "a é\n\n \t\nb\\d+\n";
    let wide =
        |text: &str, unit: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(unit));
    let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    let savings = [
        text.trim_end().into(),
        marked.clone().into(),
        windows.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(&windows, u16::to_le_bytes),
    ];
    for bytes in savings {
        assert_eq!(read("saved", &bytes, "file = FILE").unwrap(), ["a é", r"b\d+"]);
    }
    let errors = read("saved", b"a\n\xE9", "file = FILE").unwrap_err();
    assert!(errors[0].starts_with("FILE:2:1: this byte is not UTF-8"), "{errors:?}");
}

#[test]
fn all_bad_lines_come_at_once() {
    let errors = read("bad", b"fine\n\nx(\nfine\n[z-a]\n", "file = FILE").unwrap_err();
    assert_eq!(errors.len(), 2);
    assert!(errors[0].starts_with("FILE:3: unclosed group\n    x(\n     ^\n"), "{errors:?}");
    assert!(errors[1].starts_with("FILE:5: invalid character class range"), "{errors:?}");
    let errors = read("bad", "(\n".repeat(500).as_bytes(), "file = FILE").unwrap_err();
    assert_eq!(errors.concat().matches("unclosed group").count(), 500);

    let definitions = b"a-b x\nlonely\nc = y\nd (?&e)\ne x(?&d)\nf (?&f)\ng [\ng h\ni (?&g)\n";
    let errors = read("bad", definitions, r#""(?&i)", "(?&j)", subpatterns = FILE"#).unwrap_err();
    let expected = [
        "FILE:1: a name has only letters",
        "FILE:2: this name has no pattern",
        "FILE:3: there is no `=`",
        "FILE:5: the subpattern `e` uses itself, by way of `d`",
        "FILE:6: the subpattern `f` uses itself\n",
        "FILE:7: unclosed character class",
        "FILE:8: the subpattern `g` is given twice",
        "there is no subpattern `j`",
    ];
    assert!(
        errors.len() == 8 && errors.iter().zip(expected).all(|it| it.0.starts_with(it.1)),
        "{errors:#?}"
    );
}
