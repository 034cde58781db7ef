//! What the debugger's tests share: machines at a known point, and short ways to run them.

mod causes;
mod history;
mod places;
mod stepping;
mod views;
mod wreckage;

use super::*;
use crate::files::Source;
use crate::nova::paper_text;

const BOTH_ROMS: [&str; 2] = ["nova1200", "standard"];
const WORDS: &str = r#"
: SQUARE DUP * ;
: QUAD SQUARE SQUARE ;
VARIABLE TOTAL  7 CONSTANT SEVEN
: ARRAY CREATE ALLOT DOES> + ;  5 ARRAY CELLAR
: SUMS 3 0 DO I SQUARE TOTAL +! LOOP ." DONE" SEVEN IF 2 CELLAR THEN ;
"#;

/// At power-on, with these libraries and this source waiting to be typed.
fn switched_on(machine: &str, libraries: &[&str], source: &str) -> Debugger {
    let mut session = Session::new(
        Machine::open(&crate::files::Files::new(crate::files::HostDisk), machine).unwrap(),
        false,
    );
    let libraries = libraries
        .iter()
        .map(|name| crate::forth::SourceFile::library(name).unwrap());
    let source = crate::forth::SourceFile::text(&Source::new("words.fth", source));
    libraries
        .chain([source])
        .for_each(|input| _ = session.load(input).unwrap());
    Debugger::new(session)
}

fn at_prompt(machine: &str, libraries: &[&str], source: &str) -> Debugger {
    let mut debugger = switched_on(machine, libraries, source);
    assert_eq!(debugger.reach(Goal::Idle), Pause::WaitingForKey);
    assert_eq!(debugger.forth_errors(), 0, "{:?}", debugger.lines());
    debugger.take_events();
    debugger
}

/// A machine with no ROM, stopped at the start of this program.
fn native(program: &str) -> Debugger {
    let assembly = crate::asm::assemble(&[Source::new("program.asm", program)], &[]).unwrap();
    let mut machine =
        Machine::open(&crate::files::Files::new(crate::files::HostDisk), "bare").unwrap();
    for (&address, &word) in &assembly.words {
        machine.nova.memory.write(address, word);
    }
    machine.nova.start(assembly.start.unwrap());
    Debugger::new(Session::new(machine, true))
}

impl Debugger {
    fn reach(&mut self, goal: Goal) -> Pause {
        self.reach_by(goal, Slice::flat_out(1_000_000))
    }

    fn reach_by(&mut self, goal: Goal, slice: Slice) -> Pause {
        self.begin(goal);
        (0..100)
            .find_map(|_| self.run(slice))
            .expect("the run has no end")
    }

    /// Types a line, and runs until this word is entered.
    fn stop_in(&mut self, word: &str, line: &str) {
        self.breakpoints_mut().insert(Breakpoint::word(word));
        self.type_text(line);
        assert_eq!(
            self.reach(Goal::Idle),
            Pause::Breakpoint(Breakpoint::word(word))
        );
        self.breakpoints_mut().clear();
    }

    /// The word at W, once the goal is reached.
    fn word_after(&mut self, goal: Goal) -> String {
        assert_eq!(self.reach(goal), Pause::Done);
        self.word()
    }

    fn word(&self) -> String {
        self.inspect().name_at(self.pointers().w.unwrap())
    }

    fn data(&self) -> Vec<i16> {
        self.stacks()
            .unwrap()
            .data
            .iter()
            .map(|word| word.signed())
            .collect()
    }

    fn lines(&self) -> Vec<String> {
        self.paper().lines().map(|line| line.text.clone()).collect()
    }

    fn printed(&mut self) -> String {
        paper_text(
            self.take_events()
                .into_iter()
                .filter_map(|event| match event {
                    Event::Printed(printed) => Some(printed.byte),
                    Event::Notice(_) => None,
                }),
        )
    }
}
