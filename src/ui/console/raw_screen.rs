//! The terminal in raw mode: the Nova's printing, the host's notes, and a draft over the echo.

use crate::ui::typing::Draft;
use crossterm::cursor::{MoveToColumn, MoveUp, Show};
use crossterm::style::{Attribute, Stylize};
use crossterm::terminal;
use std::fmt::Display;
use std::io::{self, Write};

/// For a terminal that does not tell its size: columns, and rows.
const USUAL_SIZE: (u16, u16) = (80, 24);
const LEAVE_ALTERNATE_SCREEN: &str = "\x1b[?1049l";

/// Dropping it restores the terminal, after a panic too.
pub struct RawScreen {
    /// Is sent all that the terminal is, and so knows the cursor's column and the modes.
    mirror: vt100::Parser,
    /// The draft that is on show.
    overlay: Option<Draft>,
}

impl RawScreen {
    pub fn enter() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        // Asking Windows about ANSI codes turns them on.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        let mut screen = Self {
            mirror: vt100::Parser::default(),
            overlay: None,
        };
        screen.measure();
        Ok(screen)
    }

    fn measure(&mut self) {
        let size = terminal::size().unwrap_or(USUAL_SIZE);
        let (columns, rows) = if size.0.min(size.1) < 2 {
            USUAL_SIZE
        } else {
            size
        };
        // Setting the size pulls in a cursor that is just past the margin.
        if self.mirror.screen().size() != (rows, columns) {
            self.mirror.screen_mut().set_size(rows, columns);
        }
    }

    /// With `is_echo`, a backspace goes back over a line that has wrapped, which few terminals do.
    pub fn print(&mut self, text: &str, is_echo: bool) -> io::Result<()> {
        if !text.is_empty() {
            self.hide_draft()?;
        }
        if is_echo && text.contains(['\n', '\x08']) {
            self.measure();
        }
        for piece in text.split_inclusive('\x08') {
            match piece.strip_suffix('\x08').filter(|_| is_echo) {
                Some(before) => self.write(before).and_then(|()| self.move_back(1))?,
                None => self.write(piece)?,
            }
        }
        io::stdout().flush()
    }

    /// The host's words, which must not be taken for the Nova's.
    pub fn note(&mut self, note: impl Display) -> io::Result<()> {
        self.end_line()?;
        for line in note.to_string().lines() {
            write!(io::stderr(), "{}\r\n", format!("[{line}]").dim())?;
        }
        Ok(())
    }

    /// The echo of what has been sent must lie just before the cursor.
    pub fn show_draft(&mut self, new: Draft) -> io::Result<()> {
        if self.overlay.as_ref() != Some(&new) {
            self.hide_draft()?;
            self.measure();
            self.replace((&new.sent, new.sent.len()), (&new.text, new.cursor))?;
            self.overlay = Some(new);
        }
        io::stdout().flush()
    }

    pub fn hide_draft(&mut self) -> io::Result<()> {
        if let Some(old) = self.overlay.take() {
            self.replace((&old.text, old.cursor), (&old.sent, old.sent.len()))?;
        }
        io::stdout().flush()
    }

    /// Each is a text, and the cursor's place in it.
    fn replace(&mut self, old: (&str, usize), new: (&str, usize)) -> io::Result<()> {
        // The extra space takes the cursor off the margin, where terminals differ.
        let length = old.0.len().max(new.0.len()) + 1;
        self.move_back(old.1)?;
        self.write(format!("{:length$}", new.0))?;
        self.move_back(length - new.1)
    }

    fn move_back(&mut self, count: usize) -> io::Result<()> {
        let screen = self.mirror.screen();
        let (column, width) = (screen.cursor_position().1, i32::from(screen.size().1));
        let target = i32::from(column) - count as i32;
        if target < 0 {
            self.write(MoveUp(-target.div_euclid(width) as u16))?;
        }
        match count {
            0 => Ok(()),
            _ => self.write(MoveToColumn(target.rem_euclid(width) as u16)),
        }
    }

    pub fn end_line(&mut self) -> io::Result<()> {
        self.hide_draft()?;
        if self.mirror.screen().cursor_position().1 > 0 {
            self.write("\r\n")?;
        }
        io::stdout().flush()
    }

    /// Undoes what a program that was cut short may have left on.
    fn reset_modes(&mut self) -> io::Result<()> {
        if self.mirror.screen().alternate_screen() {
            self.write(LEAVE_ALTERNATE_SCREEN)?;
        }
        if self.mirror.screen().hide_cursor() {
            self.write(Show)?;
        }
        self.write(Attribute::Reset)
    }

    fn write(&mut self, text: impl Display) -> io::Result<()> {
        let text = text.to_string();
        self.mirror.process(text.as_bytes());
        io::stdout().write_all(text.as_bytes())
    }
}

impl Drop for RawScreen {
    fn drop(&mut self) {
        let _ = self.reset_modes().and_then(|()| self.end_line());
        let _ = terminal::disable_raw_mode();
    }
}
