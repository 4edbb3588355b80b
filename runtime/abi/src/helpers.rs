//! The runtime's entry points other than the built-ins. Every parameter is one word.
//!
//! A *value* parameter is lent, and an *owned* one is given away. A *place* is the address of a
//! value. A *site* is the index of a clause in the running file.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Nothing,
    /// A word, and it cannot fail.
    Word,
    /// An owned value, or `word::FAILED`.
    Outcome,
}

macro_rules! helpers {
    ($($(#[$doc:meta])* $name:ident = $symbol:ident($($parameter:ident),*) -> $returns:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Helper {
            $($(#[$doc])* $name,)*
        }

        impl Helper {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn symbol(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($symbol),)*
                }
            }

            pub fn parameters(self) -> &'static [&'static str] {
                match self {
                    $(Self::$name => &[$(stringify!($parameter)),*],)*
                }
            }

            pub fn returns(self) -> Returns {
                match self {
                    $(Self::$name => Returns::$returns,)*
                }
            }
        }
    };
}

helpers! {
    Main = rexx_main(module, argc, argv) -> Word;
    /// The C API has these three: for a `--dynamic` executable, and for a library.
    MainWithPackages = rexx_main_with_packages(module, argc, argv) -> Word;
    RegisterLibrary = rexx_register_library(library) -> Nothing;
    CallProgram = rexx_call_program(module, file, count, arguments, result) -> Word;

    /// Frees a counted object whose count has reached zero.
    Destroy = rexx_destroy(owned) -> Nothing;
    Release = rexx_release(owned) -> Nothing;
    ReleaseAll = rexx_release_all(places, count) -> Nothing;
    Store = rexx_store(place, owned) -> Nothing;
    PreferNumber = rexx_prefer_number(owned) -> Word;

    Add = rexx_add(left, right) -> Outcome;
    Subtract = rexx_subtract(left, right) -> Outcome;
    Multiply = rexx_multiply(left, right) -> Outcome;
    Divide = rexx_divide(left, right) -> Outcome;
    /// For a divisor that is within DIGITS, and whose reciprocal is exact.
    DivideByReciprocal = rexx_divide_by_reciprocal(left, right, reciprocal) -> Outcome;
    IntegerDivide = rexx_integer_divide(left, right) -> Outcome;
    Remainder = rexx_remainder(left, right) -> Outcome;
    Power = rexx_power(left, right) -> Outcome;
    Plus = rexx_plus(value) -> Outcome;
    Minus = rexx_minus(value) -> Outcome;
    /// The comparisons give the word of -1, 0 or 1; the tests for equality, of 0 or 1.
    Compare = rexx_compare(left, right) -> Outcome;
    Equal = rexx_equal(left, right) -> Outcome;
    CompareDoubleByte = rexx_compare_double_byte(left, right) -> Outcome;
    EqualDoubleByte = rexx_equal_double_byte(left, right) -> Outcome;
    StrictCompare = rexx_strict_compare(left, right) -> Word;
    StrictEqual = rexx_strict_equal(left, right) -> Word;
    /// The word of 0 or 1, or else error 34 with this subcode.
    Truth = rexx_truth(value, subcode) -> Outcome;

    Concatenate = rexx_concatenate(values, count) -> Outcome;
    ConcatenateTwo = rexx_concatenate_two(left, right) -> Outcome;
    /// These assign to `place`, in place if `owned` is the value that is already there.
    Append = rexx_append(place, owned, values, count) -> Outcome;
    AppendOne = rexx_append_one(place, owned, value) -> Outcome;
    OverlayInPlace = rexx_overlay_in_place(place, owned, new, start, length, pad) -> Outcome;

    /// Raises NOVALUE, and else gives the word of `name` without a count.
    NoValue = rexx_no_value(name) -> Outcome;
    /// The element or default without a count; it may be unset.
    PeekElement = rexx_peek_element(stem, tail, count) -> Word;
    PeekElementOne = rexx_peek_element_one(stem, tail) -> Word;
    /// With no tail, these act on the stem as a whole.
    GetElement = rexx_get_element(stem, name, tail, count) -> Outcome;
    GetElementOne = rexx_get_element_one(stem, name, tail) -> Outcome;
    SetElement = rexx_set_element(place, tail, count, owned) -> Nothing;
    SetElementOne = rexx_set_element_one(place, tail, owned) -> Nothing;
    /// The place of an element, until its stem next changes.
    ElementPlace = rexx_element_place(place, tail, count) -> Word;
    ElementPlaceOne = rexx_element_place_one(place, tail) -> Word;
    DropListed = rexx_drop_listed(names) -> Outcome;
    Reserved = rexx_reserved(symbol) -> Word;
    SetReserved = rexx_set_reserved(symbol, value) -> Nothing;

    /// `case` is 0 to keep the case, 1 for upper and 2 for lower.
    ParseBegin = rexx_parse_begin(cursor, value, case) -> Outcome;
    /// Stands in for that in a file that may say OPTIONS EXMODE.
    ParseBeginDoubleByte = rexx_parse_begin_double_byte(cursor, value, case) -> Outcome;
    ParseFind = rexx_parse_find(cursor, value) -> Nothing;
    ParseFindByte = rexx_parse_find_byte(cursor, byte) -> Nothing;
    ParseFindCaseless = rexx_parse_find_caseless(cursor, value) -> Nothing;
    /// These take the word of a position that `Position` or the compiler has checked.
    ParseAbsolute = rexx_parse_absolute(cursor, position) -> Nothing;
    ParseForward = rexx_parse_forward(cursor, position) -> Nothing;
    ParseBackward = rexx_parse_backward(cursor, position) -> Nothing;
    ParseToEnd = rexx_parse_to_end(cursor) -> Nothing;
    ParseSkipWord = rexx_parse_skip_word(cursor) -> Nothing;
    ParseWord = rexx_parse_word(cursor) -> Word;
    ParseRest = rexx_parse_rest(cursor) -> Word;
    ParseEnd = rexx_parse_end(cursor) -> Nothing;
    /// For text that generated code takes apart itself. This one gives a number as a string.
    Spell = rexx_spell(owned) -> Word;
    /// These give a start in the low half of the word and an end in the high half. Both are the
    /// length if there is nothing to find.
    Search = rexx_search(bytes, length, value) -> Word;
    SearchCaseless = rexx_search_caseless(bytes, length, value) -> Word;
    NextWord = rexx_next_word(bytes, length) -> Word;
    /// More than seven bytes of a counted string.
    Part = rexx_part(value, bytes, length) -> Word;
    AssignPart = rexx_assign_part(place, value, bytes, length) -> Nothing;
    FirstWord = rexx_first_word(value) -> Outcome;
    Position = rexx_position(value) -> Outcome;
    Uppercase = rexx_uppercase(value) -> Outcome;
    Lowercase = rexx_lowercase(value) -> Outcome;
    Pull = rexx_pull() -> Outcome;
    ReadLine = rexx_read_line() -> Outcome;
    SourceText = rexx_source_text() -> Outcome;
    VersionText = rexx_version_text() -> Outcome;
    NumericText = rexx_numeric_text() -> Outcome;

    Say = rexx_say(value) -> Outcome;
    /// The same entry points as `Say` and `Pull`, where a host's exit may reach the variables.
    SayThroughExit = rexx_say(value) -> Outcome;
    PullThroughExit = rexx_pull() -> Outcome;
    Push = rexx_push(value) -> Outcome;
    Queue = rexx_queue(value) -> Outcome;
    /// An unset value restores the default.
    SetDigits = rexx_set_digits(value) -> Outcome;
    SetFuzz = rexx_set_fuzz(value) -> Outcome;
    SetForm = rexx_set_form(value) -> Outcome;
    SetOptions = rexx_set_options(value) -> Outcome;
    SetTrace = rexx_set_trace(value) -> Outcome;
    /// `label` is unset to switch the trap off. `is_call` is the word of 0 or 1.
    SetTrap = rexx_set_trap(condition, is_call, label) -> Nothing;
    /// `values` holds the environment, then a kind and a name for each redirection.
    SetAddress = rexx_set_address(values, count) -> Outcome;
    SwapAddress = rexx_swap_address() -> Nothing;
    /// `values` holds the command, then perhaps what `SetAddress` takes.
    Command = rexx_command(site, values, count) -> Outcome;
    ResetClock = rexx_reset_clock() -> Nothing;
    /// Shows the routine's arguments to the call of ARG that follows.
    LendArguments = rexx_lend_arguments(arguments, count) -> Nothing;
    /// Checks a TO, BY or first value; `subcode` tells which.
    LoopNumber = rexx_loop_number(value, subcode) -> Outcome;
    LoopCount = rexx_loop_count(value, subcode) -> Outcome;

    SaveSettings = rexx_save_settings() -> Nothing;
    RestoreSettings = rexx_restore_settings() -> Nothing;
    SaveNumeric = rexx_save_numeric() -> Word;
    RestoreNumeric = rexx_restore_numeric(saved) -> Nothing;
    /// Starts a PROCEDURE whose EXPOSE list is worked out at run time. Even if it fails, the
    /// scope must be left.
    EnterScope = rexx_enter_scope(scope, list, names) -> Outcome;
    LeaveScope = rexx_leave_scope() -> Nothing;

    /// Checks the stack and for HALT, and runs waiting CALL traps. `scope` is the routine's own if
    /// it is not linked, or else null; so too for `Recover`.
    Poll = rexx_poll(site, scope) -> Outcome;
    EndClause = rexx_end_clause(site, scope) -> Outcome;
    /// These bracket a call that is made while the caller's own traps may be waiting.
    HoldTraps = rexx_hold_traps() -> Word;
    ResumeTraps = rexx_resume_traps(held) -> Nothing;
    /// Deals with the pending interruption, and gives the outcome of the whole activation.
    Recover = rexx_recover(site, scope, arguments, count) -> Outcome;
    /// The helpers from here to `Continue` always fail.
    Raise = rexx_raise(code, subcode, detail) -> Outcome;
    /// `outcome` is unset, or else a failure that is already pending.
    NoResult = rexx_no_result(outcome, name) -> Outcome;
    Exit = rexx_exit(value) -> Outcome;
    Signal = rexx_signal(label) -> Outcome;
    /// Goes on in shared code, or in the interpreter while tracing. `loops` holds the cells of the
    /// blocks around the clause.
    Continue = rexx_continue(clause, floor, loops, count) -> Outcome;
    Interpret = rexx_interpret(site, text, arguments, count) -> Outcome;
    /// `style` is 1 for a function, and 0 for a subroutine.
    CallFile = rexx_call_file(file, style, arguments, count) -> Outcome;
    CallExternal = rexx_call_external(name, style, arguments, count) -> Outcome;
    CallNamed = rexx_call_named(site, name, arguments, count) -> Outcome;
}
