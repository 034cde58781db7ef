//! The flags of every command that starts a machine.

use super::file_checks::refuse_other_kinds;
use super::media_flags::MediaFlags;
use super::outcome::{Failure, report};
use crate::files::{Content, Diagnostic, Files, HostDisk};
use crate::forth::SourceFile;
use crate::machine::{DEFAULT_MACHINE, Machine, Session};
use crate::nova::{Address, Core, DeviceUnit, Limits, Mains, MediumKind, Word};
use crate::ui::sound::Recorder;
use std::path::PathBuf;

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Machine")]
pub struct MachineOptions {
    /// A bundled machine (see `novaforth machines`) or a machine file [default: nova1200]
    #[arg(long, value_name = "NAME|FILE.ron")]
    pub machine: Option<String>,

    /// Go on from a snapshot, on the machine that it holds
    #[arg(long, value_name = "FILE", conflicts_with = "machine")]
    pub resume: Option<PathBuf>,

    /// Load an absolute binary tape, and start where it says
    #[arg(long, value_name = "TAPE.ab")]
    pub load: Vec<PathBuf>,

    /// Start at this octal address
    #[arg(long, value_name = "ADDR")]
    pub start: Option<Address>,

    /// Press PROGRAM LOAD: --switches 12 loads from the reader, 100020 from the disk, 100033 from a pack
    #[arg(long, conflicts_with = "start", requires = "switches")]
    pub boot: bool,

    /// Set the front panel's data switches to this octal word
    #[arg(long, value_name = "WORD")]
    pub switches: Option<Word>,

    #[command(flatten)]
    pub media: MediaFlags,

    /// Write the Teletype's sound to this WAV file
    #[arg(long, value_name = "FILE")]
    pub wav: Option<PathBuf>,

    /// Load a bundled Forth library first
    #[arg(long, value_name = "NAME")]
    pub lib: Vec<String>,

    /// The mains frequency that the real-time clock counts
    #[arg(long, value_name = "50|60", value_parser = mains)]
    pub mains: Option<Mains>,

    /// The emulator's processor: both give the same results and counts [default: fast]
    #[arg(long, value_name = "fast|reference", value_parser = core)]
    pub core: Option<Core>,

    /// Stop with status 1 after this many instructions
    #[arg(long, value_name = "N")]
    pub max_instructions: Option<u64>,

    /// At the end, write the counts of instructions, cycles and nanoseconds here, as JSON
    #[arg(long, value_name = "FILE")]
    pub stats: Option<PathBuf>,

    /// At the end, save a snapshot here, for --resume
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,

    #[arg(skip = Files::new(HostDisk))]
    pub files: Files,
}

impl MachineOptions {
    /// Builds the machine and sets it up. No instruction is run, and no file is emptied.
    pub fn start(&self) -> Result<Machine, Diagnostic> {
        self.check_files()?;
        let mut machine = match &self.resume {
            Some(snapshot) => Machine::resume(&self.files, snapshot)?,
            None => Machine::open(&self.files, self.machine_name())?,
        };
        machine.nova.set_core(self.core.unwrap_or_default());
        for tape in &self.load {
            machine.load_tape(tape)?.warning.iter().for_each(report);
        }
        if let Some(switches) = self.switches {
            machine.nova.switches = switches;
        }
        if let Some(mains) = self.mains {
            machine.nova.set_mains(mains);
        }
        if let Some(address) = self.start {
            machine.nova.start(address);
        }
        if self.boot {
            machine.nova.program_load();
        }
        // Outputs come last, so that none is created if an input is refused.
        let is_output = |(unit, _): &&(DeviceUnit, PathBuf)| unit.kind() == MediumKind::Stream;
        let (outputs, inputs): (Vec<_>, Vec<_>) = self.media.0.iter().partition(is_output);
        for (unit, path) in inputs.into_iter().chain(outputs) {
            machine.attach(*unit, path)?;
        }
        if let Some(path) = &self.wav {
            machine.attach_listener(Recorder::new(&self.files, path)?);
        }
        Ok(machine)
    }

    pub fn machine_name(&self) -> &str {
        self.machine.as_deref().unwrap_or(DEFAULT_MACHINE)
    }

    /// Whether the flags choose where the machine starts.
    pub fn sets_pc(&self) -> bool {
        !self.load.is_empty() || self.start.is_some() || self.boot
    }

    /// The libraries, and then `files`, ready to be typed.
    pub fn inputs(&self, files: &[PathBuf]) -> Result<Vec<SourceFile>, Diagnostic> {
        for file in files.iter().filter(|file| file.exists()) {
            self.files.protect(file, Content::Source, "a source")?;
        }
        self.check_files()?;
        (files.iter()).try_for_each(|file| refuse_other_kinds(file))?;
        let libraries = self.lib.iter().map(|name| SourceFile::library(name));
        libraries
            .chain(files.iter().map(|path| SourceFile::open(&self.files, path)))
            .collect()
    }

    /// A running machine, with `inputs` waiting to be typed on it.
    pub fn session(&self, inputs: Vec<SourceFile>) -> Result<Session, Failure> {
        let machine = self.start()?;
        if !machine.nova.cpu.running {
            let error = Diagnostic::new("the machine is stopped, and there is nothing to run");
            let help = "give --load with a tape that starts itself, or --start ADDR, or --boot";
            return Err(error.with_help(help).into());
        }
        if let Err(error) = machine.check_boot() {
            self.write_records(&machine)?;
            return Err(Failure::Guest(error));
        }
        Ok(self.load_on(machine, inputs)?)
    }

    pub fn load_on(&self, machine: Machine, files: Vec<SourceFile>) -> Result<Session, Diagnostic> {
        let mut session = Session::new(machine, self.sets_pc());
        (files.into_iter()).try_for_each(|file| session.load(file).map(drop))?;
        Ok(session)
    }

    /// `--max-instructions`, counted from where the machine is now.
    pub fn limits(&self, machine: &Machine) -> Limits {
        Limits::after(&machine.nova, self.max_instructions.unwrap_or(u64::MAX))
    }

    /// Writes `--stats` and `--save`, if they were given. Call it however the run ended.
    pub fn write_records(&self, machine: &Machine) -> Result<(), Diagnostic> {
        if let Some(path) = &self.save {
            machine.save(path)?;
        }
        match &self.stats {
            Some(path) => self.files.write(path, Content::Report, machine.stats()),
            None => Ok(()),
        }
    }
}

pub fn core(text: &str) -> Result<Core, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "fast" => Ok(Core::Fast),
        "reference" => Ok(Core::Reference),
        _ => Err("the cores are `fast` and `reference`"),
    }
}

fn mains(text: &str) -> Result<Mains, &'static str> {
    Mains::try_from(text.parse::<u32>().unwrap_or_default())
}
