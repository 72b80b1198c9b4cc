//! The small productions of XML 1.0 (fifth edition), which the document and its DTD share.

/// What a production gives, or why the text is not well-formed.
pub(super) type Read<T = ()> = Result<T, String>;

pub(super) const SPACES: [char; 4] = [' ', '\t', '\n', '\r'];

/// What `&…;` stands for.
pub(super) enum Reference<'a> {
    Character(char),
    Entity(&'a str),
}

/// A place in a text.
pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    pub(super) fn expect(&mut self, token: &str) -> Read {
        ensure(self.eat(token), || format!("expected {token}"))
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    /// All before `end`, which is passed too.
    pub(super) fn through(&mut self, end: &str) -> Read<&'a str> {
        let taken;
        (taken, self.rest) =
            self.rest.split_once(end).ok_or_else(|| format!("no {end} follows"))?;
        Ok(taken)
    }

    /// Passes white space, and says whether there was any.
    pub(super) fn spaces(&mut self) -> bool {
        !self.take_while(|c| SPACES.contains(&c)).is_empty()
    }

    pub(super) fn expect_spaces(&mut self) -> Read {
        ensure(self.spaces(), || "expected white space".into())
    }

    pub(super) fn equals(&mut self) -> Read {
        self.spaces();
        self.expect("=")?;
        self.spaces();
        Ok(())
    }

    pub(super) fn is_at_quote(&self) -> bool {
        self.rest.starts_with(['"', '\''])
    }

    pub(super) fn quoted(&mut self) -> Read<&'a str> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote));
        self.through(quote.ok_or("expected a quote")?)
    }

    /// `Nmtoken`.
    pub(super) fn name_token(&mut self) -> Read<&'a str> {
        let token = self.take_while(|c| c == ':' || is_name_char(c));
        ensure(!token.is_empty(), || "expected a name".into()).map(|()| token)
    }

    /// `NCName`: with namespaces, only the names of elements and attributes may hold a colon.
    pub(super) fn plain_name(&mut self) -> Read<&'a str> {
        let name = self.name_token()?;
        ensure(is_plain_name(name), || format!("{name} is not a name")).map(|()| name)
    }

    /// `QName`.
    pub(super) fn qualified_name(&mut self) -> Read<&'a str> {
        let name = self.name_token()?;
        let is_qualified = name.splitn(2, ':').all(is_plain_name);
        ensure(is_qualified, || format!("{name} is not a name")).map(|()| name)
    }

    /// What follows an `&`.
    pub(super) fn reference(&mut self) -> Read<Reference<'a>> {
        let reference = if self.eat("#") {
            let radix = if self.eat("x") { 16 } else { 10 };
            let code = u32::from_str_radix(self.take_while(|c| c.is_digit(radix)), radix);
            let character = code.ok().and_then(char::from_u32).filter(|&c| is_char(c));
            Reference::Character(character.ok_or("a reference names no character of XML")?)
        } else {
            Reference::Entity(self.plain_name()?)
        };
        self.expect(";").map(|()| reference)
    }

    /// Passes a comment or a processing instruction, and says whether there was one.
    pub(super) fn remark(&mut self) -> Read<bool> {
        if self.eat("<!--") {
            self.through("--")?;
            ensure(self.eat(">"), || "a comment holds --".into())?;
        } else if self.eat("<?") {
            let is_declaration = self.plain_name()?.eq_ignore_ascii_case("xml");
            ensure(!is_declaration, || "an XML declaration is misplaced or misspelt".into())?;
            if !self.eat("?>") {
                self.expect_spaces()?;
                self.through("?>")?;
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// `Misc*`.
    pub(super) fn remarks_and_spaces(&mut self) -> Read {
        while self.spaces() || self.remark()? {}
        Ok(())
    }

    /// `XMLDecl?`. The text is characters already, so its encoding is only a name.
    pub(super) fn declaration(&mut self) -> Read {
        if !self.rest.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(SPACES)) {
            return Ok(());
        }
        self.expect("<?xml")?;
        let has_version = self.setting("version", |value| {
            let minor = value.strip_prefix("1.").unwrap_or_default();
            !minor.is_empty() && minor.chars().all(|c| c.is_ascii_digit())
        })?;
        ensure(has_version, || "the XML declaration does not start with a version".into())?;
        self.setting("encoding", |value| {
            value.starts_with(|c: char| c.is_ascii_alphabetic())
                && value.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
        })?;
        self.setting("standalone", |value| ["yes", "no"].contains(&value))?;
        self.spaces();
        self.expect("?>")
    }

    /// Passes one setting of the XML declaration, and says whether it was there.
    fn setting(&mut self, name: &str, is_allowed: fn(&str) -> bool) -> Read<bool> {
        let before = self.rest;
        if !(self.spaces() && self.eat(name)) {
            self.rest = before;
            return Ok(false);
        }
        self.equals()?;
        let value = self.quoted()?;
        ensure(is_allowed(value), || format!("{name} cannot be \"{value}\"")).map(|()| true)
    }
}

pub(super) fn ensure(condition: bool, otherwise: impl FnOnce() -> String) -> Read {
    if condition { Ok(()) } else { Err(otherwise()) }
}

/// `Char`. A Rust `char` is never a surrogate.
pub(super) fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn is_plain_name(name: &str) -> bool {
    name.starts_with(is_name_start) && !name.contains(':')
}

fn is_name_start(c: char) -> bool {
    matches!(c,
        'a'..='z' | 'A'..='Z' | '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

fn is_name_char(c: char) -> bool {
    is_name_start(c)
        || matches!(c,
            '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}
