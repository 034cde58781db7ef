//! Gathers the files that a bundled machine is built from, as a user would keep them.

use super::Blueprint;
use super::blueprint::TIMINGS;
use super::rom::bundled_sources;
use crate::files::{Source, bundled};

impl Blueprint {
    /// The machine file, then its timing file and its ROM's sources. Each is named by its path
    /// from the machine file's folder, which is where the machine file will look for it.
    pub fn files_to_copy(&self) -> Vec<Source> {
        let description = &self.description;
        let table = &description.timing;
        let timing_path = format!("timing/{table}.ron");
        let machine = self.source.text.replace(
            &format!("timing: {table:?}"),
            &format!("timing: {timing_path:?}"),
        );
        let mut files = vec![Source::new(format!("{}.ron", description.name), machine)];
        let timing = bundled::get(&format!("{TIMINGS}/{table}.ron"));
        files.extend(timing.map(|timing| Source::new(timing_path, timing.text)));
        let names = description.rom.iter().flat_map(|rom| &rom.sources);
        let sources = names.flat_map(|name| bundled_sources(name));
        files.extend(
            sources.map(|file| Source::new(file.name.trim_start_matches("roms/"), file.text)),
        );
        files
    }
}
