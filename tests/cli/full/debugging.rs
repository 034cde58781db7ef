//! Floats and locals in the monitor.

use crate::support::{Printed, Scratch};

const PROGRAM: &str = "2.5E FCONSTANT RATE
: PAUSED ;
: INNER { count F: scale D: big } 0.1E RATE PAUSED count DROP ;
: OUTER { n } n 1+ -1E100 100000. INNER ;
";

fn monitor(script: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("a.fth", PROGRAM);
    let mut command = scratch.novaforth();
    command.args(["debug", "--machine", "full", "a.fth"]);
    command.write_stdin(script).assert().success().stdout_text()
}

#[test]
fn stacks_shows_the_floats_and_each_words_locals() {
    let shown = monitor("break PAUSED\nsend \"6 OUTER\\r\"\ngo\nstacks\n");
    for line in [
        "float   <2> 0.1 2.5",
        "locals  INNER: COUNT = 7, SCALE = -1e100, BIG = 100000.",
        "locals  OUTER: N = 6",
    ] {
        assert!(shown.lines().any(|shown| shown == line), "{line}: {shown}");
    }
}

#[test]
fn a_thread_names_its_locals_and_its_floats() {
    let shown = monitor("see INNER\n");
    let texts = Vec::from_iter(shown.lines().filter_map(|line| line.rsplit("  ").next()));
    let follows = |pair: [&str; 2]| texts.windows(2).any(|window| window == pair);
    assert!(
        follows(["(LOCAL@)", "COUNT"]) && follows(["(FLIT)", "0.1"]),
        "{shown}"
    );
    assert!(
        texts.contains(&"\"SCALE\"") && texts.contains(&"EXIT"),
        "{shown}"
    );
}

#[test]
fn go_stops_at_the_prompt_though_the_clock_interrupts() {
    let shown = monitor("send \"5 MS 7 .\\r\"\ngo\n");
    assert!(shown.contains("7 OK"), "{shown}");
}
