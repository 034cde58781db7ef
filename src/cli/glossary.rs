//! `novaforth glossary`: what the Forth sources say of their words. It prints `docs/glossary.md`.

use super::outcome::{Outcome, Status};
use crate::files::{Diagnostic, Source, bundled};
use crate::forth::glossary::{self, Description};
use crate::forth::library;
use crate::machine::{DEFAULT_MACHINE, Machine};
use std::io::{self, Write};

const INTRODUCTION: &str = "# Glossary

Every word of the three ROMs and the [libraries](libraries.md). `novaforth glossary` prints this page
from the comments in `roms/`, and `novaforth glossary WORD` looks one word up.

A stack comment shows what a word takes, then `--`, then what it leaves, with the top of the stack
at the right. `x` is any cell, `n` a signed number, `u` an unsigned one, `d` and `ud` two cells,
`xt` an entry's address, and `\"text\"` something that the word reads from the line. A flag is 0 or
true, which is 1 on the period ROM and -1 on the others. What follows `F:` is on the float stack,
where `r` is a float.
";

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth glossary '*/' 2DUP
  novaforth glossary > docs/glossary.md")]
pub struct Arguments {
    /// The words to describe [default: all, as Markdown]
    #[arg(value_name = "WORD", allow_hyphen_values = true)]
    words: Vec<String>,
}

struct Row<'a> {
    /// `None` for a word in ROM.
    library: Option<&'a str>,
    heading: &'a str,
    word: Description<'a>,
    /// `period`, `standard` or `both`; or `full`, which has all that `standard` has.
    rom: &'static str,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let in_rom = ["roms/nucleus", "roms/period", "roms/standard"].map(bundled::list);
        let (full, libraries) = (bundled::list("roms/full"), library::all());
        let machines = [
            Machine::bundled(DEFAULT_MACHINE)?,
            Machine::bundled("standard")?,
        ];
        let mut rows = Vec::new();
        for source in in_rom.iter().flatten() {
            rows.extend(rows_of(source, None, |number, standard| {
                let rom = machines[usize::from(standard)].rom();
                let mut entries = rom.into_iter().flat_map(|rom| &rom.entries);
                entries.any(|e| e.named && e.line.number == number && e.line.file == source.name)
            }));
        }
        for (_, heading, word) in full.iter().flat_map(glossary::descriptions) {
            // A word that is only extended is described again, in the same words.
            if rows.iter().all(|row| row.word != word) {
                rows.push(Row {
                    library: None,
                    heading,
                    word,
                    rom: "full",
                });
            }
        }
        for source in &libraries {
            let name = Some(bundled::stem(source));
            rows.extend(rows_of(source, name, |number, standard| {
                library::lines_for(source, standard).nth(number - 1) != Some("")
            }));
        }
        if self.words.is_empty() {
            print_markdown(&rows)?;
        }
        for word in &self.words {
            print_word(word, &rows)?;
        }
        Ok(Status::Success)
    }
}

/// `has` says whether the word on a line is on the standard ROM, or on the period one.
fn rows_of<'a>(
    source: &'a Source,
    library: Option<&'a str>,
    has: impl Fn(usize, bool) -> bool,
) -> impl Iterator<Item = Row<'a>> {
    let described = glossary::descriptions(source).into_iter();
    described.filter_map(move |(number, heading, word)| {
        let rom = match (has(number, false), has(number, true)) {
            (true, true) => "both",
            (true, false) => "period",
            (false, true) => "standard",
            (false, false) => return None,
        };
        Some(Row {
            library,
            heading,
            word,
            rom,
        })
    })
}

fn print_word(name: &str, rows: &[Row]) -> Outcome {
    let named = |row: &&Row| row.word.name.eq_ignore_ascii_case(name);
    if !rows.iter().any(|row| named(&row)) {
        let unknown = Diagnostic::new(format!("no ROM or library has the word `{name}`"));
        let names = rows.iter().map(|row| row.word.name);
        return Err(unknown.with_suggestion(name, names).into());
    }
    let mut out = io::stdout().lock();
    for row in rows.iter().filter(named) {
        let library = row.library.map(|name| format!(", with --lib {name}"));
        let rom = match row.rom {
            "both" => "both ROMs".into(),
            rom => format!("the {rom} ROM"),
        };
        let (word, library) = (row.word, library.unwrap_or_default());
        writeln!(out, "{} ( {} )  on {rom}{library}", word.name, word.stack)?;
        writeln!(out, "    {}", word.summary)?;
    }
    Ok(Status::Success)
}

fn print_markdown(rows: &[Row]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    write!(out, "{INTRODUCTION}")?;
    let title = |row: &Row| match (row.library, row.rom) {
        (Some(name), _) => format!("The library `{name}`"),
        (None, "full") => "What `full` adds to the standard ROM".into(),
        (None, _) => "In ROM".into(),
    };
    for part in rows.chunk_by(|one, other| title(one) == title(other)) {
        writeln!(out, "\n## {}", title(&part[0]))?;
        let mut headings = Vec::new();
        for Row { heading, .. } in part {
            if !headings.contains(&heading) {
                headings.push(heading);
            }
        }
        for heading in headings {
            writeln!(out, "\n### {heading}\n")?;
            writeln!(out, "| Word | Stack | ROM | Meaning |\n|---|---|---|---|")?;
            for Row { word, rom, .. } in part.iter().filter(|row| row.heading == *heading) {
                let [name, stack] = [word.name, word.stack].map(|code| code.replace('|', "\\|"));
                let summary = escaped(word.summary);
                writeln!(out, "| `{name}` | `{stack}` | {rom} | {summary} |")?;
            }
        }
    }
    Ok(())
}

/// Forth's names are full of Markdown's marks.
fn escaped(text: &str) -> String {
    let marks = ['\\', '|', '*', '_', '<', '[', '`'];
    (marks.iter()).fold(text.into(), |text: String, &mark| {
        text.replace(mark, &format!("\\{mark}"))
    })
}
