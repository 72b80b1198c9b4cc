//! `to-xml` and `to-json`, run as a user runs them.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn command(arguments: &str, stdin: impl AsRef<[u8]>) -> Command {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(stdin.as_ref()).unwrap();
    input.rewind().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xforms-test"));
    command.args(arguments.split(' ')).stdin(input);
    command
}

fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &str, stdin: impl AsRef<[u8]>) -> Outcome {
    outcome(&mut command(arguments, stdin))
}

fn prints(line: &str) -> Outcome {
    Outcome { status: 0, stdout: format!("{line}\n"), stderr: String::new() }
}

#[track_caller]
fn assert_fails(outcome: &Outcome, status: i32, message: &str) {
    assert_eq!((outcome.status, outcome.stdout.as_str()), (status, ""), "{}", outcome.stderr);
    assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
}

/// An array whose XML is several times its size, and larger than any buffer on the way.
fn long_array(last: &str) -> String {
    format!("[{}{last}]", "1,".repeat(100_000))
}

#[test]
fn every_option_has_a_flag() {
    let flags = "--mapping nested --root r --item i --names both --illegal escape --lenient";
    let xml = r#"<r type="object"><_24_ name="$" type="array"><i escaped="true">\f</i></_24_></r>"#;
    assert_eq!(run(&format!("to-xml {flags} -"), r#"{$:["\f"]}"#), prints(xml));
    assert_eq!(run(&format!("to-json {flags}"), xml), prints(r#"{"$":["\f"]}"#));
}

#[test]
fn lenient_can_be_turned_off() {
    let xml = "<data type='object'><a/></data>";
    assert_eq!(run("to-json --mapping flat", xml), prints(r#"{a:""}"#));
    assert_eq!(run("to-json --mapping flat --lenient=false", xml), prints(r#"{"a":""}"#));
}

#[test]
fn pretty_indents_by_two() {
    let json = "{\n  \"a\": [\n    \" x \",\n    {}\n  ]\n}";
    let xml = "<json type=\"object\">\n  <a type=\"array\">\n    <_> x </_>\n    <_ type=\"object\"/>\n  </a>\n</json>";
    assert_eq!(run("to-xml --pretty", json), prints(xml));
    assert_eq!(run("to-json --pretty", xml), prints(json));
}

#[test]
fn files_are_read_as_people_save_them() {
    let utf16: Vec<u8> = "\u{FEFF}\"é\"\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run("to-xml", utf16), prints("<json>é</json>"));
    let declared = b"<?xml version='1.0' encoding='windows-1252'?>\r\n<a>\x80\r\n</a>\r\n";
    assert_eq!(run("to-json", declared), prints(r#""€\n""#));
    assert_fails(&run("to-xml", b"\"caf\xE9\""), 1, "line 1, column 5: the byte 0xE9 is not UTF-8");
}

#[test]
fn a_loss_is_a_warning_and_many_are_counted() {
    let outcome = run("to-xml --illegal drop", format!("[{}0]", "\"\\f\",\n".repeat(25)));
    let warnings: Vec<_> = outcome.stderr.lines().collect();
    assert_eq!((outcome.status, warnings.len()), (0, 21));
    assert_eq!(
        warnings[1],
        "warning: standard input: line 2, column 2: U+000C is not allowed in XML and was dropped"
    );
    assert_eq!(warnings[20], "warning: standard input: 5 more not shown");
}

#[test]
fn a_late_fault_leaves_no_partial_output() {
    assert_fails(&run("to-xml", long_array("")), 1, "column 200002: expected a value");
    assert_fails(&run("to-xml --illegal reject", long_array(r#""\f""#)), 1, "U+000C");
    let joined = long_array(r#"{"a":[],"a":[]}"#);
    assert_fails(&run("to-xml --mapping flat", joined), 1, "cannot represent");
    let xml = format!("<j type='array'>{}<_ type='date'/></j>", "<_>item</_>".repeat(50_000));
    assert_fails(&run("to-json", xml), 1, "not 'date'");
}

#[test]
fn long_output_is_whole_whether_it_is_streamed_or_made_twice() {
    for flags in ["", " --illegal reject"] {
        let xml = format!(
            "<json type=\"array\">{}<_/></json>",
            "<_ type=\"number\">1</_>".repeat(100_000)
        );
        assert!(run(&format!("to-xml{flags}"), long_array("\"\"")) == prints(&xml));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut command = command("to-xml", long_array("1"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 5]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_refused_file_is_status_1_and_one_that_cannot_be_read_is_2() {
    let folder = tempfile::tempdir().unwrap();
    let convert = |name: &str| outcome(command("to-xml", "").arg(name).current_dir(&folder));
    std::fs::write(folder.path().join("bad.json"), "[1,\n2,]").unwrap();
    assert_fails(&convert("bad.json"), 1, "error: bad.json: line 2, column 3: expected a value");
    std::fs::File::create(folder.path().join("big.json")).unwrap().set_len(513 << 20).unwrap();
    assert_fails(&convert("big.json"), 1, "big.json: larger than the limit of 512 MiB");
    assert_fails(&convert("absent.json"), 2, "cannot read absent.json");
}

#[test]
fn a_bad_option_is_a_usage_error() {
    assert_fails(&run("to-xml --root a:b", "1"), 2, "root must be an XML name without a colon");
    assert_fails(&run("to-json --mapping other", "<a/>"), 2, "xforms2, wiki, flat, nested");
}
