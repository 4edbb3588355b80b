//! ADDRESS, with the redirections of ANSI, Regina and Radia.

use super::{Parser, Parsing};
use crate::ast::{Address, Channel, Expr, Redirection, Resource};
use crate::lexer::TokenKind;
use crate::symbol::{SymbolKind, classify_symbol};

const CHANNELS: [(&str, Channel); 3] =
    [("INPUT", Channel::Input), ("OUTPUT", Channel::Output), ("ERROR", Channel::Error)];

const NAMED_RESOURCES: [(&str, Resource); 4] = [
    ("STEM", Resource::Stem),
    ("STREAM", Resource::Stream),
    ("FIFO", Resource::Fifo),
    ("LIFO", Resource::Lifo),
];
const UNNAMED_INPUTS: &[(&str, Resource)] =
    &[("NORMAL", Resource::Normal), ("PULL", Resource::Fifo)];
const UNNAMED_OUTPUTS: &[(&str, Resource)] =
    &[("NORMAL", Resource::Normal), ("QUEUE", Resource::Fifo), ("PUSH", Resource::Lifo)];

impl Parser<'_> {
    pub(super) fn address(&mut self) -> Parsing<Address> {
        if self.at_end() {
            return Ok(Address::Swap);
        }
        if self.eat_value_keyword() {
            let environment = self.expression_before(&["WITH"])?;
            return Ok(Address::Set { environment, with: self.redirections()? });
        }
        let environment = self.constant()?;
        if self.at_end() || self.at_any_word(&["WITH"]) {
            return Ok(Address::Set {
                environment: environment.into(),
                with: self.redirections()?,
            });
        }
        let command = self.expression_before(&["WITH"])?;
        Ok(Address::Command { environment, command, with: self.redirections()? })
    }

    fn redirections(&mut self) -> Parsing<Vec<Redirection>> {
        let mut redirections: Vec<Redirection> = Vec::new();
        if !self.eat_word("WITH") {
            return Ok(redirections);
        }
        while redirections.is_empty() || !self.at_end() {
            let is_new = |channel| redirections.iter().all(|earlier| earlier.channel != channel);
            let Some(&(_, channel)) =
                CHANNELS.iter().find(|&&(word, channel)| is_new(channel) && self.eat_word(word))
            else {
                return Err(self
                    .expected(25, 5, "INPUT, OUTPUT or ERROR, each at most once")
                    .with_hint("for example, `with output stem lines.`"));
            };
            redirections.push(self.redirection(channel)?);
        }
        Ok(redirections)
    }

    fn redirection(&mut self, channel: Channel) -> Parsing<Redirection> {
        let (append, unnamed) = match channel {
            Channel::Input => (None, UNNAMED_INPUTS),
            _ => (self.eat_choice(&[("APPEND", true), ("REPLACE", false)]), UNNAMED_OUTPUTS),
        };
        let (resource, name) = if let Some(resource) = self.eat_choice(unnamed) {
            (resource, self.null_string())
        } else if let Some(resource) = self.eat_choice(&NAMED_RESOURCES) {
            (resource, self.resource_name(resource)?)
        } else {
            let subcode = match (append, channel) {
                (Some(true), _) => 8,
                (Some(false), _) => 9,
                (None, Channel::Input) => 6,
                (None, Channel::Output) => 7,
                (None, Channel::Error) => 14,
            };
            return Err(self
                .expected(25, subcode, "STEM, STREAM, FIFO, LIFO or NORMAL")
                .with_hint("for example, `stem lines.`, `stream 'log.txt'` or `fifo ''`"));
        };
        Ok(Redirection { channel, resource, append: append == Some(true), name })
    }

    fn resource_name(&mut self, resource: Resource) -> Parsing<Expr> {
        if resource == Resource::Stem {
            if classify_symbol(self.text(self.peek())) == SymbolKind::Stem {
                return self.constant().map(Expr::from);
            }
            let subcode = if self.peek().kind == TokenKind::Symbol { 3 } else { 2 };
            return Err(self
                .expected(53, subcode, "a stem")
                .with_hint("a stem has one period, at its end: `lines.`"));
        }
        let names_nothing = self.at_end() || self.at_any_word(&["INPUT", "OUTPUT", "ERROR"]);
        if resource != Resource::Stream && names_nothing {
            Ok(self.null_string())
        } else if self.at_name() {
            self.simple_term()
        } else if self.at(b'(') {
            let open = self.advance().span;
            let name = self.expression(&[])?;
            self.close_parenthesis(open).map(|_| name)
        } else {
            Err(self
                .expected(53, 1, "the name of a stream or queue")
                .with_hint("write a string, a variable, or an expression in parentheses"))
        }
    }
}
