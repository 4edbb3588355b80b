//! Programs at and beyond the limits of `docs/limits.md`, under caps on time and memory.
//!
//! A process that meets its cap on time dies of a signal, which fails the test.

use crate::{
    comparison::Expectation,
    mode::{Caps, Invocation, Mode, Scratch},
};
use libtest_mimic::{Failed, Trial};
use std::fs;

const SECONDS: u64 = 60;
/// An unoptimised `rexxc` interprets with frames that are six times as large.
const ROOMY: u64 = 3 << 30;
const TIGHT: u64 = 256 << 20;

struct Limit {
    name: &'static str,
    program: fn() -> String,
    memory: u64,
    output: &'static str,
    ending: Ending,
}

#[derive(Clone, Copy)]
enum Ending {
    Normal,
    Error(u8),
    /// The compiler reports this error, and nothing runs.
    Refusal(u8),
}

/// Follows lines of the form `call try 'clauses'`. It shows the error that each ends in, if any.
const TRY: &str = "
exit
try: procedure
  signal on syntax
  interpret arg(1)
  return
syntax:
  drop a. s
  say 'error' rc
  return
";

const LIMITS: &[Limit] = &[
    Limit {
        name: "huge_values",
        program: || {
            "call try \"say copies('x', 999999999999)\"
            call try \"say left('x', 2147483647 + 1e9)\"
            call try 'say format(1, 999999999999) trunc(1, 999999999999)'
            call try 'say d2x(1, 999999999999)'
            call try 'say 1e999999999 * 10'
            call try 'say 99 ** 999999999'
            call try 'do 1e999999999; end'
            call try 'numeric digits 1000000000'
            call try 'say' copies('(', 100000) 1 copies(')', 100000)
            say length(copies('', 999999999999)) 9 ** 999999999 (1e999999999 + 1e-999999999)
            a.999999999 = 1; i = 999999999; a.i.i = 2
            say a.i a.i.i a.5
            numeric digits 999999999
            say 2 + 2 1 / 4 2 ** 70 2 ** -2 7 // 2
            call try 'say 1 / 3'
            call try 'say 9 ** 999999999'
            call try 'say 1e999999998 + 1'
            call try 'say d2x(1e999999998)'
            numeric digits 10000000
            third = 1 / 3
            say length(third) right(third + third, 3)
            hex = copies('F', 100000)
            say x2d(hex) = 16 ** 100000 - 1 & d2x(16 ** 100000 - 1) == hex"
                .to_owned()
                + TRY
        },
        memory: TIGHT,
        output: "error 5\nerror 5\nerror 5\nerror 5\nerror 42\nerror 42\nerror 26\nerror 33\n\
                 error 39\n0 3.05550054E+954242508 1.00000000E+999999999\n1 2 A.5\n\
                 4 0.25 1180591620717411303424 0.25 1\nerror 5\nerror 5\nerror 5\nerror 5\n\
                 10000002 666\n1\n",
        ending: Ending::Normal,
    },
    Limit {
        name: "deep_recursion",
        program: || {
            "say depth(100000); exit
            depth: procedure; if arg(1) = 0 then return 0; return depth(arg(1) - 1) + 1"
                .into()
        },
        memory: ROOMY,
        output: "100000\n",
        ending: Ending::Normal,
    },
    Limit {
        name: "endless_recursion_trapped",
        program: || {
            "call try \"again = 'interpret again'; interpret again\"
            signal on syntax name full
            say function(1)
            function: procedure; return function(arg(1) + 1) + 1
            full: say 'error' rc"
                .to_owned()
                + TRY
        },
        memory: TIGHT,
        output: "error 11\nerror 11\n",
        ending: Ending::Normal,
    },
    Limit {
        name: "endless_recursion_in_deep_expressions",
        program: || "f: interpret 'x =' copies('(1 +', 2000) 'f()' copies(')', 2000)".into(),
        memory: TIGHT,
        output: "",
        ending: Ending::Error(11),
    },
    Limit {
        name: "deep_nesting",
        program: || {
            let blocks = "do 1; select; when one then if one then ".repeat(340);
            let sum = format!("{}one{}", "(one + ".repeat(1000), ")".repeat(1000));
            format!("one = arg() + 1; {blocks}say {sum}{}", "; end; end".repeat(340))
        },
        memory: ROOMY,
        output: "1001\n",
        ending: Ending::Normal,
    },
    Limit {
        name: "too_many_parentheses",
        program: || format!("say {}1{}", "(".repeat(100_000), ")".repeat(100_000)),
        memory: ROOMY,
        output: "",
        ending: Ending::Refusal(39),
    },
    Limit {
        name: "long_names_and_lists",
        program: || {
            let (name, arguments) = ("n".repeat(100_000), "1,".repeat(5000));
            format!("{name} = '{name}'; call f {arguments}1; exit; f: say arg() length({name})")
        },
        memory: ROOMY,
        output: "5001 100000\n",
        ending: Ending::Normal,
    },
    Limit {
        name: "exhausted_memory",
        program: || {
            "call try \"s = 'x'; do forever; s = s || s; end\"
            call try \"do i = 1; a.i = copies('x', 500) i; end\"
            say 'still here'
            do i = 1; a.i = copies('x', 5000) i; end"
                .to_owned()
                + TRY
        },
        memory: TIGHT,
        output: "error 5\nerror 5\nstill here\n",
        ending: Ending::Error(5),
    },
    Limit {
        name: "exhausted_memory_in_a_stem",
        program: || "say 'start'; do i = 1 by 12; a.i = 1; end".into(),
        memory: TIGHT,
        output: "start\n",
        ending: Ending::Error(5),
    },
];

pub fn trials(mode: Mode) -> impl Iterator<Item = Trial> {
    LIMITS.iter().map(move |limit| {
        Trial::test(format!("limits/{}::{mode}", limit.name), move || limit.check(mode))
    })
}

impl Limit {
    fn check(&self, mode: Mode) -> Result<(), Failed> {
        let scratch = Scratch::new()?;
        let invocation = Invocation {
            source: scratch.aside("limit.rex"),
            caps: Some(Caps { seconds: SECONDS, memory: self.memory }),
            ..Invocation::default()
        };
        fs::write(&invocation.source, (self.program)())?;
        let (code, status) = match self.ending {
            Ending::Normal => (None, 0),
            Ending::Error(code) => (Some(code), code.wrapping_neg().into()),
            Ending::Refusal(code) => (Some(code), 1),
        };
        let error_lines = code.map(|code| format!("Error {code}").into());
        Expectation { output: self.output.into(), error_lines, status }
            .compare(&invocation.run(mode, &scratch)?)
    }
}
