//! A flag for each device that takes a file, made from the devices' own descriptions.

use crate::nova::DeviceUnit;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches, value_parser};
use std::path::PathBuf;

/// The files to attach. A repeated flag fills the device's drives in order.
#[derive(Clone)]
pub struct MediaFlags(pub Vec<(DeviceUnit, PathBuf)>);

fn first_units() -> impl Iterator<Item = DeviceUnit> {
    DeviceUnit::all().filter(|unit| unit.number == 0)
}

impl Args for MediaFlags {
    fn augment_args(command: Command) -> Command {
        command.args(first_units().map(DeviceUnit::medium).map(|medium| {
            let repeats = medium.units > 1;
            Arg::new(medium.name())
                .long(medium.name())
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf))
                .action(if repeats {
                    ArgAction::Append
                } else {
                    ArgAction::Set
                })
                .help(medium.help)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for MediaFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut files = Vec::new();
        for first in first_units() {
            let medium = first.medium();
            let given = matches.get_many::<PathBuf>(medium.name());
            let mut paths = given.into_iter().flatten().cloned();
            files.extend(DeviceUnit::of(first.device).zip(&mut paths));
            if paths.next().is_some() {
                let (flag, units) = (medium.flag, medium.units);
                let cause = format!(
                    "{flag} is given more than {units} times, and there are only {units} drives\n"
                );
                return Err(Error::raw(ErrorKind::TooManyValues, cause));
            }
        }
        Ok(Self(files))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
