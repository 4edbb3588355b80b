//! The parsed form of a program: a flat list of clauses that name their successors.
//!
//! A label may stand anywhere, and a running activation can be handed from compiled code to the
//! interpreter at any clause, so blocks are links between clauses rather than nested lists.

/// Bytes of a name or literal. Symbols are already in upper case.
pub type Bytes = Box<[u8]>;

/// A range of byte offsets into the decoded source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// An index into [`Program::clauses`]. One past the last clause is the end of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(pub u32);

impl ClauseId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// In source order. Null clauses are left out.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub kind: ClauseKind,
    /// From the first token to the last, without the closing semicolon.
    pub span: Span,
    /// The line of the first token, from 1.
    pub line: u32,
    /// Where control goes on normal completion. It skips an ELSE branch or later WHENs.
    /// For IF and WHEN it is the THEN; for DO, the first clause of the body (or the END);
    /// for END, the clause that follows the whole block.
    pub next: ClauseId,
    /// The innermost DO or SELECT around this clause. An END is inside the block it closes.
    pub block: Option<ClauseId>,
    /// How many DO and SELECT blocks are around this clause, counted as for `block`.
    pub depth: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ClauseKind {
    Label(Name),
    /// `x += y` arrives as `x = x + (y)`, and `x =` as `x = ''`.
    Assign {
        target: Variable,
        value: Expr,
    },
    Command(Expr),
    Address(Address),
    Call(Call),
    /// `CALL (expression) arguments`.
    CallValue {
        name: Expr,
        arguments: Arguments,
    },
    /// `repetition` is `None` for a plain group.
    Do {
        repetition: Option<Box<Loop>>,
        end: ClauseId,
    },
    Drop(Vec<Listed>),
    Else,
    /// `opener` is the DO or SELECT.
    End {
        opener: ClauseId,
    },
    Exit(Option<Expr>),
    /// `otherwise` is the ELSE, or where control goes after the whole IF.
    If {
        condition: Expr,
        otherwise: ClauseId,
    },
    Interpret(Expr),
    /// `target` is the loop's DO; `None` if there is no such loop, which is error 28 when reached.
    Iterate {
        target: Option<ClauseId>,
        name: Option<Name>,
    },
    Leave {
        target: Option<ClauseId>,
        name: Option<Name>,
    },
    Nop,
    /// `None` restores the default. FORM's keywords arrive as literals.
    Numeric {
        setting: NumericSetting,
        value: Option<Expr>,
    },
    Options(Expr),
    Otherwise,
    /// Also ARG and PULL.
    Parse(Box<Parse>),
    Procedure {
        expose: Vec<Listed>,
    },
    /// A missing expression arrives as `''`, here and in QUEUE and SAY.
    Push(Expr),
    Queue(Expr),
    Return(Option<Expr>),
    Say(Expr),
    Select {
        end: ClauseId,
    },
    Signal(Name),
    SignalValue(Expr),
    Then,
    /// A constant setting arrives as a literal, and a missing one as `''`.
    Trace(Expr),
    /// SIGNAL ON, SIGNAL OFF, CALL ON and CALL OFF. Without NAME, the label is the condition.
    Trap {
        condition: Condition,
        handler: Option<(TrapMethod, Name)>,
    },
    Upper(Vec<Variable>),
    /// `otherwise` is the next WHEN or the OTHERWISE; `None` is error 7.
    When {
        condition: Expr,
        otherwise: Option<ClauseId>,
    },
    /// A clause with a syntax error, which is raised if the clause is reached. A faulty DO,
    /// SELECT, IF, WHEN or END is followed by a valid stand-in that the other clauses link to.
    Invalid(Box<SyntaxError>),
}

impl ClauseKind {
    /// The END of this clause, if it is a SELECT.
    pub fn select_end(&self) -> Option<ClauseId> {
        if let Self::Select { end } = self { Some(*end) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub code: u8,
    /// The ANSI subcode, or 0.
    pub subcode: u16,
    pub span: Span,
    /// What is wrong here, in more detail than the standard text of `code`.
    pub message: String,
    pub hint: Option<String>,
}

impl SyntaxError {
    pub(crate) fn new(code: u8, subcode: u16, span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { code, subcode, span, message: message.into(), hint: None })
    }

    pub(crate) fn with_hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hint = Some(hint.into());
        self
    }
}

/// A symbol in upper case, or a quoted string as written.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: Bytes,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// A simple name, or a stem with its period.
    pub name: Bytes,
    /// The parts after the stem; empty for a simple variable and for a stem itself.
    pub tail: Vec<TailPart>,
    pub span: Span,
}

impl Variable {
    /// Whether this is a stem or one of its elements.
    pub fn has_stem(&self) -> bool {
        self.name.ends_with(b".")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum TailPart {
    /// Empty, or starting with a digit.
    Constant(Bytes),
    Variable(Bytes),
}

/// An entry in a DROP or EXPOSE list.
#[derive(Clone, Debug, PartialEq)]
pub enum Listed {
    Direct(Variable),
    /// `(name)`: the variable holds a list of names.
    Indirect(Variable),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

impl Expr {
    pub fn literal(text: &[u8], span: Span) -> Self {
        Self { kind: ExprKind::Literal(text.into()), span }
    }

    pub fn as_literal(&self) -> Option<&[u8]> {
        match &self.kind {
            ExprKind::Literal(text) => Some(text),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// A string, with hexadecimal and binary decoded, or a constant symbol.
    Literal(Bytes),
    Variable(Variable),
    Reserved(ReservedSymbol),
    /// `.LINE`: the line of the clause, or of the INTERPRET that runs it.
    Line,
    Prefix(PrefixOperator, Box<Expr>),
    Binary(BinaryOperator, Box<Expr>, Box<Expr>),
    /// A whole chain of two or more terms. The first term's joint is `Abut`.
    Concat(Vec<(Joint, Expr)>),
    Call(Box<Call>),
}

/// `.RC`, `.RESULT`, `.SIGL`, `.MN` and `.RS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReservedSymbol {
    Rc,
    Result,
    Sigl,
    Mn,
    Rs,
}

impl ReservedSymbol {
    pub const ALL: [Self; 5] = [Self::Rc, Self::Result, Self::Sigl, Self::Mn, Self::Rs];

    pub fn name(self) -> &'static str {
        [".RC", ".RESULT", ".SIGL", ".MN", ".RS"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Abut,
    Blank,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PrefixOperator {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Arithmetic(Arithmetic),
    /// Numeric if both sides are numbers, else ignoring outer blanks.
    Compare(Relation),
    /// Byte by byte.
    Strict(Relation),
    Logical(Logical),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    pub fn holds(self, ordering: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Logical {
    And,
    Or,
    ExclusiveOr,
}

/// `None` is an omitted argument. Omitted arguments at the end are left out.
pub type Arguments = Vec<Option<Expr>>;

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub name: Name,
    /// A quoted name skips the search for a label.
    pub quoted: bool,
    pub arguments: Arguments,
}

/// With neither a repetitor nor a condition, this is DO FOREVER.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// The control variable and its first value.
    pub control: Option<(Variable, Expr)>,
    /// In written order. The count of `DO n` is a `For` without a control variable.
    pub bounds: Vec<(Bound, Expr)>,
    pub condition: Option<(LoopTest, Expr)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    To,
    By,
    For,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopTest {
    While,
    Until,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumericSetting {
    Digits,
    Fuzz,
    Form,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parse {
    pub source: ParseSource,
    pub case: Option<Case>,
    /// Patterns match without regard to case.
    pub caseless: bool,
    /// One for each comma-separated template; there is always at least one.
    pub templates: Vec<Template>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Upper,
    Lower,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ParseSource {
    Arg,
    /// Also PARSE EXTERNAL.
    LineIn,
    Numeric,
    Pull,
    Source,
    Value(Expr),
    Var(Variable),
    Version,
}

pub type Template = Vec<Section>;

/// Targets, and the pattern that ends the text they share. Only the last section may lack one.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    /// `None` is the placeholder period.
    pub targets: Vec<Option<Variable>>,
    pub pattern: Option<(PatternKind, Expr)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatternKind {
    Text,
    Absolute,
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Error,
    Failure,
    Halt,
    LostDigits,
    NotReady,
    NoValue,
    Syntax,
}

impl Condition {
    pub const ALL: [Self; 7] = [
        Self::Error,
        Self::Failure,
        Self::Halt,
        Self::LostDigits,
        Self::NotReady,
        Self::NoValue,
        Self::Syntax,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "ERROR",
            Self::Failure => "FAILURE",
            Self::Halt => "HALT",
            Self::LostDigits => "LOSTDIGITS",
            Self::NotReady => "NOTREADY",
            Self::NoValue => "NOVALUE",
            Self::Syntax => "SYNTAX",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TrapMethod {
    Call,
    Signal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Address {
    /// A bare ADDRESS.
    Swap,
    /// A constant environment arrives as a literal.
    Set {
        environment: Expr,
        with: Vec<Redirection>,
    },
    Command {
        environment: Name,
        command: Expr,
        with: Vec<Redirection>,
    },
}

/// One phrase of ADDRESS ... WITH.
#[derive(Clone, Debug, PartialEq)]
pub struct Redirection {
    pub channel: Channel,
    pub resource: Resource,
    pub append: bool,
    /// The stem's name with its period as a literal, or the expression that names the stream or
    /// queue. `''` for NORMAL and for the current queue.
    pub name: Expr,
}

impl Redirection {
    /// The channel, resource and mode as one number, for generated code to pass.
    pub fn kind_number(&self) -> usize {
        (self.resource as usize * 3 + self.channel as usize) * 2 + usize::from(self.append)
    }

    pub fn kind_from_number(number: usize) -> (Channel, Resource, bool) {
        use Resource::{Fifo, Lifo, Normal, Stem, Stream};
        let channel = [Channel::Input, Channel::Output, Channel::Error][number / 2 % 3];
        (channel, [Normal, Stem, Stream, Fifo, Lifo][number / 6], number % 2 == 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Input,
    Output,
    Error,
}

/// Radia's PULL and QUEUE arrive as `Fifo`, and its PUSH as `Lifo`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Normal,
    Stem,
    Stream,
    Fifo,
    Lifo,
}
