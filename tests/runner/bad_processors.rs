//! A bad processor costs one case, never the run, and never earns a pass.

use crate::support::{RULE_HEAD, Ran, Scratch, word_case};

crate::trials![
    a_crash_shows_the_status_and_standard_error,
    a_hang_suggests_flushing,
    a_reply_without_a_line_feed_times_out,
    a_processor_that_never_reads_times_out,
    garbled_lines_are_protocol_errors,
    half_a_line_is_a_crash,
    a_reported_crash_is_a_crash,
    a_panic_behind_serve_is_a_crash,
    harmless_habits_pass,
    breakage_never_passes_a_refusal_case,
    echoing_the_input_does_not_pass_a_round_trip,
    refusing_everything_does_not_look_half_right,
    a_failed_start_cannot_run,
    dying_on_every_case_stops_the_run,
    one_broken_topic_does_not_stop_the_run,
    failing_to_restart_stops_the_run,
    results_do_not_depend_on_the_jobs,
    #[cfg(unix)]
    a_child_holding_the_pipe_is_killed,
    #[cfg(unix)]
    an_interrupt_leaves_nothing_behind,
    #[cfg(unix)]
    a_hang_up_ends_a_run_unless_it_is_ignored,
];

fn three_cases() -> Scratch {
    Scratch::with_words(["before", "trigger", "years-after"])
}

/// Long enough for an honest reply on a busy machine.
const TIMEOUT: &str = "--timeout 2.5";

#[track_caller]
fn costs_one_case(scratch: &Scratch, fault: &str, verdict: &str) -> Ran {
    let ran = scratch
        .run(&format!("run --cases cases --jobs 1 {TIMEOUT} --json out.json -- ACT {fault}"));
    assert_eq!(scratch.verdicts("out.json"), ["pass", verdict, "pass"], "{fault}\n{}", ran.stdout);
    assert_eq!(scratch.json("out.json")["complete"], true);
    ran.exits(1)
}

fn a_crash_shows_the_status_and_standard_error() {
    costs_one_case(&three_cases(), "crashes", "crash")
        .says(": 3)")
        .says("fatal: ⟨U+001B⟩[31mout of cheese")
        .omits("\x1b");
}

fn a_hang_suggests_flushing() {
    costs_one_case(&three_cases(), "hangs", "timeout").says("no reply within 2.5 s").says("flush");
}

fn a_reply_without_a_line_feed_times_out() {
    costs_one_case(&three_cases(), "no-line-feed", "timeout").says("line feed");
}

fn a_processor_that_never_reads_times_out() {
    let scratch = Scratch::new();
    let larger_than_a_pipe =
        word_case("big").replace("\"big\"'", &format!("\"{}\"'", "x".repeat(1 << 20)));
    scratch.write("cases/json/big.toml", format!("{RULE_HEAD}{larger_than_a_pipe}"));
    scratch.run("run --cases cases --timeout 0.2 --json out.json -- ACT never-reads").exits(1);
    assert_eq!(scratch.verdicts("out.json"), ["timeout"]);
}

fn garbled_lines_are_protocol_errors() {
    for (fault, advice) in [
        ("stray-line", "«debug: converting»"),
        ("wrong-id", "`id` is not the number that the request had"),
        ("endless-line", "over the limit of 16 MiB"),
        ("invalid-utf8", "not UTF-8"),
        ("two-outcomes", "exactly one of"),
        ("wrong-member", "`ok` needs the member `xml`"),
    ] {
        costs_one_case(&three_cases(), fault, "protocol-error").says(advice);
    }
}

fn half_a_line_is_a_crash() {
    costs_one_case(&three_cases(), "half-line", "crash").says("in the middle of a line");
}

fn a_reported_crash_is_a_crash() {
    costs_one_case(&three_cases(), "reports-crash", "crash").says("the page died");
}

fn a_panic_behind_serve_is_a_crash() {
    costs_one_case(&three_cases(), "panics trigger", "crash").says("panicked: out of cheese");
}

fn harmless_habits_pass() {
    for habit in ["crlf", "floods", "extra-members", "never-exits"] {
        three_cases().run(&format!("run --cases cases -- ACT {habit}")).exits(0).says("3 pass\n");
    }
}

fn breakage_never_passes_a_refusal_case() {
    let scratch = Scratch::new();
    scratch.write(
        "cases/json/bad.toml",
        format!("{RULE_HEAD}[[case]]\nname = 'bare'\njson = 'trigger'\nexpect.error = true"),
    );
    scratch.run("run --cases cases").exits(0);
    for fault in ["crashes", "stray-line", "reports-crash", "half-line", "declines trigger"] {
        scratch.run(&format!("run --cases cases -- ACT {fault}")).exits(1).says("0 pass");
    }
}

fn echoing_the_input_does_not_pass_a_round_trip() {
    let scratch = Scratch::new();
    scratch.write(
        "cases/json/trip.toml",
        format!("{RULE_HEAD}[[case]]\nname = 'list'\njson = '[1]'\nexpect.round-trip = true"),
    );
    scratch.run("run --cases cases").exits(0);
    scratch
        .run("run --cases cases -- ACT echoes")
        .exits(1)
        .says("the round trip's XML is not well-formed");
}

fn refusing_everything_does_not_look_half_right() {
    let scratch = Scratch::with_words(["one"]);
    scratch.write(
        "cases/json/bad.toml",
        format!("{RULE_HEAD}[[case]]\nname = 'cut'\njson = '['\nexpect.error = true"),
    );
    let ran = scratch.run("run --cases cases -- ACT refuses-all").exits(1);
    let total = ran.stdout.lines().find(|line| line.starts_with("all")).unwrap();
    assert_eq!(total.split_whitespace().collect::<Vec<_>>(), ["all", "0/1", "1/1", "-", "-", "0"]);
}

fn a_failed_start_cannot_run() {
    for (command, advice) in [
        ("no-such-program-anywhere", "cannot start no-such-program-anywhere"),
        ("ACT silent-start", "cannot find the licence key"),
        ("ACT banner", "«Starting up...»"),
        ("ACT future-protocol", "speaks protocol 2"),
        ("ACT nameless", "missing field `name`"),
    ] {
        let scratch = three_cases();
        scratch
            .run(&format!("run --cases cases --json out.json -- {command}"))
            .exits(2)
            .says(advice);
        assert!(!scratch.path("out.json").exists());
    }
}

fn many_words(prefix: &str, count: usize) -> impl Iterator<Item = String> {
    (0..count).map(move |number| format!("{prefix}-{number:03}"))
}

fn dying_on_every_case_stops_the_run() {
    let scratch = Scratch::with_words(many_words("word", 200));
    scratch.run("run --cases cases --json out.json -- ACT dies-always").exits(1).says("incomplete");
    assert_eq!(scratch.json("out.json")["complete"], false);
    assert_eq!(scratch.verdicts("out.json"), ["crash"; 20]);
}

fn one_broken_topic_does_not_stop_the_run() {
    let scratch = Scratch::with_words(many_words("trigger", 40).chain(many_words("word", 3)));
    scratch
        .run("run --cases cases --json out.json -- ACT crashes")
        .exits(1)
        .says("3 pass, 40 crash");
    assert_eq!(scratch.json("out.json")["complete"], true);
}

fn failing_to_restart_stops_the_run() {
    let scratch = three_cases();
    let ran = scratch.run("run --cases cases --json out.json -- ACT starts-once marker");
    ran.exits(1).says("could not be started again");
    assert_eq!(scratch.json("out.json")["complete"], false);
    assert_eq!(scratch.verdicts("out.json"), ["crash"]);
}

fn results_do_not_depend_on_the_jobs() {
    let scratch = Scratch::with_words(
        (0..30).map(|n| format!("{n}-{}", if n % 4 == 0 { "trigger" } else { "fine" })),
    );
    for fault in ["half-line", "two-outcomes", "dies-always"] {
        let with_jobs = |jobs: usize| {
            scratch
                .run(&format!("run --cases cases --jobs {jobs} --json out.json -- ACT {fault}"))
                .exits(1);
            scratch.read("out.json")
        };
        assert_eq!(with_jobs(1), with_jobs(5), "{fault}");
    }
}

#[cfg(unix)]
fn a_child_holding_the_pipe_is_killed() {
    let scratch = three_cases();
    costs_one_case(&scratch, "orphans pids", "crash");
    unix::assert_ended(&scratch.read("pids"));
}

#[cfg(unix)]
fn an_interrupt_leaves_nothing_behind() {
    let scratch = three_cases();
    scratch.write("out/results.json", "the last run");
    let line = "run --cases cases --timeout 100 --json out/results.json --baseline out/known.txt --update-baseline";
    let mut run = scratch.command(&format!("{line} -- ACT hangs-with-child pids")).spawn().unwrap();
    unix::wait_until("it hangs", || {
        std::fs::read_to_string(scratch.path("pids")).is_ok_and(|pids| pids.ends_with('\n'))
    });
    unix::interrupt(run.id());
    assert_eq!(run.wait().unwrap().code(), Some(130));
    unix::assert_ended(&scratch.read("pids"));
    assert_eq!(std::fs::read_dir(scratch.path("out")).unwrap().count(), 1);
    assert_eq!(scratch.read("out/results.json"), "the last run");
}

/// The processor hangs up on the runner, and then gives it a second to die of that.
#[cfg(unix)]
fn a_hang_up_ends_a_run_unless_it_is_ignored() {
    let scratch = three_cases();
    let status = |prefix: &[&str], processor: &str| {
        let binary = crate::support::BINARY;
        let script = format!("kill -HUP $PPID; {processor}");
        let run = [binary, "run", "--cases", "cases", "-j1", "--", "sh", "-c", &script, binary];
        let words = [prefix, &run].concat();
        let mut command = std::process::Command::new(words[0]);
        command.args(&words[1..]).current_dir(scratch.path("")).output().unwrap().status.code()
    };
    assert_eq!(status(&["nohup"], "sleep 1; exec \"$0\" serve"), Some(0));
    if !unix::is_ignored("HUP") {
        assert_eq!(status(&[], "sleep 60"), Some(130));
    }
}

#[cfg(unix)]
mod unix {
    use std::process::Command;
    use std::time::Duration;

    pub fn wait_until(what: &str, condition: impl Fn() -> bool) {
        for _ in 0..3000 {
            if condition() {
                return;
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("gave up waiting until {what}");
    }

    fn kill(arguments: &str) -> bool {
        Command::new("sh")
            .args(["-c", &format!("kill {arguments}")])
            .output()
            .unwrap()
            .status
            .success()
    }

    /// Tests that run under `nohup` or in the background hand an ignored signal down.
    pub fn is_ignored(signal: &str) -> bool {
        kill(&format!("-{signal} $$"))
    }

    pub fn interrupt(pid: u32) {
        let signal = if is_ignored("INT") { "TERM" } else { "INT" };
        assert!(kill(&format!("-{signal} {pid}")));
    }

    /// A container may have no process that reaps orphans, so a zombie counts as ended.
    pub fn assert_ended(pids: &str) {
        for pid in pids.split_whitespace() {
            let is_zombie = || {
                std::fs::read_to_string(format!("/proc/{pid}/stat"))
                    .is_ok_and(|stat| stat.contains(") Z "))
            };
            wait_until("the process has ended", || !kill(&format!("-0 {pid}")) || is_zombie());
        }
    }
}
