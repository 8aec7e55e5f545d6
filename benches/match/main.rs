//! `automata match` against `grep -Ex`, as whole processes, on 200 MB of the Unicode data file.

use std::env;
use std::io::{self, BufReader, Read, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use bench_harness::{Entrant, Report, race, selected, unicode_data};

const SIZE: usize = 200_000_000;

/// With this variable set, the benchmark's own executable is the `automata` program.
const AS_PROGRAM: &str = "BENCH_AS_AUTOMATA";

/// Each workload's name, options, and pattern, which means the same to both programs.
const WORKLOADS: [(&str, &[&str], &str); 6] = [
    ("every line, counted", &["-c"], "[0-9A-F]{4,6}(;[^;]*){14}"),
    ("every line, printed", &[], "[0-9A-F]{4,6}(;[^;]*){14}"),
    ("one field", &[], "[0-9A-F]+;[^;]*;L[ul];.*"),
    ("one field, inverted", &["-v"], "[0-9A-F]+;[^;]*;L[ul];.*"),
    ("rare word", &[], ".*SNOWMAN.*"),
    ("line start", &[], "00[4-7][0-9A-F];.*"),
];

fn main() -> ExitCode {
    if env::var_os(AS_PROGRAM).is_some() {
        return automata_cli::automata();
    }
    let (mut text, mut file) = (unicode_data(), tempfile::NamedTempFile::new().unwrap());
    // Generated text lacks the rare word.
    if !text.contains("SNOWMAN") {
        text += "2603;SNOWMAN;So;0;ON;;;;;N;;;;;\n";
    }
    let copies = SIZE.div_ceil(text.len());
    (0..copies).for_each(|_| file.write_all(text.as_bytes()).unwrap());

    let mut report = Report::new("automata match", &["grep -Ex".into()]);
    for (name, options, pattern) in WORKLOADS.into_iter().filter(|workload| selected(workload.0)) {
        let mut ours = Command::new(env::current_exe().unwrap());
        ours.env(AS_PROGRAM, "1").arg("match");
        // The C locale is grep's fastest, and the file is ASCII.
        let mut grep = Command::new("grep");
        grep.env("LC_ALL", "C").arg("-Ex");
        let seconds =
            race(&mut [ours, grep].map(|program| entrant(program, options, pattern, file.path())));
        report.row(name, copies * text.len(), seconds[0], vec![seconds[1] / seconds[0]]);
    }
    report.finish();
    ExitCode::SUCCESS
}

/// Its result is the start of the output and the length of the rest. The output goes through a
/// pipe, because grep stops at the first match when it writes to `/dev/null`.
fn entrant(
    mut program: Command,
    options: &[&str],
    pattern: &str,
    file: &Path,
) -> Entrant<'static, (Vec<u8>, u64)> {
    program.args(options).arg(pattern).arg(file).stdout(Stdio::piped());
    Box::new(move || {
        let mut child = program.spawn().unwrap_or_else(|error| panic!("{program:?}: {error}"));
        let (mut output, mut start) = (child.stdout.take().unwrap(), Vec::new());
        output.by_ref().take(4096).read_to_end(&mut start).unwrap();
        let rest =
            io::copy(&mut BufReader::with_capacity(1 << 16, output), &mut io::sink()).unwrap();
        assert!(child.wait().unwrap().success(), "{program:?} failed, or found nothing");
        (start, rest)
    })
}
