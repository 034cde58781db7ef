//! What the Teletype pane has to show, as rows: the paper, the draft of the line being typed, and
//! the lines that are queued behind it.

use crate::debug::{Debugger, Paper, PaperLine, Position};
use crate::machine::System;
use crate::ui::app::paint::wrap;
use crate::ui::typing::{Draft, Keyboard, Reader, printable, rub_out, shared_start};
use std::borrow::Cow;

/// A longer queue, such as a paste, is cut short.
const MOST_QUEUED_LINES: usize = 4;
const MOST_QUEUED_KEYS: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Printed,
    Notice,
    /// Typed, and not yet read by the Nova.
    Queued,
}

impl Kind {
    /// The columns that are kept for a rule or a label, which show that a line is the host's.
    pub fn indent(self) -> usize {
        match self {
            Self::Printed => 0,
            Self::Notice => 1,
            Self::Queued => 8,
        }
    }
}

/// Whole lines, before they are folded.
pub struct Sheet<'a> {
    lines: Vec<(usize, Cow<'a, PaperLine>)>,
    /// The number of the first line that is not on the paper.
    queue_start: usize,
    /// Where the next key will go.
    pub cursor: Position,
    /// From here to the end of its line, the text has been typed but not echoed.
    pub unechoed: Option<Position>,
    /// The number of the first line of a picture on a video screen. Those lines are not folded.
    picture_start: Option<usize>,
    paper: &'a Paper,
}

pub struct Row<'a> {
    pub line: &'a PaperLine,
    pub kind: Kind,
    /// Where `text` begins.
    pub start: Position,
    pub text: &'a str,
}

impl<'a> Sheet<'a> {
    pub fn of(debugger: &'a Debugger, keyboard: &Keyboard) -> Self {
        let paper = debugger.paper();
        let mut sheet = Self {
            lines: paper.whole_lines(),
            queue_start: usize::MAX,
            cursor: paper.head(),
            unechoed: None,
            picture_start: paper.is_addressed().then(|| paper.page_start()),
            paper,
        };
        sheet.queue_start = sheet.next_number();
        // A running Nova soon echoes what it is sent, unless a program is keeping it busy.
        let busy = *keyboard.reader() == Reader::Busy && !paper.is_addressed();
        let keys_wait = debugger.goal().is_none() || busy && !debugger.loading();
        if keys_wait {
            (queued_lines(debugger.nova()).into_iter()).for_each(|line| sheet.add_queued(line));
        }
        let draft: Draft = keyboard.draft();
        let start = match draft.covers {
            Some(echoed) if draft.is_held || keys_wait => {
                let start = sheet.cover(echoed, &draft.text);
                let column = start.column + shared_start(&draft.sent, &draft.text).min(echoed);
                sheet.unechoed = Some(Position { column, ..start });
                start
            }
            None if draft.is_held || keys_wait && !draft.text.is_empty() => {
                let line = sheet.next_number();
                sheet.add_queued(draft.text);
                Position { line, column: 0 }
            }
            _ => return sheet,
        };
        let column = start.column + draft.cursor;
        sheet.cursor = Position { column, ..start };
        sheet
    }

    /// The columns and rows that a picture on a video screen takes up.
    pub fn picture_size(&self) -> Option<(usize, usize)> {
        let start = self.picture_start?;
        let lines = self.lines.iter().filter(|(number, _)| *number >= start);
        let drawn = lines.filter(|(number, line)| self.kind(*number, line) == Kind::Printed);
        let lengths = drawn.map(|(_, line)| line.text.trim_end().len());
        Some(lengths.fold((0, 0), |(columns, rows), length| {
            let rows = rows + length.div_ceil(self.paper.width()).max(1);
            (columns.max(length.min(self.paper.width())), rows)
        }))
    }

    pub fn rows(&self, columns: usize) -> Vec<Row<'_>> {
        let (mut rows, margin) = (Vec::new(), self.paper.width());
        for (number, line) in &self.lines {
            let kind = self.kind(*number, line);
            let room = columns.saturating_sub(kind.indent()).max(2);
            let in_picture = self.picture_start.is_some_and(|start| *number >= start);
            let fold = |text| match kind {
                Kind::Printed if in_picture || margin <= room => fold(text, margin, false),
                _ => fold(text, room, true),
            };
            let output_start = self.paper.output_start(*number);
            let pieces = match output_start.and_then(|at| line.text.split_at_checked(at)) {
                _ if kind == Kind::Notice && !line.text.is_empty() => wrap(&line.text, room),
                Some((echo, output)) if !in_picture => [fold(echo), fold(output)].concat(),
                _ => fold(&line.text),
            };
            let mut done = 0;
            for text in pieces {
                // `wrap` drops the spaces at which it breaks.
                done += line.text[done..].find(text).unwrap_or(0);
                let column = line.text[..done].chars().count();
                let start = Position {
                    line: *number,
                    column,
                };
                rows.push(Row {
                    line,
                    kind,
                    start,
                    text,
                });
                done += text.len();
            }
        }
        rows
    }

    fn kind(&self, number: usize, line: &PaperLine) -> Kind {
        match line.notice {
            true => Kind::Notice,
            false if number >= self.queue_start => Kind::Queued,
            false => Kind::Printed,
        }
    }

    fn next_number(&self) -> usize {
        self.lines.last().map_or(0, |(number, _)| number + 1)
    }

    fn add_queued(&mut self, text: String) {
        let line = PaperLine {
            text,
            ..PaperLine::default()
        };
        self.lines.push((self.next_number(), Cow::Owned(line)));
    }

    /// Writes `text` over the last `echoed` characters before the print head. Gives its start.
    fn cover(&mut self, echoed: usize, text: &str) -> Position {
        let head = self.cursor;
        let column = head.column.saturating_sub(echoed);
        if let Some((_, line)) = self
            .lines
            .iter_mut()
            .rfind(|(number, _)| *number == head.line)
        {
            let line = &mut line.to_mut().text;
            let end = head.column.max(column + text.len());
            *line = format!("{line:end$}");
            line.replace_range(column..end, &format!("{text:0$}", end - column));
        }
        Position { column, ..head }
    }
}

/// The whole lines that the Nova has yet to read.
fn queued_lines(nova: &System) -> Vec<String> {
    let keys = String::from_iter(nova.unread_keys().take(MOST_QUEUED_KEYS).map(char::from));
    let whole = keys
        .split_inclusive('\r')
        .filter_map(|line| line.strip_suffix('\r'));
    let mut lines = Vec::from_iter(whole.map(|line| printable(&rub_out(line.chars()))));
    if lines.len() > MOST_QUEUED_LINES || nova.keys_waiting() > MOST_QUEUED_KEYS {
        lines.truncate(MOST_QUEUED_LINES - 1);
        lines.push("...".into());
    }
    lines
}

/// Cuts ASCII text into rows, keeping every character so that columns can be counted.
fn fold(mut text: &str, columns: usize, at_spaces: bool) -> Vec<&str> {
    let mut rows = Vec::new();
    while text.len() > columns {
        let space = (text[..columns].rfind(' ')).filter(|&at| at_spaces && at >= columns / 2);
        let row;
        (row, text) = text.split_at(space.map_or(columns, |at| at + 1));
        rows.push(row);
    }
    rows.push(text);
    rows
}
