//! A picture for LaTeX, with the `automata` library of TikZ.

use anyhow::Result;

use super::Diagram;
use super::layout::{layout, lines};
use super::point::Point;

/// A character of 10-point type is about as wide as one of the layout's, at this many points to a pixel.
const SCALE: f64 = 0.65;

pub(crate) fn render(diagram: &Diagram) -> Result<String> {
    let layout = layout(diagram, "TikZ")?;
    let at = |Point { x, y }: Point| format!("({x:.0},{:.0})", 0.0 - y);
    let mut text = format!(
        "% In the preamble: \\usepackage{{tikz}} \\usetikzlibrary{{automata}}\n\
        \\begin{{tikzpicture}}[x={SCALE}pt, y={SCALE}pt, >=stealth, initial text=, every state/.style={{inner sep=0pt, align=center}}]\n"
    );
    for (index, (state, circle)) in diagram.states.iter().zip(&layout.circles).enumerate() {
        let modes = Vec::from_iter(
            diagram.starts.iter().filter(|it| it.0 == index).map(|it| escape(&it.1)),
        );
        let mut options = vec!["state".to_string()];
        options.extend((!modes.is_empty()).then(|| "initial".into()));
        options.extend(
            modes
                .iter()
                .any(|it| !it.is_empty())
                .then(|| format!("initial text={{{}}}", modes.join(", "))),
        );
        options.extend(state.is_accepting.then(|| "accepting".into()));
        options.push(format!("minimum size={:.0}pt", 2.0 * SCALE * circle.radius));
        options.extend(
            (!state.token.is_empty())
                .then(|| format!("label={{below:{{{}}}}}", escape(&state.token))),
        );
        let name = Vec::from_iter(lines(&state.name).iter().map(|line| escape(line))).join(r"\\");
        text += &format!(
            "  \\node[{}] (s{index}) at {} {{{name}}};\n",
            options.join(", "),
            at(circle.centre)
        );
    }
    for (arrow, curve) in diagram.arrows.iter().zip(&layout.curves) {
        let [first, second, caption] = [curve.points[1], curve.points[2], curve.caption].map(at);
        let (from, to, label) = (arrow.from, arrow.to, escape(&arrow.caption()));
        text += &format!(
            "  \\draw[->] (s{from}) .. controls {first} and {second} .. (s{to}) node at {caption} {{{label}}};\n"
        );
    }
    Ok(text + "\\end{tikzpicture}\n")
}

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho \
    σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ∅emptyset …ldots →rightarrow";

/// `text`, as pdfLaTeX prints it with no package. A character that it lacks is given by its number.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' | '^' | '~' | '"' | '<' | '>' | '|' | '`' => {
            format!(r"\texttt{{\char{}}}", u32::from(c))
        }
        // These could start a ligature, or an optional argument after a line break.
        '-' | '\'' | '[' | '*' => format!("{{{c}}}"),
        ' '..='~' => c.into(),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        '′' => "$'$".into(),
        'À'..='ÿ' if !"ÐÞðþ".contains(c) => c.into(),
        _ => match GREEK.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
            Some(command) => format!(r"$\{command}$"),
            None => format!(r"\texttt{{U+{:04X}}}", u32::from(c)),
        },
    };
    text.chars().map(escape).collect()
}
