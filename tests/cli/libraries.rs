//! How the libraries load. What their words do is tested by the suites in `roms/tests/lib`.

use crate::simh::dgnova_typing;
use crate::support::{Printed, Scratch, novaforth, repository};
use assert_cmd::assert::Assert;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;

const LIBRARIES: [&str; 5] = ["assembler", "blocks", "extras", "moore", "tasks"];
/// CEILING is at 46 octal.
const PRINT_ROOM: &str = "38 @ HERE - .";

fn run(machine: &str, libraries: &[&str], text: &str) -> Assert {
    let mut command = novaforth();
    command.args(["run", "--machine", machine, "-e", text]);
    command.args(libraries.iter().flat_map(|name| ["--lib", name]));
    command.assert()
}

fn room(machine: &str, libraries: &[&str]) -> u16 {
    let run = run(machine, libraries, PRINT_ROOM).success().stderr("");
    run.stdout_text().trim().parse().unwrap()
}

fn typed_on_4k(library: &str) -> String {
    let arguments = ["libraries", library, "--machine", "nova1200"];
    novaforth().args(arguments).assert().success().stdout_text()
}

/// What the period ROM keeps of a name.
fn as_kept(name: &str) -> (usize, String) {
    (name.len(), name.chars().take(3).collect())
}

/// The names and ROMs in one part of the glossary.
fn words_of(part: &str) -> Vec<(String, String)> {
    let glossary = fs::read_to_string(repository("docs/glossary.md")).unwrap();
    let mut parts = glossary.split("\n## ");
    let text = parts.find(|text| text.lines().next().unwrap().contains(part));
    let rows = text
        .unwrap()
        .lines()
        .filter_map(|line| line.strip_prefix("| `"));
    let cells = rows.map(|row| row.split(" | ").collect::<Vec<_>>());
    cells
        .map(|cells| (cells[0].trim_end_matches('`').into(), cells[2].into()))
        .collect()
}

#[test]
fn the_manual_gives_the_room_that_each_leaves_in_4k() {
    let manual = fs::read_to_string(repository("docs/libraries.md")).unwrap();
    for name in LIBRARIES {
        let room = room("nova1200", &[name]);
        assert!(room >= 500, "{name} leaves {room}");
        let row = format!("| `{name}` | {room} |");
        assert!(manual.contains(&row), "docs/libraries.md should have {row}");
    }
}

#[test]
fn the_pairs_that_the_manual_names_fit_in_4k() {
    for pair in [
        ["tasks", "assembler"],
        ["tasks", "blocks"],
        ["tasks", "extras"],
        ["blocks", "assembler"],
        ["moore", "extras"],
    ] {
        assert!(room("nova1200", &pair) >= 200, "{pair:?}");
    }
    let too_much = run("nova1200", &["assembler", "extras"], "").code(1);
    assert!(too_much.stderr_text().contains("memory is full"));
}

#[test]
fn all_load_together_on_standard() {
    run("standard", &LIBRARIES, "DEPTH . BASE @ .")
        .success()
        .stdout("0 10 ")
        .stderr("");
}

#[test]
fn no_two_names_are_one_on_the_period_rom() {
    let described = LIBRARIES.into_iter().chain(["In ROM"]).flat_map(words_of);
    let described = described.filter(|(_, rom)| rom != "standard");
    let mut names: BTreeSet<_> = described.map(|(name, _)| name).collect();
    for library in LIBRARIES {
        let text = typed_on_4k(library);
        let is_helper = |word: &&str| word.starts_with('(') && word.ends_with(')');
        names.extend(text.split_whitespace().filter(is_helper).map(String::from));
    }
    let mut seen = HashMap::new();
    let collisions: Vec<_> = (names.iter())
        .filter_map(|name| Some(format!("{} {name}", seen.insert(as_kept(name), name)?)))
        .collect();
    // `extras` tells these apart by itself.
    assert_eq!(collisions, ["CELL+ CELLS", "CHAR+ CHARS"]);
}

#[test]
fn a_library_is_loaded_once_unless_it_is_forgotten() {
    let once = format!("{} ", room("nova1200", &["moore"]));
    for before in ["\\ lib: moore", "FORGET MINUS\n\\ lib: moore"] {
        let text = format!("{before}\n{PRINT_ROOM}");
        run("nova1200", &["moore", "MOORE"], &text)
            .success()
            .stdout(once.clone());
    }
}

#[test]
fn a_mistyped_library_gets_its_line_and_a_suggestion() {
    let error = run("nova1200", &[], "1 DROP\n\\ lib: task")
        .code(2)
        .stderr_text();
    assert!(
        error.starts_with("-e:2: there is no library `task`"),
        "{error}"
    );
    assert!(error.contains("mean tasks?"), "{error}");
}

#[test]
fn an_unknown_word_is_traced_to_its_library() {
    let in_rom = words_of("In ROM");
    for (machine, this, other) in [
        ("nova1200", "period", "standard"),
        ("standard", "standard", "period"),
    ] {
        let mut wanted = Vec::new();
        for library in LIBRARIES {
            let words = words_of(library).into_iter();
            let usable = words.filter(|(_, rom)| this == "period" || rom != other);
            wanted.extend(usable.map(|(name, _)| (name, format!("--lib {library})"))));
        }
        if this == "period" {
            let elsewhere = in_rom.iter().filter(|(_, rom)| rom == other);
            wanted.extend(elsewhere.map(|(name, _)| (name.clone(), "--machine standard)".into())));
        }
        // A name that the ROM has, or takes for one that it has, is not unknown.
        let key = |name: &str| match this {
            "period" => as_kept(name),
            _ => (0, name.to_owned()),
        };
        let present = in_rom.iter().filter(|(_, rom)| rom != other);
        let present: HashSet<_> = present.map(|(name, _)| key(name)).collect();
        wanted.retain(|(name, _)| !present.contains(&key(name)));

        let typed: String = wanted
            .iter()
            .map(|(name, _)| name.to_lowercase() + "\n")
            .collect();
        let mut console = novaforth();
        let console = console
            .args(["console", "--machine", machine])
            .write_stdin(typed);
        let errors = console.assert().stderr_text();
        assert_eq!(errors.lines().count(), wanted.len(), "{errors}");
        for (error, (name, place)) in errors.lines().zip(&wanted) {
            assert!(error.contains(place), "{name}: {error}");
        }
    }
}

#[test]
fn the_suites_use_every_word() {
    for library in LIBRARIES {
        let mut suites = String::new();
        for entry in fs::read_dir(repository("roms/tests/lib"))
            .unwrap()
            .flatten()
        {
            if entry.file_name().to_string_lossy().starts_with(library) {
                suites += &fs::read_to_string(entry.path()).unwrap();
            }
        }
        let code = suites.lines().filter(|line| !line.starts_with('\\'));
        let used: HashSet<_> = code.flat_map(str::split_whitespace).collect();
        for (name, _) in words_of(library) {
            assert!(used.contains(&*name), "no suite of {library} uses {name}");
        }
    }
}

#[test]
fn what_is_typed_is_plain_forth() {
    let scratch = Scratch::new();
    scratch.write("typed.fth", typed_on_4k("extras"));
    let arguments = ["run", "typed.fth", "-e", "1000 1000 M* D."];
    scratch
        .novaforth()
        .args(arguments)
        .assert()
        .success()
        .stdout("1000000 ");
}

#[test]
#[ignore = "needs dgnova"]
fn blocks_and_tasks_need_no_host() {
    let scratch = Scratch::new();
    let program = "TASK ONE  VARIABLE N\n: GO ONE ACTIVATE 6 7 * N ! ;";
    scratch.write("go.fth", program);
    for command in ["rom -o rom.ab", "blocks import d.dsk go.fth"] {
        scratch
            .novaforth()
            .args(command.split(' '))
            .assert()
            .success();
    }
    let keys = typed_on_4k("blocks") + &typed_on_4k("tasks") + "1 LOAD GO PAUSE N @ .\n";
    let setup = "set cpu 4k\nattach dsk d.dsk\nload rom.ab";
    let paper = dgnova_typing(&scratch, setup, &keys, 100_000).paper;
    assert!(paper.ends_with(" 42 OK\n"), "{paper}");
}

#[test]
fn what_a_task_prints_between_lines_is_the_programs_output() {
    let text = "TASK TALKER  VARIABLE DONE
        : GO TALKER ACTIVATE 30 0 DO I . LOOP 1 DONE ! ;  GO
        : AWAIT BEGIN PAUSE DONE @ UNTIL ;
        AWAIT 30 .";
    let expected: String = (0..=30).map(|n| format!("{n} ")).collect();
    for machine in ["nova1200", "standard"] {
        run(machine, &["tasks"], text)
            .success()
            .stdout(expected.clone());
    }
}

#[test]
fn the_glossary_is_current() {
    let printed = novaforth().arg("glossary").assert().success().stdout_text();
    let kept = fs::read_to_string(repository("docs/glossary.md")).unwrap();
    assert!(
        printed == kept,
        "run: cargo run -- glossary > docs/glossary.md"
    );
}

#[test]
fn the_glossary_has_every_word_that_the_standard_rom_lists() {
    let described: HashSet<_> = words_of("In ROM")
        .into_iter()
        .map(|(name, _)| name)
        .collect();
    let listed = run("standard", &[], "WORDS").success().stdout_text();
    let missing = listed
        .split_whitespace()
        .filter(|&name| !described.contains(name));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_glossary_looks_words_up() {
    let found = novaforth()
        .args(["glossary", "-rot"])
        .assert()
        .success()
        .stdout_text();
    assert!(found.contains("on the standard ROM\n") && found.contains("with --lib extras\n"));
    let error = novaforth()
        .args(["glossary", "PAUES"])
        .assert()
        .code(2)
        .stderr_text();
    assert!(error.contains("PAUSE"), "{error}");
}
