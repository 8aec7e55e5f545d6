//! The code that makes fields from groups. In it, `__rt` is the runtime's `stable` module, and
//! `__groups` is a value of its type `Groups`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Lifetime, Type};

use super::types::{bare, inside_option, label};
use crate::emit::tokens::number;
use crate::macros::helpers::Helpers;

/// Writes the fields of one derive.
pub(in crate::macros) struct FieldWriter<'a> {
    pub(in crate::macros) root: &'a TokenStream,
    /// The lifetime of the haystack, and its type: `str` or `[u8]`.
    pub(in crate::macros) lifetime: &'a Lifetime,
    pub(in crate::macros) haystack: &'a TokenStream,
    /// Rewrites a field's type as it must read inside the `impl`.
    pub(in crate::macros) adapt: &'a dyn Fn(&Type) -> TokenStream,
}

impl FieldWriter<'_> {
    /// The type of `__groups`.
    pub(in crate::macros) fn groups_type(&self) -> TokenStream {
        let FieldWriter { root, lifetime, haystack, .. } = self;
        quote!(#root::__private::stable::Groups<'_, #lifetime, #haystack>)
    }

    /// The `Result` of `path` with its `fields`, from the groups that [`bind`](super::bind) left. With
    /// `helpers`, all the fields of one type share the method that parses them.
    pub(in crate::macros) fn value(
        &self,
        path: &TokenStream,
        fields: &Fields,
        helpers: &mut Option<Helpers>,
    ) -> TokenStream {
        let values = fields.iter().enumerate().map(|(position, field)| {
            let (group, label) = (number(position + 1), label(field, position));
            let arguments = quote!(#group, #label);
            let result = match helpers {
                None => self.field(&field.ty, &arguments),
                Some(helpers) => {
                    let key = field.ty.to_token_stream().to_string();
                    let method = helpers.shared(key, &|| self.method(&field.ty));
                    quote!(Self::#method(&__groups, #arguments))
                }
            };
            let name = field.ident.iter();
            quote!(#(#name:)* #result?)
        });
        let value = match fields {
            Fields::Named(_) => quote!(#path { #(#values),* }),
            Fields::Unnamed(_) => quote!(#path(#(#values),*)),
            Fields::Unit => path.clone(),
        };
        quote!(::core::result::Result::Ok(#value))
    }

    /// All that follows the name of a method that makes fields of the type `kind`.
    fn method(&self, kind: &Type) -> TokenStream {
        let (root, groups, adapted) = (self.root, self.groups_type(), (self.adapt)(kind));
        let result = self.field(kind, &quote!(__group, __label));
        quote! {
            (__groups: &#groups, __group: ::core::primitive::usize, __label: &'static ::core::primitive::str)
            -> ::core::result::Result<#adapted, #root::__private::stable::ExtractError> {
                use #root::__private::stable as __rt;
                #result
            }
        }
    }

    /// The `Result` of a field of the type `kind`. `arguments` are its group's number and its label.
    fn field(&self, kind: &Type, arguments: &TokenStream) -> TokenStream {
        let (method, kind) = match inside_option(kind) {
            Some(kind) => (quote!(optional), kind),
            None => (quote!(required), bare(kind)),
        };
        let convert = self.conversion(kind);
        quote!(__groups.#method(#arguments, #convert))
    }

    /// A function from a group's part of the haystack to a `Result` of `kind`.
    fn conversion(&self, kind: &Type) -> TokenStream {
        match kind {
            Type::Reference(reference) if matches!(bare(&reference.elem), Type::Slice(_)) => {
                quote!(__rt::as_bytes)
            }
            Type::Reference(_) => quote!(__rt::as_text),
            _ => {
                // A missing `FromStr` is reported where it is asked for and again in the type of the call.
                // rustc shows one error only if the two have one span.
                let (span, kind) = (kind.span(), (self.adapt)(kind));
                let text = quote!(__rt::as_text(__part)?);
                let parsed = quote_spanned!(span=> #text.parse::<#kind>());
                quote!(|__part| #parsed.map_err(|__error| {
                    use __rt::Describe as _;
                    let __fault = &&&__rt::Fault(__error);
                    __fault.__cause()
                }))
            }
        }
    }
}
