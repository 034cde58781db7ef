//! `novaforth asm`: assembles to an absolute binary tape.

use super::outcome::{Outcome, Status, report};
use crate::asm::{self, NameLength};
use crate::files::{Clash, Content, Diagnostic, Files, HostDisk};
use crate::nova::tape;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:
  novaforth asm hello.asm -o hello.ab --listing hello.lst
  novaforth run --machine bare --load hello.ab")]
pub struct Arguments {
    /// Source in Data General's syntax; several files are read in order as one program
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// The tape to write
    #[arg(
        short,
        long,
        value_name = "OUT.ab",
        required_unless_present = "listing"
    )]
    output: Option<PathBuf>,
    /// Also write a listing, with addresses, words and symbols
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// Count only the first five characters of a name, as Data General's assemblers do
    #[arg(long)]
    short_names: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let files = Files::new(HostDisk);
        self.reserve_outputs(&files)?;
        let read = |path: &PathBuf| asm::read_source(&files, path);
        let sources: Vec<_> = self.sources.iter().map(read).collect::<Result<_, _>>()?;
        let options = asm::Options {
            name_length: match self.short_names {
                true => NameLength::Short,
                false => NameLength::Whole,
            },
            listing: self.listing.is_some(),
            ..asm::Options::default()
        };
        let assembly = asm::assemble_with(&sources, options)?;
        if let Some(path) = &self.listing {
            files.write(path, Content::Report, assembly.listing)?;
        }
        assembly.warnings.iter().for_each(report);
        if assembly.words.is_empty() {
            report("warning: the source makes no words");
        }
        if let Some(path) = &self.output {
            files.write(
                path,
                Content::Tape,
                tape::write(assembly.words, assembly.start),
            )?;
        }
        Ok(Status::Success)
    }

    fn reserve_outputs(&self, files: &Files) -> Result<(), Diagnostic> {
        for source in &self.sources {
            files.protect(source, Content::Source, "the source")?;
        }
        for (path, content, role) in [
            (&self.output, Content::Tape, "the tape"),
            (&self.listing, Content::Report, "the listing"),
        ] {
            let Some(path) = path else { continue };
            files.reserve(path, content, role, |Clash { role, writer, .. }| {
                Diagnostic::in_file(path.display(), format!("{writer} would overwrite {role}"))
            })?;
        }
        Ok(())
    }
}
