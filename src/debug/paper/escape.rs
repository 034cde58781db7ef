//! Gathers an ANSI escape sequence until it is whole.
//!
//! A `vt100` screen can be copied, but its parser cannot. So the parser is only ever given whole
//! sequences, and the unfinished one is kept here.

const ESC: char = '\x1b';
const BELL: char = '\x07';
/// CAN and SUB abandon a sequence.
const CANCELS: [char; 2] = ['\x18', '\x1a'];
/// A longer sequence is dropped, so that a stray ESC cannot swallow all that follows.
const LONGEST: usize = 256;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Code {
    /// One that prints, or a control character.
    Character(char),
    /// `ESC [`, the parameters, and the final character.
    Control(String, char),
    /// ESC and one character.
    Escape(char),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Decoder {
    /// What has followed the ESC, if a sequence has begun.
    sequence: Option<String>,
}

impl Decoder {
    pub fn decode(&mut self, character: char) -> Option<Code> {
        if character == ESC {
            self.sequence = Some(String::new());
            return None;
        }
        let Some(sequence) = &mut self.sequence else {
            return Some(Code::Character(character));
        };
        let code = match (sequence.chars().next(), character) {
            _ if CANCELS.contains(&character) || sequence.len() >= LONGEST => None,
            // A string, such as a title for the window, ends at BEL or at the next ESC.
            (Some(']' | 'P' | 'X' | '^' | '_'), BELL) => None,
            (Some(']' | 'P' | 'X' | '^' | '_'), _)
            | (None, '[' | ']' | 'P' | 'X' | '^' | '_')
            | (Some('['), '0'..='?')
            | (_, ' '..='/') => {
                sequence.push(character);
                return None;
            }
            _ if character.is_control() => return Some(Code::Character(character)),
            (Some('['), _) => Some(Code::Control(sequence[1..].into(), character)),
            (None, _) => Some(Code::Escape(character)),
            // The rest choose character sets, and there is only ASCII.
            (Some(_), _) => None,
        };
        self.sequence = None;
        code
    }
}
