use serde_json::{Value, json};

fn judge(expect: Value, reply: Value) -> Result<(), String> {
    super::judge(&serde_json::from_value(expect).unwrap(), &serde_json::from_value(reply).unwrap())
}

fn entry(expected: Value, actual: Value) -> Result<(), String> {
    judge(json!({"trace": [expected]}), json!({"ok": {"trace": [actual]}}))
}

fn request(url: &str, headers: Value) -> Value {
    json!({"request": {"method": "GET", "url": url, "headers": headers, "body": ""}})
}

#[test]
fn only_an_error_reply_is_a_refusal() {
    let any = || json!({"error": true});
    assert_eq!(judge(any(), json!({"error": {"message": "no"}})), Ok(()));
    for reply in
        [json!({"crash": "x"}), json!({"unsupported": "x"}), json!({"ok": {"xml": "<a/>"}})]
    {
        assert!(judge(any(), reply).is_err());
    }
}

#[test]
fn a_code_is_needed_only_from_those_who_give_one() {
    let named = || json!({"error": "json-syntax"});
    assert_eq!(judge(named(), json!({"error": {"message": "no"}})), Ok(()));
    assert_eq!(
        judge(named(), json!({"error": {"code": "limit", "message": "no"}})).unwrap_err(),
        r#"the error code is "limit", not "json-syntax""#
    );
}

#[test]
fn an_answer_of_another_kind_never_passes() {
    assert!(judge(json!({"values": []}), json!({"ok": {"trace": []}})).is_err());
    assert!(judge(json!({"trace": []}), json!({"ok": {"items": []}})).is_err());
    assert!(judge(json!({"trace": []}), json!({"ok": {"xml": "<a/>"}})).is_err());
    assert!(judge(json!({"xml": "<a/>"}), json!({"ok": {"json": "1"}})).is_err());
    assert!(judge(json!({"not-json": "1"}), json!({"ok": {"xml": "<a/>"}})).is_err());
}

#[test]
fn a_negative_demand_still_needs_well_formed_text() {
    assert_eq!(judge(json!({"lacks": ["xsi"]}), json!({"ok": {"xml": "<a/>"}})), Ok(()));
    assert!(judge(json!({"lacks": ["xsi"]}), json!({"ok": {"xml": ""}})).is_err());
    assert_eq!(judge(json!({"not-json": "1"}), json!({"ok": {"json": "2"}})), Ok(()));
    assert!(judge(json!({"not-json": "1"}), json!({"ok": {"json": "1.0"}})).is_err());
    assert!(judge(json!({"not-json": "1"}), json!({"ok": {"json": "oops"}})).is_err());
}

#[test]
fn exact_text_rejects_another_spelling() {
    assert_eq!(judge(json!({"json": "1.0"}), json!({"ok": {"json": "1"}})), Ok(()));
    assert!(judge(json!({"json": "1.0", "exact": true}), json!({"ok": {"json": "1"}})).is_err());
}

#[test]
fn any_one_alternative_is_enough() {
    let expect = || json!({"any-of": [{"json": "1"}, {"error": true}]});
    assert_eq!(judge(expect(), json!({"error": {"message": ""}})), Ok(()));
    assert_eq!(judge(expect(), json!({"ok": {"json": "1"}})), Ok(()));
    assert!(judge(expect(), json!({"ok": {"json": "2"}})).is_err());
}

#[test]
fn a_type_is_compared_when_given() {
    let expect = || json!({"items": [{"type": "xs:integer", "value": "1"}]});
    assert_eq!(judge(expect(), json!({"ok": {"items": [{"value": "1"}]}})), Ok(()));
    assert!(
        judge(expect(), json!({"ok": {"items": [{"type": "xs:string", "value": "1"}]}})).is_err()
    );
    assert!(judge(expect(), json!({"ok": {"items": [{"value": "1"}, {"value": "1"}]}})).is_err());
    assert!(judge(expect(), json!({"ok": {"items": []}})).is_err());
}

#[test]
fn a_trace_has_no_entries_to_spare() {
    let reply = json!({"ok": {"trace": [{"message": "a"}, {"message": "b"}]}});
    assert_eq!(
        judge(json!({"trace": [{"message": "a"}]}), reply).unwrap_err(),
        "the number of trace entries is 2, not 1"
    );
}

#[test]
fn urls_compare_normalised_with_decoded_pairs() {
    let compare = |expected: &str, actual| {
        entry(json!({"request": {"url": expected}}), request(actual, json!({})))
    };
    assert_eq!(compare("http://a.test/x?q=a+b", "HTTP://A.test:80/y/../x?q=a%20b"), Ok(()));
    assert!(compare("http://a.test/?a=1&b=2", "http://a.test/?b=2&a=1").is_err());
    assert!(compare("http://a.test/?a=1&b=2", "http://a.test/?a=1%26b=2").is_err());
    assert!(compare("http://a.test/?a=1;b=2", "http://a.test/?a=1%3Bb=2").is_err());
    assert!(compare("http://a.test/x", "/x").is_err());
}

#[test]
fn only_listed_headers_are_compared() {
    let compare = |expected, actual| {
        entry(json!({"request": {"headers": expected}}), request("http://a.test/", actual))
    };
    assert_eq!(compare(json!({"x": "a,b", "y": false}), json!({"x": "a, b", "z": "1"})), Ok(()));
    assert!(compare(json!({"x": "a,b"}), json!({"x": "b,a"})).is_err());
    assert!(compare(json!({"x": ""}), json!({})).is_err());
    assert!(compare(json!({"x": false}), json!({"X": ""})).is_err());
}

#[test]
fn each_listed_member_of_a_control_is_compared() {
    let actual = || json!({"control": {"id": "i", "kind": "select1", "label": "L", "value": "v", "items": [{"label": "A", "value": "a"}]}});
    let listed =
        json!({"id": "i", "focused": false, "mediatype": false, "items": [{"value": "a"}]});
    assert_eq!(entry(json!({"control": listed}), actual()), Ok(()));
    for wrong in [
        json!({"id": "j"}),
        json!({"kind": "input"}),
        json!({"label": "M"}),
        json!({"value": "v "}),
        json!({"focused": true}),
        json!({"mediatype": "text/html"}),
        json!({"items": []}),
        json!({"items": [{"label": "B"}]}),
    ] {
        assert!(entry(json!({"control": wrong}), actual()).is_err(), "{wrong}");
    }
}

#[test]
fn a_load_has_a_target_or_none() {
    let load =
        |target: Value| json!({"load": {"url": "http://a/", "show": "new", "target": target}});
    let expected = |target: Value| json!({"load": {"target": target}});
    assert_eq!(entry(expected(json!("_blank")), load(json!("_blank"))), Ok(()));
    assert_eq!(entry(expected(json!(false)), load(Value::Null)), Ok(()));
    assert!(entry(expected(json!("_blank")), load(Value::Null)).is_err());
    assert!(entry(expected(json!(false)), load(json!("_self"))).is_err());
}

#[test]
fn markup_that_a_case_does_not_compare_must_still_be_well_formed() {
    let sent = |content_type: &str, body: &str| {
        let mut sent = request("http://a/", json!({"content-type": content_type}));
        sent["request"]["body"] = body.into();
        entry(json!({"request": {"method": "GET"}}), sent)
    };
    assert!(sent("application/soap+xml; charset=UTF-8", "<a>").is_err());
    assert!(sent("application/json", "{a:1}").is_err());
    assert_eq!(sent("application/json", "<a/>"), Ok(()));
    assert_eq!(sent("text/xml", "a=1"), Ok(()));
    assert_eq!(sent("text/plain", "<a>"), Ok(()));
}

#[test]
fn a_header_with_no_name_never_passes() {
    let sent = request("http://a/", json!({"": "sent"}));
    assert!(entry(json!({"request": {"headers": {"x-test": false}}}), sent).is_err());
}
