//! Colours. Each has a value for either theme, and the canvas picks one as it draws.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    Dark,
    Light,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour {
    dark: Rgb,
    light: Rgb,
}

/// A pixel as the window system takes it: `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub u32);

impl Colour {
    pub const fn themed(dark: u32, light: u32) -> Self {
        Self {
            dark: Rgb(dark),
            light: Rgb(light),
        }
    }

    /// The same in both themes.
    pub const fn fixed(rgb: u32) -> Self {
        Self::themed(rgb, rgb)
    }

    pub fn rgb(self, theme: Theme) -> Rgb {
        match theme {
            Theme::Dark => self.dark,
            Theme::Light => self.light,
        }
    }

    /// The colour `share` of the way, from 0 to 1, from this one to `other`.
    pub fn towards(self, other: Self, share: f32) -> Self {
        let opacity = (share.clamp(0.0, 1.0) * 255.0) as u8;
        Self::themed(
            other.dark.over(self.dark.0, opacity),
            other.light.over(self.light.0, opacity),
        )
    }
}

impl Rgb {
    /// A pixel with this colour laid over it. Red and blue are mixed in one multiplication.
    #[inline]
    pub(super) fn over(self, pixel: u32, opacity: u8) -> u32 {
        let ours = u32::from(opacity) + u32::from(opacity >> 7);
        let mix = |mask: u32| ((self.0 & mask) * ours + (pixel & mask) * (256 - ours)) >> 8 & mask;
        mix(0xff00ff) | mix(0x00ff00)
    }
}
