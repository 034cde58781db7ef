//! `novaforth copy`: copies a bundled machine and its ROM's sources out, to be changed.

use super::{Outcome, Status};
use crate::files::{Content, Diagnostic, Files, HostDisk};
use crate::machine::{Blueprint, DEFAULT_MACHINE};
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth copy mine
  novaforth --machine mine/nova1200.ron")]
pub struct Arguments {
    /// Where to put the files; it is made if need be, and nothing in it is overwritten
    folder: PathBuf,

    /// The bundled machine to copy
    #[arg(long, value_name = "NAME", default_value = DEFAULT_MACHINE)]
    machine: String,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let files = Blueprint::find_bundled(&self.machine)?.files_to_copy();
        let paths = Vec::from_iter(files.iter().map(|file| self.folder.join(&*file.name)));
        if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
            let error = Diagnostic::in_file(path.display(), "this exists, so nothing was copied");
            return Err(error.with_help("give a new folder").into());
        }
        for (path, file) in paths.iter().zip(&files) {
            let folder = path.parent().unwrap_or(&self.folder);
            fs::create_dir_all(folder).map_err(|error| Diagnostic::io(folder, "make", &error))?;
            Files::new(HostDisk).write(path, Content::Source, &*file.text)?;
        }
        let (count, folder, machine) = (paths.len(), self.folder.display(), paths[0].display());
        writeln!(
            io::stdout(),
            "Copied {count} files to {folder}. Boot them with: novaforth --machine {machine}"
        )?;
        Ok(Status::Success)
    }
}
