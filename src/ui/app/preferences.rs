//! The choices that are remembered from one start to the next. A shell stores them as text.

use super::paint::Theme;
use crate::files::Diagnostic;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    version: u32,
    pub theme: Theme,
    /// Pixels added to the width of a character, beyond what suits the window's size.
    pub zoom: i8,
    /// The names of the lessons that have been played to their ends.
    pub finished: BTreeSet<String>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            theme: Theme::default(),
            zoom: 0,
            finished: BTreeSet::new(),
        }
    }
}

impl fmt::Display for Preferences {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", ron::to_string(self).map_err(|_| fmt::Error)?)
    }
}

impl FromStr for Preferences {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let refused =
            |cause| Diagnostic::new(format!("the stored preferences are unused: {cause}"));
        let preferences: Self = ron::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|error| refused(error.to_string()))?;
        match preferences.version {
            VERSION => Ok(preferences),
            other => Err(refused(format!(
                "they are version {other}, and this novaforth reads version {VERSION}"
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = "(version:1,theme:Light,zoom:-2,finished:[\"next\",\"stacks\"])\n";

    #[test]
    fn version_1_is_read_and_written_again() {
        let preferences: Preferences = VERSION_1.parse().unwrap();
        assert_eq!((preferences.theme, preferences.zoom), (Theme::Light, -2));
        assert!(preferences.finished.contains("next"));
        assert_eq!(preferences.to_string(), VERSION_1);
    }

    #[test]
    fn a_later_version_or_a_broken_text_is_refused() {
        let error = |text: &str| text.parse::<Preferences>().unwrap_err().to_string();
        assert!(error("(version:2)").contains("version 2"));
        assert!(error("(theme:Pink)").contains("Pink"));
    }
}
