//! A busy host runs the machine in slices of any length, and passes keys on at any moment. What the
//! user gets must not depend on either.

use super::*;
use crate::machine::Machine;
use crate::nova::{Nanos, paper_text};
use crate::ui::console::terminal_keys::decode;
use fastrand::Rng;

const SEEDS: u64 = 300;
/// Far longer than any of these lines takes.
const PATIENCE: Nanos = Nanos(Nanos::SECOND.0 * 20);

struct User {
    input: TerminalInput,
    session: Session,
    paper: String,
    has_left: bool,
    random: Rng,
    seed: u64,
}

impl User {
    /// Runs the machine for anything from 16 microseconds to a quarter of a second.
    fn waits(&mut self) {
        let scale = self.random.u32(14..28);
        let time = self.session.machine.nova.now() + Nanos(self.random.u64(1 << scale..2 << scale));
        let limits = Limits {
            time,
            ..Limits::NONE
        };
        let ran = self.input.advance(&mut self.session, &limits).unwrap();
        self.paper += &paper_text(ran.printed.iter().map(|it| it.byte));
        self.has_left |= self.input.should_leave(&self.session);
    }

    fn types(&mut self, keys: &str) {
        for stroke in decode(keys) {
            while self.random.bool() {
                self.waits();
            }
            assert!(!self.has_left, "seed {}: left early", self.seed);
            self.has_left = self.input.strike(stroke, &mut self.session).is_break();
        }
    }

    fn waits_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        let deadline = self.session.machine.nova.now() + PATIENCE;
        while !is_done(self) {
            let gives_up = self.has_left || self.session.machine.nova.now() > deadline;
            let (seed, paper) = (self.seed, &self.paper);
            assert!(!gives_up, "seed {seed}: no {what:?} after {paper:?}");
            self.waits();
        }
    }

    fn sees(&mut self, text: &str) {
        self.waits_until(text, |user| user.paper.contains(text));
    }

    fn leaves(&mut self) {
        self.types("\x04");
        self.waits_until("end", |user| user.has_left);
    }
}

fn with_any_timing(walk: impl Fn(&mut User)) {
    for name in ["nova1969", "standard", "full"] {
        let mut machine = Machine::bundled(name).unwrap();
        let switched_on = machine.nova.clone();
        for seed in 0..SEEDS {
            machine.nova = switched_on.clone();
            let mut user = User {
                input: TerminalInput::default(),
                session: Session::new(machine, false),
                paper: String::new(),
                has_left: false,
                random: Rng::with_seed(seed),
                seed,
            };
            user.sees("NOVA FORTH");
            walk(&mut user);
            machine = user.session.machine;
        }
    }
}

#[test]
fn a_key_that_a_program_has_read_does_not_hold_up_ctrl_d() {
    with_any_timing(|user| {
        user.types("KEY .\rA");
        user.sees("65 OK");
        user.leaves();
    });
}

#[test]
fn a_key_that_a_program_has_read_is_no_part_of_the_next_line() {
    with_any_timing(|user| {
        user.types("KEY .\rA");
        user.sees("65 OK");
        user.types("\x1b[H7 .\r");
        user.sees("\n7 . 7 OK");
    });
}

#[test]
fn ctrl_d_that_is_typed_ahead_waits_for_the_answer() {
    with_any_timing(|user| {
        user.types("6 7 * .\r");
        user.leaves();
        user.sees("42 OK");
    });
}

#[test]
fn ctrl_d_that_a_program_reads_does_not_leave() {
    with_any_timing(|user| {
        user.types("42 EMIT KEY .\r");
        user.sees(". *");
        user.types("\x04");
        user.sees("*4 OK");
        user.types("1 2 + .\r");
        user.sees("3 OK");
    });
}

#[test]
fn a_line_is_edited_and_recalled() {
    with_any_timing(|user| {
        user.types("X2 3 .\x1b[H\x1b[3~\x1b[C0\x1b[F\x1b[D+ \r");
        user.sees(" 23 OK");
        user.types("\x1b[A\x011\r");
        user.sees(" 123 OK");
    });
}

#[test]
fn ctrl_c_stops_a_word_and_the_next_line_is_whole() {
    with_any_timing(|user| {
        user.types(": SPIN 42 EMIT BEGIN AGAIN ; SPIN\r");
        user.sees("SPIN *");
        user.types("\x03");
        user.types("9 9 * .\r");
        user.sees(" 81 OK");
    });
}
