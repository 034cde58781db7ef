use super::*;
use crate::files::{Diagnostic, Source};
use crate::machine::Machine;

const VERSION_1: &str = include_str!("../../tests/fixtures/version-1.lesson");

fn open(text: &[u8]) -> Result<Lesson, Diagnostic> {
    let machine = Machine::bundled("bare").unwrap();
    Lesson::from_source(
        machine.files(),
        "mine".into(),
        &Source::decode("mine", text)?,
    )
}

#[test]
fn version_1_opens_however_it_was_saved() {
    let text = VERSION_1.replace("hint:", "HINT :").replace('\n', "\r\n");
    let utf16 = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    for bytes in [
        VERSION_1.into(),
        Vec::from_iter(utf16.flat_map(u16::to_le_bytes)),
    ] {
        let lesson = open(&bytes).unwrap();
        let [task, prediction] = &lesson.steps[..] else {
            panic!("there are two steps");
        };
        assert!(
            task.say
                .ends_with("*brace*: {\nA second paragraph, on two lines.")
        );
        assert_eq!((task.focus, task.commands.len()), (Focus::Words, 5));
        let choices = prediction.choices.iter();
        let judged = Vec::from_iter(choices.map(|it| (&*it.text, it.right, &*it.reply)));
        assert_eq!(judged, [("10", false, "That adds two."), ("16", true, "")]);
    }
}

#[test]
fn a_bad_lesson_is_refused_with_its_line() {
    #[rustfmt::skip]
    let faults = [
        ("version: 1", "version: 2", "mine:2: the lesson is version 2"),
        ("version: 1", "", "mine:3: a lesson begins with `version: 1`"),
        ("machine: standard", "machine: vax", "mine:4: "),
        ("library: assembler", "library: asembler", "mine:5: "),
        ("pane: words", "pane: wrods", "mine:9: unknown pane `wrods`\nhelp: did you mean words?"),
        ("list: TWICE+1", "list: THRICE", "mine:10: `THRICE` is not a word"),
        ("type 4", "type : X BEGIN AGAIN ; X", "mine:11: the machine did not come to rest"),
        ("type 4", "type 4 NOSUCH", "mine:11: the Forth replied with an error"),
        ("type 4", "type 8", "mine:8: the checks pass before anything is done"),
        ("TWICE}", "TWICE", "mine:12: a `{` has no `}`"),
        ("  on two", "on two", "mine:14: the form is `key: value`"),
        ("ask: Double", "aks: Double", "mine:15: unknown key `aks`"),
        ("do: next", "do: next 0", "mine:17: `0` is not a count"),
        ("stack = 8", "stack = 9", "mine:21: after the step's commands, the data stack is `8`"),
        ("stack = 8", "stak = 8", "mine:21: unknown probe `stak`"),
        ("hint: Shift+Enter.", "", "mine:8: the step has no `hint`"),
        ("choice: 16", "choice: 17", "mine:28: just one choice must be the machine's answer, `16`"),
    ];
    for (good, bad, expected) in faults {
        let error = open(VERSION_1.replacen(good, bad, 1).as_bytes()).err();
        let error = error.expect(bad).to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn no_mangling_of_a_lesson_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(14);
    let plain = VERSION_1.replace("machine: standard\nlibrary: assembler\n", "");
    let words = Vec::from_iter(plain.split_inclusive([' ', '\n']));
    for _ in 0..60 {
        let mut mangled = words.clone();
        mangled.swap(random.usize(..words.len()), random.usize(..words.len()));
        mangled[random.usize(..words.len())] = ["µ", "{", "\n", ": ", "+9 "][random.usize(..5)];
        if let Err(error) = open(mangled.concat().as_bytes()) {
            assert!(error.to_string().starts_with("mine:"), "{error}");
        }
    }
}

#[test]
fn every_bundled_file_is_listed() {
    assert_eq!(
        listings().len(),
        crate::files::bundled::list("lessons").len()
    );
}
