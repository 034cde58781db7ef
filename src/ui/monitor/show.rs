//! Commands that only look, and the lines that a step prints.

use super::arguments::Arguments;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{
    Breakpoint, CellLine, CodeLine, EntryView, Inspector, Pause, Register, Stacks, Unit,
};
use crate::nova::{Address, Nanos};

const CODE_BEFORE: usize = 2;
const CODE_AFTER: usize = 5;

impl Monitor<'_> {
    pub(super) fn examine(&mut self, arguments: &mut Arguments) -> Done {
        let place = arguments.name()?;
        arguments.end()?;
        if let Some(register) = Register::named(place) {
            return self.say(format!("{register}: {}", self.contents(register)));
        }
        let (first, last) = self.range(place)?;
        for line in self
            .debugger
            .inspect()
            .words(first, last.index() + 1 - first.index())
        {
            let (address, word, text) = (line.address, line.word, line.text);
            self.say(format_args!(
                "{address}: {word}  {text:<20}  {}",
                line.owner
            ))?;
        }
        Ok(())
    }

    /// A name may have a dash in it, so the whole is tried first.
    fn range(&self, text: &str) -> Result<(Address, Address), Fault> {
        let locate = |name| self.debugger.inspect().locate_data(name);
        let (first, last) = match (locate(text), text.split_once('-')) {
            (Err(_), Some((first, last))) if !first.is_empty() => (locate(first)?, locate(last)?),
            (address, _) => address.map(|address| (address, address))?,
        };
        if last < first {
            return fail(format!("the range {first}-{last} runs backward"));
        }
        Ok((first, last))
    }

    pub(super) fn registers(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let nova = self.debugger.nova();
        let all = Register::ALL.map(|register| format!("{register} {}", self.contents(register)));
        let (counts, ion) = (nova.counts(), u8::from(nova.cpu.ion));
        let Nanos(nanoseconds) = counts.nanoseconds;
        self.say(format!("{}  ION {ion}", all.join("  ")))?;
        let (instructions, cycles) = (counts.instructions, counts.cycles);
        self.say(format!(
            "{instructions} instructions, {cycles} cycles, {nanoseconds} ns"
        ))
    }

    fn contents(&self, register: Register) -> String {
        let word = register.read(self.debugger.nova());
        match register {
            Register::Pc => word.address().to_string(),
            Register::Ac(_) => word.to_string(),
            Register::Carry => word.0.to_string(),
        }
    }

    pub(super) fn see(&mut self, arguments: &mut Arguments) -> Done {
        let entry = self.debugger.inspect().see(arguments.name()?)?;
        arguments.end()?;
        self.show_entry(&entry, None)?;
        let code_field = entry.lines[entry.code_field].address;
        self.show_code(self.debugger.inspect().kernel_code_of(code_field))
    }

    pub(super) fn thread(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        if let Some(view) = self.debugger.thread() {
            if let Some(caller) = &view.caller {
                self.say(format!("called from {}", caller.name))?;
                self.say(cell_line("IC", &caller.cell))?;
            }
            self.say(format!(": {}", view.name))?;
            for (index, cell) in view.cells.iter().enumerate() {
                let mark = match view.current {
                    Some(current) if current == index => "IC",
                    _ if view.pointers.w == Some(cell.address) => "W",
                    _ => "",
                };
                self.say(cell_line(mark, cell))?;
            }
            if let Some(entry) = view.entry.filter(|entry| entry.name != view.name) {
                self.show_entry(&entry, view.pointers.w)?;
            }
        }
        self.show_code(self.debugger.inspect().code(CODE_BEFORE, CODE_AFTER))?;
        self.show_sentence()
    }

    pub(super) fn stacks(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let Some(stacks) = self.debugger.stacks() else {
            return Err(Inspector::no_forth().into());
        };
        if let Some(task) = &stacks.task {
            self.say(format!("task    {task}"))?;
        }
        let note = (stacks.as_found_by.as_ref()).map(|word| format!("  (as {word} found it)"));
        self.say(format!(
            "data    {}{}",
            data_stack(&stacks),
            note.unwrap_or_default()
        ))?;
        if !stacks.floats.is_empty() {
            let floats = &stacks.floats;
            self.say(format!("float   <{}> {}", floats.len(), floats.join(" ")))?;
        }
        for locals in &stacks.locals {
            let values = locals
                .values
                .iter()
                .map(|(name, value)| format!("{name} = {value}"));
            self.say(format!(
                "locals  {}: {}",
                locals.word,
                Vec::from_iter(values).join(", ")
            ))?;
        }
        let running = stacks.running.map(|word| format!("in {word}"));
        self.say(format!("return  {}", running.unwrap_or_default()))?;
        let mut frames = stacks.returns.iter();
        frames.try_for_each(|frame| self.say(row("", frame.address, frame.word, &frame.text)))?;
        let items = stacks.data.iter().zip(&stacks.names).rev();
        (0..).zip(items).try_for_each(|(depth, (&item, name))| {
            let line = |name| format!("item {depth}  {}  {name}", stacks.base.number(item));
            name.iter().try_for_each(|name| self.say(line(name)))
        })
    }

    pub(super) fn profile(&mut self, arguments: &mut Arguments) -> Done {
        let most = arguments.count()?.unwrap_or(u64::MAX);
        let reset = arguments.choice(&[("reset", ())])?;
        arguments.end()?;
        if reset.is_some() {
            self.debugger.reset_profile();
            return Ok(());
        }
        self.debugger.recount_profile();
        let Some(profile) = self.debugger.profile() else {
            return Err(Inspector::no_forth().into());
        };
        let share =
            |part: u64, whole: u64| format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64);
        let columns = |[name, calls, cycles, of_all, next, total]: [&str; 6]| {
            format!("{name:<16} {calls:>10} {cycles:>12} {of_all:>7} {next:>7} {total:>13}")
        };
        self.say(columns([
            "word",
            "calls",
            "cycles",
            "of all",
            "in NEXT",
            "with callees",
        ]))?;
        for (word, _) in profile.words.iter().zip(0..most) {
            self.say(columns([
                &word.name,
                &word.calls.to_string(),
                &word.cycles.to_string(),
                &share(word.cycles, profile.cycles),
                &share(word.next_cycles, word.cycles),
                &word.total_cycles.to_string(),
            ]))?;
        }
        self.say(format!(
            "NEXT took {} of {} cycles, {}; {} more were spent waiting for devices{}",
            profile.next_cycles,
            profile.cycles,
            share(profile.next_cycles, profile.cycles),
            profile.waiting_cycles,
            if profile.estimated {
                " (all estimated from samples)"
            } else {
                ""
            }
        ))
    }

    pub(super) fn screenshot(&mut self, arguments: &mut Arguments) -> Done {
        let path = arguments.path()?;
        arguments.end()?;
        Ok((self.camera)(self.debugger, &path)?)
    }

    pub(super) fn show_step(&mut self, unit: Unit) -> Done {
        match unit {
            Unit::Next => self.show_word(),
            _ => self.show_sentence(),
        }
    }

    /// Where a run has been stopped.
    pub(super) fn show_position(&mut self, pause: &Pause) -> Done {
        let machine = self.debugger.inspect();
        if let &Pause::Watchpoint { address, old, new } = pause {
            let is_variable = machine.forth().and_then(|forth| forth.data_name(address));
            if let Some(change) = is_variable.map(|_| machine.change(address, old, new)) {
                self.say(change)?;
            }
            self.show_sentence()?;
        } else if machine.recent.just_entered(machine.nova).is_none() {
            self.show_code(machine.code(0, 0))?;
        }
        self.show_word()?;
        match pause {
            Pause::Found(_) | Pause::Breakpoint(Breakpoint::Line(..)) => self.show_place(),
            _ => Ok(()),
        }
    }

    /// The word entered, IC, W and the data stack.
    fn show_word(&mut self) -> Done {
        let pointers = self.debugger.pointers();
        let (Some(ic), Some(w), Some(stacks)) = (pointers.ic, pointers.w, self.debugger.stacks())
        else {
            return Ok(());
        };
        let task = stacks.task.as_ref().map(|task| format!("  (task {task})"));
        let (name, data) = (self.debugger.inspect().name_at(w), data_stack(&stacks));
        self.say(format!(
            "{name:<12} IC {ic}  W {w}  {data}{}",
            task.unwrap_or_default()
        ))
    }

    fn show_sentence(&mut self) -> Done {
        let sentence = self.debugger.sentence();
        match sentence.cost.as_str() {
            "" => self.say(sentence.text),
            cost => self.say(format!("{} [{cost}]", sentence.text)),
        }
    }

    fn show_entry(&mut self, entry: &EntryView, w: Option<Address>) -> Done {
        self.say(format!(
            "{}, a {}  {}",
            entry.name, entry.kind, entry.summary
        ))?;
        let mark = |cell: &CellLine| if w == Some(cell.address) { "W" } else { "" };
        entry
            .lines
            .iter()
            .try_for_each(|cell| self.say(cell_line(mark(cell), cell)))
    }

    fn show_code(&mut self, lines: Vec<CodeLine>) -> Done {
        lines.into_iter().try_for_each(|line| {
            let label = line.label.map(|label| label + ":").unwrap_or_default();
            let comment = if line.comment.is_empty() {
                line.comment
            } else {
                format!("; {}", line.comment)
            };
            let text = format!("{label:<9} {:<18} {comment}", line.text);
            self.say(row(
                if line.current { "PC" } else { "" },
                line.address,
                line.word,
                &text,
            ))
        })
    }
}

fn row(mark: &str, address: Address, word: crate::nova::Word, text: &str) -> String {
    let arrow = if mark.is_empty() { "" } else { ">" };
    format!("{mark:>2}{arrow:1} {address}: {word}  {text}")
}

fn cell_line(mark: &str, cell: &CellLine) -> String {
    row(mark, cell.address, cell.word, &cell.text)
}

/// As `.S` would print it.
fn data_stack(stacks: &Stacks) -> String {
    let cut = (stacks.data.len() as i32) < stacks.depth;
    let items = stacks
        .data
        .iter()
        .map(|&item| format!(" {}", stacks.number(item)));
    format!(
        "<{}>{}{}",
        stacks.depth,
        if cut { " ..." } else { "" },
        items.collect::<String>()
    )
}
