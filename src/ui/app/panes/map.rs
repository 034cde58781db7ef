//! Memory as a grid, coloured by what each word is: all of it at a glance, or zoomed in as far as
//! single words with their meanings and values.

use super::row::watchable;
use super::{Subject, map_margins, map_thread};
use crate::debug::{MemoryLine, Usage};
use crate::nova::Address;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::explain::caption;
use crate::ui::app::map_view::{Grid, MapAction};
use crate::ui::app::paint::{COLUMN, Colour, LINE, Rect};
use crate::ui::app::screen::{Button, Screen};
use crate::ui::app::theme;
use std::ops::Range;

/// The map is at least this wide, so that each of 32K words has a pixel.
const LEAST_WIDTH: i32 = 256;
const LEGEND_WIDTH: i32 = 120;
const OVERVIEW_WIDTH: i32 = 16;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let pane = screen.pane(area, "Memory");
    let (header, mut body) = (pane.header, pane.body);
    let (readout, view) = (subject.readout, &subject.view.map);
    draw_buttons(screen, header, subject);
    screen.scrolls(body, Scroller::Map);

    let zoomed = view.is_zoomed();
    let margin = body.cut_left(if zoomed { 5 * COLUMN + 4 } else { LINE });
    if body.width >= LEGEND_WIDTH + LEAST_WIDTH * if zoomed { 3 } else { 1 } {
        map_margins::draw_legend(screen, body.cut_right(LEGEND_WIDTH), &readout.map);
    }
    if zoomed {
        // The signs to what is out of view go above and below.
        body = body.inset(0, LINE);
    }
    let overview = body.cut_right(if zoomed { OVERVIEW_WIDTH } else { 0 });
    let ic = readout.pointers.ic_or_pc();
    let grid = view.lay_out(body, readout.map.len(), ic);
    screen.scrolls(grid.area, Scroller::MapZoom);

    screen.mosaic(grid.area, grid.columns as usize, &colours(subject, &grid));
    if zoomed {
        map_margins::draw_addresses(screen, margin, &grid);
        map_margins::draw_overview(screen, overview, &grid, &readout.map);
    } else {
        map_margins::draw_rom(screen, margin, &grid, subject);
    }
    map_thread::draw_lines(screen, &grid, subject);
    if grid.row_height() >= LINE - 2 {
        let words = readout.words(subject.debugger, grid.shown());
        match grid.is_lettered() {
            true => words.iter().for_each(|word| draw_word(screen, &grid, word)),
            false => draw_owners(screen, &grid, &words),
        }
    }
    let chosen = view
        .held
        .or(subject.view.selected)
        .filter(|_| grid.is_lettered());
    if let Some(address) = chosen.filter(|it| grid.shown().contains(&it.index())) {
        screen.outline(grid.cell_of(address), 1, theme::BRIGHT);
    }
    offer_word(screen, &grid, subject);
    map_thread::draw_pointers(screen, &grid, subject);
}

fn draw_buttons(screen: &mut Screen, mut row: Rect, subject: Subject) {
    let view = &subject.view.map;
    let button = |label, action, tip| Button::new(label, Action::Map(action)).tip(tip);
    screen.button_right(
        &mut row,
        button("+", MapAction::Zoom(1), "Zoom in. So does the wheel"),
    );
    screen.button_right(&mut row, button("−", MapAction::Zoom(-1), "Zoom out"));
    let all = button("All", MapAction::All, "Show all of memory");
    screen.button_right(&mut row, all.lit(!view.is_zoomed()));
    if let Some(words) = users_words(subject) {
        let yours = button(
            "Yours",
            MapAction::Fit(words),
            "Zoom in on the words you have defined",
        );
        screen.button_right(&mut row, yours);
    }
    if view.is_zoomed() {
        let name = if subject.debugger.has_forth() {
            "IC"
        } else {
            "PC"
        };
        let follow = button(
            name,
            MapAction::FollowIc,
            "Keep the word that it points at in view",
        );
        screen.button_right(&mut row, follow.lit(view.follows_ic));
    }
    let size = format!("{} words", super::grouped(subject.readout.map.len() as u64));
    if size.len() <= row.columns() {
        screen.write(&mut row, &size, theme::FAINT);
    }
}

/// The dictionary in core, if there is anything in it.
fn users_words(subject: Subject) -> Option<Range<usize>> {
    let rom = subject
        .debugger
        .machine()
        .rom()
        .filter(|_| subject.debugger.has_forth())?;
    let here = subject
        .debugger
        .nova()
        .peek(rom.symbols.address("DP")?)
        .address();
    let words = rom.symbols.address("DICTIONARY")?.index()..here.index();
    (!words.is_empty()).then_some(words)
}

fn colours(subject: Subject, grid: &Grid) -> Vec<Colour> {
    let (glow, shown) = (&subject.view.glow, grid.shown());
    // Text must still be legible on a word that has just been touched.
    let strength = if grid.is_lettered() { 0.5 } else { 1.0 } / 255.0;
    let colour = |index: usize| {
        let usage = theme::usage(subject.readout.map[index]);
        match (glow.read[index], glow.written[index]) {
            (0, 0) => usage,
            (read, written) => usage
                .towards(theme::READ, f32::from(read) * 0.45 * strength)
                .towards(theme::WRITTEN, f32::from(written) * 0.8 * strength),
        }
    };
    shown.map(colour).collect()
}

/// Its meaning, over its value in octal.
fn draw_word(screen: &mut Screen, grid: &Grid, word: &MemoryLine) {
    let mut cell = grid.cell_of(word.address).inset(2, 2);
    screen.write(
        &mut cell.cut_top(LINE),
        &caption(&word.text, word.usage, &word.owner),
        theme::BRIGHT,
    );
    let is_blank = word.word.0 == 0 && word.text.is_empty();
    let ink = if is_blank { theme::FAINT } else { theme::TEXT };
    screen.write(&mut cell.cut_top(LINE), &word.word.to_string(), ink);
}

/// Names each entry, or routine, where it begins.
fn draw_owners(screen: &mut Screen, grid: &Grid, words: &[MemoryLine]) {
    for run in words.chunk_by(|one, next| one.owner == next.owner) {
        let (first, owner) = (grid.cell_of(run[0].address), &run[0].owner);
        if owner.is_empty() {
            continue;
        }
        screen.fill(Rect { width: 1, ..first }, theme::BRIGHT);
        let cells = Vec::from_iter(run.iter().map(|word| grid.cell_of(word.address)));
        let mut spans = cells.chunk_by(|one, next| one.y == next.y).map(|row| Rect {
            width: row[row.len() - 1].right() - row[0].x,
            ..row[0]
        });
        let has_room = |span: &Rect| owner.chars().count() <= span.inset(2, 0).columns();
        if let Some(span) = spans.find(has_room) {
            screen.write(&mut span.inset(2, 0), owner, theme::BRIGHT);
        }
    }
}

fn offer_word(screen: &mut Screen, grid: &Grid, subject: Subject) {
    let hovered = screen.mouse.and_then(|mouse| grid.address_at(mouse));
    let word = |address: Address| subject.debugger.inspect().words(address, 1).pop();
    let Some(word) = hovered.and_then(word) else {
        return;
    };
    if grid.is_lettered() && word.usage == Usage::MachineCode {
        screen.explains(grid.cell_of(word.address), word.address);
    }
    let (address, what) = (word.address, word.usage.name());
    let tip = format!(
        "{address} holds {}  {}  {what} {}",
        word.word,
        caption(&word.text, word.usage, &word.owner),
        word.owner
    );
    screen.offer(grid.area, || {
        watchable(Action::Map(MapAction::Press(address)), address, tip)
    });
}
