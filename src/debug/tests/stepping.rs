//! Goals, breakpoints and watchpoints.

use super::*;
use crate::nova::{Address, Word};

#[test]
fn next_over_and_out_follow_the_thread() {
    for machine in BOTH_ROMS {
        let mut debugger = at_prompt(machine, &[], WORDS);
        debugger.stop_in("QUAD", "3 QUAD\n");
        let words = [(); 5].map(|()| debugger.word_after(Goal::Nexts(1)));
        assert_eq!(words, ["SQUARE", "DUP", "*", "EXIT", "SQUARE"]);
        assert_eq!(debugger.word_after(Goal::Over(1)), "EXIT");
        assert_eq!(debugger.data(), [81]);
        assert!(debugger.back(Unit::Next, 7));
        assert_eq!((debugger.word(), debugger.data()), ("DUP".into(), vec![3]));
        assert_eq!(debugger.word_after(Goal::Out(1)), "SQUARE");
        assert_eq!(debugger.data(), [9]);
    }
}

#[test]
fn over_and_out_are_not_misled_by_loops_or_recursion() {
    let source = ": F DUP 1 > IF DUP 1- RECURSE * THEN ; : G 2 0 DO 5 >R R> DROP LOOP 4 F NEGATE ; : H G ABS ;";
    let mut debugger = at_prompt("nova1200", &[], source);
    debugger.stop_in("G", "H\n");
    debugger.reach(Goal::Nexts(1));
    let words = [(); 5].map(|()| debugger.word_after(Goal::Over(1)));
    assert_eq!(words, ["(LIT)", "(DO)", "(LIT)", ">R", "R>"]);
    assert_eq!(debugger.word_after(Goal::Out(1)), "ABS");
    assert_eq!(debugger.data(), [-24]);

    debugger.stop_in("F", "DROP H\n");
    assert_eq!(debugger.word_after(Goal::Over(1)), "NEGATE");
}

#[test]
fn the_first_word_of_a_line_is_the_users_own() {
    for machine in BOTH_ROMS {
        let mut debugger = at_prompt(machine, &[], WORDS);
        debugger.type_text("1 DROP\n5 SQUARE .\n");
        assert_eq!(debugger.word_after(Goal::FirstWord), "SQUARE");
        debugger.reach(Goal::Idle);
        for line in ["1 2\n", "NOSUCH\n"] {
            debugger.type_text(line);
            assert_eq!(debugger.reach(Goal::FirstWord), Pause::NoWord);
        }
    }
}

#[test]
fn a_breakpoint_follows_its_name_to_a_new_definition() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    debugger.stop_in("SQUARE", ": SQUARE 0 ; 2 QUAD SQUARE\n");
    assert_eq!(debugger.data(), [16]);
}

#[test]
fn an_address_may_be_an_instruction_a_cell_or_an_entry() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    let square = debugger.locate("square").unwrap();
    let star = debugger.locate("STAR").unwrap();
    debugger.type_text("5 SQUARE\n");
    for (address, word) in [
        (square, "SQUARE"),
        (square.offset(1), "DUP"),
        (star.offset(1), "*"),
    ] {
        debugger
            .breakpoints_mut()
            .insert(Breakpoint::Address(address));
        assert_eq!(
            debugger.reach(Goal::Idle),
            Pause::Breakpoint(Breakpoint::Address(address))
        );
        assert_eq!(debugger.word(), word);
    }
}

#[test]
fn a_watchpoint_stops_after_the_write_traced_or_not() {
    let stops = [Slice::traced(100_000), Slice::flat_out(100_000)].map(|slice| {
        let mut debugger = at_prompt("nova1200", &[], WORDS);
        let address = debugger.inspect().locate_data("TOTAL").unwrap();
        debugger
            .breakpoints_mut()
            .insert(Breakpoint::Watch(address));
        debugger.type_text("SUMS\n");
        for (old, new) in [(0, 0), (0, 1), (1, 5)].map(|(old, new)| (Word(old), Word(new))) {
            assert_eq!(
                debugger.reach_by(Goal::Run, slice),
                Pause::Watchpoint { address, old, new }
            );
            assert_eq!(debugger.word(), "+!");
        }
        debugger.sentence()
    });
    assert_eq!(stops[0], stops[1]);
}

const SUBROUTINES: &str = "
        .LOC 400
START:  JSR OUTER
        HALT
        HALT
OUTER:  STA 3,WAY
        JSR INNER
        ISZ WAY
        JMP @WAY
INNER:  INC 0,0
        JMP 0,3
WAY:    0
        .END START";

#[test]
fn with_no_forth_over_and_out_go_by_subroutines() {
    let mut debugger = native(SUBROUTINES);
    let mut pc_after = |goal| (debugger.reach(goal), debugger.pointers().pc.get());
    assert_eq!(pc_after(Goal::Nexts(1)), (Pause::Done, 0o403));
    assert_eq!(pc_after(Goal::Out(1)), (Pause::Done, 0o402));
    assert_eq!(
        pc_after(Goal::Run),
        (Pause::Halt(Address::new(0o402)), 0o403)
    );
    assert_eq!(pc_after(Goal::Over(2)), (Pause::Done, 0o405));
}

#[test]
fn a_breakpoint_at_the_start_is_met_once() {
    let mut debugger = native(SUBROUTINES);
    let breakpoint = Breakpoint::Address(Address::new(0o400));
    debugger.breakpoints_mut().insert(breakpoint.clone());
    assert_eq!(debugger.reach(Goal::Run), Pause::Breakpoint(breakpoint));
    assert_eq!(debugger.reach(Goal::Run), Pause::Halt(Address::new(0o402)));
}

#[test]
fn a_program_that_polls_as_it_works_is_not_idle() {
    let program = ".LOC 400\nS: SKPDN TTI\nISZ N\nJMP S\nHALT\nW: SKPDN TTI\nJMP W\nN: 0\n.END S";
    let mut debugger = native(program);
    assert_eq!(debugger.reach(Goal::Idle), Pause::Halt(Address::new(0o403)));
    assert_eq!(debugger.reach(Goal::Idle), Pause::WaitingForKey);
}

#[test]
fn a_program_toggled_in_over_the_forth_is_left_alone() {
    let mut debugger = at_prompt("nova1200", &[], "");
    let guard = debugger.locate("UNDERFLOW_GUARD").unwrap();
    // STA 0,guard and HALT.
    for (address, word) in [(0o2000, 0o040_000 | guard.get()), (0o2001, 0o063_077)] {
        debugger.input(Input::Store(Address::new(address), Word(word)));
    }
    debugger.input(Input::Start(Address::new(0o2000)));
    assert_eq!(debugger.reach(Goal::Run), Pause::Halt(Address::new(0o2001)));
    assert!(debugger.thread().is_none());
    debugger.input(Input::Start(Address::new(0o4000)));
    debugger.reach(Goal::Idle);
    assert_eq!(debugger.word(), "KEY");
}

#[test]
fn an_interrupt_keeps_the_dictionary() {
    let mut debugger = at_prompt("nova1200", &[], ": SPIN BEGIN AGAIN ; : ONE 1 ;");
    debugger.stop_in("SPIN", "SPIN\n");
    debugger.reach(Goal::Cycles(1001));
    debugger.interrupt();
    debugger.type_text("ONE .\n");
    debugger.reach(Goal::Idle);
    assert!(debugger.printed().ends_with("ONE . 1 OK\n"));
}

#[test]
fn breakpoints_stop_at_the_same_moments_traced_or_not() {
    let line =
        ": LATE CREATE DOES> DROP QUAD ; LATE IT 2 IT : IT 1 ; IT SUMS ' QUAD EXECUTE KEY\nX";
    for machine in BOTH_ROMS {
        let stops = [Slice::traced(1_000_000), Slice::flat_out(1_000_000)].map(|slice| {
            let mut debugger = at_prompt(machine, &[], WORDS);
            let cell = debugger.locate("QUAD").unwrap().offset(2);
            debugger.type_text(line);
            debugger.breakpoints_mut().insert(Breakpoint::Address(cell));
            for word in ["IT", "SEVEN", "CELLAR", "KEY"] {
                debugger.breakpoints_mut().insert(Breakpoint::word(word));
            }
            let stop = || {
                Some((
                    debugger.reach_by(Goal::Idle, slice),
                    debugger.nova().counts(),
                ))
            };
            let stops = std::iter::from_fn(stop).take_while(|stop| stop.0 != Pause::WaitingForKey);
            stops.collect::<Vec<_>>()
        });
        let on_it = Pause::Breakpoint(Breakpoint::word("IT"));
        assert_eq!(stops[0].iter().filter(|stop| stop.0 == on_it).count(), 2);
        assert_eq!(stops[0], stops[1]);
    }
}

#[test]
fn a_halt_that_ends_an_expected_text_is_not_run_past() {
    let mut debugger = native(".LOC 400\nS: LDA 0,A\nDOAS 0,TTO\nHALT\nHALT\nA: 101\n.END S");
    assert_eq!(debugger.reach(Goal::Text("A".into())), Pause::Done);
    assert_eq!(debugger.reach(Goal::Idle), Pause::Halt(Address::new(0o402)));
    assert_eq!(debugger.reach(Goal::Idle), Pause::Halt(Address::new(0o403)));
}
