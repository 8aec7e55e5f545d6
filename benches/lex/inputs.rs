//! The input of each workload, and what stands in for it without the data files.

use bench_harness::{data, prose};
use fastrand::Rng;

pub fn json(name: &str) -> String {
    data(name, |rng| {
        let lines = prose(rng, "etaoinshrdlué");
        let record = |line: &str| {
            let (id, x, is_set) = (rng.u32(..), rng.f64() * 180.0 - 90.0, rng.bool());
            format!(
                "  {{\n    \"id\": {id},\n    \"text\": \"{line}\",\n    \"at\": [{x},{is_set}]\n  }}"
            )
        };
        format!("[\n{}\n]", lines.lines().take(10_000).map(record).collect::<Vec<_>>().join(",\n"))
    })
}

pub fn veryl() -> String {
    data("parol-veryl.vl", |rng| {
        let name =
            |rng: &mut Rng| (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect::<String>();
        let line = |_| match (rng.u8(..4), name(rng), name(rng), rng.u8(..)) {
            (0, a, _, n) => format!("    var {a}: logic<{n}>;\n"),
            (1, a, b, _) => format!("    // {a} {b}\n"),
            (2, a, b, n) => format!("    assign {a} = {b} + 8'h{n:x};\n"),
            (_, a, b, n) => format!("    always_comb {{ if {a} >= {n} {{ {b} <<= 1; }} }}\n"),
        };
        (0..5_000).map(line).collect()
    })
}

/// Seeded queries, whose names are the words of `text`.
pub fn sql(text: &str) -> String {
    let words: Vec<&str> =
        text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 2).collect();
    let rng = &mut Rng::with_seed(1);
    let query = |_| {
        let [a, b, c, d] = [(); 4].map(|()| words[rng.usize(..words.len())]);
        match (rng.u8(..4), rng.u16(..)) {
            (0, n) => format!("SELECT {a}, {b} FROM {c} WHERE {d} >= {n};\n"),
            (1, n) => format!("select * from {a} join {b} on {a}.{c} = {b}.{d} limit {n};\n"),
            (2, n) => format!("INSERT INTO {a} VALUES ({n}, '{b} {c}', NULL);\n"),
            (_, n) => format!("Update {a}\n  Set {b} = {c} * 1.{n}\n  Where {d} Is Not Null;\n"),
        }
    };
    (0..20_000).map(query).collect()
}
