//! What recent cycles touched: the glow on the memory map, and the front panel's lamps.

use crate::nova::{AddressSet, Cycle, CycleKind, Nanos, Nova, Word};

pub struct Activity {
    pub read: AddressSet,
    pub written: AddressSet,
    pub lamps: Lamps,
}

/// The share of the time for which each lamp was lit. The leftmost of a row comes first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lamps {
    pub address: [f32; 15],
    pub data: [f32; 16],
    pub carry: f32,
    pub run: f32,
    pub ion: f32,
    pub fetch: f32,
    pub defer: f32,
    pub execute: f32,
}

/// Gathers activity, cheaply enough to be shown every cycle.
#[derive(Default)]
pub struct Meter {
    read: AddressSet,
    written: AddressSet,
    address: Row,
    data: Row,
    /// CARRY, RUN, ION, FETCH, DEFER and EXECUTE, from the left.
    states: Row,
    time: Nanos,
}

/// Sixteen lamps: for how long each of their two bytes has had each value.
struct Row(Box<[[u64; 256]; 2]>);

impl Meter {
    /// The activity since the last call. If no cycle was traced, the lamps are as they stand:
    /// showing the word that a switch has `examined`, or else the last cycle.
    pub fn take(&mut self, nova: &Nova, examined: Option<Word>, last: Option<Cycle>) -> Activity {
        let mut meter = std::mem::take(self);
        if meter.time == Nanos(0) {
            let pc = nova.cpu.pc;
            let (address, data, kind) = match (examined, last) {
                (Some(word), _) => (pc, word, None),
                (None, Some(cycle)) => (cycle.address, data_of(&cycle), Some(cycle.kind)),
                (None, None) => (pc, nova.peek(pc), None),
            };
            meter.light(nova, address.word(), data, kind, Nanos(1));
        }
        meter.into_activity()
    }

    #[inline]
    pub fn count(&mut self, nova: &Nova, cycle: &Cycle) {
        if cycle.written.is_some() {
            self.written.insert(cycle.address);
        } else if cycle.read.is_some() {
            self.read.insert(cycle.address);
        }
        let (address, data) = (cycle.address.word(), data_of(cycle));
        self.light(nova, address, data, Some(cycle.kind), cycle.time);
    }

    #[inline]
    fn light(
        &mut self,
        nova: &Nova,
        address: Word,
        data: Word,
        kind: Option<CycleKind>,
        time: Nanos,
    ) {
        let states = [
            nova.cpu.carry,
            nova.cpu.running,
            nova.cpu.ion,
            matches!(kind, Some(CycleKind::Fetch | CycleKind::Skip)),
            kind == Some(CycleKind::Defer),
            kind == Some(CycleKind::Execute),
        ];
        let bits = states
            .iter()
            .fold(0, |bits, &lit| bits << 1 | u16::from(lit));
        self.states.light(Word(bits), time);
        self.address.light(address, time);
        self.data.light(data, time);
        self.time += time;
    }

    fn into_activity(self) -> Activity {
        let [_, address @ ..] = self.address.duty(self.time);
        let [.., carry, run, ion, fetch, defer, execute] = self.states.duty(self.time);
        let lamps = Lamps {
            address,
            data: self.data.duty(self.time),
            carry,
            run,
            ion,
            fetch,
            defer,
            execute,
        };
        Activity {
            read: self.read,
            written: self.written,
            lamps,
        }
    }
}

#[inline]
fn data_of(cycle: &Cycle) -> Word {
    cycle.written.or(cycle.read).unwrap_or_default()
}

impl Row {
    #[inline]
    fn light(&mut self, word: Word, time: Nanos) {
        let [high, low] = word.0.to_be_bytes();
        self.0[0][usize::from(high)] += time.0;
        self.0[1][usize::from(low)] += time.0;
    }

    fn duty(&self, whole: Nanos) -> [f32; 16] {
        std::array::from_fn(|lamp| {
            let times = self.0[lamp / 8].iter().enumerate();
            let lit = times.filter(|(byte, _)| byte & (0o200 >> (lamp % 8)) != 0);
            lit.map(|(_, time)| time).sum::<u64>() as f32 / whole.0 as f32
        })
    }
}

impl Default for Row {
    fn default() -> Self {
        Self(Box::new([[0; 256]; 2]))
    }
}
