//! A processor's text stays text. Every string in `hostile.json` holds the same markup and controls.

use serde_json::json;

use crate::results::{
    EVERY_VIEW, VIEW_FILES, doctor, minimal, page_case, page_data, with_results, xml_text,
};
use crate::support::Scratch;

/// That text as it must reach a reader, up to its first line feed.
const SHOWN: &str = "</script><!--<img src=x onerror=alert(1)>]]> | `x` \"&amp; [a](b) ⟨U+0000⟩⟨U+FFFE⟩⟨U+001B⟩[31m";
const LAST_LINES: &str = "⟨U+000A⟩⟨U+000A⟩# end";

fn with_hostile_results() -> Scratch {
    let scratch = with_results();
    scratch.write("hostile.json", include_str!("hostile.json"));
    scratch
}

fn views() -> [String; 4] {
    let scratch = with_hostile_results();
    scratch.run(&format!("report hostile.json whole.json --cases cases {EVERY_VIEW}")).exits(0);
    VIEW_FILES.map(|file| scratch.read(file))
}

#[track_caller]
fn assert_no_controls(text: &str) {
    assert_eq!(text.chars().find(|&c| c == '\u{FFFE}' || (c.is_control() && c != '\n')), None);
}

#[test]
fn no_view_holds_the_markup_or_the_controls() {
    for view in views() {
        assert_no_controls(&view);
        assert!(!view.contains("<img") && !view.contains("<!--"), "{view}");
    }
}

#[test]
fn the_page_keeps_its_two_scripts_and_all_of_the_text() {
    let [page, ..] = views();
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    assert!(page.contains("<h3>&lt;/script&gt;&lt;!--&lt;img src=x"));
    let (data, whole) = (page_data(&page), format!("{SHOWN}{LAST_LINES}"));
    assert_eq!(data["processors"][0]["label"], format!("{whole} {whole}"));
    for id in [&whole, "json/words/wrong"] {
        let outcome = &page_case(&data, id)["outcomes"][0];
        assert_eq!(outcome["reason"], whole);
        assert_eq!(outcome["diff"][1], json!(["+", SHOWN]));
        assert_eq!(outcome["via"], json!([SHOWN, "", "# end"]));
    }
}

#[test]
fn junit_and_the_badge_are_well_formed_and_read_back() {
    let [_, _, badge, junit] = views();
    let whole = format!("{SHOWN}{LAST_LINES}");
    assert!(xml_text(&badge).contains(&format!("xforms-test on {whole} {whole}:")));
    let document = roxmltree::Document::parse(&junit).unwrap();
    let has = |element: &str, attribute: &str| {
        let mut nodes = document.descendants().filter(|node| node.has_tag_name(element));
        nodes.any(|node| node.attribute(attribute) == Some(&whole))
    };
    assert!(has("testcase", "name") && has("property", "value"));
    assert!(["failure", "error", "skipped"].iter().all(|element| has(element, "message")));
    assert!(xml_text(&junit).contains(&format!("\n+ {SHOWN}\n")));
}

#[test]
fn markdown_keeps_its_tables_and_blocks() {
    let [_, markdown, ..] = views();
    let (html, prose): (Vec<_>, Vec<_>) =
        markdown.split("\n\n").partition(|block| block.starts_with("<details>"));
    assert_eq!(html.len(), 4);
    for block in html {
        let document = roxmltree::Document::parse(block).expect("no blank line splits the block");
        assert_eq!(document.descendants().filter(|node| node.is_element()).count(), 5);
    }
    let prose = prose.join("\n");
    assert!(!prose.contains(['<', '`', '[', ']']) && !prose.contains("\n# end"), "{prose}");
    let tables: Vec<_> = markdown.split("\n\n").filter(|block| block.starts_with('|')).collect();
    assert!(tables.len() > 1);
    for table in tables {
        let bars: Vec<_> = table.lines().map(|row| row.matches('|').count()).collect();
        assert!(bars.len() > 2 && bars.iter().all(|&number| number == bars[0]), "{table}");
    }
    assert!(prose.contains("&#124; &#96;x&#96; \"&#38;amp; &#91;a&#93;(b) ⟨U+0000⟩"));
}

#[test]
fn the_terminal_gets_no_controls() {
    let scratch = with_hostile_results();
    let id = format!("\u{1B}[2J{}", "a".repeat(70_000));
    scratch.write(
        "long.json",
        minimal("long", json!([{"id": id, "level": "open", "verdict": "pass"}])),
    );
    // With styles on, nothing strips an escape sequence that a view let through.
    let mut command = scratch.command("report hostile.json long.json --cases cases");
    let output = command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output().unwrap();
    let summary = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && summary.contains(SHOWN) && summary.contains("⟨U+001B⟩[2J"));
    assert!(!summary.contains("\u{1B}[2J") && !summary.contains('\0'));

    doctor(&scratch, "hostile.json", "shard.json", |results| results["shard"] = json!("1/2"));
    assert_no_controls(&scratch.run("report shard.json").exits(1).says(SHOWN).stderr);
}
