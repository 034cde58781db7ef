//! What the user has under way in the Teletype pane.

#[derive(Default)]
pub struct Teletype {}

impl Teletype {
    pub fn forget_machine(&mut self) {}
}
