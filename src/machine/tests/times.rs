//! Whole instructions against the published times, added up by hand.

use super::*;

const MODELS: [&str; 4] = ["nova1969", "nova1200", "nova800", "nova2"];

/// Location 20 and 40 point at a zero, 41 leads on to 40, and 42 is one short of zero.
const DATA: &str = ".LOC 20\n100\n.LOC 40\n100\n@40\n-1";

#[test]
fn each_form_of_instruction_takes_its_published_time() {
    for (instruction, times) in [
        ("LDA 0,40", [5200, 2550, 1600, 1600]),
        ("STA 0,40", [5500, 2550, 1600, 1600]),
        ("LDA 0,0,2", [5500, 2550, 1600, 1600]),
        ("LDA 0,@40", [7800, 3750, 2400, 2400]),
        ("LDA 0,@41", [10400, 4950, 3200, 3200]),
        ("LDA 0,@20", [7800, 4350, 2600, 2900]),
        ("DSZ 42", [5200, 3150, 1800, 1900]),
        ("ISZ 42", [5200, 4500, 1800, 1900]),
        ("JMP 40", [2600, 1350, 800, 800]),
        ("JMP @0,3", [5500, 2550, 1600, 1600]),
        ("JSR 40", [3500, 1350, 800, 1100]),
        ("INC 0,0", [5600, 1350, 800, 800]),
        ("AND 0,0", [5900, 1350, 800, 800]),
        ("ADD 0,0,SKP", [5900, 2700, 1000, 1100]),
        ("DIA 0,TTI", [4400, 2550, 2200, 1400]),
        ("INTA 0", [4400, 2550, 2200, 1400]),
        ("DOA 0,TTO", [4700, 3150, 2200, 1600]),
        ("DOAS 0,TTO", [4700, 3150, 2800, 1900]),
        ("NIO TTO", [4400, 3150, 2200, 1600]),
        ("SKPDN TTO", [4400, 2550, 1400, 1100]),
        ("SKPDZ TTO", [4400, 2550, 1600, 1400]),
        ("MUL", [11100, 3750, 8800, 6100]),
        ("DIV", [11900, 4050, 8800, 6400]),
    ] {
        for (model, time) in MODELS.into_iter().zip(times) {
            let mut nova = bare_but("nova1200", model).nova;
            start(&mut nova, &format!("{instruction}\n{DATA}"));
            step(&mut nova);
            assert_eq!(nova.now().0, time, "{instruction} on {model}");
        }
    }
}

#[test]
fn an_interrupt_takes_its_time_in_two_cycles_and_is_no_instruction() {
    for (model, time) in MODELS.into_iter().zip([5200, 3000, 1600, 1600]) {
        let mut nova = bare_but("nova1200", model).nova;
        start(
            &mut nova,
            "NIOS TTO\nSKPDN TTO\nJMP .-1\nINTEN\nHALT\n.LOC 1\n500",
        );
        run_to_halt(&mut nova);
        let before = nova.counts();
        nova.cycle();
        nova.cycle();
        assert_eq!(nova.cpu.pc, Address::new(0o500));
        assert_eq!((nova.now() - before.nanoseconds).0, time, "{model}");
        assert_eq!(nova.counts().instructions, before.instructions);
    }
}
