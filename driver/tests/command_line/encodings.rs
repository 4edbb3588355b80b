//! Source files as people save them.

use crate::project::Project;

const SOUND: &str = "/* é */ a = 1\nif a ¬= 2 then say 'same'\n";
/// The parenthesis that is never closed is the 14th character of line 2.
const FAULTY: &str = "nop\n/* é¬ */ say (1\n";

/// Each form of `text`, with the options that it needs.
fn forms(text: &str) -> Vec<(Vec<u8>, &'static str)> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let single_bytes = |accent, not| {
        let byte = |character| match character {
            'é' => accent,
            '¬' => not,
            _ => character as u8,
        };
        text.chars().map(byte).collect()
    };
    let numbered = text.lines().zip(1..).map(|(line, number)| format!("{line:72}{number:06}00\n"));
    let records: String = text.lines().map(|line| format!("{line:80}")).collect();
    vec![
        (format!("\u{FEFF}{text}").into(), ""),
        (utf16(u16::to_le_bytes), ""),
        (utf16(u16::to_be_bytes), ""),
        (single_bytes(0xE9, 0xAC), ""),
        (single_bytes(0x82, 0xAA), "--encoding cp437"),
        ((text.replace('\n', "\r\n") + "\x1A").into(), ""),
        (text.replace('\n', "\r").into(), ""),
        (text.trim_end().replace("*/ ", "*/\t").into(), ""),
        (text.replace('\n', "\x0C\n").into(), ""),
        (text.replace('\n', "\u{85}").into(), ""),
        (records.clone().into(), ""),
        (numbered.collect::<String>().into(), ""),
        (ebcdic(text, 0x5F), "--encoding ibm037"),
        (ebcdic(&records, 0xB0), "--encoding IBM1047"),
    ]
}

/// Code pages 037 and 1047 differ here only in their NOT sign.
fn ebcdic(text: &str, not: u8) -> Vec<u8> {
    let byte = |character: char| match character {
        'a'..='i' => 0x81 + (character as u8 - b'a'),
        'j'..='r' => 0x91 + (character as u8 - b'j'),
        's'..='z' => 0xA2 + (character as u8 - b's'),
        '0'..='9' => 0xF0 + (character as u8 - b'0'),
        '¬' => not,
        _ => {
            let index = " \n/*='(é".chars().position(|known| known == character).unwrap();
            [0x40, 0x15, 0x61, 0x5C, 0x7E, 0x7D, 0x4D, 0x51][index]
        }
    };
    text.chars().map(byte).collect()
}

#[test]
fn every_form_runs_like_the_clean_file() {
    let project = Project::with(&[]);
    for (bytes, options) in forms(SOUND) {
        project.write("saved.rex", &bytes);
        let run = project.rexxc(&format!("run {options} saved.rex"));
        assert_eq!(run.success(), "same\n", "{}", bytes.escape_ascii());
    }
}

#[test]
fn every_form_gets_the_right_column() {
    let project = Project::with(&[]);
    for (bytes, options) in forms(FAULTY) {
        project.write("saved.rex", bytes);
        project
            .rexxc(&format!("saved.rex {options}"))
            .ends_with(1, &["Error 36", "saved.rex:2:14"]);
    }
}

#[test]
fn an_interpreter_line_is_skipped_but_counted() {
    let project = Project::with(&[]);
    for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r")] {
        let saved = |text| format!("{mark}#!/usr/bin/rexx '\n{text}").replace('\n', line_end);
        project.write("saved.rex", saved(SOUND));
        assert_eq!(project.rexxc("run --interpret saved.rex").success(), "same\n");
        project.write("saved.rex", saved(FAULTY));
        project.rexxc("saved.rex").ends_with(1, &["Error 36", "saved.rex:3:14"]);
    }
}

#[test]
fn what_is_not_classic_rexx_text_is_named() {
    let project = Project::with(&[]);
    let sources: [(Vec<u8>, _); 6] = [
        (ebcdic(SOUND, 0x5F), "--encoding ibm037"),
        ("say “hello”".into(), "curly"),
        ("say\u{A0}1".into(), "no-break space"),
        ("say 1\n::class shape\n".into(), "object rexx"),
        ("say list~items".into(), "object rexx"),
        (b"\x7FELF\x02\x01".into(), "binary"),
    ];
    for (bytes, cause) in sources {
        project.write("odd.rex", bytes);
        let shown = project.rexxc("odd.rex").ends_with(1, &["odd.rex"]);
        assert!(shown.errors.to_lowercase().contains(cause), "{shown:#?}");
    }
}
