//! The two machines of a comparison. Both have the chosen machine's processor and options, a full
//! 32K, and a Teletype too fast to be waited for.

use crate::files::{Diagnostic, Files};
use crate::forth::RomPlan;
use crate::forth::threading::Image;
use crate::machine::{Bank, Blueprint, DEFAULT_MACHINE, Machine, rom_plan};
use crate::nova::{Address, Core};

const TOP: Address = Address::new(0o77_777);
const TOP_OF_4K: Address = Address::new(0o7777);
/// A character then takes less time than any instruction.
const INSTANT_BAUD: u32 = u32::MAX;

pub struct Bench {
    /// With its ROM moved to the top of memory.
    blueprint: Blueprint,
    pub(super) plan: RomPlan,
    /// Where the chosen machine's own dictionary had to end.
    pub(super) own_ceiling: usize,
    core: Core,
}

impl Bench {
    /// A machine that has no ROM borrows the default machine's.
    pub fn new(files: &Files, machine: &str, core: Core) -> Result<Self, Diagnostic> {
        let mut blueprint = Blueprint::find(files, machine)?;
        let description = &mut blueprint.description;
        if description.rom.is_none() {
            description.rom = Blueprint::find_bundled(DEFAULT_MACHINE)?.description.rom;
        }
        let own_ceiling = description.core_top().index() + 1;
        if let Some(rom) = &mut description.rom {
            let rise = i32::from(TOP.get() - rom.end.get());
            (rom.start, rom.end) = (rom.start.offset(rise), TOP);
            description.core = core_up_to(rom.start.offset(-1));
        }
        description.terminal.baud = INSTANT_BAUD;
        let no_rom = || Diagnostic::new(format!("the machine `{machine}` has no ROM"));
        Ok(Self {
            plan: rom_plan(&blueprint)?.ok_or_else(no_rom)?,
            blueprint,
            own_ceiling,
            core,
        })
    }

    /// "Nova 1200"
    pub fn processor(&self) -> String {
        let option = if self.plan.multiply_divide {
            " with multiply/divide"
        } else {
            ""
        };
        format!("{}{option}", self.blueprint.model.model)
    }

    pub(super) fn forth(&self) -> Result<Machine, Diagnostic> {
        self.build(self.blueprint.clone())
    }

    fn build(&self, blueprint: Blueprint) -> Result<Machine, Diagnostic> {
        let mut machine = Machine::build(blueprint)?;
        machine.nova.set_core(self.core);
        Ok(machine)
    }

    /// A machine of nothing but core, about to start `image`.
    pub(super) fn loaded_with(&self, image: &Image) -> Result<Machine, Diagnostic> {
        self.with_core(TOP, image)
    }

    /// The same in 4K if that will do, which makes a memory map easier to read.
    pub fn to_watch(&self, image: &Image) -> Result<Machine, Diagnostic> {
        self.with_core(
            if image.top() <= TOP_OF_4K {
                TOP_OF_4K
            } else {
                TOP
            },
            image,
        )
    }

    fn with_core(&self, top: Address, image: &Image) -> Result<Machine, Diagnostic> {
        let mut blueprint = self.blueprint.clone();
        blueprint.description.rom = None;
        blueprint.description.core = core_up_to(top);
        let mut machine = self.build(blueprint)?;
        for (&address, &word) in &image.assembly.words {
            machine.nova.memory.write(address, word);
        }
        machine.nova.start(image.start());
        Ok(machine)
    }
}

fn core_up_to(end: Address) -> Vec<Bank> {
    let start = Address::new(0);
    vec![Bank { start, end }]
}
