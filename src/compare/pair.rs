//! One program under two threading models, stepped together word by word.

use super::{Bench, Comparison, Error, ReferenceRun, measure};
use crate::debug::{CodeLine, Debugger, Goal, Pause, Slice, Unit};
use crate::files::Diagnostic;
use crate::forth::SourceFile;
use crate::forth::threading::{Model, Sizes};
use crate::nova::{Counts, Nanos};
use std::rc::Rc;

/// No word of a working model takes this many instructions.
const LONGEST_WORD: u64 = 100_000;

pub struct Pair {
    bench: Rc<Bench>,
    reference: ReferenceRun,
    /// All that either side may take.
    models: Vec<Model>,
    sides: [Side; 2],
    /// How many words each side has entered since its first.
    words: u64,
    /// Whole runs of the first `tried` models, less any that failed.
    comparison: Comparison,
    tried: usize,
}

pub struct Side {
    pub model: String,
    pub sizes: Sizes,
    pub debugger: Debugger,
    /// The instructions that led from the last word to this one, each listed once.
    pub trace: Vec<Traced>,
    at_first_word: Counts,
}

pub struct Traced {
    pub line: CodeLine,
    pub times: u32,
    /// For all of those times.
    pub time: Nanos,
}

impl Pair {
    /// Indirect and token threading stand in for the models that are not `chosen`.
    pub fn new(bench: Rc<Bench>, reference: ReferenceRun, chosen: &[Model]) -> Result<Self, Error> {
        let mut models = Model::bundled();
        for model in chosen {
            match models.iter_mut().find(|known| known.name == model.name) {
                Some(known) => *known = model.clone(),
                None => models.push(model.clone()),
            }
        }
        let side = |index: usize, usual: &str| {
            let model = chosen
                .get(index)
                .map_or_else(|| named(&models, usual), Ok)?;
            Side::new(&bench, &reference, model)
        };
        Ok(Self {
            sides: [side(0, "indirect")?, side(1, "token")?],
            comparison: Comparison::new(&bench, &reference, Vec::new()),
            bench,
            reference,
            models,
            words: 0,
            tried: 0,
        })
    }

    /// The same two models and the same processor, with another program.
    pub fn with_program(&self, program: SourceFile, allowed: u64) -> Result<Self, Error> {
        let reference = ReferenceRun::new(&self.bench, Vec::new(), program, allowed)?;
        let chosen = (self.sides.iter()).map(|side| named(&self.models, &side.model).cloned());
        let chosen: Vec<_> = chosen.collect::<Result<_, _>>()?;
        Self::new(self.bench.clone(), reference, &chosen)
    }

    pub fn sides(&self) -> &[Side; 2] {
        &self.sides
    }

    pub fn models(&self) -> &[Model] {
        &self.models
    }

    pub fn words(&self) -> u64 {
        self.words
    }

    /// The models that have been measured so far.
    pub fn comparison(&self) -> &Comparison {
        &self.comparison
    }

    pub fn has_ended(&self) -> bool {
        let stopped = |side: &Side| !side.debugger.nova().cpu.running;
        self.sides.iter().any(stopped)
    }

    /// Puts a model on side 0 or 1. Both sides start again.
    pub fn choose(&mut self, side: usize, model: &str) -> Result<(), Diagnostic> {
        let mut names = self.sides.each_ref().map(|side| side.model.as_str());
        names[side] = model;
        let start = |name| Side::new(&self.bench, &self.reference, named(&self.models, name)?);
        (self.sides, self.words) = ([start(names[0])?, start(names[1])?], 0);
        Ok(())
    }

    pub fn restart(&mut self) -> Result<(), Diagnostic> {
        self.choose(0, &self.sides[0].model.clone())
    }

    /// Runs both on by so many words, or to the program's end.
    pub fn advance(&mut self, words: u64) {
        for left in (0..words).rev() {
            if self.has_ended() {
                break;
            }
            for side in &mut self.sides {
                side.step(left == 0);
            }
            self.words += 1;
        }
    }

    /// Takes the last word back. It goes back two and on one, to have that step's trace.
    pub fn back(&mut self) -> Result<(), Diagnostic> {
        let wanted = self.words.saturating_sub(1);
        let back = |side: &mut Side| side.debugger.back(Unit::Next, 2);
        match wanted > 1 && self.sides.iter_mut().all(back) {
            true => self.words -= 2,
            false => self.restart()?,
        }
        self.advance(wanted - self.words);
        Ok(())
    }

    /// Measures one more model's whole run, for the plot. Gives `None` when all have been tried.
    pub fn measure_another(&mut self) -> Option<Result<(), Error>> {
        let measured = measure(&self.bench, &self.reference, self.models.get(self.tried)?);
        self.tried += 1;
        Some(measured.map(|measurement| self.comparison.measurements.push(measurement)))
    }
}

impl Side {
    fn new(bench: &Bench, reference: &ReferenceRun, model: &Model) -> Result<Self, Diagnostic> {
        let image = reference.image(bench, model)?;
        let debugger = Debugger::on_image(bench.to_watch(&image)?, &image);
        Ok(Self {
            model: model.name.clone(),
            sizes: image.sizes,
            at_first_word: debugger.nova().counts(),
            debugger,
            trace: Vec::new(),
        })
    }

    /// Since the first word was entered.
    pub fn time(&self) -> Nanos {
        self.debugger.nova().now() - self.at_first_word.nanoseconds
    }

    pub fn instructions(&self) -> u64 {
        self.debugger.nova().counts().instructions - self.at_first_word.instructions
    }

    fn step(&mut self, traced: bool) {
        self.trace.clear();
        self.debugger.begin(Goal::Nexts(1));
        if traced {
            (0..LONGEST_WORD).find_map(|_| self.trace_instruction());
        } else {
            self.debugger.run(Slice::traced(LONGEST_WORD));
        }
        self.debugger.pause();
    }

    fn trace_instruction(&mut self) -> Option<Pause> {
        let nova = self.debugger.nova();
        let (address, before) = (nova.cpu.instruction_address(), nova.now());
        let pause = self.debugger.run(Slice::traced(1));
        let time = self.debugger.nova().now() - before;
        match self.trace.iter_mut().find(|it| it.line.address == address) {
            Some(again) => (again.times, again.time) = (again.times + 1, again.time + time),
            None => self.trace.push(Traced {
                line: self.debugger.inspect().code_line(address),
                times: 1,
                time,
            }),
        }
        pause
    }
}

fn named<'a>(models: &'a [Model], name: &str) -> Result<&'a Model, Diagnostic> {
    models.iter().find(|it| it.name == name).ok_or_else(|| {
        Diagnostic::new(format!("there is no threading model `{name}`"))
            .with_suggestion(name, models.iter().map(|model| &model.name))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::bundled::bundled_pair;
    use crate::machine::Machine;

    fn pair() -> Pair {
        bundled_pair(Machine::bundled("bare").unwrap().files()).unwrap()
    }

    #[test]
    fn every_model_keeps_step_with_indirect_threading() {
        let mut pair = pair();
        for model in Model::bundled() {
            pair.choose(1, &model.name).unwrap();
            for word in 0..300 {
                pair.advance(1);
                let [left, right] = pair.sides.each_ref().map(|side| {
                    let thread = side.debugger.thread().unwrap();
                    (
                        thread.name,
                        thread.current,
                        side.debugger.stacks().unwrap().data,
                    )
                });
                assert_eq!(left, right, "{} at word {word}", model.name);
            }
        }
    }

    #[test]
    fn a_step_is_traced_at_the_cost_in_the_timing_table_and_can_be_taken_back() {
        let mut pair = pair();
        pair.advance(7);
        let times = |pair: &Pair| pair.sides.each_ref().map(Side::time);
        let before = times(&pair);
        pair.advance(1);
        let trace = &pair.sides[0].trace;
        let next = trace.iter().filter(|it| it.line.is_next);
        // LDA is 2.55 us and JMP 1.35; each indirect is 1.2, and the auto-increment 0.6.
        assert_eq!(next.map(|it| it.time.0).sum::<u64>(), 6900);
        pair.back().unwrap();
        assert_eq!((pair.words, times(&pair)), (7, before));
    }

    #[test]
    fn both_end_together_having_printed_the_same() {
        let program = crate::files::Source::new("sum", ": MAIN 0 9 0 DO I + LOOP . ;");
        let mut pair = pair()
            .with_program(SourceFile::text(&program), 9_000_000)
            .unwrap();
        for model in Model::bundled() {
            pair.choose(0, &model.name).unwrap();
            pair.advance(10_000);
            for side in &pair.sides {
                assert!(!side.debugger.nova().cpu.running, "{}", model.name);
                let paper = side.debugger.paper().lines().next().unwrap();
                assert_eq!(paper.text.trim(), "36");
            }
        }
    }
}
