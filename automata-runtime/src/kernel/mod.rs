//! The loops that run a recogniser, one to a file.
