use super::*;
use proptest::prelude::*;
use std::fs;
use std::io::{self, Read};

fn decoded(bytes: &[u8]) -> String {
    Source::decode("f", bytes).unwrap().text.to_string()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn text_reads_the_same_however_it_was_saved() {
    for clean in ["1 2 + ( café )\n\n.\n", "\n( café )\n"] {
        for end in ["\n", "\r\n", "\r"] {
            let text = clean.replace('\n', end);
            let marked = format!("\u{feff}{text}");
            let saved = [
                text.clone().into_bytes(),
                marked.clone().into_bytes(),
                text.trim_end().into(),
                format!("{text}\x1a\x1a").into_bytes(),
                text.chars().map(|character| character as u8).collect(),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
            ];
            for bytes in saved {
                assert_eq!(decoded(&bytes), clean, "{bytes:?}");
            }
        }
    }
    assert_eq!(decoded(b"\x93quoted\x94"), "\u{201c}quoted\u{201d}\n");
    assert_eq!(decoded(b""), "");
}

#[test]
fn endless_streams_are_refused() {
    let first = |byte| {
        LineReader::new("f", io::repeat(byte), 80)
            .next()
            .unwrap()
            .unwrap_err()
    };
    assert_eq!(
        first(0).to_string(),
        "f:1: this is not text: it holds a NUL byte"
    );
    assert_eq!(
        first(b'x').to_string(),
        "f:1: the line is longer than 80 characters"
    );
}

#[test]
fn the_line_limit_counts_characters() {
    let mut lines = LineReader::new("f", "ééé\nabcd\nx\n".as_bytes(), 3);
    assert_eq!(lines.next(), Some(Ok("ééé".into())));
    assert!(
        lines
            .next()
            .unwrap()
            .unwrap_err()
            .to_string()
            .starts_with("f:2: ")
    );
    assert_eq!(lines.next(), None);
}

#[test]
fn a_line_is_handed_over_without_waiting_for_more() {
    struct Silence;
    impl Read for Silence {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("a pipe would block here");
        }
    }
    for sent in ["\n", "\r", "A\n", "A\r", "AB\r\n"] {
        let mut lines = LineReader::new("pipe", sent.as_bytes().chain(Silence), 80);
        assert_eq!(lines.next(), Some(Ok(sent.trim_end().into())));
    }
}

#[test]
fn a_file_past_the_limit_is_refused_and_a_missing_one_gets_a_suggestion() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sieve.fth");
    fs::write(&path, [b' '; KIB + 1]).unwrap();
    let files = Files::new(HostDisk);
    assert_eq!(
        files.read(&path, Content::Source, KIB + 1).unwrap().len(),
        KIB + 1
    );
    let error = files.source(&path, KIB).unwrap_err().to_string();
    assert!(error.ends_with("larger than the limit of 1 KiB"), "{error}");
    let error = files
        .source(&folder.path().join("seive.fth"), KIB)
        .unwrap_err()
        .to_string();
    assert!(error.ends_with("help: did you mean sieve.fth?"), "{error}");
}

#[test]
fn the_caret_stands_under_its_character() {
    let source = Source::new("f", "one\nA:\t漢 oops\n");
    let expected = "f:2:6: bad\n    2 | A:      漢 oops\n      |            ^^^^";
    assert_eq!(
        Diagnostic::at_span(&source, 11..15, "bad").to_string(),
        expected
    );
    assert_eq!(
        Diagnostic::at(&source, 2, 6, "bad").to_string(),
        expected[..expected.len() - 3]
    );
}

#[test]
fn a_wide_line_is_shown_around_the_caret() {
    let line = format!("{}X{}", "a".repeat(500), "b".repeat(500));
    let shown = Diagnostic::in_line("f", 1, &line, 500..501, "bad").to_string();
    let rows: Vec<_> = shown.lines().collect();
    assert!(rows[1].len() < 120);
    assert_eq!(rows[1].find('X'), rows[2].find('^'));
}

#[test]
fn only_near_names_are_suggested() {
    let names = ["nova1200", "nova800", "standard", "bare"];
    assert_eq!(suggest("nova120", names), Some("nova1200"));
    assert_eq!(suggest("STANDRAD", names), Some("standard"));
    assert_eq!(suggest("pdp11", names), None);
    assert_eq!(suggest("x", ["y"]), None);
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions_and_leaves_nothing_behind() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    let files = Files::new(HostDisk);
    files.write(&link, Content::Text, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    files.write(&link, Content::Text, "new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1969),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_give_clean_text_or_an_error(bytes: Vec<u8>) {
        if let Ok(source) = Source::decode("f", &bytes) {
            prop_assert!(!source.text.contains(['\r', '\0']));
        }
    }

    #[test]
    fn any_span_can_be_shown(text: String, start in 0..200usize, end in 0..200usize) {
        let shown = Diagnostic::at_span(&Source::new("f", text), start..end, "bad").to_string();
        prop_assert!(shown.ends_with('^'));
    }
}
