//! The source pane: the user's text, with the running word and its callers marked, or the word
//! that has just failed.

use super::{Subject, row};
use crate::debug::{Back, Breakpoint};
use crate::forth::{Author, Call, Span, TYPED};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, Colour, LINE, Point, Rect, wrap};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;
use std::path::Path;
use std::sync::Arc;

const ROW: i32 = LINE + 1;
const DOT_WIDTH: i32 = 12;
const MOST_ERROR_ROWS: usize = 2;
const NOTHING_YET: &str = "Your source is shown here as it runs. Type a definition at the Teletype, or click Open to load a file.";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Running,
    Caller,
    Failed,
}

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let Subject {
        debugger,
        readout,
        view,
    } = subject;
    let pane = screen.pane(area, "Source");
    let (mut header, mut body) = (pane.header, pane.body);
    screen.scrolls(area, Scroller::Source);
    // At speed the running word changes too fast to follow.
    let stepping = view.plan(debugger).stepping && !debugger.between_lines();
    let calls = if stepping {
        &readout.backtrace(debugger).0[..]
    } else {
        &[]
    };
    let own = Vec::from_iter(calls.iter().filter(|call| call.author == Author::User));
    let running = own.first().and_then(|call| call.span.as_ref());
    let error = debugger.current_error();
    let failed = error.and_then(|error| error.place.as_ref());
    let moved = follow(subject, running, failed);

    let files = files_on_offer(subject, calls);
    let chosen = view
        .program
        .file
        .borrow()
        .clone()
        .filter(|file| files.contains(file));
    let file = chosen.unwrap_or_else(|| files[0].clone());
    for other in &files {
        let name = Path::new(&**other)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let button = Button::new(
            &name,
            Action::Program(ProgramAction::ShowFile(other.clone())),
        );
        screen.button(&mut header, button.lit(*other == file).tip(other));
    }
    if let Some(changed) = &view.program.changed {
        let mut banner = body.cut_top(22);
        let reload = Button::new("Reload", Action::Program(ProgramAction::Reload));
        screen.button_right(&mut banner, reload.primary());
        screen.write(
            &mut banner,
            &format!("{changed} has changed."),
            theme::BRIGHT,
        );
        body.cut_top(4);
    }
    if let Some(error) = error.filter(|_| failed.is_some()) {
        draw_error(screen, &mut body, &error.report);
    }
    let typed = own.last().and_then(|call| call.span.as_ref());
    if let Some(span) = typed.filter(|span| &*span.line.file == TYPED && span.line.file != file) {
        let mut place = body.cut_bottom(ROW + 4);
        screen.fill(place.cut_top(1), theme::BORDER);
        place.cut_top(3);
        screen.write(&mut place, "typed ", theme::FAINT);
        draw_text(screen, place, &span.line.text, &[(span, Mark::Caller)]);
    }

    let lines = readout.source(debugger, &file);
    if lines.is_empty() {
        let text = if debugger.has_forth() {
            NOTHING_YET
        } else {
            "No Forth is running."
        };
        for (line, mut place) in wrap(text, body.columns()).into_iter().zip(body.rows(ROW)) {
            screen.write(&mut place, line, theme::FAINT);
        }
    }
    let room = body.rows(ROW).len();
    let mut first =
        (view.program.source).within(0..=lines.len().saturating_sub(room) as i32) as usize;
    let index =
        (failed.or(running)).map(|span| lines.partition_point(|line| line.0 < span.line.number));
    if let Some(index) =
        index.filter(|index| moved && !(first + 1..first + room.max(2) - 1).contains(index))
    {
        first = row::first_shown(index, room, lines.len());
        view.program.source.set(first as i32);
    }
    screen.scroll_bar(body, first, room, lines.len());
    let digits = lines
        .last()
        .map_or(2, |line| line.0.to_string().len().max(2)) as i32;
    for ((number, text), mut place) in lines[first..].iter().zip(body.rows(ROW)) {
        let is_here = |span: &&Span| (&span.line.file, span.line.number) == (&file, *number);
        let spans = calls
            .iter()
            .filter_map(|call| call.span.as_ref())
            .filter(is_here);
        let is_running = |span| Some(span) == running || Some(span) == calls[0].span.as_ref();
        let marks = spans.map(|span| match is_running(span) {
            true => (span, Mark::Running),
            false => (span, Mark::Caller),
        });
        let failure = failed.filter(is_here).map(|span| (span, Mark::Failed));
        let marks = Vec::from_iter(failure.into_iter().chain(marks));
        if let Some((_, mark)) = marks.iter().find(|it| it.1 != Mark::Caller) {
            screen.rounded(place, 3, theme::PANE.towards(mark.colour(), 0.1));
        }
        draw_margin(screen, &mut place, subject, (&file, *number), digits);
        let end = draw_text(screen, place, text, &marks);
        let at_ic = calls
            .first()
            .filter(|call| Some(call.cell) == readout.pointers.ic);
        if at_ic.is_some_and(|call| {
            call.word.is_some() && call.span.as_ref().is_some_and(|it| is_here(&it))
        }) {
            view.program
                .running_word
                .set(Some(Point::new(place.right(), end.y)));
            screen.stroke(
                end.moved(COLUMN, 0),
                Point::new(place.right(), end.y),
                1.0,
                theme::IC,
            );
        }
    }
}

impl Mark {
    fn colour(self) -> Colour {
        match self {
            Self::Running | Self::Caller => theme::IC,
            Self::Failed => theme::ALERT,
        }
    }
}

/// Takes room for the error's first line off the bottom of `body`.
fn draw_error(screen: &mut Screen, body: &mut Rect, report: &str) {
    let mut lines = wrap(report.lines().next().unwrap_or_default(), body.columns());
    lines.truncate(MOST_ERROR_ROWS);
    let mut area = body.cut_bottom(lines.len() as i32 * ROW + 4);
    screen.fill(area.cut_top(1), theme::BORDER);
    area.cut_top(3);
    let back = Action::Program(ProgramAction::Back(Back::Error(None)));
    screen.offer(area, || {
        Target::click(back, "Click to go back to its cause")
    });
    for (line, mut place) in lines.into_iter().zip(area.rows(ROW)) {
        screen.write(&mut place, line, theme::ALERT);
    }
}

/// Shows the marked word's file when the mark has moved to another line, and says if it has.
fn follow(subject: Subject, running: Option<&Span>, failed: Option<&Span>) -> bool {
    let program = &subject.view.program;
    let place = (failed.or(running)).map(|span| (span.line.file.clone(), span.line.number));
    let moved = program.followed.replace(place.clone()) != place;
    // A typed line is shown under the file, so it need not take the file's place.
    let is_in_file =
        |call: &Call| call.word.is_some() || subject.debugger.source_files().next().is_none();
    let call = || subject.readout.backtrace(subject.debugger).users_call();
    let is_shown = |file: &str| file != TYPED || failed.is_some() || call().is_some_and(is_in_file);
    if let Some((file, _)) = place.filter(|(file, _)| moved && is_shown(file)) {
        program.file.replace(Some(file));
    }
    moved
}

/// The user's files, the typed lines, and any other source that is running.
fn files_on_offer(subject: Subject, calls: &[Call]) -> Vec<Arc<str>> {
    let mut files = Vec::from_iter(
        subject
            .debugger
            .source_files()
            .cloned()
            .chain([TYPED.into()]),
    );
    let wanted = calls
        .iter()
        .enumerate()
        .filter(|(depth, call)| *depth == 0 || call.author == Author::User);
    for span in wanted.filter_map(|(_, call)| call.span.as_ref()) {
        if !files.contains(&span.line.file) {
            files.push(span.line.file.clone());
        }
    }
    files
}

/// Makes the whole row set a breakpoint, and takes the dot and the line's number off it.
fn draw_margin(
    screen: &mut Screen,
    row: &mut Rect,
    subject: Subject,
    (file, number): (&str, usize),
    digits: i32,
) {
    let breakpoints = subject.debugger.breakpoints();
    let set = breakpoints.on_line(file, number);
    let hovering = screen.offer(*row, || {
        let tip = match set.map(|set| breakpoints.condition(set)) {
            Some(Some(condition)) => format!("It stops here if {condition}. Click to clear that"),
            Some(None) => "Click to clear this breakpoint".into(),
            None => format!("Click to stop at line {number}; right-click to give a condition"),
        };
        let new = || subject.debugger.line_breakpoint(file, number).ok();
        let breakpoint: Option<Breakpoint> = set.cloned().or_else(new);
        Target {
            click: breakpoint.map(Action::Toggle),
            right_click: Some(Action::Suggest(format!("break {file}:{number} if ").into())),
            tip,
        }
    });
    let dot = row.cut_left(DOT_WIDTH).centre();
    if set.is_some() || hovering {
        let strength = if set.is_some() { 1.0 } else { 0.45 };
        screen.disc(dot, 4.0, theme::PANE.towards(theme::ALERT, strength));
    }
    screen.write_right(
        &mut row.cut_left(digits * COLUMN),
        &number.to_string(),
        theme::FAINT,
    );
    row.cut_left(COLUMN);
}

/// A line that is too long is moved left to show its marks. Returns where the text ends.
fn draw_text(screen: &mut Screen, place: Rect, text: &str, marks: &[(&Span, Mark)]) -> Point {
    let ends = marks
        .first()
        .map(|(span, _)| span.start.saturating_add(span.length));
    let hidden = ends.map_or(0, |end| {
        end.saturating_add(1).saturating_sub(place.columns())
    });
    let mut inks = inks_of(text);
    for &(span, mark) in marks.iter().rev() {
        let columns =
            span.start.max(hidden)..span.start.saturating_add(span.length).min(inks.len());
        let x = place.x + (columns.start - hidden).min(place.columns()) as i32 * COLUMN;
        let area = Rect::new(
            x - 2,
            place.y,
            columns.len() as i32 * COLUMN + 4,
            place.height,
        );
        let area = area.intersection(place.inset(-2, 0));
        let (fill, ink) = match mark {
            Mark::Running | Mark::Failed => (mark.colour(), theme::PANE),
            Mark::Caller => (theme::PANE, mark.colour()),
        };
        screen.framed(area, 3, mark.colour(), fill);
        inks.get_mut(columns)
            .into_iter()
            .flatten()
            .for_each(|it| it.1 = ink);
    }
    let mut rest = place;
    for run in inks[hidden.min(inks.len())..].chunk_by(|a, b| a.1 == b.1) {
        screen.write(
            &mut rest,
            &String::from_iter(run.iter().map(|it| it.0)),
            run[0].1,
        );
    }
    rest.left_middle()
}

/// Each character with its colour. Comments are faint, and the name being defined stands out.
fn inks_of(text: &str) -> Vec<(char, Colour)> {
    let text = text.trim_end().replace(char::is_control, " ");
    let (mut inks, mut closer, mut previous) = (Vec::new(), None, "");
    for word in text.split_inclusive(' ') {
        closer = closer.or(match word.trim_end() {
            "\\" => Some('\n'),
            "(" => Some(')'),
            _ => None,
        });
        let ink = match (closer, previous) {
            (Some(_), _) => theme::FAINT,
            (None, ":") => theme::RIBBON,
            _ => theme::TEXT,
        };
        inks.extend(word.chars().map(|character| (character, ink)));
        closer = closer.filter(|&closer| !word.contains(closer));
        previous = Some(word.trim_end())
            .filter(|word| !word.is_empty())
            .unwrap_or(previous);
    }
    inks
}
