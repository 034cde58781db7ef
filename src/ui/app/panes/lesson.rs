//! The lesson pane: what a step says and asks, how the learner is doing, and the way on.

use super::prose::{Line, Prose};
use super::{Subject, lesson_list};
use crate::debug::Unit;
use crate::lessons::{Command, Lesson, Step};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::learning::{Attempt, Learning, LessonAction};
use crate::ui::app::paint::{COLUMN, Colour, Rect, wrap};
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;

const LEADING: i32 = 18;
const BUTTON_HEIGHT: i32 = 24;
const GAP: i32 = 8;

/// The pane's text is a list of these, so that a long step can be scrolled.
enum Row {
    Text(Line, Colour),
    /// The same, beside a bar: what the learner is asked, or told in reply.
    Aside(Line, Colour),
    Gap,
    /// Some of a line to type, and the whole of it.
    Typing(String, String),
    Button(String, Action),
    Choice(usize),
}

struct Page {
    rows: Vec<Row>,
    columns: usize,
}

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let learning = &subject.view.learning;
    let Some(lesson) = &learning.lesson else {
        return lesson_list::draw(screen, area, subject);
    };
    let pane = screen.pane(area, &lesson.title);
    let (mut header, mut body) = (pane.header, pane.body);
    let list = Button::new("List", Action::Lesson(LessonAction::Close));
    screen.button_right(&mut header, list.tip("Choose another lesson"));
    draw_progress(screen, body.cut_top(12), lesson, learning);
    draw_buttons(screen, body.cut_bottom(BUTTON_HEIGHT), lesson, learning);
    body.cut_bottom(4);

    let mut page = Page {
        rows: Vec::new(),
        columns: body.columns(),
    };
    match learning.step() {
        Some(step) => page.add_step(step, &learning.attempt),
        None => page.add_text(&format!("*Lesson complete*\n{}", lesson.end)),
    }
    screen.scrolls(area, Scroller::Lesson);
    draw_page(screen, body, subject, &page.rows);
}

impl Page {
    fn add_step(&mut self, step: &Step, attempt: &Attempt) {
        self.add_text(&format!("*{}*\n{}", step.title.replace('*', "∗"), step.say));
        self.add_aside(&step.ask, theme::BRIGHT);
        let is_shown = |index: &usize| !attempt.passed || step.choices[*index].right;
        (self.rows).extend((0..step.choices.len()).filter(is_shown).map(Row::Choice));
        if !step.hidden && !attempt.passed {
            (step.commands.iter()).for_each(|command| self.add_command(command));
        }
        self.rows.push(Row::Gap);
        if attempt.passed {
            return self.add_text(&format!("*✓ Right.* {}", step.then));
        }
        if let Some(&picked) = attempt.picked.last() {
            let reply = &step.choices[picked].reply;
            self.add_aside(&format!("Not that one. {reply}"), theme::ALERT);
        } else if let Some(remark) = &attempt.remark {
            self.add_aside(remark, theme::DIM);
        }
        if attempt.hint {
            self.add_text(&format!("*Hint:* {}", step.hint));
        }
    }

    fn add_text(&mut self, text: &str) {
        for paragraph in text.lines() {
            let lines = Prose::marked_up(paragraph).wrap(self.columns);
            (self.rows).extend(lines.into_iter().map(|line| Row::Text(line, theme::TEXT)));
            self.rows.push(Row::Gap);
        }
    }

    fn add_aside(&mut self, text: &str, bar: Colour) {
        let lines = Prose::marked_up(text).wrap(self.columns.saturating_sub(2));
        (self.rows).extend(lines.into_iter().map(|line| Row::Aside(line, bar)));
        self.rows.push(Row::Gap);
    }

    /// Whatever the step asks for can be done by clicking here.
    fn add_command(&mut self, command: &Command) {
        let times = |label: &str, count: u32| match count {
            1 => label.to_owned(),
            _ => format!("{label}, {count} times"),
        };
        let (label, action) = match command {
            Command::Type(_) => ("Enter".into(), Action::SendLine),
            Command::Enter(_) => ("Shift+Enter".into(), Action::StepIntoLine),
            &Command::Step(unit @ Unit::Cycle, count) => (times("F6", count), Action::Step(unit)),
            &Command::Step(unit @ Unit::Instruction, count) => {
                (times("F7", count), Action::Step(unit))
            }
            &Command::Step(Unit::Next, count) | &Command::Together(count) => {
                (times("F8", count), Action::Step(Unit::Next))
            }
            Command::Run => ("F5".into(), Action::RunOrPause),
            Command::Models(_) => return,
        };
        if let Command::Type(line) | Command::Enter(line) = command {
            let pieces = wrap(line, self.columns.saturating_sub(2));
            (self.rows).extend(
                pieces
                    .iter()
                    .map(|it| Row::Typing(it.to_string(), line.clone())),
            );
        }
        self.rows.push(Row::Button(label, action));
    }
}

impl Row {
    fn height(&self) -> i32 {
        match self {
            Self::Text(..) | Self::Aside(..) => LEADING,
            Self::Gap => GAP,
            Self::Typing(..) | Self::Button(..) | Self::Choice(_) => BUTTON_HEIGHT + 2,
        }
    }
}

/// A page that is too long rests at its end once there is a reply to read there.
fn draw_page(screen: &mut Screen, area: Rect, subject: Subject, rows: &[Row]) {
    let learning = &subject.view.learning;
    let attempt = &learning.attempt;
    let mut room = area.height + GAP;
    let fitting = rows.iter().rev().take_while(|row| {
        room -= row.height();
        room >= 0
    });
    let furthest = (rows.len() - fitting.count()) as i32;
    let replied = attempt.passed || attempt.hint || attempt.remark.is_some();
    let resting = if replied || !attempt.picked.is_empty() {
        furthest
    } else {
        0
    };
    let first = (resting
        + subject
            .view
            .scroll
            .lesson
            .within(-resting..=furthest - resting)) as usize;
    screen.scroll_bar(area, first, rows.len() - furthest as usize, rows.len());

    let mut rest = area;
    for row in &rows[first..] {
        if row.height() > rest.height {
            break;
        }
        let mut place = rest.cut_top(row.height());
        match row {
            Row::Gap => {}
            Row::Text(line, colour) => line.write(screen, place, *colour),
            Row::Aside(line, bar) => {
                screen.fill(place.cut_left(3), *bar);
                place.cut_left(COLUMN);
                line.write(screen, place, theme::BRIGHT);
            }
            Row::Typing(piece, line) => {
                let target = Target::click(Action::Retype(line.clone()), "Click to type it");
                draw_bar(screen, place, target, piece, theme::RIBBON);
            }
            Row::Button(label, action) => {
                place = place.inset(0, 1);
                screen.write(&mut place, "press ", theme::DIM);
                screen.button(&mut place, Button::new(label, action.clone()));
            }
            &Row::Choice(index) => {
                let text = learning.step().map_or("", |step| &step.choices[index].text);
                let choose = Action::Lesson(LessonAction::Choose(index));
                let (mark, colour) = match (attempt.picked.contains(&index), attempt.passed) {
                    (_, true) => ('●', theme::BRIGHT),
                    (true, false) => ('✗', theme::FAINT),
                    (false, false) => ('○', theme::RIBBON),
                };
                let target = match attempt.passed {
                    true => Target::default(),
                    false => Target::click(choose, "Click if you think so"),
                };
                draw_bar(screen, place, target, &format!("{mark} {text}"), colour);
            }
        }
    }
}

fn draw_bar(screen: &mut Screen, place: Rect, target: Target, text: &str, colour: Colour) {
    let place = place.inset(0, 1);
    let hovering = screen.offer(place, || target);
    let ground = if hovering {
        theme::HOVERED
    } else {
        theme::RAISED
    };
    screen.framed(place, 4, theme::BORDER, ground);
    screen.write(&mut place.inset(COLUMN, 0), text, colour.bold());
}

/// A segment for each step. A click on one goes there.
fn draw_progress(screen: &mut Screen, mut row: Rect, lesson: &Lesson, learning: &Learning) {
    let count = lesson.steps.len();
    for (index, step) in lesson.steps.iter().enumerate() {
        let place = row.cut_left(row.width / (count - index) as i32);
        let hovering = screen.offer(place, || {
            let tip = format!("Go to step {} of {count}: {}", index + 1, step.title);
            Target::click(Action::Lesson(LessonAction::GoTo(index)), tip)
        });
        let colour = match index.cmp(&learning.index) {
            _ if hovering => theme::TEXT,
            std::cmp::Ordering::Less => theme::FAINT,
            std::cmp::Ordering::Equal => theme::BRIGHT,
            std::cmp::Ordering::Greater => theme::HOVERED,
        };
        screen.rounded(
            Rect::new(place.x, place.y + 1, place.width - 3, 4),
            2,
            colour,
        );
    }
}

fn draw_buttons(screen: &mut Screen, mut row: Rect, lesson: &Lesson, learning: &Learning) {
    let button = |label, action| Button::new(label, Action::Lesson(action));
    if learning.step().is_none() {
        let mut later = (lesson_list::LISTINGS.iter()).skip_while(|it| it.name != lesson.name);
        let way_on = match later.nth(1) {
            Some(next) => button("Next lesson ▶", LessonAction::Open(next.name.clone())),
            None => button("All lessons", LessonAction::Close),
        };
        return screen.button_right(&mut row, way_on.primary());
    }
    let again = button("Start again", LessonAction::GoTo(learning.index));
    screen.button(
        &mut row,
        again.tip("Put the machine back to where this step began"),
    );
    if learning.attempt.passed {
        return screen.button_right(
            &mut row,
            button("Next step ▶", LessonAction::Next).primary(),
        );
    }
    // It is kept away from "Next step", so that a double click does not give the next step away.
    screen.button(
        &mut row,
        button("Show me", LessonAction::ShowMe).tip("Do this step for me"),
    );
    screen.button_right(&mut row, button("Hint", LessonAction::Hint));
}
