//! The faces of the machine.

pub mod app;
pub mod console;
pub mod monitor;
pub mod native;
pub mod sound;

/// Where the window keeps its last state, and the monitor its history.
fn data_folder() -> Option<std::path::PathBuf> {
    Some(dirs::data_local_dir()?.join("novaforth"))
}
