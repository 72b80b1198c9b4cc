//! Merging shards.

use serde_json::{Value, json};

use crate::results::{EVERY_VIEW, VIEW_FILES, doctor, with_results};
use crate::support::Scratch;

fn with_shards() -> Scratch {
    let scratch = with_results();
    for index in 1..=3 {
        scratch.run(&format!("run --cases cases --shard {index}/3 --json {index}.json"));
        assert!(!scratch.verdicts(&format!("{index}.json")).is_empty());
    }
    scratch
}

#[track_caller]
fn assert_refused(scratch: &Scratch, files: &str, message: &str) {
    let report = format!("report {files} --cases cases --json out/merged.json {EVERY_VIEW}");
    scratch.run(&report).exits(1).says(message);
    assert!(!scratch.path("out").exists());
}

#[test]
fn three_shards_merge_to_the_bytes_of_one_run() {
    let scratch = with_shards();
    scratch.run(&format!("report whole.json --cases cases {EVERY_VIEW}")).exits(0);
    let of_whole = VIEW_FILES.map(|file| scratch.read(file));
    let merge =
        format!("report 3.json 1.json 2.json --cases cases --json merged.json {EVERY_VIEW}");
    scratch.run(&merge).exits(0);
    assert_eq!(scratch.read("merged.json"), scratch.read("whole.json"));
    assert_eq!(VIEW_FILES.map(|file| scratch.read(file)), of_whole);
}

#[test]
fn filtered_shards_merge_even_when_some_are_empty() {
    let scratch = with_results();
    for index in 1..=3 {
        scratch.run(&format!(
            "run json/words/wrong --cases cases --shard {index}/3 --json {index}.json"
        ));
    }
    scratch.run("run json/words/wrong --cases cases --json one.json").exits(1);
    scratch.run("report 1.json 2.json 3.json --cases cases --json merged.json").exits(0);
    assert_eq!(scratch.read("merged.json"), scratch.read("one.json"));
}

#[test]
fn missing_and_repeated_shards_are_named() {
    let scratch = with_shards();
    assert_refused(&scratch, "1.json 3.json", "shard 2/3 is missing from this run of xforms-test");
    assert_refused(&scratch, "2.json", "shards 1/3, 3/3 are missing");
    assert_refused(&scratch, "whole.json 1.json 2.json", "shard 3/3 is missing");
    scratch.write("copy.json", scratch.read("2.json"));
    let twice = "copy.json: shard 2/3 is given twice, here and in 2.json";
    assert_refused(&scratch, "1.json 2.json 3.json copy.json", twice);
    assert_refused(&scratch, "1.json 2.json copy.json", "shard 3/3 is missing");
    doctor(&scratch, "1.json", "huge.json", |results| results["shard"] = json!("1/4000000000"));
    assert_refused(&scratch, "huge.json", "and 3999999989 more are missing");
}

#[test]
fn a_shard_of_another_run_is_refused() {
    let scratch = with_shards();
    let first_result = scratch.json("1.json")["results"][0].take();
    let changes: [(&[&str], Value, &str); 6] = [
        (&["shard"], json!("3/4"), "odd.json: shard 3/4 has another count of shards than 1.json"),
        (&["corpus"], json!("0123"), "odd.json: shard 3/3 comes from another corpus than 1.json"),
        (&["filters"], json!(["uri"]), "other filters than 1.json: uri against none"),
        (&["processor", "features"], json!(["new"]), "claims other features than 1.json: new"),
        (
            &["processor", "version"],
            json!("9"),
            "shards 1/3, 2/3 are missing from this run of xforms-test 9",
        ),
        (&["results"], json!([first_result]), "also has a result in 1.json"),
    ];
    for (path, value, message) in changes {
        doctor(&scratch, "3.json", "odd.json", |results| {
            *path.iter().fold(results, |holder, key| &mut holder[key]) = value;
        });
        assert_refused(&scratch, "1.json 2.json odd.json", message);
    }
}

#[test]
fn one_shard_that_stopped_early_makes_the_run_incomplete() {
    let scratch = with_shards();
    doctor(&scratch, "2.json", "2.json", |results| results["complete"] = json!(false));
    scratch.run("report 1.json 2.json 3.json --cases cases --json merged.json").exits(0);
    assert_eq!(scratch.json("merged.json")["complete"], false);
}

#[test]
fn each_processor_merges_apart() {
    let scratch = with_shards();
    for index in 1..=3 {
        doctor(&scratch, &format!("{index}.json"), &format!("b{index}.json"), |results| {
            results["processor"]["name"] = json!("other");
        });
    }
    let report = "report b2.json 1.json b1.json 2.json 3.json b3.json --cases cases";
    let summary = scratch.run(report).exits(0).stdout;
    assert!(summary.starts_with("other "), "{summary}");
    assert_eq!(summary.matches("13 pass, 1 fail").count(), 2);
    scratch.run(&format!("{report} --json merged.json")).exits(2).says("these are of 2");
}
