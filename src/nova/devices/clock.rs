//! The real-time clock, RTC. The low two bits of DOA choose the mains, 10, 100 or 1000 Hz.
//!
//! The ticks run freely from power-on, and Done is set by the first one after S. So the first
//! interval may be short, but a program that restarts the clock promptly never drifts.

use super::device::{Device, Spec};
use super::port::Port;
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "clock",
    code: 0o14,
    mask_bit: 13,
    medium: None,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clock {
    rate: u8,
}

impl Device for Clock {
    fn write(&mut self, register: Register, word: Word, port: &mut Port) {
        if register == Register::A {
            self.rate = word.0 as u8 & 3;
            if port.flags().busy {
                self.start(port);
            }
        }
    }

    fn start(&mut self, port: &mut Port) {
        let hertz = match self.rate {
            0 => u32::from(port.mains).into(),
            1 => 10,
            2 => 100,
            _ => 1000,
        };
        // Counted from the last whole second, since a 60th of one is no whole number of ns.
        let second = Nanos::SECOND.0;
        let past = port.now.0 % second;
        let tick = past * hertz / second + 1;
        port.busy_for(Nanos((tick * second).div_ceil(hertz) - past));
    }

    fn reset(&mut self, port: &mut Port) {
        self.rate = 0;
        port.idle();
    }
}
