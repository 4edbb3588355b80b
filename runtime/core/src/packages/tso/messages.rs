//! What becomes of the output of commands: MSG and OUTTRAP.

use super::{Session, session};
use crate::{
    Result, Runtime, Text, Value, arithmetic, builtins::argument::Place, packages::series::Series,
    streams,
};
use std::rc::Rc;

const UNLIMITED: usize = 999_999_999;

#[derive(Default)]
pub struct Messages {
    are_inhibited: bool,
    trap: Option<Trap>,
}

struct Trap {
    prefix: String,
    most: usize,
    concatenates: bool,
    to_skip: usize,
    /// Lines that were offered, whether they were stored or not.
    offered: usize,
}

pub fn msg(runtime: &Runtime, option: Option<Text<'_>>) -> Result<Value> {
    let session = session(runtime);
    let are_inhibited = &mut session.messages.borrow_mut().are_inhibited;
    let earlier = if *are_inhibited { "OFF" } else { "ON" };
    if let Some(option) = option {
        *are_inhibited = is_second(option, ["ON", "OFF"], Place::new(&"MSG", 1))?;
    }
    Ok(earlier.into())
}

fn is_second(option: Text<'_>, words: [&str; 2], place: Place) -> Result<bool> {
    match words.iter().position(|word| word.as_bytes().eq_ignore_ascii_case(option.trim_ascii())) {
        Some(index) => Ok(index == 1),
        None => Err(place.must_be(28, &words.join(" or "), option.value())),
    }
}

pub fn outtrap(
    runtime: &Runtime,
    name: Option<Text<'_>>,
    most: Option<Text<'_>>,
    concat: Option<Text<'_>>,
    skip: Option<usize>,
) -> Result<Value> {
    let session = session(runtime);
    let trap = &mut session.messages.borrow_mut().trap;
    match name {
        Some(name) if name.trim_ascii().eq_ignore_ascii_case(b"OFF") => *trap = None,
        Some(name) => *trap = Some(Trap::start(runtime, name, most, concat, skip.unwrap_or(0))?),
        None => {}
    }
    Ok(trap.as_ref().map_or("OFF", |trap| &trap.prefix).into())
}

/// Call it before each command. True if the command's output should go to [`trap_line`].
pub fn begin_command(runtime: &Runtime) -> bool {
    let session: Rc<Session> = runtime.package();
    let Some(trap) = &mut session.messages.borrow_mut().trap else { return false };
    if !trap.concatenates {
        trap.offered = 0;
    }
    trap.update(runtime, None);
    true
}

pub fn trap_line(runtime: &Runtime, line: Value) {
    if let Some(trap) = &mut session(runtime).messages.borrow_mut().trap {
        trap.offered += 1;
        trap.update(runtime, Some(line));
    }
}

/// Shows or traps a command's message. MSG('OFF') inhibits all but urgent ones.
pub(super) fn show(runtime: &Runtime, message: &str, is_urgent: bool) {
    let session = session(runtime);
    let messages = session.messages.borrow();
    let (is_inhibited, is_trapped) = (messages.are_inhibited, messages.trap.is_some());
    drop(messages);
    match (is_inhibited && !is_urgent, is_trapped) {
        (true, _) => {}
        (_, true) => trap_line(runtime, message.into()),
        _ => streams::write_error(runtime, format!("{message}\n").as_bytes()),
    }
}

impl Trap {
    fn start(
        runtime: &Runtime,
        name: Text<'_>,
        most: Option<Text<'_>>,
        concat: Option<Text<'_>>,
        to_skip: usize,
    ) -> Result<Self> {
        let place = |position| Place::new(&"OUTTRAP", position);
        let prefix = String::from_utf8_lossy(name.trim_ascii()).to_ascii_uppercase();
        let series = Series::with_prefix(runtime, &prefix)
            .ok_or_else(|| place(1).must_be(26, "the name of a variable", name.value()))?;
        let most = match most.filter(|most| !matches!(most.trim_ascii(), b"" | b"*")) {
            None => UNLIMITED,
            Some(most) => arithmetic::whole(most.value(), 9)
                .and_then(|most| most.try_into().ok())
                .ok_or_else(|| place(2).must_be(13, "a count or *", most.value()))?,
        };
        let words = ["NOCONCAT", "CONCAT"];
        let concatenates = concat.map_or(Ok(true), |option| is_second(option, words, place(3)))?;
        series.set_named("MAX", most);
        series.set_named("CON", words[usize::from(concatenates)]);
        series.set_named("SKIPAMT", to_skip);
        let trap = Self { prefix, most, concatenates, to_skip, offered: 0 };
        trap.update(runtime, None);
        Ok(trap)
    }

    /// Stores the latest line, if it is wanted, and the counts, in the variables of the routine
    /// that is running.
    fn update(&self, runtime: &Runtime, latest: Option<Value>) {
        let Some(series) = Series::with_prefix(runtime, &self.prefix) else { return };
        let number = self.offered.saturating_sub(self.to_skip);
        if let Some(line) = latest.filter(|_| (1..=self.most).contains(&number)) {
            series.set(number, line);
        }
        series.set_count(number.min(self.most));
        series.set_named("TRAPPED", self.offered);
        series.set_named("SKIPPED", self.offered.min(self.to_skip));
    }
}
