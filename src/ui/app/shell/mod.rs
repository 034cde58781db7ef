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

#[cfg(feature = "web")]
pub use super::file_kind::FileKind;
#[cfg(feature = "web")]
pub use super::pickers::{Row, examples, machines};
pub use event::{Chord, Event, Key, Pixel};
pub(super) use outbox::Outbox;
pub use outbox::Request;
#[cfg(feature = "web")]
pub use touch::Touch;

use super::App;
use super::action::Action;
use super::layout::Arrangement;
use super::view::Sound;
use crate::debug::Debugger;
use crate::ui::sound::Player;

impl App {
    pub fn debugger(&self) -> &Debugger {
        &self.debugger
    }

    #[cfg(any(test, feature = "web"))]
    pub fn debugger_mut(&mut self) -> &mut Debugger {
        &mut self.debugger
    }

    pub fn into_debugger(self) -> Debugger {
        self.debugger
    }

    /// The size is in pixels, of which there are `pixel_ratio` to a point of ordinary type. Gives
    /// whether anything has changed.
    pub fn resize(&mut self, size: (usize, usize), pixel_ratio: f32) -> bool {
        self.screen.resize(size, pixel_ratio)
    }

    /// Takes the text of the last [`Request::StorePreferences`].
    pub fn restore_preferences(&mut self, text: &str) {
        match text.parse() {
            Ok(preferences) => self.view.preferences = preferences,
            Err(error) => self.say(error),
        }
        self.outbox.stored_preferences = self.view.preferences.clone();
    }

    #[cfg(feature = "web")]
    pub fn has_light_theme(&self) -> bool {
        self.view.preferences.theme == super::paint::Theme::Light
    }

    /// Shows a newcomer what to type.
    pub fn welcome(&mut self) {
        self.view.hint = true;
    }

    /// Arranges the panes for debugging. A whole program may draw pictures, which folding its lines
    /// would spoil.
    pub fn expect_program(&mut self) {
        if self.debugger.has_forth() {
            self.act(Action::Arrange(Arrangement::Program));
            self.view.may_widen = true;
        }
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

    /// The shell has a file dialog, which is to take the place of the window's list of files.
    #[cfg(feature = "web")]
    pub fn use_own_file_dialog(&mut self) {
        self.outbox.has_file_dialog = true;
    }

    /// The sound made since the last call, at [`crate::ui::sound::RATE`]. Silence has no samples.
    pub fn take_samples(&mut self) -> Vec<f32> {
        (self.outbox.player.as_mut()).map_or_else(Vec::new, Player::take_samples)
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        let (outbox, preferences) = (&mut self.outbox, &self.view.preferences);
        if outbox.stored_preferences != *preferences {
            outbox.stored_preferences = preferences.clone();
            (outbox.requests).push(Request::StorePreferences(preferences.to_string()));
        }
        std::mem::take(&mut outbox.requests)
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
