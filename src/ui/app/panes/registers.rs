//! The registers, the counts since power-on, and under a Forth, the media.

use super::devices::draw_medium;
use super::{Subject, grouped};
use crate::debug::Register;
use crate::nova::{Address, Nanos};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Colour, Rect};
use crate::ui::app::prompt::Question;
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let mut body = screen.pane(area, "Registers").body;
    let (cpu, pointers) = (&subject.readout.cpu, &subject.readout.pointers);
    let pitch = (body.height / 8).clamp(17, 21);
    let mut halves = || {
        let mut right = body.cut_top(pitch);
        let left = right.cut_left(10 * COLUMN);
        [left, right.cut_right(10 * COLUMN)]
    };

    if let Some(ic) = pointers.ic {
        let [left, right] = halves();
        draw_pointer(screen, left, "IC", Some(ic), theme::IC);
        draw_pointer(screen, right, "W", pointers.w, theme::W);
    }
    let [left, right] = halves();
    draw_register(screen, left, Register::Pc, cpu.pc.to_string());
    draw_register(
        screen,
        right,
        Register::Carry,
        u8::from(cpu.carry).to_string(),
    );
    for (number, place) in [halves(), halves()].concat().into_iter().enumerate() {
        draw_register(
            screen,
            place,
            Register::Ac(number),
            cpu.ac[number].to_string(),
        );
    }

    let counts = subject.debugger.nova().counts();
    let lines = [
        (["time"; 2], seconds(counts.nanoseconds)),
        (["cycles"; 2], grouped(counts.cycles)),
        (["instructions", "instr."], grouped(counts.instructions)),
    ];
    for (names, value) in lines {
        let mut place = body.cut_bottom(pitch);
        screen.write_right(&mut place, &value, theme::TEXT);
        let name = names.into_iter().find(|name| name.len() < place.columns());
        screen.write(&mut place, name.unwrap_or(""), theme::FAINT);
    }

    // The stacks have taken the devices' place. The medium that is moving is the one to see.
    let mut media = subject.debugger.machine().mounted_media();
    media.sort_by_key(|medium| !medium.moving);
    if media.is_empty() || subject.readout.stacks.is_none() {
        screen.fill(Rect::around(body.centre(), body.width, 1), theme::HOVERED);
    } else {
        for (place, medium) in body.rows(pitch).zip(&media) {
            draw_medium(screen, place, medium);
        }
    }
}

fn draw_pointer(
    screen: &mut Screen,
    mut place: Rect,
    name: &str,
    value: Option<Address>,
    colour: Colour,
) {
    if let Some(address) = value {
        screen.offer(place, || {
            Target::click(Action::Show(address), format!("Click to list {address}"))
        });
        screen.write_right(&mut place, &address.to_string(), colour);
    }
    screen.write(&mut place, name, colour.bold());
}

fn draw_register(screen: &mut Screen, mut place: Rect, register: Register, value: String) {
    let hovering = screen.offer(place, || {
        Target::click(
            Action::Ask(Question::Register(register)),
            format!("Click to change {register}"),
        )
    });
    let (name, digits) = match register {
        Register::Pc => (theme::PC.bold(), theme::PC),
        _ => (theme::FAINT.into(), theme::TEXT),
    };
    screen.write_right(
        &mut place,
        &value,
        if hovering { theme::BRIGHT } else { digits },
    );
    screen.write(&mut place, &register.to_string(), name);
}

/// To the microsecond.
fn seconds(time: Nanos) -> String {
    let whole = time.0 / Nanos::SECOND.0;
    format!("{whole}.{:06} s", time.0 % Nanos::SECOND.0 / 1000)
}
