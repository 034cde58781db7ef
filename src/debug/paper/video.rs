//! A video terminal that obeys ANSI codes. The crate `vt100` keeps the screen. This adds the few
//! codes that it lacks, the host's notices, and a scrollback that copies can share.

use super::escape::{Code, Decoder};
use super::line::{LINES_KEPT, PaperLine, Scrollback, Style};
use std::fmt;
use std::sync::OnceLock;

const ROWS: u16 = 24;
const USUAL_COLUMNS: u16 = 80;
/// `vt100` repeats an insertion or a scroll as often as it is told, however long that takes.
const MOST_REPEATS: u16 = 255;

pub(super) struct Video {
    parser: vt100::Parser,
    state: State,
    /// Made when it is first looked at after a change.
    picture: OnceLock<Picture>,
}

/// What `vt100` does not keep, or does not tell.
#[derive(Clone, Debug, Default)]
struct State {
    decoder: Decoder,
    /// Each is shown above the row with its number. They are in order.
    notices: Vec<(u16, PaperLine)>,
    /// Only some of the rows scroll.
    has_region: bool,
    /// How many more rows must scroll off before none is left that was drawn by moving the cursor.
    addressed_rows: u16,
    page_start: usize,
}

/// The rows that are in use, with the notices among them.
pub(super) struct Picture {
    pub lines: Vec<PaperLine>,
    pub cursor_line: usize,
}

impl Video {
    pub fn new(columns: Option<u16>) -> Self {
        Self {
            parser: vt100::Parser::new(ROWS, columns.unwrap_or(USUAL_COLUMNS).max(2), 0),
            state: State::default(),
            picture: OnceLock::new(),
        }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn is_addressed(&self) -> bool {
        self.state.addressed_rows > 0
    }

    /// The number of the line that was the top row when the screen was last cleared or addressed.
    pub fn page_start(&self) -> usize {
        self.state.page_start
    }

    pub fn picture(&self) -> &Picture {
        self.picture.get_or_init(|| {
            let (cursor_row, _) = self.screen().cursor_position();
            let mut lines = Vec::new();
            let mut cursor_line = 0;
            let mut notices = self.state.notices.iter().peekable();
            for row in 0..self.rows_in_use().max(cursor_row + 1) {
                while let Some((_, notice)) = notices.next_if(|(above, _)| *above <= row) {
                    lines.push(notice.clone());
                }
                if row == cursor_row {
                    cursor_line = lines.len();
                }
                lines.push(self.row(row));
            }
            lines.extend(notices.map(|(_, notice)| notice.clone()));
            Picture { lines, cursor_line }
        })
    }

    /// Puts a notice above the cursor's row, or below whatever has been drawn further down.
    pub fn note(&mut self, notice: PaperLine) {
        self.picture.take();
        let (cursor_row, _) = self.screen().cursor_position();
        let row = match self.rows_in_use() {
            in_use if in_use > cursor_row + 1 => in_use,
            _ => cursor_row,
        };
        let notices = &mut self.state.notices;
        notices.insert(
            notices.partition_point(|(above, _)| *above <= row),
            (row, notice),
        );
        notices.drain(..notices.len().saturating_sub(LINES_KEPT));
    }

    pub fn print(&mut self, character: char, scrollback: &mut Scrollback) {
        self.picture.take();
        match self.state.decoder.decode(character) {
            Some(Code::Character(character)) => self.character(character, scrollback),
            Some(Code::Control(parameters, last)) => self.control(&parameters, last, scrollback),
            Some(Code::Escape(letter)) => self.escape(letter, scrollback),
            None => {}
        }
    }

    /// Moves all that is on the screen to the scrollback, as when it is about to be cleared.
    fn save_page(&mut self, scrollback: &mut Scrollback) {
        let in_use = self.rows_in_use();
        (0..in_use).for_each(|row| self.save_row(row, scrollback));
        for (_, notice) in self.state.notices.drain(..) {
            scrollback.push(notice);
        }
        (self.state.addressed_rows, self.state.page_start) = (0, scrollback.end());
    }

    fn character(&mut self, character: char, scrollback: &mut Scrollback) {
        let (row, column) = self.screen().cursor_position();
        let (_, width) = self.screen().size();
        let wraps = !character.is_control() && column >= width;
        if (wraps || matches!(character, '\n' | '\x0b' | '\x0c')) && row == ROWS - 1 {
            self.save_top_row(scrollback);
        }
        if character == '\x08' && column == 0 && row > 0 && self.screen().row_wrapped(row - 1) {
            // A line is being rubbed out past the margin. Erasing its end unmarks it as wrapped.
            return self.obey(&format!("\x1b[{row};{width}H\x1b[K"));
        }
        self.obey(character.encode_utf8(&mut [0; 4]));
    }

    fn escape(&mut self, letter: char, scrollback: &mut Scrollback) {
        match letter {
            // Index, and next line.
            'D' => self.character('\n', scrollback),
            'E' => {
                self.character('\r', scrollback);
                self.character('\n', scrollback);
            }
            // Reset.
            'c' => {
                self.save_page(scrollback);
                self.state.has_region = false;
                self.obey("\x1bc");
            }
            _ => self.obey(&format!("\x1b{letter}")),
        }
    }

    fn control(&mut self, parameters: &str, last: char, scrollback: &mut Scrollback) {
        let mut numbers = parameters.split(';').map(|text| match text {
            "" => 0,
            _ => text.parse().unwrap_or(u16::MAX),
        });
        let [first, second] = [(); 2].map(|()| numbers.next().unwrap_or(0));
        let at_home = self.screen().cursor_position() == (0, 0);
        match last {
            // Another spelling of H, and the PC's spellings of ESC 7 and ESC 8.
            'f' => return self.control(parameters, 'H', scrollback),
            's' if parameters.is_empty() => return self.obey("\x1b7"),
            'u' if parameters.is_empty() => return self.obey("\x1b8"),
            '@' | 'L' | 'T' => {
                return self.obey(&format!("\x1b[{}{last}", first.min(MOST_REPEATS)));
            }
            'J' if first == 2 || first == 0 && at_home => self.save_page(scrollback),
            'r' => self.state.has_region = first > 1 || (1..ROWS).contains(&second),
            _ => {}
        }
        self.obey(&format!("\x1b[{parameters}{last}"));
        // Going home on a blank screen is only the second half of clearing it.
        let moved = matches!(last, 'A'..='H' | 'd');
        if moved && (self.screen().cursor_position() != (0, 0) || self.rows_in_use() > 0) {
            (self.state.addressed_rows, self.state.page_start) = (ROWS, scrollback.end());
        }
    }

    fn obey(&mut self, code: &str) {
        self.parser.process(code.as_bytes());
    }

    /// Call it just before the screen scrolls.
    fn save_top_row(&mut self, scrollback: &mut Scrollback) {
        if !self.state.has_region && !self.screen().alternate_screen() {
            self.save_row(0, scrollback);
            (self.state.notices.iter_mut()).for_each(|(above, _)| *above -= 1);
            self.state.addressed_rows = self.state.addressed_rows.saturating_sub(1);
        }
    }

    fn save_row(&mut self, row: u16, scrollback: &mut Scrollback) {
        let above = (self.state.notices).partition_point(|(above, _)| *above <= row);
        for (_, notice) in self.state.notices.drain(..above) {
            scrollback.push(notice);
        }
        scrollback.push(self.row(row));
    }

    /// How many rows there are, down to the last that has anything on it.
    fn rows_in_use(&self) -> u16 {
        let last = (0..ROWS).rfind(|&row| self.cells(row).any(is_in_use));
        last.map_or(0, |row| row + 1)
    }

    fn cells(&self, row: u16) -> impl Iterator<Item = &vt100::Cell> {
        (0..).map_while(move |column| self.screen().cell(row, column))
    }

    fn row(&self, row: u16) -> PaperLine {
        let wrapped = self.screen().row_wrapped(row);
        let mut cells = Vec::from_iter(self.cells(row));
        while !wrapped && cells.pop_if(|cell| !is_in_use(cell)).is_some() {}
        let mut styles = Vec::from_iter(cells.iter().map(|cell| style_of(cell)));
        while styles.pop_if(|style| *style == Style::default()).is_some() {}
        styles.shrink_to_fit();
        let character = |cell: &vt100::Cell| cell.contents().chars().next().unwrap_or(' ');
        PaperLine {
            text: cells.into_iter().map(character).collect(),
            notice: false,
            wrapped,
            styles,
        }
    }
}

fn is_in_use(cell: &vt100::Cell) -> bool {
    cell.has_contents() || cell.bgcolor() != vt100::Color::Default
}

fn style_of(cell: &vt100::Cell) -> Style {
    Style {
        foreground: cell.fgcolor(),
        background: cell.bgcolor(),
        bold: cell.bold(),
        dim: cell.dim(),
        underline: cell.underline() && cell.has_contents(),
        inverse: cell.inverse() && cell.has_contents(),
    }
}

impl Clone for Video {
    fn clone(&self) -> Self {
        let mut parser = vt100::Parser::new(1, 1, 0);
        *parser.screen_mut() = self.screen().clone();
        Self {
            parser,
            state: self.state.clone(),
            picture: OnceLock::new(),
        }
    }
}

impl fmt::Debug for Video {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.screen().contents().fmt(f)
    }
}
