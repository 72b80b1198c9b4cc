//! Which characters an encoding can hold.

use std::cell::RefCell;

use encoding_rs::UTF_8;
use rustc_hash::FxHashMap;

#[derive(Debug, Clone)]
pub(crate) struct Encoding {
    name: String,
    repertoire: Repertoire,
    /// What `first_byte` found so far, since each trial sets up an encoder and a decoder.
    tried: RefCell<FxHashMap<char, Option<u8>>>,
}

/// `encoding_rs` reads labels as browsers do, for which ASCII and some parts of ISO 8859 mean the
/// Windows code pages that extend them. An XML parser does not, so those are narrowed again.
#[derive(Debug, Clone, Copy)]
enum Repertoire {
    Unicode,
    Ascii,
    Whole(&'static encoding_rs::Encoding),
    /// A Windows code page without the bytes 0x80 to 0x9F.
    IsoPartOf(&'static encoding_rs::Encoding),
}

impl Default for Encoding {
    fn default() -> Self {
        Self {
            name: "UTF-8".to_owned(),
            repertoire: Repertoire::Unicode,
            tried: RefCell::default(),
        }
    }
}

impl Encoding {
    /// The encoding with this label, which must also be fit for an XML declaration.
    pub(super) fn named(name: &str) -> Option<Self> {
        let fits = name.starts_with(|c: char| c.is_ascii_alphabetic()) && !name.contains(':');
        let encoding =
            encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).filter(|_| fits)?;
        let label = name.to_ascii_lowercase();
        let repertoire = match encoding.name().strip_prefix("windows-") {
            _ if encoding.output_encoding() == UTF_8 => Repertoire::Unicode,
            _ if matches!(&*label, "us-ascii" | "ascii" | "ansi_x3.4-1968") => Repertoire::Ascii,
            Some(page) if !label.ends_with(page) => Repertoire::IsoPartOf(encoding),
            _ => Repertoire::Whole(encoding),
        };
        Some(Self { name: name.to_owned(), repertoire, tried: RefCell::default() })
    }

    /// The name as the author wrote it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn holds(&self, character: char) -> bool {
        character.is_ascii()
            || match self.repertoire {
                Repertoire::Unicode => true,
                Repertoire::Ascii => false,
                Repertoire::Whole(encoding) => self.first_byte(encoding, character).is_some(),
                Repertoire::IsoPartOf(encoding) => {
                    self.first_byte(encoding, character) >= Some(0xA0)
                }
            }
    }

    /// The first byte of an encoded character, if it would be read back as itself.
    fn first_byte(&self, encoding: &'static encoding_rs::Encoding, character: char) -> Option<u8> {
        *self.tried.borrow_mut().entry(character).or_insert_with(|| {
            let text = character.to_string();
            let (bytes, ..) = encoding.encode(&text);
            (encoding.decode_without_bom_handling(&bytes).0 == text).then(|| bytes[0])
        })
    }
}
