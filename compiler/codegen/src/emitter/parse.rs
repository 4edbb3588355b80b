//! PARSE. A fast block runs the template inline, with its marks in registers; the rules are those
//! of the runtime's `template` module, which other blocks call step by step.

use super::{
    Emitter,
    counting::Operand,
    flow::Likelihood,
    text::{LANES, LONGEST_NEEDLE, Needle, unaligned},
};
use cranelift_codegen::ir::{
    InstBuilder, Value,
    condcodes::IntCC,
    types::{I64, I64X2},
};
use rexxc_abi::{helpers::Helper, word};
use rexxc_ir::{Const, Expr, Guess, Raw, Tier, VariableId, facts::Kinds};

#[derive(Clone, Copy)]
pub(super) enum Parsing {
    ByRuntime,
    /// The string is in the cursor's first word, with a count.
    Inline(Marks),
}

/// Addresses within the string.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    whole: [Value; 2],
    /// What the last pattern matched. It is empty after a position.
    matched: [Value; 2],
    /// What is left for the targets.
    section: [Value; 2],
}

impl Emitter<'_, '_> {
    /// Takes a step of a template, unless the helper is none or the runtime must take it.
    pub(super) fn parse_inline(&mut self, helper: Helper, operands: &[Expr]) -> bool {
        let marks = match (helper, self.parsing) {
            (Helper::ParseBegin, _) if self.tier == Tier::Fast && !self.survey.double_byte => {
                self.begin_parse(&operands[1], &operands[2])
            }
            (Helper::ParseEnd, Some(Parsing::Inline(_))) => {
                let string = self.parsed_string();
                self.release(Operand::lent(string, Kinds::VALUE, Guess::TEXT));
                self.parsing = None;
                return true;
            }
            (Helper::ParseSkipWord, Some(Parsing::Inline(marks))) => self.pass_word(marks).0,
            (Helper::ParseToEnd, Some(Parsing::Inline(marks))) => {
                marks.after_text([marks.whole[1]; 2])
            }
            (
                Helper::ParseFind | Helper::ParseFindByte | Helper::ParseFindCaseless,
                Some(Parsing::Inline(marks)),
            ) => marks.after_text(self.find_pattern(marks, helper, &operands[1])),
            (
                Helper::ParseAbsolute | Helper::ParseForward | Helper::ParseBackward,
                Some(Parsing::Inline(marks)),
            ) => self.go_to_position(marks, helper, &operands[1]),
            _ => return false,
        };
        self.parsing = Some(Parsing::Inline(marks));
        true
    }

    /// An owned word.
    pub(super) fn parse_piece(&mut self, helper: Helper) -> Value {
        let Some(Parsing::Inline(marks)) = self.parsing else {
            let cursor = self.cursor();
            return self.call_for_word(helper, &[cursor]);
        };
        let [string, start, length] = self.next_piece(marks, helper);
        self.part(string, start, length)
    }

    /// Assigns the value if it is a piece of an inline template. A long one goes into the string
    /// that the variable already has, where it can.
    pub(super) fn assign_piece(&mut self, variable: VariableId, value: &Expr) -> bool {
        let (Expr::Helper(helper, _), Some(Parsing::Inline(marks)), true) =
            (value, self.parsing, value.is_parse_piece())
        else {
            return false;
        };
        let [string, start, length] = self.next_piece(marks, *helper);
        let short = |emitter: &mut Self, otherwise| {
            let (word, place) =
                (emitter.short_part(start, length, otherwise), emitter.place_of(variable));
            emitter.replace(place, emitter.kinds_now(variable), Guess::TEXT, word);
            []
        };
        self.either_of_several(I64, Likelihood::Usual, short, |emitter| {
            let place = emitter.place_of(variable);
            emitter.call_helper(Helper::AssignPart, &[place, string, start, length]);
            []
        });
        true
    }

    /// The string, and the address and length of the piece in it.
    fn next_piece(&mut self, marks: Marks, helper: Helper) -> [Value; 3] {
        let (marks, [start, end]) = match helper {
            Helper::ParseWord => self.pass_word(marks),
            _ => (marks, marks.section),
        };
        self.parsing = Some(Parsing::Inline(marks));
        [self.parsed_string(), start, self.builder.ins().isub(end, start)]
    }

    /// Lets go of the string of a template that is cut short.
    pub(super) fn abandon_parse(&mut self) {
        let (helper, operand) = match self.parsing {
            None => return,
            Some(Parsing::ByRuntime) => (Helper::ParseEnd, self.cursor()),
            Some(Parsing::Inline(_)) => (Helper::Release, self.parsed_string()),
        };
        self.call_helper(helper, &[operand]);
    }

    fn parsed_string(&mut self) -> Value {
        let cursor = self.cursor();
        self.load(cursor, 0)
    }

    fn begin_parse(&mut self, source: &Expr, case: &Expr) -> Marks {
        let source = self.value(source);
        let value = match case {
            Expr::Raw(Raw::Number(1)) => self.apply(Helper::Uppercase, &[source]),
            Expr::Raw(Raw::Number(2)) => self.apply(Helper::Lowercase, &[source]),
            _ => self.give(source),
        };
        let unless_number = |emitter: &mut Self, otherwise| {
            const _: () = assert!(word::INLINE_TAG == word::STRING_TAG + 1);
            let from_string = emitter.offset(value, -(word::STRING_TAG as i32));
            let is_number = emitter.mask(from_string, word::TAG_MASK - 1);
            emitter.leave_if(is_number, otherwise);
            value
        };
        let string = self.either(I64, Likelihood::Rare, unless_number, |emitter| {
            emitter.call_for_word(Helper::Spell, &[value])
        });
        let cursor = self.cursor();
        self.store(string, cursor, 0);
        let counted = |emitter: &mut Self, otherwise| {
            emitter.require_tag(string, word::STRING_TAG, otherwise);
            [emitter.counted_bytes(string), emitter.counted_length(string)]
        };
        let [start, length] = self.either_of_several(I64, Likelihood::Usual, counted, |emitter| {
            // A load of sixteen bytes would have to wait for a narrower store.
            let (bytes, room) = (emitter.inline_bytes(string), emitter.offset(cursor, LANES));
            let vector = emitter.builder.ins().scalar_to_vector(I64X2, bytes);
            emitter.builder.ins().store(unaligned(), vector, room, 0);
            [room, emitter.inline_length(string)]
        });
        let whole = [start, self.builder.ins().iadd(start, length)];
        Marks { whole, matched: [start; 2], section: whole }
    }

    /// A pattern that is not found matches the end.
    fn find_pattern(&mut self, marks: Marks, helper: Helper, pattern: &Expr) -> [Value; 2] {
        let (start, end) = (marks.matched[1], marks.whole[1]);
        let constant = match pattern {
            Expr::Raw(Raw::Number(byte)) => Some(vec![*byte as u8]),
            _ if helper == Helper::ParseFindCaseless => None,
            _ => pattern.as_const().and_then(Const::text),
        };
        match constant {
            Some(text) if text.is_empty() => [end; 2],
            Some(text) if text.len() <= LONGEST_NEEDLE => {
                self.find_needle(Needle::Constant(&text), text.len(), [start, end])
            }
            _ if helper == Helper::ParseFindCaseless => {
                let pattern = self.value(pattern);
                let found =
                    self.ask_for_range(Helper::SearchCaseless, [start, end], &[pattern.word]);
                self.finish_with(&[pattern]);
                found
            }
            _ => {
                let pattern = self.value(pattern);
                let one_character = |emitter: &mut Self, otherwise| {
                    let code = emitter.code_of(pattern.word, otherwise);
                    emitter.find_needle(Needle::Code(code), 1, [start, end])
                };
                self.either_of_several(I64, Likelihood::Usual, one_character, |emitter| {
                    let found =
                        emitter.ask_for_range(Helper::Search, [start, end], &[pattern.word]);
                    emitter.finish_with(&[pattern]);
                    found
                })
            }
        }
    }

    fn find_needle(
        &mut self,
        needle: Needle<'_>,
        length: usize,
        [start, end]: [Value; 2],
    ) -> [Value; 2] {
        let found = self.search(needle, start, end);
        let after = self.offset(found, length as i32);
        [found, self.builder.ins().umin(after, end)]
    }

    fn ask_for_range(
        &mut self,
        helper: Helper,
        [start, end]: [Value; 2],
        rest: &[Value],
    ) -> [Value; 2] {
        let length = self.builder.ins().isub(end, start);
        let packed = self.call_for_word(helper, &[&[start, length], rest].concat());
        let halves =
            [self.mask(packed, u32::MAX.into()), self.builder.ins().ushr_imm_u(packed, 32)];
        halves.map(|distance| self.builder.ins().iadd(start, distance))
    }

    /// A position that does not advance leaves the targets all the rest of the string.
    fn go_to_position(&mut self, marks: Marks, helper: Helper, position: &Expr) -> Marks {
        let [first, end] = marks.whole;
        let number = self.value(position).word;
        // Positions have at most 18 digits, so no signed sum overflows.
        let number = self.untagged(number);
        let (start, wanted) = match helper {
            Helper::ParseAbsolute => {
                let before = self.offset(first, -1);
                (marks.matched[1], self.builder.ins().iadd(before, number))
            }
            Helper::ParseForward => {
                (marks.matched[0], self.builder.ins().iadd(marks.matched[0], number))
            }
            _ => (marks.matched[0], self.builder.ins().isub(marks.matched[0], number)),
        };
        let mut at = wanted;
        if helper != Helper::ParseForward {
            at = self.builder.ins().smax(at, first);
        }
        if helper != Helper::ParseBackward {
            at = self.builder.ins().smin(at, end);
        }
        let advances = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, at, start);
        let stop = self.builder.ins().select(advances, at, end);
        Marks { matched: [at; 2], section: [start, stop], ..marks }
    }

    /// The next word of the section, and the marks after it and the one separator that follows it.
    fn pass_word(&mut self, marks: Marks) -> (Marks, [Value; 2]) {
        let [start, end] = marks.section;
        let near = |emitter: &mut Self, otherwise| {
            let has_tabs = emitter.module.options.dialect.rules().tab_separates_words;
            let separators = emitter.lanes_holding(start, if has_tabs { b" \t" } else { b" " });
            // The lane beyond the last counts as a letter, so that there always is a word.
            let letters = emitter.builder.ins().bxor_imm_u(separators, (2 << LANES) - 1);
            let negated = emitter.builder.ins().ineg(letters);
            let first_letter = emitter.builder.ins().band(letters, negated);
            // Adding the first letter's bit carries to the lane after the word.
            let after = emitter.builder.ins().iadd(letters, first_letter);
            let word = [letters, after].map(|bits| {
                let lane = emitter.builder.ins().ctz(bits);
                let address = emitter.builder.ins().iadd(start, lane);
                emitter.builder.ins().umin(address, end)
            });
            let reach = emitter.builder.ins().isub(word[1], start);
            let is_far = emitter.test(IntCC::UnsignedGreaterThan, reach, LANES as u64);
            emitter.leave_if(is_far, otherwise);
            word
        };
        let word = self.either_of_several(I64, Likelihood::Rare, near, |emitter| {
            emitter.ask_for_range(Helper::NextWord, marks.section, &[])
        });
        let after = self.offset(word[1], 1);
        (Marks { section: [self.builder.ins().umin(after, end), end], ..marks }, word)
    }
}

impl Marks {
    fn after_text(self, matched: [Value; 2]) -> Self {
        Self { section: [self.matched[1], matched[0]], matched, ..self }
    }
}
