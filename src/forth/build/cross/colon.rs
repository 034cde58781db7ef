//! The inside of a colon definition: calls, literals, strings and control structures.

use super::{Compiler, Id, Jump, Label, Op, Scanner, Value, next_word};
use crate::files::Diagnostic;
use crate::nova::Word;

/// How many control structures may be open at once.
const NESTING: usize = 100;

/// A definition in the making.
#[derive(Default)]
struct Thread {
    ops: Vec<Op>,
    open: Vec<Structure>,
    labels: usize,
}

/// A control structure that waits for its end.
#[derive(Clone, Copy)]
enum Structure {
    /// IF, ELSE or WHILE has jumped forward to here.
    Origin(Label),
    /// BEGIN.
    Destination(Label),
    Loop {
        start: Label,
        end: Label,
    },
}

impl Compiler<'_> {
    /// Compiles the definition `id` up to its semicolon.
    pub(super) fn colon(&self, id: Id, scanner: &mut Scanner) -> Result<Vec<Op>, Diagnostic> {
        let mut thread = Thread::default();
        while let Some(word) = next_word(scanner)? {
            thread.ops.push(Op::Source(scanner.span()));
            match self.definition(&word) {
                Some(callee) if !self.program[callee].immediate => {
                    thread.ops.push(Op::Call(callee))
                }
                _ if word == ";" => {
                    thread.nothing_open(scanner)?;
                    thread.ops.push(self.call("EXIT", scanner)?);
                    return Ok(thread.ops);
                }
                _ if word == "RECURSE" => thread.ops.push(Op::Call(id)),
                _ => self.compile(&word, &mut thread, scanner)?,
            }
            if thread.open.len() > NESTING {
                return Err(
                    scanner.error(format!("control structures nest more than {NESTING} deep"))
                );
            }
        }
        let definition = &self.program[id];
        let cause = format!("{}: the file ends inside this definition", definition.name);
        Err(Diagnostic::at_line(
            &definition.line.file,
            definition.line.number,
            cause,
        ))
    }

    /// Does what an immediate word would, or else compiles a number.
    fn compile(
        &self,
        word: &str,
        thread: &mut Thread,
        scanner: &mut Scanner,
    ) -> Result<(), Diagnostic> {
        let ops = &mut thread.ops;
        match word {
            "[']" => ops.push(Op::Literal(Value::Entry(self.tick(scanner)?))),
            "[CHAR]" => ops.push(Op::Literal(Value::Number(Word(
                scanner.name()?.as_bytes()[0].into(),
            )))),
            "POSTPONE" => match self.tick(scanner)? {
                id if self.program[id].immediate => ops.push(Op::Call(id)),
                id => ops.extend([Op::Literal(Value::Entry(id)), self.call(",", scanner)?]),
            },
            "S\"" => ops.push(Op::Text(scanner.text('"').into())),
            ".\"" => ops.extend([
                Op::Text(scanner.text('"').into()),
                self.call("TYPE", scanner)?,
            ]),
            "LABEL" => ops.push(Op::Symbol(scanner.name()?.to_uppercase())),
            "SIGNAL" => {
                ops.push(Op::Symbol(scanner.name()?.to_uppercase()));
                ops.push(self.call("(SIGNAL)", scanner)?);
            }
            "DOES>" => {
                thread.nothing_open(scanner)?;
                thread.ops.push(Op::Does);
            }
            "IF" | "ELSE" | "THEN" | "BEGIN" | "UNTIL" | "AGAIN" | "WHILE" | "REPEAT" => {
                thread.branch(word).ok_or_else(|| mismatch(scanner))?;
            }
            "DO" => thread.begin_loop(Some(self.call("(DO)", scanner)?)),
            "?DO" => thread.begin_loop(None),
            "LOOP" => thread
                .end_loop(Jump::Loop)
                .ok_or_else(|| mismatch(scanner))?,
            "+LOOP" => thread
                .end_loop(Jump::PlusLoop)
                .ok_or_else(|| mismatch(scanner))?,
            "LEAVE" => thread
                .leave(self.call("UNLOOP", scanner)?)
                .ok_or_else(|| mismatch(scanner))?,
            _ if self.definition(word).is_some() => {
                return Err(scanner.error("an immediate word cannot be run while cross-compiling"));
            }
            _ => ops.push(Op::Literal(self.number(word, scanner)?)),
        }
        Ok(())
    }

    /// A call to a word that the compiler itself needs. It is the first of that name, as it would
    /// be on the Nova, whatever the program has redefined since.
    fn call(&self, name: &str, scanner: &Scanner) -> Result<Op, Diagnostic> {
        let id = self.program.ids().find(|&id| self.program[id].name == name);
        id.map(Op::Call)
            .ok_or_else(|| scanner.error(format!("needs {name}, which is not defined yet")))
    }
}

fn mismatch(scanner: &Scanner) -> Diagnostic {
    scanner.error("the control structures do not match")
}

/// Each of these gives `None` if the structure that it closes is not the one that is open.
impl Thread {
    fn nothing_open(&self, scanner: &Scanner) -> Result<(), Diagnostic> {
        self.open
            .is_empty()
            .then_some(())
            .ok_or_else(|| mismatch(scanner))
    }

    fn branch(&mut self, word: &str) -> Option<()> {
        use Structure::{Destination, Origin};
        match (word, self.open.last().copied()) {
            ("IF", _) => self.jump_forward(Jump::IfZero),
            ("BEGIN", _) => {
                let label = self.label();
                self.ops.push(Op::Label(label));
                self.open.push(Destination(label));
            }
            ("THEN", Some(Origin(label))) => self.close(Op::Label(label)),
            ("ELSE", Some(Origin(label))) => {
                self.open.pop();
                self.jump_forward(Jump::Always);
                self.ops.push(Op::Label(label));
            }
            ("UNTIL", Some(Destination(label))) => self.close(Op::Jump(Jump::IfZero, label)),
            ("AGAIN", Some(Destination(label))) => self.close(Op::Jump(Jump::Always, label)),
            ("WHILE", Some(begin @ Destination(_))) => {
                self.open.pop();
                self.jump_forward(Jump::IfZero);
                self.open.push(begin);
            }
            ("REPEAT", _) => self.branch("AGAIN").and_then(|()| self.branch("THEN"))?,
            _ => return None,
        }
        Some(())
    }

    /// `call` is DO's; ?DO has a jump in its place.
    fn begin_loop(&mut self, call: Option<Op>) {
        let (start, end) = (self.label(), self.label());
        self.ops.extend([
            call.unwrap_or(Op::Jump(Jump::SkipLoop, end)),
            Op::Label(start),
        ]);
        self.open.push(Structure::Loop { start, end });
    }

    fn end_loop(&mut self, jump: Jump) -> Option<()> {
        let Structure::Loop { start, end } = self.open.pop()? else {
            return None;
        };
        self.ops.extend([Op::Jump(jump, start), Op::Label(end)]);
        Some(())
    }

    fn leave(&mut self, unloop: Op) -> Option<()> {
        let end = self
            .open
            .iter()
            .rev()
            .find_map(|structure| match structure {
                Structure::Loop { end, .. } => Some(*end),
                _ => None,
            })?;
        self.ops.extend([unloop, Op::Jump(Jump::Always, end)]);
        Some(())
    }

    fn jump_forward(&mut self, jump: Jump) {
        let label = self.label();
        self.ops.push(Op::Jump(jump, label));
        self.open.push(Structure::Origin(label));
    }

    fn close(&mut self, op: Op) {
        self.open.pop();
        self.ops.push(op);
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }
}
