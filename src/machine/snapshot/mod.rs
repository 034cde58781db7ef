//! Saves a whole machine to one file, and restores it. docs/snapshots.md describes the format.
//!
//! Every version must open for ever, and each has a fixture in tests/fixtures. If a stored name
//! changes, raise `VERSION` and migrate the older form, as `version_1` does.

mod rom;
mod version_1;

use super::type_ahead::TypeAhead;
use super::{Description, Machine, Media, System, bootstrap};
use crate::files::{Content, Diagnostic, Files, MIB};
use crate::forth::{LoadedFile, Names, Phase, SourceTracker, Supervisor};
use crate::nova::SavedNova;
use rom::SavedRom;
use serde::{Deserialize, Serialize};
use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

const MAGIC: &str = "novaforth snapshot";
const VERSION: u32 = 2;
/// Room for a full disk, four full packs and the longest tape together.
const MAX_BYTES: usize = 160 * MIB;
const DAMAGED: &str = "the snapshot is damaged";

#[derive(Serialize, Deserialize)]
struct Snapshot {
    description: Description,
    model: String,
    hardware: SavedNova,
    type_ahead: TypeAhead,
    /// The whole names of the user's words, by code field.
    names: Names,
    #[serde(default)]
    sources: SourceTracker,
    #[serde(default)]
    phase: Option<Phase>,
    #[serde(default)]
    loaded: Vec<LoadedFile>,
    rom: Option<SavedRom>,
}

impl Machine {
    /// Writes a snapshot. Whatever happens, the file is left either as it was or complete.
    pub fn save(&self, path: &Path) -> Result<(), Diagnostic> {
        let forth = self.nova.supervisor.as_deref();
        let snapshot = Snapshot {
            description: self.description.clone(),
            model: self.model.clone(),
            hardware: self.nova.saved(),
            type_ahead: self.nova.type_ahead.clone(),
            names: forth.map(|forth| forth.names.clone()).unwrap_or_default(),
            sources: forth.map(|forth| forth.sources.clone()).unwrap_or_default(),
            phase: forth.map(Supervisor::phase),
            loaded: self.loaded.clone(),
            rom: self.rom.as_deref().map(SavedRom::of),
        };
        let failed = |cause: &dyn Display| Diagnostic::in_file(path.display(), cause);
        let body = serde_json::to_string(&snapshot).map_err(|error| failed(&error))?;
        let checksum = crc32fast::hash(body.as_bytes());
        let contents = format!("{MAGIC} {VERSION} {checksum:08x}\n{body}\n");
        if contents.len() > MAX_BYTES {
            return Err(failed(&"the machine holds too much to be saved"));
        }
        self.files.write(path, Content::Snapshot, contents)
    }

    /// The machine in a snapshot, with no host files attached.
    pub fn resume(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        let machine =
            decode(&files.read(path, Content::Snapshot, MAX_BYTES)?).and_then(|snapshot| {
                let built = snapshot.into_machine(files);
                built.map_err(|cause| format!("{DAMAGED}: {cause}"))
            });
        machine.map_err(|cause| Diagnostic::in_file(path.display(), cause))
    }

    /// Becomes the machine in a snapshot, or on any fault stays as it is. Attached files stay
    /// attached and unchanged, so an image's file takes the place of the snapshot's copy.
    pub fn restore(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let saved = Self::resume(&self.files, path)?;
        self.switch_to(saved.nova)?;
        (self.description, self.model, self.rom) = (saved.description, saved.model, saved.rom);
        self.loaded = saved.loaded;
        Ok(())
    }
}

impl Snapshot {
    fn into_machine(mut self, files: &Files) -> Result<Machine, String> {
        self.description.check().map_err(|fault| fault.cause)?;
        (self.hardware.bootstrap).get_or_insert_with(bootstrap::default);
        let nova = self.hardware.restore(self.description.equipment())?;
        let rom = self.rom.map(SavedRom::restore).transpose()?.map(Arc::new);
        let mut nova = System::new(nova, rom.as_ref());
        nova.type_ahead = self.type_ahead;
        if let Some(forth) = &mut nova.supervisor {
            (forth.names, forth.sources) = (self.names, self.sources);
            forth.set_phase(self.phase.unwrap_or(forth.phase()));
        }
        Ok(Machine {
            nova,
            files: files.clone(),
            loaded: self.loaded,
            description: self.description,
            model: self.model,
            rom,
            media: Media::default(),
            printed: Vec::new(),
        })
    }
}

fn decode(bytes: &[u8]) -> Result<Snapshot, String> {
    let rest = bytes.strip_prefix(MAGIC.as_bytes());
    let rest = rest.ok_or("this is not a novaforth snapshot")?;
    let mut parts = rest.splitn(2, |&byte| byte == b'\n');
    let header = parts.next().and_then(|line| str::from_utf8(line).ok());
    let mut fields = header.unwrap_or_default().split_whitespace();
    let version = match fields.next().and_then(|version| version.parse().ok()) {
        Some(version @ 1..=VERSION) => version,
        Some(version) => {
            return Err(format!(
                "the snapshot is version {version}, and this novaforth reads versions 1 to {VERSION}"
            ));
        }
        None => return Err(format!("{DAMAGED}: its first line has no version")),
    };
    // A copy made as text may have had its line ends changed.
    let body = parts.next().unwrap_or_default().trim_ascii_end();
    let checksum = fields.next().map(|hex| u32::from_str_radix(hex, 16));
    if checksum != Some(Ok(crc32fast::hash(body))) {
        return Err(format!("{DAMAGED} or cut short: its checksum is wrong"));
    }
    let snapshot = match version {
        VERSION => serde_json::from_slice(body),
        _ => serde_json::from_slice(body).and_then(|mut old| {
            version_1::migrate(&mut old);
            serde_json::from_value(old)
        }),
    };
    snapshot.map_err(|error| format!("{DAMAGED}: {error}"))
}
