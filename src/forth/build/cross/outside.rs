//! The words used between definitions. `roms/nucleus/1-primitives.fth` lists the unusual ones.

use super::{Body, Compiler, Definition, Id, Meaning, Scanner, Value};
use crate::files::Diagnostic;
use std::mem;

impl Compiler<'_> {
    pub(super) fn interpret(
        &mut self,
        word: &str,
        scanner: &mut Scanner,
    ) -> Result<(), Diagnostic> {
        match word {
            "|" => self.nameless = true,
            "EXTEND" => self.extending = true,
            ":" => {
                let id = self.begin_definition(scanner)?;
                let ops = self.colon(id, scanner)?;
                self.reveal(id, Body::Colon(ops));
            }
            "PRIMITIVE" => {
                let id = self.begin_definition(scanner)?;
                let label = scanner.name()?.to_uppercase();
                self.symbol(&label, scanner)?;
                self.reveal(id, Body::Primitive(label));
            }
            "CONSTANT" => {
                let value = self.pop(scanner)?;
                let id = self.begin_definition(scanner)?;
                self.reveal(id, Body::Constant(value));
            }
            "EQU" => {
                let value = self.pop(scanner)?;
                self.meanings
                    .insert(scanner.name()?.to_uppercase(), Meaning::Number(value));
            }
            "FORWARD" => {
                while let Some(name) = scanner.word_on_line() {
                    let id = self.add_definition(name, scanner);
                    self.reveal(id, Body::Forward);
                }
            }
            "EXPORT" => {
                while let Some(name) = scanner.word_on_line().map(str::to_uppercase) {
                    let id = self
                        .definition(&name)
                        .ok_or_else(|| self.unknown(&name, scanner))?;
                    self.program.definitions[id.0].named = true;
                }
            }
            "IMMEDIATE" => self.newest(scanner)?.immediate = true,
            "COMPILE-ONLY" => self.newest(scanner)?.compile_only = true,
            "'" => self.stack.push(Value::Entry(self.tick(scanner)?)),
            "!" => match (self.pop(scanner)?, self.pop(scanner)?) {
                (Value::Number(cell), value) => self.program.patches.push((cell.address(), value)),
                _ => return Err(scanner.error("only the kernel's cells can be filled in")),
            },
            _ => self.stack.push(self.value(word, scanner)?),
        }
        Ok(())
    }

    fn value(&self, word: &str, scanner: &Scanner) -> Result<Value, Diagnostic> {
        match self.definition(word).map(|id| &self.program[id].body) {
            Some(Body::Constant(value)) => Ok(*value),
            Some(_) => Err(scanner.error("cannot be run while cross-compiling")),
            None => self.number(word, scanner),
        }
    }

    fn pop(&mut self, scanner: &Scanner) -> Result<Value, Diagnostic> {
        self.stack
            .pop()
            .ok_or_else(|| scanner.error("the stack is empty"))
    }

    fn newest(&mut self, scanner: &Scanner) -> Result<&mut Definition, Diagnostic> {
        let id = self
            .newest
            .ok_or_else(|| scanner.error("nothing has been defined"))?;
        Ok(&mut self.program.definitions[id.0])
    }

    /// Takes the name that follows. The definition stays hidden until [`Self::reveal`].
    fn begin_definition(&mut self, scanner: &mut Scanner) -> Result<Id, Diagnostic> {
        let name = scanner.name()?;
        let id = self.add_definition(name, scanner);
        self.program.definitions[id.0].named = !mem::take(&mut self.nameless);
        if mem::take(&mut self.extending) {
            let old = self.definition(&name.to_uppercase());
            let old = old.ok_or_else(|| scanner.error("there is no such word to extend"))?;
            self.program.supersede(old, id);
        }
        Ok(id)
    }

    /// A new definition, or the one that FORWARD promised.
    fn add_definition(&mut self, name: &str, scanner: &Scanner) -> Id {
        let definition = Definition {
            name: name.to_uppercase(),
            named: false,
            immediate: false,
            compile_only: false,
            body: Body::Forward,
            line: scanner.line(),
        };
        match self.definition(&definition.name) {
            Some(id) if matches!(self.program[id].body, Body::Forward) => {
                self.program.definitions[id.0] = definition;
                id
            }
            _ => {
                self.program.definitions.push(definition);
                Id(self.program.definitions.len() - 1)
            }
        }
    }

    fn reveal(&mut self, id: Id, body: Body) {
        let definition = &mut self.program.definitions[id.0];
        definition.body = body;
        self.meanings
            .insert(definition.name.clone(), Meaning::Definition(id));
        self.newest = Some(id);
    }
}
