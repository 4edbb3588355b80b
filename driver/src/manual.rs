//! The man page and shell completions, made from the definition of the command line.

use crate::{
    arguments::{Arguments, Document},
    failure::{Failure, Result},
    output,
};
use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use std::io::{self, Write};

pub fn generate(document: Document) -> Result {
    let mut text = Vec::new();
    let mut complete = |shell: Shell| {
        clap_complete::generate(shell, &mut Arguments::command(), "rexxc", &mut text)
    };
    match document {
        Document::Bash => complete(Shell::Bash),
        Document::Zsh => complete(Shell::Zsh),
        Document::Fish => complete(Shell::Fish),
        Document::Man => write_man_page(&mut text).map_err(Failure::internal)?,
    }
    output::print(&text)
}

/// One page, with a section for each subcommand.
fn write_man_page(page: &mut Vec<u8>) -> io::Result<()> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_options_section(page)?;
    for subcommand in command.get_subcommands() {
        writeln!(page, ".SH \"REXXC {}\"\n.nf", subcommand.get_name().to_uppercase())?;
        for line in subcommand.clone().render_long_help().to_string().lines() {
            writeln!(page, "\\&{}", line.replace('\\', "\\e").replace('-', "\\-"))?;
        }
        writeln!(page, ".fi")?;
    }
    page.write_all(include_bytes!("manual_ending.roff"))
}
