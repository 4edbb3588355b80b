//! From clauses to blocks of instructions, one function at a time.

mod calls;
mod clauses;
mod expressions;
mod loops;
mod parse;

use crate::{
    Block, BlockId, Const, Exit, Expr, File, Function, FunctionId, Guess, Home, Hosting,
    Instruction, Label, Module, NameId, Operands, Operation, Options, Role, Routine, Saves, Scope,
    Site, SourceFile, StaticScope, Survey, Target, Tier, Variable, VariableId, cfg,
    plan::{self, PiecePlan, RoutinePlan},
    survey::{Resolver, is_static},
};
use cranelift_entity::{EntityRef, PrimaryMap};
use rexxc_abi::helpers::Helper;
use rexxc_syntax::ast::{self, Bytes, Clause, ClauseId, ClauseKind, Listed, TailPart};
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub(crate) fn lower(sources: &[SourceFile], options: &Options) -> Module {
    let (mut names, mut functions) = (Names::default(), PrimaryMap::new());
    let lower =
        |(index, source)| lower_file(index, source, options.hosting, &mut names, &mut functions);
    let files = sources.iter().enumerate().map(lower).collect();
    Module { options: *options, names: names.all, files, functions }
}

#[derive(Default)]
struct Names {
    all: PrimaryMap<NameId, Bytes>,
    known: HashMap<Bytes, NameId>,
}

impl Names {
    fn id(&mut self, name: &[u8]) -> NameId {
        self.known.get(name).copied().unwrap_or_else(|| {
            let id = self.all.push(name.into());
            self.known.insert(name.into(), id);
            id
        })
    }
}

/// What all the functions of one file are lowered against.
struct Context<'a> {
    file: usize,
    clauses: &'a [Clause],
    resolver: &'a Resolver<'a>,
    survey: &'a Survey,
    routines: BTreeMap<ClauseId, FunctionId>,
    /// The DO and SELECT clauses whose blocks can be jumped into.
    labelled_blocks: BTreeSet<ClauseId>,
}

fn lower_file(
    file: usize,
    source: &SourceFile,
    hosting: Hosting,
    names: &mut Names,
    functions: &mut PrimaryMap<FunctionId, Function>,
) -> File {
    let clauses = &source.program.clauses;
    let resolver = Resolver::new(&source.program, &source.externals, hosting);
    let survey = Survey::of(source, &resolver);
    let plan = plan::plan(clauses, &resolver, &survey);
    let main = functions.next_key();
    let numbered = plan.routines.iter().enumerate();
    let routines = numbered
        .filter_map(|(index, it)| Some((it.label?, FunctionId::new(main.index() + index))))
        .collect();
    let mut labelled_blocks = BTreeSet::new();
    for label in resolver.labels.values() {
        let mut block = clauses[label.index()].block;
        while let Some(opener) = block.filter(|&opener| labelled_blocks.insert(opener)) {
            block = clauses[opener.index()].block;
        }
    }
    let context =
        Context { file, clauses, resolver: &resolver, survey: &survey, routines, labelled_blocks };

    for routine in &plan.routines {
        functions.push(Lowering::routine(&context, names, routine, &source.name));
    }
    let mut entries = BTreeMap::new();
    for piece in &plan.pieces {
        let function = functions.push(Lowering::piece(&context, names, piece));
        entries.extend(piece.entries.iter().map(|&entry| (entry, function)));
    }
    let label = |(&name, &clause): (&&[u8], &ClauseId)| {
        (
            name.into(),
            Label {
                clause,
                depth: clauses[clause.index()].depth,
                routine: context.routines.get(&clause).copied(),
            },
        )
    };
    File {
        name: source.name.clone(),
        text: source.text.clone(),
        sites: clauses.iter().map(|clause| Site { line: clause.line, span: clause.span }).collect(),
        labels: resolver.labels.iter().map(label).collect(),
        entries,
        externals: source.externals.clone(),
        main,
        survey,
    }
}

/// What must follow the current clause, because of the calls in it.
#[derive(Clone, Copy, Default)]
struct Aftermath {
    has_read_clock: bool,
    may_leave_trap_waiting: bool,
    may_start_tracing: bool,
}

struct Lowering<'a> {
    context: &'a Context<'a>,
    names: &'a mut Names,
    function: Function,
    variables: HashMap<Home, VariableId>,
    blocks: BTreeMap<ClauseId, BlockId>,
    /// EXIT is the same as RETURN here.
    is_main: bool,
    current: BlockId,
    site: ClauseId,
    held: u32,
    aftermath: Aftermath,
    saves: Saves,
    padded_count: u32,
}

impl<'a> Lowering<'a> {
    fn new(
        context: &'a Context<'a>,
        names: &'a mut Names,
        name: String,
        first: ClauseId,
        clauses: &BTreeSet<ClauseId>,
    ) -> Self {
        let entry = BlockId::new(0);
        let function = Function {
            name,
            file: context.file,
            first_clause: first,
            role: Role::Piece,
            variables: PrimaryMap::new(),
            blocks: PrimaryMap::new(),
            entry,
            temporary_count: 0,
            holds_traps_at: BTreeSet::new(),
            outer_names: BTreeSet::new(),
        };
        let mut lowering = Self {
            context,
            names,
            function,
            variables: HashMap::new(),
            blocks: BTreeMap::new(),
            is_main: false,
            current: entry,
            site: first,
            held: 0,
            aftermath: Aftermath::default(),
            saves: Saves::Nothing,
            padded_count: 0,
        };
        lowering.new_block();
        lowering.blocks = clauses.iter().map(|&clause| (clause, lowering.new_block())).collect();
        lowering
    }

    fn routine(
        context: &'a Context<'a>,
        names: &'a mut Names,
        plan: &RoutinePlan,
        file_name: &[u8],
    ) -> Function {
        let kind =
            |clause: Option<ClauseId>| clause.map(|clause| &context.clauses[clause.index()].kind);
        let name = match kind(plan.label) {
            Some(ClauseKind::Label(name)) => &name.text,
            _ => file_name,
        };
        let first = plan.procedure.or(plan.label).unwrap_or(plan.start);
        let mut lowering = Self::new(
            context,
            names,
            String::from_utf8_lossy(name).into_owned(),
            first,
            &plan.clauses,
        );
        let scope = match kind(plan.procedure) {
            Some(ClauseKind::Procedure { expose }) => lowering.scope(expose),
            _ => Scope::Callers,
        };
        lowering.is_main = plan.label.is_none();
        lowering.function.role =
            Role::Routine(Routine { scope, saves: Saves::Nothing, padded_count: 0, cell_count: 0 });
        lowering.emit(Operation::Poll);
        lowering.enter_from_outside(plan.start);
        lowering.finish()
    }

    fn piece(context: &'a Context<'a>, names: &'a mut Names, plan: &PiecePlan) -> Function {
        let first = plan.clauses.first().copied().unwrap_or(ClauseId(0));
        let name = match &context.clauses[first.index()] {
            Clause { kind: ClauseKind::Label(name), .. } => {
                format!("from {}", String::from_utf8_lossy(&name.text))
            }
            clause => format!("from line {}", clause.line),
        };
        let mut lowering = Self::new(context, names, name, first, &plan.clauses);
        lowering.end(Exit::Dispatch(
            plan.entries.iter().map(|entry| (*entry, lowering.blocks[entry])).collect(),
        ));
        lowering.finish()
    }

    fn scope(&mut self, expose: &[Listed]) -> Scope {
        let variable = |listed: &Listed| {
            let (Listed::Direct(variable) | Listed::Indirect(variable)) = listed;
            variable.clone()
        };
        if is_static(expose) {
            let exposed =
                expose.iter().map(|listed| self.names.id(&variable(listed).name)).collect();
            return Scope::Static(StaticScope { exposed, ..StaticScope::default() });
        }
        let word = |listed: &Listed| match listed {
            Listed::Direct(_) => spelling(&variable(listed)),
            Listed::Indirect(_) => [b"(", &spelling(&variable(listed))[..], b")"].concat(),
        };
        Scope::Dynamic {
            list: Const::string(&expose.iter().map(word).collect::<Vec<_>>().join(&b' ')),
            names: BTreeSet::new(),
        }
    }

    fn finish(mut self) -> Function {
        for (clause, block) in self.blocks.clone() {
            (self.current, self.site, self.aftermath) = (block, clause, Aftermath::default());
            self.clause(&self.context.clauses[clause.index()]);
        }
        // A routine that calls nothing cannot recurse, and one without a loop soon returns.
        let calls_out = |operation: &Operation| {
            operation.called_routine().is_some() || operation.runs_other_code()
        };
        if self.function.routine().is_some() && !self.function.operations().any(calls_out) {
            self.function.blocks[self.function.entry].instructions.remove(0);
        }
        if let Role::Routine(routine) = &mut self.function.role {
            (routine.saves, routine.padded_count) = (self.saves, self.padded_count);
        }
        cfg::simplify(&mut self.function);
        self.function
    }

    fn new_block(&mut self) -> BlockId {
        let exit =
            Instruction { action: Exit::Interrupted, site: self.site, held: 0, fallback: None };
        self.function.blocks.push(Block { instructions: Vec::new(), exit, tier: Tier::Compact })
    }

    fn instruction<Action: Operands>(&mut self, action: Action) -> Instruction<Action> {
        let held = self.held;
        self.held -= action.temporaries_used();
        Instruction { action, site: self.site, held, fallback: None }
    }

    fn emit(&mut self, operation: Operation) {
        let instruction = self.instruction(operation);
        self.held += u32::from(instruction.action.pushes());
        self.function.temporary_count = self.function.temporary_count.max(self.held);
        self.function.blocks[self.current].instructions.push(instruction);
    }

    /// Emits an operation that pushes a temporary, and gives that temporary.
    fn push(&mut self, operation: Operation) -> Expr {
        self.emit(operation);
        Expr::Temporary(self.held - 1, Guess::NOTHING)
    }

    fn end(&mut self, exit: Exit) {
        self.function.blocks[self.current].exit = self.instruction(exit);
    }

    /// Branches to two new blocks, fills the first, and goes on in the second.
    fn when(&mut self, condition: Expr, fill: impl FnOnce(&mut Self)) {
        let (then, otherwise) = (self.new_block(), self.new_block());
        self.end(Exit::Branch { condition, then, otherwise });
        self.current = then;
        fill(self);
        self.current = otherwise;
    }

    fn variable_at(&mut self, home: Home) -> VariableId {
        let name = if let Home::Slot(name) = home { Some(name) } else { None };
        *self.variables.entry(home).or_insert_with(|| {
            self.function.variables.push(Variable { name, home, guess: Guess::NOTHING })
        })
    }

    fn variable(&mut self, name: &[u8]) -> VariableId {
        let name = self.names.id(name);
        self.variable_at(Home::Slot(name))
    }

    /// Goes to a clause that SIGNAL or CALL names. The blocks around it are not active.
    fn enter_from_outside(&mut self, target: ClauseId) {
        let depth = self.context.clauses.get(target.index()).map_or(0, |clause| clause.depth);
        if self.function.routine().is_some()
            && target.index() < self.context.clauses.len()
            && !self.blocks.contains_key(&target)
        {
            return self.continue_outside(target, Expr::integer(depth.into()), Vec::new());
        }
        if !self.context.labelled_blocks.is_empty() {
            let floor = self.variable_at(Home::Floor);
            self.emit(Operation::Assign(Target::Simple(floor), Expr::integer(depth.into())));
        }
        self.jump(target);
    }

    /// Ends the current clause, and goes on to `target`.
    fn go_to(&mut self, target: ClauseId) {
        self.end_clause();
        if self.aftermath.may_start_tracing {
            self.when(Expr::IsTracing, |lowering| {
                let (floor, loops) = lowering.block_state(target);
                lowering.continue_outside(target, floor, loops);
            });
        }
        self.jump(target);
    }

    /// The clause may reach a native handler, which may start tracing.
    fn note_handler(&mut self) {
        if self.context.resolver.hosting != Hosting::None {
            (self.saves, self.aftermath.may_start_tracing) = (Saves::Everything, true);
        }
    }

    fn may_have_exits(&self) -> bool {
        self.context.resolver.hosting == Hosting::Application
    }

    fn end_clause(&mut self) {
        if self.aftermath.may_leave_trap_waiting && self.context.survey.has_call_traps {
            self.emit(Operation::EndClause);
        }
    }

    fn jump(&mut self, target: ClauseId) {
        match self.blocks.get(&target) {
            Some(&block) => self.end(Exit::Jump(block)),
            None if target.index() < self.context.clauses.len() => self.end(Exit::Continue(target)),
            None => self.exit_program(Expr::UNSET),
        }
    }

    fn continue_outside(&mut self, target: ClauseId, floor: Expr, loops: Vec<Expr>) {
        self.call_helper_with_array(
            Helper::Continue,
            vec![Expr::integer(target.0.into()), floor],
            loops,
        );
        self.end(Exit::Interrupted);
    }

    fn exit_program(&mut self, value: Expr) {
        match self.is_main {
            true => self.end(Exit::Return(value)),
            false => self.interrupt(Helper::Exit, vec![value]),
        }
    }

    fn interrupt(&mut self, helper: Helper, operands: Vec<Expr>) {
        self.emit(Operation::helper(helper, operands));
        self.end(Exit::Interrupted);
    }

    fn error(code: u8, subcode: u16, detail: &str) -> Operation {
        Operation::helper(
            Helper::Raise,
            vec![
                Expr::integer(code.into()),
                Expr::integer(subcode.into()),
                Expr::string(detail.as_bytes()),
            ],
        )
    }

    fn raise(&mut self, (code, subcode, detail): (u8, u16, &str)) {
        self.emit(Self::error(code, subcode, detail));
        self.end(Exit::Interrupted);
    }
}

fn spelling(variable: &ast::Variable) -> Vec<u8> {
    let parts: Vec<_> = variable
        .tail
        .iter()
        .map(|(TailPart::Constant(text) | TailPart::Variable(text))| &**text)
        .collect();
    [&*variable.name, &parts.join(&b'.')].concat()
}
