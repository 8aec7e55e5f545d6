//! Formats the items inside each `accelerated!` gate, which a formatter would leave as a run of tokens.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::error::Result;

/// The number of a gate, and the items of its two blocks.
type Gate = (String, [TokenStream; 2]);

/// The formatted text of `tokens`. `format` is a formatter for items that have no gate.
pub(super) fn print(
    tokens: TokenStream,
    format: &dyn Fn(TokenStream) -> Result<String>,
) -> Result<String> {
    // The placeholder stands for the inside of a gate, so it must not occur in a user's pattern or
    // callback.
    let all = tokens.to_string();
    let mut names = (0u64..).map(|number| format!("__gate_{number}_"));
    let name = names.find(|name| !all.contains(name)).expect("a text is finite");
    let (placeholder, mut gates) = (Ident::new(&name, Span::call_site()), Vec::new());
    let text = format(take_out(tokens, &placeholder, &mut gates))?;
    let (mut result, mut rest) = (String::new(), text.as_str());
    for (abi, blocks) in gates {
        let (before, after) = rest.split_once(&name).expect("each gate has a placeholder");
        let line = before.trim_end().rsplit('\n').next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let [fast, plain] = blocks.map(|items| -> Result<String> {
            Ok(format(items)?.lines().map(|line| format!("{indent}    {line}\n")).collect())
        });
        result += &format!(
            "{} {abi} {{\n{}{indent}}} else {{\n{}{indent}}} ",
            before.trim_end(),
            fast?,
            plain?
        );
        rest = after.trim_start();
    }
    Ok(result + rest)
}

/// `tokens` with a placeholder inside each gate.
fn take_out(tokens: TokenStream, placeholder: &Ident, gates: &mut Vec<Gate>) -> TokenStream {
    let mut result: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = &token else {
            result.push(token);
            continue;
        };
        let inside = match gate(&result, group) {
            Some(gate) => {
                gates.push(gate);
                quote!(#placeholder)
            }
            None => take_out(group.stream(), placeholder, gates),
        };
        result.push(Group::new(group.delimiter(), inside).into());
    }
    result.into_iter().collect()
}

/// The gate whose inside is `group`, if the tokens `before` it call the macro.
fn gate(before: &[TokenTree], group: &Group) -> Option<Gate> {
    use TokenTree::{Group, Ident, Punct};
    let [.., Ident(module), Punct(_), Punct(_), Ident(name), Punct(_)] = before else {
        return None;
    };
    if module != "stable" || name != "accelerated" || group.delimiter() != Delimiter::Brace {
        return None;
    }
    match &group.stream().into_iter().collect::<Vec<_>>()[..] {
        [engine, number, Group(fast), _, Group(plain)] => {
            Some((format!("{engine} {number}"), [fast.stream(), plain.stream()]))
        }
        _ => None,
    }
}
