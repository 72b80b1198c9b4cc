use super::{mapped_meaning, meaning};

fn same(a: &str, b: &str) -> bool {
    meaning(a).unwrap() == meaning(b).unwrap()
}

#[test]
fn spelling_does_not_matter() {
    assert!(same(
        "<a x='1' y='2'><b/></a>",
        "<?xml version='1.0'?><a y=\"2\" x='1'>\n <b></b>\n</a>"
    ));
    assert!(same("<p:a xmlns:p='u'>x&lt;y</p:a>", "<a xmlns='u'>x<!--c--><![CDATA[<y]]></a>"));
    assert!(same("<a/>", "<?xml\tversion='1.0'?><a/>"));
    assert!(same("<a/>", "<a xmlns='' xmlns:unused='u'><![CDATA[]]></a>"));
}

#[test]
fn content_does_matter() {
    for (a, b) in [
        ("<a> </a>", "<a/>"),
        ("<a>x</a>", "<a>x </a>"),
        ("<a>&#xD;</a>", "<a>\r</a>"),
        ("<a>&#xD;&amp;</a>", "<a>\r&amp;</a>"),
        ("<a n='&#9;'/>", "<a n='\t'/>"),
        ("<a xmlns='u'/>", "<a/>"),
        ("<a><b/><c/></a>", "<a><c/><b/></a>"),
        ("<a><b/><c/></a>", "<a><b><c/></b></a>"),
        ("<a><b/>&lt;c></a>", "<a><b/><c/></a>"),
        ("<a><b/>x</a>", "<a><b>x</b></a>"),
        ("<a><b/>\u{A0}</a>", "<a><b/></a>"),
        ("<a x='1\" y=\"2'/>", "<a x='1' y='2'/>"),
    ] {
        assert!(!same(a, b), "{a} and {b}");
    }
}

#[test]
fn a_deep_reply_does_not_overflow_the_stack() {
    let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
    assert_eq!(meaning(&deep).unwrap().len(), 100_000);
}

#[test]
fn a_prolog_and_a_dtd_are_read() {
    for (spelt, plain) in [
        ("\u{FEFF}<?xml version = '1.1' encoding='x.y' standalone='no' ?><a/>", "<a/>"),
        ("<?xml-model x?><!----><!DOCTYPE a><?p?>\n<a\n/><!-- - -->", "<a/>"),
        ("<!DOCTYPE a PUBLIC '-//x' \"a>.dtd\" [ ] ><a></a >", "<a/>"),
        ("<!DOCTYPE a[<!ELEMENT a ((b|c)*,d?)+><!ELEMENT b (#PCDATA|c)*>]><a/>", "<a/>"),
        ("<!DOCTYPE a[<!NOTATION n PUBLIC 'p'><!ENTITY e SYSTEM 's' NDATA n>]><a/>", "<a/>"),
        ("<!DOCTYPE a[<!ENTITY e '&#38;#38;'>]><a b='&e;'>&e;</a>", "<a b='&amp;'>&amp;</a>"),
        ("<!DOCTYPE a[<!ENTITY e '&#60;b/>'><!ENTITY e 'x'>]><a>&e;</a>", "<a><b/></a>"),
        ("<!DOCTYPE a[<!ENTITY % p '<!ENTITY e \"x\">'>%p;]><a>&e;</a>", "<a>x</a>"),
        (
            "<!DOCTYPE a[<!ATTLIST a b CDATA ' 1' c (x|y) #IMPLIED>]><a c=' x '/>",
            "<a b=' 1' c='x'/>",
        ),
        ("<a xmlns:p='u' p:xmlns='v'/>", "<a xmlns:q='u' q:xmlns='v'/>"),
        ("<a xmlns:xml='http://www.w3.org/XML/1998/namespace' xml:b=''/>", "<a xml:b=''/>"),
        ("<a><b xmlns='u'/><c/></a>", "<a><p:b xmlns:p='u'/><c xmlns=''/></a>"),
    ] {
        assert!(same(spelt, plain), "{spelt}");
    }
}

#[test]
fn each_constraint_of_xml_and_its_namespaces_is_enforced() {
    let names =
        ["<:a/>", "<a:/>", "<a :b=''/>", "<p:a:b xmlns:p='u'/>", "<p:1 xmlns:p='u'/>", "<×/>"];
    let namespaces = [
        "<p:a/>",
        "<a p:b=''/>",
        "<xmlns:a/>",
        "<a xmlns:p=''/>",
        "<a xmlns:='u'/>",
        "<a xmlns:xml='u'/>",
        "<a xmlns:xmlns='u'/>",
        "<a xmlns='u' xmlns='u'/>",
        "<a xmlns='http://www.w3.org/2000/xmlns/'/>",
        "<a xmlns:p='http://www.w3.org/XML/1998/namespace'/>",
        "<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>",
        "<a><b xmlns:p='u'/><p:c/></a>",
        "<p:a xmlns:p='u' xmlns:q='u'></q:a>",
    ];
    let tags =
        ["", "<a>", "<a/><a/>", "<a b/>", "<a b=1/>", "<a b=''c=''/>", "<a b='<'/>", "<a/ >"];
    let content = [
        "&",
        "&e;",
        "&#0;",
        "&#xD800;",
        "&#xFFFE;",
        "&#X41;",
        "&#+65;",
        "&#x110000;",
        "\u{1}",
        "\u{FFFF}",
        "]]>",
        "<![CDATA[",
        "<!-- -- -->",
        "<!----->",
        "<?xml?>",
        "<?XmL x?>",
        "<?p:q?>",
        "<?p'x'?>",
        "<!DOCTYPE a>",
    ];
    let prologs = [
        " <?xml version='1.0'?>",
        "<?xml?>",
        "<?xml version='x'?>",
        "<?xml version='1.'?>",
        "<?xml version='1.0\"?>",
        "<?xml encoding='UTF-8'?>",
        "<?xml version='1.0'encoding='UTF-8'?>",
        "<?xml version='1.0' encoding=''?>",
        "<?xml version='1.0' standalone='maybe'?>",
        "<?xml version='1.0' standalone='no' encoding='UTF-8'?>",
        "<!DOCTYPE>",
        "<!DOCTYPE a junk>",
        "<!DOCTYPE a><!DOCTYPE a>",
        "<!DOCTYPE a PUBLIC 'p'>",
        "<!DOCTYPE a PUBLIC '{' 's'>",
        "<![CDATA[]]>",
        "&#32;",
    ];
    let subsets = [
        "junk",
        "<!JUNK a>",
        "<!ELEMENT a>",
        "<!ELEMENT a (b|c,d)>",
        "<!ELEMENT a (#PCDATA|b)>",
        "<!ATTLIST a b CDATA>",
        "<!ATTLIST a b CDATA '<'>",
        "<!ENTITY p:q ''>",
        "<!ENTITY f '%'>",
        "<!ENTITY f '&'>",
        "<!ENTITY e '&e;'>",
        "<!ENTITY e '<b>'>",
        "<!ENTITY e '</a><a>'>",
        "<!ENTITY e SYSTEM 'file'>",
    ];
    let documents = (names.iter().chain(&namespaces).chain(&tags).map(|&text| text.to_owned()))
        .chain(content.map(|text| format!("<a>{text}</a>")))
        .chain(prologs.map(|text| format!("{text}<a/>")))
        .chain(subsets.map(|text| format!("<!DOCTYPE a [{text}<!ENTITY e ''>]><a>&e;</a>")));
    for document in documents {
        assert!(meaning(&document).is_err(), "{document}");
    }
}

#[test]
fn a_fault_has_its_line_and_column() {
    let cause = meaning("<a>\r\n é</b>").unwrap_err();
    assert_eq!(cause, "not well-formed: expected </a> at 2:6");
}

#[test]
fn entities_cannot_multiply_without_end() {
    let entity = |n: u32| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10));
    let entities: String = (1..10).map(entity).collect();
    let cause = meaning(&format!("<!DOCTYPE a [<!ENTITY e0 ''>{entities}]><a>&e9;</a>"));
    assert!(cause.unwrap_err().contains("over 1 MiB"));
}

#[test]
fn mapped_xml_keeps_the_meaning_of_its_json_and_no_more() {
    let same = |a: &str, b: &str| {
        let meaning = |children| mapped_meaning(&format!("<json>{children}</json>")).unwrap();
        meaning(a) == meaning(b)
    };
    assert!(same("<a>1</a><a>2</a><b/>", " <b/> <a>1</a> <a>2</a> "));
    assert!(same("<_ name='$'>1</_><_ name='%'>2</_>", "<_ name='%'>2</_><_ name='$'>1</_>"));
    assert!(same("<a type='number'>50</a>", "<a type='number'>5.0E1</a>"));
    for (a, b) in [
        ("<_>1</_><_>2</_>", "<_>2</_><_>1</_>"),
        ("<a>1</a><a>2</a><b/>", "<a>1</a><b/><a>2</a>"),
        ("<a>50</a>", "<a>5.0E1</a>"),
        ("<a type='number'>50</a>", "<a type='number'>050</a>"),
        ("<a type='number'>50</a>", "<a type='number'> 50</a>"),
        ("<a type='number'>0</a>", "<a type='number'>-</a>"),
        (" ", ""),
    ] {
        assert!(!same(a, b), "{a} and {b}");
    }
}
