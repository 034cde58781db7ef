use super::*;
use crate::machine::{Input, Machine, Session};
use crate::nova::{Address, Limits, Nanos, Word, paper_text};
use EditKey::*;

/// A keyboard on a machine.
struct Typist {
    keyboard: Keyboard,
    session: Session,
    paper: String,
}

impl Typist {
    fn at(machine: &str) -> Self {
        let mut typist = Self {
            keyboard: Keyboard::default(),
            session: Session::new(Machine::bundled(machine).unwrap(), false),
            paper: String::new(),
        };
        if typist.session.forth().is_some() {
            typist.waits(500);
        }
        typist
    }

    fn waits(&mut self, milliseconds: u64) {
        let time = self.session.machine.nova.now() + Nanos(milliseconds * 1_000_000);
        while self.session.machine.nova.now() < time {
            let ran = (self.session).advance(&Limits {
                time,
                ..Limits::NONE
            });
            self.paper += &paper_text(ran.unwrap().printed.iter().map(|it| it.byte));
        }
        self.keyboard.follow(&self.session.machine.nova, true);
    }

    fn sends(&mut self, input: Option<Input>) -> String {
        input.iter().for_each(|input| _ = self.session.input(input));
        self.waits(0);
        keys_of(input)
    }

    fn types(&mut self, text: &str) -> String {
        let input = self.keyboard.type_text(text);
        self.sends(input)
    }

    fn presses(&mut self, keys: &[EditKey]) -> String {
        let press = |&key| {
            let input = self.keyboard.press(key);
            self.sends(input)
        };
        keys.iter().map(press).collect()
    }
}

fn keys_of(input: Option<Input>) -> String {
    match input {
        Some(Input::Keys(keys)) => String::from_utf8(keys).unwrap(),
        Some(other) => format!("{other:?}"),
        None => String::new(),
    }
}

#[test]
fn lines_come_back_in_order_and_then_the_unfinished_one() {
    let mut keyboard = Keyboard::default();
    keyboard.type_text("1 2\r\n1 X\x7f3\r1 3\r\rDU");
    for (key, line) in [
        (Up, "1 3"),
        (Up, "1 2"),
        (Up, "1 2"),
        (Down, "1 3"),
        (Down, "DU"),
        (Down, "DU"),
    ] {
        assert_eq!(keyboard.press(key), None);
        assert_eq!(keyboard.draft().text, line);
    }
    keyboard.press(Up);
    assert_eq!(keys_of(keyboard.type_text("\r")), "\x7f\x7f1 3\r");
}

#[test]
fn the_editor_takes_whole_characters_and_a_shells_control_keys() {
    let (mut editor, history) = (LineEditor::default(), History::default());
    editor.insert("load naïve café.ab");
    for (key, text, before_cursor) in [
        (EditKey::control('w'), "load naïve ", "load naïve "),
        (EditKey::control('w'), "load ", "load "),
        (Left, "load ", "load"),
        (EditKey::control('k'), "load", "load"),
        (EditKey::control('a'), "load", ""),
        (Backspace, "load", ""),
        (Delete, "oad", ""),
        (Right, "oad", "o"),
        (EditKey::control('u'), "ad", ""),
    ] {
        assert!(editor.press(key, &history));
        assert_eq!(
            (editor.text(), editor.before_cursor()),
            (text, before_cursor)
        );
    }
    editor.insert(&"é".repeat(5000));
    assert!(editor.text().len() <= 4096 && editor.text().ends_with("éad"));
}

#[test]
fn only_an_edit_inside_the_line_is_held_back() {
    let mut typist = Typist::at("nova1200");
    assert_eq!(
        typist.types("2 3 ..") + &typist.presses(&[Backspace]),
        "2 3 ..\x7f"
    );
    assert_eq!(typist.presses(&[Left]) + &typist.types("+ "), "");
    assert_eq!(typist.types("\r"), "\x7f+ .\r");
    typist.waits(200);
    assert!(typist.paper.ends_with("+ . 5 OK\n"), "{}", typist.paper);
}

#[test]
fn a_key_that_a_program_took_is_no_part_of_the_next_line() {
    let mut typist = Typist::at("standard");
    typist.types("KEY .\r");
    typist.waits(200);
    assert_eq!(typist.keyboard.reader(), &Reader::Key);
    assert_eq!(typist.types("A"), "A");
    typist.waits(200);
    assert!(typist.paper.ends_with("65 OK\n"));
    assert_eq!(typist.keyboard.draft().text, "");
}

#[test]
fn accept_is_edited_as_the_prompt_is() {
    let mut typist = Typist::at("standard");
    typist.types("PAD 20 ACCEPT PAD SWAP TYPE\r");
    typist.waits(500);
    typist.types("NVA");
    typist.presses(&[Home, Right]);
    typist.types("O\r");
    typist.waits(500);
    assert!(typist.paper.ends_with(" NOVAOK\n"), "{}", typist.paper);
}

#[test]
fn the_nova_gets_the_line_on_show_whatever_the_edits_and_their_pace() {
    const KEYS: [EditKey; 8] = [Backspace, Backspace, Delete, Left, Left, Right, Home, End];
    for seed in 0..30 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut typist = Typist::at(["nova1200", "standard"][seed as usize % 2]);
        let (mut line, mut cursor) = (Vec::new(), 0_usize);
        for _ in 0..50 {
            let (key, digit) = (KEYS[random.usize(..KEYS.len())], random.digit(10));
            if random.bool() {
                typist.types(&digit.to_string());
                line.insert(cursor, digit);
                cursor += 1;
            } else {
                typist.presses(&[key]);
                match key {
                    Backspace if cursor > 0 => (_, cursor) = (line.remove(cursor - 1), cursor - 1),
                    Delete if cursor < line.len() => _ = line.remove(cursor),
                    Left => cursor = cursor.saturating_sub(1),
                    Right => cursor = line.len().min(cursor + 1),
                    Home => cursor = 0,
                    End => cursor = line.len(),
                    _ => {}
                }
            }
            typist.waits(random.u64(..4));
        }
        let line = String::from_iter(line);
        assert_eq!(typist.keyboard.draft().text, line, "seed {seed}");
        typist.presses(&[Home]);
        typist.types("41 PARSE <");
        typist.presses(&[End]);
        typist.types(">) TYPE\r");
        typist.waits(1000);
        assert!(
            typist.paper.ends_with(&format!(" <{line}>OK\n")),
            "seed {seed}: {}",
            typist.paper
        );
    }
}

#[test]
fn esc_keeps_its_place_in_the_queue_unless_the_program_never_stops_printing() {
    let mut typist = Typist::at("bare");
    // DOAS 0,TTO, and then an empty word, which is a jump to 0.
    typist.sends(Some(Input::Store(Address::new(0), Word(0o061111))));
    typist.sends(Some(Input::Start(Address::new(0))));
    assert_eq!(
        typist.types("IHELLO") + &typist.presses(&[EditKey::ESCAPE]),
        "IHELLO\x1b"
    );
    typist.waits(1500);
    assert_eq!(
        typist.keyboard.press(EditKey::ESCAPE),
        Some(Input::Break(0o33))
    );
}

#[test]
fn a_game_that_draws_every_frame_gets_a_key_by_the_next() {
    let mut typist = Typist::at("full");
    typist.types(": GAME BEGIN 46 EMIT 30 MS KEY? UNTIL KEY . ; GAME\r");
    typist.waits(1000);
    typist.types("a");
    typist.waits(60);
    assert!(typist.paper.ends_with("....97 OK\n"), "{}", typist.paper);
}
