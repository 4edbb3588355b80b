//! The cross-reference, explanations, the language server and the debugger.

use crate::project::{Project, assert_in_order, is_installed, outcome};
use serde_json::{Value, json};

const PROGRAM: &str = "\
parse arg count
say double(count)
exit
double: procedure
  sum = arg(1) + arg(1)
  say 'doubling' arg(1)
  return sum
";

#[test]
fn xref_lists_each_name_with_its_lines() {
    let project = Project::with(&[("tool.rex", PROGRAM)]);
    let listing = project.rexxc("xref tool.rex").success();
    assert_in_order(&listing, &["DOUBLE", "4", "2", "ARG", "COUNT", "1", "2", "SUM", "5", "7"]);
}

#[test]
fn explain_knows_errors_and_lints() {
    let project = Project::with(&[]);
    let explain = |topic| project.rexxc(&format!("explain {topic}"));
    assert_in_order(
        &explain("41").success(),
        &["Error 41: Bad arithmetic conversion\n\n", "number"],
    );
    assert_in_order(&explain("14.1").success(), &["Error 14:", "Error 14.1: DO has no END"]);
    assert_in_order(&explain("unused-label").success(), &["rexxc check", "-A unused-label"]);
    assert_in_order(&explain("").success(), &["43  Routine not found", "missing-routine"]);
    assert_in_order(&explain("Substr").success(), &["SUBSTR(string, start", "/* '"]);
    explain("99").fails_in_one_line(&["99 is no REXX error"]);
}

#[test]
fn the_language_server_speaks_over_standard_streams() {
    let document = json!({ "uri": "file:///absent/tool.rex" });
    let mut opened =
        json!({ "languageId": "rexx", "version": 1, "text": format!("{PROGRAM}say (") });
    opened["uri"] = document["uri"].clone();
    let at_call = json!({ "textDocument": document, "position": { "line": 1, "character": 6 } });
    let requests = [
        json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
        json!({ "method": "initialized", "params": {} }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": opened } }),
        json!({ "id": 2, "method": "textDocument/definition", "params": at_call }),
        json!({ "id": 3, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let framed = requests.map(|mut request| {
        request["jsonrpc"] = json!("2.0");
        format!("Content-Length: {}\r\n\r\n{request}", request.to_string().len())
    });
    let output = outcome(&mut Project::with(&[]).rexxc_command("lsp"), &framed.concat()).success();

    let bodies = output.split("Content-Length: ").filter_map(|frame| frame.split_once("\r\n\r\n"));
    let answers: Vec<Value> = bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect();
    let published = answers.iter().find(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(published.unwrap()["params"]["diagnostics"][0]["range"]["start"]["line"], 7);
    let definition = answers.iter().find(|answer| answer["id"] == 2).unwrap();
    assert_eq!(definition["result"]["range"]["start"], json!({ "line": 3, "character": 0 }));
}

#[test]
fn gdb_stops_on_a_rexx_line() {
    if !is_installed("gdb") {
        return;
    }
    let script = "break tool.rex:6\nrun 21\nbacktrace\ndelete\ncontinue\n";
    let project = Project::with(&[("tool.rex", PROGRAM), ("script", script)]);
    project.rexxc("tool.rex -g -O0").success();
    let session = project.run("gdb -nx -batch -x script ./tool").ends_with(0, &[]).output;
    let stop = ["breakpoint 1,", "tool.rex:6", "say 'doubling'"];
    let frames = ["#0", "double", "tool.rex:6", "#1", "tool.rex:2", "doubling 21\n42\n"];
    assert_in_order(&session.to_lowercase(), &[&stop[..], &frames].concat());
}
