//! The token types. Each derives both lexers from the same rules.

mod json;
mod rust;
mod sql;
mod veryl;
mod words;

pub use json::Json;
pub use rust::Rust;
pub use sql::Sql;
pub use veryl::Veryl;
pub use words::Words;
