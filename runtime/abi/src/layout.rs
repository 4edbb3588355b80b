//! Byte offsets of the runtime's fields that generated code reads, writes or lays out itself.
//! The runtime asserts each against its own types.

pub const WORD: i32 = 8;

/// The start of the runtime's one global, [`runtime::SYMBOL`].
pub mod runtime {
    pub const SYMBOL: &str = "rexx_runtime";
    /// The lowest stack address allowed, or all ones when the runtime wants to be polled.
    pub const STACK_LIMIT: i32 = 0;
    /// The largest whole number to compute with inline; 0 when none may be.
    pub const INTEGER_LIMIT: i32 = 8;
    /// Twice that.
    pub const INTEGER_SPAN: i32 = 16;
    /// The innermost linked scope.
    pub const SCOPE: i32 = 24;
    /// One byte: a CALL trap is waiting for the end of the clause.
    pub const TRAP_IS_WAITING: i32 = 32;
    /// One byte: the TRACE setting shows clauses, so the interpreter must take over.
    pub const IS_TRACING: i32 = 33;
}

/// A counted string. Its bytes follow the header, or lie inside another string.
pub mod string {
    /// 32 bits, in every counted object.
    pub const COUNT: i32 = 0;
    /// 32 bits.
    pub const LENGTH: i32 = 4;
    pub const BYTES: i32 = 8;
    /// 32 bits: the room at `BYTES`, or zero if the bytes are not the string's own.
    pub const CAPACITY: i32 = 16;
    /// 32 bits, to be cleared when the text changes.
    pub const SUMMARY: i32 = 20;
    pub const HEADER_SIZE: i32 = 32;
    /// This many bytes after the end of the text can be read, and hold anything.
    pub const OVERRUN: usize = 32;
}

/// The one place where a name has its current value.
pub mod slot {
    pub const VALUE: i32 = 0;
    pub const STAMP: i32 = 8;
    pub const NAME: i32 = 16;
    pub const SIZE: i32 = 24;
    /// The stamp of every slot at the start.
    pub const ROOT_STAMP: u64 = 1;
}

pub mod stem {
    /// The row of elements with tails 0, 1, 2 and so on.
    pub const ROW: i32 = 8;
    /// The address of an array of rows, for tails of two whole numbers.
    pub const ROWS: i32 = 24;
    pub const ROW_COUNT: i32 = 32;
}

pub mod row {
    pub const ELEMENTS: i32 = 0;
    pub const LENGTH: i32 = 8;
    pub const SIZE: i32 = 16;
}

/// The variables of one PROCEDURE, in its stack frame.
pub mod scope {
    pub const OUTER: i32 = 0;
    pub const LAYOUT: i32 = 8;
    /// Zero until a variable is reached by name.
    pub const STAMP: i32 = 16;
    /// The routine's own variables, then the outer values of the slots that it hides.
    pub const CELLS: i32 = 40;
}

/// The part of an activation that outlives one piece of shared code.
pub mod activation {
    pub const ARGUMENTS: i32 = 0;
    pub const ARGUMENT_COUNT: i32 = 8;
    /// The clause to enter at; on return, the one to go on with, or the one that failed.
    pub const CLAUSE: i32 = 16;
    /// A value: how many of the blocks around the clause were jumped into, and so are not active.
    pub const FLOOR: i32 = 24;
    /// The address of [`LOOP_CELLS`] values for each depth of block.
    pub const LOOPS: i32 = 32;
    /// The limit, the step and the remaining count.
    pub const LOOP_CELLS: usize = 3;
}

/// Room for the state of one PARSE.
pub const CURSOR_SIZE: u32 = 128;

/// The symbols that a module names to get an interpreter.
pub mod interpreter {
    /// Enough to trace a module that issues no commands, with the built-ins that it lists.
    pub const TRACER: &str = "rexx_tracer";
    /// The same, with commands.
    pub const COMMAND_TRACER: &str = "rexx_command_tracer";
    /// With every built-in.
    pub const FULL: &str = "rexx_interpreter";
}
