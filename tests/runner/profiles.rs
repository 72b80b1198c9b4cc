//! `--profile`, and scores by profile.

use crate::support::{RULE_HEAD, Ran, Scratch, word_case};

crate::trials![
    each_built_in_case_is_in_exactly_one_profile,
    a_case_is_in_the_last_profile_of_its_features,
    a_choice_of_nothing_cannot_run,
    a_profile_answers_for_its_own_part_of_a_baseline,
    a_profile_that_is_not_claimed_gets_no_score,
    claiming_part_of_a_profile_is_scored_on_all_of_it,
    a_run_of_one_profile_is_whole,
    a_report_narrows_to_what_the_run_would_have_given,
    shards_of_one_profile_merge_and_others_do_not,
    results_of_the_release_are_scored_by_profile,
];

const VIEWS: &str = "--html page.html --markdown summary.md --badge badge.svg";

fn three_profiles() -> Scratch {
    let scratch = Scratch::new();
    for (word, requires) in [
        ("core", "'forms.core'"),
        ("rest", "'forms.1.1'"),
        ("draft", "'json.xforms2', 'forms.core'"),
        ("rival", "'forms.core', 'json.wiki', 'json.xforms2'"),
    ] {
        let head = RULE_HEAD.replace("\"json.xforms2\"", requires);
        scratch.write(&format!("cases/t/{word}.toml"), head + &word_case(word));
    }
    scratch
}

fn run(scratch: &Scratch, line: &str) -> Ran {
    let (command, rest) = line.split_once(' ').unwrap();
    scratch.run(&format!("{command} --cases cases {rest}"))
}

fn each_built_in_case_is_in_exactly_one_profile() {
    let scratch = Scratch::new();
    let lists = ["xforms-1.1", "xforms-2.0", "proposals"]
        .map(|profile| scratch.run(&format!("list --profile {profile}")).exits(0).stdout);
    let mut ids: Vec<_> = lists.iter().flat_map(|list| list.lines()).collect();
    ids.sort();
    assert_eq!(ids, scratch.run("list").stdout.lines().collect::<Vec<_>>());
}

fn a_case_is_in_the_last_profile_of_its_features() {
    let scratch = three_profiles();
    let list = |profile| run(&scratch, &format!("list --profile {profile}")).exits(0).stdout;
    assert_eq!(list("xforms-1.1"), "t/core/core\nt/rest/rest\n");
    assert_eq!(list("xforms-2.0"), "t/draft/draft\n");
    assert_eq!(list("proposals"), "t/rival/rival\n");
    run(&scratch, "show t/draft/draft").says("profile    xforms-2.0");
}

fn a_choice_of_nothing_cannot_run() {
    let scratch = three_profiles();
    run(&scratch, "run --json all.json").exits(0);
    for command in ["run", "list", "report all.json"] {
        let names = "[possible values: xforms-1.1, xforms-2.0, proposals]";
        scratch.run(&format!("{command} --profile 1.1")).exits(2).says(names);
    }
    let message = "no case of the profile proposals matches \"t/core\"";
    run(&scratch, "run --profile proposals t/core t/rival").exits(2).says(message);
    std::fs::remove_file(scratch.path("cases/t/rival.toml")).unwrap();
    for command in ["run --profile proposals", "report all.json --profile proposals"] {
        run(&scratch, command).exits(2).says("no case in the profile proposals");
    }
}

fn a_profile_answers_for_its_own_part_of_a_baseline() {
    let scratch = three_profiles();
    let known = "format 1\nfeature forms.1.1\nfeature json.xforms2\nt/draft/draft fail\n";
    scratch.write("known.txt", known);
    let gate = |rest| run(&scratch, &format!("run --baseline known.txt --profile {rest}"));
    gate("xforms-1.1 -- ACT claims forms.1.1").exits(0);
    gate("xforms-2.0 -- ACT claims forms.1.1").exits(1).says("dropped feature: json.xforms2");
    gate("xforms-1.1 --update-baseline -- ACT claims forms.1.1 --spoiling rest").exits(0);
    assert_eq!(scratch.read("known.txt"), format!("{known}t/rest/rest fail\n"));
    scratch.write("known.txt", format!("{known}t/gone fail\n"));
    gate("xforms-1.1 -- ACT claims forms.1.1").exits(1).says("no longer exists: t/gone");
}

fn a_profile_that_is_not_claimed_gets_no_score() {
    let scratch = three_profiles();
    run(&scratch, "run --json out.json -- ACT claims forms.1.1")
        .exits(0)
        .says("xforms-1.1  100%  2/2 required\nxforms-2.0  not claimed\nproposals   not claimed\n");
    run(&scratch, &format!("report out.json {VIEWS}")).exits(0);
    let row = "| **100%** · 2/2 required | not claimed | not claimed |";
    assert!(scratch.read("summary.md").contains(row), "{}", scratch.read("summary.md"));
    assert_eq!(scratch.read("page.html").matches(">not claimed<").count(), 2);
    let badge = scratch.read("badge.svg");
    assert!(badge.contains("2/2 required (XForms 1.1)</title>") && badge.contains("#1a7f37"));
}

fn claiming_part_of_a_profile_is_scored_on_all_of_it() {
    let scratch = three_profiles();
    run(&scratch, "run --json out.json -- ACT claims forms.core json.xforms2 json.wiki")
        .says("xforms-1.1   50%  1/2 required");
    run(&scratch, "report out.json --badge badge.svg").exits(0);
    let badge = scratch.read("badge.svg");
    assert!(
        badge.contains("1/2 required (XForms 1.1)") && badge.contains("1/1 required (XForms 2.0)")
    );
    assert!(!badge.contains("Proposals"), "{badge}");
    run(&scratch, "report out.json --profile proposals --badge badge.svg").exits(0);
    assert!(scratch.read("badge.svg").contains("1/1 required (Proposals)"));
}

fn a_run_of_one_profile_is_whole() {
    let scratch = three_profiles();
    run(&scratch, "run --profile xforms-1.1 --json one.json").exits(0).omits("xforms-2.0");
    run(&scratch, &format!("report one.json {VIEWS}")).exits(0);
    assert!(scratch.read("badge.svg").contains("#1a7f37"));
    assert!(!scratch.read("page.html").contains("t/draft/draft"));
    run(&scratch, "run --json all.json").exits(0);
    run(&scratch, &format!("report one.json all.json {VIEWS}")).exits(0);
    assert!(scratch.read("summary.md").contains("2/2 required | not run | not run |"));
    run(&scratch, "report one.json --profile proposals")
        .exits(2)
        .says("no case of proposals: it ran with --profile xforms-1.1");
}

fn a_report_narrows_to_what_the_run_would_have_given() {
    let scratch = three_profiles();
    run(&scratch, "run --json all.json -- ACT spoils rest draft").exits(1);
    run(&scratch, "run --profile xforms-1.1 --json one.json -- ACT spoils rest draft").exits(1);
    run(&scratch, "report all.json --profile xforms-1.1 --json narrowed.json").exits(0);
    assert_eq!(scratch.read("narrowed.json"), scratch.read("one.json"));
    assert_eq!(scratch.verdicts("one.json"), ["pass", "fail"]);
}

fn shards_of_one_profile_merge_and_others_do_not() {
    let scratch = three_profiles();
    for index in 1..=2 {
        run(&scratch, &format!("run --profile xforms-1.1 --shard {index}/2 --json {index}.json"));
    }
    run(&scratch, "run --profile xforms-1.1 --json one.json").exits(0);
    run(&scratch, "report 1.json 2.json --json merged.json").exits(0);
    assert_eq!(scratch.read("merged.json"), scratch.read("one.json"));
    run(&scratch, "run --shard 2/2 --json 2.json");
    let message = "another profile than 1.json: all against xforms-1.1";
    run(&scratch, "report 1.json 2.json").exits(1).says(message);
}

/// Such a file names no profile, and its claims leave out what they have since come to include.
fn results_of_the_release_are_scored_by_profile() {
    let scratch = three_profiles();
    scratch.write(
        "old.json",
        r#"{"format":1,"processor":{"name":"old","version":"1","features":["forms.1.1","json.xforms2"]},
        "complete":true,"corpus":"2c3ee20895d1380e","results":[
        {"id":"t/core/core","level":"required","verdict":"pass"},
        {"id":"t/draft/draft","level":"required","verdict":"unsupported"},
        {"id":"t/rival/rival","level":"required","verdict":"unsupported"}]}"#,
    );
    run(&scratch, "report old.json")
        .exits(0)
        .says("xforms-1.1  100%  1/1 required\nxforms-2.0    0%  0/1 required\nproposals   not claimed")
        .says("another corpus");
    run(&scratch, "report old.json --profile xforms-1.1").exits(0).omits("xforms-2.0");
}
