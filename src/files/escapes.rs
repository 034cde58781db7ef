//! Quoted text with C's escapes, as scripts and suites write it.

use std::iter::Peekable;
use std::str::Chars;

/// The bytes that `text`, given without its quotes, stands for; or why it stands for none.
pub fn unescape(text: &str) -> Result<Vec<u8>, String> {
    let mut characters = text.chars().peekable();
    let mut bytes = Vec::new();
    while let Some(character) = characters.next() {
        bytes.push(match character {
            '\\' => escape(&mut characters)?,
            _ if character.is_ascii() => character as u8,
            _ => return Err(format!("the Teletype has no `{character}`")),
        });
    }
    Ok(bytes)
}

fn escape(characters: &mut Peekable<Chars>) -> Result<u8, String> {
    if characters.peek().is_some_and(|digit| digit.is_digit(8)) {
        return number(characters, 8, 3);
    }
    Ok(
        match characters.next().ok_or("the text ends with a lone \\")? {
            'a' => 0o7,
            'b' => 0o10,
            'e' => 0o33,
            'f' => 0o14,
            'n' => b'\n',
            'r' => b'\r',
            't' => b'\t',
            'v' => 0o13,
            'x' => number(characters, 16, 2)?,
            same @ ('\\' | '"' | '\'' | '?') => same as u8,
            other => return Err(format!("there is no escape \\{other}")),
        },
    )
}

fn number(characters: &mut Peekable<Chars>, radix: u32, most_digits: usize) -> Result<u8, String> {
    let next_digit = || characters.next_if(|digit| digit.is_digit(radix));
    let digits: String = std::iter::from_fn(next_digit).take(most_digits).collect();
    u8::from_str_radix(&digits, radix)
        .map_err(|_| "a numeric escape must be from \\0 to \\377, or from \\x0 to \\xFF".into())
}

#[cfg(test)]
mod tests {
    use super::unescape;

    #[test]
    fn escapes_mean_what_they_do_in_c() {
        let bytes = unescape(r#"A\r\e\"\\\0\1011\x7f1"#).unwrap();
        assert_eq!(bytes, b"A\r\x1b\"\\\0A1\x7f1");
    }

    #[test]
    fn what_is_no_byte_is_refused() {
        for text in [r"\", r"\q", r"\400", r"\xZ", "é"] {
            assert!(unescape(text).is_err(), "{text}");
        }
    }
}
