//! Bad input to `dfa!` is one compile error, on the right token, that says what to do.

#[test]
fn errors_read_as_they_should() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
