//! What a macro can tell about a field from how it is written.

use syn::ext::IdentExt;
use syn::{Field, Fields, GenericArgument, PathArguments, Type};

/// The name of `field`, or its `position` if it is in a tuple.
pub(super) fn label(field: &Field, position: usize) -> String {
    field.ident.as_ref().map_or(position.to_string(), |name| name.unraw().to_string())
}

/// The types among `fields` that have to implement `FromStr`.
pub(in crate::macros) fn parsed_types(fields: &Fields) -> impl Iterator<Item = &Type> {
    let kinds = fields.iter().map(|field| inside_option(&field.ty).unwrap_or(bare(&field.ty)));
    kinds.filter(|kind| !matches!(kind, Type::Reference(_)))
}

/// `kind` without parentheses, or the invisible ones of a `macro_rules!`.
pub(super) fn bare(mut kind: &Type) -> &Type {
    loop {
        kind = match kind {
            Type::Group(group) => &group.elem,
            Type::Paren(parenthesized) => &parenthesized.elem,
            _ => return kind,
        };
    }
}

/// The `T` of `Option<T>`.
pub(super) fn inside_option(kind: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(kind) else { return None };
    let last = path.path.segments.last().filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inside) = arguments.args.first()? else { return None };
    Some(bare(inside))
}
