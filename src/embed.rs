//! The library's public face. It is a promise, so it holds only what the example and the
//! doctests use.

use crate::asm::{self, Assembly};
use crate::files::{Content, Diagnostic, Files, Source};
use crate::forth::{Action, KeyUse, SourceFile};
use crate::machine::{self, Input, Session};
use crate::nova::{self, Address, Limits, MemoryKind, paper_text};
use std::fmt;
use std::path::Path;
use std::time::Duration;

/// Far more instructions than the Forth takes to reply to an interruption.
const TIME_TO_RECOVER: u64 = 10_000_000;

/// An emulated Nova. It keeps its files in memory, and never reads the host's clock.
pub struct Machine {
    session: Session,
    paper: Vec<u8>,
}

/// Nova code, made by [`assemble`].
pub struct Program(Assembly);

/// Why [`Machine::run`] or [`Machine::step`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The processor is stopped. This is the address of its HALT.
    Halt(u16),
    /// The program has looked for a key, and none has been typed.
    WantsKey,
    /// It has run as many instructions as it was allowed.
    Limit,
}

/// What went wrong, in the words that the command line uses.
#[derive(Clone, Debug)]
pub struct Error(Diagnostic);

/// Assembles a program in Data General's syntax.
///
/// ```
/// let error = novaforth::assemble("LDA 0,NOWHERE").err().unwrap();
/// assert!(error.to_string().starts_with("<source>:1:7: NOWHERE"));
/// ```
pub fn assemble(source: &str) -> Result<Program, Error> {
    let assembly = asm::assemble(&[Source::new("<source>", source)], &[]);
    assembly.map(Program).map_err(Error)
}

impl Program {
    /// The value of a label or another symbol.
    pub fn symbol(&self, name: &str) -> Option<u16> {
        self.0.symbols.value(name).map(|word| word.0)
    }
}

impl Machine {
    /// One of the machines that `novaforth machines` lists, just switched on.
    pub fn bundled(name: &str) -> Result<Self, Error> {
        (machine::Machine::bundled(name).map(Self::of)).map_err(Error)
    }

    /// A machine of your own. `files` holds the paths and texts of its machine file, which must be
    /// first, and of any timing table or ROM source that this names.
    ///
    /// ```
    /// # use novaforth::Machine;
    /// let text = include_str!("../machines/nova1200.ron").replace("timing: \"nova1200\"", "timing: \"nova800\"");
    /// let mut machine = Machine::custom(&[("mine.ron", &text)])?;
    /// assert_eq!(machine.evaluate("2 3 + .", 1_000_000)?, "5 ");
    /// # Ok::<(), novaforth::Error>(())
    /// ```
    pub fn custom(files: &[(&str, &str)]) -> Result<Self, Error> {
        let storage = Files::default();
        for (path, text) in files {
            let written = storage.write(Path::new(path), Content::Source, text);
            written.map_err(Error)?;
        }
        let Some((path, _)) = files.first() else {
            return Err(Error(Diagnostic::new("there is no machine file")));
        };
        (machine::Machine::open(&storage, path).map(Self::of)).map_err(Error)
    }

    fn of(machine: machine::Machine) -> Self {
        let mut session = Session::new(machine, false);
        session.traps.wants_key = true;
        let paper = Vec::new();
        Self { session, paper }
    }

    /// Puts a program in core, and gets ready to start it if its `.END` gives an address.
    pub fn load(&mut self, Program(program): &Program) -> Result<(), Error> {
        let memory = &self.session.machine.nova.memory;
        let mut addresses = program.words.keys();
        if let Some(address) = addresses.find(|&&it| memory.kind(it) != MemoryKind::Core) {
            let cause = format!("the machine has no core at {address}");
            return Err(Error(Diagnostic::new(cause)));
        }
        let stores = (program.words.iter()).map(|(&address, &word)| Input::Store(address, word));
        for input in stores.chain(program.start.map(Input::Start)) {
            self.session.input(&input);
        }
        Ok(())
    }

    /// Runs at full speed, for at most this many instructions. It may be called again to go on.
    pub fn run(&mut self, instructions: u64) -> Result<Stop, Error> {
        let limits = Limits::after(&self.session.machine.nova, instructions);
        loop {
            let ran = self.session.advance(&limits).map_err(Error)?;
            let shown = ran.printed.iter().filter(|_| !ran.quiet);
            self.paper.extend(shown.map(|printed| printed.byte));
            match ran.stop {
                nova::Stop::Halt(address) => return Ok(Stop::Halt(address.get())),
                nova::Stop::WantsKey => return Ok(Stop::WantsKey),
                nova::Stop::InstructionLimit => return Ok(Stop::Limit),
                _ => {}
            }
        }
    }

    /// Runs one instruction.
    pub fn step(&mut self) -> Result<Stop, Error> {
        self.run(1)
    }

    /// Queues keys on the Teletype. A line end is the return key.
    ///
    /// ```
    /// # use novaforth::{Machine, Stop};
    /// let mut machine = Machine::bundled("nova1200")?;
    /// machine.type_text("2 3 + .\n");
    /// assert_eq!(machine.run(10_000_000)?, Stop::WantsKey);
    /// assert_eq!(machine.take_output(), "NOVA FORTH\n2 3 + . 5 OK\n");
    /// # Ok::<(), novaforth::Error>(())
    /// ```
    pub fn type_text(&mut self, text: &str) {
        self.session.input(&Input::typing(text));
    }

    /// What [`Self::run`] and [`Self::step`] have printed since the last call.
    pub fn take_output(&mut self) -> String {
        paper_text(std::mem::take(&mut self.paper))
    }

    /// Has the Nova's Forth interpret `source`, and returns what the program printed, without the
    /// echo and the replies. If it takes more than `instructions`, or waits for a key, it is
    /// interrupted. The machine stays usable after an error.
    ///
    /// ```
    /// let mut machine = novaforth::Machine::bundled("standard")?;
    /// let error = machine.evaluate(": SPIN BEGIN AGAIN ; SPIN", 1_000_000).unwrap_err();
    /// assert!(error.to_string().starts_with("<source>:1: SPIN: still running"));
    /// assert_eq!(machine.evaluate("6 7 * .", 1_000_000)?, "42 ");
    /// # Ok::<(), novaforth::Error>(())
    /// ```
    pub fn evaluate(&mut self, source: &str, instructions: u64) -> Result<String, Error> {
        let file = SourceFile::text(&Source::new("<source>", source));
        self.session.load(file).map_err(Error)?;
        let mut limits = Limits::after(&self.session.machine.nova, instructions);
        let (mut printed, mut failure) = (Vec::new(), None);
        while !self.session.is_idle() {
            let ran = self.session.advance(&limits).map_err(Error)?;
            printed.extend(ran.program_output());
            failure = failure.or(ran.error());
            let cause = match ran.stop {
                nova::Stop::Halt(address) if self.session.said_goodbye(address) => break,
                nova::Stop::Halt(address) => {
                    return Err(Error(
                        self.session
                            .error(format!("the machine halted at {address}")),
                    ));
                }
                nova::Stop::InstructionLimit => {
                    format!("still running after {instructions} instructions")
                }
                nova::Stop::WantsKey if self.session.key_use() != KeyUse::Poll => {
                    "waits for a key, and none has been typed".into()
                }
                _ => continue,
            };
            if failure.replace(self.session.error(cause)).is_some() {
                break;
            }
            self.session.input(&Input::Forth(Action::INTERRUPT));
            limits = Limits::after(&self.session.machine.nova, TIME_TO_RECOVER);
        }
        failure.map_or(Ok(paper_text(printed)), |error| Err(Error(error)))
    }

    /// The address of the next instruction.
    pub fn pc(&self) -> u16 {
        self.session.machine.nova.cpu.pc.get()
    }

    /// AC0 to AC3.
    pub fn accumulators(&self) -> [u16; 4] {
        self.session.machine.nova.cpu.ac.map(|word| word.0)
    }

    /// A word of memory. The top bit of the address is ignored.
    pub fn read(&self, address: u16) -> u16 {
        self.session.machine.nova.peek(Address::new(address)).0
    }

    /// Emulated time since the machine was switched on.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.session.machine.nova.now().0)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
