//! What mainframe files keep of their records: a fixed length, and sequence numbers in columns 73
//! to 80, or in columns 1 to 8 if the length varies.

pub(super) const RECORD_LENGTH: usize = 80;
const FIELD_LENGTH: usize = 8;
/// The start of the field may name the member, as in `PAY00010`.
const LEAST_DIGITS: usize = 4;

/// The text with a line end after each record, or `None` if it is not clearly made of records.
///
/// They are padded or numbered, which a long program on one line is not.
pub(super) fn records_as_lines(text: &[u8]) -> Option<Vec<u8>> {
    let text = text.strip_suffix(b"\n").unwrap_or(text);
    if text.contains(&b'\n') {
        return None;
    }
    let is_utf8 = std::str::from_utf8(text).is_ok();
    let mut starts: Vec<usize> =
        (0..text.len()).filter(|&index| !is_utf8 || text[index] & 0xC0 != 0x80).collect();
    if !starts.len().is_multiple_of(RECORD_LENGTH) {
        return None;
    }
    starts = starts.into_iter().step_by(RECORD_LENGTH).chain([text.len()]).collect();
    let records: Vec<&[u8]> = starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
    let has_record_end = |record: &&&[u8]| {
        let field = &record[record.len() - FIELD_LENGTH..];
        field.ends_with(b"    ") || is_sequence_field(field)
    };
    // A box of comments may fill its records, so most of them are enough.
    let is_convincing =
        records.len() > 1 && 2 * records.iter().filter(has_record_end).count() > records.len();
    let lines = records.iter().flat_map(|record| [record.trim_ascii_end(), b"\n"]);
    is_convincing.then(|| lines.flatten().copied().collect())
}

/// The text with blanks for the ascending numbers that start its lines, if every line has one.
pub(super) fn without_leading_numbers(text: &[u8]) -> Option<Vec<u8>> {
    let mut clean = Vec::new();
    let mut previous: &[u8] = b"";
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let (field, code) = line.split_at_checked(FIELD_LENGTH)?;
        let may_be_first = !previous.is_empty() || field.starts_with(b"000");
        if !(field.iter().all(u8::is_ascii_digit) && previous < field && may_be_first) {
            return None;
        }
        previous = field;
        clean.extend([b' '; FIELD_LENGTH].iter().chain(code));
    }
    Some(clean)
}

/// The text without its sequence numbers, or `None` if it does not clearly have them.
///
/// As on TSO/E, the first line must be numbered. Lines added later may lack a number if they stay
/// clear of its columns, and then the numbers must ascend.
pub(super) fn without_sequence_numbers(text: &[u8]) -> Option<Vec<u8>> {
    let is_utf8 = std::str::from_utf8(text).is_ok();
    let width = |line: &[u8]| line.iter().filter(|&&byte| !is_utf8 || byte & 0xC0 != 0x80).count();
    let mut clean = Vec::with_capacity(text.len());
    let mut fields = Vec::new();
    let mut all_numbered = true;
    for whole_line in text.split_inclusive(|&byte| byte == b'\n') {
        let line = whole_line.trim_ascii_end();
        let (code, field) = line.split_at(line.len().saturating_sub(FIELD_LENGTH));
        let fills_record = width(line) == RECORD_LENGTH || line.len() == RECORD_LENGTH;
        if fills_record && is_sequence_field(field) {
            fields.push(field);
            clean.extend_from_slice(code.trim_ascii_end());
        } else if line.is_empty() || (clean.is_empty() && line.starts_with(b"#!")) {
            clean.extend_from_slice(line);
        } else if !fields.is_empty() && width(line) <= RECORD_LENGTH - FIELD_LENGTH {
            all_numbered = false;
            clean.extend_from_slice(line);
        } else {
            return None;
        }
        clean.extend(whole_line.ends_with(b"\n").then_some(b'\n'));
    }
    let is_convincing = match fields[..] {
        [] => false,
        [only] => all_numbered && only.starts_with(b"000"),
        _ => all_numbered || fields.is_sorted_by(|earlier, later| earlier < later),
    };
    is_convincing.then_some(clean)
}

fn is_sequence_field(field: &[u8]) -> bool {
    field.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_uppercase())
        && field.iter().rev().take(LEAST_DIGITS).all(u8::is_ascii_digit)
}
