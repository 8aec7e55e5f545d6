//! Runs every Rust snippet of the README and of `docs/` as a doctest.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));

/// A link to a file is dead on docs.rs, so `src/guide.rs` has to give each a new target.
#[test]
fn each_link_of_a_guide_has_a_target_in_rustdoc() {
    let source = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../src");
    let guide = std::fs::read_to_string(source.join("guide.rs")).unwrap();
    let pages: Vec<_> =
        guide.split("\n\n").filter_map(|it| it.split_once("include_str!(\"")).collect();
    assert!(pages.len() > 5);
    for (targets, rest) in pages {
        let file = rest.split('"').next().unwrap();
        let page = std::fs::read_to_string(source.join(file)).unwrap();
        for link in page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            assert!(!link.contains(".md") && !link.starts_with("../"), "{file}: label {link}");
        }
        for (label, _) in page.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
        {
            assert!(targets.contains(&format!("[{label}]: ")), "{file}: {label}");
        }
    }
}
