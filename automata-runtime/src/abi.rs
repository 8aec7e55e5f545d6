//! x
/// x
pub mod stable {
    pub use crate::__accelerated as accelerated;
    pub use crate::search::program::Program;
}
#[doc(hidden)]
#[macro_export]
macro_rules! __accelerated {
    (abi 2 { $($fast:tt)* } else { $($plain:tt)* }) => { $($fast)* };
    (abi $other:literal { $($fast:tt)* } else { $($plain:tt)* }) => { $($plain)* };
}
