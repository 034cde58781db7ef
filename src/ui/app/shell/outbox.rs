//! What the window has for its shell, until the shell takes it.

use crate::debug::Debugger;
use crate::ui::app::preferences::Preferences;
use crate::ui::sound::Player;
use std::path::PathBuf;

/// Something that only the shell can do.
pub enum Request {
    /// Answer with [`super::Event::Paste`].
    ReadClipboard,
    /// Put this on the clipboard.
    Copy(String),
    /// Answer with [`crate::ui::app::App::resume`].
    ResumeLastState,
    /// Another machine has taken this one's place. It may be worth saving.
    Retire {
        debugger: Box<Debugger>,
        unsaved: bool,
    },
    /// The user has opened this Forth file or example. A shell with an editor shows it there.
    #[cfg_attr(not(feature = "web"), expect(dead_code))]
    Edit(PathBuf),
    /// Show the shell's own file dialog, and pass the file to [`crate::ui::app::App::open`].
    ChooseFile,
    /// Keep this, and pass it to [`crate::ui::app::App::restore_preferences`] at the next start.
    StorePreferences(String),
    /// The user has given the command `quit`.
    Quit,
}

#[derive(Default)]
pub struct Outbox {
    pub requests: Vec<Request>,
    /// `None` until the shell has a speaker.
    pub player: Option<Player>,
    /// The user has changed the machine since the shell last saved it.
    pub unsaved: bool,
    /// The shell has a dialog of its own, to take the place of the list of files.
    pub has_file_dialog: bool,
    /// What the shell has stored, as far as is known.
    pub stored_preferences: Preferences,
}
