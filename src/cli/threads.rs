//! `novaforth threads`: one program under each threading model.

use super::debug::{monitor, open_script};
use super::options::core;
use super::outcome::{Failure, Outcome, Status, report};
use crate::compare::{self, Bench, Comparison, Error, Pair, ReferenceRun, measure, plot, table};
use crate::debug::Debugger;
use crate::files::{Content, Diagnostic, Files, HostDisk};
use crate::forth::SourceFile;
use crate::forth::threading::{Image, Model};
use crate::machine::{DEFAULT_MACHINE, Machine};
use crate::nova::{Core, tape};
use crate::ui::app::App;
use crate::ui::native::{self, Display, LaunchMode};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// About a quarter of an hour on a Nova 1200.
const ALLOWED_INSTRUCTIONS: u64 = 300_000_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth threads
  novaforth threads program.fth --machine nova1969 --svg plot.svg
  novaforth threads program.fth --model huffman -o huffman.ab
  novaforth threads calls --model token --window
  novaforth threads loops --model direct --model huffman --window")]
#[command(group = clap::ArgGroup::new("image").conflicts_with_all(["json", "svg"]))]
pub struct Arguments {
    /// A Forth program with a word MAIN, or one of calls, loops, memory and large [default: all four, or calls for an image]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,

    /// Print the results as JSON
    #[arg(long)]
    json: bool,

    /// Also plot size against time
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// The machine whose processor is timed, and whose Forth loads the program
    #[arg(long, value_name = "NAME|FILE.ron", default_value = DEFAULT_MACHINE)]
    machine: String,

    /// Only this model, or one of your own; indirect is kept for the ratios
    #[arg(long, value_name = "NAME|FILE.asm")]
    model: Vec<String>,

    /// Write the model's image as a tape that starts itself
    #[arg(
        short,
        long,
        value_name = "OUT.ab",
        group = "image",
        requires = "model"
    )]
    output: Option<PathBuf>,

    /// Open one model's image in the window; with two models or none, show two side by side
    #[arg(long, group = "image")]
    window: bool,

    /// Open the model's image in the text monitor
    #[arg(long, group = "image", requires = "model")]
    debug: bool,

    /// The monitor's commands, for --debug
    #[arg(long, value_name = "FILE", requires = "debug")]
    script: Option<PathBuf>,

    /// Load a bundled Forth library first
    #[arg(long, value_name = "NAME")]
    lib: Vec<String>,

    /// The emulator's processor: both give the same results and counts
    #[arg(long, value_name = "fast|reference", value_parser = core, default_value = "fast")]
    core: Core,

    /// Stop with status 1 if the ROM needs more instructions to load the program, or to run it [default: 300000000]
    #[arg(long, value_name = "N")]
    max_instructions: Option<u64>,

    #[arg(skip = Files::new(HostDisk))]
    files: Files,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        self.reserve_output()?;
        let bench = Bench::new(&self.files, &self.machine, self.core)?;
        let models = self.model.iter().map(|name| Model::find(&self.files, name));
        let models: Vec<_> = models.collect::<Result<_, _>>()?;
        if self.output.is_none() && !self.window && !self.debug {
            return self.compare(&bench, models);
        }
        if self.window && models.len() != 1 {
            return self.side_by_side(bench, &models);
        }
        let [model] = &models[..] else {
            return Err(Diagnostic::new("an image has one model: give --model once").into());
        };
        let program = self.programs()?.swap_remove(0);
        let image = self.reference_run(&bench, program)?.image(&bench, model)?;
        match &self.output {
            Some(path) => export(&self.files, image, path),
            None => self.open(Debugger::on_image(bench.to_watch(&image)?, &image)),
        }
    }

    fn compare(&self, bench: &Bench, chosen: Vec<Model>) -> Outcome {
        let mut models = Model::bundled();
        if !chosen.is_empty() {
            models.truncate(usize::from(chosen[0].name != models[0].name));
            models.extend(chosen);
        }
        let mut comparisons = Vec::new();
        for program in self.programs()? {
            let comparison = measure_all(bench, &self.reference_run(bench, program)?, &models)?;
            if !self.json {
                let gap = if comparisons.is_empty() { "" } else { "\n" };
                write!(io::stdout(), "{gap}{}", table(&comparison))?;
            }
            comparisons.push(comparison);
        }
        if let Some(path) = &self.svg {
            self.files
                .write(path, Content::Report, plot(&comparisons))?;
        }
        if self.json {
            let all = Vec::from_iter(comparisons.iter().flat_map(|it| &it.measurements));
            serde_json::to_writer_pretty(io::stdout(), &all).map_err(io::Error::from)?;
            writeln!(io::stdout())?;
        }
        Ok(Status::Success)
    }

    fn side_by_side(&self, bench: Bench, models: &[Model]) -> Outcome {
        if models.len() > 2 {
            return Err(Diagnostic::new("the window shows two models: give --model twice").into());
        }
        let reference = self.reference_run(&bench, self.programs()?.swap_remove(0))?;
        let Ok(display) = Display::open() else {
            report("There is no display for the window, so these are the figures.");
            let models = if models.is_empty() {
                &Model::bundled()
            } else {
                models
            };
            write!(
                io::stdout(),
                "{}",
                table(&measure_all(&bench, &reference, models)?)
            )?;
            return Ok(Status::Success);
        };
        let mut app = App::on(Machine::open(&self.files, &self.machine)?);
        app.compare(Pair::new(bench.into(), reference, models)?);
        native::show(display, app, LaunchMode::Temporary).1?;
        Ok(Status::Success)
    }

    fn open(&self, mut debugger: Debugger) -> Outcome {
        debugger.set_instruction_limit(self.max_instructions.unwrap_or(u64::MAX));
        if self.window {
            if let Ok(display) = Display::open() {
                native::show(display, App::new(debugger), LaunchMode::Temporary).1?;
                return Ok(Status::Success);
            }
            report("There is no display for the window, so this is the text monitor.");
        }
        monitor(
            &mut debugger,
            open_script(&self.files, self.script.as_deref())?,
        )
    }

    fn reference_run(&self, bench: &Bench, program: SourceFile) -> Result<ReferenceRun, Failure> {
        let libraries = self.lib.iter().map(|name| SourceFile::library(name));
        let libraries = libraries.collect::<Result<_, _>>()?;
        let allowed = self.max_instructions.unwrap_or(ALLOWED_INSTRUCTIONS);
        let reference = ReferenceRun::new(bench, libraries, program, allowed)?;
        reference.warnings.iter().for_each(report);
        Ok(reference)
    }

    /// There is always at least one.
    fn programs(&self) -> Result<Vec<SourceFile>, Diagnostic> {
        match &self.file {
            Some(file) => Ok(vec![compare::program(&self.files, file)?]),
            None => Ok(compare::programs()),
        }
    }

    fn reserve_output(&self) -> Result<(), Diagnostic> {
        let inputs = self.model.iter().chain([&self.machine]).map(Path::new);
        for input in inputs
            .chain(self.file.as_deref())
            .filter(|input| input.is_file())
        {
            self.files.protect(input, Content::Source, "a source")?;
        }
        let (path, content, flag) = match (&self.output, &self.svg) {
            (Some(path), _) => (path, Content::Tape, "--output"),
            (_, Some(path)) => (path, Content::Report, "--svg"),
            _ => return Ok(()),
        };
        self.files.reserve(path, content, flag, |_| {
            Diagnostic::in_file(path.display(), "the output would overwrite this source")
        })
    }
}

/// Each model runs on a thread of its own.
fn measure_all(
    bench: &Bench,
    reference: &ReferenceRun,
    models: &[Model],
) -> Result<Comparison, Error> {
    let measurements: Result<_, _> = std::thread::scope(|scope| {
        let begin = |model| scope.spawn(move || measure(bench, reference, model));
        let runs = Vec::from_iter(models.iter().map(begin));
        let results = runs.into_iter().map(|run| run.join());
        results
            .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    Ok(Comparison::new(bench, reference, measurements?))
}

fn export(files: &Files, image: Image, path: &Path) -> Outcome {
    let (words, start) = (image.assembly.words.len(), image.start());
    files.write(
        path,
        Content::Tape,
        tape::write(image.assembly.words, Some(start)),
    )?;
    report(format!(
        "{}: {words} words, starting at {start}",
        path.display()
    ));
    Ok(Status::Success)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Refused(diagnostic) => Self::Input(diagnostic),
            Error::Failed(diagnostic) => Self::Guest(diagnostic),
        }
    }
}
