//! Sums up a web server's access log, in the "combined" format of Apache and nginx.
//!
//! ```text
//! cargo run --release --example access_log                              # a built-in sample
//! cargo run --release --example access_log -- /var/log/nginx/access.log
//! ```

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::process::ExitCode;

use automata::Extract;

#[derive(Extract)]
#[regex(
    r#"(?x)
    \S+ \  \S+ \  \S+                             # client, identity and user
    \ \[ [^\]]+ \]                                # time
    \ " (?<request> (?: [^"\\] | \\. )* ) "
    \ (?<status> [0-9]{3})
    \ (?: (?<bytes> [0-9]+) | - ) (?: \s .* )?
    "#
)]
struct Entry<'h> {
    request: &'h str,
    status: u16,
    bytes: Option<u64>,
}

/// The method and the path, without the query. A request from a scanner may have neither.
#[derive(Extract)]
#[regex(r"([A-Z]+) ([^ ?]+).*")]
struct Request<'h>(&'h str, &'h str);

const SAMPLE: &str = r#"192.0.2.7 - - [04/Jul/2026:09:15:02 +0000] "GET /index.html HTTP/1.1" 200 5120 "-" "curl/8.5.0"
192.0.2.7 - - [04/Jul/2026:09:15:03 +0000] "GET /search?q=\"dfa\" HTTP/1.1" 200 812 "-" "curl/8.5.0"
198.51.100.23 - ada [04/Jul/2026:09:16:40 +0000] "POST /login HTTP/2.0" 302 - "https://example.com/" "Mozilla/5.0"
2001:db8::1 - - [04/Jul/2026:09:17:11 +0000] "GET /index.html HTTP/1.1" 304 0 "-" "Mozilla/5.0"
203.0.113.9 - - [04/Jul/2026:09:18:59 +0000] "\x16\x03\x01" 400 157 "-" "-"
"#;

#[derive(Default)]
struct Summary {
    by_status: BTreeMap<u16, usize>,
    by_page: BTreeMap<String, usize>,
    bytes: u128,
}

impl Summary {
    fn read(&mut self, name: &str, log: impl BufRead) -> io::Result<()> {
        for (index, line) in log.split(b'\n').enumerate() {
            let line = line?;
            let line = String::from_utf8_lossy(&line);
            let entry = match Entry::extract(&line) {
                Ok(entry) => entry,
                Err(error) => {
                    eprintln!("{name}:{}: left out: {error}", index + 1);
                    continue;
                }
            };
            *self.by_status.entry(entry.status).or_default() += 1;
            self.bytes += u128::from(entry.bytes.unwrap_or(0));
            if let Ok(Request(method, path)) = Request::extract(entry.request) {
                *self.by_page.entry(format!("{method} {path}")).or_default() += 1;
            }
        }
        Ok(())
    }

    fn print(self) {
        println!("{} requests, {} bytes sent", self.by_status.values().sum::<usize>(), self.bytes);
        for (status, count) in self.by_status {
            println!("{count:>8}  status {status}");
        }
        let mut pages = Vec::from_iter(self.by_page);
        pages.sort_by_key(|page| std::cmp::Reverse(page.1));
        for (page, count) in pages.iter().take(10) {
            println!("{count:>8}  {}", page.escape_debug());
        }
    }
}

fn main() -> ExitCode {
    let (mut summary, paths) = (Summary::default(), Vec::from_iter(std::env::args_os().skip(1)));
    if paths.is_empty() {
        summary.read("sample", SAMPLE.as_bytes()).expect("memory can be read");
    }
    for path in paths {
        let name = path.to_string_lossy();
        let read = File::open(&path).and_then(|file| summary.read(&name, BufReader::new(file)));
        if let Err(error) = read {
            eprintln!("{name}: {error}");
            return ExitCode::FAILURE;
        }
    }
    summary.print();
    ExitCode::SUCCESS
}
