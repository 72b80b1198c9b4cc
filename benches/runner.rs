//! The runner's own cost: small cases over the protocol, against starting a process for each.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const BINARY: &str = env!("CARGO_BIN_EXE_xforms-test");
const CASES_PER_FILE: usize = 100;
const PROCESS_STARTS: usize = 2_000;
const REPEATS: usize = 5;

fn main() {
    let jobs = std::thread::available_parallelism().map_or(1, usize::from);
    let start_rate = PROCESS_STARTS as f64 / best_seconds(|| start_processes(jobs));
    println!("one process per case, {jobs} at a time: {start_rate:.0} cases/s");

    let mut seconds = Vec::new();
    for count in [20_000, 200_000] {
        let folder = tempfile::tempdir().expect("a scratch folder");
        write_corpus(folder.path(), count);
        let took = best_seconds(|| {
            run(Command::new(BINARY)
                .arg("run")
                .arg("--cases")
                .arg(folder.path())
                .args(["--", BINARY, "serve"]))
        });
        let rate = count as f64 / took;
        println!(
            "{count} cases over the protocol: {took:.2} s, {rate:.0} cases/s, {:.1} times that",
            rate / start_rate
        );
        seconds.push(took);
    }
    println!("ten times the cases take {:.1} times as long", seconds[1] / seconds[0]);

    let took = best_seconds(|| run(Command::new(BINARY).args(["run", "--strict"])));
    println!("the whole corpus on the oracle: {took:.3} s");
}

fn best_seconds(work: impl Fn()) -> f64 {
    let timed = (0..REPEATS).map(|_| {
        let started = Instant::now();
        work();
        started.elapsed().as_secs_f64()
    });
    timed.fold(f64::INFINITY, f64::min)
}

fn run(command: &mut Command) {
    assert!(
        command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .expect("the binary starts")
            .success()
    );
}

/// What a runner without a protocol would do: start the same processor for each request.
fn start_processes(jobs: usize) {
    let one_case = || {
        let mut serve = Command::new(BINARY);
        let mut child = serve
            .arg("serve")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the binary starts");
        let request = br#"{"id":1,"op":"json-to-xml","json":"[1]"}"#;
        child.stdin.take().expect("a pipe").write_all(request).expect("it reads");
        assert!(child.wait_with_output().expect("it ends").stdout.starts_with(br#"{"id":1,"ok""#));
    };
    std::thread::scope(|scope| {
        for _ in 0..jobs {
            scope.spawn(|| (0..PROCESS_STARTS / jobs).for_each(|_| one_case()));
        }
    });
}

fn write_corpus(folder: &Path, count: usize) {
    for file in 0..count / CASES_PER_FILE {
        let mut text =
            "rule = 'A number is marked.'\nlevel = 'required'\nrequires = ['json.xforms2']\n"
                .to_owned();
        for number in file * CASES_PER_FILE..(file + 1) * CASES_PER_FILE {
            let xml = format!(r#"<json type="array"><_ type="number">{number}</_></json>"#);
            writeln!(
                text,
                "[[case]]\nname = 'n{number}'\njson = '[{number}]'\nexpect.xml = '{xml}'"
            )
            .expect("a string grows");
        }
        std::fs::write(folder.join(format!("numbers-{file}.toml")), text)
            .expect("the folder is writable");
    }
}
