//! What happens to an activation when one of its clauses is cut short.
//!
//! A compiled routine holds only the code that it reaches directly. For a trap, a computed
//! SIGNAL, a jump into shared code or the start of tracing, it calls [`Runtime::recover`], which
//! finishes the activation and hands back its result.

use crate::{
    Interruption, Result, Runtime, Scratch, Value,
    conditions::Caught,
    error,
    interruption::{Error, Fatal},
    module::Piece,
    unit::{Location, Unit},
    variables::Scope,
};
use rexxc_abi::layout::activation as layout;
use rexxc_syntax::ast::{Condition, ReservedSymbol, TrapMethod};
use std::{mem::offset_of, ptr, rc::Rc};

/// A traceback shows this many clauses at most.
const LONGEST_TRACEBACK: usize = 24;

/// What shared code keeps between its pieces.
#[repr(C)]
pub struct Activation {
    arguments: *const Value,
    argument_count: usize,
    clause: usize,
    floor: Value,
    loops: *mut Value,
}

const _: () = {
    assert!(offset_of!(Activation, arguments) == layout::ARGUMENTS as usize);
    assert!(offset_of!(Activation, argument_count) == layout::ARGUMENT_COUNT as usize);
    assert!(offset_of!(Activation, clause) == layout::CLAUSE as usize);
    assert!(offset_of!(Activation, floor) == layout::FLOOR as usize);
    assert!(offset_of!(Activation, loops) == layout::LOOPS as usize);
};

/// A place in a file from which to go on.
#[derive(Debug)]
pub struct Resumption {
    pub clause: u32,
    /// How many of the blocks around the clause were jumped into, and so are not active.
    pub floor: u32,
    /// The limit, step and count of each active block, by depth; it may stop short.
    pub loops: Vec<Value>,
}

pub(crate) enum Flow {
    Resume(Resumption),
    Return(Value),
}

impl Runtime {
    /// Finishes a compiled activation whose clause `site` was cut short.
    ///
    /// # Safety
    /// As for [`Runtime::with_open_scope`].
    pub(crate) unsafe fn recover(
        &self,
        site: usize,
        unlinked: *const Scope,
        arguments: &[Value],
    ) -> Result<Value> {
        let (unit, interruption) = (self.unit(), self.take_pending());
        if matches!(*interruption, Interruption::Exit(_) | Interruption::Fatal(_)) {
            return Err(with_step(interruption, &unit, unit.location(site)));
        }
        let saved = self.save_settings();
        // SAFETY: the caller's promise.
        let result = unsafe {
            self.with_open_scope(unlinked, || self.finish(&unit, interruption, site, arguments))
        };
        self.restore_settings(saved);
        result
    }

    fn finish(
        &self,
        unit: &Rc<Unit>,
        mut interruption: Box<Interruption>,
        mut site: usize,
        arguments: &[Value],
    ) -> Result<Value> {
        // Pieces whose names are already bound in this scope.
        let mut bound: Vec<*const Piece> = Vec::new();
        loop {
            let mut from = match self.settle(unit, interruption, unit.location(site))? {
                Flow::Return(value) => return Ok(value),
                Flow::Resume(from) => from,
            };
            let piece_at = |clause: usize| {
                let entries = &unit.compiled?.1.entries;
                Some(
                    entries[entries.binary_search_by_key(&clause, |entry| entry.clause).ok()?]
                        .piece,
                )
            };
            let mut piece = piece_at(from.clause as usize);
            if let Some(interpreter) =
                unit.interpreter.filter(|_| piece.is_none() || self.must_interpret(unit))
            {
                return (interpreter.resume)(self, unit, arguments, from);
            }
            let depth = unit.compiled.map_or(0, |(_, file)| file.depth);
            from.loops.resize(depth * layout::LOOP_CELLS, Value::UNSET);
            let mut activation = Activation {
                arguments: arguments.as_ptr(),
                argument_count: arguments.len(),
                clause: from.clause as usize,
                floor: from.floor.into(),
                loops: from.loops.as_mut_ptr(),
            };
            interruption = loop {
                let Some(current) = piece else {
                    break error(49, 1, "There is no code for this clause");
                };
                if let Err(place) = bound.binary_search(&ptr::from_ref(current)) {
                    bound.insert(place, current);
                    self.bind_all(unit, &current.names);
                }
                // SAFETY: the piece has an entry for the clause, and its names are bound.
                match unsafe { (current.code)(&raw mut activation) }.unless_continued() {
                    None => piece = piece_at(activation.clause),
                    Some(Ok(value)) => return Ok(value),
                    Some(Err(interruption)) => break interruption,
                }
            };
            site = activation.clause;
        }
    }

    /// Decides where an activation goes after the clause at `location` was cut short.
    pub(crate) fn settle(
        &self,
        unit: &Unit,
        mut interruption: Box<Interruption>,
        location: Location,
    ) -> Result<Flow> {
        loop {
            let label = match *interruption {
                Interruption::Return(value) => return Ok(Flow::Return(value)),
                Interruption::Continue(from) => return Ok(Flow::Resume(from)),
                Interruption::Signal(label) => label,
                Interruption::Trapped { condition, description } => {
                    self.take_signal_trap(condition, description, None)
                }
                Interruption::Error(error) if self.is_trapped(Condition::Syntax) => {
                    self.take_syntax_trap(error)
                }
                Interruption::Error(error) => {
                    return Err(with_step(fatal(unit, error), unit, location));
                }
                _ => return Err(with_step(interruption, unit, location)),
            };
            if let Some(target) = unit.label(&label.text(&mut Scratch::new())) {
                self.set_special(ReservedSymbol::Sigl, location.line.into());
                return Ok(Flow::Resume(Resumption {
                    clause: target.clause,
                    floor: target.depth,
                    loops: Vec::new(),
                }));
            }
            interruption = error(16, 1, format!("Label {} not found", label.quoted()));
        }
    }

    fn take_syntax_trap(&self, error: Error) -> Value {
        self.set_special(ReservedSymbol::Rc, u32::from(error.code).into());
        self.set_special(ReservedSymbol::Mn, error.number().into());
        self.take_signal_trap(Condition::Syntax, error.detail.as_str().into(), Some(error))
    }

    /// Switches the trap off, and gives its label.
    fn take_signal_trap(
        &self,
        condition: Condition,
        description: Value,
        error: Option<Error>,
    ) -> Value {
        let label = self.trap(condition).map_or_else(|| condition.name().into(), |trap| trap.label);
        self.set_trap(condition, None);
        self.change_traps(|traps| {
            traps.current =
                Some(Caught { condition, method: TrapMethod::Signal, description, error });
        });
        self.forget_waiting();
        label
    }

    /// An error that ended an external routine is its caller's error too, if the caller traps it.
    pub fn offer_to_caller(&self, interruption: Box<Interruption>) -> Box<Interruption> {
        match *interruption {
            Interruption::Fatal(fatal) if self.is_trapped(Condition::Syntax) => {
                Box::new(Interruption::Error(fatal.error))
            }
            _ => interruption,
        }
    }
}

fn fatal(unit: &Unit, mut error: Error) -> Box<Interruption> {
    let inner = error.interpreted_clause.take();
    let step = |clause| crate::interruption::Step { file: unit.name.clone(), line: None, clause };
    Box::new(Interruption::Fatal(Fatal {
        error,
        traceback: inner.map(step).into_iter().collect(),
        omitted: 0,
    }))
}

fn with_step(
    mut interruption: Box<Interruption>,
    unit: &Unit,
    location: Location,
) -> Box<Interruption> {
    match &mut *interruption {
        Interruption::Fatal(fatal) if fatal.traceback.len() < LONGEST_TRACEBACK => {
            fatal.traceback.push(unit.step(location))
        }
        Interruption::Fatal(fatal) => fatal.omitted += 1,
        _ => {}
    }
    interruption
}
