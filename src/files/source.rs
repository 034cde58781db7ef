//! A text held whole.

use super::{Diagnostic, LineReader};
use std::sync::Arc;

/// A whole text, and the name that errors call it by. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub name: Arc<str>,
    /// Its line ends are LF.
    pub text: Arc<str>,
}

impl Source {
    /// A text that is already in memory.
    pub fn new(name: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            text.into()
        };
        Self {
            name: name.as_ref().into(),
            text,
        }
    }

    /// Decodes a file's bytes as [`LineReader`] does.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let mut text = String::with_capacity(bytes.len() + 1);
        for line in LineReader::new(name, bytes, usize::MAX) {
            text.push_str(&line?);
            text.push('\n');
        }
        Ok(Self::new(name, text))
    }

    /// The line with this number, counted from 1.
    pub fn line(&self, number: usize) -> Option<&str> {
        self.text.lines().nth(number.checked_sub(1)?)
    }
}
