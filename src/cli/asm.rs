//! `novaforth asm`: assembles to an absolute binary tape.

use super::outcome::{Outcome, Status, report};
use crate::asm;
use crate::files::{Diagnostic, Source, is_same_file, write_atomically};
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
}

impl Arguments {
    pub fn run(self) -> Outcome {
        self.check_nothing_is_overwritten()?;
        let read = |path: &PathBuf| Source::read(path, asm::SOURCE_BYTES);
        let sources: Vec<_> = self.sources.iter().map(read).collect::<Result<_, _>>()?;
        let assembly = match &self.listing {
            Some(path) => {
                let (assembly, listing) = asm::assemble_with_listing(&sources, &[])?;
                write_atomically(path, listing)?;
                assembly
            }
            None => asm::assemble(&sources, &[])?,
        };
        assembly.warnings.iter().for_each(report);
        if assembly.words.is_empty() {
            report("warning: the source makes no words");
        }
        if let Some(path) = &self.output {
            write_atomically(path, tape::write(assembly.words, assembly.start))?;
        }
        Ok(Status::Success)
    }

    fn check_nothing_is_overwritten(&self) -> Result<(), Diagnostic> {
        let mut in_use: Vec<_> = self.sources.iter().map(|path| (path, "source")).collect();
        for (path, what) in [(&self.output, "tape"), (&self.listing, "listing")] {
            let Some(path) = path else { continue };
            if let Some((_, other)) = in_use.iter().find(|(other, _)| is_same_file(path, other)) {
                let cause = format!("the {what} would overwrite the {other}");
                return Err(Diagnostic::in_file(path.display(), cause));
            }
            in_use.push((path, what));
        }
        Ok(())
    }
}
