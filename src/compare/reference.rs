//! The ROM Forth loads a program and runs its MAIN, before any image is built.

use super::{Bench, Error};
use crate::files::{Diagnostic, MIB, Source};
use crate::forth::threading::{Image, Loaded, Model, Observations, Program};
use crate::forth::{Notice, Rom, SourceFile};
use crate::machine::{Input, RunResult, Session};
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
struct Runner {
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
        libraries: Vec<SourceFile>,
        program: SourceFile,
        allowed: u64,
    ) -> Result<Self, Error> {
        let name = program.name().clone();
        let machine = bench.forth()?;
        let rom = machine.rom().cloned();
        let mut runner = Runner {
            rom: rom.ok_or_else(|| Diagnostic::new("the machine has no ROM"))?,
            limits: Limits::after(&machine.nova, allowed),
            session: Session::new(machine, false),
            name: name.clone(),
            allowed,
            printed: Vec::new(),
            warnings: Vec::new(),
        };
        let call = SourceFile::text(&Source::new(CALL, "MAIN"));
        for input in libraries.into_iter().chain([program, call]) {
            runner.session.load(input)?;
        }
        let loaded = runner.load(bench.own_ceiling)?;
        // What cannot be compiled is better named now than found by running it.
        loaded.lift(&Observations::default())?;

        let before = loaded.nova.counts().instructions;
        let observed = runner.run(&loaded)?;
        Ok(Self {
            name,
            program: loaded.lift(&observed)?,
            instructions: runner.session.machine.nova.counts().instructions - before,
            output: paper_text(runner.printed),
            warnings: runner.warnings,
            rom: runner.rom,
        })
    }

    pub fn image(&self, bench: &Bench, model: &Model) -> Result<Image, Diagnostic> {
        Image::build(&self.program, model, &bench.plan, &self.rom)
    }
}

impl Runner {
    /// Goes on until the text interpreter is about to run MAIN.
    fn load(&mut self, own_ceiling: usize) -> Result<Loaded, Error> {
        let [execute, executing, ic] = self.symbols(["EXECUTE", "EXECUTING", "IC"])?;
        self.session.traps.execute.insert(execute);
        loop {
            let ran = self.advance()?;
            if let Some(error) = ran.error() {
                let at_call = error.to_string().starts_with(CALL);
                return Err(if at_call { self.no_main() } else { error }.into());
            }
            if let Some(line) = self.session.loader().current().map(SourceFile::line)
                && line.number > MOST_LINES
            {
                let cause = format!("the program has more than {MOST_LINES} lines");
                return Err(Diagnostic::at_line(line.file, line.number, cause).into());
            }
            let nova = &self.session.machine.nova;
            let is_typed =
                ran.stop == Stop::Execute(execute) && nova.peek(ic).address() == executing;
            if is_typed && self.last_word().eq_ignore_ascii_case("MAIN") {
                return Ok(self.loaded(own_ceiling)?);
            } else if let Stop::Halt(_) = ran.stop {
                // A BYE outside any definition.
                self.session.input(&Input::Continue);
            } else if self.session.is_idle() {
                return Err(self.no_main().into());
            }
        }
    }

    /// Lowers CEILING to where an image's code will begin, so that memory is full at the same point.
    fn loaded(&mut self, own_ceiling: usize) -> Result<Loaded, Diagnostic> {
        let [dp, ceiling] = self.symbols(["DP", "CEILING"])?;
        let nova = &self.session.machine.nova;
        let [here, top] = [dp, ceiling].map(|cell| nova.peek(cell).address());
        let origin = match here.index() <= own_ceiling && own_ceiling <= SMALL_MACHINE {
            true => own_ceiling,
            false => here.index().midpoint(top.index()),
        };
        self.session
            .input(&Input::Store(ceiling, Word(origin as u16)));
        let nova = &self.session.machine.nova;
        let not_forth = || Diagnostic::new("the machine's ROM is not a Forth");
        if !self.printed.is_empty() {
            let warning = "warning: the program prints as it loads; each image types that text before it runs MAIN";
            self.warnings.push(Diagnostic::in_file(&self.name, warning));
        }
        Ok(Loaded {
            main: nova.cpu.ac[0].address(),
            top,
            nova: Nova::clone(nova),
            forth: nova.forth().ok_or_else(not_forth)?.clone(),
            printed: self.printed.clone(),
        })
    }

    /// Runs MAIN, until the text interpreter goes on to its next word.
    fn run(&mut self, loaded: &Loaded) -> Result<Observations, Error> {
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
        let traps = &mut self.session.traps;
        traps.write.extend(values);
        let deferred = self.rom.symbols.address("DODEFER");
        traps
            .execute
            .extend([fault, parse_name].into_iter().chain(deferred));
        self.limits = Limits::after(nova, self.allowed);

        let mut observed = Observations::default();
        loop {
            let ran = self.advance()?;
            if let Some(error) = ran.error() {
                return Err(Error::Failed(self.about_main(loaded, &error)));
            }
            let machine = &mut self.session.machine;
            match ran.stop {
                Stop::Execute(address) if address == execute => {
                    observed.executed.insert(machine.nova.cpu.ac[0].address());
                }
                Stop::Execute(address) if Some(address) == deferred => {
                    let action = machine.nova.cpu.ac[3].address().offset(1);
                    observed
                        .executed
                        .insert(machine.nova.peek(action).address());
                }
                Stop::Execute(address) if address == fault => observed.faults = true,
                Stop::Write(value) if (dictionary..loaded.top).contains(&value) => {
                    observed.changed.insert(value.offset(-1));
                    self.session.traps.write.remove(value);
                }
                Stop::Execute(address) if address != parse_name => {}
                Stop::Execute(_) | Stop::Halt(_) => {
                    self.printed
                        .extend(machine.finish()?.iter().map(|it| it.byte));
                    return Ok(observed);
                }
                _ => {}
            }
        }
    }

    fn advance(&mut self) -> Result<RunResult, Error> {
        // Short runs keep a program that prints for ever from filling memory.
        self.limits.time = self.session.machine.nova.now() + Nanos::SECOND;
        let ran = self.session.advance(&self.limits)?;
        self.printed.extend(ran.program_output());
        for notice in &ran.notices {
            if let Notice::Warning(warning) = notice {
                self.warnings.push(warning.clone());
            }
        }
        let failure = |cause: String| {
            Diagnostic::in_file(&self.name, format!("{}: {cause}", self.last_word()))
        };
        if ran.stop == Stop::InstructionLimit {
            let failure = failure(format!("still running after {} instructions", self.allowed));
            return Err(Error::Failed(
                failure.with_help("--max-instructions sets this limit"),
            ));
        } else if self.printed.len() > MOST_OUTPUT {
            let cause = format!("printed more than the limit of {} MiB", MOST_OUTPUT / MIB);
            return Err(Error::Failed(failure(cause)));
        }
        Ok(ran)
    }

    fn last_word(&self) -> String {
        let nova = &self.session.machine.nova;
        nova.forth()
            .map(|forth| forth.last_word(nova))
            .unwrap_or_default()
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
            Some(line) => Diagnostic::at_line(line.file, line.number, error.cause()),
            None => Diagnostic::in_file(&self.name, error.cause()),
        }
    }
}
