//! Which of the two processors [`Nova::run_with`] uses.

use super::Nova;
use super::fast::FastCore;
use std::fmt;

/// Both leave the machine in the same state, to the cycle and the nanosecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Core {
    #[default]
    Fast,
    Reference,
}

/// The choice, and what the fast core has translated. Neither is part of the machine's state: they are
/// not saved or compared, and a copy keeps the choice alone.
#[derive(Default)]
pub(super) struct CoreChoice {
    core: Core,
    pub fast: Option<Box<FastCore>>,
}

impl Nova {
    pub fn core(&self) -> Core {
        self.choice.core
    }

    pub fn set_core(&mut self, core: Core) {
        self.choice = CoreChoice { core, fast: None };
    }
}

impl Clone for CoreChoice {
    fn clone(&self) -> Self {
        Self {
            core: self.core,
            fast: None,
        }
    }
}

impl PartialEq for CoreChoice {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for CoreChoice {}

impl fmt::Debug for CoreChoice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.core.fmt(f)
    }
}
