//! Writes a program as assembly source that calls a model's macros. docs/threading.md lists them.
//!
//! Word number 7 is `W7`. Step 3 of its thread is at `W7.3`, bit `W7.3.AT`, and is known to jumps
//! as `W7.3.TO`.

use super::link::Library;
use super::program::{Body, Id, Operand, Program, Step, span};
use super::vocabulary::{Token, vocabulary};
use crate::asm::SourceLine;
use crate::nova::Word;
use std::collections::{BTreeSet, HashSet};

/// What the lines are called in place of a file's name, which is how their words are counted.
pub const THREADS: &str = "(threads)";
pub const TABLES: &str = "(tables)";
pub const DATA: &str = "(data)";

pub struct Script<'a> {
    pub lines: Vec<SourceLine>,
    /// What a model may want to know of the whole program.
    pub symbols: Vec<(&'static str, Word)>,
    /// The labels of the machine code that the threads name.
    pub primitives: BTreeSet<&'a str>,
    program: &'a Program,
    library: &'a Library,
}

/// The program with the kinds of literal and constant that a model has asked for.
pub fn adapt(program: &Program, library: &Library) -> Program {
    let inline_constants = library.defines("INLINE_CONSTANTS");
    let short_literals = library.defines("SHORT_LIT");
    program.with_steps(|step, called| {
        let number = match (step.operand, called) {
            (Operand::Number(number), _) => number,
            (_, Body::Constant(value)) if inline_constants => *value,
            _ => return step,
        };
        let (word, operand) = match u8::try_from(number.0) {
            Ok(byte) if short_literals => (program.short_literal, Operand::Byte(byte)),
            _ => (program.literal, Operand::Number(number)),
        };
        Step { word, operand }
    })
}

impl<'a> Script<'a> {
    pub fn new(program: &'a Program, library: &'a Library) -> Self {
        let tokens = vocabulary(program);
        let mut script = Self {
            lines: Vec::new(),
            symbols: symbols(program, &tokens),
            primitives: BTreeSet::new(),
            program,
            library,
        };
        script.tables(&tokens);

        let named: BTreeSet<_> = tokens.iter().map(|token| token.word).collect();
        let mut words = named.clone();
        words.extend(
            program
                .tokens
                .values()
                .chain([&program.start])
                .chain(&program.throw),
        );
        let mut words = Vec::from_iter(words);
        words.sort_by_key(|id| program.words[id.0].order);
        for id in words {
            script.word(id, named.contains(&id));
        }
        script.data();
        script
    }

    fn tables(&mut self, tokens: &[Token]) {
        if self.library.defines("LAY_HEADER") {
            self.names(tokens);
        }
        for length in 1..=longest_code(tokens) {
            let count = tokens.iter().filter(|token| token.length == length).count();
            let total = tokens.partition_point(|token| token.length <= length);
            self.offer(TABLES, "LAY_CODES", format!("{length}.,{count}.,{total}."));
        }
        for (rank, Token { word, code, length }) in tokens.iter().enumerate().rev() {
            let arguments = format!("W{},{rank}.,{code}.,{length}.", word.0);
            self.offer(TABLES, "LAY_TOKEN", arguments);
        }
    }

    /// The macro `W7.NAME` lays down a name: two characters a word, with bit 0 set in the last.
    fn names(&mut self, tokens: &[Token]) {
        let mut taken = HashSet::new();
        for token in tokens {
            let mut name = spelling(&self.program.words[token.word.0].name).to_owned();
            if !taken.insert(name.clone()) {
                name += &format!(" {}", token.word.0);
            }
            self.line(TABLES, format!(".MACRO W{}.NAME", token.word.0));
            let pairs = name.as_bytes().chunks(2);
            for (left, pair) in (0..pairs.len()).rev().zip(pairs) {
                let word = u16::from_be_bytes([pair[0] & 0o177, *pair.get(1).unwrap_or(&0)]);
                self.line(TABLES, Word(word | u16::from(left == 0) << 15).to_string());
            }
            self.line(TABLES, "%".into());
        }
    }

    fn word(&mut self, Id(id): Id, named: bool) {
        let program = self.program;
        if named {
            self.offer(TABLES, "LAY_HEADER", format!("W{id}"));
        }
        self.line(THREADS, format!("W{id}.START = ."));
        match &program.words[id].body {
            Body::Primitive(label) => {
                self.primitives.insert(label);
                self.line(TABLES, format!("LAY_PRIMITIVE W{id},{label}"));
            }
            Body::Constant(value) => self.line(THREADS, format!("LAY_CONSTANT W{id},{value}")),
            Body::Colon(steps) => {
                self.line(THREADS, format!("LAY_COLON W{id}"));
                self.thread(id, steps);
                self.offer(THREADS, "LAY_END", String::new());
            }
        }
        self.line(THREADS, format!("W{id}.END = ."));
    }

    fn thread(&mut self, id: usize, steps: &[Step]) {
        let targets: BTreeSet<_> = jumps(steps).map(|(_, to)| to).collect();
        for (index, step) in steps.iter().enumerate() {
            if targets.contains(&index) {
                self.line(THREADS, format!("LAY_TARGET W{id}.{index}.TO"));
            }
            self.line(THREADS, format!("W{id}.{index} = ."));
            self.line(THREADS, format!("W{id}.{index}.AT = BITS_USED"));
            let word = step.word.0;
            let call = match (step.operand, &self.program.words[word].body) {
                (Operand::None, _) => format!("LAY_CALL W{word}"),
                (Operand::Number(number), _) => format!("LAY_LITERAL W{word},{number}"),
                (Operand::Byte(byte), _) => format!("LAY_SHORT W{word},{byte}."),
                (Operand::Text(text), _) => format!("LAY_LITERAL W{word},TEXT.{text}"),
                (Operand::Target(to), Body::Primitive(label)) if label == "BRANCH" => {
                    let span = span(steps, index, to);
                    format!("LAY_BRANCH W{word},W{id}.{to}.TO,{span}.")
                }
                (Operand::Target(to), _) => format!("LAY_JUMP W{word},W{id}.{to}.TO"),
            };
            self.line(THREADS, call);
        }
    }

    fn data(&mut self) {
        let program = self.program;
        for (index, text) in program.texts.iter().enumerate() {
            self.line(DATA, format!("{}.", text.len()));
            self.line(DATA, format!("TEXT.{index}:"));
            text.iter()
                .for_each(|character| self.line(DATA, character.to_string()));
        }
        for (address, word) in &program.tokens {
            self.line(TABLES, format!("PLACE {address},W{}", word.0));
        }
        self.line(TABLES, format!("FIRST_WORD = W{}", program.start.0));
        if let Some(Id(throw)) = program.throw {
            self.line(TABLES, format!("THROW_WORD = W{throw}"));
        }
        self.line(TABLES, "IMAGE_END = .".into());
        self.line(TABLES, ".END START".into());
    }

    /// Calls a macro that most models have no use for.
    fn offer(&mut self, part: &str, name: &str, arguments: String) {
        if self.library.defines(name) {
            self.line(part, format!("{name} {arguments}"));
        }
    }

    fn line(&mut self, part: &str, text: String) {
        self.lines.push(SourceLine {
            file: part.into(),
            number: self.lines.len() + 1,
            text: text.into(),
        });
    }
}

fn symbols(program: &Program, tokens: &[Token]) -> Vec<(&'static str, Word)> {
    let spans = |steps| jumps(steps).map(move |(from, to)| span(steps, from, to));
    let longest_jump = program.threads().flat_map(spans).max().unwrap_or(1);
    let word = |number: usize| Word(number.min(i16::MAX as usize) as u16);
    vec![
        ("ORIGIN", program.room.start.word()),
        ("CATCHES", word(program.throw.is_some().into())),
        ("WORDS", word(tokens.len())),
        ("LONGEST_CODE", word(longest_code(tokens))),
        ("LONGEST_JUMP", word(longest_jump)),
        ("JUMP_BITS", word(longest_jump.ilog2() as usize + 1)),
    ]
}

fn longest_code(tokens: &[Token]) -> usize {
    tokens.last().map_or(0, |token| token.length)
}

/// The indexes of each jump and its target.
fn jumps(steps: &[Step]) -> impl Iterator<Item = (usize, usize)> {
    steps
        .iter()
        .enumerate()
        .filter_map(|(from, step)| match step.operand {
            Operand::Target(to) => Some((from, to)),
            _ => None,
        })
}

/// What a thread of text would have for a word that the compiler lays down.
fn spelling(name: &str) -> &str {
    match name {
        "EXIT" => ";",
        "(LIT)" => "#",
        "(0BRANCH)" => "IF",
        "(BRANCH)" => "GO",
        "(DO)" | "(?DO)" | "(LOOP)" | "(+LOOP)" => name.trim_matches(['(', ')']),
        _ => name,
    }
}
