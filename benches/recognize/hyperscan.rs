//! The few calls into Hyperscan's C library that a whole-input test needs.

#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

type Handle = *mut c_void;
type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, Handle) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile(
        pattern: *const c_char,
        flags: c_uint,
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

const ALLOW_EMPTY: c_uint = 16;
const BLOCK_MODE: c_uint = 1;
const SCAN_TERMINATED: c_int = -3;

extern "C" fn stop(_: c_uint, _: u64, _: u64, _: c_uint, _: Handle) -> c_int {
    1
}

/// A test of whole inputs, which it reads as bytes. `None` if Hyperscan refuses the pattern.
pub fn compile(pattern: &str) -> Option<impl Fn(&[u8]) -> bool + use<>> {
    let pattern = CString::new(format!(r"\A(?:{pattern})\z")).unwrap();
    let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
    // SAFETY: the pattern is a C string, and the other pointers are to live variables.
    let compiled = unsafe {
        hs_compile(pattern.as_ptr(), ALLOW_EMPTY, BLOCK_MODE, null(), &mut database, &mut error)
            == 0
            && hs_alloc_scratch(database, &mut scratch) == 0
    };
    compiled.then_some(move |input: &[u8]| {
        let length = input.len().try_into().unwrap();
        // SAFETY: the database and scratch space are never freed, and the closure is not `Sync`.
        unsafe {
            hs_scan(database, input.as_ptr(), length, 0, scratch, stop, null_mut())
                == SCAN_TERMINATED
        }
    })
}
