//! PARSE under OPTIONS EXMODE, where the cursor's indexes count characters instead of bytes.

use super::{Cursor, Marks, Rare, Step};
use crate::{
    Result, Runtime, Value,
    packages::dbcs::{self, Character, search::find, words::split},
    scan::Separators,
};
use rexxc_syntax::ast::Case;

impl Cursor {
    /// Like [`Cursor::new`], but it heeds OPTIONS EXMODE.
    pub fn new_double_byte(runtime: &Runtime, source: &Value, case: Option<Case>) -> Result<Self> {
        if !dbcs::is_on(runtime) {
            return Self::new(runtime, source, case);
        }
        let text = dbcs::characters(source)?;
        let converted = text.iter().map(|&old| case.map_or(old, |case| old.in_case(case)));
        Ok(Self {
            source: Value::small(0),
            original: dbcs::encode_all(converted)?,
            separators: Separators::of(runtime),
            marks: Marks::new(text.len()),
            double_byte: Some(take_step as Rare),
        })
    }
}

fn take_step(cursor: &mut Cursor, step: Step<'_>) -> Value {
    let text = dbcs::characters(&cursor.original).unwrap_or_default();
    let marks = &mut cursor.marks;
    let part = match step {
        Step::Find { needle, caseless } => {
            let fold = |text: &[Character]| -> Vec<Character> {
                text.iter()
                    .map(|&old| if caseless { old.in_case(Case::Upper) } else { old })
                    .collect()
            };
            // Half a character is found nowhere.
            let needle = dbcs::decode(needle).collect::<Option<Vec<_>>>().unwrap_or_default();
            marks.match_text(find(&fold(&text[marks.matched.end..]), &fold(&needle)), needle.len());
            return Value::EMPTY;
        }
        Step::Word => {
            let section = &text[marks.section.clone()];
            let word =
                split(cursor.separators, section).next().unwrap_or(section.len()..section.len());
            marks.pass_word(marks.section.start + word.end);
            &section[word]
        }
        Step::Rest => &text[marks.section.clone()],
    };
    dbcs::encode(&[(part, 1)]).unwrap_or_default()
}
