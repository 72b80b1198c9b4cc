//! Generated XForms 1.1 forms, with a user's steps.
//!
//! `author` writes one from `data`, `model`, `controls`, `actions` and `expressions`. `shrink`
//! makes it smaller. Both keep within `bounds`, so no finding here rests on an open rule.

mod actions;
mod author;
mod bounds;
mod controls;
mod data;
mod element;
mod expressions;
mod model;
mod shrink;

use std::collections::BTreeSet;

use element::Element;
use fastrand::Rng;

use super::sample::{Generator, Openness, Sample, boxed};
use crate::Processor;
use crate::corpus::page::Fragments;
use crate::protocol::{Form, Hello, Reply, Request, Step};

const FEATURE: &str = "forms.1.1";

/// What nearly every form needs to show anything, and so says nothing of a fault's cause.
const SCAFFOLDING: &[&str] = &[
    "model",
    "body",
    "trigger",
    "output",
    "action",
    "message",
    "case",
    "id",
    "ref",
    "nodeset",
    "value",
    "DOMActivate",
    "index",
    "repeat",
    "name",
    "targetid",
    "method",
    "replace",
];

#[derive(Clone)]
struct WholeForm {
    data: Element,
    model: Element,
    body: Element,
    steps: Vec<Step>,
}

pub(super) fn generator(hello: &Hello) -> Option<Generator> {
    (hello.offers("form") && hello.claims(FEATURE)).then(|| {
        Box::new(|rng: &mut Rng| Box::new(author::write(rng)) as Box<dyn Sample>) as Generator
    })
}

impl WholeForm {
    /// Those of the model and the body.
    fn elements(&self) -> Vec<&Element> {
        [self.model.all(), self.body.all()].concat()
    }

    fn by_id(&mut self, id: &str) -> Option<&mut Element> {
        self.body.by_id(id).or_else(|| self.model.by_id(id))
    }

    fn is_bound(&self, id: &str, node: &str) -> bool {
        self.body.all().iter().any(|it| it.get("id") == Some(id) && it.get("ref") == Some(node))
    }
}

impl Sample for WholeForm {
    fn request(&self, _: &mut dyn Processor) -> Request {
        let (instance, model) = (self.data.data(), self.model.content());
        let fragments =
            Fragments { version: Some("1.1"), instance: Some(&instance), model: Some(&model) };
        Request::Form(Form {
            document: fragments.page("", &self.body.content()),
            steps: self.steps.clone(),
            ..Form::default()
        })
    }

    fn smaller(&self) -> Vec<Box<dyn Sample>> {
        boxed(shrink::smaller(self))
    }

    fn is_in_bounds(&self) -> bool {
        bounds::hold(self)
    }

    fn is_about_data(&self) -> bool {
        true
    }

    fn traits(&self) -> BTreeSet<String> {
        let mut traits = BTreeSet::new();
        for element in self.elements() {
            add_own_traits(element, &mut traits);
            if matches!(element.name, "repeat" | "switch" | "bind") {
                let inner = element.all().into_iter().skip(1).filter(|it| is_telling(it));
                traits.extend(inner.map(|it| format!("{} in a {}", it.name, element.name)));
            }
        }
        traits
    }

    fn openness(&self, _: &Reply) -> Option<Openness> {
        None
    }

    fn name(&self) -> String {
        "found/form".into()
    }

    fn source(&self) -> String {
        "xforms11".into()
    }

    fn requires(&self) -> Vec<String> {
        vec![FEATURE.into()]
    }
}

fn is_telling(element: &Element) -> bool {
    element.name == "repeat" || !SCAFFOLDING.contains(&element.name)
}

fn add_own_traits(element: &Element, traits: &mut BTreeSet<String>) {
    traits.extend(is_telling(element).then(|| element.name.to_owned()));
    for (name, value) in &element.attributes {
        match *name {
            "ev:event" if !SCAFFOLDING.contains(&value.as_str()) => traits.insert(value.clone()),
            "ref" if element.name == "group" => traits.insert("group/@ref".into()),
            "ev:event" => false,
            _ if SCAFFOLDING.contains(name) => false,
            "if" | "while" => traits.insert(format!("@{name}")),
            _ if name.starts_with("ev:") => traits.insert((*name).to_owned()),
            _ => traits.insert(format!("{}/@{name}", element.name)),
        };
    }
    let functions =
        element.words().filter(|word| matches!(*word, "index" | "position" | "last" | "sum"));
    traits.extend(functions.map(|name| format!("{name}()")));
}
