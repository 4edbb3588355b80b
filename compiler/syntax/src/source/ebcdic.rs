//! EBCDIC source, as lines or as 80-byte records.

use super::columns::RECORD_LENGTH;

/// The Latin-1 character of each byte of IBM code page 037.
const IBM_037: &[u8; 256] = b"\
    \x00\x01\x02\x03\x9C\x09\x86\x7F\x97\x8D\x8E\x0B\x0C\x0D\x0E\x0F\
    \x10\x11\x12\x13\x9D\x85\x08\x87\x18\x19\x92\x8F\x1C\x1D\x1E\x1F\
    \x80\x81\x82\x83\x84\x0A\x17\x1B\x88\x89\x8A\x8B\x8C\x05\x06\x07\
    \x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9A\x9B\x14\x15\x9E\x1A\
    \x20\xA0\xE2\xE4\xE0\xE1\xE3\xE5\xE7\xF1\xA2\x2E\x3C\x28\x2B\x7C\
    \x26\xE9\xEA\xEB\xE8\xED\xEE\xEF\xEC\xDF\x21\x24\x2A\x29\x3B\xAC\
    \x2D\x2F\xC2\xC4\xC0\xC1\xC3\xC5\xC7\xD1\xA6\x2C\x25\x5F\x3E\x3F\
    \xF8\xC9\xCA\xCB\xC8\xCD\xCE\xCF\xCC\x60\x3A\x23\x40\x27\x3D\x22\
    \xD8\x61\x62\x63\x64\x65\x66\x67\x68\x69\xAB\xBB\xF0\xFD\xFE\xB1\
    \xB0\x6A\x6B\x6C\x6D\x6E\x6F\x70\x71\x72\xAA\xBA\xE6\xB8\xC6\xA4\
    \xB5\x7E\x73\x74\x75\x76\x77\x78\x79\x7A\xA1\xBF\xD0\xDD\xDE\xAE\
    \x5E\xA3\xA5\xB7\xA9\xA7\xB6\xBC\xBD\xBE\x5B\x5D\xAF\xA8\xB4\xD7\
    \x7B\x41\x42\x43\x44\x45\x46\x47\x48\x49\xAD\xF4\xF6\xF2\xF3\xF5\
    \x7D\x4A\x4B\x4C\x4D\x4E\x4F\x50\x51\x52\xB9\xFB\xFC\xF9\xFA\xFF\
    \x5C\xF7\x53\x54\x55\x56\x57\x58\x59\x5A\xB2\xD4\xD6\xD2\xD3\xD5\
    \x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\xB3\xDB\xDC\xD9\xDA\x9F";

/// Code page 1047 is 037 with these pairs exchanged: `^ ¬`, `[ Ý` and `] ¨`.
const EXCHANGED_IN_1047: [(usize, usize); 3] = [(0x5F, 0xB0), (0xAD, 0xBA), (0xBD, 0xBB)];

const BLANK: u8 = 0x40;
/// z/OS ends a line with NL, and converters often with LF.
const LINE_ENDS: [u8; 2] = [0x15, 0x25];

pub(super) fn decode_037(bytes: &[u8]) -> Vec<u8> {
    decode(bytes, *IBM_037)
}

pub(super) fn decode_1047(bytes: &[u8]) -> Vec<u8> {
    let mut table = *IBM_037;
    for (first, second) in EXCHANGED_IN_1047 {
        table.swap(first, second);
    }
    decode(bytes, table)
}

fn decode(bytes: &[u8], mut table: [u8; 256]) -> Vec<u8> {
    for line_end in LINE_ENDS {
        table[usize::from(line_end)] = b'\n';
    }
    let translate = |bytes: &[u8]| -> String {
        bytes.iter().map(|&byte| char::from(table[usize::from(byte)])).collect()
    };
    // An editor may have added its own line end.
    let bytes = bytes.strip_suffix(b"\n").unwrap_or(bytes);
    let has_lines = bytes.iter().any(|byte| LINE_ENDS.contains(byte));
    if has_lines || !bytes.len().is_multiple_of(RECORD_LENGTH) {
        return translate(bytes).into_bytes();
    }
    let mut text = String::with_capacity(bytes.len());
    for record in bytes.chunks(RECORD_LENGTH) {
        text += translate(record).trim_end_matches(' ');
        text.push('\n');
    }
    text.into_bytes()
}

/// Mostly EBCDIC letters, digits and blanks, and none of ASCII's blanks or inner line ends.
pub(super) fn is_likely(bytes: &[u8]) -> bool {
    let is_common =
        |&&byte: &&u8| byte == BLANK || IBM_037[usize::from(byte)].is_ascii_alphanumeric();
    let bytes = bytes.strip_suffix(b"\n").unwrap_or(bytes);
    !bytes.iter().any(|byte| matches!(byte, b' ' | b'\n'))
        && bytes.iter().filter(is_common).count() * 3 > bytes.len()
        && bytes.iter().any(|byte| *byte == BLANK || LINE_ENDS.contains(byte))
        && std::str::from_utf8(bytes).is_err()
}
