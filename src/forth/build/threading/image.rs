//! A program, a model and the ROM's primitives, assembled into something that runs on its own.

use super::link::{Library, glue};
use super::script::{self, DATA, Script, TABLES, THREADS};
use super::section::names_in;
use super::{Model, Program};
use crate::asm::{self, Assembly};
use crate::files::Diagnostic;
use crate::forth::{Rom, RomPlan};
use crate::nova::{Address, Word};
use serde::Serialize;
use std::collections::BTreeSet;

/// What the host looks for in any image.
const LANDMARKS: [&str; 10] = [
    "START",
    "FAILED",
    "IC",
    "DICTIONARY",
    "DP",
    "BASE",
    "UNDERFLOW_GUARD",
    "OVERFLOW_GUARD",
    "RETURN_GUARD",
    "RETURN_STACK",
];

pub struct Image {
    /// Its words include the program's data.
    pub assembly: Assembly,
    pub sizes: Sizes,
    /// As the model has laid it down.
    pub(super) program: Program,
}

/// In words.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Sizes {
    /// Colon words and constants.
    pub threads: usize,
    /// Whatever leads from a thread to a word: tokens, vectors, names, primitives' code fields.
    pub tables: usize,
    /// NEXT and the primitives that the program uses.
    pub kernel: usize,
    /// Variables, arrays and text, which are the same under every model.
    pub data: usize,
}

impl Sizes {
    pub fn code(&self) -> usize {
        self.threads + self.tables + self.kernel
    }
}

impl Image {
    /// `rom` is the one that loaded the program, and was built from `plan`.
    pub fn build(
        program: &Program,
        model: &Model,
        plan: &RomPlan,
        rom: &Rom,
    ) -> Result<Self, Diagnostic> {
        let library = Library::new(&model.sources()?, &plan.kernel_and_forth().0)?;
        let program = script::adapt(program, &library);
        let script = Script::new(&program, &library);

        // A word made by DOES> is two calls deep here, where the ROM's is one.
        let depth = rom
            .symbol("RETURN_STACK")?
            .0
            .wrapping_sub(rom.symbol("RETURN_GUARD")?.0);
        let return_room = depth.wrapping_mul(2);
        let mut symbols = plan.symbols();
        symbols.extend(
            script
                .symbols
                .iter()
                .chain(&[("RETURN_WORDS", Word(return_room))]),
        );
        let mut lines = Vec::from_iter(
            symbols
                .iter()
                .map(|(name, value)| glue(format!("{name} = {value}"))),
        );

        let mut wanted: BTreeSet<_> = script
            .lines
            .iter()
            .flat_map(|line| names_in(&line.text))
            .collect();
        wanted.extend(
            LANDMARKS
                .into_iter()
                .chain(["ENTER", "IC_BITS"])
                .map(String::from),
        );
        lines.extend(library.link(wanted, &script.primitives));
        lines.extend(script.lines);

        let failed = || Diagnostic::new(format!("the {} image cannot be built", model.name));
        let mut assembly = asm::assemble_lines(lines).map_err(|error| {
            // Every word beyond the end would have an error of its own.
            match error.cause().contains("past the end of memory") {
                true => failed().with_note("the program is too big for a 32K Nova"),
                false => failed().and(error),
            }
        })?;
        // The stacks follow the code.
        let stack = assembly.symbols.value("RETURN_STACK").unwrap_or_default();
        let needed = usize::from(stack.0) + 1;
        let room = program.room.end.index();
        if needed > room {
            let over = needed - room;
            return Err(failed().with_note(format!("it is {over} words too big for a 32K Nova")));
        }
        let sizes = sizes(&assembly, &program);
        assembly.words.extend(&program.data);
        let mut image = Self {
            assembly,
            sizes,
            program,
        };
        image.name_addresses();
        Ok(image)
    }

    /// The highest address that it fills, or that its stacks reach.
    pub fn top(&self) -> Address {
        let filled = self.assembly.words.keys().next_back().copied();
        self.landmark("RETURN_STACK")
            .max(filled.unwrap_or_default())
    }

    pub fn start(&self) -> Address {
        self.assembly.start.unwrap_or_default()
    }

    /// The address of one of the symbols that every image has.
    pub fn landmark(&self, name: &str) -> Address {
        self.assembly.symbols.address(name).unwrap_or_default()
    }
}

fn sizes(assembly: &Assembly, program: &Program) -> Sizes {
    let mut sizes = Sizes {
        data: program.data.len(),
        ..Sizes::default()
    };
    for (&address, origin) in &assembly.origins {
        *match &*origin.line.file {
            THREADS if address >= program.room.start => &mut sizes.threads,
            THREADS | TABLES => &mut sizes.tables,
            DATA => &mut sizes.data,
            _ => &mut sizes.kernel,
        } += 1;
    }
    sizes
}
