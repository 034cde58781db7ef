//! Seeded random programs, checked against a plain model that runs forward. The model knows which
//! word of the source each step runs, which step made each stack item, and which stored each cell.

use super::*;
use fastrand::Rng;

const CELLS: usize = 3;

#[derive(Clone)]
enum Op {
    Push,
    /// Takes so many items, and leaves these of them, counted from the deepest.
    Shuffle(usize, &'static [usize]),
    /// Takes so many items, and leaves a new one.
    Compute(usize),
    ToReturn,
    FromReturn,
    Fetch(usize),
    Store(usize),
    Call(usize),
    Exit,
}

#[derive(Default)]
struct Program {
    text: String,
    /// Each word's operations, with their lines and columns.
    words: Vec<Vec<(Op, (usize, usize))>>,
}

/// The step that made an item, and for a fetched one, the step that had stored it.
type Item = (usize, Option<usize>);

/// How things stand as a word is entered.
#[derive(Clone, Default)]
struct State {
    place: (usize, usize),
    stack: Vec<Item>,
    returns: Vec<Item>,
    stored_by: [Option<usize>; CELLS],
}

impl Program {
    /// Each word takes nothing and leaves one item.
    fn random(random: &mut Rng) -> Self {
        let text = "VARIABLE V0 VARIABLE V1\n: GONE 1 2 3 ; FORGET GONE VARIABLE V2\n".into();
        let mut program = Self {
            text,
            ..Self::default()
        };
        for word in 0..4 {
            program.text += &format!("\n: W{word}");
            program.words.push(Vec::new());
            let (mut depth, mut parked) = (0, 0);
            for _ in 0..random.usize(5..25) {
                let (cell, number) = (random.usize(..CELLS), random.i16(..).to_string());
                let (text, op, takes, leaves) = match random.u8(..16) {
                    0 => ("DUP", Op::Shuffle(1, &[0, 0]), 1, 2),
                    1 => ("SWAP", Op::Shuffle(2, &[1, 0]), 2, 2),
                    2 => ("OVER", Op::Shuffle(2, &[0, 1, 0]), 2, 3),
                    3 => ("ROT", Op::Shuffle(3, &[1, 2, 0]), 3, 3),
                    4 => ("2DUP", Op::Shuffle(2, &[0, 1, 0, 1]), 2, 4),
                    5 => ("DROP", Op::Shuffle(1, &[]), 1, 0),
                    6 => (
                        ["+", "-", "XOR", "<"][random.usize(..4)],
                        Op::Compute(2),
                        2,
                        1,
                    ),
                    7 => (
                        ["1+", "NEGATE", "2*"][random.usize(..3)],
                        Op::Compute(1),
                        1,
                        1,
                    ),
                    8 => (">R", Op::ToReturn, 1, 0),
                    9 if parked > 0 => ("R>", Op::FromReturn, 0, 1),
                    10 => ("@", Op::Fetch(cell), 0, 1),
                    11 | 12 => ("!", Op::Store(cell), 1, 0),
                    13 if word > 0 => (["W0", "W1", "W2"][word - 1], Op::Call(word - 1), 0, 1),
                    _ => (&*number, Op::Push, 0, 1),
                };
                if depth >= takes {
                    depth = depth - takes + leaves;
                    parked += i32::from(text == ">R") - i32::from(text == "R>");
                    if let Op::Fetch(_) | Op::Store(_) = op {
                        program.add(&format!("V{cell}"), Op::Push, random);
                    }
                    program.add(text, op, random);
                }
            }
            program.add("7", Op::Push, random);
            (0..parked).for_each(|_| program.add("R>", Op::FromReturn, random));
            (0..depth + parked).for_each(|_| program.add("+", Op::Compute(2), random));
            program.add(";", Op::Exit, random);
        }
        program
    }

    fn add(&mut self, word: &str, op: Op, random: &mut Rng) {
        let is_long = self.text.lines().last().unwrap().len() > 60;
        let gaps = [
            " ",
            " ",
            "   ",
            "\t",
            " ( a remark ) ",
            " \\ a remark\n",
            "\n\n  ",
        ];
        self.text += if is_long {
            "\n "
        } else {
            gaps[random.usize(..gaps.len())]
        };
        let lines = Vec::from_iter(self.text.split('\n'));
        let place = (lines.len(), lines.last().unwrap().len());
        self.text += word;
        self.words.last_mut().unwrap().push((op, place));
    }

    fn run(&self, word: usize, now: &mut State, trace: &mut Vec<State>) {
        for (op, place) in &self.words[word] {
            now.place = *place;
            let (step, stack) = (trace.len(), now.stack.len());
            trace.push(now.clone());
            let mut replace = |count: usize, new: &dyn Fn(&[Item]) -> Vec<Item>| {
                let taken = now.stack.split_off(stack - count);
                now.stack.extend(new(&taken));
            };
            match *op {
                Op::Push => replace(0, &|_| vec![(step, None)]),
                Op::Shuffle(count, kept) => {
                    replace(count, &|it| kept.iter().map(|&at| it[at]).collect())
                }
                Op::Compute(count) => replace(count, &|_| vec![(step, None)]),
                Op::Fetch(cell) => *now.stack.last_mut().unwrap() = (step, now.stored_by[cell]),
                Op::Store(cell) => {
                    replace(2, &|_| Vec::new());
                    now.stored_by[cell] = Some(step);
                }
                Op::ToReturn => now.returns.extend(now.stack.pop()),
                Op::FromReturn => now.stack.extend(now.returns.pop()),
                Op::Call(callee) => self.run(callee, now, trace),
                Op::Exit => {}
            }
        }
    }
}

impl Debugger {
    /// The count of cycles that a backward command leads to.
    fn finds(&mut self, back: Back) -> u64 {
        self.go_back(back).unwrap();
        self.nova().counts().cycles
    }

    fn place(&self) -> (usize, usize) {
        let backtrace = self.backtrace().unwrap();
        let span = backtrace.users_call().unwrap().span.as_ref().unwrap();
        (span.line.number, span.start)
    }
}

#[test]
fn the_source_map_and_the_backward_commands_agree_with_a_forward_trace() {
    for (seed, machine) in (0..12).zip(["nova1200", "standard", "full"].iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let (program, mut trace) = (Program::random(&mut random), Vec::new());
        program.run(3, &mut State::default(), &mut trace);
        let mut debugger = at_prompt(machine, &[], &program.text);
        debugger.stop_in("W3", "W3\n");
        let cycles = Vec::from_iter(trace.iter().map(|state| {
            assert_eq!(debugger.reach(Goal::Words(1)), Pause::Done);
            assert_eq!(
                debugger.place(),
                state.place,
                "seed {seed}\n{}",
                program.text
            );
            debugger.nova().counts().cycles
        }));
        debugger.reach(Goal::Idle);
        for step in (0..5).map(|_| random.usize(..trace.len())) {
            let state = &trace[step];
            for (depth, &(maker, storer)) in state.stack.iter().rev().enumerate().take(3) {
                debugger.finds(Back::Moment(cycles[step]));
                assert_eq!(
                    debugger.finds(Back::Origin(depth)),
                    cycles[maker],
                    "seed {seed}"
                );
                assert_eq!(debugger.place(), trace[maker].place);
                if let Some(storer) = storer {
                    assert_eq!(
                        debugger.finds(Back::Origin(0)),
                        cycles[storer],
                        "seed {seed}"
                    );
                }
            }
            for (cell, storer) in state.stored_by.iter().enumerate() {
                debugger.finds(Back::Moment(cycles[step]));
                let address = debugger.inspect().locate_data(&format!("V{cell}")).unwrap();
                let found = debugger.finds(Back::Write(address));
                // With no store in the run, the last was VARIABLE's own.
                assert!(
                    storer.map_or(found < cycles[0], |it| found == cycles[it]),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn every_cell_of_the_roms_and_the_libraries_has_its_word() {
    for machine in ["nova1200", "standard", "full"] {
        let debugger = at_prompt(machine, &["tasks"], "");
        let forth = debugger.inspect().forth().unwrap();
        let (mut named, mut all) = (0, 0);
        let entries = forth.dictionary.entries();
        for (cell, called) in entries.flat_map(|entry| forth.dictionary.calls(&entry)) {
            let (word, name) = (
                forth.span(cell).unwrap().text(),
                forth.dictionary.name_at(called),
            );
            all += 1;
            named += usize::from(word.trim_start_matches('|').eq_ignore_ascii_case(&name));
        }
        // The rest are literals, strings, branches and returns.
        assert!(2 * named > all, "{named} of {all} on {machine}");
        let cell = debugger.locate("PAUSE+1").unwrap();
        assert_eq!(&*forth.span(cell).unwrap().line.file, "roms/lib/tasks.fth");
    }
}
