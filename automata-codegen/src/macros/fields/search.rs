//! The search that finds the groups: a `regex!` for one pattern, and a `regex_set!` for several.

use proc_macro2::TokenStream;
use quote::quote;

use crate::collections::lists::CollectVec;
use crate::emit;
use crate::error::Result;
use crate::limits::Budget;
use crate::search::set::{self, SetPlan};
use crate::search::{self, Plan};
use crate::tree::Tree;

pub(in crate::macros) enum Search {
    One(Box<Plan>),
    Many(Box<SetPlan>),
}

impl Search {
    pub(in crate::macros) fn compile(
        trees: Vec<Tree>,
        is_text: bool,
        options: &search::Options,
    ) -> Result<Self> {
        if let [tree] = &trees[..] {
            return Ok(Search::One(search::compile(String::new(), is_text, tree, options)?.into()));
        }
        let rules = trees.into_iter().map(|tree| (String::new(), tree)).collect_vec();
        Ok(Search::Many(
            set::compile(rules, is_text, options, Budget::new(&options.limits))?.into(),
        ))
    }

    /// An expression of the runtime's type `Patterns`.
    pub(in crate::macros) fn emit(&self, root: &TokenStream) -> TokenStream {
        let (variant, handle) = match self {
            Search::One(plan) => (quote!(One), emit::search::regex(root, plan, None)),
            Search::Many(plan) => (quote!(Many), emit::search::set(root, plan)),
        };
        quote!(__rt::Patterns::#variant(#handle))
    }
}
