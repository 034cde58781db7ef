//! The files behind packs: their geometry, their safety, and SIMH's reading of them.

use super::{SECTOR_BYTES, command};
use crate::simh::dgnova;
use crate::support::{Printed, Scratch, run_bare, statistic, tape};
use std::fs;

const DIABLO_31_BYTES: usize = 203 * 2 * 12 * SECTOR_BYTES;
const DIABLO_44_BYTES: usize = 408 * 4 * 12 * SECTOR_BYTES;

/// Where a transfer of two sectors begins. It is always at sector 11, so it crosses a surface.
#[derive(Clone, Copy)]
struct Place {
    drive: u16,
    cylinder: u16,
    surface: u16,
}

const NEAR_THE_END_OF_A_31: Place = Place {
    drive: 1,
    cylinder: 202,
    surface: 0,
};
const NEAR_THE_END_OF_A_44: Place = Place {
    drive: 0,
    cylinder: 407,
    surface: 2,
};

/// Makes write.ab, which writes two sectors that begin with O and K, and read.ab, which prints
/// those two words. Each prints `?` after an error.
fn make_tapes(scratch: &Scratch, place: Place) {
    let select = place.drive << 14 | place.surface << 8 | 11 << 4 | 0o16;
    let cylinder = (place.cylinder & 0o400) << 2 | place.cylinder & 0o377;
    let program = |order: u16, then: &str| {
        format!(
            "LDA 0,={select:o}\n DOC 0,DKP\n LDA 0,=175000+{cylinder:o}\n DOAP 0,DKP\n JSR WAIT
             LDA 0,=2000\n DOB 0,DKP\n LDA 0,=174000+{order}B7+{cylinder:o}\n DOAS 0,DKP\n JSR WAIT
             JMP THEN
       WAIT: SKPDN DKP\n JMP .-1\n DIA 0,DKP\n MOVR# 0,0,SNC\n JMP 0,3\n LDA 0,=77\n JSR PUT\n HALT
        PUT: DOAS 0,TTO\n SKPDN TTO\n JMP .-1\n JMP 0,3
       THEN: {then}"
        )
    };
    tape(
        scratch,
        "write",
        &program(1, "HALT\n.LOC 2000\n\"O\n.LOC 2400\n\"K"),
    );
    let print = "LDA 0,@=2000\n JSR PUT\n LDA 0,@=2400\n JSR PUT\n HALT";
    tape(scratch, "read", &program(0, print));
}

fn paper(scratch: &Scratch, flags: &str) -> String {
    run_bare(scratch, flags).assert().success().stdout_text()
}

#[test]
fn sectors_lie_in_order_of_cylinder_surface_and_sector() {
    let scratch = Scratch::new();
    scratch.write("large", vec![0; DIABLO_31_BYTES + SECTOR_BYTES]);
    for (place, packs, file, length) in [
        (
            NEAR_THE_END_OF_A_31,
            "--pack unused --pack",
            "new",
            DIABLO_31_BYTES,
        ),
        (NEAR_THE_END_OF_A_44, "--pack", "large", DIABLO_44_BYTES),
    ] {
        make_tapes(&scratch, place);
        assert_eq!(
            paper(&scratch, &format!("--load write.ab {packs} {file}")),
            ""
        );
        let mut expected = vec![0; length];
        expected[length - 13 * SECTOR_BYTES] = b'O';
        expected[length - 12 * SECTOR_BYTES] = b'K';
        assert!(scratch.read(file) == expected, "{file}");
        assert_eq!(
            paper(&scratch, &format!("--load read.ab {packs} {file}")),
            "OK"
        );
    }
}

#[test]
fn a_machine_file_chooses_the_drives_and_the_byte_order() {
    let scratch = Scratch::new();
    make_tapes(&scratch, NEAR_THE_END_OF_A_44);
    scratch.write(
        "mine.ron",
        "(version: 1, name: \"mine\", timing: \"nova800\", core: [(start: 0, end: 0o7777)],
          devices: [pack], settings: (pack: (drives: diablo44, byte_order: big_endian)))",
    );
    let mut write = command(
        &scratch,
        "run --machine mine.ron --load write.ab --pack new",
    );
    write.assert().success().stdout("");
    assert_eq!(
        scratch.read("new")[DIABLO_44_BYTES - 13 * SECTOR_BYTES..][..2],
        *b"\0O"
    );
}

#[test]
fn a_transfer_takes_its_seek_and_its_turns() {
    let scratch = Scratch::new();
    make_tapes(&scratch, NEAR_THE_END_OF_A_31);
    paper(&scratch, "--load write.ab --pack a --pack b --stats stats");
    // The seek ends at 135 ms, in the fourth turn. Sector 11 of that turn is followed by sector 0
    // of the fifth, which begins at 160 ms and has 256 words of 11.1 us.
    let microseconds = statistic(&scratch, "stats", "nanoseconds") / 1000;
    assert!((162_841..162_900).contains(&microseconds), "{microseconds}");
}

#[test]
fn a_read_only_pack_is_write_locked() {
    let scratch = Scratch::new();
    make_tapes(&scratch, NEAR_THE_END_OF_A_31);
    let path = scratch.write("locked", [1; SECTOR_BYTES]);
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert_eq!(
        paper(&scratch, "--load write.ab --pack a --pack locked"),
        "?"
    );
    assert_eq!(scratch.read("locked"), [1; SECTOR_BYTES]);
}

#[test]
fn a_file_that_cannot_be_a_pack_is_refused() {
    let scratch = Scratch::new();
    make_tapes(&scratch, NEAR_THE_END_OF_A_31);
    scratch.write("huge", vec![0; DIABLO_44_BYTES + SECTOR_BYTES]);
    for (packs, cause) in [
        ("--pack huge", "a whole Diablo 44 pack"),
        ("--pack read.asm", "a text file"),
        ("--pack a --pack a", "a: "),
        (
            "--pack a --pack b --pack c --pack d --pack e",
            "only 4 drives",
        ),
    ] {
        let mut run = run_bare(&scratch, &format!("--load write.ab {packs}"));
        let error = run.assert().code(2).stderr_text();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn stepping_back_takes_a_write_out_of_the_file() {
    let scratch = Scratch::new();
    make_tapes(&scratch, NEAR_THE_END_OF_A_31);
    let debug = |script: &str| {
        scratch.write(
            "script",
            format!("attach pack1 new\nload write.ab\n{script}"),
        );
        command(&scratch, "debug --machine bare --script script")
            .assert()
            .success();
        scratch
            .read("new")
            .iter()
            .filter(|&&byte| byte != 0)
            .count()
    };
    // 500 instructions are less than a sector's time.
    assert_eq!(debug("go\nback 500"), 1);
    assert_eq!(debug("go"), 2);
}

#[test]
#[ignore = "needs dgnova"]
fn a_pack_written_by_either_reads_in_the_other() {
    for (place, model, length) in [
        (NEAR_THE_END_OF_A_31, "D31", 0),
        (NEAR_THE_END_OF_A_44, "D44", DIABLO_44_BYTES),
    ] {
        let scratch = Scratch::new();
        make_tapes(&scratch, place);
        scratch.write("ours", vec![0; length]);
        let (drive, pack) = (
            place.drive,
            ["--pack", "--pack unused --pack"][place.drive as usize],
        );
        paper(&scratch, &format!("--load write.ab {pack} ours"));
        let read = format!("attach dkp{drive} ours\nload read.ab\ngo 400");
        assert_eq!(dgnova(&scratch, &read).paper, "OK", "{model}");

        let attach = format!("set dkp{drive} {model}\nattach dkp{drive} theirs");
        dgnova(&scratch, &format!("{attach}\nload write.ab\ngo 400"));
        assert_eq!(
            paper(&scratch, &format!("--load read.ab {pack} theirs")),
            "OK"
        );
        assert!(scratch.read("ours").starts_with(&scratch.read("theirs")));
    }
}
