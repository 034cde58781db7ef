//! Reads a lesson file: lines of `key: value`, where an indented line continues the one above.

use super::Command;
use super::probe::Probe;
use crate::files::{Diagnostic, Source};
use crate::machine::DEFAULT_MACHINE;
use std::str::FromStr;

const VERSION: &str = "1";
const MOST_STEPS: usize = 50;
const MOST_COMMANDS: usize = 20;
const HEAD_KEYS: [&str; 6] = ["title", "machine", "library", "setup", "end", "step"];
#[rustfmt::skip]
const STEP_KEYS: [&str; 14] = [
    "step", "pane", "list", "setup", "say", "ask", "do", "solution", "check", "predict", "choice",
    "hint", "then", "end",
];

/// Something from the file, with the number of its line.
#[derive(Clone, Debug, Default)]
pub struct Lined<T> {
    pub line: usize,
    pub value: T,
}

#[derive(Default)]
pub struct Script {
    pub title: String,
    pub machine: Lined<String>,
    pub libraries: Vec<Lined<String>>,
    pub steps: Vec<StepScript>,
    /// What is said after the last step.
    pub end: String,
}

#[derive(Default)]
pub struct StepScript {
    pub title: Lined<String>,
    pub focus: Focus,
    /// A place in memory to show.
    pub list: Option<Lined<String>>,
    /// Done for the learner as the step begins.
    pub setup: Vec<Lined<Command>>,
    pub say: Lined<String>,
    pub ask: Lined<String>,
    pub commands: Vec<Lined<Command>>,
    /// The commands are a `solution`, which the learner is to find.
    pub hidden: bool,
    pub checks: Vec<Lined<(Probe, String)>>,
    pub predict: Option<Lined<Probe>>,
    pub choices: Vec<Lined<String>>,
    pub hint: Lined<String>,
    pub then: Lined<String>,
}

/// The pane that a step is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Teletype,
    Thread,
    Stacks,
    Registers,
    Words,
    Memory,
    Panel,
    Models,
}

impl Script {
    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let mut fields = fields(source)?.into_iter();
        match fields.next() {
            Some(Lined { line, value }) if value.0 == "version" && value.1 != VERSION => {
                let found = value.1;
                let cause = format!(
                    "the lesson is version {found}, and this novaforth reads version {VERSION}"
                );
                return Err(Diagnostic::at_line(&source.name, line, cause));
            }
            Some(first) if first.value.0 == "version" => {}
            first => {
                let cause = format!("a lesson begins with `version: {VERSION}`");
                let line = first.map_or(1, |first| first.line);
                return Err(Diagnostic::at_line(&source.name, line, cause));
            }
        }
        let mut script = Self::default();
        script.machine.value = DEFAULT_MACHINE.into();
        let mut setup = Vec::new();
        for Lined { line, value } in fields {
            let added = script.add(&value.0, Lined::new(line, value.1), &mut setup);
            added.map_err(|error| at_line(source, line, &error))?;
        }
        for step in &script.steps {
            let incomplete = |cause| Diagnostic::at_line(&source.name, step.title.line, cause);
            step.validate().map_err(incomplete)?;
        }
        match (script.title.is_empty(), script.steps.is_empty()) {
            (true, _) => Err(Diagnostic::at_line(&source.name, 1, "there is no `title`")),
            (_, true) => Err(Diagnostic::at_line(&source.name, 1, "there is no `step`")),
            _ => Ok(script),
        }
    }

    /// `setup` holds the commands that come before the first step, until that takes them.
    fn add(
        &mut self,
        key: &str,
        field: Lined<String>,
        setup: &mut Vec<Lined<Command>>,
    ) -> Result<(), Diagnostic> {
        let is_full = self.steps.len() == MOST_STEPS;
        match (key, self.steps.last_mut()) {
            ("step", _) if is_full => return Err(too_many("steps", MOST_STEPS)),
            ("step", _) => self.steps.push(StepScript {
                title: field,
                setup: std::mem::take(setup),
                ..StepScript::default()
            }),
            ("end", _) => self.end += &format!("{}\n", field.value),
            (_, Some(step)) => step.add(key, field)?,
            ("title", None) => self.title = field.value,
            ("machine", None) => self.machine = field,
            ("library", None) => self.libraries.push(field),
            ("setup", None) => add_command(setup, &field)?,
            _ => return Err(unknown("key", key, &HEAD_KEYS)),
        }
        Ok(())
    }
}

impl StepScript {
    fn add(&mut self, key: &str, field: Lined<String>) -> Result<(), Diagnostic> {
        let add_paragraph = |text: &mut Lined<String>| match text.value.is_empty() {
            true => *text = field.clone(),
            false => text.value += &format!("\n{}", field.value),
        };
        match key {
            "pane" => self.focus = field.value.parse()?,
            "list" => self.list = Some(field),
            "setup" => add_command(&mut self.setup, &field)?,
            "say" => add_paragraph(&mut self.say),
            "ask" => add_paragraph(&mut self.ask),
            "hint" => add_paragraph(&mut self.hint),
            "then" => add_paragraph(&mut self.then),
            "do" | "solution" => {
                self.hidden |= key == "solution";
                add_command(&mut self.commands, &field)?;
            }
            "check" => {
                let form = || Diagnostic::new("the form is `check: PROBE = VALUE`");
                let (probe, value) = field.value.split_once(" = ").ok_or_else(form)?;
                let check = (probe.parse()?, value.trim().into());
                self.checks.push(Lined::new(field.line, check));
            }
            "predict" => self.predict = Some(Lined::new(field.line, field.value.parse()?)),
            "choice" => self.choices.push(field),
            _ => return Err(unknown("key", key, &STEP_KEYS)),
        }
        Ok(())
    }

    fn validate(&self) -> Result<(), &'static str> {
        let predicts = self.predict.is_some();
        Err(match () {
            () if self.ask.value.is_empty() => "the step has no `ask`",
            () if self.hint.value.is_empty() => "the step has no `hint`",
            () if predicts != self.checks.is_empty() => "a step has either `check` or `predict`",
            () if predicts && !(2..=5).contains(&self.choices.len()) => {
                "a prediction needs from two to five of `choice`"
            }
            () if !predicts && !self.choices.is_empty() => "`choice` needs a `predict`",
            () if !predicts && self.commands.is_empty() => "the step has no `do` or `solution`",
            () => return Ok(()),
        })
    }
}

impl<T> Lined<T> {
    fn new(line: usize, value: T) -> Self {
        Self { line, value }
    }
}

impl FromStr for Focus {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        #[rustfmt::skip]
        const ALL: [(&str, Focus); 8] = [
            ("teletype", Focus::Teletype), ("thread", Focus::Thread), ("stacks", Focus::Stacks),
            ("registers", Focus::Registers), ("words", Focus::Words), ("memory", Focus::Memory),
            ("panel", Focus::Panel), ("models", Focus::Models),
        ];
        let found = ALL.iter().find(|it| it.0.eq_ignore_ascii_case(name));
        (found.map(|it| it.1)).ok_or_else(|| unknown("pane", name, &ALL.map(|it| it.0)))
    }
}

fn add_command(to: &mut Vec<Lined<Command>>, field: &Lined<String>) -> Result<(), Diagnostic> {
    if to.len() == MOST_COMMANDS {
        return Err(too_many("commands in one step", MOST_COMMANDS));
    }
    to.push(Lined::new(field.line, field.value.parse()?));
    Ok(())
}

/// Each key, in lower case, with its whole value.
fn fields(source: &Source) -> Result<Vec<Lined<(String, String)>>, Diagnostic> {
    let mut fields: Vec<Lined<(String, String)>> = Vec::new();
    for (number, line) in (1..).zip(source.text.lines()) {
        let text = line.trim().replace('\t', " ");
        match (fields.last_mut(), text.split_once(':')) {
            _ if text.is_empty() || line.starts_with('#') => {}
            (Some(Lined { value, .. }), _) if line.starts_with(char::is_whitespace) => {
                value.1 = format!("{} {text}", value.1).trim().into();
            }
            (_, Some((key, value))) if !key.trim().contains(' ') => {
                let field = (key.trim().to_lowercase(), value.trim().into());
                fields.push(Lined::new(number, field));
            }
            _ => {
                let error = Diagnostic::at_line(&source.name, number, "the form is `key: value`");
                return Err(error.with_help("indent a line that continues the one above"));
            }
        }
    }
    Ok(fields)
}

/// Gives a place to an error that has none.
pub fn at_line(source: &Source, line: usize, error: &Diagnostic) -> Diagnostic {
    Diagnostic::at_line(&source.name, line.max(1), error)
}

pub fn unknown(what: &str, name: &str, known: &[&str]) -> Diagnostic {
    Diagnostic::new(format!("unknown {what} `{name}`"))
        .with_suggestion(name, known)
        .with_note(format!("the choices are {}", known.join(", ")))
}

fn too_many(what: &str, most: usize) -> Diagnostic {
    Diagnostic::new(format!("there may be at most {most} {what}"))
}
