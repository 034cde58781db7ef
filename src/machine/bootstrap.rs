//! Assembles the bootstrap that a machine file names.

use super::Blueprint;
use super::blueprint::{looks_like_a_path, with_choices};
use crate::asm;
use crate::files::{Diagnostic, Source, bundled};
use crate::nova::{Bootstrap, Word};

pub const BOOTSTRAPS: &str = "roms/bootstraps";
pub const DEFAULT_BOOTSTRAP: &str = "dg";

pub fn build(blueprint: &Blueprint) -> Result<Bootstrap, Diagnostic> {
    let name = &blueprint.description.bootstrap;
    let error = |cause: String| blueprint.error_at("bootstrap", cause);
    let source = match (bundled_source(name), &blueprint.folder) {
        (Some(source), _) => source,
        (None, Some(folder)) if looks_like_a_path(name) => {
            let source = asm::read_source(&blueprint.files, &folder.join(name));
            source.map_err(|cause| error(cause.to_string()))?
        }
        _ => {
            let error = error(format!("there is no bootstrap `{name}`"));
            let own = "for one of your own, give the path of its .asm file";
            return Err(with_choices(error, name, BOOTSTRAPS).with_note(own));
        }
    };
    assemble(source).map_err(|cause| error("the bootstrap cannot be built".into()).and(cause))
}

/// For a snapshot that is too old to hold its own.
pub fn default() -> Bootstrap {
    let source = bundled_source(DEFAULT_BOOTSTRAP).expect("the default bootstrap is bundled");
    assemble(source).expect("the default bootstrap assembles")
}

pub fn bundled_source(name: &str) -> Option<Source> {
    bundled::get(&format!("{BOOTSTRAPS}/{}.asm", name.to_lowercase()))
}

fn assemble(source: Source) -> Result<Bootstrap, Diagnostic> {
    let assembly = asm::assemble(&[source], &[])?;
    let mut bootstrap = [Word(0); _];
    for (address, word) in assembly.words {
        let Some(place) = bootstrap.get_mut(address.index()) else {
            let line = &assembly.origins[&address].line;
            let cause = format!("this word is at {address}, and a bootstrap must fit in 0-37");
            return Err(Diagnostic::at_line(&line.file, line.number, cause));
        };
        *place = word;
    }
    Ok(bootstrap)
}
