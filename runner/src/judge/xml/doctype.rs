//! The document type declaration. Its internal subset counts; nothing external is read.

use std::collections::{BTreeMap, HashMap};

use super::entities::Entities;
use super::scanner::{Read, Reference, Scanner, ensure};

/// Groups in a content model may nest this deep.
const DEEPEST_GROUP: usize = 64;

/// What a DTD says that can change a document's meaning.
#[derive(Default)]
pub(super) struct Doctype {
    pub(super) entities: Entities,
    /// By the element's name, then the attribute's.
    attributes: HashMap<String, BTreeMap<String, Declared>>,
}

struct Declared {
    is_tokens: bool,
    default: Option<String>,
}

impl Doctype {
    /// `doctypedecl?`.
    pub(super) fn read(scanner: &mut Scanner<'_>) -> Read<Self> {
        let mut doctype = Self::default();
        if !scanner.eat("<!DOCTYPE") {
            return Ok(doctype);
        }
        scanner.expect_spaces()?;
        scanner.qualified_name()?;
        if scanner.spaces() && !scanner.rest.starts_with(['[', '>']) {
            external_id(scanner, false)?;
            scanner.spaces();
        }
        if scanner.eat("[") {
            doctype.declarations(scanner, 0)?;
            scanner.expect("]")?;
            scanner.spaces();
        }
        scanner.expect(">").map(|()| doctype)
    }

    /// Adds the defaults of an element's attributes, and collapses spaces in those of token types.
    pub(super) fn complete<'a>(
        &'a self,
        element: &str,
        given: &mut BTreeMap<&'a str, String>,
    ) -> Read {
        for (name, declared) in self.attributes.get(element).into_iter().flatten() {
            self.entities.charge(declared.default.as_ref().map_or(0, String::len))?;
            if let Some(default) = &declared.default {
                given.entry(name).or_insert_with(|| default.clone());
            }
            if let Some(value) = given.get_mut(name.as_str()).filter(|_| declared.is_tokens) {
                let tokens: Vec<_> = value.split(' ').filter(|token| !token.is_empty()).collect();
                *value = tokens.join(" ");
            }
        }
        Ok(())
    }

    /// `intSubset`, inside `depth` parameter entities.
    fn declarations(&mut self, scanner: &mut Scanner<'_>, depth: usize) -> Read {
        loop {
            scanner.remarks_and_spaces()?;
            if scanner.eat("%") {
                let name = format!("%{}", scanner.plain_name()?);
                scanner.expect(";")?;
                let text = self.entities.replacement(&name, depth)?.to_owned();
                let mut inside = Scanner::new(&text);
                self.declarations(&mut inside, depth + 1)?;
                ensure(inside.rest.is_empty(), || format!("{name} is not declarations"))?;
            } else if scanner.eat("<!") {
                let keyword = scanner.name_token()?;
                scanner.expect_spaces()?;
                match keyword {
                    "ENTITY" => self.entity(scanner)?,
                    "ATTLIST" => self.attribute_list(scanner)?,
                    "ELEMENT" => element(scanner)?,
                    "NOTATION" => notation(scanner)?,
                    _ => return Err(format!("{keyword} is no declaration")),
                }
                scanner.spaces();
                scanner.expect(">")?;
            } else {
                return Ok(());
            }
        }
    }

    fn entity(&mut self, scanner: &mut Scanner<'_>) -> Read {
        let is_parameter = scanner.eat("%");
        if is_parameter {
            scanner.expect_spaces()?;
        }
        let name = [if is_parameter { "%" } else { "" }, scanner.plain_name()?].concat();
        scanner.expect_spaces()?;
        if scanner.is_at_quote() {
            self.entities.declare(name, Some(replacement_text(scanner.quoted()?)?));
            return Ok(());
        }
        external_id(scanner, false)?;
        if !is_parameter && scanner.spaces() && scanner.eat("NDATA") {
            scanner.expect_spaces()?;
            scanner.plain_name()?;
        }
        self.entities.declare(name, None);
        Ok(())
    }

    fn attribute_list(&mut self, scanner: &mut Scanner<'_>) -> Read {
        let element = scanner.qualified_name()?;
        while scanner.spaces() && !scanner.rest.starts_with('>') {
            let name = scanner.qualified_name()?;
            scanner.expect_spaces()?;
            let is_tokens = !scanner.eat("CDATA");
            if is_tokens {
                token_type(scanner)?;
            }
            scanner.expect_spaces()?;
            let mut default = None;
            if !scanner.eat_any(&["#REQUIRED", "#IMPLIED"]) {
                if scanner.eat("#FIXED") {
                    scanner.expect_spaces()?;
                }
                default = Some(self.entities.attribute_value(scanner.quoted()?, 0)?);
            }
            let of_element = self.attributes.entry(element.to_owned()).or_default();
            of_element.entry(name.to_owned()).or_insert(Declared { is_tokens, default });
        }
        Ok(())
    }
}

/// Section 4.5: character references are replaced at once, and those to entities when it is used.
fn replacement_text(literal: &str) -> Read<String> {
    let (mut scanner, mut text) = (Scanner::new(literal), String::new());
    loop {
        text.push_str(scanner.take_while(|c| c != '&' && c != '%'));
        if scanner.rest.is_empty() {
            return Ok(text);
        }
        ensure(scanner.eat("&"), || "an entity's value holds %".into())?;
        match scanner.reference()? {
            Reference::Character(c) => text.push(c),
            Reference::Entity(name) => text.extend(["&", name, ";"]),
        }
    }
}

/// `ExternalID`. Only a notation may have a public id alone.
fn external_id(scanner: &mut Scanner<'_>, is_notation: bool) -> Read {
    if !scanner.eat("SYSTEM") {
        scanner.expect("PUBLIC")?;
        scanner.expect_spaces()?;
        let is_allowed =
            |c: char| c.is_ascii_alphanumeric() || " \n-'()+,./:=?;!*#@$_%".contains(c);
        ensure(scanner.quoted()?.chars().all(is_allowed), || "a public id is bad".into())?;
        if is_notation && scanner.rest.trim_ascii_start().starts_with('>') {
            return Ok(());
        }
    }
    scanner.expect_spaces()?;
    scanner.quoted().map(drop)
}

fn notation(scanner: &mut Scanner<'_>) -> Read {
    scanner.plain_name()?;
    scanner.expect_spaces()?;
    external_id(scanner, true)
}

/// `TokenizedType | EnumeratedType`.
fn token_type<'a>(scanner: &mut Scanner<'a>) -> Read {
    if scanner.eat_any(&["IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN"]) {
        return Ok(());
    }
    let mut member: fn(&mut Scanner<'a>) -> Read<&'a str> = Scanner::name_token;
    if scanner.eat("NOTATION") {
        scanner.expect_spaces()?;
        member = Scanner::plain_name;
    }
    scanner.expect("(")?;
    scanner.spaces();
    member(scanner)?;
    further(scanner, "|", |scanner| member(scanner).map(drop)).map(drop)
}

fn element(scanner: &mut Scanner<'_>) -> Read {
    scanner.qualified_name()?;
    scanner.expect_spaces()?;
    if scanner.eat_any(&["EMPTY", "ANY"]) {
        return Ok(());
    }
    let group = scanner.rest;
    scanner.expect("(")?;
    scanner.spaces();
    if !scanner.eat("#PCDATA") {
        scanner.rest = group;
        return particle(scanner, 0);
    }
    let has_names = further(scanner, "|", |scanner| scanner.qualified_name().map(drop))?;
    ensure(scanner.eat("*") || !has_names, || "expected *".into())
}

/// `cp`: a name, a choice or a sequence, and how often it occurs.
fn particle(scanner: &mut Scanner<'_>, depth: usize) -> Read {
    ensure(depth < DEEPEST_GROUP, || "a content model nests too deep".into())?;
    if scanner.eat("(") {
        scanner.spaces();
        particle(scanner, depth + 1)?;
        scanner.spaces();
        let separator = if scanner.rest.starts_with('|') { "|" } else { "," };
        further(scanner, separator, |scanner| particle(scanner, depth + 1))?;
    } else {
        scanner.qualified_name()?;
    }
    scanner.eat_any(&["?", "*", "+"]);
    Ok(())
}

/// Passes the members of a list after its first, and its `)`. Says whether there were any.
fn further<'a>(
    scanner: &mut Scanner<'a>,
    separator: &str,
    member: impl Fn(&mut Scanner<'a>) -> Read,
) -> Read<bool> {
    let mut has_more = false;
    scanner.spaces();
    while scanner.eat(separator) {
        scanner.spaces();
        member(scanner)?;
        scanner.spaces();
        has_more = true;
    }
    scanner.expect(")").map(|()| has_more)
}
