//! The timeline pane: the last line's calls as a flame chart, and under it the recent steps.

use super::{Subject, duration};
use crate::debug::{Back, TimedCall, Timeline, Usage};
use crate::nova::Nanos;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, LINE, Rect, text_width};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;
use std::cmp::Ordering;

const ROW: i32 = LINE + 1;
const THINNEST_BAR: i32 = 3;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let pane = screen.pane(area, "Timeline");
    let (mut header, mut body) = (pane.header, pane.body);
    let timeline = subject.debugger.timeline();
    if timeline.calls.is_empty() {
        let text = "The calls of the last line appear here.";
        return screen.write(&mut body.cut_top(ROW), text, theme::FAINT);
    }
    for (label, action, tip) in [
        ("All", ProgramAction::WholeTime, "Show the whole line"),
        (
            "+",
            ProgramAction::ZoomTime(1),
            "Zoom in; the wheel does too",
        ),
        ("−", ProgramAction::ZoomTime(-1), "Zoom out"),
        ("→", ProgramAction::PanTime(2), "Later"),
        ("←", ProgramAction::PanTime(-2), "Earlier"),
    ] {
        let button = Button::new(label, Action::Program(action));
        screen.button_right(&mut header, button.tip(tip));
    }
    let profile = Button::new("Profile", Action::Program(ProgramAction::ShowProfile));
    screen.button(
        &mut header,
        profile.tip("Where the time has gone, word by word"),
    );
    let depths = timeline
        .calls
        .iter()
        .map(|call| call.depth)
        .max()
        .unwrap_or(0) as i32
        + 1;
    let chart = body.cut_top((depths.max(3) * ROW).min(body.height / 2));
    draw_chart(
        screen,
        chart,
        subject,
        (chart.height / depths).clamp(THINNEST_BAR, ROW),
    );

    let (shown, mut axis) = (
        subject.view.program.time_shown(timeline),
        body.cut_top(ROW + 2),
    );
    screen.write(
        &mut axis,
        &duration(shown.start - timeline.start),
        theme::FAINT,
    );
    screen.write_right(
        &mut axis,
        &duration(shown.end - timeline.start),
        theme::FAINT,
    );
    if timeline.cut_short {
        screen.write_centred(axis, "history starts here", theme::FAINT);
    } else if timeline.shortest > Nanos(0) {
        screen.write_centred(
            axis,
            &format!("over {}", duration(timeline.shortest)),
            theme::FAINT,
        );
    }
    screen.fill(body.cut_top(1), theme::BORDER);
    body.cut_top(3);
    draw_steps(screen, body, subject);
}

fn draw_chart(screen: &mut Screen, chart: Rect, subject: Subject, height: i32) {
    let (timeline, program) = (subject.debugger.timeline(), &subject.view.program);
    program.chart.set(chart);
    screen.scrolls(chart, Scroller::TimeZoom);
    let shown = program.time_shown(timeline);
    let scale = f64::from(chart.width) / (shown.end - shown.start).0 as f64;
    let x_of = |time: Nanos| {
        chart.x + ((time.clamp(shown.start, shown.end) - shown.start).0 as f64 * scale) as i32
    };
    // Of the calls that fall on one column of a row, only the first is drawn.
    let mut drawn_to = vec![chart.x; (chart.height / height) as usize];
    for call in timeline
        .calls
        .iter()
        .take_while(|call| call.start < shown.end)
    {
        let (end, free) = (
            call.end.unwrap_or(timeline.end),
            drawn_to.get_mut(call.depth),
        );
        let Some(free) = free.filter(|free| end > shown.start && x_of(end) >= **free) else {
            continue;
        };
        let left = x_of(call.start).max(*free).min(chart.right() - 1);
        let bar = Rect::new(
            left,
            chart.y + call.depth as i32 * height,
            (x_of(end) - left).max(1),
            height,
        );
        *free = bar.right();
        let hovering = screen.offer(bar, || target(call, timeline));
        let colour = theme::usage(if call.label.is_own {
            Usage::Thread
        } else {
            Usage::MachineCode
        });
        let colour = if hovering {
            colour.towards(theme::BRIGHT, 0.3)
        } else {
            colour
        };
        let gap = i32::from(bar.width > 2);
        screen.fill(Rect::new(bar.x, bar.y, bar.width - gap, height - 1), colour);
        if height >= LINE - 2 && bar.width >= text_width(&call.label.text).min(4 * COLUMN) + 6 {
            screen.write(&mut bar.inset(3, 0), &call.label.text, theme::BRIGHT);
        }
    }
    let now = subject.debugger.nova().now();
    if (shown.start..=shown.end).contains(&now) {
        screen.fill(
            Rect::new(x_of(now) - 1, chart.y - 2, 2, chart.height + 2),
            theme::IC,
        );
    }
}

/// The words up to the present one, which is last unless the machine has been stepped back.
fn draw_steps(screen: &mut Screen, area: Rect, subject: Subject) {
    let (timeline, now) = (
        subject.debugger.timeline(),
        subject.debugger.nova().counts().cycles,
    );
    screen.scrolls(area, Scroller::Steps);
    let (room, total) = (area.rows(ROW).len(), timeline.calls.len());
    let passed = timeline.calls.partition_point(|call| call.cycles <= now);
    let resting = (passed + 1).min(total).saturating_sub(room) as i32;
    let reach = -resting..=total.saturating_sub(room) as i32 - resting;
    let first = (resting + subject.view.program.steps.within(reach)) as usize;
    screen.scroll_bar(area, first, room, total);
    let stacks = subject.readout.stacks.as_ref();
    for (call, mut place) in timeline.calls[first..].iter().zip(area.rows(ROW)) {
        let hovering = screen.offer(place, || target(call, timeline));
        let ink = match call.cycles.cmp(&now) {
            Ordering::Less => theme::TEXT,
            Ordering::Equal => theme::IC,
            Ordering::Greater => theme::FAINT,
        };
        if hovering {
            screen.rounded(place, 3, theme::RAISED);
        }
        let line = call
            .label
            .span
            .as_ref()
            .map(|span| format!("line {}", span.line.number));
        screen.write_right(
            &mut place.cut_right(9 * COLUMN),
            &line.unwrap_or_default(),
            theme::FAINT,
        );
        let stack = match (call.stack, stacks) {
            ((depth @ 1.., top), Some(stacks)) => format!("<{depth}> {}", stacks.number(top)),
            ((depth, _), _) => format!("<{depth}>"),
        };
        screen.write(&mut place.cut_right(12 * COLUMN), &stack, theme::DIM);
        place.cut_left(call.depth.min(8) as i32 * COLUMN);
        screen.write(&mut place, &call.label.text, ink);
    }
}

fn target(call: &TimedCall, timeline: &Timeline) -> Target {
    let took = match call.end {
        Some(end) => format!("took {}", duration(end - call.start)),
        None => "has not ended".into(),
    };
    let place = call.label.span.as_ref().map(|span| format!(" at {span}"));
    let tip = format!(
        "{}{} began at {} and {took}. Click to go there",
        call.label.text,
        place.unwrap_or_default(),
        duration(call.start - timeline.start),
    );
    Target::click(
        Action::Program(ProgramAction::Back(Back::Moment(call.cycles))),
        tip,
    )
}
