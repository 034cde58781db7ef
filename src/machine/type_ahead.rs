//! The type-ahead: a queue of keys, each pressed only when the program seems ready for it.
//!
//! The keyboard holds one key, so a key pressed too soon is lost. The next key is pressed one
//! character time after the last was taken and the printer went quiet, provided that:
//!
//! - the program has tested the keyboard's flags, outside an interrupt handler, so it is polling; or
//! - memory has stopped changing and no device is moving, so it is idling until an interrupt; or
//! - it has done neither for longer than a person would wait, and is not reading a tape.
//!
//! Otherwise the check is made again later. A key that is cleared before the program could know
//! of it, by an IORST for instance, is pressed again.
//!
//! A disk operating system such as DOMUS drops keys that come while it carries out a command, and
//! looks idle whenever it sleeps on the clock. So if a pack is mounted, the key after a return or
//! an ESC also waits until the printer and the disks have been quiet for a while.
//!
//! A game draws all the time, and looks for a key only between frames. So on a video terminal the
//! next key waits only until the last has been taken.
//!
//! All of this is timed by the Nova's alarm, so it does not matter how a run is sliced. The
//! fields are stored in snapshots under their own names.

use crate::nova::{
    CPU, Control, DeviceId, Host, Instruction, Nanos, Nova, Register, Signal, Transfer,
};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::sync::Arc;

/// The longest wait for a busy program: a key's time on an ASR-33.
const TIMEOUT: Nanos = Nanos(Nanos::SECOND.0 / 10);
/// The first key of a line waits longer, since the program may be at work on the last line.
const TIMEOUT_AFTER_RETURN: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// A command is over when an idle system's devices have been quiet for this long,
const QUIET_AFTER_COMMAND: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// or a busy system's for this long,
const QUIET_WHILE_BUSY: Nanos = Nanos(Nanos::SECOND.0 * 3);
/// or at the latest, this long after it was typed.
const LONGEST_COMMAND: Nanos = Nanos(Nanos::SECOND.0 * 600);
/// However fast the terminal, a busy program is checked no more often than this.
const RECHECK: Nanos = Nanos(1_000_000);
/// Ctrl-A, Ctrl-C and ESC are meant for a busy program, so they do not wait for it.
pub const BREAK_KEYS: [u8; 3] = [0o1, 0o3, ESC];
const ESC: u8 = 0o33;
const RUBOUT: u8 = 0o177;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct TypeAhead {
    /// Shared, so that copying a machine does not copy a long paste.
    queue: Arc<VecDeque<u8>>,
    last_key: u8,
    key_state: KeyState,
    /// The program has tested the keyboard since the last key, printed character or INTEN.
    polled: bool,
    /// There has been an interrupt since the last check, and no INTEN since that.
    in_handler: bool,
    /// Memory's digest at the last check.
    digest: Option<u64>,
    /// How long the next key has been held back.
    waited: Nanos,
    /// When the last key was pressed.
    pressed_at: Nanos,
    /// When a device other than the clock last did something.
    active_at: Nanos,
}

/// What has become of the last key pressed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum KeyState {
    /// Done has been cleared, so the keyboard is free.
    #[default]
    Taken,
    Unnoticed,
    /// The program has seen Done, or been interrupted by it, but has not read the key.
    Noticed,
    /// Read, but Done is still set. A key pressed now would be lost when Done is cleared.
    Read,
}

impl TypeAhead {
    pub fn queue(&mut self, nova: &mut Nova, keys: &[u8]) {
        Arc::make_mut(&mut self.queue).extend(keys);
        self.update(nova, nova.now());
    }

    /// Puts keys ahead of all that the program has yet to read.
    pub fn queue_first(&mut self, nova: &mut Nova, mut keys: &[u8]) {
        if let Some((&key, rest)) = keys.split_first().filter(|_| self.is_unread()) {
            self.strike(nova, key);
            keys = rest;
        }
        let queue = Arc::make_mut(&mut self.queue);
        keys.iter().rev().for_each(|&key| queue.push_front(key));
        self.update(nova, nova.now());
    }

    pub fn strike(&mut self, nova: &mut Nova, key: u8) {
        if self.is_unread() {
            Arc::make_mut(&mut self.queue).push_front(self.last_key);
        }
        self.press(nova, key, nova.now());
        self.update(nova, nova.now());
    }

    pub fn clear(&mut self, nova: &mut Nova) {
        self.queue = Arc::default();
        self.update(nova, nova.now());
    }

    /// How many keys the program has yet to read.
    pub fn waiting(&self) -> usize {
        self.queue.len() + usize::from(self.is_unread())
    }

    /// The program has read every key, and has looked for another since.
    pub fn is_used_up(&self) -> bool {
        self.polled && self.waiting() == 0
    }

    pub fn unread(&self) -> impl DoubleEndedIterator<Item = u8> {
        let pressed = self.is_unread().then_some(self.last_key);
        pressed.into_iter().chain(self.queue.iter().copied())
    }

    /// Takes the escape sequences out of the first line that is waiting. They are cursor keys that
    /// a program has left unread, and would garble the line that the Forth reads next.
    pub fn drop_cursor_keys(&mut self, nova: &mut Nova) {
        if self.unread().find(|&key| key == b'\r' || key == ESC) != Some(ESC) {
            return;
        }
        let mut kept = VecDeque::new();
        let mut keys = Vec::from_iter(self.unread()).into_iter().peekable();
        while let Some(key) = keys.next_if(|&key| key != b'\r') {
            if key != ESC {
                kept.push_back(key);
            } else if keys.next_if_eq(&b'[').is_some() {
                keys.find(|key| !key.is_ascii_digit());
            }
        }
        kept.extend(keys);
        if self.is_unread() {
            // A pressed key can only be replaced. RUBOUT does nothing to an empty line.
            self.press(nova, kept.pop_front().unwrap_or(RUBOUT), nova.now());
        }
        self.queue = Arc::new(kept);
        self.update(nova, nova.now());
    }

    /// Call it when the Teletype's flags or the queue may have changed. Sets the alarm for the
    /// next check, which needs a key to press, a free keyboard and a quiet printer.
    pub fn update(&mut self, nova: &mut Nova, now: Nanos) {
        if self.key_state != KeyState::Taken && !nova.flags(DeviceId::Keyboard).done {
            if self.key_state == KeyState::Unnoticed {
                Arc::make_mut(&mut self.queue).push_front(self.last_key);
            }
            self.key_state = KeyState::Taken;
            self.restart_wait();
        }
        let printing = nova.flags(DeviceId::Teleprinter).busy && !nova.equipment().terminal.video;
        if printing {
            self.restart_wait();
        }
        let wanted = self.key_state == KeyState::Taken && !self.queue.is_empty() && !printing;
        let alarm = wanted.then(|| nova.alarm().unwrap_or_else(|| now + self.interval(nova)));
        nova.set_alarm(alarm);
    }

    fn press(&mut self, nova: &mut Nova, key: u8, now: Nanos) {
        nova.press_key(key);
        (self.pressed_at, self.active_at) = (now, now);
        (self.last_key, self.key_state) = (key, KeyState::Unnoticed);
        self.restart_wait();
    }

    /// The time from one check to the next.
    fn interval(&self, nova: &Nova) -> Nanos {
        let character_time = nova.equipment().terminal.character_time();
        match self.waited {
            Nanos(0) => character_time,
            _ => character_time.max(RECHECK),
        }
    }

    /// The check that the head of this file describes.
    fn program_is_ready(&mut self, nova: &Nova, now: Nanos) -> bool {
        let moving = || DeviceId::ALL.into_iter().filter(|&id| nova.is_moving(id));
        if moving().any(|id| nova.tape(id).is_some()) {
            self.waited = self.waited.min(RECHECK);
        }
        let timeout = match self.last_key & 0o177 {
            b'\r' => TIMEOUT_AFTER_RETURN,
            _ => TIMEOUT,
        };
        let digest_before = self.digest.take();
        let polling = !std::mem::take(&mut self.in_handler) && self.polled;
        let breaks_in = (self.queue.front()).is_some_and(|key| BREAK_KEYS.contains(key));
        let (since_key, quiet) = (now - self.pressed_at, now - self.active_at);
        let in_command =
            self.last_key.is_ascii_control() && nova.image(DeviceId::Pack.into()).is_some();
        let timed_out = match (in_command, breaks_in) {
            (false, _) => breaks_in || nova.equipment().terminal.video || self.waited >= timeout,
            (true, true) => since_key >= QUIET_AFTER_COMMAND,
            (true, false) => since_key >= LONGEST_COMMAND || quiet >= QUIET_WHILE_BUSY,
        };
        if polling || timed_out {
            return true;
        }
        if in_command && quiet < QUIET_AFTER_COMMAND {
            return false;
        }
        self.digest = moving().next().is_none().then(|| nova.memory.digest());
        self.digest.is_some() && self.digest == digest_before
    }

    /// The program has tested the keyboard's flags.
    fn on_poll(&mut self, nova: &Nova) -> Option<Signal> {
        self.polled = true;
        self.notice_key();
        let starved = self.waiting() == 0
            && !nova.flags(DeviceId::Keyboard).done
            && !nova.flags(DeviceId::Teleprinter).busy;
        starved.then_some(Signal::WantsKey)
    }

    fn notice_key(&mut self) {
        if self.key_state == KeyState::Unnoticed {
            self.key_state = KeyState::Noticed;
        }
    }

    fn restart_wait(&mut self) {
        (self.polled, self.digest, self.waited) = (false, None, Nanos(0));
    }

    fn is_unread(&self) -> bool {
        matches!(self.key_state, KeyState::Unnoticed | KeyState::Noticed)
    }
}

impl Host for TypeAhead {
    fn on_io(&mut self, nova: &mut Nova, instruction: Instruction, end: Nanos) -> Option<Signal> {
        let [keyboard, printer] =
            [DeviceId::Keyboard, DeviceId::Teleprinter].map(|id| nova.equipment().code(id));
        match instruction {
            Instruction::IoSkip { device, .. } if Some(device) == keyboard => {
                return self.on_poll(nova);
            }
            Instruction::Io {
                device: CPU,
                transfer,
                control,
                ..
            } => {
                // IORST or HALT.
                if let Transfer::In(Register::C) | Transfer::Out(Register::C) = transfer {
                    self.update(nova, end);
                }
                // INTEN ends a handler, which may have tested every device without wanting a key.
                if control == Control::Start {
                    (self.polled, self.in_handler) = (false, false);
                }
            }
            Instruction::Io {
                device, transfer, ..
            } if [keyboard, printer].contains(&Some(device)) => {
                let reads_key = Some(device) == keyboard && transfer == Transfer::In(Register::A);
                if reads_key && self.is_unread() {
                    self.key_state = KeyState::Read;
                }
                self.update(nova, end);
            }
            _ => {}
        }
        None
    }

    fn on_interrupt(&mut self, nova: &Nova) {
        self.in_handler = true;
        if nova.requests_interrupt(DeviceId::Keyboard) {
            self.notice_key();
        }
    }

    fn on_event(&mut self, nova: &mut Nova, device: DeviceId, time: Nanos) {
        if device != DeviceId::Clock {
            self.active_at = time;
        }
        if device == DeviceId::Teleprinter {
            self.update(nova, time);
        }
    }

    fn on_alarm(&mut self, nova: &mut Nova, time: Nanos) {
        if !self.program_is_ready(nova, time) {
            self.waited += self.interval(nova);
        } else if let Some(key) = Arc::make_mut(&mut self.queue).pop_front() {
            self.press(nova, key, time);
        }
        self.update(nova, time);
    }
}
