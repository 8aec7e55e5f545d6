//! *Records*: byte strings with named parts, which are read in place.
//!
//! A record opens with its numbers and arrays, whose sizes are fixed. Then comes the offset at which
//! each of its *sections* ends, and then the sections, which may have any length. All numbers are
//! little-endian. A record holds no address, so it can be a section of another, and costs the linker
//! no relocation.

/// Declares a record once for both sides. The runtime reads the first type, which has a method for each
/// part. A planner fills in the second, and calls `to_bytes`.
macro_rules! record {
    (
        $(#[$doc:meta])*
        $view:ident, $parts:ident;
        numbers { $($(#[$number_doc:meta])* $number:ident: $kind:ident,)* }
        $(arrays { $($(#[$array_doc:meta])* $array:ident: $length:expr,)* })?
        $(sections { $($(#[$section_doc:meta])* $section:ident,)* })?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $view<'a>(pub &'a [u8]);

        #[doc = concat!("What [`", stringify!($view), "`] is written from.")]
        pub struct $parts<'a> {
            $($(#[$number_doc])* pub $number: $crate::record::$kind::Value,)*
            $($($(#[$array_doc])* pub $array: &'a [u8; $length],)*)?
            $($($(#[$section_doc])* pub $section: &'a [u8],)*)?
        }

        const _: () = {
            use core::mem::offset_of;

            use $crate::record;

            /// Only the offsets of its fields are used.
            #[repr(C)]
            struct Head {
                $($number: record::$kind::Bytes,)*
                $($($array: [u8; $length],)*)?
                first_end: [u8; 0],
                $($($section: [u8; 4],)*)?
            }

            const HEAD: usize = size_of::<Head>();

            impl<'a> $view<'a> {
                /// The first section and all that follows it, which is quicker to find than the section alone.
                #[inline]
                pub const fn all_sections(self) -> &'a [u8] {
                    record::after(self.0, HEAD)
                }
                $($(#[$number_doc])* #[inline] pub const fn $number(self) -> record::$kind::Value {
                    record::$kind::read(*record::array(self.0, HEAD, offset_of!(Head, $number)))
                })*
                $($($(#[$array_doc])* #[inline] pub const fn $array(self) -> &'a [u8; $length] {
                    record::array(self.0, HEAD, offset_of!(Head, $array))
                })*)?
                $($($(#[$section_doc])* #[inline] pub const fn $section(self) -> &'a [u8] {
                    let is_first = offset_of!(Head, $section) == offset_of!(Head, first_end);
                    record::section(self.0, HEAD, offset_of!(Head, $section), is_first)
                })*)?
            }

            impl $parts<'_> {
                /// The record, in a `Vec`, which this crate cannot name.
                pub fn to_bytes<B: Default + for<'b> Extend<&'b u8>>(&self) -> B {
                    record::join(
                        &[$(&record::$kind::write(self.$number),)* $($(self.$array,)*)?],
                        &[$($(self.$section,)*)?],
                    )
                }
            }
        };
    };
}

pub(crate) use record;

/// A `bool` in one byte.
pub mod flag {
    /// As it is used.
    pub type Value = bool;
    pub(crate) type Bytes = [u8; 1];

    #[inline(always)]
    pub(crate) const fn read([byte]: Bytes) -> Value {
        byte != 0
    }

    pub(crate) fn write(value: Value) -> Bytes {
        [value.into()]
    }
}

/// A number below 256.
pub mod byte {
    /// As it is used.
    pub type Value = u8;
    pub(crate) type Bytes = [u8; 1];

    #[inline(always)]
    pub(crate) const fn read([byte]: Bytes) -> Value {
        byte
    }

    pub(crate) fn write(value: Value) -> Bytes {
        [value]
    }
}

/// A number below 65,536.
pub mod short {
    /// As it is used.
    pub type Value = usize;
    pub(crate) type Bytes = [u8; 2];

    #[inline(always)]
    pub(crate) const fn read(bytes: Bytes) -> Value {
        u16::from_le_bytes(bytes) as usize
    }

    pub(crate) fn write(value: Value) -> Bytes {
        u16::try_from(value).expect("a short number fits in two bytes").to_le_bytes()
    }
}

/// A count or an offset, in four bytes.
pub mod number {
    /// As it is used.
    pub type Value = usize;
    /// As it is stored.
    pub type Bytes = [u8; 4];

    /// The stored number.
    #[inline(always)]
    pub const fn read(bytes: Bytes) -> Value {
        u32::from_le_bytes(bytes) as usize
    }

    /// Panics if `value` does not fit. The compiler's limits keep every table smaller than that.
    pub fn write(value: Value) -> Bytes {
        u32::try_from(value).expect("a number in a table fits in four bytes").to_le_bytes()
    }
}

/// A limit in four bytes, where `usize::MAX` stands for none.
pub mod bound {
    pub use super::number::{Bytes, Value};

    /// The stored limit.
    #[inline(always)]
    pub const fn read(bytes: Bytes) -> Value {
        match u32::from_le_bytes(bytes) {
            u32::MAX => usize::MAX,
            number => number as usize,
        }
    }

    /// A limit that does not fit becomes none.
    pub fn write(value: Value) -> Bytes {
        u32::try_from(value).unwrap_or(u32::MAX).to_le_bytes()
    }
}

/// The `N` bytes at `offset`. Checking the whole `head` lets the compiler check once for all parts.
#[inline(always)]
pub(crate) const fn array<const N: usize>(record: &[u8], head: usize, offset: usize) -> &[u8; N] {
    if record.len() < head {
        cut_short();
    }
    match record.split_at(offset).1.first_chunk() {
        Some(array) => array,
        None => cut_short(),
    }
}

/// The section whose end is stored at `offset`. It starts where the one before it ends.
#[inline]
pub(crate) const fn section(record: &[u8], head: usize, offset: usize, is_first: bool) -> &[u8] {
    let start = if is_first { head } else { number::read(*array(record, head, offset - 4)) };
    let end = number::read(*array(record, head, offset));
    if start > end || end > record.len() {
        cut_short();
    }
    record.split_at(end).0.split_at(start).1
}

#[inline(always)]
pub(crate) const fn after(record: &[u8], head: usize) -> &[u8] {
    match record.split_at_checked(head) {
        Some((_, rest)) => rest,
        None => cut_short(),
    }
}

#[cold]
#[inline(never)]
const fn cut_short() -> ! {
    panic!("a generated table is cut short")
}

pub(crate) fn join<B: Default + for<'b> Extend<&'b u8>>(fixed: &[&[u8]], sections: &[&[u8]]) -> B {
    let (mut record, mut end) = (B::default(), 4 * sections.len());
    for &part in fixed {
        record.extend(part);
        end += part.len();
    }
    for &section in sections {
        end += section.len();
        record.extend(&number::write(end)[..]);
    }
    for &section in sections {
        record.extend(section);
    }
    record
}

/// A section as text. Panics unless it is UTF-8.
pub const fn text(section: &[u8]) -> &str {
    match core::str::from_utf8(section) {
        Ok(text) => text,
        Err(_) => panic!("a generated table holds text that is not UTF-8"),
    }
}
