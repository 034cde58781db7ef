//! The host's watch over a running Forth, as an operator would keep it: typing in files, restarting
//! the machine when a stack has run away, and saying in words what `?` meant.
//!
//! It looks up at a few addresses only. The Forth source marks most of them with SIGNAL.

use super::collisions::Collisions;
use super::input::{Input, Role};
use super::messages::Scene;
use super::typist::{Answer, Request, Typist};
use super::{Action, Names, causes};
use crate::files::{Diagnostic, Files};
use crate::forth::{Kernel, Rom};
use crate::nova::{Address, Nova, Stop, Traps};
use std::fmt::{self, Display};
use std::mem;
use std::sync::Arc;

/// For one line; it keeps memory bounded.
const MOST_WARNINGS: usize = 1000;

/// Whose turn it is on the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Waiting for a line, or echoing one.
    Listening,
    /// Running the line: whatever is printed is the program's.
    Interpreting,
    /// Printing the banner, `OK` or an error.
    Replying,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanting {
    /// A program only looked, and goes on without one.
    Nothing,
    Key,
    Line,
}

/// Something for the user to read. It belongs after all that has been printed so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Error(Diagnostic),
    Warning(Diagnostic),
}

/// What comes of one look at the machine. Apply the action first.
#[derive(Debug, Default)]
pub struct Attention {
    pub action: Option<Action>,
    pub notices: Vec<Notice>,
}

pub struct Operator {
    rom: Arc<Rom>,
    kernel: Kernel,
    phase: Phase,
    typist: Typist,
    files: Files,
    /// The Forth is listening, and has been given nothing.
    idle: bool,
    /// Held until the Forth has finished its own reply.
    notices: Vec<Notice>,
    /// The next error is of the host's making, and this is why.
    reason: Option<String>,
    collisions: Collisions,
}

impl Operator {
    /// `None` unless the ROM is a Forth. `nova` may be anywhere in its run.
    pub fn new(rom: &Arc<Rom>, nova: &Nova, files: &Files) -> Option<Self> {
        let kernel = Kernel::of(rom)?;
        let [top, bottom] = [kernel.rp, kernel.r0].map(|pointer| nova.peek(pointer).0);
        let pointers = (top..bottom).map(Address::new).chain([kernel.ic]);
        let mut cells = pointers.map(|pointer| nova.peek(pointer).address());
        let phase = if cells.any(|cell| (kernel.listening..kernel.heard).contains(&cell)) {
            Phase::Listening
        } else if top < bottom {
            Phase::Interpreting
        } else {
            Phase::Replying
        };
        Some(Self {
            rom: rom.clone(),
            kernel,
            phase,
            typist: Typist::default(),
            files: files.clone(),
            idle: phase == Phase::Listening,
            notices: Vec::new(),
            reason: None,
            collisions: Collisions::default(),
        })
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The file being typed.
    pub fn input(&self) -> Option<&Input> {
        self.typist.current()
    }

    /// A library is being loaded, which is best done flat out and off the paper.
    pub fn quiet(&self) -> bool {
        self.input()
            .is_some_and(|input| input.role == Role::Library && input.line().0 > 0)
    }

    /// The Forth is listening, and there is no file left to type.
    pub fn idle(&self) -> bool {
        self.idle
    }

    pub fn arm(&self, traps: &mut Traps) {
        let kernel = &self.kernel;
        traps.execute.insert(kernel.beacon);
        if !kernel.standard {
            traps.execute.insert(kernel.found);
        }
        traps.write.extend([
            kernel.underflow_guard,
            kernel.overflow_guard,
            kernel.return_guard,
        ]);
    }

    /// Adds a file to those waiting, and begins on it if the Forth is idle.
    pub fn load(&mut self, input: Input, nova: &Nova) -> Result<Attention, Diagnostic> {
        self.typist.add(input);
        if self.idle {
            self.listening(nova)
        } else {
            Ok(Attention::default())
        }
    }

    /// The next key of whatever stands in for the keyboard, for a program that waits for one.
    pub fn next_key(&mut self) -> Result<Option<u8>, Diagnostic> {
        self.typist.next_key()
    }

    /// What the Forth wants a key for, given that the keyboard has just been found empty.
    pub fn wanting(&self, nova: &Nova) -> Wanting {
        let caller = self.rom.entry_at(nova.peek(self.kernel.ic).address());
        match caller {
            _ if nova.cpu.pc != self.kernel.key.offset(1) => Wanting::Nothing,
            Some(entry) if entry.name == "READ-LINE" => Wanting::Line,
            _ => Wanting::Key,
        }
    }

    /// The word that the text interpreter is running.
    pub fn last_word(&self, nova: &Nova, names: &Names) -> String {
        self.scene(nova, names).last_word()
    }

    /// Stops a runaway word, leaving the dictionary whole.
    pub fn interrupt(&mut self) -> Action {
        self.recover(causes::INTERRUPTED)
    }

    /// Stops a word for a reason that the Forth cannot know, which its error will give.
    pub fn interrupt_because(&mut self, reason: impl Display) -> Action {
        self.reason = Some(reason.to_string());
        self.interrupt()
    }

    /// Looks at the machine after a stop. It fails if a file being typed cannot be read.
    pub fn attend(
        &mut self,
        nova: &Nova,
        names: &mut Names,
        stop: Stop,
    ) -> Result<Attention, Diagnostic> {
        let kernel = &self.kernel;
        let cause = match stop {
            Stop::Execute(address) if address == kernel.beacon => return self.signal(nova, names),
            Stop::Execute(address) if address == kernel.found && !kernel.standard => {
                let mut collisions = mem::take(&mut self.collisions);
                if let Some(warning) = collisions.check(&self.scene(nova, names)) {
                    self.warn(warning);
                }
                self.collisions = collisions;
                return Ok(Attention::default());
            }
            Stop::Write(address) if address == kernel.underflow_guard => causes::STACK_UNDERFLOW,
            Stop::Write(address) if address == kernel.overflow_guard => causes::STACK_OVERFLOW,
            Stop::Write(address) if address == kernel.return_guard => causes::RETURN_STACK_OVERFLOW,
            Stop::TimeLimit if stuck_at_zero(nova) => causes::RAN_WILD,
            Stop::TimeLimit if self.popping_for_ever(nova) => causes::STACK_UNDERFLOW,
            _ => return Ok(Attention::default()),
        };
        Ok(self.recover(cause).into())
    }

    fn signal(&mut self, nova: &Nova, names: &mut Names) -> Result<Attention, Diagnostic> {
        let (kernel, cell) = (&self.kernel, nova.peek(self.kernel.ic).address());
        let scene = self.scene(nova, names);
        let is = |label| self.rom.symbols.address(label) == Some(cell);
        if cell == kernel.listening {
            return self.listening(nova);
        } else if cell == kernel.heard {
            (self.phase, self.idle) = (Phase::Interpreting, false);
        } else if cell == kernel.replying || cell == kernel.returning {
            self.phase = Phase::Replying;
        } else if cell == kernel.named {
            let name = scene.last_word();
            names.record(nova.peek(kernel.newest).address(), &name);
        } else if cell == kernel.failing {
            let cause = nova.cpu.ac[0].signed();
            let ours = [causes::INTERRUPTED, causes::NO_SUCH_FILE].contains(&cause);
            let message = match (self.reason.as_ref().filter(|_| ours), scene.last_word()) {
                (Some(reason), word) if word.is_empty() => reason.clone(),
                (Some(reason), word) => format!("{word}: {reason}"),
                (None, _) => scene.error(cause),
            };
            self.notices.push(Notice::Error(self.placed(message)));
            (self.phase, self.idle) = (Phase::Replying, false);
            self.typist.abandon();
        } else if is("WRAPPING") {
            let word = scene.last_word();
            let bits = if word.ends_with('.') { 32 } else { 16 };
            self.warn(format!(
                "{word} is too big for {bits} bits; only its low bits are kept"
            ));
        } else if is("INCLUDING") {
            // The stack holds a name's address and length, and whether once is enough.
            let [start, length] =
                [-1, 0].map(|item| nova.peek(nova.cpu.ac[2].address().offset(item)));
            let name = scene.text(start, length);
            if let Err(error) = self
                .typist
                .include(&self.files, &name, nova.cpu.ac[0].0 != 0)
            {
                self.reason = Some(error.to_string());
                // The stacks are sound, so this is thrown, and may be caught.
                let (entry, cause) = (self.kernel.fault, causes::NO_SUCH_FILE);
                return Ok(Action::Recover { entry, cause }.into());
            }
        }
        Ok(Attention::default())
    }

    fn listening(&mut self, nova: &Nova) -> Result<Attention, Diagnostic> {
        let request = Request {
            rom: &self.rom,
            here: nova.peek(self.kernel.dp),
            depth: nova.peek(self.kernel.rp),
            defining: nova.peek(self.kernel.unfinished).0 != 0,
            standard: self.kernel.standard,
        };
        let notices = mem::take(&mut self.notices);
        self.reason = None;
        let answer = self
            .typist
            .answer(&request)
            .inspect_err(|_| self.typist = Typist::default());
        (self.phase, self.idle) = (
            Phase::Listening,
            matches!(answer, Ok(Answer::Nothing) | Err(_)),
        );
        let action = match answer? {
            Answer::Keys(keys) => Action::Type(keys),
            Answer::Lossy(keys, character) => {
                self.warn(format!(
                    "the Teletype has no `{character}`, so `?` is typed in its place"
                ));
                Action::Type(keys)
            }
            Answer::Unfinished => self.recover(causes::UNEXPECTED_END),
            Answer::Nothing => Action::Type(Vec::new()),
        };
        Ok(Attention {
            action: Some(action),
            notices,
        })
    }

    fn scene<'a>(&'a self, nova: &'a Nova, names: &'a Names) -> Scene<'a> {
        Scene {
            nova,
            kernel: &self.kernel,
            rom: &self.rom,
            names,
        }
    }

    /// A word that only pops never stores in a guard word, but sooner or later a glance shows it.
    /// In the primitives up to KEY, AC2 is the stack pointer or, halfway through NIP, its negative.
    fn popping_for_ever(&self, nova: &Nova) -> bool {
        let (pointer, kernel) = (nova.cpu.ac[2].0, &self.kernel);
        let stack = kernel.underflow_guard..=kernel.overflow_guard;
        let on_stack = |pointer| stack.contains(&Address::new(pointer));
        (self.rom.start.offset(2)..kernel.key).contains(&nova.cpu.pc)
            && nova.peek(kernel.r0).address() == kernel.return_stack
            && !on_stack(pointer)
            && !on_stack(pointer.wrapping_neg())
    }

    fn recover(&mut self, cause: i16) -> Action {
        (self.phase, self.idle) = (Phase::Replying, false);
        Action::Recover {
            entry: self.kernel.recover,
            cause,
        }
    }

    fn warn(&mut self, message: String) {
        if self.notices.len() < MOST_WARNINGS {
            self.notices
                .push(Notice::Warning(self.placed(format!("warning: {message}"))));
        }
    }

    /// Adds the file and line being typed, if any.
    pub fn placed(&self, message: impl Display) -> Diagnostic {
        match self.input() {
            Some(input) => input.about_line(message),
            None => Diagnostic::new(message),
        }
    }
}

/// Location 0 leads to the kernel's WILD, unless a program has cleared it to `JMP 0`.
fn stuck_at_zero(nova: &Nova) -> bool {
    nova.cpu.pc.get() == 0 && nova.peek(nova.cpu.pc).0 == 0
}

impl From<Action> for Attention {
    fn from(action: Action) -> Self {
        Self {
            action: Some(action),
            notices: Vec::new(),
        }
    }
}

impl Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Error(diagnostic) | Self::Warning(diagnostic)) = self;
        diagnostic.fmt(f)
    }
}
