//! What a picture shows, and that its arrows can be followed.

use crate::working::on_table;
use crate::{Folder, assert_has, automata, machine};

#[test]
fn a_dfa_has_its_subsets_and_may_have_its_dead_state() {
    let dfa = on_table("draw --stage dfa --dead-state").ok();
    assert!(
        dfa.contains(r#"[label="{q0,q2,done}", shape=doublecircle]"#) && !dfa.contains('∅'),
        "{dfa}"
    );
    let dead = [
        r#"q3 [label="∅"]"#,
        r#"q0 -> q3 [label="b,c"]"#,
        r#"q2 -> q3 [label="a,b,c"]"#,
        r#"q3 -> q3 [label="a,b,c"]"#,
    ];
    assert_has(&automata(&["draw", "ab", "--dead-state", "--alphabet", "abc"]).ok(), &dead);
    assert_has(
        &automata(&["draw", "--textbook", "∅", "--dead-state", "--alphabet", "a"]).ok(),
        &[r#"q0 -> q0 [label="a"]"#],
    );
    on_table("draw --dead-state").fails("`--stage dfa`");
}

#[test]
fn a_name_stays_text() {
    let folder = Folder::new();
    folder.write("m.nfa", "1\n<b>$\\x_{%\n\n<b>$\\x_{% 2 ~ <b>$\\x_{% я <b>$\\x_{%\n");
    let tikz = folder.automata(&["draw", "m.nfa", "--format", "tikz"]).ok();
    let name = r"{\texttt{\char60}b\texttt{\char62}\$\texttt{\char92}x\_\{\%};";
    assert_has(&tikz, &[r"\node[state, initial, ", name, r") {\texttt{U+044F},$\varepsilon$};"]);
    for command in
        ["draw m.nfa --format svg", "explain m.nfa --html -", "convert m.nfa --format jff"]
    {
        let markup = folder.automata(&Vec::from_iter(command.split(' '))).ok();
        assert!(markup.contains("&lt;b&gt;$") && !markup.contains("<b>"), "{command}");
    }
}

/// The numbers in what follows each `start` in `svg`, up to `end`.
fn numbers(svg: &str, start: &str, end: &str) -> Vec<Vec<f64>> {
    let parse = |text: &str| {
        Vec::from_iter(
            text.split(|c: char| !"0123456789.-".contains(c)).filter_map(|it| it.parse().ok()),
        )
    };
    svg.split(start).skip(1).map(|rest| parse(rest.split(end).next().unwrap())).collect()
}

#[test]
fn no_arrow_crosses_a_state_or_runs_along_another() {
    let file = machine("last-symbol-repeats");
    for source in [
        &[&file[..], "--stage", "dfa"][..],
        &["[ab]*a[ab]{3}"],
        &[crate::COUNTER, "--stage", "nfa"],
    ] {
        let svg = automata(&[&["draw", "--format", "svg"], source].concat()).ok();
        let circles = numbers(&svg, "<circle ", "fill");
        let trace = |curve: &Vec<f64>| {
            Vec::from_iter((0..=100).map(|it| f64::from(it) / 100.0).map(|t| {
                let weights = [
                    (1.0 - t).powi(3),
                    3.0 * t * (1.0 - t).powi(2),
                    3.0 * t * t * (1.0 - t),
                    t.powi(3),
                ];
                [0, 1].map(|axis| (0..4).map(|it| weights[it] * curve[2 * it + axis]).sum::<f64>())
            }))
        };
        let curves = Vec::from_iter(numbers(&svg, "<path d=", "fill").iter().map(trace));
        let distance = |a: &[f64], b: &[f64]| (a[0] - b[0]).hypot(a[1] - b[1]);
        assert!(curves.len() > 10);
        for (index, curve) in curves.iter().enumerate() {
            assert!(
                curve
                    .iter()
                    .all(|point| circles.iter().all(|it| distance(point, it) > it[2] - 1.0)),
                "{source:?}"
            );
            for other in &curves[..index] {
                let beside = curve
                    .iter()
                    .filter(|point| other.iter().any(|it| distance(&point[..], it) < 3.0))
                    .count();
                assert!(beside < 20, "{source:?}: {beside}% of an arrow");
            }
        }
    }
}
