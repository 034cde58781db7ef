//! A step of one memory cycle, or of one instruction.

use crate::asm::disassemble;
use crate::debug::trace::Operation;
use crate::debug::view::Inspector;
use crate::forth::Role;
use crate::nova::{
    self, Address, Cycle, CycleKind, Instruction, MemoryKind, Signal, Transfer, Word,
};

impl Inspector<'_> {
    pub(super) fn describe_cycle(&self, cycle: &Cycle, operation: &Operation) -> String {
        let (place, read) = (self.named(cycle.address), cycle.read.unwrap_or_default());
        let ended = self.nova.cpu.between_instructions();
        let text = match cycle.kind {
            CycleKind::Fetch if ended => format!("Fetch: {}", self.describe_instruction(operation)),
            CycleKind::Fetch => format!("Fetch: read {} from {place}.", self.mnemonic(operation)),
            CycleKind::Defer => {
                let level = operation.levels;
                let indexing = cycle.written.map_or(String::new(), |written| {
                    let way = if written.0 == read.0.wrapping_add(1) {
                        "incremented"
                    } else {
                        "decremented"
                    };
                    format!(", auto-{way} it to {written}")
                });
                let address = cycle.written.unwrap_or(read).address();
                let outcome = match (read.top_bit(), ended) {
                    (true, _) => {
                        format!("its indirect bit is set, so the chain goes on at {address}")
                    }
                    (false, true) => format!("PC is now {}", self.named(address)),
                    (false, false) => format!("the operand is at {address}"),
                };
                format!("Defer, level {level}: read {read} from {place}{indexing}; {outcome}.")
            }
            CycleKind::Execute => format!("Execute: {}", self.describe_instruction(operation)),
            CycleKind::Skip => format!("Skip: fetched the word at {place}, and dropped it."),
            CycleKind::Interrupt => {
                "Interrupt: saved PC in location 0, and turned interrupts off.".into()
            }
            CycleKind::DataChannel => self.describe_operation(operation),
        };
        text + &self.meaning_in_next(operation, Some(cycle.kind))
    }

    pub(super) fn describe_operation(&self, operation: &Operation) -> String {
        let first = &operation.first;
        match (first.kind, first.written) {
            (CycleKind::Interrupt, _) => format!(
                "An interrupt saved PC in location 0 and jumped through location 1, to {}.",
                self.nova.cpu.pc
            ),
            (CycleKind::DataChannel, Some(word)) => {
                format!(
                    "The disk took a cycle to store {word} at {}.",
                    first.address
                )
            }
            (CycleKind::DataChannel, None) => {
                format!("The disk took a cycle to read {}.", first.address)
            }
            _ => self.describe_instruction(operation) + &self.meaning_in_next(operation, None),
        }
    }

    fn describe_instruction(&self, operation: &Operation) -> String {
        let (cpu, first) = (&self.nova.cpu, &operation.first);
        let ac = |number: u8| cpu.ac[usize::from(number)];
        let last = operation.execute.unwrap_or(*first);
        let (operand, written) = (self.named(last.address), last.written.unwrap_or_default());
        let skips = self.nova.next_cycle() == CycleKind::Skip || cpu.pc == first.address.offset(2);
        let skip = if skips { ", and skipped" } else { "" };
        let lost = match self.nova.memory.kind(last.address) {
            MemoryKind::Core => "",
            _ => ", where there is no core to take it",
        };
        let effect = match Instruction::decode(first.read.unwrap_or_default()) {
            _ if last.signal == Some(Signal::Halt) => "stopped the machine".into(),
            Instruction::Memory(kind, _) => match kind {
                nova::Operation::Jmp => format!("set PC to {}", self.named(cpu.pc)),
                nova::Operation::Jsr => {
                    format!("left {} in AC3 and set PC to {}", ac(3), self.named(cpu.pc))
                }
                nova::Operation::Lda(number) => {
                    format!("loaded AC{number} with {} from {operand}", ac(number))
                }
                nova::Operation::Sta(_) => format!("stored {written} at {operand}{lost}"),
                nova::Operation::Isz | nova::Operation::Dsz => {
                    format!("counted {operand} to {written}{lost}{skip}")
                }
            },
            Instruction::Alc(alc) if alc.no_load => {
                format!("tested its result without keeping it{skip}")
            }
            Instruction::Alc(alc) => {
                let carry = match (operation.carry_before, cpu.carry) {
                    (false, true) => " and set the carry",
                    (true, false) => " and cleared the carry",
                    _ => "",
                };
                format!(
                    "left {} in AC{}{carry}{skip}",
                    ac(alc.destination),
                    alc.destination
                )
            }
            Instruction::IoSkip { .. } if skips => "tested a flag, and skipped".into(),
            Instruction::IoSkip { .. } => "tested a flag, and did not skip".into(),
            Instruction::Io {
                transfer,
                ac: number,
                ..
            } => match transfer {
                Transfer::In(_) => format!("left {} in AC{number}", ac(number)),
                Transfer::Out(_) => format!("was done with {} in AC{number}", ac(number)),
                Transfer::None => "signalled the device".into(),
            },
        };
        let indexed = operation
            .last_defer
            .and_then(|defer| Some((defer.address, defer.written?)));
        let indexing = indexed.map_or(String::new(), |(pointer, word)| {
            format!(" stepped {} to {word}, then", self.named(pointer))
        });
        format!(
            "{} at {}{indexing} {effect}.",
            self.mnemonic(operation),
            first.address
        )
    }

    /// What a cycle of NEXT, or with `None` a whole instruction of it, means to the Forth.
    fn meaning_in_next(&self, operation: &Operation, cycle: Option<CycleKind>) -> String {
        let Some(forth) = self.forth().filter(|_| operation.role.is_next()) else {
            return String::new();
        };
        let word = forth
            .w()
            .map(|w| super::quoted(forth.dictionary.name_at(w)))
            .unwrap_or_default();
        let entering = operation.role == Role::Enter;
        match (entering, cycle) {
            _ if forth.runtime.kernel.is_none() => " This is part of NEXT.".into(),
            (false, Some(CycleKind::Fetch)) => " NEXT begins.".into(),
            (false, Some(CycleKind::Defer)) => {
                " That is how NEXT moves IC to the next cell.".into()
            }
            (false, _) => {
                format!(" That is NEXT's first half: W now points at the code field of {word}.")
            }
            (true, Some(CycleKind::Fetch)) => " This is NEXT's second half.".into(),
            (true, _) => format!(" NEXT has jumped through the code field, and so entered {word}."),
        }
    }

    fn mnemonic(&self, operation: &Operation) -> String {
        let word: Word = operation.first.read.unwrap_or_default();
        disassemble(word, operation.first.address, self.symbols())
    }

    fn named(&self, address: Address) -> String {
        match self.symbols().name_at(address) {
            Some(name) => format!("{address} ({name})"),
            None => address.to_string(),
        }
    }
}
