//! Completes a command line, for the monitor's prompt and the window's command box.
//!
//! What may follow a command is read from its row in the table. A word in small letters stands for
//! itself, FILE for a path, COMMAND for a command, COUNT for nothing, and any other for a name in
//! the Forth's dictionary. A PLACE is a name or a path.

use super::commands::COMMANDS;
use crate::debug::Debugger;
use crate::files::{Files, bundled};
use crate::forth::library;
use std::path::{Path, is_separator};

pub struct Completer {
    names: Vec<String>,
    files: Files,
}

/// The ways to finish a line. Each goes in place of what follows the byte `start`.
#[derive(Debug, PartialEq, Eq)]
pub struct Completions {
    pub start: usize,
    /// In order.
    pub choices: Vec<String>,
}

impl Completer {
    pub fn of(debugger: &Debugger) -> Self {
        Self {
            names: debugger.names(),
            files: debugger.machine().files().clone(),
        }
    }

    /// `line` is the text before the cursor.
    pub fn command(&self, line: &str) -> Completions {
        let commands = COMMANDS.iter().map(|command| match command.arguments {
            "" => command.name.to_owned(),
            _ => format!("{} ", command.name),
        });
        let Some((name, rest)) = line.trim_start().split_once(' ') else {
            return Completions::of_last_word(line, commands);
        };
        let (mut words, mut paths) = (Vec::new(), None);
        for command in (COMMANDS.iter()).filter(|command| command.name.eq_ignore_ascii_case(name)) {
            let usage = Vec::from_iter(parts(command.arguments));
            let (keywords, operands): (Vec<&str>, Vec<&str>) =
                usage.iter().partition(|part| is_keyword(part));
            let (first, after_first) = rest.trim_start().split_once(' ').unwrap_or_default();
            let has_keyword = keywords.iter().any(|it| it.eq_ignore_ascii_case(first));
            if !has_keyword {
                words.extend(keywords.iter().map(|keyword| format!("{keyword} ")));
            }
            if !has_keyword && usage.first().is_some_and(|first| is_keyword(first)) {
                continue;
            }
            for operand in operands {
                let is_file = operand.starts_with("FILE");
                if is_file || operand == "PLACE" {
                    let path = if has_keyword { after_first } else { rest };
                    paths = Some(self.paths(line, path.trim_start().trim_start_matches('"')));
                }
                match operand {
                    _ if is_file => {}
                    "COUNT" | "N" => {}
                    "COMMAND" => words.extend(COMMANDS.iter().map(|command| command.name.into())),
                    _ => words.extend(self.names.iter().cloned()),
                }
            }
        }
        if name.eq_ignore_ascii_case("include") {
            let sources = [bundled::list(bundled::EXAMPLES), library::all()].concat();
            words.extend(sources.iter().map(|source| bundled::stem(source).into()));
        }
        let words = Completions::of_last_word(line, words);
        match paths {
            Some(paths) if paths.start == words.start => {
                Completions::new(words.start, [words.choices, paths.choices].concat())
            }
            Some(paths) if !paths.choices.is_empty() => paths,
            _ => words,
        }
    }

    /// For a line that is only a name.
    pub fn name(&self, line: &str) -> Completions {
        Completions::of_last_word(line, self.names.iter().cloned())
    }

    /// `path` is the end of `line`, and may hold spaces.
    fn paths(&self, line: &str, path: &str) -> Completions {
        let (folder, typed) = path.split_at(path.rfind(is_separator).map_or(0, |at| at + 1));
        let folder = Path::new(if folder.is_empty() { "." } else { folder });
        let paths = self.files.storage().list(folder).unwrap_or_default();
        let choices = paths.iter().filter_map(|path| {
            let name = path.file_name()?.to_str()?;
            let hidden = name.starts_with('.') && typed.is_empty();
            (name.starts_with(typed) && !hidden).then(|| match self.files.is_folder(path) {
                true => format!("{name}/"),
                false => name.into(),
            })
        });
        Completions::new(line.len() - typed.len(), choices.collect())
    }
}

impl Completions {
    /// As much as all the choices have in common.
    pub fn shared(&self) -> &str {
        let (Some(first), Some(last)) = (self.choices.first(), self.choices.last()) else {
            return "";
        };
        let mut pairs = first
            .char_indices()
            .zip(last.chars().map(Some).chain([None]));
        let differs = pairs.find(|&((_, ours), theirs)| Some(ours) != theirs);
        &first[..differs.map_or(first.len(), |((at, _), _)| at)]
    }

    fn new(start: usize, mut choices: Vec<String>) -> Self {
        choices.sort();
        choices.dedup();
        Self { start, choices }
    }

    /// Those of `words` that begin with the last word of `line`, in any case.
    fn of_last_word(line: &str, words: impl IntoIterator<Item = String>) -> Self {
        let start = line.rfind(' ').map_or(0, |space| space + 1);
        let typed = line[start..].to_lowercase();
        let fits = |word: &String| word.to_lowercase().starts_with(&typed);
        Self::new(start, words.into_iter().filter(fits).collect())
    }
}

/// The words of a command's usage, without the marks for choices and options.
fn parts(usage: &str) -> impl Iterator<Item = &str> {
    (usage.split([' ', '|', '[', ']'])).filter(|part| !part.is_empty())
}

fn is_keyword(part: &str) -> bool {
    part.bytes().all(|letter| letter.is_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Content;

    /// The line as Tab leaves it, and how many choices there were.
    fn completed(line: &str) -> (String, usize) {
        let files = Files::default();
        for path in ["my tapes/café.ab", "my tapes/cafè.ab", "sort.fth"] {
            files.write(Path::new(path), Content::Report, "").unwrap();
        }
        let names = ["SQUARE", "SQUARED", "TOTAL"].map(String::from).into();
        let found = Completer { names, files }.command(line);
        (
            format!("{}{}", &line[..found.start], found.shared()),
            found.choices.len(),
        )
    }

    #[test]
    fn the_table_says_what_may_follow_each_command() {
        for (line, longer, choices) in [
            ("Scr", "screenshot ", 1),
            ("qu", "quit", 1),
            ("help swi", "help switches", 1),
            ("attach rea", "attach reader ", 1),
            ("attach reader so", "attach reader sort.fth", 1),
            ("profile r", "profile reset ", 1),
            ("back e", "back error ", 1),
            ("back write t", "back write TOTAL", 1),
            ("break so", "break sort.fth", 1),
            ("include mandel", "include mandelbrot", 1),
            ("see sq", "see SQUARE", 2),
            ("watch  to", "watch  TOTAL", 1),
            ("load my t", "load my tapes/", 1),
            ("load \"my tapes/c", "load \"my tapes/caf", 2),
        ] {
            assert_eq!(completed(line), (longer.into(), choices), "{line}");
        }
    }

    #[test]
    fn nothing_is_offered_where_it_would_be_refused() {
        for line in [
            "attach so",
            "step s",
            "back t",
            "load SQ",
            "nonsense s",
            "quit ",
        ] {
            assert_eq!(completed(line).1, 0, "{line}");
        }
    }
}
