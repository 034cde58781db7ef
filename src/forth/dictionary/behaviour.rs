//! What an entry does, as far as its code field tells.

use crate::forth::Rom;
use crate::nova::{Address, Memory, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    Colon,
    /// Made by a word with DOES> in it.
    Does,
    Constant,
    Variable,
    Exit,
    Execute,
    Literal,
    String,
    Branch,
    ZeroBranch,
    Do,
    QueryDo,
    Loop,
    PlusLoop,
    Unloop,
    /// The colon word that DOES> and ;CODE compile.
    SetCode,
    /// Any other machine code.
    Primitive,
}

const LABELS: [(&str, Behaviour); 14] = [
    ("DOCOL", Behaviour::Colon),
    ("DOCON", Behaviour::Constant),
    ("DOVAR", Behaviour::Variable),
    ("EXIT", Behaviour::Exit),
    ("EXECUTE", Behaviour::Execute),
    ("LIT", Behaviour::Literal),
    ("STRING", Behaviour::String),
    ("BRANCH", Behaviour::Branch),
    ("ZERO_BRANCH", Behaviour::ZeroBranch),
    ("DO", Behaviour::Do),
    ("QUERY_DO", Behaviour::QueryDo),
    ("LOOP", Behaviour::Loop),
    ("PLUS_LOOP", Behaviour::PlusLoop),
    ("UNLOOP", Behaviour::Unloop),
];

/// Where one ROM keeps the code for each behaviour.
pub struct Behaviours {
    by_code: Vec<(Address, Behaviour)>,
    set_code: Option<Address>,
    does_part: [Option<Word>; 2],
}

impl Behaviour {
    /// It saves IC and runs a thread.
    pub fn is_threaded(self) -> bool {
        matches!(self, Self::Colon | Self::Does | Self::SetCode)
    }

    /// Its machine code is its own, and not that of a whole class of words.
    pub fn is_primitive(self) -> bool {
        !self.is_threaded() && !matches!(self, Self::Constant | Self::Variable)
    }

    /// What to call a word that behaves so.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Colon | Self::SetCode => "colon word",
            Self::Does => "DOES> word",
            Self::Constant => "constant",
            Self::Variable => "variable",
            _ => "primitive",
        }
    }
}

impl Behaviours {
    pub fn of(rom: &Rom) -> Self {
        let placed = |(label, behaviour)| Some((rom.symbols.address(label)?, behaviour));
        let set_code = rom.entries.iter().find(|entry| entry.name == "(;CODE)");
        Self {
            by_code: LABELS.into_iter().filter_map(placed).collect(),
            set_code: set_code.map(|entry| entry.code_field),
            does_part: ["KEEP_W", "CALL_DODOES"].map(|name| rom.symbols.value(name)),
        }
    }

    pub fn at(&self, memory: &Memory, entry: Address) -> Behaviour {
        let code = memory.read(entry).address();
        match self.by_code.iter().find(|&&(address, _)| address == code) {
            _ if Some(entry) == self.set_code => Behaviour::SetCode,
            Some(&(_, behaviour)) => behaviour,
            None if self.is_does_part(memory, code) => Behaviour::Does,
            None => Behaviour::Primitive,
        }
    }

    /// Whether the two instructions that DOES> compiles are here.
    pub fn is_does_part(&self, memory: &Memory, address: Address) -> bool {
        [0, 1].map(|offset| Some(memory.read(address.offset(offset)))) == self.does_part
    }
}
