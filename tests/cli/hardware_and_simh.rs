//! The arithmetic unit and the disk, beside SIMH's.

use crate::simh::dgnova;
use crate::support::{Scratch, run_bare, tape};

const EDGES: [u16; 7] = [0, 1, 0o377, 0o77_777, 0o100_000, 0o125_252, 0o177_777];

/// Runs each ALC word on each row of TABLE, folds the accumulators, the carry and the skip into one
/// sum for the word, and writes the sums to the disk.
const EVERY_ALC: &str = "
    WORD:   LDA   0,FIRST
            STA   0,20
            LDA   0,ROWS
            STA   0,LEFT
    ROW:    LDA   0,@20
            MOVR  0,0
            LDA   0,@20
            LDA   1,@20
            LDA   2,@20
            LDA   3,@20
    ALC:    100000
            ISZ   SUM
            JMP   .+1
            STA   3,THIRD
            LDA   3,SUM
            MOVL  3,3
            ADDL  0,3
            ADDL  1,3
            ADDL  2,3
            LDA   2,THIRD
            ADDL  2,3
            MOV   3,2,SZC
            INC   3,3
            STA   3,SUM
            DSZ   LEFT
            JMP   ROW
            STA   3,@21
            SUB   3,3
            STA   3,SUM
            DSZ   ROOM
            JMP   NEXT
            LDA   0,SECTOR
            DOA   0,DSK
            ISZ   SECTOR
            LDA   0,SIZE
            STA   0,ROOM
            LDA   0,BUFFER
            DOBP  0,DSK
            STA   0,21
            DSZ   21
            SKPDN DSK
            JMP   .-1
    NEXT:   ISZ   ALC
            JMP   WORD
            HALT
            .LOC  21
            1777
            .LOC  40
    FIRST:  TABLE-1
    ROWS:   98.
    LEFT:   0
    SUM:    0
    THIRD:  0
    SECTOR: 0
    SIZE:   400
    ROOM:   400
    BUFFER: 2000
            .LOC  3000
    TABLE:";

#[test]
#[ignore = "needs dgnova"]
fn every_alc_word_on_edge_operands_leaves_the_same_registers() {
    // Seven is prime, so any two accumulators meet in all 49 pairs of edges.
    let row = |n: usize| [0, 1, 2, 3].map(|ac| EDGES[(n / 2 + ac * (n / 14)) % 7]);
    let table =
        (0..98).map(|n| format!("\n{}", n % 2) + &row(n).map(|w| format!("\n{w:o}")).concat());
    let scratch = Scratch::new();
    tape(
        &scratch,
        "p",
        &(EVERY_ALC.to_owned() + &table.collect::<String>()),
    );
    dgnova(&scratch, "attach dsk theirs\nload p.ab\ngo 400");
    let theirs = scratch.read("theirs");
    for core in ["fast", "reference"] {
        let flags = format!("--load p.ab --core {core} --disk {core}");
        run_bare(&scratch, &flags).assert().success();
        let ours = scratch.read(core);
        assert_eq!(ours.len(), 65_536);
        let wrong = (0..ours.len()).find(|&at| ours[at] != theirs[at]);
        assert_eq!(
            wrong.map(|at| format!("{:o}", 0o100_000 + at / 2)),
            None,
            "{core}"
        );
    }
}

/// Moves the last sector, 17777, to or from the same address.
fn transfer(control: char, then: &str) -> String {
    format!("LDA 0,40\nDOA 0,DSK\nDOB{control} 0,DSK\nSKPDN DSK\nJMP .-1\n{then}\n.LOC 40\n17777")
}

#[test]
#[ignore = "needs dgnova"]
fn a_disk_written_by_either_reads_in_the_other() {
    let scratch = Scratch::new();
    tape(
        &scratch,
        "write",
        &transfer('P', "HALT\n.LOC 17777\n\"O\n.LOC 17777+377\n\"K"),
    );
    let print = "MOV 0,2\nLDA 0,0,2\nJSR PUT\nLDA 0,41\nADD 0,2\nLDA 0,0,2\nJSR PUT\nHALT
        PUT: DOAS 0,TTO\nSKPDN TTO\nJMP .-1\nJMP 0,3\n.LOC 41\n377";
    tape(&scratch, "read", &transfer('S', print));

    run_bare(&scratch, "--load write.ab --disk ours")
        .assert()
        .success();
    assert_eq!(
        dgnova(
            &scratch,
            "set dsk 8p\nattach dsk ours\nload read.ab\ngo 400"
        )
        .paper,
        "OK"
    );
    dgnova(
        &scratch,
        "set dsk 8p\nattach dsk theirs\nload write.ab\ngo 400",
    );
    run_bare(&scratch, "--load read.ab --disk theirs")
        .assert()
        .success()
        .stdout("OK");
    assert!(scratch.read("theirs").starts_with(&scratch.read("ours")));
}
