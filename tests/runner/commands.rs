//! `run`, `list`, `show`, `serve`, `check`, `export` and `completions`.

use std::process::Stdio;

use serde_json::Value;

use crate::support::Scratch;

crate::trials![
    the_oracle_gives_the_same_results_over_the_protocol,
    the_oracle_passes_with_every_case_wrapped_in_a_form,
    a_failure_tells_a_stranger_what_to_do,
    the_gate_fails_when_nothing_passes,
    filters_are_prefixes_or_globs,
    bad_usage_cannot_run,
    a_command_without_dashes_gets_advice,
    a_closed_pipe_keeps_the_exit_status,
    the_request_that_show_prints_can_be_piped,
    serve_outlives_bad_lines,
    the_trace_keeps_the_traffic,
    check_says_what_to_mend,
    export_needs_no_runner,
    completions_know_the_commands,
];

fn the_oracle_gives_the_same_results_over_the_protocol() {
    let scratch = Scratch::new();
    scratch.run("run --strict --json inside.json").exits(0);
    assert!(scratch.verdicts("inside.json").iter().all(|verdict| verdict == "pass"));
    scratch.run("run --strict --json outside.json -- SELF serve").exits(0);
    assert_eq!(scratch.read("inside.json"), scratch.read("outside.json"));
}

fn the_oracle_passes_with_every_case_wrapped_in_a_form() {
    let scratch = Scratch::new();
    scratch.run("run --strict --json out.json -- SELF serve --ops form").exits(0);
    for result in scratch.json("out.json")["results"].as_array().unwrap() {
        let needs_a_mapping =
            result["reason"].as_str().is_some_and(|why| why.contains("cannot choose a mapping"));
        assert!(result["verdict"] == "pass" || needs_a_mapping, "{result}");
        assert!(
            !(needs_a_mapping && result["id"].as_str().unwrap().starts_with("json/xforms2/")),
            "{result}"
        );
    }
}

fn a_failure_tells_a_stranger_what_to_do() {
    Scratch::with_words(["apple", "apple-pie"])
        .run("run --cases cases -- ACT spoils apple")
        .exits(1)
        .says("FAIL json/words/apple (required)")
        .says("A string is the element's text.")
        .says("Orbeon Forms' converter tests")
        .says("json       \"apple\"")
        .says("- <json>apple</json>")
        .says("+ <json>spoilt⟨U+0085⟩</json>")
        .says(" run '{json/words/apple}' --cases cases -- ")
        .says(" run json/words/apple-pie --cases cases -- ")
        .says("The gate fails: 2 required cases did not pass.");
}

fn the_gate_fails_when_nothing_passes() {
    Scratch::with_words(["apple"])
        .run("run --cases cases -- ACT lacks json.xforms2")
        .exits(1)
        .says("nothing passed");
}

fn filters_are_prefixes_or_globs() {
    let scratch = Scratch::with_words(["apple", "apple-pie", "pear"]);
    let list = |filters: &str| {
        scratch
            .run(&format!("list --cases cases {filters}"))
            .exits(0)
            .stdout
            .replace("json/words/", "")
    };
    assert_eq!(list("json/words/app"), "apple\napple-pie\n");
    assert_eq!(list("*pie json/words/pear"), "apple-pie\npear\n");
    assert_eq!(list("{json/words/apple}"), "apple\n");
}

fn bad_usage_cannot_run() {
    let scratch = Scratch::with_words(["apple"]);
    scratch.write("empty/notes.txt", "");
    for (line, advice) in [
        ("run --cases cases json/ jsno/", "no case matches \"jsno/\""),
        ("run --cases nowhere", "nowhere: no such folder"),
        ("run --cases empty", "empty holds no case files"),
        ("run --cases cases --json empty", "cannot write empty"),
        ("run --jobs 0", "--jobs"),
        ("run --timeout 0", "above zero"),
        ("run --timeout NaN", "above zero"),
        ("run --shard 4/3", "I from 1 to N"),
        ("run --update-baseline", "--baseline"),
        ("show apple --cases cases", "ids like it:\n  json/words/apple"),
        ("check", "COMMAND"),
    ] {
        scratch.run(line).exits(2).says(advice);
    }
}

fn a_command_without_dashes_gets_advice() {
    let scratch = Scratch::with_words(["apple"]);
    scratch.write("adapter.py", "");
    scratch.write("out.json", "");
    for (line, meant) in [
        ("run --cases cases ./adapter", "run --cases cases -- ./adapter"),
        ("run --cases cases --json out.json json/ adapter.py", "out.json json/ -- adapter.py"),
        ("run ./adapter --port 1", "run -- ./adapter --port 1"),
        ("check ./adapter", "check -- ./adapter"),
        ("fuzz ./adapter", "fuzz -- ./adapter"),
    ] {
        scratch.run(line).exits(2).says("command goes after `--`").says(meant);
    }
    for line in
        ["run --cases cases jsno/", "list --cases cases ./adapter", "run --cases cases ./a -- b"]
    {
        scratch.run(line).exits(2).says("no case matches").omits("goes after");
    }
}

fn a_closed_pipe_keeps_the_exit_status() {
    let scratch = Scratch::with_words(["apple"]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = scratch
        .command("run --cases cases -- ACT spoils apple")
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]));
}

fn the_request_that_show_prints_can_be_piped() {
    let scratch = Scratch::new();
    let shown = scratch
        .run("show json/xforms2/empty-values/empty-array/to-json")
        .exits(0)
        .says("rule ")
        .says("source ");
    let reply = scratch.pipe(shown.stdout.lines().last().unwrap(), "serve").exits(0);
    assert_eq!(reply.stdout, "{\"id\":1,\"ok\":{\"json\":\"{\\\"p\\\":[]}\"}}\n");
}

fn serve_outlives_bad_lines() {
    let lines = [
        "not json",
        r#"{"id":2,"op":"teleport"}"#,
        r#"{"id":3,"op":"json-to-xml"}"#,
        r#"{"id":4,"op":"json-to-xml","json":"\ud800"}"#,
        "",
        "{\"id\":\"five\",\"op\":\"json-to-xml\",\"json\":\"1\",\"extra\":true}\r",
    ];
    let replies = Scratch::new().pipe(&lines.join("\n"), "serve").exits(0).stdout;
    let summary = replies.lines().map(|line| {
        let reply: Value = serde_json::from_str(line).unwrap();
        format!("{} {}", reply["id"], reply.as_object().unwrap().keys().next_back().unwrap())
    });
    assert_eq!(
        summary.collect::<Vec<_>>(),
        ["null error", "2 unsupported", "3 error", "4 error", "\"five\" ok"]
    );
}

fn the_trace_keeps_the_traffic() {
    let scratch = Scratch::with_words(["trigger", "zest"]);
    scratch.run("run --cases cases --jobs 1 --trace wire.txt -- ACT stray-line").exits(1);
    let trace = scratch.read("wire.txt");
    let marks: Vec<_> = trace.lines().map(|line| &line[..3]).collect();
    assert_eq!(marks, ["1 >", "1 <", "1 >", "1 <", "1 !", "2 >", "2 <", "2 >", "2 <"]);
    assert!(trace.contains("1 < debug: converting\n"), "{trace}");
}

fn check_says_what_to_mend() {
    let scratch = Scratch::new();
    scratch.run("check -- SELF serve").exits(0).says("ok   form").omits("MEND");
    for (adapter, advice) in [
        ("ACT misspelt-feature", "unknown name \"json.wikki\""),
        ("ACT ascii-only", "use UTF-8 on both pipes"),
        ("ACT never-exits", "exit when standard input ends"),
        ("ACT refuses-all", "a plain request should get `ok`"),
        ("ACT dies-always", "the request was: {\"id\":1,\"op\":\"evaluate\""),
        ("SELF serve --ops evaluate", "no case of json.xforms2 can run"),
    ] {
        scratch.run(&format!("check -- {adapter}")).exits(1).says(advice);
    }
    scratch.run("check -- ACT banner").exits(2).says("log to standard error");
}

fn export_needs_no_runner() {
    let scratch = Scratch::new();
    scratch.run("export out").exits(0);
    let (mut ids, mut forms) = (Vec::new(), 0);
    for file in scratch.json("out/index.json")["cases"].as_array().unwrap() {
        for case in scratch.json(&format!("out/{}", file.as_str().unwrap())).as_array().unwrap() {
            ids.push(case["id"].as_str().unwrap().to_owned());
            if let Some(form) = case["form"].as_str() {
                assert_eq!(
                    scratch.read(&format!("out/{form}")).trim_end(),
                    case["request"]["document"].as_str().unwrap().trim_end()
                );
                forms += 1;
            }
        }
    }
    assert!(forms > 0);
    assert_eq!(ids, scratch.run("list").stdout.lines().collect::<Vec<_>>());
}

fn completions_know_the_commands() {
    Scratch::new().run("completions bash").exits(0).says("--update-baseline");
}
