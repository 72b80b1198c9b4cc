//! Ways to make XML and JSON ill-formed, each of which a lax reader would take for the original.

const XML_BEFORE: &[&str] = &[
    "junk",
    "<other/>",
    "<?xml version=\"x\"?>",
    "<?xml version=\"1.0\" standalone=\"maybe\"?>",
    "<?xml version=\"1.0\" encoding=\"\"?>",
    "<?xml encoding=\"UTF-8\"?>",
    " <?xml version=\"1.0\"?>",
    "<?XML version=\"1.0\"?>",
    "<?p:q?>",
    "<!-- -- -->",
    "<!DOCTYPE>",
    "<!DOCTYPE a [junk]>",
    "<!DOCTYPE a [<!ELEMENT a>]>",
];
const XML_AFTER: &[&str] =
    &["<<junk", "junk", "<other/>", "</other>", "&#32;", "\0", "<!--", "<!DOCTYPE a>"];
const XML_IN_ROOT_TAG: &[&str] = &[
    " xmlns:p=\"\"",
    " xmlns:=\"u\"",
    " xmlns:1=\"u\"",
    " xmlns:xml=\"u\"",
    " xmlns:xmlns=\"u\"",
    " xmlns:x=\"http://www.w3.org/2000/xmlns/\"",
    " xmlns:x=\"u\" xmlns:x=\"u\"",
    " xmlns:x=\"u\"xmlns:y=\"u\"",
    " xmlns:x=\"<\"",
    " xmlns:x=\"&\"",
    " xmlns:x=\"&#0;\"",
    " xmlns:x=u",
];
const XML_IN_ROOT: &[&str] = &["<!--\u{1}-->", "<!--->", "<?xml x?>", "<?1?>", "&unknown;", "]]>"];

pub fn xml(text: &str) -> Vec<String> {
    let root = text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>"));
    let root = root.map_or(text, |(_, root)| root).trim();
    let prolog = &text[..text.find(root).unwrap()];
    let name = root[1..].split([' ', '/', '>']).next().unwrap();
    let after_name = &root[1 + name.len()..];
    let unclosed = root.strip_suffix(&format!("</{name}>"));
    let renamed = |new: &str| match unclosed {
        Some(unclosed) => format!("{prolog}<{new}{}</{new}>", &unclosed[1 + name.len()..]),
        None => format!("{prolog}<{new}{after_name}"),
    };
    let mut all = vec![renamed(&format!(":{name}")), text.trim_end().trim_end_matches('>').into()];
    all.extend(XML_BEFORE.iter().map(|junk| format!("{junk}{root}")));
    all.extend(XML_AFTER.iter().map(|junk| format!("{text}{junk}")));
    all.extend(XML_IN_ROOT_TAG.iter().map(|junk| format!("{prolog}<{name}{junk}{after_name}")));
    all.extend(
        after_name.starts_with(' ').then(|| format!("{prolog}<{name} :{}", &after_name[1..])),
    );
    if let Some(unclosed) = unclosed {
        all.extend(XML_IN_ROOT.iter().map(|junk| format!("{prolog}{unclosed}{junk}</{name}>")));
        all.extend(["", "</other>"].map(|end| format!("{prolog}{unclosed}{end}")));
    }
    all
}

pub fn json(text: &str) -> Vec<String> {
    let text = text.trim();
    let mut all = Vec::new();
    all.extend(["junk", "/**/", "+", "\u{A0}"].map(|junk| format!("{junk}{text}")));
    all.extend(["junk", " 1", ",", "]", "//", "\0", "\u{C}"].map(|junk| format!("{text}{junk}")));
    if let Some(unclosed) = text.strip_suffix(['}', ']']) {
        all.push(unclosed.to_owned());
        all.push(format!("{unclosed},{}", &text[unclosed.len()..]));
    }
    if let Some(unclosed) = text.strip_suffix('"') {
        all.extend(["", "\t\"", "\\x\"", "\\u12\""].map(|end| format!("{unclosed}{end}")));
    }
    if text.contains('"') {
        all.push(text.replace('"', "'"));
    }
    let first_name = text.strip_prefix("{\"").and_then(|rest| rest.split_once('"'));
    all.extend(first_name.map(|(name, rest)| format!("{{{name}{rest}")));
    all
}

/// For a body whose parts are divided by `boundary`.
pub fn multipart(body: &str, boundary: &str) -> Vec<String> {
    let last = format!("--{boundary}--");
    vec![
        body.replace("\r\n", "\n"),
        body.replace(&last, ""),
        body.replace(&last, &format!("{last}junk")),
        body.replace(boundary, "another"),
        body.replacen("\r\n", "\r\nno header\r\n", 1),
    ]
}
