//! The schemas describe the docs and the wire, and stored files always open.

use serde_json::Value;

use crate::support::{Scratch, project_file};

crate::trials![
    the_published_schemas_are_current,
    the_docs_examples_match_the_schemas_and_the_oracle,
    real_traffic_and_results_match_the_schemas,
    the_schemas_refuse_what_the_runner_refuses,
    format_1_files_still_open,
];

fn validator(name: &str) -> impl Fn(&str) -> Result<(), String> + use<> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    let schema =
        serde_json::from_str(&project_file(&format!("docs/schemas/{name}.schema.json"))).unwrap();
    compiler.add_resource("urn:schema", schema).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    move |text| {
        let value: Value = serde_json::from_str(text).unwrap();
        schemas.validate(&value, index).map_err(|error| format!("{text}\n{error}"))
    }
}

fn the_published_schemas_are_current() {
    let scratch = Scratch::with_words(["apple"]);
    scratch.run("export out --cases cases").exits(0);
    for name in ["request", "reply", "results"].map(|name| format!("schemas/{name}.schema.json")) {
        let is_current =
            scratch.read(&format!("out/{name}")) == project_file(&format!("docs/{name}"));
        assert!(is_current, "copy docs/{name} from the output of `xforms-test export`");
    }
}

fn the_docs_examples_match_the_schemas_and_the_oracle() {
    let page = project_file("docs/protocol.md");
    let lines =
        |arrow| page.lines().filter_map(move |line| line.strip_prefix(arrow)).collect::<Vec<_>>();
    let (requests, replies) = (lines("→ "), lines("← "));
    assert!(requests.len() > 4 && requests.len() == replies.len());
    let (is_request, is_reply) = (validator("request"), validator("reply"));
    for (request, reply) in requests.into_iter().zip(replies) {
        is_request(request).unwrap();
        is_reply(reply).unwrap();
        if !request.contains("hello") {
            assert_eq!(Scratch::new().pipe(request, "serve").stdout.trim_end(), reply);
        }
    }
    let page = project_file("docs/ci.md");
    let results = page.split("```json\n").nth(1).unwrap().split("```").next().unwrap();
    validator("results")(results).unwrap();
}

fn real_traffic_and_results_match_the_schemas() {
    let scratch = Scratch::new();
    scratch
        .run("run --shard 1/5 --trace wire.txt --json out.json -- ACT spoils from-text number")
        .exits(1);
    validator("results")(&scratch.read("out.json")).unwrap();
    let (is_request, is_reply) = (validator("request"), validator("reply"));
    for line in scratch.read("wire.txt").lines() {
        match line.splitn(3, ' ').collect::<Vec<_>>()[..] {
            [_, ">", request] => is_request(request).unwrap(),
            [_, "<", reply] => is_reply(reply).unwrap(),
            _ => {}
        }
    }
}

fn the_schemas_refuse_what_the_runner_refuses() {
    let is_reply = validator("reply");
    for reply in [
        r#"{"ok":{"xml":"<a/>"}}"#,
        r#"{"id":1}"#,
        r#"{"id":1,"ok":{"xml":"<a/>"},"crash":"x"}"#,
        r#"{"id":1,"error":"no"}"#,
        r#"{"id":1,"ok":{"items":[{"value":1}]}}"#,
    ] {
        assert!(is_reply(reply).is_err(), "{reply}");
    }
    assert!(validator("request")(r#"{"id":1,"op":"evaluate"}"#).is_err());
}

/// The fixtures are files as users stored them. They are never edited; a new format gets new ones.
fn format_1_files_still_open() {
    let scratch = Scratch::new();
    for name in ["cases/stored.toml", "baseline.txt", "results.json"] {
        scratch.write(name, project_file(&format!("tests/fixtures/format-1/{name}")));
    }
    let processor = "-- ACT as-stored apple";
    scratch.run(&format!("run --cases cases --baseline baseline.txt {processor}")).exits(0);
    let before = scratch.read("baseline.txt");
    scratch
        .run(&format!("run --cases cases --baseline baseline.txt --update-baseline {processor}"))
        .exits(0);
    assert_eq!(scratch.read("baseline.txt"), before);

    scratch.run("report results.json --json again.json").exits(0);
    assert_eq!(scratch.json("again.json"), scratch.json("results.json"));
}
