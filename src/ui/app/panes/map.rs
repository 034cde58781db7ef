//! All of memory at a glance, coloured by what each word is, with the live thread drawn on it.

use super::Subject;
use super::row::watchable;
use crate::debug::{FrameKind, Usage};
use crate::nova::{Address, MemoryKind};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Colour, LINE, Point, Rect, text_width};
use crate::ui::app::screen::Screen;
use crate::ui::app::theme;

/// The map is at least this wide, so that each of 32K words has a pixel.
const LEAST_WIDTH: i32 = 256;
const LEGEND_WIDTH: i32 = 120;
const CALLERS_DRAWN: usize = 12;

const LEGEND: [(Usage, &str); 9] = [
    (Usage::PageZero, "page zero"),
    (Usage::Buffer, "buffers"),
    (Usage::DataStack, "stacks"),
    (Usage::Header, "header"),
    (Usage::CodeField, "code field"),
    (Usage::Thread, "thread"),
    (Usage::Data, "data"),
    (Usage::MachineCode, "machine code"),
    (Usage::Free, "free"),
];

struct Grid {
    area: Rect,
    columns: i32,
    rows: i32,
}

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let pane = screen.pane(area, "Memory");
    let (mut header, mut body) = (pane.header, pane.body);
    let map = &subject.readout.map;
    let margin = body.cut_left(LINE);
    if body.width >= LEAST_WIDTH + LEGEND_WIDTH {
        draw_legend(screen, body.cut_right(LEGEND_WIDTH), map);
    }
    let grid = Grid::new(body, map.len());
    screen.mosaic(grid.area, grid.columns as usize, &colours(subject));
    draw_rom(screen, margin, &grid, subject);
    draw_thread(screen, &grid, subject);

    let hovered = screen.mouse.and_then(|mouse| grid.address_at(mouse));
    match hovered.and_then(|address| subject.debugger.words(address, 1).pop()) {
        Some(word) => {
            let (address, what) = (word.address, word.usage.name());
            let tip = format!(
                "{address} holds {}  {}  {what} {}",
                word.word, word.text, word.owner
            );
            screen.offer(grid.area, || watchable(Action::Show(address), address, tip));
            screen.write(&mut header, &format!("{address} {what} "), theme::DIM);
            screen.write(&mut header, &word.owner, theme::BRIGHT);
        }
        None => {
            screen.write(
                &mut header,
                &format!("{} words", super::grouped(map.len() as u64)),
                theme::FAINT,
            );
            for (name, colour) in [("written", theme::WRITTEN), ("read", theme::READ)] {
                if header.width >= text_width(name) + 24 {
                    screen.write_right(&mut header, name, theme::DIM);
                    screen.disc(header.cut_right(24).centre().moved(4, 0), 3.0, colour);
                }
            }
        }
    }
}

fn colours(subject: Subject) -> Vec<Colour> {
    let glow = &subject.view.glow;
    let words = subject
        .readout
        .map
        .iter()
        .zip(&glow.read)
        .zip(&glow.written);
    let colour = |((&usage, &read), &written): ((&Usage, &u8), &u8)| match (read, written) {
        (0, 0) => theme::usage(usage),
        _ => theme::usage(usage)
            .towards(theme::READ, f32::from(read) / 255.0 * 0.45)
            .towards(theme::WRITTEN, f32::from(written) / 255.0 * 0.8),
    };
    words.map(colour).collect()
}

fn draw_legend(screen: &mut Screen, mut area: Rect, map: &[Usage]) {
    area.cut_left(10);
    let present = LEGEND.iter().filter(|(usage, _)| map.contains(usage));
    let pitch = (area.height / LEGEND.len() as i32).clamp(LINE - 1, LINE + 5);
    for (&(usage, name), mut row) in present.zip(area.rows(pitch)) {
        let swatch = Rect::around(row.cut_left(14).centre().moved(-2, 0), 10, 10);
        screen.rounded(swatch, 2, theme::usage(usage));
        screen.write(&mut row, name, theme::DIM);
    }
}

/// A lettered bar beside the rows that are ROM.
fn draw_rom(screen: &mut Screen, margin: Rect, grid: &Grid, subject: Subject) {
    let memory = &subject.debugger.nova().memory;
    let is_rom = |row: &i32| {
        memory.kind(Address::new(((row + 1) * grid.columns - 1) as u16)) == MemoryKind::Rom
    };
    let (Some(first), Some(last)) = ((0..grid.rows).find(is_rom), (0..grid.rows).rfind(is_rom))
    else {
        return;
    };
    let (top, bottom) = (grid.y_of(first), grid.y_of(last + 1));
    let bar = Rect::new(margin.x - 2, top, COLUMN + 6, bottom - top);
    screen.rounded(bar, 3, theme::HOVERED);
    let mut letters = Rect::around(bar.centre(), bar.width, 3 * 13);
    letters.y = letters
        .y
        .min(margin.bottom() - letters.height)
        .max(margin.y);
    for (letter, row) in ["R", "O", "M"].into_iter().zip(letters.rows(13)) {
        screen.write_centred(row, letter, theme::TEXT);
    }
}

/// The callers on the return stack, each joined to the next, and then IC, W and PC.
fn draw_thread(screen: &mut Screen, grid: &Grid, subject: Subject) {
    let pointers = &subject.readout.pointers;
    let frames = subject
        .readout
        .stacks
        .iter()
        .flat_map(|stacks| &stacks.returns);
    let callers = frames.filter(|frame| matches!(frame.kind, FrameKind::Return));
    let mut stops: Vec<_> = (callers.take(CALLERS_DRAWN))
        .map(|frame| {
            (
                Some(frame.word.address()),
                theme::IC.towards(theme::PANE, 0.15),
                2.0,
            )
        })
        .collect();
    stops.reverse();
    stops.extend([
        (pointers.ic, theme::IC, 3.5),
        (pointers.w, theme::W, 3.5),
        (Some(pointers.pc), theme::PC, 3.5),
    ]);
    let stops: Vec<_> = (stops.into_iter())
        .filter_map(|(address, colour, radius)| Some((grid.centre_of(address?)?, colour, radius)))
        .collect();
    for (&(from, ..), &(to, colour, _)) in stops.iter().zip(stops.iter().skip(1)) {
        let colour = if colour == theme::PC {
            theme::CODE_FIELD
        } else {
            colour
        };
        screen.stroke(from, to, 3.4, theme::PANE);
        screen.stroke(from, to, 1.4, colour);
    }
    for (centre, colour, radius) in stops {
        screen.disc(centre, radius + 1.5, theme::BACKGROUND);
        screen.disc(centre, radius, colour);
    }
}

impl Grid {
    /// Rows are a round number of words in octal, and cells are all one size where that wastes
    /// little room.
    fn new(room: Rect, words: usize) -> Self {
        let columns = match words {
            0..=4096 => 64,
            4097..=16384 => 128,
            _ => 256,
        };
        let rows = words.div_ceil(columns as usize).max(1) as i32;
        let even = |length: i32, cells: i32| match length % cells {
            spare if spare * 5 < length => length - spare,
            _ => length,
        };
        let (width, height) = (even(room.width, columns), even(room.height, rows));
        Self {
            area: Rect::new(room.x, room.y, width, height),
            columns,
            rows,
        }
    }

    fn y_of(&self, row: i32) -> i32 {
        self.area.y + row * self.area.height / self.rows
    }

    fn centre_of(&self, address: Address) -> Option<Point> {
        let (row, column) = (
            i32::from(address.get()) / self.columns,
            i32::from(address.get()) % self.columns,
        );
        let x = self.area.x + (2 * column + 1) * self.area.width / (2 * self.columns);
        (row < self.rows).then(|| Point::new(x, (self.y_of(row) + self.y_of(row + 1)) / 2))
    }

    fn address_at(&self, point: Point) -> Option<Address> {
        self.area.contains(point).then(|| {
            let column = (point.x - self.area.x) * self.columns / self.area.width;
            let row = (point.y - self.area.y) * self.rows / self.area.height;
            Address::new((row * self.columns + column) as u16)
        })
    }
}
