//! The words that a program's threads name, commonest first, each with a Huffman code.

use super::program::{Id, Program};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A code must fit in an assembler's word.
const LONGEST_CODE: usize = 15;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub word: Id,
    pub code: u16,
    /// In bits.
    pub length: usize,
}

/// Frequencies are those of the threads as they lie in memory, not as they are run.
pub fn vocabulary(program: &Program) -> Vec<Token> {
    let mut uses: BTreeMap<Id, usize> = BTreeMap::new();
    for step in program.threads().flatten() {
        *uses.entry(step.word).or_default() += 1;
    }
    let mut ranked = Vec::from_iter(uses);
    ranked.sort_by_key(|&(_, uses)| Reverse(uses));
    let (words, weights): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();
    let coded = words.into_iter().zip(canonical_codes(weights));
    let token = |(word, (code, length))| Token { word, code, length };
    coded.map(token).collect()
}

/// A code and its length for each of `weights`, which are in falling order.
fn canonical_codes(mut weights: Vec<usize>) -> Vec<(u16, usize)> {
    let mut lengths = code_lengths(&weights);
    while lengths.last() > Some(&LONGEST_CODE) {
        weights
            .iter_mut()
            .for_each(|weight| *weight = weight.div_ceil(2));
        lengths = code_lengths(&weights);
    }
    // The next free code, as a fraction of the whole space of them.
    let mut free = 0u32;
    let take = |length: usize| {
        let code = free >> (LONGEST_CODE - length);
        free += 1 << (LONGEST_CODE - length);
        (code as u16, length)
    };
    lengths.into_iter().map(take).collect()
}

/// Huffman's method: join the two lightest until one is left. The depths come shortest first.
fn code_lengths(weights: &[usize]) -> Vec<usize> {
    let mut roots: BinaryHeap<_> = weights.iter().copied().zip(0..).map(Reverse).collect();
    let mut parents = vec![None; weights.len()];
    while let (Some(Reverse(one)), Some(Reverse(other))) = (roots.pop(), roots.pop()) {
        let joined = parents.len();
        parents.push(None);
        (parents[one.1], parents[other.1]) = (Some(joined), Some(joined));
        roots.push(Reverse((one.0 + other.0, joined)));
    }
    let depth = |leaf: usize| std::iter::successors(parents[leaf], |&node| parents[node]).count();
    let mut lengths: Vec<_> = (0..weights.len()).map(depth).collect();
    lengths.sort_unstable();
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halving_weights_give_codes_of_growing_length() {
        let codes = canonical_codes(vec![8, 4, 2, 1, 1]);
        assert_eq!(
            codes,
            [(0b0, 1), (0b10, 2), (0b110, 3), (0b1110, 4), (0b1111, 4)]
        );
    }

    #[test]
    fn codes_stay_short_and_fill_their_space_whatever_the_weights() {
        let codes = canonical_codes((0..24).rev().map(|power| 1 << power).collect());
        let share = |&(_, length): &(u16, usize)| 1u32 << (LONGEST_CODE - length);
        assert_eq!(codes.iter().map(share).sum::<u32>(), 1 << LONGEST_CODE);
    }
}
