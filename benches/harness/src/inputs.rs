//! The texts that several benchmarks read.

use std::path::Path;
use std::{env, fs};

/// The file `name` from the folder `AUTOMATA_BENCH_DATA`, or without that, seeded stand-in text.
pub fn data(name: &str, generate: impl FnOnce(&mut fastrand::Rng) -> String) -> String {
    match env::var_os("AUTOMATA_BENCH_DATA") {
        Some(folder) => {
            let path = Path::new(&folder).join(name);
            fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
        }
        None => {
            eprintln!("AUTOMATA_BENCH_DATA is not set: generated input stands in for {name}");
            generate(&mut fastrand::Rng::with_seed(1))
        }
    }
}

/// About a megabyte of short sentences in the given letters, a line each.
pub fn prose(rng: &mut fastrand::Rng, letters: &str) -> String {
    let letters: Vec<char> = letters.chars().collect();
    let mut text = String::new();
    while text.len() < 1 << 20 {
        text.extend(letters[rng.usize(..letters.len())].to_uppercase());
        for _ in 0..rng.usize(1..10) {
            let length = rng.usize(1..6) + rng.usize(..6) * rng.usize(..2);
            text.extend((0..length).map(|_| letters[rng.usize(..letters.len())]));
            text += if rng.u8(..8) == 0 { ", " } else { " " };
        }
        text.pop();
        text += [".\n", "?\n", "!\n"][rng.usize(..3)];
    }
    text
}

/// English subtitles.
pub fn english() -> String {
    data("en-sampled.txt", |rng| prose(rng, "eeettaaooiinnsshhrdlcumwfgypbvk"))
}

/// Russian subtitles.
pub fn russian() -> String {
    data("ru-sampled.txt", |rng| prose(rng, "ооееааииннттсрвлкмдпуяыьгзбчйхжш"))
}

/// The Unicode character database: fifteen fields a line.
pub fn unicode_data() -> String {
    data("UnicodeData-15.0.0.txt", |rng| {
        let line = |code: u32| {
            let letter = |_| if rng.u8(..6) == 0 { ' ' } else { rng.uppercase() };
            let name: String = (0..8 + code.wrapping_mul(2_654_435_761) % 37).map(letter).collect();
            let lower = if rng.bool() { format!("{:04X}", code + 32) } else { String::new() };
            format!("{code:04X};{name};Lu;{};L;;;;;N;;;;{lower};\n", rng.u8(..))
        };
        (0..35_000).map(line).collect()
    })
}
