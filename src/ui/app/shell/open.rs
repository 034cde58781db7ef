//! Starts another machine, and uses a file by what it holds.

use super::Request;
use crate::debug::{Debugger, Goal};
use crate::files::{Diagnostic, Files};
use crate::forth::SourceFile;
use crate::machine::{DEFAULT_MACHINE, Machine, Session};
use crate::nova::{DeviceId, DeviceUnit, MediumKind, Sector};
use crate::ui::app::App;
use crate::ui::app::file_kind::FileKind;
use crate::ui::app::pickers::{Choice, List, Pick, Picker};
use crate::ui::app::readout::Sampler;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// It has all the core that a tape can ask for.
const TAPE_MACHINE: &str = "bare";
/// Enough of a file to tell its kind.
const SNIFFED_BYTES: u64 = 1024;
const SECTOR_BYTES: u64 = size_of::<Sector>() as u64;
const LONGEST_DISK: u64 = u16::MAX as u64 * SECTOR_BYTES;

impl App {
    /// On any error, the machine is left as it was.
    pub fn open(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let name = path.file_name().unwrap_or_default().display();
        match self.kind_of(path)? {
            FileKind::Forth => self.open_forth(path),
            FileKind::Lesson => self.open_lesson(&path.to_string_lossy()),
            FileKind::Machine => self.switch_machine(&path.to_string_lossy()),
            FileKind::Program => self.open_program(path),
            FileKind::Snapshot => {
                self.replace_machine(Machine::resume(self.files(), path)?);
                self.view.hint = false;
                self.debugger.note(&format!("Going on from {name}."));
                Ok(())
            }
            FileKind::Tape => {
                let done = "is in the reader. PROGRAM LOAD, with the switches at 12, boots it.";
                self.mount(DeviceId::Reader.into(), path, &format!("{name} {done}"))
            }
            FileKind::Disk => {
                let drive = self.drive_for(path);
                let done = format!("{name} is mounted as the {}.", drive.name());
                self.mount(drive, path, &done)
            }
            FileKind::Pack => {
                let code = self.debugger.nova().equipment().code(DeviceId::Pack);
                let switches = 0o100_000 | u16::from(code.unwrap_or_default());
                let boot = format!("PROGRAM LOAD, with the switches at {switches:o}, boots it.");
                let done = format!("{name} is in drive 0. {boot}");
                self.mount(DeviceId::Pack.into(), path, &done)
            }
            FileKind::Assembly => {
                let error = Diagnostic::in_file(path.display(), "this is assembly, not a tape");
                Err(error.with_help("`novaforth asm` makes a tape of it"))
            }
        }
    }

    /// Starts the bundled machine with this name, or the one that this file describes.
    pub fn switch_machine(&mut self, name_or_path: &str) -> Result<(), Diagnostic> {
        self.replace_machine(Machine::open(self.files(), name_or_path)?);
        self.welcome();
        Ok(())
    }

    /// Starts afresh, and loads a Forth file or a bundled example. With `step_in`, it pauses in the
    /// first of the file's own words to be run.
    pub fn run_source(&mut self, path: &Path, step_in: bool) -> Result<(), Diagnostic> {
        if self.view.shows_models() {
            return self.compare_program(path);
        }
        let input = SourceFile::open(self.files(), path)?;
        if !self.debugger.has_forth_rom() {
            self.switch_machine(DEFAULT_MACHINE)?;
        }
        self.debugger.restart(vec![input])?;
        self.view.hint = false;
        self.expect_program();
        self.on_restart();
        if step_in {
            self.debugger.begin(Goal::OwnWord);
        }
        Ok(())
    }

    /// Goes on from the last state, which the shell has saved at `path`.
    pub fn resume(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.debugger.restore(path)?;
        self.sampler.invalidate();
        self.mark_changed();
        self.view.hint = false;
        self.debugger.note("The machine is as you left it.");
        self.run_unless_stopped();
        Ok(())
    }

    /// The picker stays open until a choice has worked.
    pub fn pick(&mut self, pick: Pick) {
        let folder = match self.view.picker.take() {
            Some(picker) => picker.folder,
            None => self.current_folder(),
        };
        let picker = |app: &Self, list, folder| Some(Picker::new(list, app.files(), folder));
        let (list, outcome) = match pick {
            Pick::Close => return,
            Pick::Show(List::Files) if self.outbox.has_file_dialog => {
                return self.outbox.requests.push(Request::ChooseFile);
            }
            Pick::Show(list) => return self.view.picker = picker(self, list, folder),
            Pick::Choose(Choice::Folder(folder)) => {
                return self.view.picker = picker(self, List::Files, folder);
            }
            Pick::Choose(Choice::Example(name)) => (List::Examples, self.open_example(&name)),
            Pick::Choose(Choice::Machine(name)) => (List::Machines, self.switch_machine(&name)),
            Pick::Choose(Choice::File(path)) => (List::Files, self.open(&self.shortened(path))),
        };
        if let Err(error) = outcome {
            let mut picker = Picker::new(list, self.files(), folder);
            picker.error = error.to_string();
            self.view.picker = Some(picker);
        }
    }

    pub fn open_example(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.open_forth(Path::new(name))
    }

    pub fn files(&self) -> &Files {
        self.debugger.machine().files()
    }

    fn current_folder(&self) -> PathBuf {
        let inside = self.files().storage().resolve(Path::new("any file"));
        inside.parent().map(PathBuf::from).unwrap_or_default()
    }

    /// Messages name a file by its path, so that is kept as short as the user would type it.
    fn shortened(&self, path: PathBuf) -> PathBuf {
        (path.strip_prefix(self.current_folder())).map_or(path.clone(), PathBuf::from)
    }

    pub fn kind_of(&self, path: &Path) -> Result<FileKind, Diagnostic> {
        if let Some(kind) = FileKind::by_name(path) {
            return Ok(kind);
        }
        let mut start = Vec::new();
        let file = self.files().storage().open(path);
        let read = file.and_then(|file| file.take(SNIFFED_BYTES).read_to_end(&mut start));
        read.map_err(|error| Diagnostic::io(path, "read", &error))?;
        Ok(FileKind::by_contents(&start))
    }

    fn open_forth(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.run_source(path, false)?;
        self.outbox.requests.push(Request::Edit(path.into()));
        Ok(())
    }

    /// A tape that is too large for this machine gets one that it fits.
    fn open_program(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if self.debugger.load_tape(path).is_err() {
            let mut machine = Machine::open(self.files(), TAPE_MACHINE)?;
            machine.load_tape(path)?;
            self.replace_machine(machine);
        }
        self.view.hint = false;
        self.sampler.invalidate();
        self.mark_changed();
        self.run_unless_stopped();
        let name = path.file_name().unwrap_or_default().display();
        self.debugger.note(&match self.debugger.goal() {
            Some(_) => format!("Loaded {name}."),
            None => format!("Loaded {name}. To start it, press F4 and type go and its address."),
        });
        Ok(())
    }

    /// The drive whose whole disk is as long as the file, or else the first that the machine has.
    fn drive_for(&self, path: &Path) -> DeviceUnit {
        let nova = self.debugger.nova();
        let file = self.files().storage().open(path);
        let length = file.and_then(|file| io::copy(&mut file.take(LONGEST_DISK), &mut io::sink()));
        let sectors = length.unwrap_or_default() / SECTOR_BYTES;
        let fits = |unit: &DeviceUnit| {
            let formats = nova.image_formats(unit.device);
            formats.iter().any(|it| u64::from(it.sectors) == sectors)
        };
        let drives = DeviceUnit::all().filter(|unit| {
            unit.kind() == MediumKind::Image
                && unit.number == 0
                && nova.equipment().has(unit.device)
        });
        let best = drives.min_by_key(|unit| !fits(unit));
        best.unwrap_or(DeviceId::Disk.into())
    }

    fn mount(&mut self, unit: DeviceUnit, path: &Path, done: &str) -> Result<(), Diagnostic> {
        self.debugger.attach(unit, path)?;
        self.mark_changed();
        self.debugger.note(done);
        Ok(())
    }

    fn replace_machine(&mut self, machine: Machine) {
        let session = Session::new(machine, false);
        let debugger = Debugger::new(session);
        let mut old = std::mem::replace(&mut self.debugger, debugger);
        if let Err(error) = old.finish() {
            self.debugger.note(&error.to_string());
        }
        self.outbox.requests.push(Request::Retire {
            debugger: Box::new(old),
            unsaved: std::mem::take(&mut self.outbox.unsaved),
        });
        self.sampler = Sampler::new(&self.debugger);
        self.view.forget_machine();
        self.run_unless_stopped();
    }
}
