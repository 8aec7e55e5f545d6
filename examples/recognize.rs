//! Says which of a few patterns accept each argument, or each line of a file.
//!
//! ```text
//! cargo run --example recognize -- abaa 192.168.0.1 größe
//! cargo run --example recognize -- --file words.txt
//! ```

use std::env;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

use automata::{Dfa, dfa};

const KINDS: [(&str, Dfa); 4] = [
    ("a's in threes", dfa!("(b|ab*ab*a)*")),
    ("identifier", dfa!(r"[_\p{XID_Start}]\p{XID_Continue}*" - "if|else|while")),
    ("date", dfa!("[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])")),
    ("IPv4 address", dfa!(r"((25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])\.?\b){4}" - r".*\.")),
];

fn report(input: &[u8]) -> io::Result<()> {
    let kinds: Vec<&str> =
        KINDS.iter().filter(|(_, dfa)| dfa.accepts(input)).map(|kind| kind.0).collect();
    let kinds = if kinds.is_empty() { "none".to_string() } else { kinds.join(", ") };
    writeln!(io::stdout(), "{:?}: {kinds}", String::from_utf8_lossy(input))
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let result = match &arguments[..] {
        [] => Err(io::Error::other("give some words, or --file FILE")),
        [flag, path] if flag == "--file" => File::open(path)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
            .and_then(|file| {
                let mut lines = BufReader::new(file).split(b'\n');
                lines.try_for_each(|line| {
                    line.and_then(|line| report(line.strip_suffix(b"\r").unwrap_or(&line)))
                })
            }),
        words => words.iter().try_for_each(|word| report(word.as_encoded_bytes())),
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}
