//! Follows a running Forth through a few traps: it knows whether the Forth is reading, running or
//! replying to a line, puts its errors into words, and notices when it has run away.
//!
//! The Forth source marks most of the traps with SIGNAL. The supervisor's state depends only on
//! the run, so a copy of it goes back in time with a copy of the machine.

use super::collisions::Collisions;
use super::messages::Messages;
use super::{
    Action, Arrival, Backtrace, Dictionary, Failure, Names, Notice, ReturnStack, Runtime,
    SourceTracker, causes,
};
use crate::files::Diagnostic;
use crate::forth::{Author, Kernel, Line, Rom, Span};
use crate::nova::{Address, MemoryKind, Nanos, Nova, Traps};
use std::fmt::Display;
use std::mem;
use std::sync::Arc;

/// For one line; it keeps memory bounded.
const MOST_WARNINGS: usize = 1000;
/// The time between checks for a word that only pops, which no guard word can catch.
const CHECK_PERIOD: Nanos = Nanos(Nanos::SECOND.0 / 4);

/// What the Forth is doing with the current line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Waiting for it, or echoing it.
    Listening,
    /// Running it: whatever is printed is the program's.
    Interpreting,
    /// Printing the banner, `OK` or an error.
    Replying,
}

/// Why the Forth has looked at the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyUse {
    /// It goes on without a key, as `KEY?` does.
    Poll,
    Key,
    Line,
}

/// Something that whoever runs the machine must know of before it runs on.
#[derive(Clone, Debug)]
pub enum Event {
    /// The Forth has run away, and must be restarted with this cause.
    Runaway(i16),
    /// It asks for a line, and has finished with the last.
    Listening {
        warnings: Vec<Notice>,
        failure: Option<Box<Failure>>,
    },
    Heard,
    Replying,
    /// It has begun to report an error. `drop_files` is false if only a typed line was at fault.
    Failing {
        drop_files: bool,
    },
    /// It asks for a file; with `once`, only if that has not been included before.
    Including {
        name: String,
        once: bool,
    },
}

#[derive(Clone)]
pub struct Supervisor {
    pub names: Names,
    pub sources: SourceTracker,
    runtime: Arc<Runtime>,
    kernel: Kernel,
    /// BLK, on a ROM that has it.
    block: Option<Address>,
    phase: Phase,
    /// The line of a file that the host typed last, unless the user has had a turn since.
    file_line: Option<Line>,
    /// The host has typed a line that the Forth has not finished reading.
    line_on_its_way: bool,
    /// The cause for a guard word that the instruction in progress has written.
    overrun: Option<i16>,
    /// Where that instruction has last written.
    stored_to: Option<Address>,
    /// The kinds of memory to which a lost store has been warned of.
    lost_stores: Vec<MemoryKind>,
    next_check: Nanos,
    report: Report,
    collisions: Collisions,
}

/// What is known of the current line's faults. It is held until the Forth has made its own reply.
#[derive(Clone, Default)]
struct Report {
    warnings: Vec<Notice>,
    failure: Option<Box<Failure>>,
    /// The host's own words for the error that it has raised.
    reason: Option<String>,
    /// The count of cycles and the calls, before the host emptied the stacks.
    stopped_at: Option<(u64, Backtrace)>,
}

impl Supervisor {
    /// `None` unless the ROM is a Forth. `nova` may be anywhere in its run.
    pub fn new(rom: &Arc<Rom>, nova: &Nova) -> Option<Self> {
        let runtime = Runtime::of_rom(rom)?;
        let kernel = runtime.kernel.clone()?;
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
            names: Names::default(),
            sources: SourceTracker::default(),
            runtime: Arc::new(runtime),
            kernel,
            block: rom.symbols.address("BLK"),
            phase,
            file_line: None,
            line_on_its_way: false,
            overrun: None,
            stored_to: None,
            lost_stores: Vec::new(),
            next_check: check_after(nova.now()),
            report: Report::default(),
            collisions: Collisions::default(),
        })
    }

    pub fn runtime(&self) -> &Arc<Runtime> {
        &self.runtime
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The Forth is listening, and the host has typed nothing for it.
    pub fn awaits_line(&self) -> bool {
        self.phase == Phase::Listening && !self.line_on_its_way
    }

    /// The last line came from a file.
    pub fn is_reading_file(&self) -> bool {
        self.file_line.is_some()
    }

    /// A library is being loaded, which is best done flat out and off the paper.
    pub fn is_loading_library(&self) -> bool {
        (self.file_line.as_ref()).is_some_and(|line| line.author == Author::Library)
    }

    /// Call it just after the Forth has found the keyboard empty.
    pub fn key_use(&self, nova: &Nova) -> KeyUse {
        match (self.runtime.rom).entry_at(nova.peek(self.kernel.ic).address()) {
            _ if nova.cpu.pc != self.kernel.key_wait => KeyUse::Poll,
            Some(caller) if caller.name == "READ-LINE" => KeyUse::Line,
            _ => KeyUse::Key,
        }
    }

    pub fn dictionary<'a>(&'a self, nova: &'a Nova) -> Dictionary<'a> {
        Dictionary::new(nova, &self.runtime, &self.names)
    }

    pub fn backtrace(&self, nova: &Nova) -> Backtrace {
        let (dictionary, ic) = (self.dictionary(nova), nova.peek(self.kernel.ic).address());
        let stack = ReturnStack::read(&dictionary, ic, self.runtime.rp(nova));
        Backtrace::read(&dictionary, &self.sources, &stack)
    }

    /// The source of a cell, in core or in the ROM.
    pub fn span(&self, nova: &Nova, cell: Address) -> Option<Span> {
        (self.runtime.rom.sources.span(cell))
            .or_else(|| self.sources.span(nova, &self.kernel, cell))
    }

    /// Whether the word just entered was called for by the user's own source: by a cell that it
    /// compiled, or by the text interpreter. Comments and the compiler's words do not count.
    pub fn is_users_word(&self, nova: &Nova, arrival: &Arrival) -> bool {
        let Arrival { entry, ic, .. } = *arrival;
        if arrival.through_next || ic != self.kernel.executing {
            return arrival.through_next && self.is_users(nova, ic);
        }
        let is_immediate = nova.peek(entry.offset(-1)).top_bit();
        (self.sources.current()).is_some_and(|span| span.line.author == Author::User)
            && (!is_immediate || self.is_users(nova, entry))
    }

    /// Whether the user's own source laid this cell down.
    pub fn is_users(&self, nova: &Nova, cell: Address) -> bool {
        (self.kernel.dictionary..nova.peek(self.kernel.dp).address()).contains(&cell)
            && self.sources.map().author(cell) != Some(Author::Library)
    }

    /// The word that the text interpreter last took from its source.
    pub fn last_word(&self, nova: &Nova) -> String {
        self.messages(nova).last_word()
    }

    /// `file:line: word: cause`, as far as those are known.
    pub fn error(&self, nova: &Nova, cause: impl Display) -> Diagnostic {
        match self.last_word(nova) {
            word if word.is_empty() => self.placed(cause),
            word => self.placed(format!("{word}: {cause}")),
        }
    }

    /// A run must stop at these traps, and at [`Self::next_check`], to call [`Self::on_boundary`].
    pub fn arm(&self, traps: &mut Traps) {
        let kernel = &self.kernel;
        let zero = Address::default();
        (traps.execute).extend([kernel.beacon, kernel.parse_name, zero]);
        (traps.execute).extend((!kernel.standard).then_some(kernel.found));
        (traps.write).extend(self.guards().map(|(guard, _)| guard));
        traps.lost_writes = true;
    }

    pub fn next_check(&self) -> Nanos {
        self.next_check
    }

    #[inline]
    pub fn on_write(&mut self, address: Address) {
        let guard = self.guards().into_iter().find(|guard| guard.0 == address);
        self.overrun = self.overrun.or(guard.map(|(_, cause)| cause));
        self.stored_to = Some(address);
    }

    /// Call it at most once between two instructions. `fetching` is whether an instruction comes
    /// next, and not an interrupt or a data channel cycle.
    #[inline]
    pub fn on_boundary(&mut self, nova: &Nova, fetching: impl Fn() -> bool) -> Option<Event> {
        if let Some(address) = self.stored_to.take() {
            self.check_store(nova, address);
        }
        if let Some(cause) = self.overrun.take() {
            return Some(Event::Runaway(cause));
        }
        if nova.now() >= self.next_check {
            self.next_check = check_after(nova.now());
            if self.is_popping_for_ever(nova) {
                return Some(Event::Runaway(causes::STACK_UNDERFLOW));
            }
        }
        let (kernel, pc) = (&self.kernel, nova.cpu.pc);
        if pc == kernel.beacon && fetching() {
            return self.on_signal(nova);
        } else if pc == kernel.parse_name && fetching() {
            if nova.peek(kernel.ic).address() == kernel.parsing {
                let block = self.block.map_or(0, |block| nova.peek(block).0);
                self.sources.on_word(nova, kernel, block);
            }
        } else if pc == kernel.found && !kernel.standard && fetching() {
            self.check_for_collision(nova);
        } else if pc.get() == 0 && nova.peek(pc).0 == 0 && fetching() {
            // Location 0 leads to the kernel's WILD, unless a program has cleared it to `JMP 0`.
            return Some(Event::Runaway(causes::RAN_WILD));
        }
        None
    }

    /// Call it just before the action is carried out.
    pub fn on_action(&mut self, nova: &Nova, action: &Action) {
        match action {
            Action::Type { keys, line, .. } => {
                (self.file_line, self.line_on_its_way) = (line.clone(), !keys.is_empty());
            }
            Action::Recover { reason, .. } => {
                self.report.reason.clone_from(reason);
                self.report.stopped_at = Some((nova.counts().cycles, self.backtrace(nova)));
                (self.phase, self.overrun) = (Phase::Replying, None);
            }
            Action::Throw { reason, .. } => self.report.reason = Some(reason.clone()),
        }
    }

    fn on_signal(&mut self, nova: &Nova) -> Option<Event> {
        let (kernel, cell) = (&self.kernel, nova.peek(self.kernel.ic).address());
        let is = |label| self.runtime.rom.symbols.address(label) == Some(cell);
        if cell == kernel.listening {
            (self.phase, self.line_on_its_way) = (Phase::Listening, false);
            self.sources.catch_up(nova, kernel);
            let Report {
                warnings, failure, ..
            } = mem::take(&mut self.report);
            return Some(Event::Listening { warnings, failure });
        } else if cell == kernel.heard {
            self.phase = Phase::Interpreting;
            self.sources.on_line(nova, kernel, self.file_line.as_ref());
            return Some(Event::Heard);
        } else if cell == kernel.replying || cell == kernel.returning {
            self.phase = Phase::Replying;
            return Some(Event::Replying);
        } else if cell == kernel.failing {
            return Some(self.on_failure(nova));
        } else if cell == kernel.named {
            let (entry, name) = (nova.peek(kernel.newest).address(), self.last_word(nova));
            self.names.record(entry, &name);
        } else if is("WRAPPING") {
            let word = self.last_word(nova);
            let bits = if word.contains('.') { 32 } else { 16 };
            self.warn(format!(
                "{word} is too big for {bits} bits; only its low bits are kept"
            ));
        } else if is("INCLUDING") {
            // The stack holds a name's address and length, and whether once is enough.
            let [start, length] =
                [-1, 0].map(|item| nova.peek(nova.cpu.ac[2].address().offset(item)));
            return Some(Event::Including {
                name: self.messages(nova).text(start, length),
                once: nova.cpu.ac[0].0 != 0,
            });
        }
        None
    }

    fn on_failure(&mut self, nova: &Nova) -> Event {
        let cause = nova.cpu.ac[0].signed();
        let raised_by_host = [causes::INTERRUPTED, causes::NO_SUCH_FILE].contains(&cause);
        let error = match self.report.reason.as_ref().filter(|_| raised_by_host) {
            Some(reason) => self.error(nova, reason),
            None => self.placed(self.messages(nova).error(cause)),
        };
        let (cycles, backtrace) = (self.report.stopped_at.take())
            .unwrap_or_else(|| (nova.counts().cycles, self.backtrace(nova)));
        self.report.failure = Some(Box::new(Failure {
            cause,
            error,
            cycles,
            backtrace,
            explanation: None,
        }));
        self.phase = Phase::Replying;
        self.sources.on_failure(nova, &self.kernel);
        Event::Failing {
            drop_files: self.file_line.is_some() || cause == causes::INTERRUPTED,
        }
    }

    #[inline]
    fn check_store(&mut self, nova: &Nova, address: Address) {
        let kind = nova.memory.kind(address);
        if kind != MemoryKind::Core && !self.lost_stores.contains(&kind) {
            self.lost_stores.push(kind);
            self.warn(self.messages(nova).lost_store(address));
        }
    }

    fn check_for_collision(&mut self, nova: &Nova) {
        let mut collisions = mem::take(&mut self.collisions);
        if let Some(warning) = collisions.check(&self.messages(nova)) {
            self.warn(warning);
        }
        self.collisions = collisions;
    }

    #[inline]
    fn guards(&self) -> [(Address, i16); 3] {
        [
            (self.kernel.underflow_guard, causes::STACK_UNDERFLOW),
            (self.kernel.overflow_guard, causes::STACK_OVERFLOW),
            (self.kernel.return_guard, causes::RETURN_STACK_OVERFLOW),
        ]
    }

    /// From DODOES to KEY, AC2 is the stack pointer or, halfway through NIP, its negative. A task
    /// has its stacks elsewhere, and is checked by its library.
    fn is_popping_for_ever(&self, nova: &Nova) -> bool {
        let (pointer, kernel) = (nova.cpu.ac[2].0, &self.kernel);
        let stack = kernel.underflow_guard..=kernel.overflow_guard;
        let on_stack = |pointer| stack.contains(&Address::new(pointer));
        (kernel.dodoes..kernel.key).contains(&nova.cpu.pc)
            && nova.peek(kernel.r0).address() == kernel.return_stack
            && !on_stack(pointer)
            && !on_stack(pointer.wrapping_neg())
    }

    fn messages<'a>(&'a self, nova: &'a Nova) -> Messages<'a> {
        Messages {
            nova,
            kernel: &self.kernel,
            rom: &self.runtime.rom,
            names: &self.names,
        }
    }

    fn warn(&mut self, message: String) {
        if self.report.warnings.len() < MOST_WARNINGS {
            let warning = self.placed(format!("warning: {message}"));
            self.report.warnings.push(Notice::Warning(warning));
        }
    }

    /// Adds the file and line being typed, if any.
    fn placed(&self, message: impl Display) -> Diagnostic {
        match &self.file_line {
            Some(line) => Diagnostic::at_line(&line.file, line.number, message),
            None => Diagnostic::new(message),
        }
    }
}

/// Checks fall on whole periods since power-on, so they do not depend on how a run is sliced.
fn check_after(time: Nanos) -> Nanos {
    Nanos((time.0 / CHECK_PERIOD.0 + 1).saturating_mul(CHECK_PERIOD.0))
}
