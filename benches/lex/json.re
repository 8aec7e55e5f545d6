// The rules of `Json`, in re2c's fastest form: no bounds checks, and a NUL after the input.

pub struct Lexer<'a> {
    input: &'a [u8],
    cursor: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        assert_eq!(input.last(), Some(&0));
        Lexer { input, cursor: 0 }
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Result<Json, ()>, std::ops::Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (yyinput, mut yycursor, mut yymarker) = (self.input, self.cursor, 0);
        let mut start;
        let token = 'token: loop {
            start = yycursor;
            /*!re2c
                re2c:api = default;
                re2c:YYCTYPE = u8;
                re2c:yyfill:enable = 0;

                "{" { break 'token Ok(Json::OpenBrace); }
                "}" { break 'token Ok(Json::CloseBrace); }
                "[" { break 'token Ok(Json::OpenBracket); }
                "]" { break 'token Ok(Json::CloseBracket); }
                ":" { break 'token Ok(Json::Colon); }
                "," { break 'token Ok(Json::Comma); }
                "true" { break 'token Ok(Json::True); }
                "false" { break 'token Ok(Json::False); }
                "null" { break 'token Ok(Json::Null); }
                "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? {
                    break 'token Ok(Json::Number);
                }
                ["] ([^"\\\x00-\x1F] | [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] {
                    break 'token Ok(Json::String);
                }
                [ \t\r\n]+ { continue 'token; }
                [\x00] { return None; }
                * { break 'token Err(()); }
            */
        };
        self.cursor = yycursor;
        Some((token, start..yycursor))
    }
}
