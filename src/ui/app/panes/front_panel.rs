//! The front panel of a Nova 1200: lamps that glow by their duty cycle, and switches that work.

use super::Subject;
use crate::debug::{Input, Lamps, Unit};
use crate::nova::Word;
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Colour, LINE, Point, Rect, text_width};
use crate::ui::app::screen::{Screen, Target};

const FASCIA: Colour = Colour::fixed(0x16304d);
const STRIPE: Colour = Colour::fixed(0x1d3d61);
const SOCKET: Colour = Colour::fixed(0x0a1726);
const LETTERING: Colour = Colour::fixed(0xb4c6da);
const WHITE: Colour = Colour::fixed(0xf0ede4);
const STEEL: Colour = Colour::fixed(0x8d9cad);
const LAMP_OFF: Colour = Colour::fixed(0x33302c);
const LAMP_ON: Colour = Colour::fixed(0xffe2a8);
const HALO: Colour = Colour::fixed(0xffb05a);

/// The heights of the three rows, from the panel's top.
const ADDRESS_ROW: i32 = 20;
const DATA_ROW: i32 = 46;
const SWITCH_ROW: i32 = 82;
/// A narrower panel has no name plate, and shorter legends.
const FULL_WIDTH: i32 = 1260;

/// One way of pushing a spring switch: its legend in full and in short, and what it does.
struct Throw([&'static str; 2], Action, String);

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    screen.rounded(area, 6, FASCIA);
    let full = area.width >= FULL_WIDTH;
    let mut rest = area.inset(14, 0);
    if full {
        draw_name(
            screen,
            rest.cut_left(132),
            subject.debugger.machine().model(),
        );
    }
    let mut controls =
        rest.cut_right(if full { 620 } else { 460 } + (area.width - FULL_WIDTH).max(0) / 2);
    rest.cut_right(14);
    let (lamps, switches) = (&subject.view.glow.lamps, subject.debugger.nova().switches);
    draw_bits(screen, rest, lamps, switches);
    draw_states(screen, controls.cut_top(2 * ADDRESS_ROW - 4), lamps);
    draw_controls(screen, controls, switches, full);
}

fn draw_name(screen: &mut Screen, area: Rect, model: &str) {
    const LARGE: i32 = 13;
    let model = model.to_uppercase();
    let mut lines = Rect::new(area.x, area.y + 26, area.width, area.height);
    screen.write(&mut lines.cut_top(LINE), "DATA GENERAL", LETTERING);
    let mut name = lines.cut_top(2 * LINE);
    match model.chars().count() as i32 * LARGE <= area.width {
        true => drop(screen.text(name.origin().moved(-1, 2), &model, WHITE.large(LARGE))),
        false => screen.write(&mut name, &model, WHITE.bold()),
    }
    screen.fill(
        Rect::new(area.x, lines.y + 2, 114, 2),
        HALO.towards(FASCIA, 0.3),
    );
}

/// The address and data lamps over the data switches, striped by octal digit.
fn draw_bits(screen: &mut Screen, mut area: Rect, lamps: &Lamps, switches: Word) {
    let top = area.y;
    let line = |column: Rect, y: i32| Rect::new(column.x, top + y - LINE / 2, column.width, LINE);
    let legends = area.cut_left(8 * COLUMN);
    screen.write(&mut line(legends, ADDRESS_ROW), "CARRY", LETTERING);
    screen.write(&mut line(legends, SWITCH_ROW), &switches.to_string(), WHITE);
    draw_lamp(
        screen,
        Point::new(legends.x + 20, top + DATA_ROW),
        lamps.carry,
    );
    let names = area.cut_right(8 * COLUMN);
    for (y, name) in [(ADDRESS_ROW, " ADDRESS"), (DATA_ROW, " DATA")] {
        screen.write(&mut line(names, y), name, LETTERING);
    }

    let pitch = area.width / 16;
    let x_of = |bit: usize| area.right() - (16 - bit as i32) * pitch;
    for first in [1, 7, 13] {
        screen.rounded(
            Rect::new(x_of(first), top + 6, 3 * pitch, area.height - 12),
            4,
            STRIPE,
        );
    }
    for bit in 0..16 {
        let at = |y: i32| Point::new(x_of(bit) + pitch / 2, top + y);
        if bit > 0 {
            draw_lamp(screen, at(ADDRESS_ROW), lamps.address[bit - 1]);
        }
        draw_lamp(screen, at(DATA_ROW), lamps.data[bit]);
        let mask = 0o100_000 >> bit;
        let hovering = screen.offer(Rect::around(at(SWITCH_ROW), pitch, 40), || {
            let flipped = Input::Switches(Word(switches.0 ^ mask));
            Target::click(
                Action::Switch(flipped),
                format!("Data switch {bit}: up is 1"),
            )
        });
        let up = switches.0 & mask != 0;
        draw_lever(
            screen,
            at(SWITCH_ROW),
            if up { -11 } else { 11 },
            up || hovering,
        );
    }
}

fn draw_states(screen: &mut Screen, mut area: Rect, lamps: &Lamps) {
    area.cut_top(4);
    let states = [
        ("EXECUTE", lamps.execute),
        ("DEFER", lamps.defer),
        ("FETCH", lamps.fetch),
        ("ION", lamps.ion),
        ("RUN", lamps.run),
    ];
    for (name, duty) in states {
        screen.write_right(&mut area, name, LETTERING);
        draw_lamp(screen, area.cut_right(26).centre(), duty);
        area.cut_right(16);
    }
}

fn draw_controls(screen: &mut Screen, mut area: Rect, switches: Word, full: bool) {
    area.cut_bottom(6);
    let legend = |throw: &Throw| throw.0[usize::from(!full)];
    let least_width = |(up, down): &(Throw, Option<Throw>)| {
        text_width(legend(up)).max(down.as_ref().map_or(0, |down| text_width(legend(down))))
    };
    let all = spring_switches(switches);
    let spare = (area.width - all.iter().map(least_width).sum::<i32>()) / all.len() as i32;
    for (index, switch) in all.into_iter().enumerate() {
        let mut lower = area.cut_left(least_width(&switch) + spare);
        let pivot = lower.centre();
        let upper = lower.cut_top(lower.height / 2);
        let mut lean = 0;
        for (throw, mut half, direction) in [(Some(switch.0), upper, -1), (switch.1, lower, 1)] {
            let Some(throw) = throw else { continue };
            let text = legend(&throw);
            let hovering = screen.offer(half, || Target::click(throw.1, throw.2));
            lean += direction * 8 * i32::from(hovering);
            let place = if direction < 0 {
                half.cut_top(LINE)
            } else {
                half.cut_bottom(LINE)
            };
            screen.write_centred(place, text, if hovering { WHITE } else { LETTERING });
        }
        if index < 4 {
            screen.text(pivot.moved(9, -LINE / 2), &index.to_string(), WHITE);
        }
        draw_lever(screen, pivot, lean, lean != 0);
    }
}

/// Each switch's upward throw and, if it has one, its downward.
fn spring_switches(switches: Word) -> Vec<(Throw, Option<Throw>)> {
    let throw = |legends, input, tip: &str| Throw(legends, Action::Switch(input), tip.into());
    let step = |legends, unit| Throw(legends, Action::Step(unit), String::new());
    let accumulators = (0..4).map(|number| {
        let deposit = format!("Deposit the switches in AC{number}");
        let examine = format!("Show AC{number} in the data lamps");
        (
            throw(["DEP"; 2], Input::DepositAccumulator(number), &deposit),
            Some(throw(
                ["EX"; 2],
                Input::ExamineAccumulator(number),
                &examine,
            )),
        )
    });
    #[rustfmt::skip]
    let others = [
        (throw(["RESET"; 2], Input::Reset, "Stop at once, and clear every device"),
         Some(throw(["STOP"; 2], Input::Stop, "Stop when this instruction ends"))),
        (throw(["START"; 2], Input::Start(switches.address()), "Start at the address in the switches"),
         Some(throw(["CONTINUE", "CONT"], Input::Continue, "Go on from PC"))),
        (throw(["DEPOSIT", "DEP"], Input::Deposit, "Deposit the switches at the address in the lamps"),
         Some(throw(["NEXT"; 2], Input::DepositNext, "Deposit the switches at the next address"))),
        (throw(["EXAMINE", "EXAM"], Input::Examine, "Show the word at the address in the switches"),
         Some(throw(["NEXT"; 2], Input::ExamineNext, "Show the word at the next address"))),
        (step(["MEM STEP", "MEM"], Unit::Cycle), Some(step(["INST STEP", "INST"], Unit::Instruction))),
        (throw(["PROG LOAD", "LOAD"], Input::ProgramLoad, "Load a program from the device in switches 10-15"), None),
    ];
    accumulators.chain(others).collect()
}

fn draw_lamp(screen: &mut Screen, centre: Point, duty: f32) {
    // The eye sees a lamp that is lit for a quarter of the time as half as bright.
    let brightness = duty.clamp(0.0, 1.0).sqrt();
    screen.disc(centre, 7.0, SOCKET);
    if brightness > 0.05 {
        screen.glow(centre, 13.0, HALO, brightness * 0.65);
    }
    let filament = HALO.towards(LAMP_ON, brightness);
    screen.disc(centre, 5.0, LAMP_OFF.towards(filament, brightness));
}

fn draw_lever(screen: &mut Screen, pivot: Point, lean: i32, bright: bool) {
    let metal = if bright { WHITE } else { STEEL };
    screen.disc(pivot, 7.0, SOCKET);
    screen.stroke(
        pivot,
        pivot.moved(0, lean),
        4.0,
        metal.towards(SOCKET, 0.25),
    );
    screen.disc(pivot.moved(0, lean), 4.0, metal);
}
