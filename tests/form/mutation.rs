//! Whatever is done to a form, the processor answers and does not panic.
//!
//! The cases are the same at every run; `PROPTEST_CASES` says how many there are.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};
use xforms_test::protocol::{Answer, Reply};

use crate::harness::{Form, page};

/// One element or tag to a line, so that moving a line mostly leaves well-formed XML.
const SEED: &str = "<model id='m' version='1.1'>
<instance id='i'><d xmlns=''><r n='1'><c>1</c><c>2</c><t/></r><r n='2'><c>3</c><t/></r><s/></d></instance>
<bind id='rows' nodeset='r'>
<bind id='t' nodeset='t' calculate='sum(../c)' type='xs:decimal'/>
</bind>
<bind nodeset='s' relevant='index(\"outer\") > 0' required='false()'/>
<submission id='sub' resource='s' method='post' replace='instance' targetref='r[1]' mode='synchronous'>
<header nodeset='r'><name>a</name><value value='@n'/></header>
<setindex ev:event='xforms-submit-done' repeat='outer' index='2'/>
</submission>
<setfocus ev:event='xforms-ready' control='outer'/>
</model>
<var name='v' value='r'/>
<repeat id='outer' bind='rows'>
<repeat id='inner' nodeset='c' startindex='2'>
<input id='f' ref='.'>
<delete ev:event='xforms-value-changed' nodeset='..' at='1'/>
</input>
</repeat>
<switch id='sw'>
<case id='one'>
<output bind='t'><label ref='../@n'/></output>
</case>
<case id='two'>
<message ev:event='xforms-select'><output value='count($v)'/></message>
</case>
</switch>
</repeat>
<select id='pick' ref='s'>
<item><label>A</label><value>a</value></item>
<itemset nodeset='../r'><label ref='@n'/><copy ref='c'/></itemset>
</select>
<trigger id='go'>
<action ev:event='DOMActivate'>
<insert context='.' nodeset='r' at='index(\"outer\")' origin='r[1]' position='before'/>
<setvalue ref='r[1]/c' value='. + 1' if='true()'/>
<toggle case='two'/>
<dispatch name='xforms-reset' targetid='m' delay='5'/>
<dispatch name='xforms-next' targetid='f'/>
<refresh model='m'/>
<send submission='sub'/>
</action>
</trigger>";

const STEPS: &[&str] =
    &["press go", "select pick=A", "set f=7", "read *", "wait 9", "press go", "eval /*"];

/// What an attribute's value may become, besides that of another.
const VALUES: &str = "/ . .. * @* //node() //@* //text() namespace::* none 0 -1 1e99 'a' 2.0 \
    context() instance() event('inserted-nodes') event('deleted-nodes') xforms-insert \
    xforms-delete xforms-refresh xforms-rebuild xforms-disabled xforms-enabled DOMFocusOut \
    xforms-model-construct xforms-model-construct-done xforms-binding-exception xforms-submit \
    xforms-submit-serialize xforms-deselect asynchronous text all";

#[derive(Debug, Clone)]
enum Mutation {
    /// Copies, or moves, a line that is a whole element to another place.
    Move {
        from: Index,
        to: Index,
        keeps: bool,
    },
    Revalue {
        attribute: Index,
        value: Index,
    },
    Rename {
        attribute: Index,
        like: Index,
    },
}

impl Mutation {
    fn apply(&self, markup: &str) -> String {
        // Alternately what lies between attribute values, and a value.
        let mut parts: Vec<String> = markup.split('\'').map(str::to_owned).collect();
        let pick = |index: &Index| index.index(parts.len() / 2) * 2;
        match self {
            Self::Move { from, to, keeps } => {
                let mut lines: Vec<_> = markup.lines().collect();
                let is_whole = |line: &str| line.ends_with("/>") || line.rfind("</") > Some(0);
                let whole: Vec<_> = (0..lines.len()).filter(|&at| is_whole(lines[at])).collect();
                let line =
                    if *keeps { lines[*from.get(&whole)] } else { lines.remove(*from.get(&whole)) };
                lines.insert(to.index(lines.len()), line);
                return lines.join("\n");
            }
            Self::Revalue { attribute, value } => {
                let own = SEED.split('\'').skip(1).step_by(2);
                let values: Vec<_> = own.chain(VALUES.split(' ')).collect();
                let at = pick(attribute) + 1;
                parts[at] = value.get(&values).replace('\'', "\"");
            }
            Self::Rename { attribute, like } => {
                let (at, like) = (pick(attribute), pick(like));
                let name = parts[like].rsplit(' ').next().unwrap().to_owned();
                parts[at] = format!("{} {name}", parts[at].rsplit_once(' ').unwrap().0);
            }
        }
        parts.join("'")
    }
}

fn mutation() -> impl Strategy<Value = Mutation> {
    let two = || any::<(Index, Index)>();
    prop_oneof![
        2 => (two(), any::<bool>()).prop_map(|((from, to), keeps)| Mutation::Move { from, to, keeps }),
        3 => two().prop_map(|(attribute, value)| Mutation::Revalue { attribute, value }),
        1 => two().prop_map(|(attribute, like)| Mutation::Rename { attribute, like }),
    ]
}

fn served(markup: &str) -> Form {
    page(markup).serving("s", 200, "text/xml", "<r n='3'><c>5</c><t/></r>")
}

#[test]
fn the_seed_takes_every_step() {
    let trace = served(SEED).run(STEPS);
    assert!(trace.last().unwrap().starts_with("<d>"), "{trace:?}");
    assert_eq!(trace.iter().filter(|line| line.starts_with("POST")).count(), 2, "{trace:?}");
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(2009),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_mutated_form_is_answered(
        mutations in prop::collection::vec(mutation(), 1..5),
        is_version_2: bool,
    ) {
        let markup = mutations.iter().fold(SEED.to_owned(), |markup, next| next.apply(&markup));
        let form = if is_version_2 { served(&markup).in_version_2() } else { served(&markup) };
        // A panic fails the test by itself. A refusal must also give its code and a place.
        match form.reply(STEPS) {
            Reply::Ok(Answer::Trace(_)) => {}
            Reply::Unsupported(reason) => prop_assert!(reason.starts_with("line "), "{reason}"),
            Reply::Error(refusal) => {
                let has_place = ["line ", "no element has the id"].map(|p| refusal.message.starts_with(p));
                prop_assert!(refusal.code.is_some() && has_place.contains(&true), "{refusal:?}");
            }
            other => prop_assert!(false, "{other:?}"),
        }
    }
}
