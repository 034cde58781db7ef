//! The inner loop.

use super::jump_cache::JumpCache;
use super::link::{Link, Step, StepId};
use super::ops::{Leave, Op, Processor, unlikely};
use crate::nova::Shift;

/// Runs the trace that begins at `first`, and those that it leads to. Stops at a step that
/// declines, or whose way on has not been made or would take too long.
#[inline(always)]
pub fn run(cpu: &mut Processor, all: &[Step], jumps: &JumpCache, first: StepId) -> (StepId, Leave) {
    let mut steps = all[first.into()..].iter();
    loop {
        let step = steps.next().expect("a trace ends by leaving");
        // Each operation has its own copy of this code, so the host predicts its branches apart.
        macro_rules! finish {
            ($outcome:expr) => {
                if let Err(how) = $outcome {
                    if let Leave::Decline = how {
                        break;
                    }
                    match way_on(step, how, jumps) {
                        Some(link) if (cpu.meter + link.cost).is_negative() => {
                            cpu.meter = cpu.meter + link.cost;
                            steps = all[link.first.into()..].iter();
                        }
                        _ => {
                            unlikely();
                            return (last_run(all, steps.as_slice()), how);
                        }
                    }
                }
            };
        }
        // `unlikely` lets the compiler reach the other operations in fewer comparisons.
        match &step.op {
            Op::Load(op) => finish!(op.run(cpu)),
            Op::LoadIndexed(op) => finish!(op.run(cpu)),
            Op::LoadIndirect(op) => finish!(op.run(cpu)),
            Op::Store(op) => finish!(op.run(cpu)),
            Op::StoreIndexed(op) => finish!(op.run(cpu)),
            Op::StoreIndirect(op) => finish!(op.run(cpu)),
            Op::Count(op) => finish!(op.run(cpu)),
            Op::CountIndexed(op) => finish!(op.run(cpu)),
            Op::CountIndirect(op) => {
                unlikely();
                finish!(op.run(cpu));
            }
            Op::Offset(op) => finish!(op.run(cpu)),
            Op::Add(op) => finish!(op.run(cpu)),
            Op::Compare(op) => finish!(op.run(cpu)),
            Op::And(op) => finish!(op.run(cpu)),
            Op::Unshifted(op) => finish!(op.run(Shift::None, cpu)),
            Op::Left(op) => finish!(op.run(Shift::Left, cpu)),
            Op::Right(op) => finish!(op.run(Shift::Right, cpu)),
            Op::Swap(op) => finish!(op.run(Shift::Swap, cpu)),
            Op::Goto => finish!(Err::<(), _>(Leave::Link)),
            Op::Jump(op) => {
                unlikely();
                finish!(op.run(cpu));
            }
            Op::JumpIndirect(op) => {
                unlikely();
                finish!(op.run(cpu));
            }
            Op::Switch(op) => finish!(op.run(cpu)),
            Op::Rare(op) => {
                unlikely();
                finish!(op.run(cpu));
            }
            Op::Decline => {
                unlikely();
                break;
            }
        }
    }
    (last_run(all, steps.as_slice()), Leave::Decline)
}

/// The step before `rest`.
#[cold]
#[inline(never)]
fn last_run(all: &[Step], rest: &[Step]) -> StepId {
    (all.len() - rest.len() - 1) as StepId
}

#[inline(always)]
fn way_on(step: &Step, how: Leave, jumps: &JumpCache) -> Option<Link> {
    match how {
        Leave::Link => Some(step.link),
        Leave::Lookup(word) => jumps.get(step.link.first, word),
        Leave::Decline => None,
    }
}
