//! Commands that set, list and delete breakpoints and watchpoints.

use super::arguments::Arguments;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{Breakpoint, Condition};
use crate::files::Diagnostic;
use std::path::Path;
use std::sync::Arc;

impl Monitor<'_> {
    pub(super) fn set_break(&mut self, arguments: &mut Arguments) -> Done {
        let Some(place) = arguments.place() else {
            return self.list_stops();
        };
        let condition = match arguments.keyword("if") {
            true => Some([arguments.name()?, arguments.name()?, arguments.name()?]),
            false => None,
        };
        arguments.end()?;
        let breakpoint = self.breakpoint(place)?;
        if let Some(words) = condition.filter(|words| !words.iter().any(|it| self.is_coming(it))) {
            Condition::new(words)?.look_up(&self.debugger.inspect())?;
        }
        let condition = condition.map(Condition::new).transpose()?;
        (self.debugger.breakpoints_mut()).insert_with(breakpoint, condition);
        Ok(())
    }

    pub(super) fn watch(&mut self, arguments: &mut Arguments) -> Done {
        let (name, machine) = (arguments.name()?, self.debugger.inspect());
        let address = machine.locate_data(name)?;
        arguments.end()?;
        let watchpoint = match machine.is_word_in_core(name) {
            true => Breakpoint::variable(name),
            false => Breakpoint::Watch(address),
        };
        self.debugger.breakpoints_mut().insert(watchpoint);
        Ok(())
    }

    pub(super) fn delete(&mut self, arguments: &mut Arguments) -> Done {
        let Some(name) = arguments.place() else {
            self.debugger.breakpoints_mut().clear();
            return Ok(());
        };
        arguments.end()?;
        let address = self.debugger.inspect().locate_data(name);
        let meant = [
            Some(Breakpoint::word(name)),
            Some(Breakpoint::variable(name)),
            self.breakpoint(name).ok(),
            address.map(|it| self.debugger.watchpoint_at(it)).ok(),
        ];
        let breakpoints = self.debugger.breakpoints_mut();
        match (meant.iter().flatten().filter(|it| breakpoints.remove(it))).count() {
            0 => fail(format!("there is no breakpoint or watchpoint on `{name}`")),
            _ => Ok(()),
        }
    }

    /// A watchpoint is listed by the address that it is on at present.
    fn list_stops(&mut self) -> Done {
        let (breakpoints, machine) = (self.debugger.breakpoints(), self.debugger.inspect());
        let mut stops = Vec::from_iter(breakpoints.iter().map(|breakpoint| {
            let watched = machine.watched_address(breakpoint).map(Breakpoint::Watch);
            let condition = breakpoints
                .condition(breakpoint)
                .map(|it| format!(" if {it}"));
            (
                watched.unwrap_or(breakpoint.clone()),
                condition.unwrap_or_default(),
            )
        }));
        stops.sort();
        stops.dedup();
        (stops.into_iter()).try_for_each(|(stop, condition)| self.say(format!("{stop}{condition}")))
    }

    /// A word that does not exist yet will do, if it is in the keys that wait to be typed.
    fn breakpoint(&self, name: &str) -> Result<Breakpoint, Fault> {
        let is_word = (self.debugger.names().iter()).any(|word| word.eq_ignore_ascii_case(name));
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
        match split_line(name) {
            _ if !is_number && is_word || self.is_coming(name) => Ok(Breakpoint::word(name)),
            Some((file, number)) => self.line_breakpoint(file, number),
            None => Ok(Breakpoint::Address(self.debugger.locate(name)?)),
        }
    }

    fn is_coming(&self, name: &str) -> bool {
        let mut sent = self.sent.split_whitespace();
        !name.bytes().all(|byte| byte.is_ascii_digit())
            && self.debugger.has_forth()
            && sent.any(|word| word.eq_ignore_ascii_case(name))
    }

    /// A file that has not been loaded will do, if it exists.
    fn line_breakpoint(&self, name: &str, number: usize) -> Result<Breakpoint, Fault> {
        let file = match self.source_named(name) {
            Err(_) if self.debugger.machine().files().is_file(Path::new(name)) => name.into(),
            file => file?,
        };
        Ok(self.debugger.line_breakpoint(&file, number)?)
    }

    pub(super) fn source_named(&self, name: &str) -> Result<Arc<str>, Diagnostic> {
        self.debugger.source_named(name).ok_or_else(|| {
            Diagnostic::new(format!("no file `{name}` has been loaded"))
                .with_suggestion(name, self.debugger.source_files())
        })
    }
}

/// `FILE:LINE`
pub fn split_line(place: &str) -> Option<(&str, usize)> {
    let (file, number) = place
        .rsplit_once(':')
        .filter(|(file, _)| !file.is_empty())?;
    Some((file.trim_matches('"'), number.parse().ok()?))
}
