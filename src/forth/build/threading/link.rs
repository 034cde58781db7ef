//! Picks, from a model's files and the ROM's kernel, the sections that a program needs.

use super::section::{Cutter, Section};
use crate::asm::SourceLine;
use crate::files::{Diagnostic, Source};
use std::collections::{BTreeSet, HashMap};

pub struct Library {
    /// One that replaces another has its place, and so stays in reach of the same neighbours.
    sections: Vec<Section>,
    by_name: HashMap<String, Vec<usize>>,
}

impl Library {
    /// Of two files that define a name, the earlier wins, and the other's whole section is dropped.
    pub fn new(model: &[Source], kernel: &[Source]) -> Result<Self, Diagnostic> {
        let mut cutter = Cutter::default();
        let mut sections = Vec::new();
        for source in kernel {
            sections.extend(cutter.cut(source)?);
        }
        for source in model.iter().rev() {
            let mut older: Vec<_> = sections.into_iter().map(|it| (it, false)).collect();
            for section in cutter.cut(source)? {
                let replaces = |(other, is_new): &(Section, bool)| {
                    !is_new
                        && other
                            .defines
                            .iter()
                            .any(|name| section.defines.contains(name))
                };
                let place = older.iter().position(replaces);
                older.retain(|other| !replaces(other));
                older.insert(place.unwrap_or(older.len()), (section, true));
            }
            sections = older.into_iter().map(|(section, _)| section).collect();
        }
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for (index, section) in sections.iter().enumerate() {
            for name in &section.defines {
                by_name.entry(name.clone()).or_default().push(index);
            }
        }
        Ok(Self { sections, by_name })
    }

    pub fn defines(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The macros and symbols that `wanted` leads to, and then the code, from `ORIGIN` on.
    /// `primitives` are the labels at which threads enter that code.
    pub fn link(&self, wanted: BTreeSet<String>, primitives: &BTreeSet<&str>) -> Vec<SourceLine> {
        let reached = self.reached(wanted, |_| true);
        let sections = reached.iter().map(|&index| &self.sections[index]);
        let (code, definitions): (Vec<_>, Vec<_>) = sections.partition(|section| section.is_code);

        let mut lines = Vec::from_iter(definitions.iter().flat_map(|it| it.lines.clone()));
        lines.push(glue(".LOC ORIGIN".into()));
        for section in &code {
            if self.defines("ENTER") {
                lines.extend(self.entrances(section, &code, primitives).map(glue));
            }
            lines.extend(section.lines.iter().cloned());
        }
        lines
    }

    /// In a model that calls its primitives with JSR, each is entered at `LABEL.IN`, by way of the
    /// macro ENTER. That and NEXT are told whether AC3 can be left holding the way back.
    fn entrances(
        &self,
        section: &Section,
        code: &[&Section],
        primitives: &BTreeSet<&str>,
    ) -> impl Iterator<Item = String> + use<> {
        let leads_to = |from: &Section, to: &Section| {
            !std::ptr::eq(from, to) && to.defines.iter().any(|name| from.mentions.contains(name))
        };
        let macros = section
            .mentions
            .iter()
            .filter(|&name| name != "NEXT")
            .cloned();
        let macros = self.reached(macros.collect(), |other| !other.is_code);
        let busy = section.uses_ac3
            || macros.iter().any(|&index| self.sections[index].uses_ac3)
            || code
                .iter()
                .any(|other| leads_to(section, other) || leads_to(other, section));

        let mut lines = vec![format!("AC3_BUSY = {}", u8::from(busy))];
        for (index, label) in section.defines.iter().enumerate().rev() {
            if primitives.contains(label.as_str()) && !self.defines(&format!("{label}.IN")) {
                lines.push(format!("{label}.IN: ENTER"));
                lines.extend((index > 0).then(|| format!("JMP {label}")));
            }
        }
        lines.into_iter()
    }

    fn reached(
        &self,
        names: BTreeSet<String>,
        follow: impl Fn(&Section) -> bool,
    ) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<_> = names.iter().collect();
        while let Some(name) = pending.pop() {
            for &index in self.by_name.get(name).into_iter().flatten() {
                if follow(&self.sections[index]) && reached.insert(index) {
                    pending.extend(&self.sections[index].mentions);
                }
            }
        }
        reached
    }
}

/// A line that no file holds.
pub fn glue(text: String) -> SourceLine {
    SourceLine {
        file: "(linker)".into(),
        number: 1,
        text: text.into(),
    }
}
