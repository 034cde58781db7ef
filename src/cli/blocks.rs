//! `novaforth blocks`: text in and out of a disk image.

use super::outcome::{Outcome, Status, report};
use crate::files::{Content, Diagnostic, Files, HostDisk, MIB};
use crate::machine::block_file;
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
  novaforth blocks export work.dsk 1-3
  novaforth blocks export work.dsk -o screens.fb")]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Write a text or a block file into blocks; the image is created if there is none
    Import {
        disk: PathBuf,
        /// Lines of at most 64 characters; a form feed begins a new block. Or a block file:
        /// screens of 1,024 bytes with no line ends
        file: PathBuf,
        /// The first block to replace [default: 1 for a text, 0 for a block file]
        #[arg(value_parser = block_number)]
        block: Option<u16>,
    },
    /// Print blocks as text
    Export {
        disk: PathBuf,
        /// A block or a range, such as 1-3 [default: from the first in use to the last]
        #[arg(value_parser = block_range)]
        blocks: Option<RangeInclusive<u16>>,
        /// Write to this file instead. One named .fb, .scr or .blk is a block file, from block 0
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

fn import(files: &Files, disk: &Path, file: &Path, first: Option<u16>) -> Outcome {
    files
        .protect(file, Content::Source, "the text")
        .map_err(Diagnostic::from)?;
    files.reserve(disk, Content::Disk, "the disk image", |_| same_file(file))?;
    let pages = Pages::of(file, &files.read(file, Content::Source, TEXT_BYTES)?)?;
    let first = first.unwrap_or(pages.usual_first);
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
    let as_screens = output.is_some_and(block_file::matches_name);
    let first = if as_screens {
        Some(0)
    } else {
        blocks.used().next()
    };
    let in_use = || Some(first?..=blocks.used().next_back()?);
    let numbers = wanted.or_else(in_use).into_iter().flatten();
    let fits = if as_screens {
        Blocks::is_bytes
    } else {
        Blocks::is_text
    };
    if let Some(block) = numbers.clone().find(|&block| !fits(&blocks, block)) {
        let cause = format!("warning: block {block} is not all text; `?` stands for the rest");
        report(Diagnostic::in_file(disk.display(), cause));
    }
    let text: Vec<u8> = if as_screens {
        numbers.flat_map(|block| blocks.screen(block)).collect()
    } else {
        let mut lines: Vec<_> = numbers.flat_map(|block| blocks.lines(block)).collect();
        while lines.pop_if(|line| line.is_empty()).is_some() {}
        (lines
            .into_iter()
            .flat_map(|line| (line + "\n").into_bytes()))
        .collect()
    };
    match output {
        Some(file) => {
            files.reserve(file, Content::Text, "the text", |_| same_file(file))?;
            files.write(file, Content::Text, text)?;
        }
        None => io::stdout().write_all(&text)?,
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
