//! The ROM Forth loads a program and runs its MAIN, before any image is built.

use super::{Bench, Error};
use crate::files::{Diagnostic, MIB, Source};
use crate::forth::threading::{Habits, Image, Lines, Loaded, Model, Program};
use crate::forth::{Input, Notice, Phase, Rom};
use crate::machine::{Machine, Session, Stretch};
use crate::nova::{Address, Limits, Nanos, Nova, Stop, Word, paper_text};
use std::sync::Arc;

/// How much a program may print.
pub(super) const MOST_OUTPUT: usize = MIB;
const MOST_LINES: usize = 20_000;
/// A small machine's images begin where its ROM did; a large one's free core is shared with them.
const SMALL_MACHINE: usize = Address::COUNT / 2;
/// The name of the line that calls MAIN, if the program does not.
const CALL: &str = "(threads)";

pub struct ReferenceRun {
    pub name: Arc<str>,
    pub warnings: Vec<Diagnostic>,
    /// What the program printed on the ROM, and how many instructions MAIN took.
    pub(super) output: String,
    pub(super) instructions: u64,
    program: Program,
    rom: Arc<Rom>,
}

/// The ROM at work on a program.
struct RomRun {
    session: Session,
    rom: Arc<Rom>,
    name: Arc<str>,
    allowed: u64,
    limits: Limits,
    printed: Vec<u8>,
    warnings: Vec<Diagnostic>,
}

impl ReferenceRun {
    /// Loading and running are each allowed so many instructions.
    pub fn new(
        bench: &Bench,
        libraries: Vec<Input>,
        program: Input,
        allowed: u64,
    ) -> Result<Self, Error> {
        let name = program.name().clone();
        let machine = bench.forth()?;
        let rom = machine.rom().cloned();
        let mut rom_run = RomRun {
            rom: rom.ok_or_else(|| Diagnostic::new("the machine has no ROM"))?,
            limits: Limits::after(&machine.nova, allowed),
            session: Session::new(machine, false),
            name: name.clone(),
            allowed,
            printed: Vec::new(),
            warnings: Vec::new(),
        };
        let call = Input::text(&Source::new(CALL, "MAIN"));
        for input in libraries.into_iter().chain([program, call]) {
            rom_run.session.load(input)?;
        }
        let loaded = rom_run.load(bench.own_ceiling)?;
        // What cannot be compiled is better named now than found by running it.
        loaded.lift(&Habits::default())?;

        let before = loaded.nova.counts().instructions;
        let habits = rom_run.run(&loaded)?;
        Ok(Self {
            name,
            program: loaded.lift(&habits)?,
            instructions: rom_run.session.machine.nova.counts().instructions - before,
            output: paper_text(rom_run.printed),
            warnings: rom_run.warnings,
            rom: rom_run.rom,
        })
    }

    pub fn image(&self, bench: &Bench, model: &Model) -> Result<Image, Diagnostic> {
        Image::build(&self.program, model, &bench.plan, &self.rom)
    }
}

impl RomRun {
    /// Goes on until the text interpreter is about to run MAIN.
    fn load(&mut self, own_ceiling: usize) -> Result<Loaded, Error> {
        let [execute, executing, ic, dp] = self.symbols(["EXECUTE", "EXECUTING", "IC", "DP"])?;
        self.session.traps_mut().execute.insert(execute);
        let mut lines = Lines::new();
        loop {
            let stretch = self.advance()?;
            if let Some(error) = error_in(&stretch) {
                let at_call = error.to_string().starts_with(CALL);
                return Err(if at_call { self.no_main() } else { error }.into());
            }
            let Session {
                machine, operator, ..
            } = &mut self.session;
            let (nova, Some(operator)) = (&mut machine.nova, operator) else {
                return Err(Diagnostic::new("the machine's ROM is not a Forth").into());
            };
            if let Some(input) = operator
                .input()
                .filter(|it| !operator.quiet() && &**it.name() != CALL)
            {
                note_line(&mut lines, nova.peek(dp).address(), input)?;
            }
            let is_typed =
                stretch.stop == Stop::Execute(execute) && nova.peek(ic).address() == executing;
            if is_typed
                && operator
                    .last_word(nova, &machine.names)
                    .eq_ignore_ascii_case("MAIN")
            {
                return Ok(self.loaded(lines, own_ceiling)?);
            } else if let Stop::Halt(_) = stretch.stop {
                // A BYE outside any definition.
                nova.resume();
            } else if operator.idle() {
                return Err(self.no_main().into());
            }
        }
    }

    /// Lowers CEILING to where an image's code will begin, so that memory is full at the same point.
    fn loaded(&mut self, lines: Lines, own_ceiling: usize) -> Result<Loaded, Diagnostic> {
        let [dp, ceiling] = self.symbols(["DP", "CEILING"])?;
        let Machine { nova, names, .. } = &mut self.session.machine;
        let [here, top] = [dp, ceiling].map(|cell| nova.peek(cell).address());
        let origin = match here.index() <= own_ceiling && own_ceiling <= SMALL_MACHINE {
            true => own_ceiling,
            false => here.index().midpoint(top.index()),
        };
        nova.memory.write(ceiling, Word(origin as u16));
        if !self.printed.is_empty() {
            let warning = "warning: the program prints as it loads; each image types that text before it runs MAIN";
            self.warnings.push(Diagnostic::in_file(&self.name, warning));
        }
        Ok(Loaded {
            main: nova.cpu.ac[0].address(),
            top,
            nova: Nova::clone(nova),
            rom: self.rom.clone(),
            names: names.clone(),
            lines,
            printed: self.printed.clone(),
        })
    }

    /// Runs MAIN, until the text interpreter goes on to its next word.
    fn run(&mut self, loaded: &Loaded) -> Result<Habits, Error> {
        let [execute, fault, parse_name, constant, dictionary, dp] = self.symbols([
            "EXECUTE",
            "FAULT",
            "PARSE_NAME",
            "DOCON",
            "DICTIONARY",
            "DP",
        ])?;
        let nova = &loaded.nova;
        let cells = (dictionary.get()..nova.peek(dp).0).map(Address::new);
        let values = cells.filter(|cell| nova.peek(cell.offset(-1)) == constant.word());
        let traps = self.session.traps_mut();
        traps.write.extend(values);
        let deferred = self.rom.symbols.address("DODEFER");
        traps
            .execute
            .extend([fault, parse_name].into_iter().chain(deferred));
        self.limits = Limits::after(nova, self.allowed);

        let mut habits = Habits::default();
        loop {
            let stretch = self.advance()?;
            if let Some(error) = error_in(&stretch) {
                return Err(Error::Failed(self.about_main(loaded, &error)));
            }
            let machine = &mut self.session.machine;
            match stretch.stop {
                Stop::Execute(address) if address == execute => {
                    habits.executed.insert(machine.nova.cpu.ac[0].address());
                }
                Stop::Execute(address) if Some(address) == deferred => {
                    let action = machine.nova.cpu.ac[3].address().offset(1);
                    habits.executed.insert(machine.nova.peek(action).address());
                }
                Stop::Execute(address) if address == fault => habits.faults = true,
                Stop::Write(value) if (dictionary..loaded.top).contains(&value) => {
                    habits.changed.insert(value.offset(-1));
                    self.session.traps_mut().write.remove(value);
                }
                Stop::Execute(address) if address != parse_name => {}
                Stop::Execute(_) | Stop::Halt(_) => {
                    self.printed
                        .extend(machine.finish()?.iter().map(|it| it.byte));
                    return Ok(habits);
                }
                _ => {}
            }
        }
    }

    fn advance(&mut self) -> Result<Stretch, Error> {
        // Short stretches keep a program that prints for ever from filling memory.
        self.limits.time = self.session.machine.nova.now() + Nanos::SECOND;
        let stretch = self.session.advance(&self.limits)?;
        if stretch.phase == Phase::Interpreting && !stretch.quiet {
            self.printed
                .extend(stretch.printed.iter().map(|it| it.byte));
        }
        for notice in &stretch.notices {
            if let Notice::Warning(warning) = notice {
                self.warnings.push(warning.clone());
            }
        }
        let Session {
            machine, operator, ..
        } = &self.session;
        let failure = |cause: String| {
            let operator = operator.as_ref();
            let word = operator.map(|it| it.last_word(&machine.nova, &machine.names));
            Diagnostic::in_file(&self.name, format!("{}: {cause}", word.unwrap_or_default()))
        };
        if stretch.stop == Stop::InstructionLimit {
            let failure = failure(format!("still running after {} instructions", self.allowed));
            return Err(Error::Failed(
                failure.with_help("--max-instructions sets this limit"),
            ));
        } else if self.printed.len() > MOST_OUTPUT {
            let cause = format!("printed more than the limit of {} MiB", MOST_OUTPUT / MIB);
            return Err(Error::Failed(failure(cause)));
        }
        Ok(stretch)
    }

    fn symbols<const N: usize>(&self, names: [&str; N]) -> Result<[Address; N], Diagnostic> {
        let mut addresses = [Address::default(); N];
        for (address, name) in addresses.iter_mut().zip(names) {
            *address = self.rom.symbol(name)?.address();
        }
        Ok(addresses)
    }

    fn no_main(&self) -> Diagnostic {
        Diagnostic::in_file(&self.name, "MAIN: the program does not define this word")
            .with_help("the comparison runs MAIN, as in  : MAIN 6 7 * . ;")
    }

    /// Moves an error to the line where MAIN is defined.
    fn about_main(&self, loaded: &Loaded, error: &Diagnostic) -> Diagnostic {
        match loaded.line_of(loaded.main) {
            Some((file, line)) => Diagnostic::at_line(file, *line, error.cause()),
            None => Diagnostic::in_file(&self.name, error.cause()),
        }
    }
}

/// Notes where HERE is, if `input` has come to a new line. What was above has been forgotten.
fn note_line(lines: &mut Lines, here: Address, input: &Input) -> Result<(), Diagnostic> {
    let line = (input.name().clone(), input.line().0);
    if line.1 > MOST_LINES {
        let cause = format!("the program has more than {MOST_LINES} lines");
        return Err(Diagnostic::at_line(line.0, line.1, cause));
    }
    if lines.values().next_back() != Some(&line) {
        lines.split_off(&here);
        lines.insert(here, line);
    }
    Ok(())
}

fn error_in(stretch: &Stretch) -> Option<Diagnostic> {
    stretch.notices.iter().find_map(|notice| match notice {
        Notice::Error(error) => Some(error.clone()),
        Notice::Warning(_) => None,
    })
}
