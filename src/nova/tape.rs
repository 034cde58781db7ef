//! Absolute binary tapes: little-endian words in blocks, with blank tape allowed between them.
//!
//! ```text
//! | count | address | checksum | data ... |      all the words of a block sum to zero
//!
//! count -1 to -16   that many data words
//!       below -16   one data word, stored (-count - 1) times
//!       1           the end; the address is where to start, unless its bit 0 is set
//!       above 1     no block: the tape is ignored up to a RUBOUT
//! ```

use super::{Address, Memory, MemoryKind, Word};
use std::collections::BTreeMap;

const MAX_BLOCK_WORDS: usize = 16;
const RUBOUT: u8 = 0o377;
const NO_START: u16 = 0o100_000;
/// Blank tape to thread through a reader, at each end.
const LEADER: [u8; 16] = [0; 16];
/// Thirty-two times all of memory. Repeat blocks could otherwise make a short tape take minutes.
const MAX_STORES: usize = 32 * Address::COUNT;

/// What a tape loads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub words: BTreeMap<Address, Word>,
    pub start: Option<Address>,
    /// Where the end block is, if its checksum was left as zero. Some punching programs did that.
    pub unchecked_end: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("byte offset {offset}: {fault}")]
pub struct TapeError {
    /// Where the faulty block begins, in bytes from the start of the tape.
    pub offset: usize,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("bad checksum: the block's words sum to {0}, not zero")]
    Checksum(Word),
    #[error("the tape is cut short in this block")]
    Cut,
    #[error("the tape ends without an end block: it is cut short, or not an absolute binary tape")]
    NoEnd,
    #[error("the block loads address {0:05o}, which is outside this machine's core")]
    OutsideCore(usize),
    #[error("the tape stores more than {MAX_STORES} words")]
    TooManyStores,
}

/// Reads a whole tape, checking that `memory` has core for every word of it.
pub fn read(tape: &[u8], memory: &Memory) -> Result<Program, TapeError> {
    let mut words = vec![None; Address::COUNT];
    let mut stores = 0;
    let mut rest = tape;
    loop {
        rest = &rest[rest.iter().take_while(|&&byte| byte == 0).count()..];
        let offset = tape.len() - rest.len();
        let error = |fault| TapeError { offset, fault };
        match read_block(&mut rest).map_err(error)? {
            Block::Ignored => {}
            Block::Data { address, data } => {
                stores += data.len();
                if stores > MAX_STORES {
                    return Err(error(Fault::TooManyStores));
                }
                for (index, word) in (address.index()..).zip(data) {
                    let kind = memory.kind(Address::new(index as u16));
                    if index >= Address::COUNT || kind != MemoryKind::Core {
                        return Err(error(Fault::OutsideCore(index)));
                    }
                    words[index] = Some(word);
                }
            }
            Block::End { start, checked } => {
                let loaded = |(index, word): (_, Option<_>)| Some((Address::new(index), word?));
                let words = (0..).zip(words).filter_map(loaded).collect();
                let unchecked_end = (!checked).then_some(offset);
                return Ok(Program {
                    words,
                    start,
                    unchecked_end,
                });
            }
        }
    }
}

enum Block {
    Data {
        address: Address,
        data: Vec<Word>,
    },
    End {
        start: Option<Address>,
        checked: bool,
    },
    Ignored,
}

fn read_block(tape: &mut &[u8]) -> Result<Block, Fault> {
    if tape.is_empty() {
        return Err(Fault::NoEnd);
    }
    let count = read_word(tape)?;
    let length = usize::from(count.signed().unsigned_abs());
    let (on_tape, repeats) = match count.signed() {
        1 => (0, 0),
        0.. => {
            let end = tape.iter().position(|&byte| byte == RUBOUT);
            *tape = &tape[end.ok_or(Fault::NoEnd)? + 1..];
            return Ok(Block::Ignored);
        }
        _ if length <= MAX_BLOCK_WORDS => (length, 1),
        _ => (1, length - 1),
    };
    let (address, checksum) = (read_word(tape)?, read_word(tape)?);
    let data: Vec<Word> = (0..on_tape)
        .map(|_| read_word(tape))
        .collect::<Result<_, _>>()?;
    match sum([count, address, checksum].iter().chain(&data)) {
        sum if count.0 == 1 && (sum == 0 || checksum.0 == 0) => Ok(Block::End {
            checked: sum == 0,
            start: (!address.top_bit()).then_some(address.address()),
        }),
        0 => Ok(Block::Data {
            address: address.address(),
            data: data.repeat(repeats),
        }),
        sum => Err(Fault::Checksum(Word(sum))),
    }
}

fn read_word(tape: &mut &[u8]) -> Result<Word, Fault> {
    let (bytes, rest) = tape.split_first_chunk().ok_or(Fault::Cut)?;
    *tape = rest;
    Ok(Word(u16::from_le_bytes(*bytes)))
}

fn sum<'a>(words: impl IntoIterator<Item = &'a Word>) -> u16 {
    let words = words.into_iter();
    words.fold(0, |sum, word| sum.wrapping_add(word.0))
}

/// Punches a tape that stores `words` in the order given. It has no repeat blocks, which SIMH
/// misreads.
pub fn write(words: impl IntoIterator<Item = (Address, Word)>, start: Option<Address>) -> Vec<u8> {
    let words: Vec<_> = words.into_iter().collect();
    let mut tape = LEADER.to_vec();
    for run in words.chunk_by(|(a, _), (b, _)| a.index() + 1 == b.index()) {
        for block in run.chunks(MAX_BLOCK_WORDS) {
            let data: Vec<Word> = block.iter().map(|&(_, word)| word).collect();
            let count = Word((data.len() as u16).wrapping_neg());
            write_block(&mut tape, count, block[0].0.word(), &data);
        }
    }
    let start = start.map_or(Word(NO_START), Address::word);
    write_block(&mut tape, Word(1), start, &[]);
    tape.extend(LEADER);
    tape
}

fn write_block(tape: &mut Vec<u8>, count: Word, address: Word, data: &[Word]) {
    let checksum = Word(sum([count, address].iter().chain(data)).wrapping_neg());
    for word in [count, address, checksum].iter().chain(data) {
        tape.extend(word.0.to_le_bytes());
    }
}
