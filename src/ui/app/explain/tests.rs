use super::*;
use crate::debug::{Debugger, Input, Register, Usage};
use crate::nova::{Address, Word};
use crate::ui::app::tests::debugger;

const HERE: Address = Address::new(0o400);

fn about_to_run(instruction: u16, accumulators: [u16; 4], memory: &[(u16, u16)]) -> Debugger {
    let mut debugger = debugger("bare");
    for &(address, word) in memory.iter().chain(&[(HERE.get(), instruction)]) {
        debugger.input(Input::Store(Address::new(address), Word(word)));
    }
    for (number, value) in accumulators.into_iter().enumerate() {
        debugger.input(Input::Register(Register::Ac(number), Word(value)));
    }
    debugger.input(Input::Register(Register::Pc, HERE.word()));
    debugger
}

#[test]
fn an_instruction_is_told_with_the_present_values() {
    let memory = [
        (0o20, 0o1004),
        (0o1005, 0o5252),
        (0o50, 1),
        (0o60, 0o100_060),
    ];
    #[rustfmt::skip]
    let cases = [
        (0o036_020, "counts 00020 up by one, so it points at 01005. It loads AC3 with 005252"), // LDA 3,@20
        (0o003_400, "reads 01005, which points at 05252. It jumps: PC becomes 05252"), // JMP @0,3
        (0o004_410, "PC becomes 00410, and AC3 gets the way back, 00401"), // JSR .+10
        (0o045_377, "It stores AC1, 000003, at 00677."), // STA 1,-1,2
        (0o014_050, "down from 000001 to 000000. It skips the next instruction if that is zero, so it skips"), // DSZ 50
        (0o123_120, "AC0 becomes 000020, and the carry 0."), // ADDZL 1,0
        (0o122_414, "which # throws away. It skips the next instruction if the result is zero, so it does not"), // SUB# 1,0,SZR
        (0o061_111, "It sends AC0 (000005) to buffer A of device 11. It starts"), // DOAS 0,TTO
        (0o063_511, "if device 11 is not busy, so it skips"), // SKPBZ TTO
        (0o063_077, "It halts"),
        (0o002_060, "The chain goes on."), // JMP @60
    ];
    for (instruction, expected) in cases {
        let debugger = about_to_run(instruction, [5, 3, 0o700, 0o1005], &memory);
        let told = effect(&debugger, HERE);
        assert!(told.contains(expected), "{told}");
    }
}

#[test]
fn any_word_has_an_effect_and_sixteen_bits() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut debugger = about_to_run(0, [1, 0o177_777, 0o20, 0o77_777], &[]);
    for _ in 0..2000 {
        let word = Word(random.u16(..));
        debugger.input(Input::Store(HERE, word));
        let bits = String::from_iter(bit_fields(word).into_iter().map(|field| field.bits));
        assert_eq!(
            (bits.len(), u16::from_str_radix(&bits, 2)),
            (16, Ok(word.0))
        );
        assert!(effect(&debugger, HERE).ends_with('.'));
    }
}

#[test]
fn a_header_and_a_number_are_spelled_out() {
    let mut app = crate::ui::app::App::new(debugger("nova1200"));
    app.enters(": TENFOLD 10 * ; IMMEDIATE");
    let entry = app.debugger.locate("TENFOLD").unwrap();
    let words = app.debugger.inspect().words(entry.offset(-2), 5);
    let captions = Vec::from_iter(
        words
            .iter()
            .map(|it| caption(&it.text, it.usage, &it.owner)),
    );
    assert_eq!(
        captions,
        [
            "length 7",
            "name TENFOLD, immediate",
            "DOCOL",
            "(LIT)",
            "10₁₀"
        ]
    );
    assert_eq!(caption("2DUP", Usage::Thread, "X"), "2DUP");
    assert_eq!(
        caption("001 (BYTE) 15", Usage::Thread, "X"),
        "001 (BYTE) 15₁₀"
    );
}
