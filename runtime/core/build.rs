//! Writes an entry point for each row of the built-in table.

use rexxc_abi::builtins::{self, Builtin, Effect, Kind, Parameter, Yields};
use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut code: String = builtins::all().map(entry_point).collect();
    code.extend(builtins::all().filter_map(double_byte_entry_point));
    for builtin in builtins::all() {
        let value = row(builtin, &builtin.symbol());
        code += &format!(
            "#[unsafe(no_mangle)]\nstatic {}: Function = {value};\n",
            builtin.row_symbol()
        );
    }
    code += &table("CORE", |builtin| builtin.is_core().then(|| builtin.row_symbol()));
    code += &table("PACKAGES", |builtin| (!builtin.is_core()).then(|| builtin.row_symbol()));
    code += &table("DOUBLE_BYTE", |builtin| Some(row(builtin, &builtin.double_byte_symbol()?)));
    fs::write(Path::new(&env::var("OUT_DIR")?).join("entry_points.rs"), code)?;
    Ok(())
}

/// What a function takes strings to be made of.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Byte,
    Character,
}

fn entry_point(builtin: &Builtin) -> String {
    wrapper(builtin, &builtin.symbol(), "", builtin.function, Unit::Byte)
}

/// Outside OPTIONS EXMODE it passes the call on to the ordinary entry point.
fn double_byte_entry_point(builtin: &Builtin) -> Option<String> {
    let (symbol, function) = (builtin.double_byte_symbol()?, builtin.double_byte?);
    let words: String =
        (0..builtin.parameters.len()).map(|index| format!("word{index}, ")).collect();
    let prologue = format!(
        "if !dbcs::is_on(runtime()) {{\n\
         // SAFETY: both entry points ask the same of their callers.\n\
         return unsafe {{ {}({words}) }};\n}}\n",
        builtin.symbol(),
    );
    Some(wrapper(builtin, &symbol, &prologue, function, Unit::Character))
}

fn wrapper(builtin: &Builtin, symbol: &str, prologue: &str, function: &str, unit: Unit) -> String {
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
    body += &count_check(builtin, &name);
    let mut call = if builtin.effect == Effect::Pure { "" } else { "runtime(), " }.to_owned();
    for (index, parameter) in builtin.parameters.iter().enumerate() {
        body += &conversion(builtin, &name, index, parameter, unit);
        call += &format!("argument{index}, ");
    }
    let finish = match builtin.result {
        Yields::Count => "Returned::<usize>::settle",
        Yields::Truth => "Returned::<bool>::settle",
        _ => "Returned::settle",
    };
    format!(
        "#[unsafe(no_mangle)]\nunsafe extern \"C\" fn {symbol}({header}) -> Outcome {{\n\
         {prologue}outcome(|| {{\n{body}{finish}(crate::{function}({call}))\n}})\n}}\n\n",
    )
}

/// Fails if the arguments stop before the last required one.
fn count_check(builtin: &Builtin, name: &str) -> String {
    let Some(last) = builtin.parameters.iter().rposition(|parameter| parameter.required) else {
        return String::new();
    };
    let stops = if builtin.takes_array() {
        format!("count < {}", last + 1)
    } else {
        let omitted = |index| format!("word{index}.is_unset()");
        (last..builtin.parameters.len()).map(omitted).collect::<Vec<_>>().join(" && ")
    };
    format!("if {stops} {{ return Err(argument::too_few({name:?}, {})); }}\n", last + 1)
}

fn conversion(
    builtin: &Builtin,
    name: &str,
    index: usize,
    parameter: &Parameter,
    unit: Unit,
) -> String {
    let place = format!("argument::Place::new(&{name:?}, {})", index + 1);
    let mut code = String::new();
    let convert = match parameter.kind {
        Kind::Rest => {
            let check = format!("argument::present(argument::nth(all, {index}), {place})?;\n");
            let check = if parameter.required { check.as_str() } else { "" };
            return format!("{check}let argument{index} = all.get({index}..).unwrap_or(&[]);\n");
        }
        Kind::Text | Kind::Any if unit == Unit::Character => {
            code += &format!("let characters{index};\n");
            format!("{{ characters{index} = dbcs::characters(value)?; &characters{index}[..] }}")
        }
        Kind::Character if unit == Unit::Character => {
            format!("dbcs::character(value, {place})?")
        }
        Kind::Text => {
            code += &format!("let mut scratch{index} = Scratch::new();\n");
            format!("value.text(&mut scratch{index})")
        }
        Kind::FileName => {
            code += &format!("let (name{index}, mut scratch{index});\n");
            format!(
                "{{ name{index} = crate::streams::files::linux_name(runtime(), value);\n\
                 scratch{index} = Scratch::new(); name{index}.text(&mut scratch{index}) }}"
            )
        }
        Kind::Any | Kind::Number => "value".to_owned(),
        Kind::Positive => format!("argument::positive(value, {place})?"),
        Kind::Count => format!("argument::count(value, {place})?"),
        Kind::Whole => format!("argument::whole(value, {place})?"),
        Kind::Character => format!("argument::character(value, {place})?"),
        Kind::Choice(letters) => format!("argument::choice(value, {letters:?}, {place})?"),
    };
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

fn row(builtin: &Builtin, symbol: &str) -> String {
    let shape = match builtin.takes_array() {
        true => "Array".to_owned(),
        false => format!("Takes{}", builtin.parameters.len()),
    };
    let (name, origin) = (builtin.name.to_ascii_uppercase(), builtin.origin);
    format!(
        "Function {{ name: {name:?}, origin: Origin::{origin:?}, entry: Entry::{shape}({symbol}) }}"
    )
}

/// A table for the interpreter, sorted by name, of the built-ins for which there is a `row`.
fn table(name: &str, row: impl Fn(&Builtin) -> Option<String>) -> String {
    let mut builtins: Vec<_> = builtins::all().collect();
    builtins.sort_by_key(|builtin| builtin.name.to_ascii_uppercase());
    let rows: String =
        builtins.into_iter().filter_map(row).map(|row| format!("&{row},\n")).collect();
    format!("pub static {name}: &[&Function] = &[\n{rows}];\n")
}
