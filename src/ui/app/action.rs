//! Everything that a key or a click can ask for.

use super::layout::{Arrangement, Pane};
use super::learning::LessonAction;
use super::map_view::MapAction;
use super::models::ModelsAction;
use super::paint::Theme;
use super::pickers::Pick;
use super::program::ProgramAction;
use super::prompt::Question;
use super::view::{Follow, Tab};
use crate::debug::{Breakpoint, Input, Unit};
use crate::nova::Address;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    // Running.
    RunOrPause,
    Step(Unit),
    Back(Unit),
    Over,
    Out,
    Slower,
    Faster,
    /// One of the front panel's switches.
    Switch(Input),

    // Stopping.
    BreakHere,
    WatchSelected,
    Toggle(Breakpoint),

    // The Teletype.
    SendLine,
    StepIntoLine,
    Interrupt,
    Paste,
    CopyPaper,
    RecallEarlier,
    RecallLater,
    /// Types this in place of the line so far.
    Retype(String),
    /// Scrolls so many lines towards the end.
    Scroll(Scroller, i32),

    // Looking.
    Show(Address),
    Map(MapAction),
    Follow(Follow),
    Open(Tab),
    ResetProfile,

    // The window.
    Arrange(Arrangement),
    /// Makes this pane fill the window, or if it does, brings the others back.
    Fill(Pane),
    Widen,
    /// So many steps larger.
    Zoom(i8),
    UsualZoom,
    Theme(Theme),
    Mute,
    Help,

    Program(ProgramAction),
    Lesson(LessonAction),
    Models(ModelsAction),

    // The command box.
    Ask(Question),
    /// Opens it with this much typed.
    Suggest(Cow<'static, str>),
    Dismiss,
    Resume,
    Picker(Pick),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scroller {
    Paper,
    List,
    Thread,
    Stacks,
    Picker,
    Lesson,
    Map,
    /// Over the map's own cells, the wheel zooms.
    MapZoom,
    Source,
    Variables,
    Steps,
    /// Over the flame chart, it zooms too.
    TimeZoom,
}
