use super::line::LINES_KEPT;
use super::*;
use vt100::Color;

fn printed(columns: Option<u16>, text: &str) -> Paper {
    let mut paper = Paper::new(&Terminal {
        columns,
        ..Terminal::default()
    });
    text.bytes().for_each(|byte| paper.print(byte));
    paper
}

fn lines(paper: &Paper) -> Vec<&str> {
    paper.lines().map(|line| line.text.as_str()).collect()
}

#[test]
fn the_carriage_and_the_platen_move_separately() {
    assert_eq!(lines(&printed(None, "ABC\rX\nY")), ["XBC", " Y"]);
    assert_eq!(lines(&printed(None, "AB\x08 \x08C\tD")), ["AC      D"]);
    assert_eq!(lines(&printed(None, "\x08A\0\x7f\x07B")), ["AB"]);
}

#[test]
fn a_full_line_wraps_only_when_more_comes() {
    assert_eq!(lines(&printed(Some(3), "ABC\r\nDEFG")), ["ABC", "DEF", "G"]);
}

#[test]
fn a_notice_never_splits_a_line() {
    let mut paper = printed(None, "1 0 /");
    paper.note_below("division by zero");
    paper.note("saved");
    " ?\r\n".bytes().for_each(|byte| paper.print(byte));
    assert_eq!(lines(&paper), ["saved", "1 0 / ?", "division by zero", ""]);
}

#[test]
fn the_oldest_lines_are_torn_off() {
    let paper = printed(None, &format!("FIRST{}", "\r\nX".repeat(LINES_KEPT)));
    assert_eq!(lines(&paper), ["X"; LINES_KEPT]);
}

#[test]
fn a_wrapped_line_is_rubbed_out_past_the_margin() {
    let typed = format!("{}{}Z\r\n", "A".repeat(22), "\x08 \x08".repeat(3));
    for video in [false, true] {
        let columns = Some(20);
        let mut paper = Paper::new(&Terminal {
            columns,
            video,
            ..Terminal::default()
        });
        print(&mut paper, &typed);
        assert_eq!(paper.text(), format!("{}Z\n", "A".repeat(19)), "{video}");
    }
}

#[test]
fn wrapped_lines_are_joined_again_as_text() {
    let paper = printed(Some(3), "ABC\r\nDEFG");
    assert_eq!(paper.text(), "ABC\nDEFG");
    assert_eq!(paper.head(), Position { line: 1, column: 4 });
}

fn print(paper: &mut Paper, text: &str) {
    text.bytes().for_each(|byte| paper.print(byte));
}

fn shown(text: &str) -> Paper {
    let mut paper = Paper::new(&Terminal {
        video: true,
        ..Terminal::default()
    });
    print(&mut paper, text);
    paper
}

#[test]
fn the_screen_obeys_each_way_to_move_the_cursor() {
    let paper = shown("\x1b[2;3HA\x1b[1;2fB\x1b[s\x1b[3;1HC\x1b[uD\x1bEE\x1bDF\x1b[2AG");
    assert_eq!(lines(&paper), [" BG", "E A", "CF"]);
    assert_eq!(paper.head(), Position { line: 0, column: 3 });
    assert!(paper.is_addressed());
}

#[test]
fn a_cleared_page_goes_to_the_scrollback() {
    for page in ["\x1b[2J\x1b[H", "\x1b[H\x1b[J", "\x1bc"] {
        let paper = shown(&format!("ONE\r\nTWO{page}X"));
        assert_eq!(lines(&paper), ["ONE", "TWO", "X"]);
        assert_eq!((paper.page_start(), paper.is_addressed()), (2, false));
    }
}

#[test]
fn colours_are_kept_and_other_codes_leave_no_mark() {
    let paper = shown("A\x1b[1;31mB\x1b[0m\x1b]0;title\x07\x1b(B\x1b[3\x18C");
    let line = paper.lines().next().unwrap();
    let red = Style {
        foreground: Color::Idx(1),
        bold: true,
        ..Style::default()
    };
    assert_eq!(line.text, "ABC");
    assert_eq!(
        [0, 1, 2].map(|column| line.style(column) == red),
        [false, true, false]
    );
}

#[test]
fn a_region_scrolls_without_touching_the_scrollback() {
    let paper = shown(&format!("TITLE\x1b[2;24r{}END", "\r\n".repeat(40)));
    assert_eq!(paper.text(), format!("TITLE{}END", "\n".repeat(23)));
}

#[test]
fn a_notice_goes_below_a_drawing() {
    let mut paper = shown("\x1b[3;1H===\x1b[1;1H|");
    paper.note("paused");
    assert_eq!(lines(&paper), ["|", "", "===", "paused"]);
}

#[test]
fn plain_text_and_notices_read_the_same_on_a_screen_as_on_paper() {
    for seed in 0..20 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut paper, mut screen) = (printed(None, ""), shown(""));
        for _ in 0..120 {
            let text = String::from_iter((0..random.usize(..200)).map(|_| random.alphanumeric()));
            let notice = random.u8(..6);
            for paper in [&mut paper, &mut screen] {
                if notice == 0 {
                    paper.note("above");
                }
                print(paper, &text);
                if notice == 1 {
                    paper.note_below("below");
                }
                print(paper, "\r\n");
            }
        }
        assert_eq!(screen.text(), paper.text(), "seed {seed}");
    }
}

#[test]
fn a_copy_made_at_any_byte_of_any_codes_goes_on_as_the_original_does() {
    const PIECES: [&str; 24] = [
        "\x1b[",
        "\x1b[",
        "\x1b",
        ";",
        "2",
        "24",
        "65535",
        "?1049",
        "H",
        "J",
        "K",
        "m",
        "r",
        "@",
        "L",
        "M",
        "P",
        "T",
        "h",
        "l",
        "\n\n\n",
        "\x08",
        "\t",
        "a row of text that is fairly long",
    ];
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = String::from_iter((0..300).map(|_| PIECES[random.usize(..PIECES.len())]));
        let (before, after) = text.split_at(random.usize(..text.len()));
        let original = shown(before);
        let mut copy = original.clone();
        print(&mut copy, after);
        assert!(copy == shown(&text), "seed {seed}");
        assert!(original == shown(before), "seed {seed}");
    }
}

#[test]
fn the_text_outlasts_a_change_of_terminal() {
    let mut paper = printed(None, "ONE");
    paper.refit(&Terminal {
        video: true,
        ..Terminal::default()
    });
    print(&mut paper, "\x1b[1mTWO");
    paper.refit(&Terminal::default());
    assert_eq!(lines(&paper), ["ONE", "TWO", ""]);
}
