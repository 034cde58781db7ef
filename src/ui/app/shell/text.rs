//! The window as text: for the title bar, the clipboard and screen readers.

use crate::debug::ThreadView;
use crate::ui::app::App;

impl App {
    /// The machine, and where it is paused.
    pub fn title(&self) -> String {
        let readout = self.sampler.readout();
        let place = match &readout.thread {
            _ if self.debugger.goal().is_some() => String::new(),
            Some(ThreadView {
                name,
                caller: None,
                entry: Some(entry),
                ..
            }) => format!(", paused at {} in {name}", entry.name),
            Some(thread) => format!(", paused in {}", thread.name),
            None => format!(", paused at {}", readout.pointers.pc),
        };
        let machine = &self.debugger.machine().description().name;
        format!("novaforth: {machine}{place}").replace(char::is_control, "")
    }

    pub fn paper_text(&self) -> String {
        self.debugger.paper().text()
    }

    /// What the last step did and what it cost. It is empty while the machine runs.
    #[cfg(feature = "web")]
    pub fn sentence(&self) -> String {
        let sentence = &self.sampler.readout().sentence;
        match self.debugger.goal() {
            Some(_) => String::new(),
            None => format!("{} {}", sentence.text, sentence.cost),
        }
    }

    /// What the last action had to say, or else the tip for what is under the mouse.
    #[cfg(feature = "web")]
    pub fn message(&self) -> &str {
        (self.view.message.as_deref()).unwrap_or(&self.screen.target.tip)
    }
}
