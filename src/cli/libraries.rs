//! `novaforth libraries`: lists the bundled libraries, or prints one.

use super::examples::list;
use super::outcome::{Outcome, Status};
use crate::files::Diagnostic;
use crate::files::{Files, HostDisk};
use crate::forth::library;
use crate::machine::Machine;
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth libraries tasks
  novaforth libraries tasks --machine nova1200 > tasks.txt")]
pub struct Arguments {
    /// Print this library's source
    name: Option<String>,

    /// Print only what is typed on this machine: plain Forth, which its ROM takes anywhere
    #[arg(long, value_name = "NAME|FILE.ron", requires = "name")]
    machine: Option<String>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let Some(name) = self.name else {
            return list(&library::all());
        };
        let source = library::find(&name)?;
        let Some(machine_name) = self.machine else {
            io::stdout().write_all(source.text.as_bytes())?;
            return Ok(Status::Success);
        };
        let machine = Machine::open(&Files::new(HostDisk), &machine_name)?;
        let no_rom = || Diagnostic::new(format!("the machine `{machine_name}` has no ROM"));
        let typed = library::linked(&source, machine.rom().ok_or_else(no_rom)?)?;
        for line in typed.text.lines().filter(|line| !line.is_empty()) {
            writeln!(io::stdout(), "{line}")?;
        }
        Ok(Status::Success)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::asm::assemble;
    use crate::files::Source;

    /// A library that cannot afford the assembler lays down `NUMBER , \ instruction`.
    #[test]
    fn machine_code_in_octal_is_what_its_comments_say() {
        let machine = Machine::bundled("nova1200").unwrap();
        let rom = machine.rom().unwrap();
        for name in ["blocks", "tasks"] {
            let source = library::find(name).unwrap();
            let typed = library::linked(&source, rom).unwrap();
            let (mut words, mut program) = (Vec::new(), String::from(".LOC 1000\n"));
            for (line, typed) in source.text.lines().zip(typed.text.lines()) {
                let number = typed.strip_suffix(" ,").map(|n| u16::from_str_radix(n, 8));
                if let (Some(Ok(word)), Some((_, comment))) = (number, line.split_once(" \\ ")) {
                    words.push(word);
                    program += &format!("{comment}\n");
                }
            }
            let is_label = |symbol: &str| program.contains(&format!("\n{symbol}:"));
            let kernel = rom.symbols.iter().filter(|(symbol, _)| !is_label(symbol));
            let kernel: Vec<_> = kernel.map(|(name, symbol)| (name, symbol.value)).collect();
            let assembly = assemble(&[Source::new(name, &program)], &kernel).unwrap();
            let expected: Vec<_> = assembly.words.values().map(|word| word.0).collect();
            assert!(!words.is_empty());
            assert_eq!(words, expected, "{name}");
        }
    }
}
