//! Following an image from `novaforth threads`, whatever its model.
//!
//! The assembler has recorded which instructions are NEXT's and where every call was laid, so all
//! that differs between models is how the machine's state points into a thread.

use super::{Arrival, Role, Threading};
use crate::asm::{Origin, WordKind};
use crate::forth::Behaviour;
use crate::forth::threading::{Body, Id, Image, Operand, Step};
use crate::nova::{Address, Memory, Nova, Word};
use std::collections::{BTreeMap, HashMap};

const WORD_BITS: usize = 16;

#[derive(Clone, Debug)]
pub struct ListedWord {
    pub name: String,
    pub behaviour: Behaviour,
    /// The address by which the word is known, and at which it starts.
    pub entry: Address,
    /// Its last word: `entry` itself if nothing was laid down for it.
    pub last: Address,
    /// Where PC is as it is entered.
    pub code: Address,
    /// A colon word's thread.
    pub items: Vec<Item>,
}

/// One call in a thread, with any operand.
#[derive(Clone, Debug)]
pub struct Item {
    /// The cell in which it begins.
    pub address: Address,
    pub called: Address,
    /// Such as `DUP` or `(LIT) 5`.
    pub text: String,
    /// Where a branch leads.
    pub target: Option<Address>,
}

/// How a model points into a thread.
#[derive(Clone, Copy)]
enum Pointer {
    /// IC is the address of a word.
    Word,
    /// IC is twice the address of a word, plus one for its right half.
    Byte,
    /// IC is the address of a word, and `buffer` holds the bits of it that are left, then a one.
    /// The return stack counts bits from `origin`.
    Bit { buffer: Address, origin: Address },
    /// The thread is machine code, and AC3 is the address after its JSR.
    Link,
}

/// A word's entry, and where PC is as it is entered.
#[derive(Clone, Copy)]
struct Target {
    entry: Address,
    code: Address,
}

pub struct ImageThreading {
    ic: Address,
    pointer: Pointer,
    roles: Vec<Role>,
    /// By the position of its first bit in memory: each call, and its index in its thread.
    calls: BTreeMap<usize, (Target, usize)>,
    /// The colon words, by what the model's RUN is given for each.
    runnable: HashMap<Address, Target>,
}

impl ImageThreading {
    pub fn new(image: &Image) -> Self {
        let (symbols, origins) = (&image.assembly.symbols, &image.assembly.origins);
        let mut threading = Self {
            ic: image.landmark("IC"),
            pointer: match (symbols.address("BIT_BUFFER"), symbols.value("IC_BITS")) {
                (Some(buffer), _) => Pointer::Bit {
                    buffer,
                    origin: image.landmark("ORIGIN"),
                },
                (_, Some(Word(8))) => Pointer::Byte,
                _ => Pointer::Word,
            },
            roles: vec![Role::Work; Address::COUNT],
            calls: BTreeMap::new(),
            runnable: HashMap::new(),
        };
        let dispatch = image.landmark("DISPATCH")..image.landmark("DISPATCH_END");
        for (address, origin) in origins {
            threading.roles[address.index()] = match macro_called(origin) {
                _ if dispatch.contains(address) => Role::Next,
                Some("NEXT") => Role::Next,
                Some("RUN") => Role::Execute,
                _ => Role::Work,
            };
        }
        for id in image.laid() {
            for (index, step) in image.steps(id).iter().enumerate() {
                let position = image.position(id, index);
                threading
                    .calls
                    .insert(position, (target_of(image, step.word), index));
                if is_instruction(image, cell_of(position)) {
                    threading.roles[cell_of(position).index()] = Role::Next;
                    threading.pointer = Pointer::Link;
                }
            }
            if !image.steps(id).is_empty() {
                threading
                    .runnable
                    .insert(image.value(id), target_of(image, id));
            }
        }
        threading
    }

    /// The position in memory, in bits, of some part of the call that NEXT has just run.
    fn position(&self, nova: &Nova) -> usize {
        let ic = nova.peek(self.ic);
        match self.pointer {
            Pointer::Word => ic.address().index() * WORD_BITS,
            Pointer::Byte => usize::from(ic.0) * WORD_BITS / 2,
            Pointer::Bit { buffer, .. } => {
                ic.address().index() * WORD_BITS + nova.peek(buffer).0.trailing_zeros() as usize
            }
            Pointer::Link => nova.cpu.ac[3].address().offset(-1).index() * WORD_BITS,
        }
    }
}

impl Threading for ImageThreading {
    fn role(&self, _: &Memory, address: Address) -> Role {
        self.roles[address.index()]
    }

    fn arrival(&self, nova: &Nova, role: Role, _: Option<&Arrival>) -> Option<Arrival> {
        if role == Role::Work {
            return None;
        }
        let call = self.calls.range(..=self.position(nova)).next_back();
        let called = call.map(|(_, &(target, _))| target);
        let called = called.filter(|target| target.code == nova.cpu.pc);
        let executed = [nova.cpu.pc, nova.cpu.ac[3].address()]
            .iter()
            .find_map(|value| self.runnable.get(value).copied())
            .filter(|_| role == Role::Execute && self.roles[nova.cpu.pc.index()] != role);
        let target = called.or(executed)?;
        Some(Arrival {
            entry: target.entry,
            ic: call.map_or(target.entry, |(&position, _)| cell_of(position)),
            item: call.map(|(_, &(_, index))| index),
            through_next: called.is_some(),
        })
    }

    fn calling_cell(&self, saved: Word) -> Address {
        match self.pointer {
            Pointer::Word => saved.address(),
            Pointer::Byte => Address::new(saved.0 / 2),
            Pointer::Bit { origin, .. } => origin.offset(i32::from(saved.0) / WORD_BITS as i32),
            Pointer::Link => saved.address().offset(-1),
        }
    }
}

impl ListedWord {
    pub fn of(image: &Image, id: Id) -> Self {
        let (definition, Target { entry, code }) = (image.definition(id), target_of(image, id));
        let item = |(index, step): (usize, &Step)| {
            let target = match step.operand {
                Operand::Target(to) => Some(cell_of(image.position(id, to))),
                _ => None,
            };
            let operand = match step.operand {
                Operand::Number(number) => format!(" {}", number.signed()),
                Operand::Byte(byte) => format!(" {byte}"),
                Operand::Text(_) => " text".into(),
                _ => target
                    .map(|target| format!(" {target}"))
                    .unwrap_or_default(),
            };
            let name = &image.definition(step.word).name;
            let bits = image.bits(step.word).map(|bits| bits + " ");
            Item {
                address: cell_of(image.position(id, index)),
                called: target_of(image, step.word).entry,
                text: format!("{}{name}{operand}", bits.unwrap_or_default()),
                target,
            }
        };
        let extent = image.extent(id);
        Self {
            name: definition.name.clone(),
            behaviour: match &definition.body {
                Body::Primitive(label) => Behaviour::of_label(label),
                Body::Constant(_) => Behaviour::Constant,
                Body::Colon(_) => Behaviour::Colon,
            },
            entry,
            last: if extent.is_empty() {
                entry
            } else {
                extent.end.offset(-1)
            },
            code,
            items: image.steps(id).iter().enumerate().map(item).collect(),
        }
    }
}

/// A word for which nothing was laid down is known by its machine code.
fn target_of(image: &Image, id: Id) -> Target {
    let (extent, symbols) = (image.extent(id), &image.assembly.symbols);
    let code = match &image.definition(id).body {
        Body::Primitive(label) => {
            (symbols.address(&format!("{label}.IN"))).unwrap_or(image.landmark(label))
        }
        _ if is_instruction(image, extent.start) => extent.start,
        Body::Constant(_) => image.landmark("DOCON"),
        Body::Colon(_) => image.landmark("DOCOL"),
    };
    let entry = if extent.is_empty() {
        code
    } else {
        extent.start
    };
    Target { entry, code }
}

fn cell_of(position: usize) -> Address {
    Address::new((position / WORD_BITS) as u16)
}

fn is_instruction(image: &Image, address: Address) -> bool {
    let origin = image.assembly.origins.get(&address);
    origin.is_some_and(|origin| origin.kind == WordKind::Instruction)
}

/// The first word of a line, after any labels.
fn macro_called(origin: &Origin) -> Option<&str> {
    let statement = origin.line.text.split(';').next()?.rsplit(':').next()?;
    statement.split_whitespace().next()
}
