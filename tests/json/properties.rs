//! What holds for every input. The seed is fixed; `PROPTEST_CASES` raises the count.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::de::IgnoredAny;
use xforms_test::json::{ErrorKind, Illegal, Mapping, Names, Options, to_json, to_xml};

use crate::strategies::{Json, damaged_json, json, options, string};

/// Whether the mapping has XML for a value, worked out from the rules and not by converting.
fn is_representable(mapping: Mapping, root: &Json) -> bool {
    let has_root = mapping != Mapping::Wiki || matches!(root, Json::Object(_));
    has_root && holds_no_obstacle(mapping, root)
}

fn holds_no_obstacle(mapping: Mapping, value: &Json) -> bool {
    let is_array = |value: &Json| matches!(value, Json::Array(_));
    let is_fine_inside = |value: &Json| match (mapping, value) {
        (Mapping::Wiki, Json::Object(members)) if members.is_empty() => false,
        (Mapping::Wiki, Json::Array(items)) if items.is_empty() || items.iter().any(is_array) => {
            false
        }
        _ => holds_no_obstacle(mapping, value),
    };
    let would_join = |pair: &[(Vec<u16>, Json)]| {
        let joins = match mapping {
            Mapping::Flat => is_array(&pair[1].1),
            Mapping::Wiki => !is_array(&pair[1].1),
            _ => false,
        };
        joins && pair[0].0 == pair[1].0 && is_array(&pair[0].1)
    };
    match value {
        Json::Array(items) => items.iter().all(is_fine_inside),
        Json::Object(members) => {
            !members.windows(2).any(would_join)
                && members.iter().all(|(_, value)| is_fine_inside(value))
        }
        _ => true,
    }
}

/// With `lenient` and `names=always` the output may have unquoted names; nothing else may.
fn strict(mut options: Options) -> Options {
    options.lenient = false;
    options
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2011),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_reader_accepts_exactly_what_serde_json_does(text in damaged_json(), options in options()) {
        let refusal = to_xml(&text, &strict(options)).err().map(|error| error.kind());
        let is_json = serde_json::from_str::<IgnoredAny>(&text).is_ok();
        prop_assert_eq!(refusal != Some(ErrorKind::JsonSyntax), is_json, "{}", text);
    }

    #[test]
    fn escaped_names_are_reversible(name in string()) {
        let mut options = Options::new(Mapping::Nested);
        (options.names, options.illegal) = (Names::Escape, Illegal::Reject);
        let text = Json::Object(vec![(name, Json::Word("0"))]).text(false);
        let xml = to_xml(&text, &options)?.text;
        prop_assert!(!xml.contains(" name="));
        prop_assert_eq!(to_json(&xml, &options)?.text, text);
    }

    #[test]
    fn escaping_round_trips_whatever_a_mapping_can_represent(value in json(), mut options in options()) {
        options.illegal = Illegal::Escape;
        let text = value.text(false);
        let xml = to_xml(&text, &options);
        if is_representable(options.mapping(), &value) {
            let xml = xml?;
            prop_assert_eq!(xml.losses, []);
            prop_assert_eq!(to_json(&xml.text, &options)?.text, text);
        } else {
            prop_assert_eq!(xml.map_err(|error| error.kind()), Err(ErrorKind::Unrepresentable));
        }
    }

    #[test]
    fn a_round_trip_differs_exactly_when_a_loss_is_reported(value in json(), options in options()) {
        let text = value.text(false);
        match to_xml(&text, &options) {
            Ok(xml) => {
                let back = to_json(&xml.text, &options)?;
                prop_assert_eq!(back.text == text, xml.losses.is_empty(), "{}", xml.text);
                prop_assert_eq!(back.losses, []);
            }
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Unrepresentable),
        }
    }

    #[test]
    fn output_is_always_well_formed(text in damaged_json(), mut options in options(), pretty: bool) {
        options.pretty = pretty;
        if let Ok(xml) = to_xml(&text, &options) {
            roxmltree::Document::parse(&xml.text)?;
            serde_json::from_str::<IgnoredAny>(&to_json(&xml.text, &strict(options))?.text)?;
        }
    }

    #[test]
    fn the_spelling_of_a_character_does_not_matter(value in json(), options in options()) {
        let convert = |text: String| to_xml(&text, &options).map(|xml| xml.text).map_err(|error| error.kind());
        prop_assert_eq!(convert(value.text(true)), convert(value.text(false)));
    }

    #[test]
    fn indenting_changes_no_value(value in json(), mut options in options()) {
        options.illegal = Illegal::Escape;
        let mut pretty = options.clone();
        pretty.pretty = true;
        let text = value.text(false);
        if let Ok(xml) = to_xml(&text, &options) {
            prop_assert_eq!(to_json(&to_xml(&text, &pretty)?.text, &options)?.text, text);
            prop_assert_eq!(to_xml(&to_json(&xml.text, &pretty)?.text, &options)?, xml);
        }
    }
}
