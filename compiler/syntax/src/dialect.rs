//! Every difference between the dialects, as one table.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Dialect {
    #[default]
    Classic,
    Tso,
    Os2,
    Dos,
    Radia,
    Regina,
}

/// When `--` starts a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineComments {
    Never,
    /// At the start of a line, or after a blank or semicolon.
    AfterBlank,
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub name: &'static str,
    /// The first word of PARSE SOURCE.
    pub system: &'static str,
    /// PARSE SOURCE also gives the file's name and the default environment.
    pub source_names_environment: bool,
    /// C2D and X2D may give more digits than NUMERIC DIGITS.
    pub wide_conversions: bool,
    /// `/<`, `/>`, `/<<` and `/>>` are comparisons.
    pub slash_negates_order: bool,
    /// `x += 1` and its kin are assignments.
    pub operator_assignment: bool,
    /// `.LINE` and `.ENDOFLINE` have values other than their names.
    pub line_symbols: bool,
    pub line_comments: LineComments,
    pub strings_span_lines: bool,
    pub tab_separates_words: bool,
    /// A bare RETURN from a function is error 45 there, not error 44 in the caller.
    pub bare_return_is_error: bool,
    /// Reading and writing a stream share one position.
    pub one_stream_position: bool,
    /// LINES without an option counts, rather than giving 0 or 1.
    pub lines_counts: bool,
    /// LINEOUT at a line number cuts the file after the new line.
    pub lineout_truncates: bool,
    /// What a successful STREAM OPEN returns.
    pub open_result: &'static str,
    pub default_environment: &'static str,
    /// The COMMAND environment is a shell.
    pub command_is_shell: bool,
    /// The commands CD and SET change the directory and environment of the program itself,
    /// and `@` and ECHO OFF are taken as a PC's command processor takes them.
    pub commands_change_process: bool,
    /// File names may have backslashes, the drive `C:` and the device `NUL`.
    pub pc_file_names: bool,
    /// What SysGetKey and RXGETKEY give for the Enter key.
    pub enter_key: u8,
    pub command_not_found_rc: i32,
    pub unknown_environment_rc: i32,
}

const CLASSIC: Rules = Rules {
    name: "classic",
    system: "UNIX",
    source_names_environment: false,
    wide_conversions: false,
    slash_negates_order: false,
    operator_assignment: true,
    line_symbols: true,
    line_comments: LineComments::AfterBlank,
    strings_span_lines: false,
    tab_separates_words: true,
    bare_return_is_error: false,
    one_stream_position: false,
    lines_counts: false,
    lineout_truncates: false,
    open_result: "READY:",
    default_environment: "SYSTEM",
    command_is_shell: false,
    commands_change_process: false,
    pc_file_names: false,
    enter_key: b'\n',
    command_not_found_rc: 127,
    unknown_environment_rc: 30,
};

/// What the three IBM systems have in common.
const IBM: Rules = Rules {
    operator_assignment: false,
    line_symbols: false,
    line_comments: LineComments::Never,
    tab_separates_words: false,
    ..CLASSIC
};

const TSO: Rules = Rules {
    name: "tso",
    system: "TSO",
    strings_span_lines: true,
    default_environment: "TSO",
    command_not_found_rc: -3,
    unknown_environment_rc: -3,
    ..IBM
};

const OS2: Rules = Rules {
    name: "os2",
    system: "OS/2",
    bare_return_is_error: true,
    one_stream_position: true,
    open_result: "READY",
    default_environment: "CMD",
    commands_change_process: true,
    pc_file_names: true,
    enter_key: b'\r',
    ..IBM
};

const DOS: Rules = Rules {
    name: "dos",
    system: "DOS",
    lines_counts: true,
    default_environment: "COMMAND",
    command_is_shell: true,
    ..OS2
};

const RADIA: Rules = Rules {
    name: "radia",
    source_names_environment: true,
    slash_negates_order: true,
    operator_assignment: false,
    line_symbols: false,
    line_comments: LineComments::Never,
    lines_counts: true,
    lineout_truncates: true,
    open_result: "READY",
    default_environment: "UNIX",
    ..CLASSIC
};

const REGINA: Rules = Rules {
    name: "regina",
    wide_conversions: true,
    line_comments: LineComments::Always,
    lineout_truncates: true,
    ..CLASSIC
};

impl Dialect {
    pub const ALL: [Self; 6] =
        [Self::Classic, Self::Tso, Self::Os2, Self::Dos, Self::Radia, Self::Regina];

    pub const fn rules(self) -> &'static Rules {
        match self {
            Self::Classic => &CLASSIC,
            Self::Tso => &TSO,
            Self::Os2 => &OS2,
            Self::Dos => &DOS,
            Self::Radia => &RADIA,
            Self::Regina => &REGINA,
        }
    }
}
