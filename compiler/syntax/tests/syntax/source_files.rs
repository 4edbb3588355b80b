use rexxc_syntax::source::{DecodeError, Encoding, LineIndex, Position, Printable, decode};
use rexxc_syntax::{Dialect, Unit, parse};

const CLEAN: &str = "say 'é'\n\nsay ¬0\n";

fn decoded(bytes: impl AsRef<[u8]>, encoding: Option<Encoding>) -> String {
    String::from_utf8(decode(bytes.as_ref(), encoding).unwrap().text).unwrap()
}

#[test]
fn marks_and_line_ends() {
    for saved in [
        format!("\u{FEFF}{CLEAN}"),
        format!("\u{FEFF}\u{FEFF}{CLEAN}"),
        CLEAN.replace('\n', "\u{85}"),
        format!("{CLEAN}{}", "\0".repeat(200)),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r\r\n"),
        CLEAN.replace('\n', "\r"),
        format!("{CLEAN}\x1A"),
        format!("{CLEAN}\x1A\x1A\0\r\n"),
    ] {
        assert_eq!(decoded(&saved, None), CLEAN, "{saved:?}");
    }
}

#[test]
fn the_byte_85_ends_lines_only_if_it_ends_the_file() {
    assert_eq!(decoded(b"nop\x85say 1\x85", None), "nop\nsay 1\n");
    for saved in [&b"say 'so\x85'"[..], b"nop\n-- so\x85", "say '\u{85}'\n".as_bytes()] {
        assert_eq!(decode(saved, None).unwrap().text, saved);
    }
}

#[test]
fn other_bytes_pass_through() {
    for saved in [&b""[..], b"say '\xE9\x82' \xAA1", b"say '\r\x1A\0'\n", b"@='\xE9\xE8\xE2'\nx=1"]
    {
        assert_eq!(decode(saved, None).unwrap().text, saved);
    }
}

#[test]
fn utf16_with_or_without_a_mark() {
    for text in [CLEAN.to_owned(), format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"))] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                decoded(text.encode_utf16().flat_map(order).collect::<Vec<_>>(), None),
                CLEAN
            );
        }
    }
    for broken in [&b"\xFF\xFEa\0\n\0b"[..], b"\xFF\xFEa\0\n\0\0\xD8"] {
        assert_eq!(decode(broken, None), Err(DecodeError::BrokenUtf16 { line: 2 }));
    }
}

#[test]
fn sequence_numbers_are_removed() {
    for prefix in ["000", "PAY"] {
        let number = |(index, line)| format!("{line:72}{prefix}{:05}\r\n", 100 * (index + 1));
        assert_eq!(decoded(CLEAN.lines().enumerate().map(number).collect::<String>(), None), CLEAN);
    }
    let full = "x".repeat(72);
    let edited = format!("{full}00000010\nadded\n{:72}00000020", "nop");
    assert_eq!(decoded(edited, None), format!("{full}\nadded\nnop"));
}

#[test]
fn records_without_line_ends_become_lines() {
    let padded: String = CLEAN.lines().map(|line| format!("{line:80}")).collect();
    let numbered = CLEAN.lines().zip(1..).map(|(line, number)| format!("{line:72}{number:08}"));
    for saved in [format!("{padded}\r\n"), padded, numbered.collect()] {
        assert_eq!(decoded(&saved, None), CLEAN, "{saved:?}");
    }
    let one_line = "say 'a long line';  ".repeat(8);
    assert_eq!(decoded(&one_line, None), one_line);
}

#[test]
fn numbers_at_the_start_of_each_line_become_blanks() {
    let saved = "00000100/* REXX */\n00000200\n00000300say 1";
    assert_eq!(decoded(saved, None), "        /* REXX */\n        \n        say 1");
    for text in ["00000200\n00000100\n", "00000100: nop\nsignal 00000100\n", "12345678\n"] {
        assert_eq!(decoded(text, None), text);
    }
}

#[test]
fn code_that_reaches_column_80_is_kept() {
    let sum = |number| format!("{:72}{number}\n", "x = 1 +");
    for text in [
        sum("12345678"),
        format!("nop\n{}{}", sum("00000010"), sum("00000020")),
        format!("{}nop\n{}", sum("87654321"), sum("12345678")),
        format!("{}{}{:75}x\n", sum("00000010"), sum("00000020"), "say"),
    ] {
        assert_eq!(decoded(&text, None), text);
    }
}

#[test]
fn ebcdic_lines_and_records() {
    let lines: [&[u8]; 3] = [b"\xA2\x81\xA8\x40\x7D\x51\x7D", b"", b"\xA2\x81\xA8\x40\x5F\xF0"];
    let ended = |end: &[u8]| lines.map(|line| [line, end].concat()).concat();
    let padded = |field: &[u8]| {
        lines
            .map(|line| [line, &vec![0x40; 80 - line.len() - field.len()], field].concat())
            .concat()
    };
    for saved in [
        ended(b"\x15"),
        ended(b"\x0D\x25"),
        padded(b""),
        [padded(b""), b"\n".to_vec()].concat(),
        padded(b"\xF0\xF0\xF0\xF0\xF0\xF1\xF0\xF0"),
    ] {
        assert_eq!(decoded(&saved, Encoding::from_name("IBM037")), CLEAN);
        assert_eq!(decoded(&saved, Some(Encoding::Ibm1047)), CLEAN.replace('¬', "^"));
        assert_eq!(decode(&saved, None), Err(DecodeError::Ebcdic));
    }
    assert_eq!(decoded(b"\xAD\xBD\xB0\x4F\x4A", Some(Encoding::Ibm1047)), "[]¬|¢");
    assert_eq!(decode(CLEAN.as_bytes(), Some(Encoding::Ibm037)), Err(DecodeError::NotEbcdic));
    assert_eq!(decode(b"say '\xE9'", Some(Encoding::Ibm037)), Err(DecodeError::NotEbcdic));
}

#[test]
fn utf32_is_named() {
    for order in [u32::to_le_bytes, u32::to_be_bytes] {
        let saved: Vec<u8> = "\u{FEFF}nop".chars().map(u32::from).flat_map(order).collect();
        assert_eq!(decode(&saved, None), Err(DecodeError::Utf32));
    }
}

#[test]
fn an_executable_is_not_source() {
    assert_eq!(decode(b"\x7FELF\x02\x01\x01\0 \n", None), Err(DecodeError::Binary));
}

#[test]
fn columns_count_characters_in_any_encoding() {
    for source in ["nop\nsay 'éé\x0C\x1B' )".as_bytes(), b"nop\nsay '\xE9\xE9\x0C\x1B' )"] {
        let span = parse(source, Dialect::Classic, Unit::File).errors[0].span;
        let printable = Printable::new(source);
        assert_eq!(printable.line(2), Some("say 'éé \u{FFFD}' )"));
        assert_eq!(&printable.text[printable.range(span)], ")");
        assert_eq!(printable.position(span.start), Position { line: 2, column: 12 });
    }
}

#[test]
fn line_index() {
    let lines = LineIndex::new(b"ab\n\nc");
    assert_eq!([0, 2, 3, 4, 5].map(|offset| lines.line_of(offset)), [1, 1, 2, 3, 3]);
    assert_eq!(
        [0, 1, 2, 3, 4].map(|line| lines.range(line)),
        [None, Some(0..2), Some(3..3), Some(4..5), None]
    );
}
