//! What lies beside the map: its legend, the extent of the ROM, the rows' addresses, and when it is
//! zoomed in, a strip that shows all of memory.

use super::Subject;
use crate::debug::Usage;
use crate::nova::{Address, MemoryKind};
use crate::ui::app::action::Action;
use crate::ui::app::map_view::{Grid, MapAction};
use crate::ui::app::paint::{COLUMN, LINE, Rect};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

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

pub fn draw_legend(screen: &mut Screen, mut area: Rect, map: &[Usage]) {
    area.cut_left(10);
    let present = LEGEND.iter().filter(|(usage, _)| map.contains(usage));
    let mut entries = Vec::from_iter(present.map(|&(usage, name)| (theme::usage(usage), name)));
    entries.extend([(theme::READ, "just read"), (theme::WRITTEN, "just written")]);
    let pitch = (area.height / entries.len() as i32).clamp(LINE - 1, LINE + 5);
    for ((colour, name), mut row) in entries.into_iter().zip(area.rows(pitch)) {
        let swatch = Rect::around(row.cut_left(14).centre().moved(-2, 0), 10, 10);
        screen.rounded(swatch, 2, colour);
        screen.write(&mut row, name, theme::DIM);
    }
}

/// A lettered bar beside the rows that are ROM.
pub fn draw_rom(screen: &mut Screen, margin: Rect, grid: &Grid, subject: Subject) {
    let memory = &subject.debugger.nova().memory;
    let row_ends = (1..=grid.rows).map(|row| Address::new((row * grid.columns - 1) as u16));
    let mut in_rom = row_ends.filter(|&end| memory.kind(end) == MemoryKind::Rom);
    let Some(first) = in_rom.next() else {
        return;
    };
    let last = in_rom.next_back().unwrap_or(first);
    let (top, bottom) = (grid.cell_of(first).y, grid.cell_of(last).bottom());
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

/// Where the rows begin, for as many as there is room to label.
pub fn draw_addresses(screen: &mut Screen, margin: Rect, grid: &Grid) {
    let rows_apart = (LINE as u32)
        .div_ceil(grid.row_height().max(1) as u32)
        .next_power_of_two();
    let apart = rows_apart as usize * grid.columns as usize;
    for index in grid.shown().filter(|index| index % apart == 0) {
        let address = Address::new(index as u16);
        let mut place = Rect::new(margin.x, grid.cell_of(address).y, margin.width, LINE);
        if place.bottom() <= margin.bottom() {
            screen.write(&mut place, &address.to_string(), theme::FAINT);
        }
    }
}

/// With a frame around the part that is on show. A click goes there.
pub fn draw_overview(screen: &mut Screen, mut area: Rect, grid: &Grid, map: &[Usage]) {
    area.cut_left(6);
    let height = area.height.max(1) as usize;
    let index_at = |y: i32| (y - area.y) as usize * map.len() / height;
    let colours = (area.y..area.bottom()).map(|y| theme::usage(map[index_at(y)]));
    screen.mosaic(area, 1, &Vec::from_iter(colours));
    let [top, bottom] =
        [grid.shown().start, grid.shown().end].map(|it| (it * height / map.len()) as i32);
    let frame = Rect::new(area.x, area.y + top, area.width, (bottom - top).max(2));
    screen.outline(frame.inset(-2, -1), 1, theme::BRIGHT);
    if let Some(mouse) = screen.mouse {
        screen.offer(area, || {
            let address = Address::new(index_at(mouse.y) as u16);
            Target::click(
                Action::Map(MapAction::Centre(address)),
                format!("Click to go to {address}"),
            )
        });
    }
}
