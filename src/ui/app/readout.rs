//! The machine's state as the panes show it. A running machine is sampled only a few times a
//! second, so that the panes can be read, and they all show the same moment.

use super::pace::Speed;
use crate::debug::{
    CodeLine, Debugger, MemoryLine, Pointers, Profile, Sentence, Stacks, ThreadView, Usage,
    Variable,
};
use crate::forth::Backtrace;
use crate::nova::{Address, Cpu};
use std::cell::{OnceCell, Ref, RefCell};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

/// How often a machine that is running at speed is sampled.
const INTERVAL: Duration = Duration::from_millis(200);
/// More instructions on each side of PC than the tallest pane has room for.
const CODE_REACH: usize = 40;
const TARGET_LINES: i32 = 4;

type NumberedLine = (usize, Arc<str>);

pub struct Readout {
    pub cpu: Cpu,
    pub pointers: Pointers,
    pub thread: Option<ThreadView>,
    /// The code around PC, and the start of the code that W's code field points at.
    pub code: Vec<CodeLine>,
    pub target: Vec<CodeLine>,
    pub sentence: Sentence,
    pub stacks: Option<Stacks>,
    pub map: Vec<Usage>,
    /// Only while its pane is open.
    pub profile: Option<Profile>,
    /// The words that the map last asked for, with their indexes.
    words: RefCell<(Range<usize>, Vec<MemoryLine>)>,
    // These too are read only when a pane asks.
    backtrace: OnceCell<Backtrace>,
    variables: OnceCell<Vec<Variable>>,
    source: RefCell<(Arc<str>, Vec<NumberedLine>)>,
}

impl Readout {
    pub fn of(debugger: &Debugger, with_profile: bool) -> Self {
        let pointers = debugger.pointers();
        let target = pointers.code.into_iter().flat_map(|start| {
            (0..TARGET_LINES).map(move |line| debugger.inspect().code_line(start.offset(line)))
        });
        Self {
            cpu: debugger.nova().cpu.clone(),
            pointers,
            target: target.collect(),
            thread: debugger.thread(),
            code: debugger.inspect().code(CODE_REACH, CODE_REACH),
            sentence: debugger.sentence(),
            stacks: debugger.stacks(),
            map: debugger.inspect().memory_map(),
            profile: with_profile.then(|| debugger.profile()).flatten(),
            words: RefCell::default(),
            backtrace: OnceCell::new(),
            variables: OnceCell::new(),
            source: RefCell::default(),
        }
    }

    pub fn backtrace(&self, debugger: &Debugger) -> &Backtrace {
        (self.backtrace).get_or_init(|| debugger.backtrace().unwrap_or_default())
    }

    pub fn variables(&self, debugger: &Debugger) -> &[Variable] {
        let read = || debugger.inspect().forth().map(|forth| forth.variables());
        self.variables.get_or_init(|| read().unwrap_or_default())
    }

    pub fn source(&self, debugger: &Debugger, file: &Arc<str>) -> Ref<'_, [NumberedLine]> {
        if self.source.borrow().0 != *file {
            (self.source).replace((file.clone(), Vec::from_iter(debugger.source_lines(file))));
        }
        Ref::map(self.source.borrow(), |(_, lines)| lines.as_slice())
    }

    /// These words decoded, which is too slow to do again at every frame.
    pub fn words(&self, debugger: &Debugger, indexes: Range<usize>) -> Ref<'_, [MemoryLine]> {
        if self.words.borrow().0 != indexes {
            let lines = debugger
                .inspect()
                .words(Address::new(indexes.start as u16), indexes.len());
            self.words.replace((indexes, lines));
        }
        Ref::map(self.words.borrow(), |(_, lines)| lines.as_slice())
    }
}

/// Keeps a readout, and decides when to take the next.
pub struct Sampler {
    readout: Readout,
    /// The machine may differ from the readout in a way that the user is waiting to see.
    stale: bool,
    age: Duration,
    /// A digest of memory, if the readout is of a machine waiting for a key.
    idle_digest: Option<u64>,
}

impl Sampler {
    pub fn new(debugger: &Debugger) -> Self {
        Self {
            readout: Readout::of(debugger, false),
            stale: false,
            age: Duration::ZERO,
            idle_digest: None,
        }
    }

    pub fn readout(&self) -> &Readout {
        &self.readout
    }

    pub fn invalidate(&mut self) {
        self.stale = true;
    }

    pub fn wait(&mut self, elapsed: Duration) {
        self.age += elapsed;
    }

    /// While the machine waits for a key only PC moves, which is not worth a new readout.
    pub fn is_due(&mut self, debugger: &Debugger, speed: Speed) -> bool {
        let interval = match speed {
            Speed::Fraction(_) => INTERVAL / 4,
            _ => INTERVAL,
        };
        if !self.stale && (debugger.goal().is_none() || self.age < interval) {
            return false;
        }
        let digest = (debugger.waiting_for_key()).then(|| debugger.nova().memory.digest());
        let unchanged = digest.is_some() && digest == self.idle_digest;
        (self.idle_digest, self.age) = (digest, Duration::ZERO);
        self.stale || !unchanged
    }

    pub fn sample(&mut self, debugger: &Debugger, with_profile: bool) {
        (self.readout, self.stale) = (Readout::of(debugger, with_profile), false);
    }
}
