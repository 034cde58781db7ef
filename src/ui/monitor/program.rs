//! Commands about the user's own program: its files, its source, its calls and its variables.

use super::arguments::Arguments;
use super::stops::split_line;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{ForthInspector, Input, Inspector, TimedCall, float_words};
use crate::forth::SourceFile;
use crate::nova::Nanos;

/// `list` shows this many lines on each side.
const LINES_AROUND: usize = 5;
/// Of a longer array, `variables` shows only the start.
const MOST_CELLS_SHOWN: usize = 256;
/// `timeline` shows this many calls unless it is told otherwise.
const CALLS_SHOWN: u64 = 40;
const TIMELINE_SLICE: u64 = 1_000_000;

impl Monitor<'_> {
    pub(super) fn include(&mut self, arguments: &mut Arguments) -> Done {
        let path = arguments.path()?;
        arguments.end()?;
        let library = || SourceFile::library(&path.to_string_lossy());
        let file = SourceFile::open(self.debugger.machine().files(), &path);
        let file = file.or_else(|missing| library().map_err(|_| missing))?;
        self.debugger.load_source(file)?;
        self.run_until_loaded()
    }

    pub(super) fn reload(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.debugger.reload()?;
        self.run_until_loaded()
    }

    pub(super) fn restart(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.debugger.restart(Vec::new())?;
        self.run_until_loaded()
    }

    pub(super) fn backtrace(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let backtrace = self.debugger.backtrace().ok_or_else(Inspector::no_forth)?;
        backtrace.0.iter().try_for_each(|call| self.say(call))
    }

    /// Where the user's own source has got to, if it is running.
    pub(super) fn show_place(&mut self) -> Done {
        let backtrace = self.debugger.backtrace().unwrap_or_default();
        (backtrace.users_call().iter()).try_for_each(|call| self.say(format!("  {call}")))
    }

    pub(super) fn list(&mut self, arguments: &mut Arguments) -> Done {
        let place = arguments.place();
        arguments.end()?;
        let backtrace = self.debugger.backtrace().ok_or_else(Inspector::no_forth)?;
        let here = backtrace.users_call().or(backtrace.0.first());
        let here = here.and_then(|call| call.span.as_ref());
        let (file, number) = match (place, place.and_then(split_line), here) {
            (_, Some((file, number)), _) => (self.source_named(file)?, number),
            (Some(word), None, _) => {
                let (forth, entry) = (self.forth()?, self.debugger.locate(word)?);
                match forth.span(entry).or_else(|| forth.span(entry.offset(1))) {
                    Some(span) => (span.line.file, span.line.number),
                    None => return fail(format!("`{word}` has no Forth source")),
                }
            }
            (None, _, Some(span)) => (span.line.file.clone(), span.line.number),
            (None, _, None) => return fail("the running word has no Forth source"),
        };
        let lines = self.debugger.source_lines(&file);
        let shown = number.saturating_sub(LINES_AROUND)..=number.saturating_add(LINES_AROUND);
        self.say(&file)?;
        for (&number, text) in lines.range(shown) {
            self.say(format!(
                "{number:5} | {}",
                text.replace(char::is_control, " ")
            ))?;
            if let Some(span) = here.filter(|it| (&it.line.file, it.line.number) == (&file, number))
            {
                let (indent, length) = (span.start.min(text.len()), span.length.min(text.len()));
                self.say(format!(
                    "      | {}{}",
                    " ".repeat(indent),
                    "^".repeat(length)
                ))?;
            }
        }
        Ok(())
    }

    pub(super) fn variables(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let variables = self.forth()?.variables();
        if variables.is_empty() {
            return self.say("there are no variables");
        }
        variables.iter().try_for_each(|variable| {
            let cells = variable.values.iter().take(MOST_CELLS_SHOWN);
            let values = String::from_iter(cells.map(|value| format!(" {value}")));
            let rest = match variable.length {
                ..=MOST_CELLS_SHOWN => String::new(),
                length => format!(" ... ({length} cells)"),
            };
            self.say(format!("{:<12}{values}{rest}", variable.name))
        })
    }

    pub(super) fn set(&mut self, arguments: &mut Arguments) -> Done {
        let (name, text) = (arguments.name()?, arguments.name()?);
        let forth = self.forth()?;
        let base = forth.base();
        if (self.core_address(name)).is_ok_and(|address| forth.is_float(address)) {
            return self.set_float(name, text, arguments);
        }
        let Some(word) = base.parse(text) else {
            return fail(format!(
                "`{text}` is not a number of 16 bits in base {}",
                base.0
            ));
        };
        let address = self.core_address(name)?;
        self.give(Input::Store(address, word), arguments)
    }

    fn set_float(&mut self, name: &str, text: &str, arguments: &mut Arguments) -> Done {
        let Some(words) = float_words(text) else {
            return fail(format!("`{text}` is not a float, such as 2.5 or -1E3"));
        };
        let address = self.core_address(name)?;
        arguments.end()?;
        for (offset, word) in (0..).zip(words) {
            (self.debugger).input(Input::Store(address.offset(offset), word));
        }
        Ok(())
    }

    pub(super) fn timeline(&mut self, arguments: &mut Arguments) -> Done {
        let most = arguments.count()?.unwrap_or(CALLS_SHOWN) as usize;
        arguments.end()?;
        self.forth()?;
        while self.debugger.update_timeline(TIMELINE_SLICE) {}
        let timeline = self.debugger.timeline();
        let length = |call: &TimedCall| call.end.unwrap_or(timeline.end) - call.start;
        let mut calls = Vec::from_iter(&timeline.calls);
        calls.sort_by_key(|call| std::cmp::Reverse(length(call)));
        calls.truncate(most);
        calls.sort_by_key(|call| call.cycles);
        let micros = |time: Nanos| format!("{:.2}", time.0 as f64 / 1000.0);
        let mut lines = vec![format!("{:>14} {:>14}  word", "start, us", "length, us")];
        lines.extend(calls.iter().map(|call| {
            let [start, length] = [call.start - timeline.start, length(call)].map(micros);
            let word = format!("{}{}", "  ".repeat(call.depth.min(20)), call.label.text);
            let place = call.label.span.as_ref().map(ToString::to_string);
            format!(
                "{start:>14} {length:>14}  {word:<24} {}",
                place.unwrap_or_default()
            )
        }));
        if calls.len() < timeline.calls.len() || timeline.shortest > Nanos(0) {
            lines.push(format!("these are the {} longest calls", calls.len()));
        }
        if timeline.cut_short {
            lines.push("history does not reach back to the start of the line".into());
        }
        lines.into_iter().try_for_each(|line| self.say(line))
    }

    fn forth(&self) -> Result<ForthInspector<'_>, Fault> {
        Ok((self.debugger.inspect().forth()).ok_or_else(Inspector::no_forth)?)
    }
}
