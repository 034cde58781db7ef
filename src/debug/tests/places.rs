//! The place in the user's source that an error, a store or a step is given.

use super::*;

impl Debugger {
    fn runs(&mut self, line: &str) {
        self.type_text(line);
        self.reach(Goal::Idle);
    }

    /// The running word of each of the user's calls, innermost first.
    fn running(&self) -> Vec<String> {
        let calls = self.backtrace().unwrap().0.into_iter();
        let own = calls.filter(|call| call.author == crate::forth::Author::User);
        own.map(|call| call.span.unwrap().text()).collect()
    }

    fn has_said(&self, text: &str) -> bool {
        self.lines().iter().any(|line| line.contains(text))
    }
}

#[test]
fn an_error_of_a_typed_word_leads_back_to_that_word() {
    for machine in BOTH_ROMS {
        for (line, word, stack) in [
            ("1 0 /\n", "/", &[1, 0][..]),
            ("3 EXECUTE\n", "EXECUTE", &[3]),
        ] {
            let mut debugger = at_prompt(machine, &[], "");
            debugger.runs(line);
            debugger.go_back(Back::Error(None)).unwrap();
            assert_eq!(debugger.running(), [word], "{machine}");
            assert_eq!(debugger.data(), stack, "{machine}");
        }
    }
}

#[test]
fn a_store_into_the_next_header_keeps_the_arrays_name() {
    let source = "CREATE ARR 3 ALLOT VARIABLE LIMIT : GO 4 0 DO 6 ARR I + ! LOOP ;";
    for machine in BOTH_ROMS {
        let mut debugger = at_prompt(machine, &[], source);
        debugger.runs("GO\n");
        let address = debugger.inspect().locate_data("ARR+3").unwrap();
        debugger.go_back(Back::Write(address)).unwrap();
        let said = debugger.last_pause().unwrap().to_string();
        assert!(
            said.contains("ARR+3: ") && said.contains("-> 6, in the header of"),
            "{said}"
        );
        assert_eq!(debugger.running(), ["!", "GO"]);
    }
}

#[test]
fn a_word_that_a_branch_passes_over_is_never_said_to_be_running() {
    for machine in BOTH_ROMS {
        let source = ": S 1 IF 2 ELSE 3 THEN 4 ; : SPIN BEGIN AGAIN ;";
        let mut debugger = at_prompt(machine, &[], source);
        debugger.stop_in("S", "S\n");
        let mut seen = Vec::new();
        while seen.last().is_none_or(|word| word != ";") {
            debugger.reach(Goal::Cycles(1));
            seen.push(debugger.running().remove(0));
        }
        seen.dedup();
        assert_eq!(seen, ["S", "1", "IF", "2", "ELSE", "4", ";"], "{machine}");
        for instructions in 10..16 {
            debugger.reach(Goal::Idle);
            debugger.stop_in("SPIN", "SPIN\n");
            debugger.reach(Goal::Instructions(instructions));
            debugger.interrupt();
        }
        debugger.reach(Goal::Idle);
        assert!(debugger.has_said("running AGAIN") && !debugger.has_said("running :"));
    }
}

#[test]
fn evaluate_adds_no_call_of_its_own() {
    let mut debugger = at_prompt("standard", &[], r#": N 0 / ; : E S" 1 N" EVALUATE ;"#);
    debugger.runs("E\n");
    debugger.go_back(Back::Error(None)).unwrap();
    assert_eq!(debugger.running(), ["/", "EVALUATE", "E"]);
}

#[test]
fn an_underflow_says_when_the_search_missed_the_start_of_the_line() {
    let source = "VARIABLE A : L 0 DO I A ! LOOP ; : W DROP DROP 10 0 DO 30000 L LOOP ;";
    let mut debugger = at_prompt("standard", &[], source);
    debugger.runs("DROP\n");
    assert!(!debugger.has_said("only the end"));
    debugger.runs("1 W\n");
    assert!(debugger.has_said("only the end"));
}
