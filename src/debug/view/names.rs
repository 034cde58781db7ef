//! From a name to an address, and back.

use super::Inspector;
use crate::files::Diagnostic;
use crate::forth::{Behaviour, Dictionary};
use crate::nova::{Address, MemoryKind, Word};

impl<'a> Inspector<'a> {
    /// The address that an octal number, a Forth word or a kernel symbol stands for. It may have
    /// a decimal offset, as in `SQUARE+2`.
    pub fn locate(&self, text: &str) -> Result<Address, Diagnostic> {
        with_offset(text, |name| self.address_of(name))
    }

    /// As [`Self::locate`], but a variable stands for the word that holds its value.
    pub fn locate_data(&self, text: &str) -> Result<Address, Diagnostic> {
        with_offset(text, |name| {
            let address = self.address_of(name)?;
            let dictionary = self.dictionary().filter(|_| !is_numeral(name));
            let word = dictionary.filter(|dictionary| dictionary.find(name).is_some());
            let in_rom = self.nova.memory.kind(address) == MemoryKind::Rom;
            Ok(match word.map(|dictionary| dictionary.behaviour(address)) {
                // BASE and its like are constants that give an address on page zero.
                Some(Behaviour::Constant) if in_rom => self.nova.peek(address.offset(1)).address(),
                Some(behaviour) if !behaviour.is_primitive() && behaviour != Behaviour::Colon => {
                    address.offset(1)
                }
                _ => address,
            })
        })
    }

    /// Whether `text`, less any offset, names a word in core, which may be redefined.
    pub fn is_word_in_core(&self, text: &str) -> bool {
        let in_core = |name: &str| {
            let dictionary = self.dictionary().filter(|_| !is_numeral(name));
            let entry = dictionary.and_then(|dictionary| dictionary.find(name));
            entry.is_some_and(|entry| self.nova.memory.kind(entry.address) == MemoryKind::Core)
        };
        in_core(text) || split_offset(text).is_some_and(|(name, _)| in_core(name))
    }

    /// The name of the entry whose code field is here.
    pub fn name_at(&self, entry: Address) -> String {
        (self.dictionary())
            .map_or_else(|| entry.to_string(), |dictionary| dictionary.name_at(entry))
    }

    /// `FEET+1`, `BASE` or a local, or else the address in octal.
    pub fn address_name(&self, address: Address) -> String {
        let in_dictionary = self.forth().and_then(|forth| {
            (forth.data_name(address))
                .or_else(|| forth.dictionary.place(address))
                .or_else(|| Some(format!("the local {}", forth.local_at(address)?)))
        });
        (in_dictionary.or_else(|| Some(self.symbols().name_at(address)?.into())))
            .unwrap_or_else(|| format!("octal address {address}"))
    }

    /// `TOTAL: 0 -> 5`, in BASE; or with no Forth, in octal.
    pub fn change(&self, address: Address, old: Word, new: Word) -> String {
        let name = self.address_name(address);
        let Some(forth) = self.forth() else {
            return format!("{name}: {old} -> {new}");
        };
        let [old, new] = [old, new].map(|word| forth.base().number(word));
        let change = format!("{name}: {old} -> {new}");
        match forth.dictionary.owner(address) {
            Some(entry) if address < entry.address => {
                format!(
                    "{change}, in the header of {}",
                    forth.dictionary.name(&entry)
                )
            }
            _ => change,
        }
    }

    /// The name of every Forth word.
    pub fn names(&self) -> Vec<String> {
        let Some(dictionary) = self.dictionary() else {
            return Vec::new();
        };
        Vec::from_iter(dictionary.entries().map(|entry| dictionary.name(&entry)))
    }

    fn dictionary(&self) -> Option<Dictionary<'a>> {
        Some(self.forth()?.dictionary)
    }

    fn address_of(&self, name: &str) -> Result<Address, Diagnostic> {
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
}

/// A word's name may have a plus in it, so the whole text is tried first.
fn with_offset(
    text: &str,
    locate: impl Fn(&str) -> Result<Address, Diagnostic>,
) -> Result<Address, Diagnostic> {
    locate(text).or_else(|error| {
        let (name, offset) = split_offset(text).ok_or(error)?;
        match locate(name)?.index().saturating_add(offset) {
            index @ ..Address::COUNT => Ok(Address::new(index as u16)),
            _ => Err(Diagnostic::new(format!(
                "`{text}` is past the end of memory"
            ))),
        }
    })
}

fn split_offset(text: &str) -> Option<(&str, usize)> {
    let (name, offset) = text.rsplit_once('+').filter(|(name, _)| !name.is_empty())?;
    Some((name, offset.parse().ok()?))
}

fn is_numeral(text: &str) -> bool {
    let digits = text.strip_prefix("0o").unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit())
}
