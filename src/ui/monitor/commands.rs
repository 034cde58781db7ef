//! The table of commands, from which lines are obeyed and help is printed.

use super::arguments::{Arguments, is_blank, split_word};
use super::{Done, LINES_REMEMBERED, Monitor};
use crate::files::Diagnostic;

pub struct Command {
    pub name: &'static str,
    pub arguments: &'static str,
    summary: &'static str,
    obey: fn(&mut Monitor, &mut Arguments) -> Done,
}

macro_rules! commands {
    ($($name:literal $arguments:literal $method:ident $summary:literal,)*) => {
        &[$(Command { name: $name, arguments: $arguments, summary: $summary, obey: |monitor, arguments| monitor.$method(arguments) },)*]
    };
}

pub const COMMANDS: &[Command] = commands! {
    "include"    "FILE"                  include    "Type in a Forth file, an example or a library",
    "reload"     ""                      reload     "Start the Forth afresh and load the same files again, keeping the stops",
    "restart"    ""                      restart    "Start the Forth afresh, with no files",
    "load"       "FILE"                  load       "Load an absolute binary tape, and set PC if it has a start address",
    "attach"     "reader|punch|printer|disk|pack FILE" attach "Put a file in a device",
    "switches"   "WORD"                  switches   "Set the front panel's data switches",
    "boot"       ""                      boot       "Press PROGRAM LOAD",
    "reset"      ""                      reset      "Press RESET: stop, and clear every device",
    "deposit"    "ADDR|REG WORD"         deposit    "Set a word of core, or pc, ac0 to ac3, or carry",
    "examine"    "ADDR[-ADDR]|REG"       examine    "Show words of memory, or a register",
    "registers"  ""                      registers  "Show the registers and the counts",
    "send"       "\"TEXT\""              send       "Queue keys, with C's escapes: \\r is return, \\e is ESC",
    "expect"     "\"TEXT\""              expect     "Run until the Teletype has printed TEXT since the last match",
    "go"         "[ADDR]"                go         "Run to a HALT, a breakpoint, a watchpoint or a wait for a key",
    "interrupt"  ""                      interrupt  "Abandon the running Forth word; to another program, strike Ctrl-C",
    "break"      "[PLACE] [if A OP B]"   set_break  "Stop at a word, an address or FILE:LINE; alone, list all stops",
    "watch"      "ADDR"                  watch      "Stop after a write to an address or a variable",
    "delete"     "[PLACE]"               delete     "Remove a breakpoint or watchpoint; alone, all of them",
    "cycle"      "[COUNT]"               cycle      "Run one memory cycle",
    "step"       "[COUNT]"               step       "Run one instruction",
    "next"       "[COUNT]"               next       "Run until NEXT enters a word; show it, IC, W and the stack",
    "word"       "[COUNT]"               word       "Run to the next word of your own source",
    "over"       "[COUNT]"               over       "As next, but run a colon word (with no Forth, a JSR) to its end",
    "out"        "[COUNT]"               out        "Run until this colon word (with no Forth, subroutine) has returned",
    "back"       "[COUNT] [cycle|step|word]" back   "Go back one NEXT; or one cycle, instruction or word of your source",
    "back"       "error|go|write ADDR"   back       "Go back to the cause of the last error, the last stop, or the last write",
    "origin"     "[N]"                   origin     "Go back to the word that made stack item N; the top is 0",
    "where"      ""                      backtrace  "Show the calls in progress, each with its file and line",
    "list"       "[PLACE]"               list       "Show the source that is running, or that of a word or FILE:LINE",
    "variables"  ""                      variables  "Show your variables, values and arrays, in BASE",
    "set"        "VARIABLE NUMBER"       set        "Store a number, given in BASE",
    "timeline"   "[COUNT]"               timeline   "Show the longest calls of the last line, with their times",
    "see"        "WORD"                  see        "Show a word's entry, cell by cell, and a primitive's machine code",
    "thread"     ""                      thread     "Show the running word, the entry at W and the code at PC",
    "stacks"     ""                      stacks     "Show the data stack, and the return stack as a backtrace",
    "profile"    "[COUNT|reset]"         profile    "Show calls and cycles by word, or start counting afresh",
    "screenshot" "FILE.png"              screenshot "Save a picture of the window as it would be now",
    "save"       "FILE"                  save       "Write a snapshot of the whole machine",
    "restore"    "FILE"                  restore    "Become the machine in a snapshot",
    "history"    ""                      history    "List the commands given so far",
    "help"       "[COMMAND]"             help       "List the commands, or describe one",
    "quit"       ""                      quit       "Leave the monitor",
};

const NUMBERS: &str =
    "Addresses and machine words are octal, counts decimal. An address may be given by name.";

impl Command {
    fn find(name: &str) -> Result<&'static Self, Diagnostic> {
        let name = if name.eq_ignore_ascii_case("exit") {
            "quit"
        } else {
            name
        };
        let found = COMMANDS
            .iter()
            .find(|command| command.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            Diagnostic::new(format!("there is no command `{name}`"))
                .with_suggestion(name, COMMANDS.iter().map(|command| command.name))
                .with_note("`help` lists the commands")
        })
    }

    fn usage(&self) -> String {
        format!("{} {}", self.name, self.arguments)
            .trim_end()
            .into()
    }
}

impl Monitor<'_> {
    pub(super) fn obey(&mut self, line: &str) -> Done {
        if is_blank(line) {
            return Ok(());
        }
        if self.history.len() == LINES_REMEMBERED {
            self.history.pop_front();
        }
        self.history.push_back(line.trim().into());
        let (name, rest) = split_word(line);
        let command = Command::find(name)?;
        let done = (command.obey)(self, &mut Arguments::new(rest, command.usage()));
        self.relay().and(done)
    }

    fn help(&mut self, arguments: &mut Arguments) -> Done {
        let one = arguments.optional().map(Command::find).transpose()?;
        arguments.end()?;
        let wanted = |command: &&Command| one.is_none_or(|one| one.name == command.name);
        for command in COMMANDS.iter().filter(wanted) {
            self.say(format_args!("{:<25}  {}", command.usage(), command.summary))?;
        }
        if one.is_none() {
            self.say(NUMBERS)?;
        }
        Ok(())
    }

    fn history(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let mut lines = (1..).zip(self.history.clone());
        lines.try_for_each(|(number, line)| self.say(format_args!("{number:>4}  {line}")))
    }

    fn quit(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.leaving = true;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::COMMANDS;

    #[test]
    fn the_manual_has_every_command() {
        let manual = include_str!("../../../docs/monitor.md").replace("\\|", "|");
        for command in COMMANDS {
            assert!(
                manual.contains(&format!("`{}`", command.usage())),
                "{}",
                command.name
            );
        }
    }
}
