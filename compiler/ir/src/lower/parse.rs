//! Lowering PARSE. A template becomes one step for each pattern and target.

use super::Lowering;
use crate::{Call, CallResult, Callee, Const, Expr, Guess, Operation, Raw};
use rexxc_abi::helpers::Helper;
use rexxc_syntax::ast::{self, Case, Parse, ParseSource, PatternKind, Section};

const CURSOR: Expr = Expr::Raw(Raw::Cursor);

impl Lowering<'_> {
    pub(super) fn parse(&mut self, parse: &Parse) {
        for (index, template) in parse.templates.iter().enumerate() {
            let source = match (&parse.source, index) {
                (ParseSource::Arg, _)
                    if template.iter().all(|it| it.targets.is_empty() && it.pattern.is_none()) =>
                {
                    continue;
                }
                (ParseSource::Arg, _) => {
                    self.note_argument(index as u32);
                    Expr::Argument(index as u32, Guess::NOTHING)
                }
                (source, 0) => self.source(source),
                _ => Expr::Const(Const::EMPTY),
            };
            self.template(parse, template, source);
        }
    }

    fn source(&mut self, source: &ParseSource) -> Expr {
        let helper = match source {
            ParseSource::Value(value) => return self.expression(value),
            ParseSource::Var(variable) => return self.read(variable),
            ParseSource::Pull if self.may_have_exits() => Helper::PullThroughExit,
            ParseSource::Pull => Helper::Pull,
            ParseSource::LineIn => Helper::ReadLine,
            ParseSource::Source => Helper::SourceText,
            ParseSource::Numeric => Helper::NumericText,
            ParseSource::Version | ParseSource::Arg => Helper::VersionText,
        };
        self.aftermath.may_leave_trap_waiting = true;
        self.push(Operation::Call(Call {
            callee: Callee::Helper(helper),
            operands: Vec::new(),
            array: None,
            result: CallResult::Pushed,
        }))
    }

    fn template(&mut self, parse: &Parse, template: &[Section], source: Expr) {
        let is_plain = parse.case != Some(Case::Lower) && !self.context.survey.double_byte;
        let cased = |value| {
            if parse.case.is_some() { Expr::Helper(Helper::Uppercase, vec![value]) } else { value }
        };
        if let (true, [Section { targets, pattern: None }]) = (is_plain, template) {
            match targets.as_slice() {
                [Some(only)] => return self.assign(only, cased(source)),
                [Some(first), None] => {
                    return self
                        .assign(first, cased(Expr::Helper(Helper::FirstWord, vec![source])));
                }
                _ => {}
            }
        }
        let case = parse.case.map_or(0, |case| if case == Case::Upper { 1 } else { 2 });
        self.emit(Operation::helper(
            Helper::ParseBegin,
            vec![CURSOR, source, Expr::Raw(Raw::Number(case))],
        ));
        for section in template {
            match &section.pattern {
                Some((kind, pattern)) => self.pattern(*kind, pattern, parse.caseless),
                None if template.len() > 1 => {
                    self.emit(Operation::helper(Helper::ParseToEnd, vec![CURSOR]))
                }
                None => {}
            }
            let named =
                section.targets.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
            for (index, target) in section.targets[..named].iter().enumerate() {
                let piece = if index + 1 == section.targets.len() {
                    Helper::ParseRest
                } else {
                    Helper::ParseWord
                };
                match target {
                    Some(variable) => self.assign(variable, Expr::Helper(piece, vec![CURSOR])),
                    None => self.emit(Operation::helper(Helper::ParseSkipWord, vec![CURSOR])),
                }
            }
        }
        self.emit(Operation::helper(Helper::ParseEnd, vec![CURSOR]));
    }

    fn pattern(&mut self, kind: PatternKind, pattern: &ast::Expr, caseless: bool) {
        let value = self.expression(pattern);
        let position = |value: Expr| match value.as_integer() {
            Some(0..) => value,
            _ => Expr::Helper(Helper::Position, vec![value]),
        };
        let (helper, operand) = match (kind, pattern.as_literal()) {
            (PatternKind::Text, _) if caseless => (Helper::ParseFindCaseless, value),
            (PatternKind::Text, Some(&[byte])) => {
                (Helper::ParseFindByte, Expr::Raw(Raw::Number(byte.into())))
            }
            (PatternKind::Text, Some(text)) => (Helper::ParseFind, Expr::string(text)),
            (PatternKind::Text, None) => (Helper::ParseFind, value),
            (PatternKind::Absolute, _) => (Helper::ParseAbsolute, position(value)),
            (PatternKind::Forward, _) => (Helper::ParseForward, position(value)),
            (PatternKind::Backward, _) => (Helper::ParseBackward, position(value)),
        };
        self.emit(Operation::helper(helper, vec![CURSOR, operand]));
    }
}
