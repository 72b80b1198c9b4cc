//! The limits of nesting and growth.

use std::thread;

use xforms_test::json::{ErrorKind, Mapping, Options, to_json, to_xml};

use crate::MAPPINGS;

fn nest(opening: &str, inside: &str, closing: &str, depth: usize) -> String {
    format!("{}{inside}{}", opening.repeat(depth), closing.repeat(depth))
}

#[test]
fn the_deepest_json_round_trips_on_a_small_stack() {
    let round_trips = || {
        for options in MAPPINGS.map(Options::new) {
            for json in [nest("{\"a\":", "1", "}", 1_000), nest("{\"a\":[", "1", "]}", 500)] {
                let xml = to_xml(&json, &options).unwrap().text;
                assert_eq!(to_json(&xml, &options).unwrap().text, json);
            }
        }
    };
    thread::Builder::new().stack_size(128 << 10).spawn(round_trips).unwrap().join().unwrap();
}

#[test]
fn one_level_more_is_refused_both_ways_even_if_it_is_empty() {
    let options = Options::default();
    let error = to_xml(&nest("[", "{}", "]", 1_000), &options).unwrap_err();
    assert_eq!((error.kind(), error.place().unwrap().column), (ErrorKind::Limit, 1_001));
    let xml = nest("<a type='array'>", "<a type='object'/>", "</a>", 1_000);
    assert_eq!(to_json(&xml, &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_run_is_a_level_of_the_json() {
    let xml = format!("<json>{}</json>", nest("<a starts='array'>", "<b/>", "</a>", 500));
    assert_eq!(to_json(&xml, &Options::new(Mapping::Wiki)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_long_name_cannot_be_repeated_without_end() {
    let json = format!("{{\"{}\":[{}1]}}", "a".repeat(100_000), "1,".repeat(100_000));
    assert_eq!(to_xml(&json, &Options::new(Mapping::Flat)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_string_may_be_spread_over_any_amount_of_markup() {
    let xml = format!("<j>{}</j>", "<b>a</b>b".repeat(10_000));
    let json = to_json(&xml, &Options::default()).unwrap();
    assert_eq!(json.text, format!("\"{}\"", "ab".repeat(10_000)));
}
