//! Which symbols a library or a `--dynamic` executable shows to the rest of its process.

/// The C API, by symbol version. The versions are those of Regina's library, which a program that
/// was linked with it asks for. A library's own functions join the first.
const API: [(&str, &[&str]); 5] = [
    (
        "REXXSAA_API",
        &[
            "RexxAllocateMemory",
            "RexxDeregisterExit",
            "RexxDeregisterFunction",
            "RexxDeregisterSubcom",
            "RexxFreeMemory",
            "RexxQueryExit",
            "RexxQueryFunction",
            "RexxQuerySubcom",
            "RexxRegisterExitDll",
            "RexxRegisterExitExe",
            "RexxRegisterFunctionDll",
            "RexxRegisterFunctionExe",
            "RexxRegisterSubcomDll",
            "RexxRegisterSubcomExe",
            "RexxResetTrace",
            "RexxSetHalt",
            "RexxSetTrace",
            "RexxStart",
            "RexxVariablePool",
        ],
    ),
    ("regina_2.0", &["ReginaVersion"]),
    (
        "regina_2.2",
        &[
            "RexxAddMacro",
            "RexxAddQueue",
            "RexxClearMacroSpace",
            "RexxCreateQueue",
            "RexxDeleteQueue",
            "RexxDropMacro",
            "RexxLoadMacroSpace",
            "RexxPullQueue",
            "RexxQueryMacro",
            "RexxQueryQueue",
            "RexxReorderMacro",
            "RexxSaveMacroSpace",
        ],
    ),
    ("regina_3.1", &["RexxCallBack"]),
    ("regina_3.3", &["ReginaCleanup"]),
];

pub fn api() -> impl Iterator<Item = &'static str> {
    API.into_iter().flat_map(|(_, names)| names).copied()
}

/// For an executable.
pub fn dynamic_list() -> String {
    format!("{{\n{}}};\n", statements(api()))
}

/// For a shared library. It shows the runtime's own symbols too, so that the dynamic linker binds
/// every library in a process to the first one's runtime. Their version is a hash of the archive,
/// which keeps different builds apart.
pub fn version_script(functions: &[String], archive: &[u8]) -> String {
    let mut own = statements(functions.iter().map(String::as_str));
    let mut script = String::new();
    for (version, names) in API {
        let names = statements(names.iter().copied()) + &std::mem::take(&mut own);
        script += &format!("{version} {{\nglobal:\n{names}}};\n");
    }
    let build = blake3::hash(archive).to_hex();
    script + &format!("REXXC_{} {{\nglobal:\nrexx_*;\nlocal:\n*;\n}};\n", &build[..16])
}

fn statements<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.map(|name| format!("{name};\n")).collect()
}
