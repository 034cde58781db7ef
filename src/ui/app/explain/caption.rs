//! The debugger decodes a word of memory tersely, as the monitor prints it. The window spells out
//! a header, and marks a decimal number, since it stands beside octal ones.

use crate::debug::Usage;

/// `text` is the debugger's, for a word in the entry called `owner`.
pub fn caption(text: &str, usage: Usage, owner: &str) -> String {
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    match (usage, first.parse::<i32>()) {
        // A name's two words read `6 S` and `  QU`, and `immediate` may follow.
        (Usage::Header, Ok(length)) => format!("length {}", decimal(length)),
        (Usage::Header, _) if text.starts_with("  ") => match text.ends_with(" immediate") {
            true => format!("name {owner}, immediate"),
            false => format!("name {owner}"),
        },
        (_, Ok(number)) if rest.is_empty() => decimal(number),
        (_, Ok(number)) if rest.starts_with("(' ") => format!("{} {rest}", decimal(number)),
        _ => match text
            .rsplit_once(' ')
            .map(|(call, operand)| (call, operand.parse()))
        {
            // In a threading model's image, a literal shares its call's line.
            Some((call, Ok(number))) if call.ends_with("(LIT)") || call.ends_with("(BYTE)") => {
                format!("{call} {}", decimal(number))
            }
            _ => text.into(),
        },
    }
}

/// Below eight, octal is the same.
fn decimal(number: i32) -> String {
    format!("{number}{}", if number.abs() < 8 { "" } else { "₁₀" })
}
