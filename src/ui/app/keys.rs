//! The keys. The help screen and the buttons' tips are made from the same table.

use super::action::{Action, Scroller};
use super::learning::LessonAction;
use super::pickers::{List, Pick};
use super::program::ProgramAction;
use super::prompt::Question;
use super::shell::{Chord, Key};
use crate::debug::{Back::Words, Unit};

pub struct Binding {
    pub chord: Chord,
    pub action: Action,
    pub meaning: &'static str,
}

const PAGE: i32 = 12;

const fn bind(chord: Chord, action: Action, meaning: &'static str) -> Binding {
    Binding {
        chord,
        action,
        meaning,
    }
}

#[rustfmt::skip]
pub static GROUPS: [(&str, &[Binding]); 4] = {
    use {Action::*, Chord::*, Key::*};
    [
        ("Running", &[
            bind(Plain(F5), RunOrPause, "Run, or pause"),
            bind(Plain(F6), Step(Unit::Cycle), "Step one memory cycle"),
            bind(Plain(F7), Step(Unit::Instruction), "Step one instruction"),
            bind(Plain(F8), Step(Unit::Next), "Step through NEXT, to the next word"),
            bind(Shift(F6), Back(Unit::Cycle), "Go back one memory cycle"),
            bind(Shift(F7), Back(Unit::Instruction), "Go back one instruction"),
            bind(Shift(F8), Back(Unit::Next), "Go back one NEXT"),
            bind(Control('F'), Program(ProgramAction::Step), "Step to the next word of your source"),
            bind(Control('B'), Program(ProgramAction::Back(Words(1))), "Go back one word of your source"),
            bind(Plain(F10), Over, "Step over this word"),
            bind(Shift(F10), Out, "Run until this colon word returns"),
            bind(Plain(F9), BreakHere, "Set or clear a breakpoint on this word"),
            bind(Shift(F9), WatchSelected, "Watch the word chosen in the list"),
            bind(Plain(F11), Slower, "Slower, down to one NEXT a second"),
            bind(Plain(F12), Faster, "Faster, up to flat out"),
        ]),
        ("Teletype", &[
            bind(Plain(Enter), SendLine, "Send the line"),
            bind(Shift(Enter), StepIntoLine, "Send it, and pause in its first word"),
            bind(Control('C'), Interrupt, "Stop a word, or copy the selection"),
            bind(Control('V'), Paste, "Paste"),
            bind(Shift(F3), CopyPaper, "Copy all the paper"),
            bind(Plain(Up), RecallEarlier, "Recall an earlier line"),
            bind(Plain(Down), RecallLater, "Recall a later line"),
            bind(Plain(PageUp), Scroll(Scroller::Paper, -PAGE), "Scroll back"),
            bind(Plain(PageDown), Scroll(Scroller::Paper, PAGE), "Scroll forward"),
            bind(Plain(F2), Widen, "Widen the Teletype, or narrow it"),
            bind(Shift(F2), Mute, "Turn the sound off or on"),
        ]),
        ("Memory and files", &[
            bind(Shift(F1), Picker(Pick::Show(List::Examples)), "Open an example, a machine or a file"),
            bind(Control('R'), Program(ProgramAction::Reload), "Start afresh, and load your files again"),
            bind(Plain(F3), Ask(Question::Find), "Find a name or an address in memory"),
            bind(Plain(F4), Ask(Question::Command), "Commands: break, load, attach, save…"),
            bind(Shift(F4), Resume, "Go on from where you last left off"),
        ]),
        ("The window", &[
            bind(Control('+'), Zoom(1), "Larger type"),
            bind(Control('-'), Zoom(-1), "Smaller type, and more rows"),
            bind(Control('0'), UsualZoom, "Type of the usual size"),
            bind(Shift(F5), Lesson(LessonAction::Next), "Go to the lesson's next step"),
            bind(Plain(F1), Help, "Show or hide the list of keys"),
        ]),
    ]
};

fn bindings() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|(_, bindings)| *bindings)
}

pub fn action_for(chord: Chord) -> Option<Action> {
    match chord {
        Chord::Shift(Key::Insert) => Some(Action::Paste),
        // macOS keeps F11 for itself.
        Chord::Shift(Key::F12) => Some(Action::Slower),
        _ => (bindings().find(|binding| binding.chord == chord)).map(|found| found.action.clone()),
    }
}

pub fn binding_for(action: &Action) -> Option<&'static Binding> {
    bindings().find(|binding| binding.action == *action)
}
