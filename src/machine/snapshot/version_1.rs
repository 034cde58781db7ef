//! Rewrites a version 1 snapshot in the present form.
//!
//! Version 1 kept each device's medium among its registers, and the type-ahead in the keyboard.
//! Whatever is missing or misshapen here becomes `null`, which is then refused as damage.

use serde_json::{Value, json};

pub fn migrate(snapshot: &mut Value) {
    let mut old = take(snapshot, "/hardware");
    let mut slot = |device: &str| {
        let mut field = |name| take(&mut old, &format!("/activity/{device}/{name}"));
        let flags = json!({"busy": field("busy") == true, "done": field("done") == true});
        json!({"flags": flags, "due": field("due")})
    };
    let mut slots = json!({});
    for (old_name, device) in DEVICES {
        slots[device] = slot(old_name);
    }

    let mut old = |pointer: &str| take(&mut old, pointer);
    slots["reader"]["tape"] =
        json!({"bytes": old("/reader/tape"), "position": old("/reader/position")});
    if slots["reader"]["tape"]["bytes"] == json!([]) {
        slots["reader"]["tape"] = Value::Null;
    }
    slots["punch"]["stream_length"] = old("/punch/count");
    slots["line_printer"]["stream_length"] = old("/line_printer/count");
    slots["disk"]["wants_channel"] = old("/disk/wants_channel");
    if let image @ Value::Object(_) = old("/disk/image") {
        slots["disk"]["images"]["0"] = image;
    }

    let mut hardware = json!({"alarm": slots["keyboard"]["due"].take(), "devices": {}});
    hardware["slots"] = slots;
    for field in [
        "timing",
        "mains",
        "counts",
        "processor",
        "switches",
        "mask",
        "memory",
    ] {
        hardware[field] = old(&format!("/{field}"));
    }
    let mut type_ahead = json!({"key_state": old("/keyboard/key")});
    for field in ["queue", "polled", "in_handler", "digest", "waited"] {
        type_ahead[field] = old(&format!("/keyboard/{field}"));
    }
    for (old_name, device) in DEVICES {
        hardware["devices"][device] = old(&format!("/{old_name}"));
    }
    type_ahead["last_key"] = hardware["devices"]["keyboard"]["buffer"].clone();

    // The library `blocks` of that time may be in core, and it would write the wrong words otherwise.
    if let Some(Value::Object(description)) = snapshot.get_mut("description") {
        description.insert("settings".into(), json!({"disk": {"fetch_ahead": 0}}));
    }
    if let Some(fields) = snapshot.as_object_mut() {
        fields.insert("hardware".into(), hardware);
        fields.insert("type_ahead".into(), type_ahead);
    }
}

/// Each device's name in version 1, and now.
const DEVICES: [(&str, &str); 7] = [
    ("disk", "disk"),
    ("line_printer", "line_printer"),
    ("clock", "clock"),
    ("reader", "reader"),
    ("punch", "punch"),
    ("keyboard", "keyboard"),
    ("printer", "teleprinter"),
];

fn take(value: &mut Value, pointer: &str) -> Value {
    value
        .pointer_mut(pointer)
        .map(Value::take)
        .unwrap_or_default()
}
