//! No view or step hangs or panics, whatever memory holds.

use super::*;
use crate::nova::{Address, Word};
use fastrand::Rng;

/// `NOVAFORTH_FUZZ=100000 cargo test wreckage` tries that many seeds.
fn seeds() -> std::ops::Range<u64> {
    let asked = std::env::var("NOVAFORTH_FUZZ").ok();
    0..asked.and_then(|count| count.parse().ok()).unwrap_or(24)
}

fn look_at_everything(debugger: &mut Debugger, random: &mut Rng) {
    let top = debugger.nova().memory.top();
    assert_eq!(debugger.inspect().memory_map().len(), top.index() + 1);
    assert!(!debugger.sentence().text.is_empty());
    assert!(
        debugger
            .inspect()
            .code(3, 3)
            .iter()
            .any(|line| line.current)
    );
    assert!(
        !debugger
            .inspect()
            .words(Address::new(random.u16(..=top.get())), 40)
            .is_empty()
    );
    if let Some(view) = debugger.thread() {
        assert!(
            view.current
                .is_none_or(|current| current < view.cells.len())
        );
        assert!(
            view.entry
                .is_none_or(|entry| entry.code_field < entry.lines.len())
        );
    }
    assert_eq!(debugger.stacks().is_some(), debugger.profile().is_some());
    for name in debugger.names().iter().rev().take(8) {
        let _ = (
            debugger.inspect().see(name),
            debugger.inspect().locate_data(name),
        );
    }
    let breakpoint = debugger.breakpoint_here();
    debugger.breakpoints_mut().toggle(breakpoint);
    debugger.take_activity();
}

fn stumble_about(debugger: &mut Debugger, random: &mut Rng) {
    for _ in 0..12 {
        look_at_everything(debugger, random);
        let count = random.u64(1..40);
        let goals = [
            Goal::Cycles,
            Goal::Instructions,
            Goal::Nexts,
            Goal::Over,
            Goal::Out,
            |_| Goal::Idle,
        ];
        match random.u8(..12) {
            0 => debugger.input(
                random
                    .choice([Input::Stop, Input::Reset, Input::Continue])
                    .unwrap(),
            ),
            1 => debugger.interrupt(),
            2 => debugger.type_text("3 QUAD . SUMS : NEW SEVEN ; WORDS\n"),
            3 => debugger.recount_profile(),
            4 | 5 => {
                _ = debugger.back(
                    random
                        .choice([Unit::Cycle, Unit::Instruction, Unit::Next])
                        .unwrap(),
                    count,
                )
            }
            _ => {
                debugger.begin(random.choice(goals).unwrap()(count));
                debugger.run(Slice::flat_out(20_000));
            }
        }
    }
}

#[test]
fn a_wrecked_dictionary_is_survived() {
    let sound = BOTH_ROMS.map(|machine| {
        let mut debugger = at_prompt(machine, &[], WORDS);
        debugger.stop_in("SQUARE", "SUMS\n");
        debugger
    });
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let sound = &sound[seed as usize % 2];
        let mut machine = Machine::bundled(BOTH_ROMS[seed as usize % 2]).unwrap();
        machine.nova = sound.nova().clone();
        let session = Session::new(machine, false);
        let mut debugger = Debugger::new(session);
        let dictionary = debugger.locate("DICTIONARY").unwrap().get();
        let nearby = |random: &mut Rng| match random.u8(..4) {
            0 => random.u16(0o20..0o70),
            _ => random.u16(dictionary - 8..dictionary + 120),
        };
        for _ in 0..1 << random.u32(..9) {
            let words = [nearby(&mut random), random.u16(..), 0, 0o177_777, 0o77_777];
            let copied = debugger.nova().peek(Address::new(nearby(&mut random)));
            let word = random
                .choice(words)
                .map(Word)
                .filter(|_| random.u8(..4) > 0);
            debugger.input(Input::Store(
                Address::new(nearby(&mut random)),
                word.unwrap_or(copied),
            ));
        }
        stumble_about(&mut debugger, &mut random);
    }
}

#[test]
fn a_random_memory_image_is_survived() {
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let name = ["nova1200", "bare", "standard"][seed as usize % 3];
        let mut machine = Machine::bundled(name).unwrap();
        let marks = random.choice([0, 0, 0o100_000]).unwrap();
        for address in (0..0o100_000).map(Address::new) {
            machine
                .nova
                .memory
                .write(address, Word(random.u16(..) | marks));
        }
        // Into the kernel, past the code that would put page zero right.
        let rom = machine.rom().map_or(0, |rom| rom.start.get());
        machine.nova.start(Address::new(rom + random.u16(4..400)));
        let session = Session::new(machine, false);
        stumble_about(&mut Debugger::new(session), &mut random);
    }
}

#[test]
fn a_circular_dictionary_still_has_each_word_once() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    let [quad, sums] = ["QUAD", "SUMS"].map(|name| debugger.locate(name).unwrap());
    let names = debugger.inspect().names();
    debugger.input(Input::Store(quad.offset(-3), sums.word()));
    assert!(debugger.inspect().see("QUAD").is_ok() && debugger.inspect().see("DUP").is_ok());
    assert_eq!(debugger.inspect().names(), names);
}

#[test]
fn an_endless_indirect_chain_can_be_stepped_stopped_and_undone() {
    let mut debugger = native(".LOC 400\nS: JMP @.+1\n@.\n.END S");
    assert_eq!(debugger.reach(Goal::Instructions(1)), Pause::Done);
    debugger.set_instruction_limit(100_000);
    assert_eq!(debugger.reach(Goal::Run), Pause::InstructionLimit);
    debugger.input(Input::Stop);
    assert!(debugger.back(Unit::Instruction, 100_000));
    assert_eq!(debugger.nova().counts().cycles, 0);
}
