//! novaforth as a library: `cargo run --example embed --no-default-features`.

use novaforth::{Error, Machine, Stop, assemble};

const SUM: &str = "
        .LOC  400
START:  SUB   0,0
AGAIN:  LDA   1,COUNT
        ADD   1,0
        DSZ   COUNT
        JMP   AGAIN
        STA   0,TOTAL
DONE:   HALT
COUNT:  100.
TOTAL:  0
        .END  START";

fn main() -> Result<(), Error> {
    let mut forth = Machine::bundled("nova1200")?;
    let printed = forth.evaluate(": SQUARE DUP * ; 12 SQUARE .", 10_000_000)?;
    println!("The Forth printed {printed}after {:?}.", forth.elapsed());

    forth.type_text("5 SQUARE .\n");
    assert_eq!(forth.run(10_000_000)?, Stop::WantsKey);
    print!("The paper shows {}", forth.take_output());

    let (program, mut nova) = (assemble(SUM)?, Machine::bundled("bare")?);
    nova.load(&program)?;
    for _ in 0..3 {
        nova.step()?;
        println!("PC {:05o}  AC0 {:06o}", nova.pc(), nova.accumulators()[0]);
    }
    let [done, total] = ["DONE", "TOTAL"].map(|label| program.symbol(label).unwrap_or_default());
    assert_eq!(nova.run(1000)?, Stop::Halt(done));
    println!("The sum of 1 to 100 is {}.", nova.read(total));
    assert_eq!(nova.read(total), 100 * 101 / 2);
    Ok(())
}
