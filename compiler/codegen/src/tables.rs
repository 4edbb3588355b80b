//! The tables through which the runtime finds a module's files, labels and code. They mirror the
//! types in the runtime's `module.rs`, field by field.

use crate::{
    Error,
    data::{Section, Word},
    internal,
    object::Object,
};
use cranelift_module::{DataId, Linkage, Module as _};
use rexxc_abi::layout;
use rexxc_ir::{Const, File, FunctionId, InterpreterNeed};
use std::collections::HashMap;

const MODULE_WORDS: usize = 9;

struct Tables<'a, 'module> {
    object: &'a mut Object<'module>,
    section: Section,
    functions: HashMap<FunctionId, Word>,
}

/// Gives the symbol of the `Module`.
pub(crate) fn define(object: &mut Object<'_>) -> Result<DataId, Error> {
    let module = object.module;
    let id = object
        .output
        .declare_data("rexx.module", Linkage::Local, false, false)
        .map_err(internal)?;
    let mut tables = Tables { object, section: Section::new(id), functions: HashMap::new() };
    tables.section.add_words(&[Word::NULL; MODULE_WORDS]);

    let (interpreter, functions) = match module.interpreter_need() {
        InterpreterNeed::None => (Word::NULL, Vec::new()),
        InterpreterNeed::Tracer => {
            (tables.import(layout::interpreter::TRACER)?, module.traced_builtins())
        }
        InterpreterNeed::CommandTracer => {
            (tables.import(layout::interpreter::COMMAND_TRACER)?, module.traced_builtins())
        }
        InterpreterNeed::Full => (tables.import(layout::interpreter::FULL)?, Vec::new()),
    };
    let functions = functions
        .iter()
        .map(|builtin| Ok(vec![tables.import(&builtin.row_symbol())?]))
        .collect::<Result<_, _>>()?;
    let files = module.files.iter().map(|file| tables.file(file)).collect();
    let words = [
        &[tables.object.data.section.at(0), Word::count(module.names.len())][..],
        &tables.table(files),
        &[interpreter],
        &tables.table(functions),
        &[
            Word::count(module.options.dialect as usize),
            Word::count(module.options.split_arguments.into()),
        ],
    ];
    tables.section.set_words(0, &words.concat());
    tables.section.define(&mut tables.object.output)?;
    Ok(id)
}

impl Tables<'_, '_> {
    fn import(&mut self, symbol: &str) -> Result<Word, Error> {
        let data = self
            .object
            .output
            .declare_data(symbol, Linkage::Import, false, false)
            .map_err(internal)?;
        Ok(Word::Data(data, 0))
    }

    fn table(&mut self, rows: Vec<Vec<Word>>) -> [Word; 2] {
        let offset = self.section.add_words(&rows.concat());
        [self.section.at(offset), Word::count(rows.len())]
    }

    fn text(&mut self, text: &[u8]) -> [Word; 2] {
        let offset = self.section.add_bytes(text);
        [self.section.at(offset), Word::count(text.len())]
    }

    fn name(&mut self, name: &[u8]) -> Word {
        self.object.data.constant(&Const::string(name))
    }

    fn file(&mut self, file: &File) -> Vec<Word> {
        let is_stripped = self.object.module.options.strip_source;
        // Without the text, offsets into it would only give away its comments' lengths.
        let span = |offset: u32| if is_stripped { u32::MAX } else { offset };
        let sites = self.section.add_indexes(
            file.sites
                .iter()
                .flat_map(|site| [site.line, span(site.span.start), span(site.span.end)]),
        );
        let labels = file.labels.iter().map(|(name, label)| {
            let routine = label.routine.map_or(Word::NULL, |routine| self.function(routine));
            vec![self.name(name), Word::halves(label.clause.0, label.depth), routine]
        });
        let labels = labels.collect();
        let entries = file
            .entries
            .iter()
            .map(|(clause, &piece)| vec![Word::count(clause.index()), self.function(piece)])
            .collect();
        let externals = file
            .externals
            .iter()
            .map(|(name, &index)| vec![self.name(name), Word::count(index)])
            .collect();
        [
            self.text(&file.name),
            self.text(if is_stripped { b"" } else { &file.text }),
            [self.section.at(sites), Word::count(file.sites.len())],
            self.table(labels),
            self.table(entries),
            self.table(externals),
            [self.function(file.main), Word::count(file.survey.greatest_depth as usize)],
        ]
        .concat()
    }

    /// The address of a `Routine` or a `Piece`.
    fn function(&mut self, id: FunctionId) -> Word {
        *self.functions.entry(id).or_insert_with(|| {
            let function = &self.object.module.functions[id];
            let mut words = vec![Word::Function(self.object.functions[id])];
            words.extend(
                function.routine().map(|routine| Word::count(routine.padded_count as usize)),
            );
            words.extend(self.object.data.name_table(function.outer_names.iter()));
            let offset = self.section.add_words(&words);
            self.section.at(offset)
        })
    }
}
