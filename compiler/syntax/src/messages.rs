//! The texts that ERRORTEXT gives.

/// The standard message of an error number: IBM's, or ANSI's for the numbers that it added.
pub fn text(code: u32) -> Option<&'static str> {
    Some(match code {
        2 => "Failure during finalization",
        3 => "Program is unreadable",
        4 => "Program interrupted",
        5 => "Machine resources exhausted",
        6 => "Unmatched \"/*\" or quote",
        7 => "WHEN or OTHERWISE expected",
        8 => "Unexpected THEN or ELSE",
        9 => "Unexpected WHEN or OTHERWISE",
        10 => "Unexpected or unmatched END",
        11 => "Control stack full",
        13 => "Invalid character in program",
        14 => "Incomplete DO/SELECT/IF",
        15 => "Invalid hexadecimal or binary string",
        16 => "Label not found",
        17 => "Unexpected PROCEDURE",
        18 => "THEN expected",
        19 => "String or symbol expected",
        20 => "Symbol expected",
        21 => "Invalid data on end of clause",
        22 => "Invalid character string",
        23 => "Invalid data string",
        24 => "Invalid TRACE request",
        25 => "Invalid subkeyword found",
        26 => "Invalid whole number",
        27 => "Invalid DO syntax",
        28 => "Invalid LEAVE or ITERATE",
        29 => "Environment name too long",
        30 => "Name or string too long",
        31 => "Name starts with numeric or \".\"",
        33 => "Invalid expression result",
        34 => "Logical value not 0 or 1",
        35 => "Invalid expression",
        36 => "Unmatched \"(\" in expression",
        37 => "Unexpected \",\" or \")\"",
        38 => "Invalid template or pattern",
        39 => "Evaluation stack overflow",
        40 => "Incorrect call to routine",
        41 => "Bad arithmetic conversion",
        42 => "Arithmetic overflow/underflow",
        43 => "Routine not found",
        44 => "Function did not return data",
        45 => "No data specified on function RETURN",
        46 => "Invalid variable reference",
        47 => "Unexpected label",
        48 => "Failure in system service",
        49 => "Interpretation error",
        50 => "Unrecognized reserved symbol",
        51 => "Invalid function name",
        52 => "Result too long",
        53 => "Invalid option",
        54 => "Invalid STEM value",
        _ => return None,
    })
}

/// The message of an ANSI subcode. Words in angle brackets stand for the details of one error.
pub fn subcode_text(code: u32, subcode: u32) -> Option<&'static str> {
    let number = format!("{code}.{subcode} ");
    include_str!("subcodes.txt").lines().find_map(|line| line.strip_prefix(&number))
}
