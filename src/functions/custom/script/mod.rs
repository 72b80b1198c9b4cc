//! JavaScript, as the body of a function or of an action.

mod sandbox;
mod values;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Instant;

use rquickjs::convert::Coerced;
use rquickjs::function::{Opt, Rest};
use rquickjs::{Ctx, Exception, Function, Value};

use crate::xml::Tree;
use crate::xml::chars::{is_ncname, trim};
use crate::xpath::{Body, Engine, Error, Sequence, Signature};
use sandbox::Failure;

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
    let alerts = Rc::new(RefCell::new(Vec::new()));
    let started = Instant::now();
    let outcome = sandbox::run(|js| {
        js.globals().set("alert", alert(js, Rc::clone(&alerts))?)?;
        let function = compile(js, parameters.iter().map(|(name, _)| name.as_str()), source)?;
        let arguments = parameters.iter().map(|(_, value)| {
            values::to_script(js, value, value.len() > 1, |item| item.string(tree, engine.mode()))
        });
        function.call::<_, Value>((Rest(arguments.collect::<Result<_, _>>()?),))?;
        Ok(())
    });
    engine.count(steps_since(started) as u64);
    outcome.map(|()| alerts.take())
}

/// The body of a function whose `source` is the body of a JavaScript function.
pub(super) fn function_body(signature: Rc<Signature>, source: String) -> Result<Body, Error> {
    fn names(signature: &Signature) -> impl Iterator<Item = &str> {
        signature.parameters.iter().map(|parameter| parameter.name.qualified())
    }
    sandbox::run(|js| Ok(compile(js, names(&signature), &source).map(drop)?))?;

    Ok(Box::new(move |call, arguments| {
        let started = Instant::now();
        let result = sandbox::run(|js| {
            let function = compile(js, names(&signature), &source)?;
            let arguments = signature.parameters.iter().zip(arguments).map(|(parameter, value)| {
                values::to_script(js, value, parameter.declared.allows_many(), |item| {
                    call.string(item)
                })
            });
            let returned = function.call((Rest(arguments.collect::<Result<_, _>>()?),))?;
            values::from_script(returned, &signature.result)
        });
        call.charge(steps_since(started))?;
        result.map_err(|error| error.within(format_args!("{}()", signature.name)))
    }))
}

/// A script's work counts as one step of evaluation for each microsecond.
fn steps_since(started: Instant) -> usize {
    started.elapsed().as_micros().try_into().unwrap_or(usize::MAX)
}

/// The `Function` constructor parses `source` as a body and nothing else. A parameter whose name
/// JavaScript does not allow, such as `unit-price`, is to be had from `arguments` only.
fn compile<'js, 'a>(
    js: &Ctx<'js>,
    names: impl Iterator<Item = &'a str>,
    source: &str,
) -> rquickjs::Result<Function<'js>> {
    let constructor: Function = js.globals().get("Function")?;
    let is_identifier = |name: &str| {
        let parses = || constructor.call::<_, Value>((name, "")).inspect_err(|_| drop(js.catch()));
        is_ncname(&name.replace('$', "_")) && parses().is_ok()
    };
    let mut parts: Vec<_> =
        names.map(|name| if is_identifier(name) { name } else { "$unnamed" }).collect();
    parts.push(source);
    constructor.call((Rest(parts),))
}

fn alert<'js>(js: &Ctx<'js>, alerts: Rc<RefCell<Vec<String>>>) -> Result<Function<'js>, Failure> {
    let used = Cell::new(0);
    let collect = move |js: Ctx<'js>, Opt(message): Opt<Coerced<rquickjs::String<'js>>>| {
        let text =
            message.map(|message| values::text_of(&message)).transpose()?.unwrap_or_default();
        used.set(used.get() + text.len().max(ALERT_BYTES));
        if used.get() > MAX_ALERTS {
            return Err(Exception::throw_internal(&js, sandbox::OUT_OF_MEMORY));
        }
        alerts.borrow_mut().push(text);
        Ok(())
    };
    Ok(Function::new(js.clone(), collect)?)
}
