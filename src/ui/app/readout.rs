//! One look at the machine. A running machine is looked at only a few times a second, so that
//! the panes can be read, and they all show the same moment.

use crate::debug::{CodeLine, Debugger, Pointers, Profile, Sentence, Stacks, ThreadView, Usage};
use crate::nova::Cpu;

/// More instructions on each side of PC than the tallest pane has room for.
const CODE_REACH: usize = 40;
const TARGET_LINES: i32 = 4;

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
}

impl Readout {
    pub fn of(debugger: &Debugger, with_profile: bool) -> Self {
        let pointers = debugger.pointers();
        let target = pointers.code.into_iter().flat_map(|start| {
            (0..TARGET_LINES).map(move |line| debugger.code_line(start.offset(line)))
        });
        Self {
            cpu: debugger.nova().cpu.clone(),
            pointers,
            target: target.collect(),
            thread: debugger.thread(),
            code: debugger.code(CODE_REACH, CODE_REACH),
            sentence: debugger.sentence(),
            stacks: debugger.stacks(),
            map: debugger.memory_map(),
            profile: with_profile.then(|| debugger.profile()).flatten(),
        }
    }
}
