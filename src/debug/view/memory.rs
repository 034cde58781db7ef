//! What each word of memory is for, and what it says.

use super::ForthInspector;
use super::Inspector;
use super::cells::CellKind;
use crate::asm::WordKind;
use crate::nova::{Address, MemoryKind, Word};

const PAGE_ZERO_WORDS: usize = 0o400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    PageZero,
    Buffer,
    DataStack,
    ReturnStack,
    Header,
    CodeField,
    Thread,
    Data,
    MachineCode,
    Free,
    Absent,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemoryLine {
    pub address: Address,
    pub word: Word,
    pub usage: Usage,
    pub rom: bool,
    pub text: String,
    /// The entry or label that it belongs to, if any.
    pub owner: String,
}

impl Usage {
    pub fn name(self) -> &'static str {
        match self {
            Self::PageZero => "page zero",
            Self::Buffer => "buffer",
            Self::DataStack => "data stack",
            Self::ReturnStack => "return stack",
            Self::Header => "header",
            Self::CodeField => "code field",
            Self::Thread => "thread",
            Self::Data => "data",
            Self::MachineCode => "machine code",
            Self::Free => "free",
            Self::Absent => "absent",
        }
    }
}

impl From<CellKind> for Usage {
    fn from(kind: CellKind) -> Self {
        match kind {
            CellKind::Link | CellKind::Name => Self::Header,
            CellKind::CodeField => Self::CodeField,
            CellKind::Call | CellKind::Literal | CellKind::Text | CellKind::Offset => Self::Thread,
            CellKind::Code => Self::MachineCode,
            CellKind::Data => Self::Data,
        }
    }
}

impl Inspector<'_> {
    /// By address, to the top of memory.
    pub fn memory_map(&self) -> Vec<Usage> {
        let forth = self.forth();
        let regions = forth.as_ref().map(ForthInspector::regions);
        let addresses = (0..=self.nova.memory.top().get()).map(Address::new);
        let mut map: Vec<_> = addresses
            .map(|address| self.region(regions.as_deref(), address))
            .collect();
        let Some(forth) = forth else {
            return map;
        };
        let kernel = (forth.runtime.rom.origins.iter())
            .map(|(&address, origin)| (address, assembled(origin.kind)));
        let cells = forth
            .dictionary
            .entries()
            .flat_map(|entry| forth.dictionary.cells(&entry));
        for (address, usage) in
            kernel.chain(cells.map(|cell| (cell.address, CellKind::of(cell.meaning).into())))
        {
            if let Some(word) = map
                .get_mut(address.index())
                .filter(|word| **word != Usage::Absent)
            {
                *word = usage;
            }
        }
        map
    }

    /// Up to `count` words, ending at the highest address.
    pub fn words(&self, from: Address, count: usize) -> Vec<MemoryLine> {
        let forth = self.forth();
        let regions = forth.as_ref().map(ForthInspector::regions);
        let mut known = (None, Vec::new());
        let line = |index: usize| {
            let address = Address::new(index as u16);
            let mut line =
                self.word_outside_entries(address, self.region(regions.as_deref(), address));
            if let Some(forth) = &forth
                && let Some(entry) = forth.dictionary.owner(address)
            {
                if known.0 != Some(entry) {
                    known = (Some(entry), forth.dictionary.cells(&entry));
                }
                let cell = forth.line(&entry, &known.1[index - entry.start.index()]);
                (line.usage, line.text) = (cell.kind.into(), cell.text);
                line.owner = forth.dictionary.name(&entry);
            } else if let (Some(forth), Usage::PageZero | Usage::ReturnStack) = (&forth, line.usage)
            {
                line.text = forth
                    .dictionary
                    .place(line.word.address())
                    .unwrap_or(line.text);
            }
            line
        };
        (from.index()..Address::COUNT)
            .take(count)
            .map(line)
            .collect()
    }

    fn word_outside_entries(&self, address: Address, region: Usage) -> MemoryLine {
        let (memory, origin) = (&self.nova.memory, self.origin(address));
        let word = memory.read(address);
        let usage = origin.map_or(region, |origin| assembled(origin.kind));
        let label = match origin {
            Some(_) => (self.symbols().name_before(address))
                .and_then(|(name, place)| self.origin(place).map(|_| name)),
            None => self.symbols().name_at(address),
        };
        let character = char::from_u32(word.0.into()).filter(|c| c.is_ascii() && !c.is_control());
        MemoryLine {
            address,
            word,
            usage,
            rom: memory.kind(address) == MemoryKind::Rom,
            text: match (usage, character) {
                (Usage::Absent, _) => String::new(),
                _ if usage == Usage::MachineCode || self.runtime.is_none() => {
                    self.code_line(address).text
                }
                (Usage::Buffer, Some(character)) => format!("'{character}'"),
                (Usage::Free, _) if word.0 == 0 => String::new(),
                (Usage::Free, _) => self.code_line(address).text,
                _ => word.signed().to_string(),
            },
            owner: label.unwrap_or_default().to_owned(),
        }
    }

    /// With no Forth, all that can be told of a word is whether it has been filled.
    fn region(&self, regions: Option<&[(u16, Usage)]>, address: Address) -> Usage {
        let memory = &self.nova.memory;
        match (memory.kind(address), regions) {
            (MemoryKind::Absent, _) => Usage::Absent,
            (MemoryKind::Core, Some(regions)) => {
                let region = regions.iter().find(|&&(end, _)| address.get() < end);
                region.map_or(Usage::Free, |&(_, usage)| usage)
            }
            _ if address.index() < PAGE_ZERO_WORDS => Usage::PageZero,
            _ if regions.is_some() || memory.read(address).0 == 0 => Usage::Free,
            _ => Usage::MachineCode,
        }
    }
}

impl ForthInspector<'_> {
    /// The cells of core in order, each with the address at which it has ended.
    fn regions(&self) -> Vec<(u16, Usage)> {
        let symbol = |name| self.runtime.rom.symbols.value(name);
        let variable = |name| self.runtime.variable(self.nova, name);
        let in_an_image = [
            (Some(Word(PAGE_ZERO_WORDS as u16)), Usage::PageZero),
            (symbol("DICTIONARY"), Usage::Free),
            (variable("DP"), Usage::Data),
            (symbol("UNDERFLOW_GUARD"), Usage::Free),
            (symbol("RETURN_GUARD"), Usage::DataStack),
            (symbol("RETURN_STACK"), Usage::ReturnStack),
        ];
        let under_a_rom = [
            (
                symbol("INPUT_LINE").or(Some(Word(PAGE_ZERO_WORDS as u16))),
                Usage::PageZero,
            ),
            (symbol("UNDERFLOW_GUARD"), Usage::Buffer),
            (symbol("RETURN_GUARD"), Usage::DataStack),
            (symbol("RETURN_STACK"), Usage::ReturnStack),
            (variable("DP"), Usage::Data),
            (
                variable("CEILING")
                    .filter(|ceiling| ceiling.0 != 0)
                    .or(symbol("CORE_END")),
                Usage::Free,
            ),
            (symbol("CORE_END"), Usage::Buffer),
        ];
        let ends = match self.runtime.kernel {
            Some(_) => &under_a_rom[..],
            None => &in_an_image,
        };
        (ends.iter())
            .filter_map(|&(end, usage)| Some((end?.0, usage)))
            .collect()
    }
}

fn assembled(kind: WordKind) -> Usage {
    match kind {
        WordKind::Instruction => Usage::MachineCode,
        WordKind::Data => Usage::Data,
    }
}
