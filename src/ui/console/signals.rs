//! Being told to end.

use signal_hook::consts::TERM_SIGNALS;
use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// A flag that is raised when the process is told to end, so that it can save its work first.
pub fn on_signals() -> io::Result<Arc<AtomicBool>> {
    let killed = Arc::new(AtomicBool::new(false));
    for &signal in TERM_SIGNALS {
        signal_hook::flag::register(signal, killed.clone())?;
    }
    #[cfg(unix)]
    if !is_ignored(signal_hook::consts::SIGHUP) {
        signal_hook::flag::register(signal_hook::consts::SIGHUP, killed.clone())?;
    }
    Ok(killed)
}

/// `nohup` has the process ignore a hangup, and a handler would undo that. Only Linux tells.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}
