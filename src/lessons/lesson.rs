//! A lesson that has been played through once on a machine of its own. That proves that each step
//! can be passed, fills in the addresses in its text, and lets the machine give the right answers.

use super::catalogue;
use super::format::{Focus, Lined, Script, StepScript, at_line};
use super::probe::{NOTHING, Probe, is_same, locate, result};
use super::{Command, Machines};
use crate::debug::Debugger;
use crate::files::{Diagnostic, Files, Source};
use crate::forth::SourceFile;
use crate::machine::{Machine, Session};
use crate::nova::Address;

pub struct Lesson {
    /// A bundled lesson's name, or the file's path.
    pub name: String,
    pub title: String,
    pub machine: String,
    libraries: Vec<String>,
    pub steps: Vec<Step>,
    pub end: String,
}

pub struct Step {
    pub title: String,
    pub focus: Focus,
    pub list: Option<Address>,
    setup: Vec<Command>,
    pub say: String,
    pub ask: String,
    /// What passes the step, or what shows that a prediction was right.
    pub commands: Vec<Command>,
    /// The learner is not shown the commands.
    pub hidden: bool,
    checks: Vec<Check>,
    /// Empty unless the step is a prediction.
    pub choices: Vec<Choice>,
    pub hint: String,
    pub then: String,
    /// How the machine stands before and after the setup.
    arrival: Fingerprint,
    start: Fingerprint,
    /// How it stands after each key or line of the commands, except the last.
    on_the_way: Vec<Fingerprint>,
}

struct Check {
    probe: Probe,
    wanted: String,
    /// What to say if it fails, if the lesson says.
    reply: String,
}

pub struct Choice {
    pub text: String,
    pub right: bool,
    /// Why it is wrong, if the lesson says.
    pub reply: String,
}

/// Enough of a machine's state to tell whether a step would go on it as it did in the first play.
#[derive(PartialEq, Eq)]
struct Fingerprint(Vec<String>);

impl Lesson {
    /// A bundled lesson by name or number, or a file.
    pub fn open(files: &Files, name_or_path: &str) -> Result<Self, Diagnostic> {
        let (name, source) = catalogue::find(files, name_or_path)?;
        Self::from_source(files, name, &source)
    }

    pub(super) fn from_source(
        files: &Files,
        name: String,
        source: &Source,
    ) -> Result<Self, Diagnostic> {
        let script = Script::parse(source)?;
        let machine = Machine::open(files, &script.machine.value);
        let machine = machine.map_err(|error| at_line(source, script.machine.line, &error))?;
        let session = Session::new(machine, false);
        let mut author = FirstPlay {
            source,
            machines: Machines {
                forth: &mut Debugger::new(session),
                pair: &mut None,
            },
        };
        author.at(script.machine.line, |it| it.run_to_prompt())?;
        for library in &script.libraries {
            author.at(library.line, |it| load_library(it, &library.value))?;
        }
        let steps = script.steps.into_iter().map(|step| author.play(step));
        Ok(Self {
            name,
            steps: steps.collect::<Result<_, _>>()?,
            title: script.title,
            machine: script.machine.value,
            libraries: script.libraries.into_iter().map(|it| it.value).collect(),
            end: script.end,
        })
    }

    /// Brings a machine that has just been switched on to the start of a step.
    pub fn replay(&self, machines: &mut Machines, step: usize) -> Result<(), Diagnostic> {
        machines.run_to_prompt()?;
        (self.libraries.iter()).try_for_each(|library| load_library(machines, library))?;
        let earlier =
            (self.steps[..step].iter()).flat_map(|it| it.setup.iter().chain(&it.commands));
        (earlier.chain(&self.steps[step].setup)).try_for_each(|command| command.perform(machines))
    }
}

impl Step {
    /// Does the setup, if the last step left the machine as it should have. Gives whether it did.
    pub fn carry_on(&self, machines: &mut Machines) -> bool {
        Fingerprint::of(machines) == self.arrival
            && (self.setup.iter()).all(|command| command.perform(machines).is_ok())
    }

    pub fn is_at_start(&self, machines: &Machines) -> bool {
        Fingerprint::of(machines) == self.start
    }

    /// The learner has done some of the step's keys or lines, in order, and nothing else.
    pub fn is_under_way(&self, machines: &Machines) -> bool {
        self.on_the_way.contains(&Fingerprint::of(machines))
    }

    /// A line that the step would pause in has just been run to its end.
    pub fn has_run_through(&self, machines: &Machines) -> bool {
        let forth = &*machines.forth;
        let was_typed =
            |it: &Command| matches!(it, Command::Enter(line) if result(forth, line).is_some());
        forth.goal().is_some() && self.commands.iter().any(was_typed)
    }

    /// The first check that fails, as a sentence for the learner.
    pub fn shortfall(&self, machines: &Machines) -> Option<String> {
        (self.checks.iter()).find_map(|check| check.shortfall(machines, self.hidden))
    }
}

impl Check {
    /// With `is_puzzle`, a wrong value is not told what it should be.
    fn shortfall(&self, machines: &Machines, is_puzzle: bool) -> Option<String> {
        let (probe, wanted) = (&self.probe, &self.wanted);
        let found = match probe.read(machines) {
            Ok(found) if is_same(&found, wanted) => return None,
            Ok(found) => found,
            Err(error) => return Some(error.cause().into()),
        };
        Some(if !self.reply.is_empty() {
            self.reply.clone()
        } else if let Some(line) = probe.awaited_line(machines.forth) {
            format!("type `{line}` to try it")
        } else if found == NOTHING {
            format!("{probe} should be `{wanted}`")
        } else if is_puzzle {
            format!("{probe} is `{found}`")
        } else {
            format!("{probe} is `{found}`, and should be `{wanted}`")
        })
    }
}

/// The play that turns a script into a lesson. Its errors name the script's lines.
struct FirstPlay<'a> {
    source: &'a Source,
    machines: Machines<'a>,
}

impl FirstPlay<'_> {
    fn play(&mut self, script: StepScript) -> Result<Step, Diagnostic> {
        let arrival = Fingerprint::of(&self.machines);
        for command in &script.setup {
            let errors = self.machines.forth.forth_errors();
            self.at(command.line, |machines| command.value.perform(machines))?;
            if self.machines.forth.forth_errors() > errors {
                return Err(self.error(command.line, "the Forth replied with an error"));
            }
        }
        let list = script.list.as_ref();
        let list = list.map(|list| self.at(list.line, |it| locate(it.forth, &list.value)));
        let mut step = Step {
            title: script.title.value.clone(),
            focus: script.focus,
            list: list.transpose()?,
            setup: values(&script.setup),
            say: self.fill(&script.say)?,
            ask: self.fill(&script.ask)?,
            commands: values(&script.commands),
            hidden: script.hidden || script.predict.is_some(),
            checks: Vec::new(),
            choices: Vec::new(),
            hint: self.fill(&script.hint)?,
            then: String::new(),
            arrival,
            start: Fingerprint::of(&self.machines),
            on_the_way: Vec::new(),
        };
        for Lined { line, value } in &script.checks {
            let (wanted, reply) = split_reply(&self.at(*line, |it| fill(it, &value.1))?);
            step.checks.push(Check {
                probe: value.0.clone(),
                wanted,
                reply,
            });
        }
        let choices = script.choices.iter().map(|choice| self.fill(choice));
        let choices: Vec<_> = choices.collect::<Result<_, _>>()?;
        if script.predict.is_none() && step.shortfall(&self.machines).is_none() {
            return Err(self.error(script.title.line, "the checks pass before anything is done"));
        }

        for Lined { line, value } in &script.commands {
            for command in value.singly() {
                self.at(*line, |machines| command.perform(machines))?;
                step.on_the_way.push(Fingerprint::of(&self.machines));
            }
        }
        step.on_the_way.pop();
        for (written, Check { probe, wanted, .. }) in script.checks.iter().zip(&step.checks) {
            let found = self.at(written.line, |it| probe.read(it))?;
            if !is_same(&found, wanted) {
                let cause = format!("after the step's commands, {probe} is `{found}`");
                return Err(self.error(written.line, &cause));
            }
        }
        if let Some(predict) = &script.predict {
            step.choices = self.judge(predict, &choices)?;
        }
        step.then = self.fill(&script.then)?;
        Ok(step)
    }

    /// The right choice is the one that the machine agrees with.
    fn judge(&mut self, predict: &Lined<Probe>, all: &[String]) -> Result<Vec<Choice>, Diagnostic> {
        let found = self.at(predict.line, |it| predict.value.read(it))?;
        let choices = Vec::from_iter(all.iter().map(|choice| {
            let (text, reply) = split_reply(choice);
            let right = is_same(&text, &found);
            Choice { text, right, reply }
        }));
        match choices.iter().filter(|choice| choice.right).count() {
            1 => Ok(choices),
            _ => {
                let cause = format!("just one choice must be the machine's answer, `{found}`");
                Err(self.error(predict.line, &cause))
            }
        }
    }

    fn fill(&mut self, text: &Lined<String>) -> Result<String, Diagnostic> {
        self.at(text.line, |machines| fill(machines, &text.value))
    }

    fn at<T>(
        &mut self,
        line: usize,
        work: impl FnOnce(&mut Machines) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        work(&mut self.machines).map_err(|error| at_line(self.source, line, &error))
    }

    fn error(&self, line: usize, cause: &str) -> Diagnostic {
        Diagnostic::at_line(&self.source.name, line, cause)
    }
}

impl Fingerprint {
    fn of(machines: &Machines) -> Self {
        let forth = &*machines.forth;
        let paused = forth.goal().is_none();
        let mut probes = vec!["stack", "address HERE", "models", "together"];
        if paused {
            probes.extend(["register IC", "register PC", "register AC3"]);
        }
        let read = |probe: &str| probe.parse::<Probe>().and_then(|it| it.read(machines));
        let mut marks = Vec::from_iter(probes.iter().map(|it| read(it).unwrap_or_default()));
        let variable = |name| {
            forth
                .inspect()
                .locate_data(name)
                .map(|it| forth.nova().peek(it))
                .ok()
        };
        let mid_line = forth.paper().column() > 0 && !paused;
        let phase = paused.then(|| forth.nova().cpu.between_instructions());
        let (state, base) = (variable("STATE"), variable("BASE"));
        let stops = forth.breakpoints().iter().count();
        marks.push(format!("{:?}", (state, base, mid_line, phase, stops)));
        marks.extend(
            machines
                .pair
                .iter()
                .map(|it| it.comparison().program.to_string()),
        );
        Self(marks)
    }
}

fn load_library(machines: &mut Machines, name: &str) -> Result<(), Diagnostic> {
    machines.forth.load_source(SourceFile::library(name)?)?;
    machines.run_to_prompt()
}

/// Replaces each `{PROBE}` by its value. `{{` is a brace.
fn fill(machines: &Machines, mut text: &str) -> Result<String, Diagnostic> {
    let mut filled = String::new();
    while let Some((before, after)) = text.split_once('{') {
        filled += before;
        text = if let Some(rest) = after.strip_prefix('{') {
            filled.push('{');
            rest
        } else {
            let unclosed = || Diagnostic::new("a `{` has no `}`").with_help("`{{` is a brace");
            let (probe, rest) = after.split_once('}').ok_or_else(unclosed)?;
            filled += &probe.parse::<Probe>()?.read(machines)?;
            rest
        };
    }
    Ok(filled + text)
}

/// Splits `VALUE | REPLY`, in which the reply is optional.
fn split_reply(text: &str) -> (String, String) {
    let (value, reply) = text.split_once(" | ").unwrap_or((text, ""));
    (value.trim().into(), reply.trim().into())
}

fn values(commands: &[Lined<Command>]) -> Vec<Command> {
    commands.iter().map(|it| it.value.clone()).collect()
}
