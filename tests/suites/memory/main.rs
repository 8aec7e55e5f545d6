//! What generated code does to memory: it reads only its input, and never allocates.

#![allow(unsafe_code)]

mod allocation;
mod guard_pages;
mod subjects;
