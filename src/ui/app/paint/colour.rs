//! Colours, as the window system takes them.

/// `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    /// The colour `share` of the way, from 0 to 1, from this one to `other`.
    pub fn towards(self, other: Self, share: f32) -> Self {
        Self(other.over(self.0, (share.clamp(0.0, 1.0) * 255.0) as u8))
    }

    /// A pixel with this colour laid over it. Red and blue are mixed in one multiplication.
    #[inline]
    pub(super) fn over(self, pixel: u32, opacity: u8) -> u32 {
        let ours = u32::from(opacity) + u32::from(opacity >> 7);
        let mix = |mask: u32| ((self.0 & mask) * ours + (pixel & mask) * (256 - ours)) >> 8 & mask;
        mix(0xff00ff) | mix(0x00ff00)
    }
}
