//! `novaforth blocks`: text in and out of a disk image.

use super::outcome::{Outcome, Status, report};
use crate::files::{Content, Diagnostic, Files, HostDisk, MIB};
use crate::machine::blocks::{BLOCKS, Blocks, Pages};
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

/// A whole disk of text, even as UTF-16 with CRLF, is smaller.
const TEXT_BYTES: usize = 8 * MIB;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth blocks import work.dsk program.fth
  novaforth run --lib blocks --disk work.dsk -e '1 LOAD'
  novaforth blocks export work.dsk 1-3")]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Write a text file into blocks, 16 lines to each; the image is created if there is none
    Import {
        disk: PathBuf,
        /// Lines of at most 64 characters; a form feed begins a new block
        file: PathBuf,
        /// The first block to replace
        #[arg(default_value = "1", value_parser = block_number)]
        block: u16,
    },
    /// Print blocks as text
    Export {
        disk: PathBuf,
        /// A block or a range, such as 1-3 [default: from the first in use to the last]
        #[arg(value_parser = block_range)]
        blocks: Option<RangeInclusive<u16>>,
        /// Write to this file instead
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print the first line of each block in use
    Index { disk: PathBuf },
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let files = &Files::new(HostDisk);
        match self.action {
            Action::Import { disk, file, block } => import(files, &disk, &file, block),
            Action::Export {
                disk,
                blocks,
                output,
            } => export(files, &disk, blocks, output.as_deref()),
            Action::Index { disk } => index(files, &disk),
        }
    }
}

fn import(files: &Files, disk: &Path, file: &Path, first: u16) -> Outcome {
    files
        .protect(file, Content::Source, "the text")
        .map_err(Diagnostic::from)?;
    files.reserve(disk, Content::Disk, "the disk image", |_| same_file(file))?;
    let pages = Pages::of(&files.source(file, TEXT_BYTES)?)?;
    let blocks = pages.write(files, disk, first)?;
    pages.warnings.iter().for_each(report);
    match blocks.end - 1 {
        last if last == first => report(format!("{}: wrote block {first}", disk.display())),
        last => report(format!("{}: wrote blocks {first}-{last}", disk.display())),
    }
    Ok(Status::Success)
}

fn export(
    files: &Files,
    disk: &Path,
    wanted: Option<RangeInclusive<u16>>,
    output: Option<&Path>,
) -> Outcome {
    let blocks = Blocks::read(files, disk)?;
    let in_use = || Some(blocks.used().next()?..=blocks.used().next_back()?);
    let numbers = wanted.or_else(in_use).into_iter().flatten();
    if let Some(block) = numbers.clone().find(|&block| !blocks.is_text(block)) {
        let cause = format!("warning: block {block} is not all text; `?` stands for the rest");
        report(Diagnostic::in_file(disk.display(), cause));
    }
    let mut lines: Vec<_> = numbers.flat_map(|block| blocks.lines(block)).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    let text: String = lines.into_iter().map(|line| line + "\n").collect();
    match output {
        Some(file) => {
            files.reserve(file, Content::Text, "the text", |_| same_file(file))?;
            files.write(file, Content::Text, text)?;
        }
        None => io::stdout().write_all(text.as_bytes())?,
    }
    Ok(Status::Success)
}

fn index(files: &Files, disk: &Path) -> Outcome {
    let blocks = Blocks::read(files, disk)?;
    for block in blocks.used() {
        let title = match blocks.is_text(block) {
            true => blocks
                .lines(block)
                .into_iter()
                .find(|line| !line.is_empty()),
            false => None,
        };
        let title = title.as_deref().unwrap_or("(not text)");
        writeln!(io::stdout(), "{block:4}  {title}")?;
    }
    Ok(Status::Success)
}

fn same_file(file: &Path) -> Diagnostic {
    Diagnostic::in_file(
        file.display(),
        "the disk image and the text cannot be the same file",
    )
}

fn block_number(text: &str) -> Result<u16, String> {
    let number = text.parse().ok().filter(|&number| number < BLOCKS);
    number.ok_or_else(|| format!("expected a block number from 0 to {}", BLOCKS - 1))
}

fn block_range(text: &str) -> Result<RangeInclusive<u16>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = block_number(first)?..=block_number(last)?;
    if range.is_empty() {
        return Err("the first block comes after the last".into());
    }
    Ok(range)
}
