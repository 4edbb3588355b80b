//! Sequence numbers in columns 73 to 80, which mainframe editors keep on fixed-length records.

pub(super) const RECORD_LENGTH: usize = 80;
const FIELD_LENGTH: usize = 8;
/// The start of the field may name the member, as in `PAY00010`.
const LEAST_DIGITS: usize = 4;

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
