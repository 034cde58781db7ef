//! How far the map of memory is zoomed in, and where its words then lie.

use super::paint::{COLUMN, LINE, Point, Rect};
use crate::nova::Address;
use std::cell::Cell;
use std::ops::Range;

/// A cell this wide shows its value, and one twice as wide has room for nearly any name.
const LETTERED_WIDTH: i32 = 6 * COLUMN + 4;
const LETTERED_HEIGHT: i32 = 2 * LINE + 4;

#[derive(Clone, Debug, PartialEq)]
pub enum MapAction {
    /// So many levels further in.
    Zoom(i32),
    All,
    /// Shows these words as closely as they fit.
    Fit(Range<usize>),
    Centre(Address),
    FollowIc,
    /// Lists this word, and begins a drag.
    Press(Address),
}

#[derive(Default)]
pub struct MapView {
    /// 0 shows all of memory. Each level halves the words in a row.
    level: u32,
    /// The index of the word in the middle.
    centre: i32,
    pub follows_ic: bool,
    /// The word that is held under the mouse during a drag.
    pub held: Option<Address>,
    /// As last drawn, which is what the mouse refers to.
    grid: Cell<Grid>,
}

#[derive(Clone, Copy, Default)]
pub struct Grid {
    pub area: Rect,
    pub columns: i32,
    pub first_row: i32,
    /// How many are on show.
    pub rows: i32,
    /// What it was laid out for.
    room: Rect,
    words: i32,
}

impl MapView {
    pub fn is_zoomed(&self) -> bool {
        self.level > 0
    }

    /// Lays out so many words in `room`.
    pub fn lay_out(&self, room: Rect, words: usize, ic: Address) -> Grid {
        let centre = if self.follows_ic {
            ic.get().into()
        } else {
            self.centre
        };
        self.grid
            .set(Grid::new(room, words as i32, self.level, centre));
        self.grid.get()
    }

    /// The word under the mouse, if there is one, stays there.
    pub fn zoom(&mut self, levels: i32, mouse: Option<Point>, otherwise: Address) {
        let grid = self.grid.get();
        let under_mouse = mouse.and_then(|mouse| Some((grid.address_at(mouse)?, mouse)));
        self.centre = match self.is_zoomed() {
            true => grid.middle(),
            false => otherwise.get().into(),
        };
        self.level =
            (self.level.min(grid.deepest()).saturating_add_signed(levels)).min(grid.deepest());
        self.grid.set(self.grid_at(self.level));
        if let Some((address, mouse)) = under_mouse {
            self.put(address, mouse);
        }
    }

    pub fn show_all(&mut self) {
        (self.level, self.follows_ic) = (0, false);
    }

    pub fn fit(&mut self, words: Range<usize>) {
        self.centre_on(Address::new(words.start.midpoint(words.end) as u16));
        let fits = |level: &u32| {
            let shown = self.grid_at(*level).shown();
            shown.start <= words.start && words.end <= shown.end
        };
        self.level = (0..=self.grid.get().deepest()).rfind(fits).unwrap_or(0);
    }

    pub fn centre_on(&mut self, address: Address) {
        (self.centre, self.follows_ic) = (address.get().into(), false);
    }

    pub fn pan(&mut self, lines: i32) {
        let grid = self.grid.get();
        let words = lines.saturating_mul((grid.rows / 12).max(1) * grid.columns);
        (self.centre, self.follows_ic) = (grid.middle().saturating_add(words), false);
    }

    /// Pans so that this word's row is level with `point`.
    pub fn put(&mut self, address: Address, point: Point) {
        let grid = self.grid.get();
        let rows_down = ((point.y - grid.area.y) * grid.rows).div_euclid(grid.area.height.max(1));
        self.centre_on(address);
        self.centre += (grid.rows / 2 - rows_down) * grid.columns;
    }

    fn grid_at(&self, level: u32) -> Grid {
        let Grid { room, words, .. } = self.grid.get();
        Grid::new(room, words, level, self.centre)
    }
}

impl Grid {
    /// Rows are a round number of words in octal, and cells are all one size where that wastes
    /// little room.
    fn new(room: Rect, words: i32, level: u32, centre: i32) -> Self {
        let mut grid = Self {
            room,
            words,
            ..Self::default()
        };
        grid.columns = grid.widest_row() >> level.min(grid.deepest());
        let even = |length: i32, cells: i32| match length % cells {
            spare if spare * 5 < length => length - spare,
            _ => length,
        };
        let width = even(room.width, grid.columns);
        let all_rows = ((words + grid.columns - 1) / grid.columns).max(1);
        let row_height = match width / grid.columns {
            LETTERED_WIDTH.. => LETTERED_HEIGHT,
            cell => cell.clamp(2, LINE + 2),
        };
        grid.rows = match level {
            0 => all_rows,
            _ => (room.height / row_height).clamp(1, all_rows),
        };
        grid.first_row = (centre / grid.columns - grid.rows / 2).clamp(0, all_rows - grid.rows);
        grid.area = Rect::new(room.x, room.y, width, even(room.height, grid.rows));
        grid
    }

    /// The indexes of the words on show.
    pub fn shown(&self) -> Range<usize> {
        let end = ((self.first_row + self.rows) * self.columns).min(self.words);
        (self.first_row * self.columns) as usize..end as usize
    }

    pub fn row_height(&self) -> i32 {
        self.area.height / self.rows
    }

    /// Whether a cell has room for its word's meaning and value.
    pub fn is_lettered(&self) -> bool {
        self.area.width / self.columns >= LETTERED_WIDTH && self.row_height() >= LETTERED_HEIGHT
    }

    /// Where a word is, or would be if the grid went on above and below.
    pub fn cell_of(&self, address: Address) -> Rect {
        let index = i32::from(address.get());
        let (row, column) = (index / self.columns - self.first_row, index % self.columns);
        let x = |column: i32| self.area.x + column * self.area.width / self.columns;
        let y = |row: i32| self.area.y + (row * self.area.height).div_euclid(self.rows);
        Rect::new(
            x(column),
            y(row),
            x(column + 1) - x(column),
            y(row + 1) - y(row),
        )
    }

    pub fn address_at(&self, point: Point) -> Option<Address> {
        self.area.contains(point).then(|| {
            let column = (point.x - self.area.x) * self.columns / self.area.width;
            let row = self.first_row + (point.y - self.area.y) * self.rows / self.area.height;
            Address::new((row * self.columns + column) as u16)
        })
    }

    fn middle(&self) -> i32 {
        (self.first_row + self.rows / 2) * self.columns
    }

    fn widest_row(&self) -> i32 {
        match self.words {
            ..=4096 => 64,
            4097..=16384 => 128,
            _ => 256,
        }
    }

    fn deepest(&self) -> u32 {
        let fewest = (self.room.width / (2 * LETTERED_WIDTH)).max(1).ilog2();
        self.widest_row().ilog2().saturating_sub(fewest).max(1)
    }
}
