//! The Teletype's keyboard, TTI, and a careful typist. A key sets Done, and DIA reads it.
//!
//! The typist works through a queue and loses nothing. A key is struck one character time after
//! the last was read and the printer went quiet, provided that the program seems ready for it:
//!
//! - it has tested the keyboard's flags, outside an interrupt handler, so it is polling; or
//! - memory has stopped changing and no device is at work, so it is idling until an interrupt; or
//! - it has done neither for longer than a person would wait, and is not reading a tape.
//!
//! A key that is cleared away before the program could know of it, by an IORST for instance, is
//! struck again.

use super::{Device, Port, Terminal};
use crate::nova::{Memory, Nanos, Register, Word};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::sync::Arc;

/// How long the typist waits for a busy program: a key's time on an ASR-33, and longer for the
/// first key of a line, when the program may be at work on the last one.
const PATIENCE: Nanos = Nanos(Nanos::SECOND.0 / 10);
const PATIENCE_AFTER_RETURN: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// However fast the line, the typist looks at a busy program no more often than this.
const GLANCE: Nanos = Nanos(1_000_000);
/// Ctrl-A, Ctrl-C and ESC are meant for a busy program, so they do not wait for it.
pub const BREAK_KEYS: [u8; 3] = [0o1, 0o3, 0o33];

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Keyboard {
    /// Shared, so that copying a machine does not copy a long paste.
    queue: Arc<VecDeque<u8>>,
    buffer: u8,
    key: Key,
    /// The program has tested the flags since the last key or printed character.
    polled: bool,
    /// There has been an interrupt since the typist last looked, and no INTEN since that.
    in_handler: bool,
    /// Memory's digest when the typist last looked.
    digest: Option<u64>,
    /// The next key is not to wait any longer.
    ready: bool,
    waited: Nanos,
}

/// What has become of the key in the buffer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Key {
    #[default]
    Taken,
    Unnoticed,
    /// The program has seen Done, or been interrupted by it, but has not read the key.
    Noticed,
    /// Read, but Done is still set. A key struck now would be lost when Done is cleared.
    Read,
}

/// What the other devices are doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Surroundings {
    Quiet,
    DeviceAtWork,
    TapeBeingRead,
}

impl Keyboard {
    pub fn queue(&mut self, keys: &[u8]) {
        Arc::make_mut(&mut self.queue).extend(keys);
    }

    /// Makes `key` the one that the next event strikes, come what may.
    pub fn put_first(&mut self, key: u8) {
        if self.unread() {
            Arc::make_mut(&mut self.queue).push_front(self.buffer);
        }
        Arc::make_mut(&mut self.queue).push_front(key);
        self.ready = true;
    }

    pub fn clear_queue(&mut self) {
        self.queue = Arc::default();
    }

    pub fn waiting(&self) -> usize {
        self.queue.len() + usize::from(self.unread())
    }

    pub fn has_key_to_strike(&self) -> bool {
        self.key == Key::Taken && !self.queue.is_empty()
    }

    pub fn polled(&mut self) {
        self.polled = true;
        self.notice_key();
    }

    pub fn handler_began(&mut self) {
        self.in_handler = true;
    }

    /// A handler may test every device to find the one that called, without wanting a key.
    pub fn handler_ended(&mut self) {
        (self.polled, self.in_handler) = (false, false);
    }

    pub fn notice_key(&mut self) {
        if self.key == Key::Unnoticed {
            self.key = Key::Noticed;
        }
    }

    pub fn printer_started(&mut self) {
        self.begin_waiting();
    }

    /// The time from one of the typist's events to the next.
    pub fn interval(&self, terminal: Terminal) -> Nanos {
        match self.waited {
            Nanos(0) => terminal.character_time(),
            _ => terminal.character_time().max(GLANCE),
        }
    }

    /// Judges, just before an event, whether the program is ready for a key.
    pub fn observe(&mut self, memory: &Memory, surroundings: Surroundings) {
        let patience = match self.buffer & 0o177 {
            b'\r' => PATIENCE_AFTER_RETURN,
            _ => PATIENCE,
        };
        if surroundings == Surroundings::TapeBeingRead {
            self.waited = self.waited.min(GLANCE);
        }
        let before = self.digest.take();
        let breaks = |key| BREAK_KEYS.contains(key);
        let polling = !std::mem::take(&mut self.in_handler) && self.polled;
        self.ready = polling || self.waited >= patience || self.queue.front().is_some_and(breaks);
        if !self.ready && surroundings == Surroundings::Quiet {
            self.digest = Some(memory.digest());
            self.ready = self.digest == before;
        }
    }

    fn begin_waiting(&mut self) {
        (self.polled, self.ready) = (false, false);
        (self.digest, self.waited) = (None, Nanos(0));
    }

    fn unread(&self) -> bool {
        matches!(self.key, Key::Unnoticed | Key::Noticed)
    }

    /// Done is being cleared.
    fn release_key(&mut self) {
        if self.key == Key::Unnoticed {
            Arc::make_mut(&mut self.queue).push_front(self.buffer);
        }
        if self.key != Key::Taken {
            self.begin_waiting();
        }
        self.key = Key::Taken;
    }
}

impl Device for Keyboard {
    fn read(&mut self, register: Register) -> Word {
        if register != Register::A {
            return Word(0);
        }
        if self.unread() {
            self.key = Key::Read;
        }
        Word(self.buffer.into())
    }

    fn start(&mut self, port: &mut Port) {
        self.clear(port);
        port.flags.busy = true;
    }

    /// The typist's event stays in the queue: the program cannot stop a key that is on its way.
    fn clear(&mut self, port: &mut Port) {
        self.release_key();
        (port.flags.busy, port.flags.done) = (false, false);
    }

    fn event(&mut self, port: &mut Port) {
        let terminal = port.equipment.terminal;
        if !self.ready {
            self.waited += self.interval(terminal);
        } else if let Some(key) = Arc::make_mut(&mut self.queue).pop_front() {
            self.buffer = terminal.fold_case(key);
            self.key = Key::Unnoticed;
            self.begin_waiting();
            port.done();
        }
    }
}
