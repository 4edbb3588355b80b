//! The PARSE instruction.

use super::{
    code::Step,
    frame::{Detail, Frame},
};
use crate::{
    Result, Value, builtins::argument::nth, instructions, queue, streams, template::Cursor,
};
use rexxc_syntax::ast::{Parse, ParseSource, PatternKind};

impl Frame<'_> {
    pub(super) fn parse(&self, parse: &Parse, step: &Step) -> Result<()> {
        let runtime = self.runtime;
        let (mut terms, mut variables) =
            (step.terms.iter(), step.variables.iter().map(|entry| &entry.reference));
        let source = match &parse.source {
            ParseSource::Arg => None,
            ParseSource::LineIn => Some(streams::read_default_line(runtime)?),
            ParseSource::Numeric => Some(instructions::numeric_text(runtime)),
            ParseSource::Pull => Some(queue::pull(runtime)?),
            ParseSource::Source => Some(instructions::source_text(runtime)),
            ParseSource::Version => Some(instructions::VERSION_TEXT.into()),
            ParseSource::Value(_) => terms.next().map(|term| self.result(term)).transpose()?,
            ParseSource::Var(_) => {
                variables.next().map(|variable| self.read(variable)).transpose()?
            }
        };
        let sources = source.as_ref().map_or(self.arguments, std::slice::from_ref);
        let new_cursor = self.unit.interpreter.unwrap_or(&super::TRACER).cursor;
        for (index, template) in parse.templates.iter().enumerate() {
            let mut cursor = new_cursor(runtime, nth(sources, index), parse.case)?;
            for section in template {
                match section.pattern.as_ref().and_then(|(kind, _)| Some((kind, terms.next()?))) {
                    Some((kind, term)) => {
                        advance(&mut cursor, *kind, parse.caseless, &self.evaluate(term)?)?
                    }
                    None if template.len() > 1 => cursor.to_end(),
                    None => {}
                }
                for (place, target) in section.targets.iter().enumerate() {
                    let value = if place + 1 == section.targets.len() {
                        cursor.rest()
                    } else {
                        cursor.word()
                    };
                    if self.detail >= Detail::Results {
                        self.show(if target.is_some() { ">>>" } else { ">.>" }, &value);
                    }
                    if let Some(variable) = target.as_ref().and_then(|_| variables.next()) {
                        self.assign(variable, value);
                    }
                }
            }
        }
        Ok(())
    }
}

fn advance(cursor: &mut Cursor, kind: PatternKind, caseless: bool, pattern: &Value) -> Result<()> {
    match kind {
        PatternKind::Text if caseless => cursor.find_caseless(pattern),
        PatternKind::Text => cursor.find(pattern),
        PatternKind::Absolute => cursor.absolute(instructions::position(pattern)?),
        PatternKind::Forward => cursor.forward(instructions::position(pattern)?),
        PatternKind::Backward => cursor.backward(instructions::position(pattern)?),
    }
    Ok(())
}
