//! Where the output of a file's line begins, if it takes several rows.
//!
//! A file's program expects to start at the margin. Here the line that runs it is echoed first,
//! which would push the first row of a table or a picture to the right. The pane starts a new row
//! at these places. The paper itself stays as the Nova printed it.

use super::Position;
use std::collections::VecDeque;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(super) struct OutputStarts {
    /// In order. Copies share them.
    places: Arc<VecDeque<Position>>,
    state: State,
}

/// How far the present line of a file has got.
#[derive(Clone, Copy, Debug, Default)]
enum State {
    #[default]
    Idle,
    /// So many characters of the echo are still to come.
    Echo(usize),
    FirstRow(Position),
    /// The row has ended. If the Forth asks for a line next, that was only its reply.
    Fed(Position),
}

impl OutputStarts {
    /// The Forth has asked for a line, and is being typed so many keys from a file.
    pub fn expect_echo(&mut self, keys: usize) {
        self.state = State::Echo(keys);
    }

    /// Whether the next character is the first after an echo.
    pub fn is_at_start(&self) -> bool {
        matches!(self.state, State::Echo(0))
    }

    /// Call it before each character is printed. `head` is needed if [`Self::is_at_start`].
    pub fn on_print(&mut self, character: char, head: Option<Position>, oldest_line: usize) {
        self.state = match (self.state, head) {
            (_, Some(head)) if head.column > 0 && !character.is_control() => State::FirstRow(head),
            (State::Echo(left @ 1..), _) => State::Echo(left - 1),
            (State::FirstRow(start), _) if character == '\n' => State::Fed(start),
            (State::FirstRow(start), _) => State::FirstRow(start),
            (State::Fed(start), _) => {
                let places = Arc::make_mut(&mut self.places);
                places.retain(|place| (oldest_line..start.line).contains(&place.line));
                places.push_back(start);
                State::Idle
            }
            _ => State::Idle,
        };
    }

    pub fn column_in(&self, line: usize) -> Option<usize> {
        let index = (self.places).binary_search_by_key(&line, |place| place.line);
        Some(self.places[index.ok()?].column)
    }
}
