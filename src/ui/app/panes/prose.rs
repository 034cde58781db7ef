//! Sentences in which Forth words and code are set apart, new terms are bold, and IC, W, the code
//! field and PC have their colours.

use crate::ui::app::paint::{Colour, Ink, Rect, text_width, wrap};
use crate::ui::app::screen::Screen;
use crate::ui::app::theme;
use std::ops::Range;

/// No line is broken at this space.
const FIXED_SPACE: char = '\u{a0}';
/// Longer code than this may be broken between lines.
const LONGEST_UNBROKEN: usize = 24;
const TERMS: [(&str, Colour); 4] = [
    ("IC", theme::IC),
    ("W", theme::W),
    ("code\u{a0}field", theme::CODE_FIELD),
    ("PC", theme::PC),
];

#[derive(Default)]
pub struct Prose {
    text: String,
    /// By their bytes in `text`. Where two overlap, the earlier counts.
    styles: Vec<(Range<usize>, Style)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Code,
    Strong,
    Term(Colour),
}

/// The pieces of one line, each in its style.
pub struct Line(Vec<(String, Option<Style>)>);

impl Prose {
    pub fn plain(text: &str) -> Self {
        let mut prose = Self::default();
        prose.push(text, None);
        prose
    }

    /// Names are between ‹ and ›.
    pub fn narrated(text: &str) -> Self {
        let mut prose = Self::default();
        for (index, piece) in text.split(['‹', '›']).enumerate() {
            prose.push(piece, (index % 2 == 1).then_some(Style::Code));
        }
        prose
    }

    /// Code is between backticks, and a new term between asterisks.
    pub fn marked_up(text: &str) -> Self {
        let mut prose = Self::default();
        for (index, piece) in text.split('`').enumerate() {
            if index % 2 == 1 {
                prose.push(piece, Some(Style::Code));
                continue;
            }
            let paired = piece.matches('*').count() % 2 == 0;
            for (index, piece) in piece.split(|it| it == '*' && paired).enumerate() {
                prose.push(piece, (index % 2 == 1).then_some(Style::Strong));
            }
        }
        prose
    }

    #[cfg(feature = "web")]
    pub fn into_text(self) -> String {
        self.text
    }

    pub fn wrap(&self, columns: usize) -> Vec<Line> {
        let style_at = |at| (self.styles.iter()).find_map(|it| it.0.contains(&at).then_some(it.1));
        let mut done = 0;
        let line = |text: &str| {
            let start = done + self.text[done..].find(text).unwrap_or(0);
            done = start + text.len();
            let mut pieces: Vec<(String, _)> = Vec::new();
            for (at, character) in text.char_indices() {
                let style = style_at(start + at);
                let character = if character == FIXED_SPACE {
                    ' '
                } else {
                    character
                };
                match pieces.last_mut().filter(|last| last.1 == style) {
                    Some(last) => last.0.push(character),
                    None => pieces.push((character.into(), style)),
                }
            }
            Line(pieces)
        };
        wrap(&self.text, columns).into_iter().map(line).collect()
    }

    fn push(&mut self, text: &str, style: Option<Style>) {
        let start = self.text.len();
        self.text += &match style {
            Some(Style::Code) if text.len() <= LONGEST_UNBROKEN => text.replace(' ', "\u{a0}"),
            _ => text.replace("code field", "code\u{a0}field"),
        };
        let added = &self.text[start..];
        for (term, colour) in TERMS.into_iter().filter(|_| style != Some(Style::Code)) {
            for (at, _) in added.match_indices(term) {
                let end = at + term.len();
                if (at == 0 || added[..at].ends_with([' ', '(', '@', '\n']))
                    && !added[end..].starts_with(char::is_alphanumeric)
                {
                    self.styles
                        .push((start + at..start + end, Style::Term(colour)));
                }
            }
        }
        (self.styles).extend(style.map(|style| (start..self.text.len(), style)));
    }
}

impl Line {
    pub fn write(&self, screen: &mut Screen, mut row: Rect, plain: Colour) {
        for (text, style) in &self.0 {
            let ink: Ink = match style {
                None => plain.into(),
                Some(Style::Strong) => theme::BRIGHT.bold(),
                Some(Style::Term(colour)) => colour.bold(),
                Some(Style::Code) => {
                    let width = text_width(text).min(row.width);
                    let ground = Rect::around(Rect { width, ..row }.centre(), width + 4, 16);
                    screen.rounded(ground, 3, theme::HOVERED);
                    theme::RIBBON.into()
                }
            };
            screen.write(&mut row, text, ink);
        }
    }
}
