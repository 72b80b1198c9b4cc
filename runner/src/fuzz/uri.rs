//! Generated calls of the URI functions.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::sample::{Generator, Openness, Sample, below, boxed, one_in, smaller_lists, some};
use crate::Processor;
use crate::protocol::{Evaluate, Hello, Reply, Request};

/// A spelling for one place in a URI, with the open rule that it brings into play.
/// In each table the plainest comes first.
type Piece = (&'static str, Option<Openness>);

const EXTRA: Option<Openness> = Some("uri/java/extra-characters");
const REGISTRY: Option<Openness> = Some("uri/java/registry-authority");
const LARGE_PORT: Option<Openness> = Some("uri/java/large-ports");
const MALFORMED: Option<Openness> = Some("uri/decoding/malformed-utf-8");
const AS_WRITTEN: Option<Openness> = Some("uri/parts/no-normalisation");
const ODD_PAIR: Option<Openness> = Some("uri/parameters/odd-pairs");
const DECODED: Option<Openness> = Some("uri/parameters/decoding");
const INVALID: Openness = "uri/invalid";

const SCHEMES: &[Piece] =
    &[("http:", None), ("", None), ("x+y.z-1:", None), ("HTTPS:", AS_WRITTEN)];
const USERS: &[Piece] = &[
    ("", None),
    ("u@", None),
    ("u:p@", None),
    ("u%40x@", None),
    ("@", None),
    ("é@", EXTRA),
    ("u@v@", REGISTRY),
];
const HOSTS: &[Piece] = &[
    ("a.test", None),
    ("192.0.2.1", None),
    ("[::1]", None),
    ("[2001:db8::192.0.2.1]", None),
    ("A.Test", AS_WRITTEN),
    ("a_b", REGISTRY),
    ("1.2.3", REGISTRY),
    ("a%41", REGISTRY),
    ("é.test", REGISTRY),
    ("", Some("uri/java/empty-parts")),
    ("[fe80::1%25eth0]", EXTRA),
    ("[1:2]", Some(INVALID)),
];
const PORTS: &[Piece] = &[
    ("", None),
    (":81", None),
    (":80", None),
    (":0", None),
    (":", None),
    (":0081", None),
    (":65536", LARGE_PORT),
    (":2147483648", LARGE_PORT),
    (":x", REGISTRY),
];
const SEGMENTS: &[Piece] = &[
    ("a", None),
    ("", None),
    ("a%20b", None),
    ("%C3%A9", None),
    ("%2F", None),
    ("%2520", None),
    ("a+b", None),
    ("a;b=c", None),
    ("it's", None),
    ("a:b@c", None),
    ("..", AS_WRITTEN),
    ("é", EXTRA),
    ("%FF", MALFORMED),
    ("%E2%82", MALFORMED),
    ("%00", Some("uri/decoding/forbidden-characters")),
    ("a b", Some(INVALID)),
    ("%2", Some(INVALID)),
];
const PAIRS: &[Piece] = &[
    ("a=1", None),
    ("b=2", None),
    ("a=3", None),
    ("a=", None),
    ("A=4", None),
    ("a=/?", None),
    ("a=b=c", ODD_PAIR),
    ("a", ODD_PAIR),
    ("=v", ODD_PAIR),
    ("", ODD_PAIR),
    ("a=1;b=2", ODD_PAIR),
    ("a=%26", DECODED),
    ("%61=5", DECODED),
    ("a=x+y", DECODED),
    ("a=%C3%A9", DECODED),
    ("a[0]=1", EXTRA),
    ("a=%FF", MALFORMED),
];
const FRAGMENTS: &[Piece] = &[
    ("", None),
    ("#f", None),
    ("#", None),
    ("#a%20b", None),
    ("#?a=9", None),
    ("#[", EXTRA),
    ("#a#b", Some(INVALID)),
];
/// The places that hold one piece, each with its name.
const PLACES: [(&str, &[Piece]); 5] = [
    ("scheme", SCHEMES),
    ("user", USERS),
    ("host", HOSTS),
    ("port", PORTS),
    ("fragment", FRAGMENTS),
];

/// A function, with what follows the URI in its call.
const CALLS: &[(&str, &str)] = &[
    ("scheme", ""),
    ("host", ""),
    ("port", ""),
    ("path", ""),
    ("query", ""),
    ("fragment", ""),
    ("user-info", ""),
    ("authority", ""),
    ("scheme-specific-part", ""),
    ("param-names", ""),
    ("param-values", ", 'a'"),
];
const WITH_RAW: std::ops::Range<usize> = 3..9;

/// Every number is an index into the table of that name.
#[derive(Clone)]
struct Call {
    call: usize,
    raw: Option<bool>,
    has_authority: bool,
    places: [usize; PLACES.len()],
    segments: Vec<usize>,
    pairs: Vec<usize>,
}

pub(super) fn generator(hello: &Hello) -> Option<Generator> {
    let is_usable = hello.claims("uri") && (hello.offers("evaluate") || hello.offers("form"));
    is_usable.then(|| {
        Box::new(|rng: &mut Rng| Box::new(Call::generate(rng)) as Box<dyn Sample>) as Generator
    })
}

impl Call {
    fn generate(rng: &mut Rng) -> Self {
        let call = below(rng, CALLS.len());
        Self {
            call,
            raw: (WITH_RAW.contains(&call) && rng.bool()).then(|| !one_in(rng, 4)),
            has_authority: !one_in(rng, 6),
            places: PLACES.map(|(_, table)| if rng.bool() { 0 } else { below(rng, table.len()) }),
            segments: some(rng, 2, |rng| below(rng, SEGMENTS.len())),
            pairs: some(rng, 3, |rng| below(rng, PAIRS.len())),
        }
    }

    fn uri(&self) -> String {
        let [scheme, user, host, port, fragment] =
            std::array::from_fn(|at| PLACES[at].1[self.places[at]].0);
        let authority =
            if self.has_authority { format!("//{user}{host}{port}") } else { String::new() };
        let path: String =
            self.segments.iter().flat_map(|&index| ["/", SEGMENTS[index].0]).collect();
        let pairs: Vec<_> = self.pairs.iter().map(|&index| PAIRS[index].0).collect();
        let query = if pairs.is_empty() { String::new() } else { format!("?{}", pairs.join("&")) };
        format!("{scheme}{authority}{path}{query}{fragment}")
    }

    /// The pieces that are not the plainest, each with the name of its place.
    fn odd_pieces(&self) -> impl Iterator<Item = (&'static str, Piece)> {
        let single = PLACES.into_iter().zip(self.places);
        let segments = self.segments.iter().map(|&index| (("segment", SEGMENTS), index));
        let pairs = self.pairs.iter().map(|&index| (("pair", PAIRS), index));
        let all = single.chain(segments).chain(pairs);
        all.filter(|&(_, index)| index > 0).map(|((place, table), index)| (place, table[index]))
    }
}

impl Sample for Call {
    fn request(&self, _: &mut dyn Processor) -> Request {
        let (function, more) = CALLS[self.call];
        let raw = self.raw.map(|raw| format!(", {raw}()")).unwrap_or_default();
        let expression =
            format!("xf:uri-{function}('{}'{more}{raw})", self.uri().replace('\'', "''"));
        Request::Evaluate(Evaluate { expression, ..Evaluate::default() })
    }

    fn smaller(&self) -> Vec<Box<dyn Sample>> {
        let plainer = |&index: &usize| (0..index).collect();
        let mut smaller = Vec::new();
        smaller.extend(self.raw.map(|_| Self { raw: None, ..self.clone() }));
        smaller.extend((!self.has_authority).then(|| Self { has_authority: true, ..self.clone() }));
        smaller.extend(
            smaller_lists(&self.pairs, plainer)
                .into_iter()
                .map(|pairs| Self { pairs, ..self.clone() }),
        );
        smaller.extend(
            smaller_lists(&self.segments, plainer)
                .into_iter()
                .map(|segments| Self { segments, ..self.clone() }),
        );
        for (at, &index) in self.places.iter().enumerate() {
            smaller.extend((0..index).map(|plainer| {
                let mut call = self.clone();
                call.places[at] = plainer;
                call
            }));
        }
        boxed(smaller)
    }

    fn traits(&self) -> BTreeSet<String> {
        let mut traits: BTreeSet<_> =
            self.odd_pieces().map(|(place, (text, _))| format!("the {place} '{text}'")).collect();
        traits.insert(format!("uri-{}()", CALLS[self.call].0));
        traits.extend(self.raw.map(|raw| format!("$raw {raw}")));
        let shapes = [
            (!self.has_authority, "no authority"),
            (!self.segments.is_empty(), "a path"),
            (!self.pairs.is_empty(), "a query"),
        ];
        traits.extend(
            shapes.into_iter().filter(|&(holds, _)| holds).map(|(_, shape)| shape.to_owned()),
        );
        traits
    }

    fn openness(&self, right: &Reply) -> Option<Openness> {
        match right {
            Reply::Error(_) => Some(INVALID),
            _ if !self.has_authority
                && self.segments.first().is_none_or(|&first| SEGMENTS[first].0.is_empty()) =>
            {
                Some("uri/java")
            }
            _ => self.odd_pieces().find_map(|(_, (_, openness))| openness),
        }
    }

    fn name(&self) -> String {
        format!("uri/{}", CALLS[self.call].0)
    }

    fn source(&self) -> String {
        format!("uri-functions#{}", CALLS[self.call].0)
    }

    fn requires(&self) -> Vec<String> {
        vec!["uri".into()]
    }
}
