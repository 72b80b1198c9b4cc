//! Generated forms that mix the sources of one row of the value-attribute table.

use std::collections::BTreeSet;

use super::rows::{Place, ROWS, Row, Source};
use super::sample::{Generator, Openness, Sample, below, boxed, one_in, pick, smaller_lists};
use crate::Processor;
use crate::corpus::page::Fragments;
use crate::protocol::{Answer, Entry, Form, Hello, Reply, Request, Step};

/// How a source is written, the plainest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Style {
    Literal,
    /// An expression that reads the instance, and so depends on its context.
    Path,
    Empty,
    /// An expression whose evaluation fails.
    Failing,
    /// Text with white space around it.
    Padded,
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Root,
    Group,
    Repeat,
}

#[derive(Clone)]
struct Mix {
    row: &'static Row,
    /// Each source by its index in the row.
    sources: Vec<(usize, Style)>,
    context: Context,
    /// Whether the processor claims XForms 1.1, in which a form is written whenever it can be.
    may_be_older: bool,
}

pub(super) fn generator(hello: &Hello) -> Option<Generator> {
    let (may_be_older, may_be_newer) = (hello.claims("forms.core"), hello.claims("forms.2.0"));
    if !hello.offers("form") || !(may_be_older || may_be_newer) {
        return None;
    }
    Some(Box::new(move |rng| {
        loop {
            let row = &ROWS[below(rng, ROWS.len())];
            let mut sources = Vec::new();
            for (index, &source) in row.sources.iter().enumerate() {
                let style = if rng.bool() { Style::Literal } else { pick(rng, styles(source)) };
                sources.extend((!one_in(rng, 3)).then_some((index, style)));
            }
            let context = pick(rng, &[Context::Root, Context::Group, Context::Repeat]);
            let mix = Mix { row, sources, context, may_be_older };
            if !mix.sources.is_empty() && (may_be_newer || mix.is_older()) {
                return Box::new(mix);
            }
        }
    }))
}

fn styles(source: Source) -> &'static [Style] {
    match source {
        Source::Value | Source::ChildValue => {
            &[Style::Literal, Style::Path, Style::Empty, Style::Failing]
        }
        Source::Text | Source::ChildText => &[Style::Literal, Style::Padded],
        Source::Attribute(_) | Source::Binding | Source::ChildBinding => &[Style::Literal],
    }
}

impl Mix {
    fn has_style(&self, wanted: Style) -> bool {
        self.sources.iter().any(|&(_, style)| style == wanted)
    }

    fn has_newer_source(&self) -> bool {
        self.sources.iter().any(|&(index, _)| self.row.newer.contains(&self.row.sources[index]))
    }

    /// XForms 1.1 does not say what a failed evaluation gives.
    fn is_older(&self) -> bool {
        self.may_be_older && !self.has_newer_source() && !self.has_style(Style::Failing)
    }

    /// The element under test, with its sources filled into `template`.
    fn element(&self, template: &str) -> String {
        let [mut attributes, mut text, mut child_attributes, mut child_text] =
            [const { String::new() }; 4];
        for &(index, style) in &self.sources {
            let value = self.row.values[index];
            // The nearest row serves from the context node, and from a node that is bound inside it.
            let path = format!("ancestor-or-self::*[v{index}][1]/v{index}");
            let expression = match style {
                Style::Path => path.clone(),
                Style::Empty => "''".to_owned(),
                Style::Failing => "xs:integer(/data/target)".to_owned(),
                _ => format!("'{value}'"),
            };
            let literal =
                if style == Style::Padded { format!(" {value} ") } else { value.to_owned() };
            match self.row.sources[index] {
                Source::Attribute(name) => attributes += &format!(r#" {name}="{value}""#),
                Source::Binding => attributes += &format!(r#" ref="{path}""#),
                Source::Value => attributes += &format!(r#" value="{expression}""#),
                Source::Text => text = literal,
                Source::ChildBinding => child_attributes += &format!(r#" ref="{path}""#),
                Source::ChildValue => child_attributes += &format!(r#" value="{expression}""#),
                Source::ChildText => child_text = literal,
            }
        }
        if !(child_attributes.is_empty() && child_text.is_empty()) {
            let (start, name) =
                (self.row.child, self.row.child.split(' ').next().unwrap_or_default());
            text = format!("<xf:{start}{child_attributes}>{child_text}</xf:{name}>");
        }
        template.replace("{attributes}", &attributes).replace("{content}", &text)
    }

    /// The right values stand where the context is, and decoys at the root.
    fn instance(&self) -> String {
        let nodes = |value: &dyn Fn(usize) -> &'static str| {
            let nodes = self
                .sources
                .iter()
                .map(|&(index, _)| format!("<v{index}>{}</v{index}>", value(index)));
            format!("<target>old</target>{}", nodes.collect::<String>())
        };
        let right = nodes(&|index| self.row.values[index]);
        match self.context {
            Context::Root => format!("<data>{right}</data>"),
            _ => format!("<data>{}<row>{right}</row></data>", nodes(&|_| self.row.values[4])),
        }
    }

    fn in_context(&self, markup: &str) -> String {
        match self.context {
            Context::Root => markup.to_owned(),
            Context::Group => format!(r#"<xf:group ref="row">{markup}</xf:group>"#),
            Context::Repeat => format!(r#"<xf:repeat nodeset="row">{markup}</xf:repeat>"#),
        }
    }

    /// The scenery once per value stands outside the context; the rest, which observes the trigger, beside it.
    fn body(&self, tested: &str) -> String {
        let scenery = self.row.scenery;
        if scenery.contains("ev:observer") || scenery.is_empty() {
            return self.in_context(&format!("{tested}{}", self.each_value(scenery)));
        }
        format!("{}\n{}", self.in_context(tested), self.each_value(scenery))
    }

    fn each_value(&self, scenery: &str) -> String {
        if !scenery.contains('*') {
            return scenery.to_owned();
        }
        let used = self.sources.iter().map(|&(index, _)| self.row.values[index]);
        let decoy = (self.context != Context::Root).then_some(self.row.values[4]);
        used.chain(decoy).map(|value| format!("\n{}", scenery.replace('*', value))).collect()
    }
}

/// The message shows that the handler ran, even when the action did nothing.
fn trigger(action: &str) -> String {
    format!(
        r#"<xf:trigger id="go"><xf:label>Go</xf:label><xf:action ev:event="DOMActivate">
<xf:message>start</xf:message>{action}
</xf:action></xf:trigger>"#
    )
}

impl Sample for Mix {
    fn request(&self, _: &mut dyn Processor) -> Request {
        let press = Step::Activate { activate: "go".into() };
        let (model, tested, step) = match self.row.place {
            Place::Submission(template) => {
                (self.element(template), trigger(r#"<xf:send submission="s"/>"#), press)
            }
            Place::Action(template) => (String::new(), trigger(&self.element(template)), press),
            Place::Control(template) => {
                (String::new(), self.element(template), Step::Read { read: "out".into() })
            }
        };
        let instance = self.instance();
        let fragments = Fragments {
            version: self.is_older().then_some("1.1"),
            instance: Some(&instance),
            model: Some(&model),
        };
        Request::Form(Form {
            document: fragments.page("", &self.body(&tested)),
            steps: vec![step],
            ..Form::default()
        })
    }

    fn smaller(&self) -> Vec<Box<dyn Sample>> {
        let plainer = |&(index, style): &(usize, Style)| {
            let styles = styles(self.row.sources[index]).iter().filter(|&&plainer| plainer < style);
            styles.map(|&plainer| (index, plainer)).collect()
        };
        let contexts = [Context::Root, Context::Group, Context::Repeat]
            .into_iter()
            .take_while(|&c| c != self.context);
        let lists =
            smaller_lists(&self.sources, plainer).into_iter().filter(|sources| !sources.is_empty());
        let moved = contexts.map(|context| Self { context, ..self.clone() });
        boxed(moved.chain(lists.map(|sources| Self { sources, ..self.clone() })).collect())
    }

    fn traits(&self) -> BTreeSet<String> {
        let mut traits = BTreeSet::from([format!("the row {}", self.row.point)]);
        for &(index, style) in &self.sources {
            let source = match self.row.sources[index] {
                Source::Attribute(name) => &format!("@{name}"),
                Source::Binding => "a binding",
                Source::Value => "@value",
                Source::Text => "text",
                Source::ChildBinding => "the child's binding",
                Source::ChildValue => "the child's @value",
                Source::ChildText => "the child's text",
            };
            let manner = match style {
                Style::Literal => "",
                Style::Path => " as a path",
                Style::Empty => " empty",
                Style::Failing => " failing",
                Style::Padded => " padded",
            };
            traits.extend([source.to_owned(), format!("{source}{manner}")]);
        }
        traits.extend((self.context != Context::Root).then(|| "a bound context".to_owned()));
        traits.extend((self.context == Context::Repeat).then(|| "a repeat".to_owned()));
        traits
    }

    fn openness(&self, right: &Reply) -> Option<Openness> {
        let gives_nothing = self.has_style(Style::Empty) || self.has_style(Style::Failing);
        let ends_fatally = matches!(right, Reply::Ok(Answer::Trace(trace)) if matches!(trace.last(), Some(Entry::Exception(_))));
        match self.row.point {
            _ if self.has_style(Style::Padded) => Some("precedence/common"),
            "submission-resource" if gives_nothing => Some("precedence/submission-resource/empty"),
            "submission-method" if gives_nothing => Some("precedence/submission-method/default"),
            "load-resource" if gives_nothing => Some("precedence/load-resource"),
            "dispatch-property" if ends_fatally => Some("precedence/dispatch-property/failure"),
            _ => self.row.open.filter(|_| self.has_newer_source() && self.sources.len() > 1),
        }
    }

    fn name(&self) -> String {
        format!("precedence/{}", self.row.point)
    }

    fn source(&self) -> String {
        format!("value-attribute#{}", self.row.point)
    }

    fn requires(&self) -> Vec<String> {
        vec![if self.is_older() { "forms.core" } else { "forms.2.0" }.into()]
    }
}
