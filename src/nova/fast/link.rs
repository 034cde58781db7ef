//! How traces lie in the cache and lead to one another.

use super::cost::Cost;
use super::ops::Op;

/// The number of a step. The steps of all traces are in one array.
pub type StepId = u16;

pub struct Step {
    pub op: Op,
    /// Where the operation skips or goes to. Until that is made, `first` is this step's own number.
    pub link: Link,
}

/// The way into a trace. It is packed so that more steps fit in the host's cache.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub struct Link {
    pub first: StepId,
    /// The cost of that whole trace, less that of what is left undone in the trace before.
    pub cost: Cost,
}

impl Link {
    /// No burst has time for it, so the inner loop needs no other test.
    pub fn unmade(step: StepId) -> Self {
        Self {
            first: step,
            cost: Cost::time(Cost::LONGEST),
        }
    }

    pub fn is_made(self) -> bool {
        let Self { cost, .. } = self;
        cost != Cost::time(Cost::LONGEST)
    }
}
