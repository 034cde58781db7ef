//! The pseudo-operations' names. `directive` obeys them.

use super::mnemonics::Form;
use super::pass::Section;
use super::text::Parity;
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Directive {
    Location,
    Section(Section),
    Block,
    Radix,
    Text(Parity),
    TextOrder,
    TextEnding,
    DefineValue,
    DefineInstruction(Form),
    Expunge,
    /// Holds when the value's order against zero is, or is not, this one.
    If(Ordering, bool),
    Do,
    EndCondition,
    GoTo,
    Macro,
    End,
    EndOfTape,
    Push,
    Listing(ListingSetting),
    /// Meant for a listing or a linker, and changes no word.
    Ignored,
    NeedsLinker,
}

/// What a period listing leaves out, and its radix. Ours ignores them, but programs save and
/// restore them.
#[derive(Clone, Copy, PartialEq)]
pub enum ListingSetting {
    NoLocation,
    NoMacros,
    NoConditionals,
    Radix,
    List,
}

impl ListingSetting {
    /// In the order of the variants.
    pub const INITIAL: [u16; 5] = [0, 0, 0, 8, 1];

    pub fn named(name: &str) -> Option<Self> {
        match Directive::named(name).or(Directive::unreserved(name))? {
            Directive::Listing(setting) => Some(setting),
            _ => None,
        }
    }
}

pub const NAMES: [(&str, Directive); 49] = [
    (".LOC", Directive::Location),
    (".ZREL", Directive::Section(Section::ZeroRelocatable)),
    (".NREL", Directive::Section(Section::NormalRelocatable)),
    (".BLK", Directive::Block),
    (".RDX", Directive::Radix),
    (".TXT", Directive::Text(Parity::Clear)),
    (".TXTE", Directive::Text(Parity::Even)),
    (".TXTO", Directive::Text(Parity::Odd)),
    (".TXTF", Directive::Text(Parity::Set)),
    (".TXTM", Directive::TextOrder),
    (".TXTN", Directive::TextEnding),
    (".DUSR", Directive::DefineValue),
    (".DALC", Directive::DefineInstruction(Form::Arithmetic)),
    (".DMR", Directive::DefineInstruction(Form::Memory)),
    (
        ".DMRA",
        Directive::DefineInstruction(Form::AccumulatorMemory),
    ),
    (".DIO", Directive::DefineInstruction(Form::Device)),
    (
        ".DIOA",
        Directive::DefineInstruction(Form::AccumulatorDevice),
    ),
    (".DIAC", Directive::DefineInstruction(Form::Accumulator)),
    (".XPNG", Directive::Expunge),
    (".IFE", Directive::If(Ordering::Equal, true)),
    (".IFN", Directive::If(Ordering::Equal, false)),
    (".IFG", Directive::If(Ordering::Greater, true)),
    (".IFL", Directive::If(Ordering::Less, true)),
    (".DO", Directive::Do),
    (".ENDC", Directive::EndCondition),
    (".GOTO", Directive::GoTo),
    (".MACRO", Directive::Macro),
    (".END", Directive::End),
    (".EOT", Directive::EndOfTape),
    (".EOF", Directive::EndOfTape),
    (".TITL", Directive::Ignored),
    (".TITLE", Directive::Ignored),
    (".REV", Directive::Ignored),
    (".EJEC", Directive::Ignored),
    (".EJECT", Directive::Ignored),
    (".NOLOC", Directive::Listing(ListingSetting::NoLocation)),
    (".NOMAC", Directive::Listing(ListingSetting::NoMacros)),
    (".NOCON", Directive::Listing(ListingSetting::NoConditionals)),
    (".RDXO", Directive::Listing(ListingSetting::Radix)),
    (".ENT", Directive::Ignored),
    (".EXTN", Directive::Ignored),
    (".EXTD", Directive::Ignored),
    (".EXTU", Directive::Ignored),
    (".ENTO", Directive::NeedsLinker),
    (".COMM", Directive::NeedsLinker),
    (".CSIZ", Directive::NeedsLinker),
    (".GADD", Directive::NeedsLinker),
    (".GLOC", Directive::NeedsLinker),
    (".GREF", Directive::NeedsLinker),
];

impl Directive {
    /// `name` is in upper case.
    pub fn named(name: &str) -> Option<Self> {
        if !name.starts_with('.') {
            return None;
        }
        NAMES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, directive)| directive)
    }

    /// Programs often give these names to things of their own, which then come first.
    pub fn unreserved(name: &str) -> Option<Self> {
        match name {
            ".PUSH" => Some(Self::Push),
            ".LIST" => Some(Self::Listing(ListingSetting::List)),
            _ => None,
        }
    }
}
