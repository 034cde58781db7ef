//! All that a shell sees of the window, beside [`App::handle`], [`App::tick`] and [`App::draw`].
//!
//! ```text
//! event    what the user does; touch makes the same events from a finger
//! outbox   what the window asks its shell to do
//! open     starts another machine, and uses a file by what it holds
//! text     the title, the paper and the sentence, as text
//! ```

mod event;
mod open;
mod outbox;
mod text;
#[cfg(any(test, feature = "web"))]
mod touch;

pub use event::{Chord, Event, Key, Pixel};
pub(super) use outbox::Outbox;
pub use outbox::Request;
#[cfg(feature = "web")]
pub use touch::Touch;

use super::App;
use super::layout::zoom_for;
use super::paint::Canvas;
use super::screen::Screen;
use super::view::Sound;
use crate::debug::Debugger;
use crate::ui::sound::Player;

impl From<Debugger> for App {
    fn from(debugger: Debugger) -> Self {
        Self::new(debugger)
    }
}

impl App {
    pub fn debugger(&self) -> &Debugger {
        &self.debugger
    }

    pub fn into_debugger(self) -> Debugger {
        self.debugger
    }

    /// The size is in pixels, of which there are `pixel_ratio` to a point of ordinary type. Gives
    /// whether anything has changed.
    pub fn resize(&mut self, (width, height): (usize, usize), pixel_ratio: f32) -> bool {
        let zoom = zoom_for(width, height, pixel_ratio);
        let changed = (self.screen.size(), self.screen.zoom()) != ((width, height), zoom);
        if changed {
            self.screen = Screen::new(Canvas::new(width, height, zoom));
        }
        changed
    }

    /// Shows a newcomer what to type.
    pub fn welcome(&mut self) {
        self.view.hint = true;
    }

    /// A whole program may draw pictures, which folding its lines would spoil.
    pub fn expect_program(&mut self) {
        self.view.may_widen = self.debugger.has_forth();
    }

    /// Offers the state that was saved `age` ago, if the user is still being welcomed.
    pub fn offer_last_state(&mut self, age: Option<String>) {
        self.view.offer = age.filter(|_| self.view.hint);
    }

    /// Shows a message's first line in the status line.
    pub fn say(&mut self, message: impl ToString) {
        self.view.message = message.to_string().lines().next().map(String::from);
        self.view.wake();
    }

    /// Whether the shell has a speaker, and if not, why not.
    pub fn set_speaker(&mut self, speaker: Result<(), &'static str>) {
        self.outbox.player = speaker.ok().map(|()| Player::new());
        self.view.sound = speaker.map_or_else(Sound::Unavailable, |()| Sound::On);
    }

    /// The sound made since the last call, at [`crate::ui::sound::RATE`]. Silence has no samples.
    pub fn take_samples(&mut self) -> Vec<f32> {
        (self.outbox.player.as_mut()).map_or_else(Vec::new, Player::take_samples)
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.outbox.requests)
    }

    /// Whether the user has changed the machine since [`Self::mark_saved`].
    pub fn is_unsaved(&self) -> bool {
        self.outbox.unsaved
    }

    /// What the user began may still be changing the machine, which then stays unsaved.
    pub fn mark_saved(&mut self) {
        self.outbox.unsaved = !self.is_at_rest();
    }
}
