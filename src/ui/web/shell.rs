//! The class that the page's JavaScript sees. Lists cross over as JSON, and errors as strings.

use super::downloads::{attach_outputs, downloads};
use super::keys::KeyDown;
use super::picture::Picture;
use crate::files::{Diagnostic, MIB, bundled};
use crate::machine::{DEFAULT_MACHINE, Machine};
use crate::ui::app::App;
use crate::ui::app::shell::{Event, FileKind, Request, Row, Touch, examples, machines};
use crate::ui::sound::RATE;
use serde::Serialize;
use serde_json::json;
use std::path::Path;
use std::time::Duration;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

/// The largest text that the editor takes. A browser stores about five of these.
const LARGEST_PROGRAM: usize = MIB;

#[wasm_bindgen]
pub struct Shell {
    app: App,
    picture: Picture,
    pixel_ratio: f32,
    finger: Option<Touch>,
    page_requests: Vec<PageRequest>,
}

/// Something that only the page can do.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum PageRequest {
    Paste,
    Copy { text: String },
    Edit { name: String, text: String },
    ChooseFile,
    StorePreferences { text: String },
}

impl From<Diagnostic> for JsValue {
    fn from(error: Diagnostic) -> Self {
        error.to_string().into()
    }
}

/// Starting, and each frame.
#[wasm_bindgen]
impl Shell {
    #[wasm_bindgen(constructor)]
    pub fn new(preferences: Option<String>) -> Result<Self, Diagnostic> {
        let mut app = App::on(Machine::bundled(DEFAULT_MACHINE)?);
        app.welcome();
        app.set_speaker(Ok(()));
        if let Some(text) = preferences {
            app.restore_preferences(&text);
        }
        app.use_own_file_dialog();
        attach_outputs(app.debugger_mut())?;
        Ok(Self {
            app,
            picture: Picture::default(),
            pixel_ratio: 1.0,
            finger: None,
            page_requests: Vec::new(),
        })
    }

    /// In the device's pixels.
    pub fn resize(&mut self, width: usize, height: usize, pixel_ratio: f32) {
        self.pixel_ratio = pixel_ratio;
        self.app.resize((width, height), pixel_ratio);
    }

    pub fn tick(&mut self, milliseconds: f64) {
        self.app.tick(duration(milliseconds));
    }

    #[wasm_bindgen(js_name = isFlatOut)]
    pub fn is_flat_out(&self) -> bool {
        self.app.is_flat_out()
    }

    #[wasm_bindgen(js_name = runMore)]
    pub fn run_more(&mut self) {
        self.app.run_more();
    }

    #[wasm_bindgen(js_name = isAnimating)]
    pub fn is_animating(&self) -> bool {
        self.app.is_animating()
    }

    /// Gives the address of the pixels in the module's memory, the first row that has changed, and
    /// how many have.
    pub fn draw(&mut self) -> Vec<usize> {
        let canvas = self.app.draw();
        let rows = self.picture.update(canvas.pixels(), canvas.size().0);
        vec![self.picture.pixels.as_ptr().addr(), rows.start, rows.len()]
    }

    #[wasm_bindgen(js_name = sampleRate)]
    pub fn sample_rate() -> u32 {
        RATE
    }

    #[wasm_bindgen(js_name = takeSamples)]
    pub fn take_samples(&mut self) -> Vec<f32> {
        self.app.take_samples()
    }

    #[wasm_bindgen(js_name = machineName)]
    pub fn machine_name(&self) -> String {
        self.app.debugger().machine().description().name.clone()
    }

    /// The window as text, and its theme.
    pub fn texts(&self) -> String {
        let app = &self.app;
        let texts = json!({
            "title": app.title(),
            "machine": self.machine_name(),
            "paper": app.paper_text(),
            "sentence": app.sentence(),
            "lesson": app.lesson_text(),
            "light": app.has_light_theme(),
            "message": app.message(),
        });
        texts.to_string()
    }

    #[wasm_bindgen(js_name = takeRequests)]
    pub fn take_requests(&mut self) -> String {
        self.meet_requests();
        json!(std::mem::take(&mut self.page_requests)).to_string()
    }
}

/// The keyboard, the mouse and a finger. Places are in the device's pixels.
#[wasm_bindgen]
impl Shell {
    /// Gives whether the key was the window's, in which case the browser must not act on it.
    #[wasm_bindgen(js_name = keyDown)]
    pub fn key_down(
        &mut self,
        key: &str,
        code: &str,
        shift: bool,
        control: bool,
        alt: bool,
        meta: bool,
    ) -> bool {
        let event = KeyDown {
            key,
            code,
            shift,
            control,
            alt,
            meta,
        };
        let chord = event.chord();
        self.handle(chord.map(Event::Key));
        chord.is_some()
    }

    #[wasm_bindgen(js_name = typeText)]
    pub fn type_text(&mut self, text: &str) {
        self.handle(text.chars().map(Event::Character));
    }

    pub fn paste(&mut self, text: String) {
        self.app.handle(Event::Paste(text));
    }

    /// `what` is the last word of a pointer event's name, or `right` for a right-click.
    pub fn mouse(&mut self, what: &str, x: i32, y: i32, dragging: bool) {
        self.handle(match (what, dragging) {
            ("down", _) => Some(Event::Press((x, y))),
            ("right", _) => Some(Event::RightClick((x, y))),
            ("move", true) => Some(Event::Drag((x, y))),
            ("move", false) => Some(Event::Mouse(Some((x, y)))),
            ("up" | "cancel", true) => Some(Event::Release((x, y))),
            ("leave", false) => Some(Event::Mouse(None)),
            _ => None,
        });
    }

    /// As [`Self::mouse`], with how long the finger has been down.
    pub fn touch(&mut self, what: &str, x: i32, y: i32, milliseconds: f64) {
        let events = match (what, self.finger.take()) {
            ("down", _) => {
                let (finger, event) = Touch::begin((x, y), self.pixel_ratio);
                self.finger = Some(finger);
                vec![event]
            }
            ("move", Some(mut finger)) => {
                let events = finger.moved((x, y));
                self.finger = Some(finger);
                events
            }
            ("up", Some(finger)) => finger.end((x, y), duration(milliseconds)),
            _ => Vec::new(),
        };
        self.handle(events);
    }

    pub fn wheel(&mut self, lines: i32) {
        self.app.handle(Event::Wheel(lines));
    }
}

/// Machines and files.
#[wasm_bindgen]
impl Shell {
    /// The bundled machines and examples, each as a name and a summary.
    pub fn choices() -> String {
        let pairs =
            |rows: Vec<Row>| Vec::from_iter(rows.into_iter().map(|it| [it.name, it.summary]));
        json!({ "machines": pairs(machines()), "examples": pairs(examples()) }).to_string()
    }

    #[wasm_bindgen(js_name = switchMachine)]
    pub fn switch_machine(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.app.switch_machine(name)
    }

    #[wasm_bindgen(js_name = openExample)]
    pub fn open_example(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.app.open_example(name)
    }

    /// An empty name shows the list of lessons.
    #[wasm_bindgen(js_name = openLesson)]
    pub fn open_lesson(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.app.open_lesson(name)
    }

    /// Keeps a file in memory, in place of any with that name.
    pub fn store(&mut self, name: &str, contents: &[u8]) -> Result<(), Diagnostic> {
        let path = Path::new(name);
        let stored = self.app.files().storage().replace(path, contents);
        stored.map_err(|error| Diagnostic::io(path, "write", &error))
    }

    /// Uses a stored file for what it holds.
    pub fn open(&mut self, name: &str) -> Result<(), Diagnostic> {
        let path = Path::new(name);
        if self.app.kind_of(path)? == FileKind::Forth {
            self.app.files().source(path, LARGEST_PROGRAM)?;
        }
        self.app.open(path)
    }

    /// Starts afresh, and loads a stored Forth file.
    pub fn run(&mut self, name: &str, step_in: bool) -> Result<(), Diagnostic> {
        let path = Path::new(name);
        self.app.files().source(path, LARGEST_PROGRAM)?;
        self.app.run_source(path, step_in)
    }

    /// The names of the files that can be downloaded.
    pub fn downloads(&self) -> Vec<String> {
        let all = downloads(self.app.debugger().machine()).into_iter();
        all.map(|download| download.name).collect()
    }

    pub fn download(&self, name: &str) -> Result<Vec<u8>, Diagnostic> {
        let machine = self.app.debugger().machine();
        let found = downloads(machine).into_iter().find(|it| it.name == name);
        let gone = || Diagnostic::in_file(name, "the machine no longer has this");
        found.ok_or_else(gone)?.contents(machine)
    }
}

impl Shell {
    fn handle(&mut self, events: impl IntoIterator<Item = Event>) {
        events.into_iter().for_each(|event| self.app.handle(event));
    }

    fn meet_requests(&mut self) {
        for request in self.app.take_requests() {
            self.meet(request).unwrap_or_else(|why| self.app.say(why));
        }
    }

    fn meet(&mut self, request: Request) -> Result<(), Diagnostic> {
        let for_page = match request {
            Request::ReadClipboard => PageRequest::Paste,
            Request::Copy(text) => PageRequest::Copy { text },
            Request::ChooseFile => PageRequest::ChooseFile,
            Request::StorePreferences(text) => PageRequest::StorePreferences { text },
            Request::Edit(path) => self.editing(&path)?,
            Request::Retire { debugger, .. } => {
                // It has the output files locked.
                drop(debugger);
                return attach_outputs(self.app.debugger_mut());
            }
            Request::ResumeLastState => {
                let advice = "A browser keeps no last state. Download a snapshot to keep one.";
                return Err(Diagnostic::new(advice));
            }
            Request::Quit => return Err(Diagnostic::new("Close the tab to leave.")),
        };
        self.page_requests.push(for_page);
        Ok(())
    }

    /// The request that puts a file, or else the example of that name, in the editor.
    fn editing(&self, path: &Path) -> Result<PageRequest, Diagnostic> {
        let (files, name) = (self.app.files(), path.display().to_string());
        let (name, source) = match bundled::named(bundled::EXAMPLES, &name) {
            Ok(example) if !files.is_file(path) => (format!("{name}.fth"), example),
            _ => (name, files.source(path, LARGEST_PROGRAM)?),
        };
        let text = source.text.to_string();
        Ok(PageRequest::Edit { name, text })
    }
}

fn duration(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default()
}
