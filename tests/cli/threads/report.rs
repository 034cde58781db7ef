//! The figures, the plot and the exported images.

use super::{MODELS, measurements, on_the_rom};
use crate::simh::dgnova;
use crate::support::{Printed, Scratch, repository};
use serde_json::Value;
use std::fs;

const PROGRAMS: [&str; 4] = ["calls", "large", "loops", "memory"];

fn bundled(program: &str) -> String {
    fs::read_to_string(repository(&format!(
        "roms/threading/programs/{program}.fth"
    )))
    .unwrap()
}

fn figure(item: &Value, field: &str) -> u64 {
    item[field].as_u64().unwrap()
}

#[test]
fn the_bundled_programs_print_what_the_4k_rom_does() {
    let items = measurements(&Scratch::new(), &[]);
    assert_eq!(items.len(), PROGRAMS.len() * MODELS.len());
    for (program, items) in PROGRAMS.into_iter().zip(items.chunks(MODELS.len())) {
        let expected = on_the_rom("nova1200", &bundled(program));
        for item in items {
            assert_eq!(
                (&item["program"], &item["output"]),
                (&program.into(), &expected.as_str().into())
            );
            let parts = ["threads", "tables", "kernel"].map(|part| figure(item, part));
            assert_eq!(figure(item, "words"), parts.iter().sum::<u64>());
        }
        if program == "large" {
            let [indirect, token, huffman] = [0, 4, 8].map(|model| figure(&items[model], "words"));
            assert!(huffman < token && token < indirect);
        }
    }
}

/// One more 1+ costs its INC and one NEXT, whose time is the sum of its instructions' times.
#[test]
fn next_costs_what_its_instructions_do() {
    let scratch = Scratch::new();
    scratch.write("short.fth", ": MAIN 0 1+ 1+ 1+ 1+ 1+ DROP ;");
    scratch.write("long.fth", ": MAIN 0 1+ 1+ 1+ 1+ 1+ 1+ 1+ DROP ;");
    let [short, long] = ["short.fth", "long.fth"].map(|file| measurements(&scratch, &[file]));
    let (lda, isz, jmp, alc, skip, defer, auto) = (2550, 3150, 1350, 1350, 1350, 1200, 600);
    let token = jmp + isz + 3 * lda + 2 * alc + skip + jmp + defer;
    let nexts = [
        ("indirect", lda + defer + auto + jmp + defer),
        ("chained", jmp + 3 * defer + auto),
        ("direct", jmp + 2 * defer + auto),
        // The JSR is within reach, and needs no vector.
        ("subroutine", 2 * jmp),
        ("token", token),
        ("indirect-token", token + lda),
        ("switch", jmp + lda + defer + auto + lda + alc + jmp + defer),
        ("call", 3 * jmp + 2 * defer + auto),
    ];
    for ((model, next), (short, long)) in nexts.into_iter().zip(short.iter().zip(&long)) {
        let two_more = figure(long, "nanoseconds") - figure(short, "nanoseconds");
        assert_eq!(two_more, 2 * (alc + next), "{model}");
    }
}

#[test]
fn another_processor_changes_only_the_time() {
    let scratch = Scratch::new();
    scratch.write("p.fth", ": MAIN 12 DUP * . ;");
    let [fast, slow] = ["nova1200", "nova1969"]
        .map(|machine| measurements(&scratch, &["p.fth", "--machine", machine]));
    for (fast, slow) in fast.iter().zip(&slow) {
        for field in ["model", "words", "instructions", "output"] {
            assert_eq!(fast[field], slow[field]);
        }
        assert!(figure(slow, "nanoseconds") > 2 * figure(fast, "nanoseconds"));
    }
}

#[test]
fn the_table_and_the_plot_name_every_model() {
    let scratch = Scratch::new();
    scratch.write("a&b.fth", ": MAIN ;");
    let arguments = ["threads", "a&b.fth", "--svg", "plot.svg"];
    let table = scratch
        .novaforth()
        .args(arguments)
        .assert()
        .success()
        .stdout_text();
    let svg = scratch.read_text("plot.svg");
    assert!(svg.starts_with("<svg xmlns=") && svg.contains(">a&amp;b.fth on a Nova 1200<"));
    for model in MODELS {
        assert!(
            table.contains(&format!("\n{model} ")) && svg.contains(&format!(">{model}</text>"))
        );
    }
}

#[test]
fn an_eleventh_model_takes_one_file() {
    let scratch = Scratch::new();
    let model = "\t.MACRO NEXT\n\tJMP DISPATCH\n%\n\n\tPAGE_ZERO\nDISPATCH: LDA 3,@IC\n\tJMP @0,3\n\tMAIN_MEMORY\n";
    scratch.write("shared.asm", model);
    let items = measurements(&scratch, &["calls", "--model", "shared.asm"]);
    let [indirect, shared] = &items[..] else {
        panic!("{items:?}")
    };
    assert_eq!(
        (&shared["model"], &shared["output"]),
        (&"shared".into(), &indirect["output"])
    );
    assert!(figure(shared, "kernel") < figure(indirect, "kernel"));
    assert!(figure(shared, "instructions") > figure(indirect, "instructions"));
}

fn export(scratch: &Scratch, program: &str, model: &str) {
    let arguments = ["threads", program, "--model", model, "-o", "image.ab"];
    scratch.novaforth().args(arguments).assert().success();
}

#[test]
fn an_exported_image_runs_on_its_own() {
    let scratch = Scratch::new();
    export(&scratch, "calls", "huffman");
    let arguments = ["run", "--machine", "bare", "--load", "image.ab"];
    // fib(15), A(2, n) = 2n + 3, and 4 x 512.
    scratch
        .novaforth()
        .args(arguments)
        .assert()
        .success()
        .stdout("610 21 2048 \n");
}

#[test]
#[ignore = "needs dgnova"]
fn every_image_prints_the_same_on_a_4k_dgnova() {
    let scratch = Scratch::new();
    for program in PROGRAMS {
        let expected = on_the_rom("nova1200", &bundled(program));
        for model in MODELS {
            export(&scratch, program, model);
            let memory = if (program, model) == ("large", "string") {
                8
            } else {
                4
            };
            let script = format!("set cpu {memory}k\nload image.ab\nstep 50000000");
            let transcript = dgnova(&scratch, &script);
            assert_eq!(transcript.paper, expected, "{program}, {model}");
            assert!(transcript.messages.contains("HALT"), "{program}, {model}");
        }
    }
}
