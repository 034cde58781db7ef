//! Gathers the files that a bundled machine is built from, as a user would keep them.

use super::blueprint::TIMINGS;
use super::rom::bundled_sources;
use super::{Blueprint, bootstrap};
use crate::files::{Source, bundled};

impl Blueprint {
    /// The machine file, then its timing file, its bootstrap and its ROM's sources. Each is named by
    /// its path from the machine file's folder, which is where the machine file will look for it.
    pub fn files_to_copy(&self) -> Vec<Source> {
        let description = &self.description;
        let (table, bootstrap) = (&description.timing, &description.bootstrap);
        let timing_path = format!("timing/{table}.ron");
        let bootstrap_path = format!("bootstraps/{bootstrap}.asm");
        // The machine file may name its bootstrap or not. The copy always does.
        let machine = (self.source.text)
            .replace(&format!("    bootstrap: {bootstrap:?},\n"), "")
            .replace(
                &format!("timing: {table:?}"),
                &format!("timing: {timing_path:?},\n    bootstrap: {bootstrap_path:?}"),
            );
        let mut files = vec![Source::new(format!("{}.ron", description.name), machine)];
        let timing = bundled::get(&format!("{TIMINGS}/{table}.ron"));
        files.extend(timing.map(|timing| Source::new(timing_path, timing.text)));
        let bootstrap = bootstrap::bundled_source(bootstrap);
        files.extend(bootstrap.map(|bootstrap| Source::new(bootstrap_path, bootstrap.text)));
        let names = description.rom.iter().flat_map(|rom| &rom.sources);
        let sources = names.flat_map(|name| bundled_sources(name));
        files.extend(
            sources.map(|file| Source::new(file.name.trim_start_matches("roms/"), file.text)),
        );
        files
    }
}
