//! What holds for every word, every expression and every text.

use super::*;
use crate::nova::Address;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[test]
fn every_word_survives_disassembly_and_assembly() {
    // Half the words fill memory. A second order brings the relative ones to each end of it.
    for turn in [0, 0o400, 0o1000] {
        for half in [0, 0o100_000] {
            let word = |address: u16| Word(half | (address + turn) & 0o77_777);
            let statement = |at| disassemble(word(at), Address::new(at), &Symbols::default());
            let text = Vec::from_iter((0..=0o77_777).map(statement)).join("\n");
            let words = try_assemble(&text).unwrap().words;
            assert_eq!(words.len(), Address::COUNT);
            for (address, assembled) in words {
                assert_eq!(
                    assembled,
                    word(address.get()),
                    "{}",
                    statement(address.get())
                );
            }
        }
    }
}

/// Pieces of the language, to be thrown together.
const FRAGMENTS: &str = "\n \n \n \n \t , , ; : = == < > ( ) [ ] @ # + - * / & ! \" ' ^1 ^2 % _ $ \\ . \
    ** 0 1 3 8 10. 377 77777 1B 1D 1.5 é A B M A: B: M\n LDA JMP MOVZL# DIA SKPDN HALT SZR TTO \
    .LOC .BLK .TXT .TXTM .RDX .IFE .IFN .DO .ENDC .PUSH .POP .PASS .NOLOC LONGNAME .GOTO .MACRO .DUSR .DALC .DMR .XPNG .ZREL .END \
    .ARGCT \n.MACRO\tM\n \n%\n \n.ENDC\n";

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1969),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_word_survives_among_symbols(word: u16, address in 0..=0o77_777u16, near in -128..128) {
        let label = Address::new(address).offset(near).get();
        let definitions = format!(".LOC {label:o}\nNEAR:\n.LOC {:o}\nLOW:\n", word & 0o377);
        let symbols = try_assemble(&definitions).unwrap().symbols;
        let statement = disassemble(Word(word), address.into(), &symbols);
        let assembly = try_assemble(&format!("{definitions}.LOC {address:o}\n{statement}"));
        prop_assert_eq!(assembly.unwrap().words[&address.into()], Word(word));
    }

    #[test]
    fn operators_go_from_left_to_right(
        first: u16,
        rest in prop::collection::vec((select(&['+', '-', '*', '/', '&', '!'][..]), 1..=u16::MAX), 0..8),
    ) {
        let (mut text, mut value) = (format!("{first:o}"), u64::from(first));
        for (operator, operand) in rest {
            text += &format!("{operator}{operand}.");
            let operand = u64::from(operand);
            value = 0xffff & match operator {
                '+' => value + operand,
                '-' => value + 0x10000 - operand,
                '*' => value * operand,
                '/' => value / operand,
                '&' => value & operand,
                _ => value | operand,
            };
        }
        prop_assert_eq!(words(&text), [value as u16]);
    }

    #[test]
    fn text_unpacks_to_itself(text in "[ -.0-;=-{]{0,40}") {
        let packed = words(&format!(".TXT /{text}/"));
        let bytes = Vec::from_iter(packed.iter().flat_map(|word| word.to_le_bytes()));
        prop_assert_eq!(packed.len(), text.len() / 2 + 1);
        prop_assert_eq!(&bytes[..=text.len()], [text.as_bytes(), &[0]].concat());
    }

    #[test]
    fn any_jumble_assembles_or_is_refused_with_its_place(
        pieces in prop::collection::vec((select(Vec::from_iter(FRAGMENTS.split(' '))), any::<bool>()), 0..40),
        name_length in select(vec![NameLength::Whole, NameLength::Short]),
    ) {
        let spaced = pieces.iter().flat_map(|&(piece, gap)| [piece, if gap { " " } else { "" }]);
        let source = Source::new("t.asm", String::from_iter(spaced));
        let options = Options {
            name_length,
            listing: true,
            ..Options::default()
        };
        if let Err(error) = assemble_with(&[source], options) {
            prop_assert!(error.to_string().starts_with("t.asm:"));
        }
    }
}
