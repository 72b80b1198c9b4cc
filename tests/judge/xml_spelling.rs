//! Writing a document again, in other ways that XML allows.

use roxmltree::{Document, Node};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Declaration,
    NoDeclaration,
    Doctype,
    InternalSubset,
    Remarks,
    Prefixes,
    Cdata,
    References,
    AttributeOrder,
    SingleQuotes,
    LooseTags,
    Indented,
}

/// Each spelling, and the words in a case's id or request which say that the case is about it.
pub const SPELLINGS: [(Spelling, &[&str]); 12] = [
    (Spelling::Declaration, DECLARATION),
    (Spelling::NoDeclaration, DECLARATION),
    (Spelling::Doctype, &[]),
    (Spelling::InternalSubset, LAYOUT),
    (Spelling::Remarks, LAYOUT),
    (Spelling::Prefixes, &["includenamespaceprefixes"]),
    (Spelling::Cdata, TEXT),
    (Spelling::References, TEXT),
    (Spelling::AttributeOrder, &[]),
    (Spelling::SingleQuotes, &[]),
    (Spelling::LooseTags, &["indent"]),
    (Spelling::Indented, &["indent"]),
];
const DECLARATION: &[&str] =
    &["declaration", "standalone=", "encoding=", "options/version", "submission/version"];
const LAYOUT: &[&str] = &["cdata-section-elements", "indent"];
const TEXT: &[&str] = &["cdata-section-elements", "indent", "encoding="];

pub fn respelt(text: &str, spelling: Spelling) -> String {
    let document = Document::parse(text).unwrap();
    let root = document.root_element();
    let (before, after) = (&text[..root.range().start], &text[root.range().end..]);
    let (declaration, before) = match before.strip_prefix("<?xml ") {
        Some(_) => before.split_at(before.find("?>").unwrap() + 2),
        None => ("", before),
    };
    let name = written_name(root);
    let prolog = match spelling {
        Spelling::Declaration => {
            "<?xml version = '1.0' encoding='utf-8' standalone='yes' ?>\r\n".into()
        }
        Spelling::NoDeclaration => String::new(),
        Spelling::SingleQuotes => declaration.replace('"', "'"),
        Spelling::Doctype => format!("{declaration}<!DOCTYPE {name}>\n"),
        Spelling::InternalSubset => {
            format!(
                "{declaration}<!DOCTYPE {name} SYSTEM 'a.dtd' [<!ELEMENT e ANY><!ENTITY e ''>]>"
            )
        }
        Spelling::Remarks => format!("{declaration}<!-- - --><?p ?>"),
        _ => declaration.to_owned(),
    };
    let epilogue = if spelling == Spelling::Remarks { "\n<!---->\n" } else { "" };
    format!("{prolog}{before}{}{after}{epilogue}", element(root, spelling))
}

/// The document with one more attribute, element or piece of text.
pub fn other_meanings(text: &str) -> Vec<String> {
    let text = respelt(text, Spelling::LooseTags);
    let (start, end) = (text.find("\n>").unwrap(), text.rfind("</").unwrap());
    [(start, " junk=''"), (end, "<junk/>"), (end, "\u{A0}")]
        .map(|(offset, junk)| format!("{}{junk}{}", &text[..offset], &text[offset..]))
        .into()
}

fn written_name<'a>(element: Node<'_, 'a>) -> &'a str {
    let tag = &element.document().input_text()[element.range()][1..];
    tag.split([' ', '\n', '/', '>']).next().unwrap()
}

fn element(node: Node<'_, '_>, spelling: Spelling) -> String {
    let source = node.document().input_text();
    let renames = |name: &str| spelling == Spelling::Prefixes && !name.starts_with("xml:");
    let respell = |name: &str| match name.split_once(':') {
        Some((prefix, local)) if renames(name) => format!("{prefix}2:{local}"),
        _ => name.to_owned(),
    };
    let is_inherited = |namespace: &&roxmltree::Namespace<'_>| {
        node.parent().unwrap().namespaces().any(|outer| outer == *namespace)
    };
    let mut attributes = Vec::new();
    for namespace in node.namespaces().filter(|namespace| !is_inherited(namespace)) {
        let prefix = namespace.name().map(|prefix| format!(":{prefix}")).unwrap_or_default();
        attributes.push((format!("xmlns{prefix}"), namespace.uri()));
        // The old prefix stays declared, since a value such as xsi:type's may use it.
        if !prefix.is_empty() && spelling == Spelling::Prefixes {
            attributes.push((format!("xmlns{prefix}2"), namespace.uri()));
        }
    }
    attributes.extend(node.attributes().map(|a| (respell(&source[a.range_qname()]), a.value())));
    if spelling == Spelling::AttributeOrder {
        attributes.reverse();
    }
    let attribute = |(name, value): &(String, &str)| match spelling {
        Spelling::SingleQuotes => format!(" {name}='{}'", escaped(value, "'\t\n")),
        Spelling::LooseTags => format!("\t{name} = \"{}\"", escaped(value, "\"\t\n")),
        Spelling::References if !name.starts_with("xmlns") => {
            format!(" {name}=\"{}\"", with_references(value))
        }
        _ => format!(" {name}=\"{}\"", escaped(value, "\"\t\n")),
    };
    let (name, content) = (respell(written_name(node)), content(node, spelling));
    let tag = format!("<{name}{}", attributes.iter().map(attribute).collect::<String>());
    match spelling {
        Spelling::LooseTags if node.parent_element().is_none() => {
            format!("{tag}\n>{content}</{name} >")
        }
        Spelling::LooseTags | Spelling::InternalSubset => format!("{tag}>{content}</{name}>"),
        _ if content.is_empty() => format!("{tag}/>"),
        _ => format!("{tag}>{content}</{name}>"),
    }
}

fn content(node: Node<'_, '_>, spelling: Spelling) -> String {
    let has_only_elements = node.has_children() && node.children().all(|child| child.is_element());
    let between = match spelling {
        Spelling::Indented if has_only_elements => "\n  ",
        Spelling::Remarks => "<!--c--><?p?>",
        Spelling::InternalSubset if node.parent_element().is_none() => "&e;",
        _ => "",
    };
    let source = node.document().input_text();
    let child = |child: Node<'_, '_>| match (child.text().filter(|_| child.is_text()), spelling) {
        (None, _) if child.is_element() => element(child, spelling),
        (None, _) => source[child.range()].to_owned(),
        (Some(text), Spelling::References) => with_references(text),
        (Some(text), Spelling::Cdata) => {
            let text = text.replace("]]>", "]]]]><![CDATA[>").replace('\r', "]]>&#13;<![CDATA[");
            format!("<![CDATA[{text}]]>")
        }
        (Some(_), _) => text_as_written(child).to_owned(),
    };
    node.children().fold(between.to_owned(), |content, next| content + &child(next) + between)
}

/// All between the node's neighbours, since its own range leaves out CDATA sections joined to it.
fn text_as_written<'a>(text: Node<'_, 'a>) -> &'a str {
    let (source, parent) = (text.document().input_text(), text.parent().unwrap().range());
    let end_tag = || source[..parent.end].rfind("</").unwrap();
    &source[text.range().start..text.next_sibling().map_or_else(end_tag, |next| next.range().start)]
}

fn escaped(text: &str, also: &str) -> String {
    let escape = |c: char| match c {
        _ if "<&\r".contains(c) || also.contains(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn with_references(text: &str) -> String {
    let spell = |(index, c): (usize, char)| match index % 2 {
        0 => format!("&#x{:04x};", u32::from(c)),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().enumerate().map(spell).collect()
}
