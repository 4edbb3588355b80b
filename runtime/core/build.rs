//! Writes an entry point for each row of the built-in table, and tells the driver where this
//! crate is, so that it can build the archive.

use rexxc_abi::builtins::{self, Builtin, Effect, Kind, Origin, Parameter, Yields};
use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::metadata=folder={}", env::var("CARGO_MANIFEST_DIR")?);
    let mut code: String = builtins::all().map(entry_point).collect();
    let is_core = |builtin: &Builtin| matches!(builtin.origin, Origin::Standard | Origin::Common);
    code += &table("CORE", builtins::all().filter(|builtin| is_core(builtin)));
    code += &table("PACKAGES", builtins::all().filter(|builtin| !is_core(builtin)));
    fs::write(Path::new(&env::var("OUT_DIR")?).join("entry_points.rs"), code)?;
    Ok(())
}

fn entry_point(builtin: &Builtin) -> String {
    let name = builtin.name.to_ascii_uppercase();
    let count = builtin.parameters.len();
    let mut body = String::new();
    let header = if builtin.takes_array() {
        body += "// SAFETY: callers pass `count` live values.\n";
        body += "let all = unsafe { crate::entry::values(values, count) };\n";
        if !builtin.is_variadic() {
            body += &format!("argument::at_most(all, {count}, {name:?})?;\n");
        }
        "values: *const Value, count: usize".to_owned()
    } else {
        (0..count).map(|index| format!("word{index}: Lent, ")).collect()
    };
    let mut call = if builtin.effect == Effect::Pure { "" } else { "runtime(), " }.to_owned();
    for (index, parameter) in builtin.parameters.iter().enumerate() {
        body += &conversion(builtin, &name, index, parameter);
        call += &format!("argument{index}, ");
    }
    let finish = match builtin.result {
        Yields::Count => "Returned::<usize>::settle",
        Yields::Truth => "Returned::<bool>::settle",
        _ => "Returned::settle",
    };
    format!(
        "#[unsafe(no_mangle)]\nunsafe extern \"C\" fn {}({header}) -> Outcome {{\n\
         outcome(|| {{\n{body}{finish}(crate::{}({call}))\n}})\n}}\n\n",
        builtin.symbol(),
        builtin.function,
    )
}

fn conversion(builtin: &Builtin, name: &str, index: usize, parameter: &Parameter) -> String {
    let place = format!("argument::Place::new(&{name:?}, {})", index + 1);
    let convert = match parameter.kind {
        Kind::Rest => {
            let check = format!("argument::present(argument::nth(all, {index}), {place})?;\n");
            let check = if parameter.required { check.as_str() } else { "" };
            return format!("{check}let argument{index} = all.get({index}..).unwrap_or(&[]);\n");
        }
        Kind::Text => format!("value.text(&mut scratch{index})"),
        Kind::Any | Kind::Number => "value".to_owned(),
        Kind::Positive => format!("argument::positive(value, {place})?"),
        Kind::Count => format!("argument::count(value, {place})?"),
        Kind::Whole => format!("argument::whole(value, {place})?"),
        Kind::Character => format!("argument::character(value, {place})?"),
        Kind::Choice(letters) => format!("argument::choice(value, {letters:?}, {place})?"),
    };
    let mut code = String::new();
    if parameter.kind == Kind::Text {
        code += &format!("let mut scratch{index} = Scratch::new();\n");
    }
    code += &if builtin.takes_array() {
        format!("let value = argument::nth(all, {index});\n")
    } else {
        format!("let value: &Value = &word{index};\n")
    };
    code + &if parameter.required {
        format!("argument::present(value, {place})?;\nlet argument{index} = {convert};\n")
    } else {
        format!(
            "let argument{index} = if value.is_unset() {{ None }} else {{ Some({convert}) }};\n"
        )
    }
}

/// The interpreter's table, sorted by name.
fn table<'a>(name: &str, builtins: impl Iterator<Item = &'a Builtin>) -> String {
    let mut rows: Vec<String> = builtins
        .map(|builtin| {
            let shape = match builtin.takes_array() {
                true => "Array".to_owned(),
                false => format!("Takes{}", builtin.parameters.len()),
            };
            format!(
                "Function {{ name: {:?}, effect: Effect::{:?}, origin: Origin::{:?}, \
                 entry: Entry::{shape}({}) }},\n",
                builtin.name.to_ascii_uppercase(),
                builtin.effect,
                builtin.origin,
                builtin.symbol(),
            )
        })
        .collect();
    rows.sort();
    format!("pub static {name}: &[Function] = &[\n{}];\n", rows.concat())
}
