//! What an entry does, as far as its code field tells.

use crate::forth::Rom;
use crate::nova::{Address, Memory, Word};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    Colon,
    /// Made by a word with DOES> in it.
    Does,
    Constant,
    Variable,
    Value,
    /// A constant or value of two cells.
    Pair,
    /// Made by DEFER or SYNONYM: it enters the word that its parameter names.
    Deferred,
    Exit,
    Execute,
    Literal,
    String,
    /// A constant or value that is a float.
    Float,
    FloatLiteral,
    /// The declaration of a local follows it.
    Declare,
    /// The next cell points at a local's declaration.
    Local,
    /// The next cell says how many words of locals to release.
    Release,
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

const PRIMITIVE: &str = "primitive";

const LABELS: [(&str, Behaviour); 26] = [
    ("DOCOL", Behaviour::Colon),
    ("DOCON", Behaviour::Constant),
    ("DOVAR", Behaviour::Variable),
    ("DOVALUE", Behaviour::Value),
    ("DO2CON", Behaviour::Pair),
    ("DO2VALUE", Behaviour::Pair),
    ("DODEFER", Behaviour::Deferred),
    ("DOSYNONYM", Behaviour::Deferred),
    ("EXIT", Behaviour::Exit),
    ("EXECUTE", Behaviour::Execute),
    ("LIT", Behaviour::Literal),
    ("STRING", Behaviour::String),
    ("DOFCON", Behaviour::Float),
    ("DOFVALUE", Behaviour::Float),
    ("FLOAT_LIT", Behaviour::FloatLiteral),
    ("DECLARE", Behaviour::Declare),
    ("LOCAL_FETCH", Behaviour::Local),
    ("LOCAL_ADDRESS", Behaviour::Local),
    ("RELEASE", Behaviour::Release),
    ("BRANCH", Behaviour::Branch),
    ("ZERO_BRANCH", Behaviour::ZeroBranch),
    ("DO", Behaviour::Do),
    ("QUERY_DO", Behaviour::QueryDo),
    ("LOOP", Behaviour::Loop),
    ("PLUS_LOOP", Behaviour::PlusLoop),
    ("UNLOOP", Behaviour::Unloop),
];

/// Where one ROM keeps the code for each behaviour.
#[derive(Default)]
pub struct Behaviours {
    /// For a program whose entries have no code fields to tell by.
    by_entry: BTreeMap<Address, Behaviour>,
    by_code: Vec<(Address, Behaviour)>,
    set_code: Option<Address>,
    does_part: [Option<Word>; 2],
}

impl Behaviour {
    /// The behaviour of a word whose machine code is at this label of the kernel.
    pub fn of_label(label: &str) -> Self {
        let known = LABELS.into_iter().find(|&(known, _)| known == label);
        known.map_or(Self::Primitive, |(_, behaviour)| behaviour)
    }

    /// It saves IC and runs a thread.
    pub fn is_threaded(self) -> bool {
        matches!(self, Self::Colon | Self::Does | Self::SetCode)
    }

    /// Its machine code is its own, and not that of a whole class of words.
    pub fn is_primitive(self) -> bool {
        self.kind() == PRIMITIVE
    }

    /// It enters another word in its place, with no NEXT between.
    pub fn executes_another(self) -> bool {
        matches!(self, Self::Execute | Self::Deferred)
    }

    /// What it pushes was settled when it was compiled.
    pub fn pushes_a_constant(self) -> bool {
        use Behaviour::*;
        matches!(self, Literal | String | Constant | Variable | Does)
    }

    /// The cell after its own is an offset.
    pub fn branches(self) -> bool {
        use Behaviour::*;
        matches!(self, Branch | ZeroBranch | QueryDo | Loop | PlusLoop)
    }

    /// What to call a word that behaves so.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Colon | Self::SetCode => "colon word",
            Self::Does => "DOES> word",
            Self::Constant => "constant",
            Self::Variable => "variable",
            Self::Value => "value",
            Self::Pair => "double number",
            Self::Float => "float",
            Self::Deferred => "deferred word",
            _ => PRIMITIVE,
        }
    }
}

impl Behaviours {
    pub fn of(rom: &Rom) -> Self {
        let placed = |(label, behaviour)| Some((rom.symbols.address(label)?, behaviour));
        let set_code = rom.entries.iter().find(|entry| entry.name == "(;CODE)");
        Self {
            by_entry: BTreeMap::new(),
            by_code: LABELS.into_iter().filter_map(placed).collect(),
            set_code: set_code.map(|entry| entry.code_field),
            does_part: ["KEEP_W", "CALL_DODOES"].map(|name| rom.symbols.value(name)),
        }
    }

    pub fn listed(entries: impl Iterator<Item = (Address, Behaviour)>) -> Self {
        Self {
            by_entry: entries.collect(),
            ..Self::default()
        }
    }

    pub fn at(&self, memory: &Memory, entry: Address) -> Behaviour {
        if let Some(&behaviour) = self.by_entry.get(&entry) {
            return behaviour;
        }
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
