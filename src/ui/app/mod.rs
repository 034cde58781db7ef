//! The window, with no display: events go in, and pixels, samples and requests come out.
//!
//! Nothing here touches the host. A shell (`ui/native` or `ui/web`) owns an [`App`], and each frame
//! passes it the user's events, calls [`App::tick`], and shows the picture from [`App::draw`].
//!
//! ```text
//! control       what each event, action and command does, and each frame
//! shell         all that a shell sees: events, requests, opening files, the window as text
//! pickers       the dialog that chooses a machine, an example or a file
//! file_kind     what a file that is opened is for
//! keys, action  the table of keys, and what a key or a click can ask for
//! pace          runs the machine at the chosen speed
//! readout       the machine's state as the panes show it, and when it is read again
//! view          the user's choices; glow, prompt, teletype and map_view are parts of that
//! learning      the lesson in hand
//! models        the two threading models that are side by side
//! preferences   the choices that are remembered between starts
//! program       the user's choices for the source, the timeline and the variables
//! panes         draw a readout and a view, placed by layout, sized by zoom, coloured by theme
//! explain       plain words for an instruction, or a word of memory
//! screenshot    the window's picture, for the monitor
//! screen        buttons, and what is under the mouse
//! paint         shapes and type, in a plain pixel buffer
//! ```

mod action;
mod control;
mod explain;
mod file_kind;
mod glow;
mod keys;
mod layout;
mod learning;
mod map_view;
mod models;
mod pace;
mod paint;
mod panes;
mod pickers;
mod preferences;
mod program;
mod prompt;
mod readout;
mod screen;
mod screenshot;
pub mod shell;
mod teletype;
mod theme;
mod view;
mod zoom;

#[cfg(test)]
pub use control::tests;
pub use layout::{LEAST_SIZE, USUAL_SIZE};
pub use paint::Canvas;
pub use screenshot::screenshot;

use crate::debug::Debugger;
use crate::machine::{Machine, Session};
use pace::Pacer;
use prompt::PastCommands;
use readout::Sampler;
use screen::Screen;
use shell::Outbox;
use view::View;

pub struct App {
    debugger: Debugger,
    pacer: Pacer,
    sampler: Sampler,
    commands: PastCommands,
    view: View,
    screen: Screen,
    outbox: Outbox,
}

impl App {
    /// Shows a machine that has just been switched on.
    pub fn on(machine: Machine) -> Self {
        let session = Session::new(machine, false);
        let mut app = Self::new(Debugger::new(session));
        app.run_unless_stopped();
        app
    }

    /// Shows a debugger, running or paused as it is.
    pub fn new(mut debugger: Debugger) -> Self {
        Self {
            pacer: Pacer::default(),
            sampler: Sampler::new(&debugger),
            commands: PastCommands::default(),
            view: View::of(&mut debugger),
            screen: Screen::default(),
            outbox: Outbox::default(),
            debugger,
        }
    }
}
