//! Case files: what loads, what is refused and where, and what `lint` adds.

use crate::support::{RULE_HEAD, Scratch, word_case};

crate::trials![
    the_built_in_corpus_is_tidy,
    a_bad_case_file_is_named_with_line_and_cause,
    any_way_of_saving_reads_the_same,
    a_case_takes_defaults_from_the_head,
    lint_finds_untidy_cases,
    lint_wants_every_point_covered,
];

fn the_built_in_corpus_is_tidy() {
    Scratch::new().run("lint").exits(0).says("no problems");
}

fn a_bad_case_file_is_named_with_line_and_cause() {
    for (case, line, cause) in [
        ("json = '1\n", 7, "invalid literal string"),
        ("jsno = '1'", 7, "unknown field `jsno`"),
        ("json = '1'\nexpect.xlm = '<a/>'", 8, "unknown field `xlm`"),
        (
            "json = '1'\nxml = '<a/>'\nrequires = ['json.xform2']",
            9,
            "unknown feature \"json.xform2\"",
        ),
        ("json = '1'\nxml = '<a/>'\nsources = ['json-instances#99']", 9, "unknown source"),
        ("json = '1'", 5, "case c: it expects nothing"),
        ("json = '1'\nexpect.xml = '<a>'", 5, "case c: the expected XML is not well-formed"),
        ("xml = '<a/>'\nexpect.json = '{'", 5, "case c: the expected JSON is not well-formed"),
        (
            "json = '1'\nexpect.values = ['1']",
            5,
            "case c: this kind of case cannot expect `values`",
        ),
        ("json = '1'\nexpect.error = false", 5, "case c: `error` is a code or true"),
        ("json = '1'\nexpect = { xml = '<a/>', error = true }", 5, "case c: `error` stands alone"),
        ("json = '1'\nxml = '<a/>'\nexpect.error = true", 5, "case c: with both"),
        (
            "expression = '1'\nexpect.values = [{}]",
            5,
            "case c: an empty table would match any text",
        ),
        (
            "expression = '1'\nmapping = 'flat'\nexpect.values = []",
            5,
            "case c: an expression takes no `mapping`",
        ),
        (
            "body = ''\nsteps = [{ read = 'a', value = 'b' }]\nexpect.trace = []",
            5,
            "case c: unknown key `value` in a step",
        ),
        ("body = ''\nexpect.trace = [{ control = { vaule = 'a' } }]", 8, "unknown field `vaule`"),
        (
            "body = ''\nexpect.trace = [{ load = { url = 'here' } }]",
            5,
            "case c: the expected URL here is bad",
        ),
        (
            "json = '1'\nexpect.error = true\n[[case]]\nname = 'c'\njson = '2'\nexpect.error = true",
            9,
            "the id rule/c is taken",
        ),
    ] {
        let scratch = Scratch::new();
        scratch.write("cases/rule.toml", format!("{RULE_HEAD}[[case]]\nname = 'c'\n{case}"));
        let message = format!("rule.toml:{line}: {cause}");
        scratch.run("run --cases cases").exits(2).says(&message);
        scratch.run("lint cases").exits(1).says(&message);
    }
}

fn any_way_of_saving_reads_the_same() {
    let case =
        "[[case]]\nname = 'lines'\nxml = '''<json>é\nb</json>'''\nexpect.json = '\"é\\nb\"'\n";
    let windows = format!("\u{FEFF}{RULE_HEAD}{case}").replace('\n', "\r\n");
    for bytes in
        [windows.clone().into_bytes(), windows.encode_utf16().flat_map(u16::to_be_bytes).collect()]
    {
        let scratch = Scratch::new();
        scratch.write("cases/rule.toml", bytes);
        scratch.run("run --cases cases").exits(0);
        scratch.run("show rule/lines --cases cases").says(r#""xml":"<json>é\nb</json>""#);
    }
}

fn a_case_takes_defaults_from_the_head() {
    let scratch = Scratch::new();
    let cases = "[[case]]\nname = 'shared'\njson = '1'\nxml = '<data type=\"number\">1</data>'\n\
                 [[case]]\nname = 'own'\nmapping = 'xforms2'\njson = '1'\nexpect.xml = '<json type=\"number\">1</json>'";
    scratch.write("cases/rule.toml", format!("{RULE_HEAD}mapping = 'nested'\n{cases}"));
    assert_eq!(
        scratch.run("list --cases cases").stdout,
        "rule/own\nrule/shared/to-json\nrule/shared/to-xml\n"
    );
    scratch.run("run --cases cases").exits(0);
}

fn lint_finds_untidy_cases() {
    let scratch = Scratch::with_words(["apple"]);
    scratch.run("lint cases").exits(0);
    scratch.write("cases/open.toml", RULE_HEAD.replace("required", "open") + &word_case("apple"));
    let unclosed = "[[case]]\nname = 'tag'\nbody = '<p>'\nexpect.trace = []";
    scratch.write("cases/form.toml", format!("{RULE_HEAD}{unclosed}"));
    scratch.write(
        "cases/uncited.toml",
        RULE_HEAD.replace("\"xforms2-examples\"", "") + &word_case("pear"),
    );
    scratch
        .run("lint cases")
        .exits(1)
        .says("open.toml:1: an open rule needs a `reason`")
        .says("open/apple has the same input as json/words/apple")
        .says("form/tag: its markup is not well-formed")
        .says("uncited/pear: it cites no source")
        .says("4 problems");
}

fn lint_wants_every_point_covered() {
    let scratch = Scratch::new();
    let cited = RULE_HEAD.replace("\"xforms2-examples\"", "'mail#tested', 'mail#stale'");
    scratch.write("cases/rule.toml", cited + &word_case("apple"));
    let points = "tested.says = 'a'\nforgotten.says = 'b'\nexcused = { says = 'c', no-case = 'Editorial.' }\nstale = { says = 'd', no-case = 'Old.' }";
    scratch.write(
        "cases/sources.toml",
        format!("[mail]\ntitle = 'A mail'\ndate = '2011'\nnormative = ['tested', 'excused', '1']\n[mail.points]\n{points}"),
    );
    scratch
        .run("lint cases")
        .exits(1)
        .says("sources.toml:4: mail#1 has no case")
        .says("sources.toml:7: mail#forgotten has no case")
        .says("sources.toml:9: mail#stale has a case")
        .says("3 problems");
}
