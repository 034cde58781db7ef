//! Block files: screens of 1,024 bytes with no line ends, as other Forths keep them.

use crate::support::{Printed, Scratch};
use assert_cmd::assert::Assert;

fn screens() -> Vec<u8> {
    let texts = ["\\ Title", "1 . 2 LOAD", "2 ."];
    let mut bytes = texts
        .map(|text| format!("{text:1024}"))
        .concat()
        .into_bytes();
    // An accent from MS-DOS, and a stray line end.
    bytes[20..23].copy_from_slice(b"\x82\r\n");
    bytes
}

fn command(scratch: &Scratch, arguments: &str) -> Assert {
    scratch.novaforth().args(arguments.split(',')).assert()
}

#[test]
fn a_block_file_keeps_its_numbers_and_its_bytes() {
    for (name, ending) in [("a.fb", ""), ("A.SCR", "\x1a"), ("screens", "\r\n")] {
        let scratch = Scratch::new();
        scratch.write(name, [&screens(), ending.as_bytes()].concat());
        let import = command(&scratch, &format!("blocks,import,d.dsk,{name}"));
        import.success().stderr("d.dsk: wrote blocks 0-2\n");
        for machine in ["nova1200", "standard", "full"] {
            let load = format!("run,--machine,{machine},--lib,blocks,--disk,d.dsk,-e,1 LOAD");
            command(&scratch, &load).success().stdout("1 2 ");
        }
        command(&scratch, "blocks,export,d.dsk,-o,out.blk").success();
        assert!(scratch.read("out.blk") == screens());
    }
}

#[test]
fn a_short_last_screen_is_filled_and_a_first_block_may_be_given() {
    let scratch = Scratch::new();
    scratch.write("short.fb", format!("{:64}{:64}", "1 .", "2 ."));
    command(&scratch, "blocks,import,d.dsk,short.fb,7").stderr("d.dsk: wrote block 7\n");
    command(&scratch, "blocks,export,d.dsk").stdout("1 .\n2 .\n");
    scratch.write("lines.blk", "3 .\n4 .\n");
    command(&scratch, "blocks,import,d.dsk,lines.blk").stderr("d.dsk: wrote block 1\n");
}

#[test]
fn a_block_file_is_refused_as_a_disk_and_left_alone() {
    let scratch = Scratch::new();
    scratch.write("a.fb", screens());
    let run = "run,--machine,full,--disk,a.fb,-e,1 BUFFER DROP UPDATE FLUSH";
    let error = command(&scratch, run).code(2).stderr_text();
    assert!(
        error.contains("block file") && error.contains("blocks import"),
        "{error}"
    );
    assert!(scratch.read("a.fb") == screens());
}
