//! Reads the entries and threads of a loaded Forth, and tells its code from its data.

use crate::forth::{Behaviour, Dictionary};
use crate::nova::{Address, Word};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind<'a> {
    /// With the label of its machine code.
    Primitive(&'a str),
    Colon,
    Constant,
    Variable,
    /// Pushes this many cells, which may be changed.
    Value(i32),
    /// Runs the entry that its parameter names.
    Deferred,
    /// Made by a defining word, whose `DoesPart` this is.
    Made(Address),
    /// No entry, but the last word before the thread that follows DOES>.
    DoesPart,
    Unknown,
}

/// The code fields that only the standard ROM has.
const STANDARD_KINDS: [(&str, Kind); 5] = [
    ("DOVALUE", Kind::Value(1)),
    ("DO2VALUE", Kind::Value(2)),
    ("DO2CON", Kind::Value(2)),
    ("DODEFER", Kind::Deferred),
    ("DOSYNONYM", Kind::Deferred),
];

pub enum Cell {
    Call,
    Signal,
    Number(Word),
    Text(Vec<Word>),
    Jump(Address),
}

/// The address of each cell that names an entry, that entry, and what the cell does.
type Cells = Vec<(Address, Address, Cell)>;

pub struct Reader<'a>(pub Dictionary<'a>);

impl<'a> Reader<'a> {
    pub fn kind(&self, entry: Address) -> Kind<'a> {
        let Self(dictionary) = self;
        let (rom, code) = (dictionary.rom, dictionary.read(entry).address());
        let label = rom.symbols.name_at(code);
        let standard = STANDARD_KINDS.iter().find(|(name, _)| Some(*name) == label);
        match (dictionary.behaviour(entry), standard) {
            _ if dictionary.is_does_part(entry.offset(-1)) => Kind::DoesPart,
            (_, Some(&(_, kind))) => kind,
            (Behaviour::Colon | Behaviour::SetCode, _) => Kind::Colon,
            (Behaviour::Constant, _) => Kind::Constant,
            (Behaviour::Variable, _) => Kind::Variable,
            (Behaviour::Does, _) => Kind::Made(code.offset(1)),
            _ if rom.entry_at(entry).is_none_or(|it| it.code_field != entry) => Kind::Unknown,
            _ => label.map_or(Kind::Unknown, Kind::Primitive),
        }
    }

    pub fn name(&self, entry: Address) -> String {
        match self.0.owner(entry) {
            Some(maker) if self.kind(entry) == Kind::DoesPart => {
                format!("{}-DOES>", self.0.name(&maker))
            }
            _ => self.0.name_at(entry),
        }
    }

    /// The thread as far as it can be run, and the address past it. `None` if it never ends.
    pub fn thread(&self, start: Address) -> Option<(Cells, Address)> {
        use Behaviour::*;
        let Self(dictionary) = self;
        let last = dictionary.owner(start)?.last.index();
        let (mut cells, mut next, mut furthest) = (Vec::new(), start.index(), start);
        while next <= last {
            let place = Address::new(next as u16);
            let (entry, after) = (dictionary.read(place).address(), place.offset(1));
            let (behaviour, operand) = (dictionary.behaviour(entry), dictionary.read(after));
            let (cell, operands) = match behaviour {
                Literal => (Cell::Number(operand), 1),
                String => {
                    let text =
                        (1..=operand.0).map(|index| dictionary.read(after.offset(index.into())));
                    (Cell::Text(text.collect()), 1 + usize::from(operand.0))
                }
                Branch | ZeroBranch | QueryDo | Loop | PlusLoop => {
                    let target = after.offset(operand.signed().into());
                    furthest = furthest.max(target);
                    (Cell::Jump(target), 1)
                }
                SetCode if dictionary.is_does_part(after) => (Cell::Call, 2),
                _ if self.kind(entry) == Kind::Primitive("BEACON") => (Cell::Signal, 0),
                _ => (Cell::Call, 0),
            };
            cells.push((place, entry, cell));
            next += 1 + operands;
            let machine_code_follows = behaviour == SetCode && operands == 0;
            if (behaviour == Exit || machine_code_follows) && place >= furthest {
                return Some((cells, after));
            }
        }
        None
    }

    /// The words of core that are no header, code field, constant or thread. Outside the
    /// dictionary, those that are zero are left out.
    pub fn data(&self, changed: &BTreeSet<Address>, top: Address) -> BTreeMap<Address, Word> {
        let Self(dictionary) = self;
        let span = |from: Address, to: Address| (from.get()..to.get()).map(Address::new);
        let [here, ceiling] = ["DP", "CEILING"].map(|name| self.variable(name).address());
        let mut cells: BTreeSet<_> = span(self.symbol("DICTIONARY"), here).collect();
        let beyond = span(here, ceiling).chain(span(top, dictionary.rom.start));
        cells.extend(beyond.filter(|&cell| dictionary.read(cell) != Word(0)));
        for entry in dictionary.entries().filter(|entry| entry.address < here) {
            let parameters = entry.address.offset(1);
            let end = match self.kind(entry.address) {
                Kind::Colon => self.thread(parameters).map_or(parameters, |(_, end)| end),
                Kind::Constant if !changed.contains(&entry.address) => parameters.offset(1),
                // DEFER! looks at the code field.
                Kind::Deferred => entry.address,
                _ => parameters,
            };
            span(entry.start, end).for_each(|cell| _ = cells.remove(&cell));
        }
        cells.extend(["DP", "CEILING", "BASE"].map(|name| self.symbol(name)));
        cells
            .into_iter()
            .map(|cell| (cell, dictionary.read(cell)))
            .collect()
    }

    /// What is on the data stack below the entry that EXECUTE is about to take, bottom first.
    pub fn stack(&self) -> Vec<Word> {
        // The cell above S0 holds what AC0 did when the stack was empty.
        let items = self.variable("S0").0.saturating_add(2)..=self.0.nova.cpu.ac[2].0;
        items.map(|item| self.0.read(Address::new(item))).collect()
    }

    pub fn variable(&self, name: &str) -> Word {
        self.0.read(self.symbol(name))
    }

    fn symbol(&self, name: &str) -> Address {
        self.0.rom.symbols.address(name).unwrap_or_default()
    }
}
