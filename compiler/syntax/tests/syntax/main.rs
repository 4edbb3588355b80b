//! Tests of the parser and the source decoder, in one executable.

mod clauses;
mod errors;
mod expressions;
mod includes;
mod links;
mod outline;
mod robustness;
mod source_files;
