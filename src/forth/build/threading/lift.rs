//! Takes MAIN, and all that it uses, out of the memory of a Forth that has loaded it.

use super::decode::{Cell, Kind, Reader};
use super::program::{Body, Definition, Id, Operand, Program, Step};
use crate::files::Diagnostic;
use crate::forth::{Author, Line, Supervisor};
use crate::nova::{Address, Nova, Word};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// A Forth that is about to run MAIN.
pub struct Loaded {
    pub nova: Nova,
    pub forth: Supervisor,
    pub main: Address,
    /// Where CEILING was before it was lowered, to leave room for an image's code.
    pub top: Address,
    /// What has been printed so far.
    pub printed: Vec<u8>,
}

/// What only running a program can tell. It has no input, so one run tells all.
#[derive(Default)]
pub struct Observations {
    /// The entries that it gives to EXECUTE.
    pub executed: BTreeSet<Address>,
    /// The constants that it stores into.
    pub changed: BTreeSet<Address>,
    /// A primitive raises an error, which CATCH catches.
    pub faults: bool,
}

const NO_INTERPRETER: &str =
    "it needs the text interpreter or the dictionary, and an image has neither";

/// The ROM's words that everything unfit for an image comes down to.
const UNFIT: [(&str, &str); 6] = [
    (
        "KEY",
        "it waits for the keyboard, and a measured run has no input",
    ),
    ("PARSE-NAME", NO_INTERPRETER),
    ("FIND-NAME", NO_INTERPRETER),
    ("MORE?", NO_INTERPRETER),
    ("LATEST", NO_INTERPRETER),
    ("EMPTY-RETURN", NO_INTERPRETER),
];

impl Loaded {
    pub fn lift(&self, observed: &Observations) -> Result<Program, Diagnostic> {
        let reader = Reader(self.forth.dictionary(&self.nova));
        let mut lifter = Lifter {
            program: Program {
                data: reader.data(&observed.changed, self.top),
                room: reader.variable("CEILING").address()..self.top,
                ..Program::default()
            },
            loaded: self,
            reader,
            observed,
            ids: BTreeMap::new(),
            pending: VecDeque::new(),
        };
        lifter.roots()?;
        while let Some((entry, mention)) = lifter.pending.pop_front() {
            let id = lifter.ids[&entry];
            lifter.program.words[id.0].body = lifter.body(entry, mention)?;
        }
        Ok(lifter.program)
    }

    /// The file and line that compiled `address`, if they are the program's own.
    pub fn line_of(&self, address: Address) -> Option<Line> {
        let line = self.forth.span(&self.nova, address)?.line;
        (line.author == Author::User).then_some(line)
    }
}

/// The mention in the program's own source that has led to a word.
#[derive(Clone, Copy)]
struct Mention {
    entry: Address,
    place: Address,
}

impl Mention {
    fn itself(entry: Address) -> Self {
        Self {
            entry,
            place: entry,
        }
    }
}

struct Lifter<'a> {
    loaded: &'a Loaded,
    reader: Reader<'a>,
    observed: &'a Observations,
    program: Program,
    /// By entry, or by the address just before the thread that follows a DOES>.
    ids: BTreeMap<Address, Id>,
    pending: VecDeque<(Address, Mention)>,
}

impl Lifter<'_> {
    fn roots(&mut self) -> Result<(), Diagnostic> {
        self.program.literal = self.rom_word("(LIT)")?;
        self.program.short_literal = self.add("(BYTE)", Body::Primitive("SHORT_LIT".into()));

        let stack = self.reader.stack().into_iter();
        let mut start: Vec<_> = stack.map(|item| self.number(item)).collect();
        if !self.loaded.printed.is_empty() {
            let text = self.loaded.printed.iter().map(|&byte| Word(byte.into()));
            start.extend(self.text(text.collect()));
            start.push(Step::call(self.rom_word("TYPE")?));
        }
        let main = self.word(self.loaded.main, Mention::itself(self.loaded.main));
        start.extend([main, self.rom_word("BYE")?].map(Step::call));
        self.program.start = self.add("(START)", Body::Colon(start));

        if self.observed.faults {
            self.program.throw = Some(self.rom_word("THROW")?);
        }
        for &entry in &self.observed.executed {
            let mut id = self.word(entry, Mention::itself(entry));
            if self.reader.kind(entry) != Kind::Colon {
                let body = self.then_exit(vec![Step::call(id)])?;
                id = self.add(&format!("'{}", self.reader.name(entry)), body);
            }
            self.program.data.remove(&entry);
            self.program.tokens.insert(entry, id);
        }
        Ok(())
    }

    fn body(&mut self, entry: Address, mention: Mention) -> Result<Body, Diagnostic> {
        if let Some(in_rom) = self.reader.0.rom.entry_at(entry) {
            if let Some((_, why)) = UNFIT.iter().find(|(name, _)| *name == in_rom.name) {
                return Err(self.refusal(mention, why));
            } else if in_rom.name == "FAIL" {
                return Ok(Body::Primitive("FAILED".into()));
            }
        }
        let parameters = entry.offset(1);
        match self.reader.kind(entry) {
            Kind::Primitive(label) => Ok(Body::Primitive(label.into())),
            Kind::Variable => Ok(Body::Constant(parameters.word())),
            Kind::Constant if self.observed.changed.contains(&entry) => {
                self.fetching(entry, 1, None)
            }
            Kind::Value(cells) => self.fetching(entry, cells, None),
            Kind::Deferred => self.fetching(entry, 1, Some("EXECUTE")),
            Kind::Constant => Ok(Body::Constant(self.loaded.nova.peek(parameters))),
            Kind::Made(does) => {
                let does = Step::call(self.word(does, mention));
                self.then_exit(vec![self.number(parameters.word()), does])
            }
            Kind::Colon | Kind::DoesPart => self.thread(parameters, mention).map(Body::Colon),
            Kind::Unknown => Err(self.refusal(mention, "it is machine code, or no word at all")),
        }
    }

    fn thread(&mut self, start: Address, inherited: Mention) -> Result<Vec<Step>, Diagnostic> {
        let malformed = |lifter: &Self| lifter.refusal(inherited, "its thread is malformed");
        let (cells, _) = self.reader.thread(start).ok_or_else(|| malformed(self))?;
        let (mut steps, mut places, mut jumps) = (Vec::new(), BTreeMap::new(), Vec::new());
        for (place, entry, cell) in cells {
            let own = self.loaded.line_of(place).map(|_| Mention { entry, place });
            let mention = own.unwrap_or(inherited);
            places.insert(place, steps.len());
            match cell {
                Cell::Call => steps.push(Step::call(self.word(entry, mention))),
                Cell::Signal => {}
                Cell::Number(number) => steps.push(self.number(number)),
                Cell::Text(text) => steps.extend(self.text(text)),
                Cell::Jump(target) => {
                    jumps.push((steps.len(), target));
                    steps.push(Step::call(self.word(entry, mention)));
                }
            }
        }
        for (jump, target) in jumps {
            let index = places.get(&target).ok_or_else(|| malformed(self))?;
            steps[jump].operand = Operand::Target(*index);
        }
        Ok(steps)
    }

    /// The word at `entry`. If it is new, its body is filled in later.
    fn word(&mut self, entry: Address, mention: Mention) -> Id {
        if let Some(&id) = self.ids.get(&entry) {
            return id;
        }
        let id = self.add(&self.reader.name(entry), Body::Colon(Vec::new()));
        // The ROM, at the top of memory, was there first.
        let from_rom = entry.offset(-i32::from(self.reader.0.rom.start.get()));
        self.program.words[id.0].order = from_rom.index();
        self.ids.insert(entry, id);
        self.pending.push_back((entry, mention));
        id
    }

    fn rom_word(&mut self, name: &str) -> Result<Id, Diagnostic> {
        let mut entries = self.reader.0.rom.entries.iter();
        let missing = || Diagnostic::new(format!("the ROM's sources do not define {name}"));
        let entry = entries.find(|entry| entry.name == name);
        let entry = entry.ok_or_else(missing)?.code_field;
        Ok(self.word(entry, Mention::itself(entry)))
    }

    fn add(&mut self, name: &str, body: Body) -> Id {
        self.program.words.push(Definition {
            name: name.into(),
            body,
            order: Address::COUNT,
        });
        Id(self.program.words.len() - 1)
    }

    fn number(&self, number: Word) -> Step {
        Step {
            word: self.program.literal,
            operand: Operand::Number(number),
        }
    }

    /// Pushes the address and length of a text, which is kept apart from the thread.
    fn text(&mut self, text: Vec<Word>) -> [Step; 2] {
        let address = Step {
            word: self.program.literal,
            operand: Operand::Text(self.program.texts.len()),
        };
        let length = self.number(Word(text.len() as u16));
        self.program.texts.push(text);
        [address, length]
    }

    /// A colon word that pushes an entry's parameters, the first of them last, and may go on to use them.
    fn fetching(
        &mut self,
        entry: Address,
        cells: i32,
        then: Option<&str>,
    ) -> Result<Body, Diagnostic> {
        let fetch = Step::call(self.rom_word("@")?);
        let parameters = (1..=cells).rev().map(|cell| entry.offset(cell).word());
        let mut steps = Vec::from_iter(parameters.flat_map(|cell| [self.number(cell), fetch]));
        if let Some(name) = then {
            steps.push(Step::call(self.rom_word(name)?));
        }
        self.then_exit(steps)
    }

    fn then_exit(&mut self, mut steps: Vec<Step>) -> Result<Body, Diagnostic> {
        steps.push(Step::call(self.rom_word("EXIT")?));
        Ok(Body::Colon(steps))
    }

    fn refusal(&self, mention: Mention, why: &str) -> Diagnostic {
        let name = self.reader.name(mention.entry).replace("(;CODE)", "DOES>");
        let cause = format!("{name}: cannot be cross-compiled: {why}");
        let line = self.loaded.line_of(mention.place);
        match line.or_else(|| self.loaded.line_of(self.loaded.main)) {
            Some(line) => Diagnostic::at_line(line.file, line.number, cause),
            None => Diagnostic::new(cause),
        }
    }
}
