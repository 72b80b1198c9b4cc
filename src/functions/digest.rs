//! `digest()` and `hmac()`: XForms 1.1 sections 7.8.3 and 7.8.4.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hmac::digest::Digest;
use hmac::digest::core_api::BlockSizeUser;
use hmac::{Mac, SimpleHmac};

use super::{invalid_value, text};
use crate::xpath::{Call, Error, Function, Sequence};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("digest($data as xs:string?, $algorithm as xs:string?) as xs:string", digest),
    Function::new("digest($data as xs:string?, $algorithm as xs:string?, $encoding as xs:string?) as xs:string", digest),
    Function::new("hmac($key as xs:string?, $data as xs:string?, $algorithm as xs:string?) as xs:string", hmac),
    Function::new("hmac($key as xs:string?, $data as xs:string?, $algorithm as xs:string?, $encoding as xs:string?) as xs:string", hmac),
];

/// What even the shortest hash costs of an evaluation's budget. Each byte costs one step more.
const STEPS_PER_HASH: usize = 256;

fn digest(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    encoded_hash(call, None, args)
}

fn hmac(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    encoded_hash(call, Some(text(&args[0])), &args[1..])
}

/// Hashes the UTF-8 of `$data`. The encoding is `base64` by default, and `hex` is in lower case.
/// An unknown algorithm or encoding is an error.
fn encoded_hash(call: &mut Call, key: Option<&str>, args: &[Sequence]) -> Result<Sequence, Error> {
    call.charge(STEPS_PER_HASH + key.map_or(0, str::len) + text(&args[0]).len())?;
    let hash = match text(&args[1]) {
        "MD5" => hash::<md5::Md5>,
        "SHA-1" => hash::<sha1::Sha1>,
        "SHA-256" => hash::<sha2::Sha256>,
        "SHA-384" => hash::<sha2::Sha384>,
        "SHA-512" => hash::<sha2::Sha512>,
        other => {
            return Err(invalid_value(format!(
                "the algorithm {other:?} is not MD5, SHA-1, SHA-256, SHA-384 or SHA-512"
            )));
        }
    };
    let bytes = hash(key, text(&args[0]));
    match args.get(2).map_or("base64", text) {
        "base64" => Ok(STANDARD.encode(bytes).into()),
        "hex" => Ok(hex::encode(bytes).into()),
        other => Err(invalid_value(format!("the encoding {other:?} is not base64 or hex"))),
    }
}

fn hash<D: Digest + BlockSizeUser>(key: Option<&str>, data: &str) -> Vec<u8> {
    let Some(key) = key else { return D::digest(data).to_vec() };
    let mac = SimpleHmac::<D>::new_from_slice(key.as_bytes()).expect("HMAC takes keys of any size");
    mac.chain_update(data).finalize().into_bytes().to_vec()
}
