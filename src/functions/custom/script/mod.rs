//! JavaScript, as the body of a function or of an action.

mod sandbox;
mod values;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use rquickjs::convert::Coerced;
use rquickjs::function::{Opt, Rest};
use rquickjs::{Ctx, Exception, Function, Value};

use crate::xml::Tree;
use crate::xml::chars::{is_ncname, trim};
use crate::xpath::{Body, Engine, Error, Sequence, Signature};
use sandbox::Failure;
use values::Argument;

/// The most text that one action's alerts may hold, each counted as at least [`ALERT_BYTES`].
const MAX_ALERTS: usize = 4 << 20;
const ALERT_BYTES: usize = 64;

/// Whether a `type` attribute names JavaScript.
pub(crate) fn is_javascript(language: &str) -> bool {
    ["javascript", "text/javascript", "application/javascript"]
        .iter()
        .any(|name| trim(language).eq_ignore_ascii_case(name))
}

/// Runs the text of an `xf:action`, with its parameters as variables, and returns what it passed to
/// `alert()`. A parameter of several items is an array.
pub(crate) fn run_script(
    engine: &Engine,
    source: &str,
    parameters: &[(String, Sequence)],
    tree: &Tree,
) -> Result<Vec<String>, Error> {
    let names = parameters.iter().map(|(name, _)| name.clone()).collect();
    let script = Script { names, source: source.to_owned() };
    let arguments = parameters.iter().map(|(_, value)| {
        Argument::new(value, value.len() > 1, |item| item.string(tree, engine.mode()))
    });
    let arguments = arguments.collect();
    let started = Instant::now();
    let outcome = sandbox::run(move |js| {
        let alerts = Rc::new(RefCell::new(Alerts::default()));
        js.globals().set("alert", alert(js, Rc::clone(&alerts))?)?;
        let ran = script.compile(js)?.call::<_, Value>((Rest(arguments),));
        // The script may have caught what `alert()` threw.
        let Alerts { texts, bytes } = alerts.take();
        if bytes > MAX_ALERTS {
            js.catch();
            return Err(Error::limit("the script's alerts hold more than 4 MiB").into());
        }
        Ok(ran.map(|_| texts)?)
    });
    engine.count(steps_since(started) as u64);
    outcome
}

/// The body of a function whose `source` is the body of a JavaScript function.
pub(super) fn function_body(signature: Rc<Signature>, source: String) -> Result<Body, Error> {
    let names = signature.parameters.iter().map(|parameter| parameter.name.qualified().to_owned());
    let script = Arc::new(Script { names: names.collect(), source });
    let checked = Arc::clone(&script);
    sandbox::run(move |js| Ok(checked.compile(js).map(drop)?))?;

    Ok(Box::new(move |call, arguments| {
        let arguments = signature.parameters.iter().zip(arguments).map(|(parameter, value)| {
            Argument::new(value, parameter.declared.allows_many(), |item| call.string(item))
        });
        let (script, arguments) = (Arc::clone(&script), arguments.collect());
        let started = Instant::now();
        let returned = sandbox::run(move |js| {
            values::from_script(script.compile(js)?.call((Rest(arguments),))?)
        });
        call.charge(steps_since(started))?;
        let result = returned.and_then(|scalars| {
            scalars.into_iter().map(|scalar| scalar.into_atomic(&signature.result)).collect()
        });
        result.map_err(|error| error.within(format_args!("{}()", signature.name)))
    }))
}

/// A script's work counts as one step of evaluation for each microsecond.
fn steps_since(started: Instant) -> usize {
    started.elapsed().as_micros().try_into().unwrap_or(usize::MAX)
}

/// The parameters and the body of a JavaScript function.
struct Script {
    names: Vec<String>,
    source: String,
}

impl Script {
    /// The `Function` constructor parses the source as a body and nothing else. A parameter whose
    /// name JavaScript does not allow, such as `unit-price`, is to be had from `arguments` only.
    fn compile<'js>(&self, js: &Ctx<'js>) -> rquickjs::Result<Function<'js>> {
        let constructor: Function = js.globals().get("Function")?;
        let is_identifier = |name: &str| {
            let parsed = || constructor.call::<_, Value>((name, ""));
            is_ncname(&name.replace('$', "_")) && parsed().inspect_err(|_| drop(js.catch())).is_ok()
        };
        let names =
            self.names.iter().map(|name| if is_identifier(name) { name } else { "$unnamed" });
        constructor.call((Rest(names.chain([&*self.source]).collect()),))
    }
}

#[derive(Default)]
struct Alerts {
    texts: Vec<String>,
    bytes: usize,
}

fn alert<'js>(js: &Ctx<'js>, alerts: Rc<RefCell<Alerts>>) -> Result<Function<'js>, Failure> {
    let collect = move |js: Ctx<'js>, Opt(message): Opt<Coerced<rquickjs::String<'js>>>| {
        let text =
            message.map(|message| values::text_of(&message)).transpose()?.unwrap_or_default();
        let mut alerts = alerts.borrow_mut();
        alerts.bytes += text.len().max(ALERT_BYTES);
        if alerts.bytes > MAX_ALERTS {
            return Err(Exception::throw_internal(&js, sandbox::OUT_OF_MEMORY));
        }
        alerts.texts.push(text);
        Ok(())
    };
    Ok(Function::new(js.clone(), collect)?)
}
