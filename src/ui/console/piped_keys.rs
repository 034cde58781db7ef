//! Standard input as a keyboard. A thread does the reading, so that a program which never waits
//! for a key is not held up by a pipe that stays open and silent.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read};
use std::mem;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const CHUNK_BYTES: usize = 4096;

#[derive(Default)]
pub struct PipedKeys {
    /// Started by the first request, so that input which nobody asks for is left unread.
    chunks: Option<Receiver<Vec<u8>>>,
    keys: VecDeque<u8>,
    after_return: bool,
    chunk_was_full: bool,
    ended: bool,
    from_terminal: Option<bool>,
}

impl PipedKeys {
    /// Waits for a key. `None` at the end of the input.
    pub fn wait_for_key(&mut self) -> Option<u8> {
        while self.keys.is_empty() && !self.ended {
            self.receive(Duration::MAX);
        }
        self.keys.pop_front()
    }

    /// For a program that only looks. A pipe is waited for, so that every run is the same, but a
    /// person is not.
    pub fn poll(&mut self) -> Option<u8> {
        if !*self
            .from_terminal
            .get_or_insert_with(|| io::stdin().is_terminal())
        {
            return self.wait_for_key();
        }
        self.receive(Duration::ZERO);
        self.keys.pop_front()
    }

    /// The keys that arrive within `patience`.
    pub fn take_ready(&mut self, patience: Duration) -> Vec<u8> {
        self.receive(patience);
        self.keys.drain(..).collect()
    }

    /// Whether the last keys filled the buffer, so that more are likely to follow at once.
    pub fn more_at_hand(&self) -> bool {
        self.chunk_was_full
    }

    pub fn ended(&self) -> bool {
        self.ended
    }

    fn receive(&mut self, patience: Duration) {
        self.chunk_was_full = false;
        match self
            .chunks
            .get_or_insert_with(read_in_background)
            .recv_timeout(patience)
        {
            Ok(chunk) => {
                self.chunk_was_full = chunk.len() == CHUNK_BYTES;
                // Any kind of line end is one stroke of the return key.
                for byte in chunk {
                    match (mem::replace(&mut self.after_return, byte == b'\r'), byte) {
                        (true, b'\n') => {}
                        (false, b'\n') => self.keys.push_back(b'\r'),
                        _ => self.keys.push_back(byte),
                    }
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => self.ended = true,
        }
    }
}

fn read_in_background() -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut buffer = [0; CHUNK_BYTES];
        while let Ok(length @ 1..) = io::stdin().read(&mut buffer)
            && sender.send(buffer[..length].to_vec()).is_ok()
        {}
    });
    receiver
}
