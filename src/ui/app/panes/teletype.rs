//! The Teletype's paper, or the video terminal's screen.

use super::{Subject, hint};
use crate::debug::{Back, Position, Style};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, Ink, LINE, Point, Rect};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::screen::{BUTTON_GAP, Button, Screen, Target};
use crate::ui::app::teletype::{Kind, Row, Sheet, colours};
use crate::ui::app::theme;
use std::ops::Range;

/// Type is made no smaller than this to fit a picture in. What is still too wide is cut off.
const NARROWEST_COLUMN: i32 = 3;

/// The pane's body, as a grid of characters.
#[derive(Clone, Copy)]
struct Grid {
    area: Rect,
    /// The size of a character.
    width: i32,
    height: i32,
}

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let Subject { debugger, view, .. } = subject;
    let (paper, teletype) = (debugger.paper(), &view.teletype);
    let pane = screen.pane(area, "Teletype");
    screen.scrolls(area, Scroller::Paper);
    draw_buttons(screen, pane.header, subject);

    let sheet = Sheet::of(debugger, &teletype.keyboard);
    let picture = sheet.picture_size();
    let mut grid = Grid::fitting(pane.body, picture);
    (teletype.too_narrow).set(picture.is_some_and(|(columns, _)| columns > pane.body.columns()));
    let rows = sheet.rows(grid.columns());
    let cursor = find_cursor(&rows, sheet.cursor, grid.columns());
    let length = rows.len().max(cursor.0 + 1);
    if picture.is_none() {
        hint::draw(screen, &mut grid.area, subject, length);
    }

    let page_start = rows.partition_point(|row| row.start.line < paper.page_start());
    let resting = length.saturating_sub(grid.rows()).max(page_start) as i32;
    let pointer = (screen.mouse).filter(|&mouse| teletype.dragging || grid.area.contains(mouse));
    let overshoot = |y| i32::from(y >= grid.area.bottom()) - i32::from(y < grid.area.y);
    (teletype.overshoot).set(pointer.map_or(0, |mouse| overshoot(mouse.y)));
    let first = (resting + view.scroll.paper.within(-resting..=0)) as usize;
    let shown = &rows[first.min(rows.len())..rows.len().min(first + grid.rows())];
    (teletype.under_mouse).set(pointer.and_then(|mouse| grid.position_at(mouse, shown)));

    for (index, row) in shown.iter().enumerate() {
        let selected = (teletype.selection).and_then(|it| it.columns(row.start.line));
        draw_row(screen, grid, index, row, &sheet, selected);
        let (area, text) = (grid.cells(index, 0..grid.columns()), &row.line.text);
        if row.kind == Kind::Notice && screen.hovering(area) && debugger.is_error(text) {
            let back = ProgramAction::Back(Back::Error(Some(text.clone())));
            let tip = "Click to go back to the word at fault";
            screen.target = Target::click(Action::Program(back), tip);
        }
    }
    let running = debugger.goal().is_some();
    if (first..first + grid.rows()).contains(&cursor.0) && !(running && paper.hides_cursor()) {
        let cell = grid.cells(cursor.0 - first, cursor.1..cursor.1 + 1);
        screen.veil(
            cell.inset(0, 1),
            theme::RIBBON,
            if running { 120 } else { 60 },
        );
    }
    screen.scroll_bar(
        grid.area,
        first,
        grid.rows(),
        length.max(first + grid.rows()),
    );
}

fn draw_buttons(screen: &mut Screen, mut header: Rect, subject: Subject) {
    let wide = Button::new("Wide", Action::Widen).lit(subject.view.wide);
    screen.button_right(&mut header, wide);
    screen.button_right(&mut header, Button::new("Paste", Action::Paste));
    if subject.debugger.has_forth() {
        screen.button_right(&mut header, Button::new("Step in", Action::StepIntoLine));
    }
    let arrows = [
        Button::new("↓", Action::RecallLater),
        Button::new("↑", Action::RecallEarlier),
    ];
    if header.width > 2 * arrows[0].width() + BUTTON_GAP {
        (arrows.into_iter()).for_each(|arrow| screen.button_right(&mut header, arrow));
    }
}

/// The cursor's row and column. It may be past the end of its line, and so below the last row.
fn find_cursor(rows: &[Row], cursor: Position, columns: usize) -> (usize, usize) {
    let index = rows
        .partition_point(|row| row.start <= cursor)
        .saturating_sub(1);
    let row = &rows[index];
    let column = row.kind.indent() + cursor.column.saturating_sub(row.start.column);
    match index + 1 == rows.len() {
        true => (index + column / columns, column % columns),
        false => (index, column.min(columns - 1)),
    }
}

fn draw_row(
    screen: &mut Screen,
    grid: Grid,
    index: usize,
    row: &Row,
    sheet: &Sheet,
    selected: Option<Range<usize>>,
) {
    let indent = row.kind.indent();
    if row.kind != Kind::Printed {
        screen.fill(
            Rect {
                width: 2,
                ..grid.cells(index, 0..1)
            },
            theme::BORDER,
        );
    }
    if row.kind == Kind::Queued && row.start.column == 0 {
        grid.write(screen, index, 1, "queued", theme::FAINT.into());
    }
    // Each run of characters that look alike is drawn as one.
    let look = |offset| {
        let column = row.start.column + offset;
        let unechoed = sheet.unechoed.filter(|from| from.line == row.start.line);
        let mut style = row.line.style(column);
        style.dim |=
            row.kind != Kind::Printed || unechoed.is_some_and(|from| column >= from.column);
        (
            style,
            selected.as_ref().is_some_and(|it| it.contains(&column)),
        )
    };
    let characters = row.text.chars().take(grid.columns().saturating_sub(indent));
    let cells = Vec::from_iter((0..).map(look).zip(characters));
    let mut column = indent;
    for run in cells.chunk_by(|(before, _), (after, _)| before == after) {
        let ((style, selected), _) = run[0];
        let text = String::from_iter(run.iter().map(|(_, character)| character));
        draw_run(screen, grid, (index, column), &text, style, selected);
        column += run.len();
    }
}

fn draw_run(
    screen: &mut Screen,
    grid: Grid,
    (row, column): (usize, usize),
    text: &str,
    style: Style,
    selected: bool,
) {
    let cells = grid.cells(row, column..column + text.chars().count());
    let (ink, ground) = colours::of(style, selected);
    if let Some(ground) = ground {
        screen.fill(cells, ground);
    }
    if style.underline {
        screen.fill(Rect::new(cells.x, cells.bottom() - 2, cells.width, 1), ink);
    }
    let ink = if style.bold { ink.bold() } else { ink.into() };
    grid.write(screen, row, column, text, ink);
}

impl Grid {
    /// The usual type, or smaller if that is needed to show all of a picture.
    fn fitting(area: Rect, picture: Option<(usize, usize)>) -> Self {
        let (columns, rows) = picture.unwrap_or_default();
        let by_width = area.width / columns.max(1) as i32;
        let by_height = area.height / rows.max(1) as i32 * COLUMN / LINE;
        let width = match picture {
            Some(_) => by_width.min(by_height).clamp(NARROWEST_COLUMN, COLUMN),
            None => COLUMN,
        };
        let height = width * LINE / COLUMN;
        Self {
            area,
            width,
            height,
        }
    }

    fn columns(self) -> usize {
        (self.area.width / self.width).max(2) as usize
    }

    fn rows(self) -> usize {
        (self.area.height / self.height).max(0) as usize
    }

    fn cells(self, row: usize, columns: Range<usize>) -> Rect {
        Rect::new(
            self.area.x + columns.start as i32 * self.width,
            self.area.y + row as i32 * self.height,
            columns.len() as i32 * self.width,
            self.height,
        )
    }

    fn write(self, screen: &mut Screen, row: usize, column: usize, text: &str, ink: Ink) {
        let corner = self.cells(row, column..column).origin();
        screen.text(corner, text, ink.sized(self.width));
    }

    /// The gap between characters that is nearest to a point. Below the rows, that is their end.
    fn position_at(self, point: Point, shown: &[Row]) -> Option<Position> {
        let index = ((point.y - self.area.y).max(0) / self.height) as usize;
        let column = ((point.x - self.area.x + self.width / 2).max(0) / self.width) as usize;
        let (row, column) = match shown.get(index) {
            Some(row) => (row, column.saturating_sub(row.kind.indent())),
            None => (shown.last()?, usize::MAX),
        };
        Some(Position {
            column: row.start.column + column.min(row.text.chars().count()),
            ..row.start
        })
    }
}
