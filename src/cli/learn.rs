//! `novaforth learn`: opens a lesson in the window, or lists the lessons.

use super::outcome::{Outcome, Status, report};
use crate::files::{Diagnostic, Files, HostDisk};
use crate::lessons::{Lesson, listings};
use crate::machine::{DEFAULT_MACHINE, Machine};
use crate::ui::app::App;
use crate::ui::native::{self, Display, LaunchMode};
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth learn
  novaforth learn next
  novaforth learn mine.lesson --list     check a lesson of your own")]
pub struct Arguments {
    /// A lesson's name or number, or a lesson file [default: choose in the window]
    lesson: Option<String>,

    /// Print a line for each lesson, or with LESSON, check it and print a line for each step
    #[arg(long)]
    list: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let files = Files::new(HostDisk);
        let lesson = self.lesson.as_ref().map(|name| Lesson::open(&files, name));
        let lesson = lesson.transpose()?;
        if self.list {
            return list(lesson);
        }
        let display = Display::open().map_err(|_| {
            Diagnostic::new("the lessons need the window, and there is no display").with_help(
                "`novaforth learn --list` names them, and docs/next.md is a tour to read",
            )
        })?;
        let mut app = App::on(Machine::open(&files, DEFAULT_MACHINE)?);
        app.open_lesson(self.lesson.as_deref().unwrap_or_default())?;
        let (_, saved) = native::show(display, app, LaunchMode::Temporary);
        saved.unwrap_or_else(report);
        Ok(Status::Success)
    }
}

fn list(lesson: Option<Lesson>) -> Outcome {
    let mut out = io::stdout();
    match lesson {
        Some(lesson) => ((1..).zip(&lesson.steps))
            .try_for_each(|(number, step)| writeln!(out, "{number:2}  {}", step.title))?,
        None => {
            (listings().iter()).try_for_each(|it| writeln!(out, "{:12}{}", it.name, it.title))?
        }
    }
    Ok(Status::Success)
}
