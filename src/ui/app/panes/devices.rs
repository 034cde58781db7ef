//! The devices, and under each what is mounted in it and how far it has got.

use super::Subject;
use crate::machine::MountedMedium;
use crate::nova::Flags;
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::screen::Screen;
use crate::ui::app::theme;

const ROW: i32 = 17;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let mut body = screen.pane(area, "Devices").body;
    let machine = subject.debugger.machine();
    let media = machine.mounted_media();
    // Where room is short, the media and their devices come first.
    let mut spare_rows = body.rows(ROW).len().saturating_sub(media.len());
    let mut devices = Vec::from_iter(machine.nova.equipment().devices());
    devices.sort_by_key(|&device| !media.iter().any(|medium| medium.unit.device == device));
    for device in devices {
        if let Some(left) = spare_rows.checked_sub(1) {
            spare_rows = left;
            let flags = machine.nova.flags(device);
            draw_device(screen, body.cut_top(ROW), device.spec().name, flags);
        }
        for medium in media.iter().filter(|medium| medium.unit.device == device) {
            if body.height >= ROW {
                let mut place = body.cut_top(ROW);
                place.cut_left(COLUMN);
                draw_medium(screen, place, medium);
            }
        }
    }
}

fn draw_device(screen: &mut Screen, mut place: Rect, name: &str, flags: Flags) {
    let (state, colour) = match (flags.busy, flags.done) {
        (true, _) => ("busy", theme::BRIGHT),
        (false, true) => ("done", theme::TEXT),
        (false, false) => ("idle", theme::FAINT),
    };
    screen.write_right(&mut place, state, colour);
    screen.write(&mut place, name, theme::DIM);
}

/// Its name and its position, over a line with a mark where the heads or the reader have got to.
pub fn draw_medium(screen: &mut Screen, mut place: Rect, medium: &MountedMedium) {
    let position = &medium.position;
    let colour = if medium.moving {
        theme::BRIGHT
    } else {
        theme::DIM
    };
    if let Some(end) = position.end {
        let mut line = { place }.cut_bottom(2);
        screen.fill(line, theme::HOVERED);
        let travel = (line.width - COLUMN).max(0) as u64;
        line.cut_left((travel * position.at.min(end) / end.max(1)) as i32);
        screen.fill(line.cut_left(COLUMN), colour);
    }
    screen.write_right(&mut place, &format!(" {position}"), colour);
    if medium.write_locked {
        screen.write_right(&mut place, " locked", theme::FAINT);
    }
    screen.write(&mut place, &medium.name, theme::TEXT);
}
