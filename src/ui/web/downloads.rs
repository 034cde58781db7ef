//! A browser has no command line to name output files on. So each device that writes is given a
//! file in memory, and the user downloads what they want to keep.

use crate::debug::Debugger;
use crate::files::{Diagnostic, Files};
use crate::machine::Machine;
use crate::nova::{DeviceId, DeviceUnit, MediumKind};
use std::io::Read;
use std::path::{Path, PathBuf};

/// The user's own files have no folder, so none of them can clash with these.
const FOLDER: &str = "output";

pub struct Download {
    pub name: String,
    from: Origin,
}

enum Origin {
    Snapshot,
    /// The disk in a drive. One that came in a snapshot has no file.
    Drive(DeviceUnit),
    File(PathBuf),
}

/// Gives the punch and the line printer a file each, and an empty first drive a blank disk.
pub fn attach_outputs(debugger: &mut Debugger) -> Result<(), Diagnostic> {
    for unit in DeviceUnit::all().filter(|unit| unit.number == 0) {
        let nova = debugger.nova();
        let writes = unit.kind() != MediumKind::Tape;
        if writes && nova.equipment().has(unit.device) && nova.image(unit).is_none() {
            debugger.attach(unit, &Path::new(FOLDER).join(file_name(unit)))?;
        }
    }
    Ok(())
}

/// A snapshot, each disk and stream that holds something, and the user's own files.
pub fn downloads(machine: &Machine) -> Vec<Download> {
    let (files, nova) = (machine.files(), &machine.nova);
    let snapshot = Download {
        name: format!("{}.snapshot", machine.description().name),
        from: Origin::Snapshot,
    };
    let media = DeviceUnit::all().filter_map(|unit| {
        let name = file_name(unit);
        let from = match unit.kind() {
            MediumKind::Image
                if !nova
                    .image(unit)?
                    .differences(&Default::default())
                    .is_empty() =>
            {
                Origin::Drive(unit)
            }
            MediumKind::Stream if nova.stream_length(unit.device) > 0 => {
                Origin::File(Path::new(FOLDER).join(&name))
            }
            _ => return None,
        };
        Some(Download { name, from })
    });
    let own = files.entries_in(Path::new("")).unwrap_or_default();
    let own = (own.into_iter().filter(|path| files.is_file(path))).map(|path| Download {
        name: path.display().to_string(),
        from: Origin::File(path),
    });
    [snapshot].into_iter().chain(media).chain(own).collect()
}

impl Download {
    pub fn contents(&self, machine: &Machine) -> Result<Vec<u8>, Diagnostic> {
        match &self.from {
            Origin::Snapshot => {
                let path = Path::new(FOLDER).join("machine.snapshot");
                machine.save(&path)?;
                read(machine.files(), &path)
            }
            Origin::Drive(unit) => Ok(whole_disk(machine, *unit).unwrap_or_default()),
            Origin::File(path) => read(machine.files(), path),
        }
    }
}

fn file_name(unit: DeviceUnit) -> String {
    let extension = match (unit.kind(), unit.device) {
        (MediumKind::Image, _) => "dsk",
        (_, DeviceId::Punch) => "ptp",
        _ => "txt",
    };
    format!("{}.{extension}", unit.name())
}

/// A download is no input to the run, so it goes straight to the storage.
fn read(files: &Files, path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = (files.storage().open(path)).and_then(|mut file| file.read_to_end(&mut bytes));
    read.map_err(|error| Diagnostic::io(path, "read", &error))?;
    Ok(bytes)
}

/// The blank end is included, because the length tells which drive the file is for.
fn whole_disk(machine: &Machine, unit: DeviceUnit) -> Option<Vec<u8>> {
    let image = machine.nova.image(unit)?;
    let formats = machine.nova.image_formats(unit.device);
    let format = formats.iter().find(|it| it.sectors == image.capacity);
    let format = format.or(formats.last())?;
    let words = (0..format.sectors).flat_map(|number| image.sector(number));
    Some(Vec::from_iter(
        words.flat_map(|word| format.byte_order.bytes(word)),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::forth::SourceFile;
    use crate::ui::app::App;

    fn names(app: &App) -> Vec<String> {
        let all = downloads(app.debugger().machine()).into_iter();
        all.map(|download| download.name).collect()
    }

    /// Downloads a file, and opens it again under the same name.
    fn round_trip(app: &mut App, name: &str) -> Vec<u8> {
        let machine = app.debugger().machine();
        let download = downloads(machine).into_iter().find(|it| it.name == name);
        let bytes = download.unwrap().contents(machine).unwrap();
        (app.files().storage().replace(Path::new(name), &bytes)).unwrap();
        app.open(Path::new(name)).unwrap();
        bytes
    }

    #[test]
    fn what_the_devices_write_is_offered_and_can_be_opened_again() {
        let mut app = App::on(Machine::bundled("standard").unwrap());
        attach_outputs(app.debugger_mut()).unwrap();
        assert_eq!(names(&app), ["standard.snapshot"]);

        let program = "7 0 BLOCK ! UPDATE FLUSH\n\
            CODE PUNCH  0 11 DOA +S  BEGIN, 11 ?DN UNTIL,  NEXT END-CODE  65 PUNCH\n";
        let path = Path::new("write.fth");
        (app.files().storage().replace(path, program.as_bytes())).unwrap();
        let libraries = ["blocks", "assembler"].map(SourceFile::library);
        for input in libraries
            .into_iter()
            .chain([SourceFile::open(app.files(), path)])
        {
            app.debugger_mut().load_source(input.unwrap()).unwrap();
        }
        app.rests();
        let expected = ["standard.snapshot", "punch.ptp", "disk.dsk", "write.fth"];
        assert_eq!(names(&app), expected, "{}", app.paper_text());

        assert_eq!(round_trip(&mut app, "punch.ptp"), b"A");
        assert_eq!(round_trip(&mut app, "disk.dsk")[..4], [7, 0, 0, 0]);
    }

    #[test]
    fn a_disk_goes_to_the_drive_whose_size_it_has_and_comes_back_whole() {
        // A Diablo 31 has 203 cylinders of 2 tracks of 12 sectors.
        let mut pack = vec![0; 203 * 2 * 12 * 512];
        pack[512..514].copy_from_slice(&[1, 2]);
        for machine in ["bare", "rc3600"] {
            let mut app = App::on(Machine::bundled(machine).unwrap());
            (app.files().storage().replace(Path::new("a.dsk"), &pack)).unwrap();
            app.open(Path::new("a.dsk")).unwrap();
            assert!(round_trip(&mut app, "pack.dsk") == pack, "{machine}");
        }
    }
}
