//! Byte offsets of the runtime's fields that generated code reads, writes or lays out itself.
//! The runtime asserts each against its own types.

pub const WORD: i32 = 8;

/// The start of the runtime's one global, [`runtime::SYMBOL`].
pub mod runtime {
    pub const SYMBOL: &str = "rexx_runtime";
    /// The lowest stack address allowed, or all ones when the runtime wants to be polled.
    pub const STACK_LIMIT: i32 = 0;
    /// The word of the largest whole number to compute with inline; 0 when none may be.
    pub const INTEGER_LIMIT: i32 = 8;
    /// Twice that word.
    pub const INTEGER_SPAN: i32 = 16;
    /// The innermost linked scope.
    pub const SCOPE: i32 = 24;
}

/// A counted string. Its bytes follow the header, or lie inside another string.
pub mod string {
    /// 32 bits, in every counted object.
    pub const COUNT: i32 = 0;
    /// 32 bits.
    pub const LENGTH: i32 = 4;
    pub const BYTES: i32 = 8;
    pub const HEADER_SIZE: i32 = 32;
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
