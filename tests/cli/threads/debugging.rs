//! An image in the debugger.

use super::MODELS;
use crate::support::{Printed, Scratch};

const PROGRAM: &str = "
    : SQUARE DUP * ;
    : BOTH SQUARE [ ' SQUARE ] LITERAL EXECUTE ;
    : MAIN 3 BOTH 2 0 DO 1+ LOOP . ;";

fn monitor(model: &str, script: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("p.fth", PROGRAM);
    let mut command = scratch.novaforth();
    command.args(["threads", "p.fth", "--model", model, "--debug"]);
    command.write_stdin(script).assert().success().stdout_text()
}

/// The first word of each line, with a number of either length called by one name.
fn words_entered(text: &str) -> String {
    let words = text.lines().filter_map(|line| line.split(' ').next());
    Vec::from_iter(words).join(" ").replace("(BYTE)", "(LIT)")
}

#[test]
fn next_enters_the_same_words_under_every_model() {
    let expected = "MAIN (LIT) BOTH SQUARE DUP * EXIT (LIT) EXECUTE SQUARE DUP * EXIT EXIT \
                    (LIT) (LIT) (DO) 1+ (LOOP) 1+ (LOOP) .";
    for model in MODELS {
        let text = monitor(model, "next 22\n");
        assert_eq!(words_entered(&text), expected, "{model}");
        assert!(text.ends_with("<1> 83\n"), "{model}: {text}");
    }
}

#[test]
fn the_thread_and_its_callers_are_decoded_under_every_model() {
    for model in MODELS {
        let text = monitor(model, "break *\ngo\nthread\nstacks\n");
        let at_ic = text.lines().find(|line| line.starts_with("IC>"));
        assert!(
            at_ic.is_some_and(|line| line.ends_with(" *")),
            "{model}: {text}"
        );
        for part in [": SQUARE\n", "<2> 3 3\n", "in SQUARE\n", " BOTH", " MAIN"] {
            assert!(text.contains(part), "{model} lacks {part:?}: {text}");
        }
    }
}

#[test]
fn an_image_that_runs_wild_halts() {
    let text = monitor("direct", "deposit pc 3000\nnext\n");
    assert!(text.contains("HALT at 00000"), "{text}");
}
