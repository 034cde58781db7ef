//! Machine code with its labels and source lines, and addresses by name.

use super::Debugger;
use super::forth::Forth;
use super::scene::is_in_rom;
use super::threading::Role;
use crate::asm::{Origin, Symbols, WordKind, disassemble};
use crate::files::Diagnostic;
use crate::forth::{Behaviour, Rom};
use crate::nova::{Address, MemoryKind, Word};
use std::sync::LazyLock;

const LONGEST_PRIMITIVE: usize = 64;
static NO_SYMBOLS: LazyLock<Symbols> = LazyLock::new(Symbols::default);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLine {
    pub address: Address,
    pub word: Word,
    pub label: Option<String>,
    pub text: String,
    /// From the source line, or else the name of the macro that made it.
    pub comment: String,
    /// `file:line`
    pub place: Option<String>,
    pub is_next: bool,
    /// It is in progress, or about to run.
    pub current: bool,
}

impl Debugger {
    /// The instructions around PC.
    pub fn code(&self, before: usize, after: usize) -> Vec<CodeLine> {
        let pc = self.nova().cpu.instruction_address().index();
        let last = pc.saturating_add(after).min(Address::COUNT - 1);
        let addresses = (pc.saturating_sub(before)..=last).map(|index| Address::new(index as u16));
        addresses.map(|address| self.code_line(address)).collect()
    }

    pub fn code_line(&self, address: Address) -> CodeLine {
        let (nova, symbols) = (self.nova(), self.symbols());
        let (word, origin) = (nova.peek(address), self.origin(address));
        let role = (self.forth()).map(|forth| forth.threading.role(&nova.memory, address));
        CodeLine {
            address,
            word,
            label: symbols.name_at(address).map(str::to_owned),
            text: match origin.map(|origin| origin.kind) {
                Some(WordKind::Data) => format!("{:o}", word.0),
                _ => disassemble(word, address, symbols),
            },
            comment: origin.map(comment).unwrap_or_default(),
            place: origin.map(|origin| origin.line.place()),
            is_next: role.is_some_and(|role| role.is_next()),
            current: address == nova.cpu.instruction_address(),
        }
    }

    /// The address that an octal number, a Forth word or a kernel symbol stands for.
    pub fn locate(&self, name: &str) -> Result<Address, Diagnostic> {
        if is_numeral(name) {
            return name
                .parse()
                .map_err(|cause| Diagnostic::new(format!("`{name}`: {cause}")));
        }
        let word = self
            .dictionary()
            .and_then(|dictionary| dictionary.find(name));
        let address = (word.map(|entry| entry.address)).or_else(|| self.symbols().address(name));
        address.ok_or_else(|| {
            let symbols = self.symbols().iter().map(|(name, _)| name.to_owned());
            Diagnostic::new(format!(
                "`{name}` is not a word, a symbol or an octal address"
            ))
            .with_suggestion(name, self.names().into_iter().chain(symbols))
        })
    }

    /// As [`Self::locate`], but a variable stands for the word that holds its value.
    pub fn locate_data(&self, name: &str) -> Result<Address, Diagnostic> {
        let address = self.locate(name)?;
        let dictionary = self.dictionary().filter(|_| !is_numeral(name));
        let word = dictionary.filter(|dictionary| dictionary.find(name).is_some());
        let in_rom = self.nova().memory.kind(address) == MemoryKind::Rom;
        Ok(match word.map(|dictionary| dictionary.behaviour(address)) {
            // BASE and its like are constants that give an address on page zero.
            Some(Behaviour::Constant) if in_rom => self.nova().peek(address.offset(1)).address(),
            Some(behaviour) if !behaviour.is_primitive() && behaviour != Behaviour::Colon => {
                address.offset(1)
            }
            _ => address,
        })
    }

    /// The name of the entry whose code field is here.
    pub fn name_at(&self, entry: Address) -> String {
        (self.dictionary())
            .map_or_else(|| entry.to_string(), |dictionary| dictionary.name_at(entry))
    }

    /// A primitive's machine code in the kernel, as far as the last of its NEXTs.
    pub fn kernel_code_of(&self, entry: Address) -> Vec<CodeLine> {
        let (nova, mut lines) = (self.nova(), Vec::new());
        let is_primitive = |forth: &&Forth| forth.behaviour(nova, entry).is_primitive();
        let Some(forth) = self.forth().filter(is_primitive) else {
            return lines;
        };
        let mut address = forth.code_of(nova, entry);
        while self.origin(address).is_some() && lines.len() < LONGEST_PRIMITIVE {
            lines.push(self.code_line(address));
            let role = forth.threading.role(&nova.memory, address);
            address = address.offset(1);
            if !matches!(role, Role::Work | Role::Next) && self.symbols().name_at(address).is_some()
            {
                break;
            }
        }
        lines
    }

    /// Of every Forth word.
    pub fn names(&self) -> Vec<String> {
        let Some(dictionary) = self.dictionary() else {
            return Vec::new();
        };
        dictionary
            .entries()
            .map(|entry| dictionary.name(&entry))
            .collect()
    }

    /// Another program's page zero is not to be shown under the kernel's names.
    pub(super) fn symbols(&self) -> &Symbols {
        self.source().map_or(&NO_SYMBOLS, |rom| &rom.symbols)
    }

    /// The source of a word, unless it has been overwritten.
    pub(super) fn origin(&self, address: Address) -> Option<&Origin> {
        let rom = self.source()?;
        let unchanged = rom.words.get(&address) == Some(&self.nova().peek(address));
        rom.origins.get(&address).filter(|_| unchanged)
    }

    fn source(&self) -> Option<&Rom> {
        let rom = self.forth().map(|forth| &forth.rom);
        Some(rom.or(self.machine.rom().filter(|_| is_in_rom(self.nova())))?)
    }
}

fn comment(origin: &Origin) -> String {
    let remark = |line: &str| Some(line.split_once(';')?.1.trim().to_owned());
    let Some(expansion) = &origin.expansion else {
        return remark(&origin.line.text).unwrap_or_default();
    };
    let call = origin.line.text.split(';').next().unwrap_or_default();
    let name = call
        .rsplit(':')
        .next()
        .and_then(|call| call.split_whitespace().next());
    let name = name.unwrap_or_default();
    remark(expansion).map_or(name.to_owned(), |remark| format!("{name}: {remark}"))
}

fn is_numeral(text: &str) -> bool {
    let digits = text.strip_prefix("0o").unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit())
}
