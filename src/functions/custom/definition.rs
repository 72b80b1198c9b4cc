//! The body of a custom function, in each of the forms that were proposed for it.

use std::rc::Rc;

use roxmltree::Node;

use super::{Fault, required, script};
use crate::xml::chars::trim;
use crate::xml::{Name, Namespaces, XFORMS};
use crate::xpath::{Body, Engine, Error, Expression, Sequence, Signature, Variables};

/// `result` was adopted; the other two were proposed for the same job.
const RESULT_ELEMENTS: [&str; 3] = ["result", "return", "sequence"];

/// Compiles the body of an `xf:function`, which is XPath unless `type` says otherwise.
pub(super) fn compile(
    engine: &Engine,
    function: Node,
    signature: Rc<Signature>,
) -> Result<Body, Fault> {
    let language = function.attribute("type").map(trim);
    let is_script = language.is_some_and(script::is_javascript);
    if let Some(other) =
        language.filter(|name| !is_script && !matches!(*name, "xpath" | "text/xpath"))
    {
        let error = Error::unsupported(format!("xf:function with type=\"{other}\""));
        return Err(Fault::new(function, error));
    }
    let is_known = |name| !is_script && (name == "var" || RESULT_ELEMENTS.contains(&name));
    if let Some(child) = xforms_children(function).find(|child| !is_known(child.tag_name().name()))
    {
        let language = if is_script { "JavaScript" } else { "XPath" };
        let what =
            format!("xf:{} in an xf:function written in {language}", child.tag_name().name());
        return Err(Fault::new(child, Error::unsupported(what)));
    }
    if is_script {
        let source = function.attribute("value").map_or_else(|| text_of(function), str::to_owned);
        return script::function_body(signature, source)
            .map_err(|error| Fault::new(function, error));
    }
    xpath_body(engine, function, signature)
}

/// A variable sees the parameters and the variables before it, and the result sees them all.
fn xpath_body(engine: &Engine, function: Node, signature: Rc<Signature>) -> Result<Body, Fault> {
    let mut in_scope =
        bind_parameters(&signature, &vec![Sequence::empty(); signature.parameters.len()]);
    let compile = |element: Node, text: &str, in_scope: &Variables| {
        let expression = engine.compile(text, &Namespaces::of(element));
        let checked = expression.and_then(|e| e.check_variables(in_scope).map(|()| e));
        checked.map_err(|error| Fault::new(element, error))
    };

    let mut variables: Vec<(Name, Expression)> = Vec::new();
    for var in xforms_children(function).filter(|child| child.tag_name().name() == "var") {
        let qname = trim(required(var, "name")?);
        let name = Namespaces::of(var)
            .resolve(qname)
            .ok_or_else(|| Fault::invalid(var, format!("`{qname}` cannot name a variable")))?;
        variables.push((name.clone(), compile(var, required(var, "value")?, &in_scope)?));
        in_scope = in_scope.with(name, Sequence::empty());
    }
    let (holder, text) = result_source(function)?;
    let result = compile(holder, &text, &in_scope)?;

    Ok(Box::new(move |call, arguments| {
        let mut in_scope = bind_parameters(&signature, arguments);
        for (name, expression) in &variables {
            in_scope = in_scope.with(name.clone(), call.evaluate(expression, &in_scope)?);
        }
        call.evaluate(&result, &in_scope)
    }))
}

/// The function's `value` wins over its first result element, and that over its text.
fn result_source<'a, 'input>(
    function: Node<'a, 'input>,
) -> Result<(Node<'a, 'input>, String), Fault> {
    if let Some(value) = function.attribute("value") {
        return Ok((function, value.to_owned()));
    }
    match xforms_children(function).find(|child| RESULT_ELEMENTS.contains(&child.tag_name().name()))
    {
        Some(result) => Ok((result, required(result, "value")?.to_owned())),
        None => match trim(&text_of(function)) {
            "" => Err(Fault::invalid(function, "xf:function has no body")),
            text => Ok((function, text.to_owned())),
        },
    }
}

fn bind_parameters(signature: &Signature, arguments: &[Sequence]) -> Variables {
    let pairs = signature.parameters.iter().zip(arguments);
    pairs.fold(Variables::default(), |bound, (parameter, value)| {
        bound.with(parameter.name.clone(), value.clone())
    })
}

fn xforms_children<'a, 'input>(
    element: Node<'a, 'input>,
) -> impl Iterator<Item = Node<'a, 'input>> {
    element.children().filter(|child| child.tag_name().namespace() == Some(XFORMS))
}

/// An element's own text, around any comments and child elements.
fn text_of(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
