//! Keeps the side-by-side tables in `docs/json.md` true.

use xforms_test::json::{Options, to_json, to_xml};

use crate::MAPPINGS;

const PAGE: &str = include_str!("../../docs/json.md");

/// The table's row for an input in a mapping. The page writes private-use characters as references.
fn row(json: &str, options: &Options) -> String {
    let cells = match to_xml(json, options) {
        Err(error) => format!("refused: `{}` | ", error.code()),
        Ok(xml) => {
            let back = to_json(&xml.text, options).unwrap().text;
            let back = if back == json { "the same".to_owned() } else { format!("**`{back}`**") };
            format!("`{}` | {back} ", xml.text.replace('\u{E00C}', "&#xE00C;"))
        }
    };
    format!("| `{}` | {cells}|", options.mapping())
}

#[test]
fn the_page_shows_what_each_mapping_does() {
    let (_, section) = PAGE.split_once("## Side by side").unwrap();
    let (section, _) = section.split_once("\n## ").unwrap();
    let examples: Vec<_> = section.split("```json\n").skip(1).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let json = example.lines().next().unwrap();
        let rows: Vec<_> = example.lines().filter(|line| line.starts_with("| `")).collect();
        assert_eq!(rows, MAPPINGS.map(|mapping| row(json, &Options::new(mapping))), "{json}");
    }
}
