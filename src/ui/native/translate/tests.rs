//! Each platform's reports, in the order that minifb 0.29's source for it gives them.

use super::{Meaning, Platform, Report, Translator};
use crate::ui::app::shell::{Chord, Event, Key};
use minifb::Key as Host;

fn down(key: Host) -> Vec<Report> {
    vec![Report::Key { key, down: true }]
}

fn up(key: Host) -> Vec<Report> {
    vec![Report::Key { key, down: false }]
}

/// A key goes down, gives these characters, and comes up.
fn strike(key: Host, text: &str) -> Vec<Report> {
    let characters = text.chars().map(|it| Report::Character(it.into()));
    [down(key), characters.collect(), up(key)].concat()
}

fn holding(modifier: Host, reports: Vec<Report>) -> Vec<Report> {
    [down(modifier), reports, up(modifier)].concat()
}

/// `flagsChanged` in OSXWindow.m reports all eight modifiers, in this order, on any change.
fn mac_holding(modifier: Host, reports: Vec<Report>) -> Vec<Report> {
    use Host::*;
    let pairs = [
        [LeftCtrl, RightCtrl],
        [LeftShift, RightShift],
        [LeftAlt, RightAlt],
        [LeftSuper, RightSuper],
    ];
    let flags = |held: Option<Host>| {
        let report = |&key| Report::Key {
            key,
            down: Some(key) == held,
        };
        Vec::from_iter(pairs.as_flattened().iter().map(report))
    };
    [flags(Some(modifier)), reports, flags(None)].concat()
}

fn check(platform: Platform, cases: &[(Vec<Report>, &[Meaning])]) {
    // One translator takes them all, so that a modifier left down would spoil the next case.
    let mut translator = Translator::new(platform);
    for (reports, expected) in cases {
        let meanings = reports.iter().filter_map(|&it| translator.translate(it));
        assert_eq!(Vec::from_iter(meanings), *expected, "{reports:?}");
    }
}

fn chord(chord: Chord) -> Meaning {
    Meaning::Event(Event::Key(chord))
}

fn text(character: char) -> Meaning {
    Meaning::Event(Event::Character(character))
}

#[test]
#[rustfmt::skip]
fn on_x11_each_key_arrives_once_and_as_its_layout_has_it() {
    use {Chord::*, Host::*};
    check(Platform::X11, &[
        (holding(LeftShift, strike(Enter, "\r")), &[chord(Shift(Key::Enter))]),
        (strike(NumPadEnter, "\r"), &[chord(Plain(Key::Enter))]),
        (holding(LeftShift, strike(Period, ":")), &[text(':')]),
        (holding(LeftCtrl, strike(C, "\x03")), &[chord(Control('C'))]),
        // A Russian layout has no key C, and Ctrl-C all the same.
        (holding(RightCtrl, vec![Report::Character(3)]), &[chord(Control('C'))]),
        (holding(LeftCtrl, strike(Equal, "=")), &[chord(Control('+'))]),
        (holding(LeftCtrl, strike(Minus, "-")), &[chord(Control('-'))]),
        (strike(Delete, "\x7f"), &[chord(Plain(Key::Delete))]),
        (strike(Home, ""), &[chord(Plain(Key::Home))]),
        (strike(NumPad1, "1"), &[text('1')]),
        ([down(LeftCtrl), vec![Report::FocusLost], strike(Minus, "-")].concat(), &[text('-')]),
    ]);
}

#[test]
#[rustfmt::skip]
fn on_macos_left_modifiers_count_and_arrows_type_nothing() {
    use {Chord::*, Host::*};
    check(Platform::MacOs, &[
        // minifb drops the control characters there.
        (mac_holding(LeftShift, strike(Enter, "")), &[chord(Shift(Key::Enter))]),
        (mac_holding(RightShift, strike(F8, "\u{f70b}")), &[chord(Shift(Key::F8))]),
        (mac_holding(LeftCtrl, strike(C, "")), &[chord(Control('C'))]),
        (mac_holding(LeftSuper, strike(V, "v")), &[chord(Control('V'))]),
        // Dvorak has V where the American keyboard has its full stop.
        (mac_holding(RightSuper, strike(Period, "v")), &[chord(Control('V'))]),
        (mac_holding(LeftSuper, strike(Equal, "=")), &[chord(Control('+'))]),
        (mac_holding(LeftSuper, strike(Comma, ",")), &[]),
        // Option and L is @ in Germany.
        (mac_holding(LeftAlt, strike(L, "@")), &[text('@')]),
        (strike(Left, "\u{f702}"), &[chord(Plain(Key::Left))]),
        (strike(End, "\u{f72b}"), &[chord(Plain(Key::End))]),
        // F13 and the keypad's Clear.
        (strike(Unknown, "\u{f710}"), &[]),
        (strike(NumLock, "\u{f739}"), &[]),
        (strike(A, "a"), &[text('a')]),
        (
            mac_holding(LeftCtrl, click((5, 6))),
            &[Meaning::Event(Event::RightClick((5, 6)))],
        ),
    ]);
}

#[test]
#[rustfmt::skip]
fn on_windows_altgr_types_and_alt_f4_closes() {
    use {Chord::*, Host::*};
    // Windows sends a left Ctrl before AltGr. The Alt itself comes from `system`.
    let alt_gr = |reports| holding(LeftCtrl, holding(LeftAlt, reports));
    check(Platform::Windows, &[
        (holding(LeftShift, strike(Enter, "\r")), &[chord(Shift(Key::Enter))]),
        (alt_gr(strike(Q, "@")), &[text('@')]),
        (alt_gr(strike(Minus, "\\")), &[text('\\')]),
        (alt_gr(strike(Key0, "}")), &[text('}')]),
        (holding(LeftCtrl, strike(V, "\x16")), &[chord(Control('V'))]),
        // A French keyboard has A where the American has Q.
        (holding(LeftCtrl, strike(Q, "\x01")), &[chord(Control('A'))]),
        (holding(LeftCtrl, strike(NumPadPlus, "")), &[chord(Control('+'))]),
        (holding(LeftAlt, strike(F, "f")), &[]),
        (holding(LeftAlt, strike(F4, "")), &[Meaning::Close]),
        (strike(F4, ""), &[chord(Plain(Key::F4))]),
        (strike(Backspace, "\x08"), &[chord(Plain(Key::Backspace))]),
    ]);
}

fn click(at: (i32, i32)) -> Vec<Report> {
    Vec::from([true, false].map(|down| Report::LeftButton { at, down }))
}

#[test]
fn a_click_between_two_frames_counts_and_a_drag_may_leave_the_window() {
    use Event::*;
    let (here, outside) = ((5, 6), (-9, 6));
    let moved = vec![Report::Mouse {
        at: outside,
        inside: false,
    }];
    let drag = [&click(here)[..1], &moved, &click(outside)[1..]].concat();
    for platform in [Platform::X11, Platform::Windows, Platform::MacOs] {
        let dragged = [Press(here), Drag(outside), Release(outside)];
        check(
            platform,
            &[
                (
                    click(here),
                    &[Press(here), Release(here)].map(Meaning::Event),
                ),
                (drag.clone(), &dragged.map(Meaning::Event)),
                (moved.clone(), &[Meaning::Event(Mouse(None))]),
            ],
        );
    }
}

#[test]
fn a_notch_of_the_wheel_is_three_lines_and_small_turns_add_up() {
    let lines = |lines| Meaning::Event(Event::Wheel(lines));
    check(Platform::X11, &[(vec![Report::Wheel(-1.0)], &[lines(3)])]);
    check(
        Platform::Windows,
        &[(vec![Report::Wheel(-12.0)], &[lines(3)])],
    );
    let nudges = vec![Report::Wheel(0.5); 2];
    check(Platform::MacOs, &[(nudges, &[lines(0), lines(-1)])]);
}
