//! JSON Schemas for the protocol and the results file, made from the types that read them.

use schemars::{JsonSchema, Schema, schema_for};

use crate::protocol::wire::{Greeting, Numbered};
use crate::protocol::{Answer, Hello, Refusal, Request};
use crate::results::Results;

/// A line that the runner sends.
#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
enum AnyRequest {
    Greeting(Greeting),
    Work(Request),
}

/// A line that a processor sends.
#[derive(JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[expect(dead_code, reason = "only its schema is used")]
enum AnyReply {
    /// The request was carried out.
    Ok(AnyAnswer),
    /// The input was refused.
    Error(Refusal),
    /// The processor does not do this, for the reason given.
    Unsupported(String),
    /// The adapter lives, but its processor broke, for the reason given.
    Crash(String),
}

/// The result of `hello` or of another op.
#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
enum AnyAnswer {
    Hello(Hello),
    Work(Answer),
}

/// The text of each schema, by its file's name.
pub fn schemas() -> [(&'static str, String); 3] {
    [
        ("request.schema.json", finish(schema_for!(Numbered<AnyRequest>), "xforms-test request")),
        ("reply.schema.json", finish(schema_for!(Numbered<AnyReply>), "xforms-test reply")),
        ("results.schema.json", finish(schema_for!(Results), "xforms-test results")),
    ]
}

fn finish(mut schema: Schema, title: &str) -> String {
    allow_unknown_members(&mut schema);
    schema.insert("title".into(), title.into());
    format!("{:#}\n", schema.as_value())
}

/// Readers ignore members that they do not know, so that later releases can add some.
fn allow_unknown_members(schema: &mut Schema) {
    for keyword in ["additionalProperties", "unevaluatedProperties"] {
        if schema.get(keyword).is_some_and(|allowed| *allowed == false) {
            schema.remove(keyword);
        }
    }
    schemars::transform::transform_subschemas(&mut allow_unknown_members, schema);
}
