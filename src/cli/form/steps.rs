//! The options that are steps, which keep their order across options.

use clap::{Arg, ArgAction, ArgMatches, Command, Error};
use xforms_test_runner::protocol::Step;

type Parser = fn(&str) -> Result<Step, String>;

/// Each option's name, the name of its value, its help and its parser.
const OPTIONS: [(&str, &str, &str, Parser); 4] = [
    ("activate", "ID", "Press a trigger or submit control", |id| {
        Ok(Step::Activate { activate: id.to_owned() })
    }),
    ("set", "ID=VALUE", "Focus a control, replace its value and leave it", |text| {
        pair(text).map(|(set, value)| Step::Set { set, value })
    }),
    ("select", "ID=LABEL", "Choose an item of a selection control", |text| {
        pair(text).map(|(select, label)| Step::Select { select, label })
    }),
    ("wait", "MILLISECONDS", "Let delayed events fall due, without really waiting", |text| {
        text.parse().map(|wait| Step::Wait { wait }).map_err(|error| error.to_string())
    }),
];

fn pair(text: &str) -> Result<(String, String), String> {
    let (id, rest) = text.split_once('=').ok_or("an = must follow the id")?;
    Ok((id.to_owned(), rest.to_owned()))
}

pub(super) struct Steps(pub(super) Vec<Step>);

impl clap::Args for Steps {
    fn augment_args(command: Command) -> Command {
        command.args(OPTIONS.map(|(name, value_name, help, parser)| {
            let option = Arg::new(name).long(name).value_name(value_name).help(help);
            option.action(ArgAction::Append).value_parser(parser)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Steps {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut typed: Vec<(usize, &Step)> = Vec::new();
        for (name, ..) in OPTIONS {
            let places = matches.indices_of(name).into_iter().flatten();
            typed.extend(places.zip(matches.get_many(name).into_iter().flatten()));
        }
        typed.sort_by_key(|&(place, _)| place);
        Ok(Self(typed.into_iter().map(|(_, step)| step.clone()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
