//! Stopping cleanly when asked to.

use xforms_test_runner::output::exit_cleanly;

/// The shells' status for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Ends the run cleanly on Ctrl-C, a hang-up or a request to terminate. A signal that this
/// process was started to ignore, as by `nohup`, stays ignored.
#[cfg(unix)]
pub(super) fn exit_on_interrupt() -> anyhow::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let ignored = ignored_signals().unwrap_or(0);
    let heeded = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|n| ignored & (1 << (n - 1)) == 0);
    let mut signals = signal_hook::iterator::Signals::new(heeded)?;
    std::thread::Builder::new().spawn(move || {
        if signals.forever().next().is_some() {
            exit_cleanly(INTERRUPTED);
        }
    })?;
    Ok(())
}

/// A mask whose lowest bit is signal 1. Asking the system directly would take unsafe code.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let from_proc = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        status.lines().find_map(|line| line.strip_prefix("SigIgn:")).map(str::to_owned)
    };
    let from_ps = || {
        let mut ps = std::process::Command::new("ps");
        ps.args(["-o", "sigignore=", "-p", &std::process::id().to_string()]);
        String::from_utf8(ps.output().ok()?.stdout).ok()
    };
    u128::from_str_radix(from_proc().or_else(from_ps)?.trim(), 16).ok()
}

/// Ends the run cleanly on Ctrl-C.
#[cfg(not(unix))]
pub(super) fn exit_on_interrupt() -> anyhow::Result<()> {
    Ok(ctrlc::set_handler(|| exit_cleanly(INTERRUPTED))?)
}
