//! What an editor may choose in its initialization options.

use std::path::PathBuf;

use rexxc_check::{Level, Levels, Linking};
use rexxc_syntax::Dialect;
use serde::Deserialize;
use serde_json::Value;

pub(crate) struct Settings {
    pub dialect: Dialect,
    pub levels: Levels,
    pub linking: Linking,
    /// Searched for external routines and included files, after the document's own folder.
    pub folders: Vec<PathBuf>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Options {
    dialect: Option<String>,
    allow: Vec<String>,
    deny: Vec<String>,
    include: Vec<PathBuf>,
    dynamic: bool,
}

impl Settings {
    pub fn new(dialect: Dialect) -> Self {
        let path = std::env::var_os("REXX_PATH");
        let folders = path.iter().flat_map(std::env::split_paths).collect();
        Self { dialect, levels: Levels::for_check(), linking: Linking::Static, folders }
    }

    /// Stops at the first option that is wrong, and says why.
    pub fn apply(&mut self, options: &Value) -> Result<(), String> {
        let options = Option::<Options>::deserialize(options).map_err(|error| error.to_string())?;
        let Options { dialect, allow, deny, include, dynamic } = options.unwrap_or_default();
        self.folders.splice(..0, include);
        if dynamic {
            self.linking = Linking::Dynamic;
        }
        if let Some(name) = dialect {
            let dialect = Dialect::ALL.into_iter().find(|dialect| dialect.rules().name == name);
            self.dialect = dialect.ok_or(format!("there is no dialect `{name}`"))?;
        }
        for (names, level) in [(allow, Level::Allow), (deny, Level::Deny)] {
            for name in names {
                self.levels.set(name.parse()?, level);
            }
        }
        Ok(())
    }
}
