use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::serializer::{Format, Options, Selection};

fn markup(text: &str, has_header: bool) -> String {
    let mut tree = Tree::default();
    let document = read(&mut tree, text, has_header).unwrap();
    tree.markup(document)
}

#[test]
fn files_are_read_as_spreadsheets_save_them() {
    let expected = "<csv><h><a>a</a></h><r><a>1\n2</a><v/></r><r><a> 3</a></r></csv>";
    for end in ["\n", "\r\n", "\r", "\n\n"] {
        assert_eq!(markup(&format!("\u{FEFF}a{end}\"1\n2\",{end}\" 3\" {end}"), true), expected);
    }
}

#[test]
fn a_line_that_names_the_separator_is_no_row() {
    assert_eq!(markup("sep=,\r\na", false), "<csv><r><v>a</v></r></csv>");
}

#[test]
fn a_heading_that_is_no_name_is_kept_in_an_attribute() {
    let expected = r#"<csv><h><a_b name="a b">a b</a_b><_ name=""/><_1 name="1">1</_1></h></csv>"#;
    assert_eq!(markup(" a b ,,1", true), expected);
}

#[test]
fn a_fault_names_its_row_and_field() {
    let fault = |text| rows(text).unwrap_err();
    assert_eq!(fault("\"a\nb\"\nc,\"d"), Error { row: 2, field: 2, cause: Cause::Quotes });
    assert_eq!(fault("\"a\"b"), Error { row: 1, field: 1, cause: Cause::Quotes });
    assert_eq!(fault("a\n\u{1}"), Error { row: 2, field: 1, cause: Cause::Character('\u{1}') });
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn what_is_read_is_written_so_that_it_reads_the_same(text in "[a\", \t\r\né]{0,12}") {
        let mut tree = Tree::default();
        if let Ok(document) = read(&mut tree, &text, false) {
            let options = Options::read(Format::Csv { has_header: false }, &|_| None, &Namespaces::default());
            let written = Selection::new(&tree, document, &|_| true).serialize(&options.unwrap());
            prop_assert_eq!(rows(&written.unwrap()), rows(&text));
        }
    }
}
