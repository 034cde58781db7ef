//! What the views say of known programs.

use super::*;
use crate::nova::Address;

fn texts(lines: &[CellLine]) -> Vec<&str> {
    lines.iter().map(|line| line.text.as_str()).collect()
}

#[test]
fn a_thread_shows_literals_strings_and_branches() {
    for machine in BOTH_ROMS {
        let mut debugger = at_prompt(machine, &[], WORDS);
        debugger.stop_in("SQUARE", "SUMS\n");
        let entered = debugger.thread().unwrap();
        assert_eq!(texts(&entered.cells), ["DOCOL", "DUP", "*", "EXIT"]);
        assert_eq!(entered.caller.unwrap().name, "SUMS");

        debugger.reach(Goal::Over(1));
        let view = debugger.thread().unwrap();
        let cells = texts(&view.cells);
        assert_eq!(cells[..3], ["DOCOL", "(LIT)", "3"]);
        assert_eq!(cells[view.current.unwrap()], "TOTAL");
        assert!(cells.contains(&"\"DONE\""));
        let text_at = |address| {
            &view
                .cells
                .iter()
                .find(|cell| cell.address == address)
                .unwrap()
                .text
        };
        let targets: Vec<_> = view
            .cells
            .iter()
            .filter_map(|cell| cell.target)
            .map(text_at)
            .collect();
        assert_eq!(targets, ["I", "EXIT"]);
        assert_eq!(view.entry.unwrap().kind, "variable");
    }
}

#[test]
fn every_thread_in_both_roms_decodes_to_known_words() {
    for machine in BOTH_ROMS {
        let debugger = at_prompt(machine, &[], "");
        let forth = debugger.inspect().forth().unwrap();
        for entry in forth.dictionary.entries() {
            for (cell, called) in forth.dictionary.calls(&entry) {
                assert!(
                    forth.dictionary.entry_at(called).is_some(),
                    "{:?}",
                    forth.dictionary.place(cell)
                );
            }
        }
    }
}

#[test]
fn each_kind_of_word_is_explained() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    debugger.stop_in("SUMS", "SUMS\n");
    let total = debugger.inspect().locate_data("TOTAL").unwrap();
    let cellar = debugger.inspect().locate_data("CELLAR").unwrap();
    let mut told = String::new();
    while debugger.word_after(Goal::Nexts(1)) != "?STACK" {
        told += &debugger.sentence().text;
    }
    for part in [
        "aimed it at SQUARE's thread",
        "the calling cell in SUMS",
        &format!("DOVAR pushed the address of TOTAL's parameter, {total}"),
        "DOCON pushed 7",
        &format!("DODOES pushed the address of CELLAR's parameters ({cellar})"),
        "moved the limit 3 and the index 0",
        "stepped the index to 2",
        "took 7, which is true",
    ] {
        assert!(told.contains(part), "{part}");
    }
}

#[test]
fn next_is_told_cycle_by_cycle_at_the_manuals_times() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    debugger.stop_in("SQUARE", "5 SQUARE\n");
    debugger.reach(Goal::Nexts(1));
    let ic = debugger.pointers().ic.unwrap();
    debugger.reach(Goal::Instructions(2));
    let told = [(); 5].map(|()| (debugger.reach(Goal::Cycles(1)), debugger.sentence().text).1);
    let kinds = told
        .each_ref()
        .map(|text| text.split([':', ',']).next().unwrap());
    assert_eq!(kinds, ["Fetch", "Defer", "Execute", "Fetch", "Defer"]);
    assert!(told[1].contains(&format!("auto-incremented it to {}", ic.offset(1).word())));
    assert!(told[4].ends_with("entered *."));
    assert!(debugger.back(Unit::Next, 1));
    debugger.reach(Goal::Nexts(1));
    // 4350 ns for LDA 3,@IC and 2550 for JMP @0,3.
    assert!(debugger.sentence().cost.ends_with("NEXT took 6.90 us"));
}

#[test]
fn the_return_stack_is_a_backtrace() {
    // The index is the address of a call, and so looks like a return.
    let source = ": A ; : B 9 >R A R> DROP ; : C [ ' B 4 + ] LITERAL DUP 1+ SWAP DO B LOOP ;";
    let mut debugger = at_prompt("nova1200", &[], source);
    debugger.stop_in("A", "C\n");
    debugger.reach(Goal::Nexts(1));
    let stacks = debugger.stacks().unwrap();
    let frames: Vec<_> = stacks
        .returns
        .iter()
        .map(|frame| frame.text.clone())
        .collect();
    let index = debugger.locate("B").unwrap().get() + 4;
    let (index, limit) = (format!("index {index}"), format!("limit {}", index + 1));
    assert_eq!(stacks.running.unwrap(), "A");
    assert_eq!(frames[..5], ["B+4", ">R 9", "C+7", &index, &limit]);
}

#[test]
fn the_stack_holds_still_inside_a_primitive() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    debugger.stop_in("ROT", "HEX 1 -1F 3 : R ROT ; R\n");
    debugger.stop_in("R", "");
    debugger.reach(Goal::Nexts(1));
    for _ in 0..4 {
        assert_eq!(debugger.data(), [1, -31, 3]);
        debugger.reach(Goal::Instructions(1));
    }
    assert_eq!(debugger.data(), [-31, 3, 1]);
    let stacks = debugger.stacks().unwrap();
    assert_eq!(stacks.number(stacks.data[0]), "-1F");
}

#[test]
fn the_map_knows_each_word() {
    for machine in BOTH_ROMS {
        let debugger = at_prompt(machine, &[], WORDS);
        let map = debugger.inspect().memory_map();
        let usage = |name, offset| map[debugger.locate(name).unwrap().offset(offset).index()];
        assert_eq!(map.len(), debugger.nova().memory.top().index() + 1);
        assert_eq!(
            [-1, 0, 1].map(|offset| usage("QUAD", offset)),
            [Usage::Header, Usage::CodeField, Usage::Thread]
        );
        assert_eq!(
            [usage("TOTAL", 1), usage("SUMS", 100)],
            [Usage::Data, Usage::Free]
        );
        assert_eq!(
            [usage("IC", 0), usage("DOCOL", 0)],
            [Usage::PageZero, Usage::MachineCode]
        );
        assert_eq!(
            [usage("DATA_STACK", 1), usage("RETURN_STACK", -1)],
            [Usage::DataStack, Usage::ReturnStack]
        );
        let listed = debugger.inspect().words(Address::new(0), map.len());
        assert!(listed.iter().map(|line| line.usage).eq(map));
    }
}

#[test]
fn the_profile_is_exact_once_recounted() {
    let profiles = [Slice::traced(1_000_000), Slice::flat_out(1_000_000)].map(|slice| {
        let mut debugger = at_prompt(
            "nova1200",
            &[],
            ": SQUARE DUP * ; : MANY 5000 0 DO I SQUARE DROP LOOP ;",
        );
        debugger.reset_profile();
        debugger.type_text("MANY\n");
        debugger.reach_by(Goal::Text("MANY OK".into()), slice);
        debugger.recount_profile();
        let profile = debugger.profile().unwrap();
        assert!(!profile.estimated);
        let square = profile
            .words
            .iter()
            .find(|word| word.name == "SQUARE")
            .unwrap();
        // DOCOL is LDA, DSZ, STA @ and STA, and NEXT is five cycles.
        assert_eq!(
            [square.calls, square.cycles, square.next_cycles],
            [5000, 5000 * 14, 5000 * 5]
        );
        (square.total_cycles, profile.cycles)
    });
    assert_eq!(profiles[0], profiles[1]);
}

#[test]
fn a_code_word_steps_like_any_other() {
    let mut debugger = at_prompt(
        "nova1200",
        &["assembler"],
        "CODE TWICE 0 0 ADD NEXT END-CODE : T TWICE ;",
    );
    debugger.stop_in("TWICE", "21 T\n");
    let entry = debugger.thread().unwrap().entry.unwrap();
    assert_eq!(
        texts(&entry.lines)[4..],
        ["ADD 0,0", "LDA 3,@IC", "JMP @0,3"]
    );
    assert_eq!(
        (debugger.word_after(Goal::Nexts(1)), debugger.data()),
        ("EXIT".into(), vec![42])
    );
}

#[test]
fn a_task_is_named_and_has_its_own_stacks() {
    let source = "TASK COUNTER : TICK PAUSE DROP ; : GO COUNTER ACTIVATE 7 BEGIN 8 TICK AGAIN ;";
    for machine in BOTH_ROMS {
        let mut debugger = at_prompt(machine, &["tasks"], source);
        debugger.stop_in("TICK", "1 2 3 GO\n");
        let stacks = debugger.stacks().unwrap();
        assert_eq!(
            (stacks.task.as_deref(), debugger.data()),
            (Some("COUNTER"), vec![7, 8])
        );
        debugger.reach(Goal::Over(1));
        assert_eq!(
            (debugger.stacks().unwrap().task, debugger.data()),
            (stacks.task, vec![7])
        );
        assert_eq!(debugger.reach(Goal::Idle), Pause::WaitingForKey);
        assert_eq!(
            (debugger.stacks().unwrap().task, debugger.data()),
            (None, vec![1, 2, 3])
        );
    }
}

#[test]
fn a_deferred_word_is_stepped_over_with_the_word_it_runs() {
    let source = ": SQUARE DUP * ; DEFER IT ' SQUARE IS IT 4 VALUE V : T V IT 1+ ;";
    let mut debugger = at_prompt("standard", &[], source);
    debugger.stop_in("IT", "T\n");
    assert_eq!(
        debugger
            .nova()
            .peek(debugger.inspect().locate_data("V").unwrap())
            .0,
        4
    );
    assert_eq!(debugger.word_after(Goal::Over(1)), "1+");
    assert!(debugger.back(Unit::Next, 1));
    assert_eq!(debugger.stacks().unwrap().returns[0].text, "T+2");
}

#[test]
fn a_word_with_no_name_has_its_own_thread() {
    let mut debugger = at_prompt(
        "standard",
        &[],
        ": SQUARE DUP * ; :NONAME SQUARE 1+ ; CONSTANT IT",
    );
    debugger.stop_in("SQUARE", "3 IT EXECUTE\n");
    debugger.reach(Goal::Over(1));
    let view = debugger.thread().unwrap();
    assert!(view.name.starts_with(":NONAME"));
    assert_eq!(texts(&view.cells), ["DOCOL", "SQUARE", "1+", "EXIT"]);
}

#[test]
fn a_float_variable_is_shown_as_one_number() {
    let source = "FVARIABLE X 2.5E X F!  -1E3 FVALUE Y  CREATE Z 1 , 2 , 3 , 4 ,";
    let debugger = at_prompt("full", &[], source);
    let variables = debugger.inspect().forth().unwrap().variables();
    let shown = Vec::from_iter(variables.iter().map(|it| it.values.join(" ")));
    assert_eq!(shown, ["2.5", "-1000.0", "1 2 3 4"]);
}
