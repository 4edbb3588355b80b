//! The operands of a TSO command: keywords, some with a list of values in parentheses.

use super::{Attempt, refuse};

#[derive(Debug, PartialEq)]
pub struct Operand<'a> {
    /// In upper case.
    pub keyword: String,
    pub values: Vec<&'a str>,
}

pub fn parse(text: &str) -> Attempt<Vec<Operand<'_>>> {
    let operand = |item| {
        let (keyword, list) = str::split_once(item, '(').unwrap_or((item, ""));
        // TSO lets the last parenthesis of a command go unwritten.
        let values = items(list.strip_suffix(')').unwrap_or(list))?;
        Ok(Operand { keyword: keyword.to_ascii_uppercase(), values })
    };
    let mut operands: Vec<Operand> = Vec::new();
    for item in items(text)? {
        let next: Attempt<Operand> = operand(item);
        match (next?, operands.last_mut()) {
            (list, Some(last)) if list.keyword.is_empty() && last.values.is_empty() => {
                last.values = list.values;
            }
            (next, _) => operands.push(next),
        }
    }
    Ok(operands)
}

/// Splits at the blanks and commas that are outside quotes and parentheses.
fn items(text: &str) -> Attempt<Vec<&str>> {
    let (mut depth, mut is_quoted) = (0, false);
    let separates = |character| {
        match character {
            '\'' => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if !is_quoted => depth -= 1,
            _ => {}
        }
        matches!(character, ' ' | '\t' | ',') && depth == 0 && !is_quoted
    };
    let items = text.split(separates).filter(|item| !item.is_empty()).collect();
    if is_quoted || depth < 0 { refuse("unmatched quote or parenthesis") } else { Ok(items) }
}

impl Operand<'_> {
    /// What the keyword means in a table of spellings. The capitals of a spelling are needed,
    /// and the rest may be left off.
    pub fn meaning<Meaning: Copy>(&self, table: &[(&str, Meaning)]) -> Attempt<Meaning> {
        let fits = |spelling: &str| {
            let needed = spelling.bytes().take_while(u8::is_ascii_uppercase).count();
            let start = spelling.get(..self.keyword.len());
            start.is_some_and(|it| it.len() >= needed && it.eq_ignore_ascii_case(&self.keyword))
        };
        match table.iter().find(|(spellings, _)| spellings.split(' ').any(fits)) {
            Some(&(_, meaning)) => Ok(meaning),
            None => refuse(format!("invalid keyword {}", self.keyword)),
        }
    }

    pub fn only_value(&self) -> Attempt<&str> {
        match self.values[..] {
            [value] => Ok(value),
            _ => refuse(format!("{} takes one value", self.keyword)),
        }
    }

    pub fn number(&self) -> Attempt<usize> {
        self.only_value()?.parse().or_else(|_| refuse(format!("{} takes a number", self.keyword)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_nest_and_keywords_abbreviate() {
        let Ok(operands) = parse("fi (in),da('A.B(M)', C(D)) reu") else { panic!("refused") };
        let values: Vec<_> = operands.iter().map(|operand| operand.values.clone()).collect();
        assert_eq!(values, [vec!["in"], vec!["'A.B(M)'", "C(D)"], vec![]]);
        assert_eq!(operands[2].meaning(&[("RECfm", 1), ("X REUse", 2)]).ok(), Some(2));
        assert!(operands[2].meaning(&[("REUSe", 2)]).is_err());
        assert!(parse("da('A.B) shr").is_err());
    }
}
