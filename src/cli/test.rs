//! `novaforth test`: runs suites on the emulated machine, and reports.

use super::options::MachineOptions;
use super::outcome::{Outcome, Status, unless_closed};
use crate::files::{Content, Diagnostic};
use crate::forth::{Edition, Kernel};
use crate::machine::Machine;
use crate::suite::{self, Run, Stopwatch, Suite};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth test
  novaforth test my-words.fth --junit report.xml
  novaforth test --machine my-nova/machine.ron

--max-instructions applies to each line of a Forth suite, and to each program.")]
pub struct Arguments {
    /// Suites (.fth or .asm) or folders of them; with none, the bundled suites
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Write a JUnit XML report here
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    #[command(flatten)]
    options: MachineOptions,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let limit = self
            .options
            .max_instructions
            .unwrap_or(suite::DEFAULT_LIMIT);
        let suites = self.suites()?;
        self.options.check_files()?;
        (self.options).reserve(self.junit.as_deref(), Content::Report, "--junit")?;
        let mut runs = Vec::new();
        // The suites run on without standard output, for the sake of the status and the report.
        let mut printed = Ok(());
        for suite in suites {
            for options in self.machines_for(&suite)? {
                let stopwatch = stopwatch();
                let mut machine = options.start()?;
                // A suite that was written for another machine may count on lower case.
                if suite.is_particular() && !suite.machines().contains(&options.machine_name()) {
                    machine.nova.allow_lower_case();
                }
                let (run, mut machine) = suite.run(machine, &options.lib, limit, stopwatch)?;
                machine.finish()?;
                options.write_records(&machine)?;
                printed = printed.and_then(|()| print(&run));
                runs.push(run);
            }
        }
        if runs.is_empty() {
            let cause = format!(
                "no suite is meant for a machine like `{}`",
                self.options.machine_name()
            );
            return Err(Diagnostic::new(cause).into());
        }
        if let Some(path) = &self.junit {
            self.options
                .files
                .write(path, Content::Report, suite::junit(&runs))?;
        }
        let (passed, failed) = tally(&runs);
        unless_closed(
            printed.and_then(|()| writeln!(io::stdout(), "{passed} passed, {failed} failed")),
        )?;
        Ok(if failed == 0 {
            Status::Success
        } else {
            Status::Failed
        })
    }

    fn suites(&self) -> Result<Vec<Suite>, Diagnostic> {
        if self.paths.is_empty() {
            return suite::bundled_suites();
        }
        let mut suites = Vec::new();
        for path in &self.paths {
            suites.extend(suite::suites_at(&self.options.files, path)?);
        }
        Ok(suites)
    }

    /// The suite's own machines; or the one that the user chose, if it is like one of those.
    fn machines_for(&self, suite: &Suite) -> Result<Vec<MachineOptions>, Diagnostic> {
        let on = |machine: &str| MachineOptions {
            machine: Some(machine.into()),
            ..self.options.clone()
        };
        let own = suite.machines().into_iter();
        if self.options.machine.is_none() && self.options.resume.is_none() {
            return Ok(own.map(on).collect());
        }
        let chosen = which_forth(&self.options.start()?);
        let mut suits = !suite.is_particular();
        for machine in own {
            if !suits {
                let own = which_forth(&Machine::open(&self.options.files, machine)?);
                suits = own == chosen
                    || (own, chosen) == (Some(Edition::Standard), Some(Edition::Full));
            }
        }
        Ok(Vec::from_iter(suits.then(|| self.options.clone())))
    }
}

fn stopwatch() -> Stopwatch {
    let mut last = Instant::now();
    Box::new(move || {
        let now = Instant::now();
        now - std::mem::replace(&mut last, now)
    })
}

fn which_forth(machine: &Machine) -> Option<Edition> {
    let rom = machine.rom()?;
    Kernel::of(rom).and(rom.edition())
}

fn print(run: &Run) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    let (passed, failed) = tally(std::slice::from_ref(run));
    let Run { suite, machine, .. } = run;
    let all = passed + failed;
    let verdict = if failed == 0 { "ok  " } else { "FAIL" };
    writeln!(stdout, "{verdict} {suite} on {machine}: {passed} of {all}")?;
    for (case, failure) in run.failures() {
        writeln!(stdout, "{failure}")?;
        if !case.text.is_empty() {
            writeln!(stdout, "    {}", case.text.replace(char::is_control, " "))?;
        }
    }
    let warnings = run.warnings.iter().filter(|_| failed > 0);
    warnings
        .into_iter()
        .try_for_each(|warning| writeln!(stdout, "{warning}"))
}

/// How many cases passed, and how many failed.
fn tally(runs: &[Run]) -> (usize, usize) {
    let all: usize = runs.iter().map(|run| run.cases.len()).sum();
    let failed = runs.iter().flat_map(Run::failures).count();
    (all - failed, failed)
}
