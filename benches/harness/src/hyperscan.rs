//! The few calls into Hyperscan's C library that the benchmarks need.

#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ops::ControlFlow;
use std::ptr::{null, null_mut};

type Handle = *mut c_void;
type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, Handle) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut Handle,
        error: *mut Handle,
    ) -> c_int;
    fn hs_alloc_scratch(database: Handle, scratch: *mut Handle) -> c_int;
    fn hs_scan(
        database: Handle,
        data: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: Handle,
    ) -> c_int;
}

/// A flag: letters match in any case.
pub const CASELESS: c_uint = 1;
/// A flag: the pattern may match the empty string.
const ALLOW_EMPTY: c_uint = 16;
/// Two flags: the pattern and the input are UTF-8, and classes such as `\w` are Unicode's.
pub const UNICODE: c_uint = 32 | 64;
/// A flag: matches come with their leftmost start, and not with 0.
pub const STARTS: c_uint = 256;

const BLOCK_MODE: c_uint = 1;
const SCAN_TERMINATED: c_int = -3;

/// Compiled patterns with their scratch space. Neither is ever freed.
pub struct Database {
    database: Handle,
    scratch: Handle,
}

impl Database {
    /// `None` if Hyperscan refuses one of the patterns.
    pub fn new(patterns: &[String], flags: c_uint) -> Option<Self> {
        let texts: Vec<CString> =
            patterns.iter().map(|it| CString::new(it.as_str()).ok()).collect::<Option<_>>()?;
        let (texts, count) =
            (Vec::from_iter(texts.iter().map(|it| it.as_ptr())), patterns.len() as c_uint);
        let (flags, ids) = (vec![flags; patterns.len()], Vec::from_iter(0..count));
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        // SAFETY: the patterns are C strings, each list has `count` items, and the other
        // pointers are to live variables.
        let compiled = unsafe {
            hs_compile_multi(
                texts.as_ptr(),
                flags.as_ptr(),
                ids.as_ptr(),
                count,
                BLOCK_MODE,
                null(),
                &mut database,
                &mut error,
            ) == 0
                && hs_alloc_scratch(database, &mut scratch) == 0
        };
        compiled.then_some(Database { database, scratch })
    }

    /// Calls `on_match` with a start and an end wherever a match ends. Returns whether it broke off.
    pub fn scan(&self, text: &str, on_match: impl FnMut(u64, u64) -> ControlFlow<()>) -> bool {
        // SAFETY: the text is UTF-8.
        unsafe { self.scan_unchecked(text.as_bytes(), on_match) }
    }

    /// # Safety
    ///
    /// With the flag [`UNICODE`], the input has to be UTF-8.
    unsafe fn scan_unchecked<F>(&self, input: &[u8], mut on_match: F) -> bool
    where
        F: FnMut(u64, u64) -> ControlFlow<()>,
    {
        extern "C" fn call<F>(_: c_uint, start: u64, end: u64, _: c_uint, closure: Handle) -> c_int
        where
            F: FnMut(u64, u64) -> ControlFlow<()>,
        {
            // SAFETY: the pointer is to `on_match`, which nothing else uses during the scan.
            let on_match = unsafe { &mut *closure.cast::<F>() };
            on_match(start, end).is_break().into()
        }
        let (length, closure) = (input.len().try_into().unwrap(), (&raw mut on_match).cast());
        // SAFETY: the database and scratch space are never freed, and `Self` is not `Sync`.
        let status = unsafe {
            hs_scan(self.database, input.as_ptr(), length, 0, self.scratch, call::<F>, closure)
        };
        assert!(matches!(status, 0 | SCAN_TERMINATED), "Hyperscan failed with {status}");
        status == SCAN_TERMINATED
    }
}

/// A test of whole inputs, which it reads as bytes. `None` if Hyperscan refuses the pattern.
pub fn recognizer(pattern: &str) -> Option<impl Fn(&[u8]) -> bool + use<>> {
    let database = Database::new(&[format!(r"\A(?:{pattern})\z")], ALLOW_EMPTY)?;
    // SAFETY: the flag `UNICODE` is not set.
    Some(move |input: &[u8]| unsafe {
        database.scan_unchecked(input, |_, _| ControlFlow::Break(()))
    })
}
