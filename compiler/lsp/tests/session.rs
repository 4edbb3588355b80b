//! Plays the editor's side of a session, over an in-memory connection.

use std::thread::JoinHandle;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use rexxc_syntax::Dialect;
use serde_json::{Value, json};

const URI: &str = "untitled:main";

const PROGRAM: &str = "\
n = 3\r
say '😀' twice(n) abs(n)\r
exit\r
\r
Twice: procedure\r
  parse arg n\r
  return n * 2\r
";

#[test]
fn diagnostics_follow_the_text() {
    let editor = Editor::start(Value::Null);
    let opened = editor.open(URI, "total = 1\nsay '😀' (totl\n");
    assert_eq!(summary(&opened), ["1 Error 36 1:9-1:10"]);

    let change = json!([{ "text": "total = 1\nsay totl\n" }]);
    editor.notify(
        "didChange",
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": change }),
    );
    let changed = editor.notification();
    assert_eq!(
        (summary(&changed), &changed["version"]),
        (vec!["2 unset-variable 1:4-1:8".into()], &json!(2))
    );
    assert_eq!(
        changed["diagnostics"][0]["message"],
        "`totl` is read but never set\ndid you mean `TOTAL`?"
    );

    editor.notify("didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.notification()["diagnostics"], json!([]));
    editor.stop();
}

#[test]
fn outline_definition_and_references() {
    let editor = Editor::start(Value::Null);
    assert_eq!(editor.open(URI, PROGRAM)["diagnostics"], json!([]));
    let outline = editor.ask("documentSymbol", URI, 0, 0);
    assert_eq!(
        (&outline[0]["name"], range(&outline[0]), &outline[1]),
        (&json!("Twice"), "4:0-6:14".into(), &Value::Null)
    );

    assert_eq!(range(&editor.ask("definition", URI, 1, 9)), "4:0-4:5");
    assert_eq!(range(&editor.ask("definition", URI, 6, 10)), "5:12-5:13");
    assert_eq!(editor.ask("definition", URI, 2, 1), Value::Null);
    let references = editor.ask("references", URI, 0, 0);
    assert_eq!(
        references.as_array().unwrap().iter().map(range).collect::<Vec<_>>(),
        ["0:0-0:1", "1:15-1:16", "1:22-1:23"]
    );
    editor.stop();
}

#[test]
fn hover_and_completion_use_the_table_of_builtins() {
    let editor = Editor::start(Value::Null);
    editor.open(URI, PROGRAM);
    let builtin = rexxc_abi::builtins::find(b"ABS").unwrap();
    let hover = editor.ask("hover", URI, 1, 19);
    let text = hover["contents"]["value"].as_str().unwrap();
    assert!(text.contains(&builtin.signature()) && text.contains(builtin.summary), "{text}");
    assert_eq!(range(&hover), "1:18-1:21");

    let items = editor.ask("completion", URI, 1, 20);
    let named =
        |label: &str| items.as_array().unwrap().iter().filter(|it| it["label"] == label).count();
    assert_eq!(["abs", "Twice", "n"].map(named), [1, 1, 1]);
    editor.stop();
}

#[test]
fn other_files_are_found_beside_the_document() {
    let folder = format!("{}/two words", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(format!("{folder}/Greet.rexx"), "say 'hello'").unwrap();
    std::fs::write(format!("{folder}/shared.rex"), "\ntidy: return").unwrap();
    let uri = format!("file://{}/main.rex", folder.replace('%', "%25").replace(' ', "%20"));

    let editor = Editor::start(Value::Null);
    let opened = editor.open(
        &uri,
        "call greet\ncall tidy\nexit\n/*%INCLUDE shared*/\nlast: call absent; call last",
    );
    assert_eq!(summary(&opened), ["2 missing-routine 4:11-4:17"]);
    for (line, file, expected) in
        [(0, "words/Greet.rexx", "0:0-0:0"), (1, "two%20words/shared.rex", "1:0-1:4")]
    {
        let location = editor.ask("definition", &uri, line, 6);
        assert!(location["uri"].as_str().unwrap().ends_with(file), "{location}");
        assert_eq!(range(&location), expected);
    }
    editor.stop();
}

#[test]
fn initialization_options() {
    let editor = Editor::start(
        json!({ "dialect": "os2", "allow": ["unset-variable"], "deny": ["outside-dialect"] }),
    );
    assert_eq!(summary(&editor.open(URI, "say a; upper b")), ["1 outside-dialect 0:7-0:14"]);
    editor.stop();

    let editor = Editor::start(json!({ "dialect": "cms" }));
    assert!(editor.notification()["message"].as_str().unwrap().contains("no dialect `cms`"));
    editor.stop();
}

#[test]
fn bad_requests_get_an_answer_and_the_session_goes_on() {
    let editor = Editor::start(Value::Null);
    let code = |method| editor.request(method, json!(7)).response_result.unwrap_err().code;
    assert_eq!(code("textDocument/rename"), ErrorCode::MethodNotFound as i32);
    assert_eq!(code("textDocument/hover"), ErrorCode::InvalidParams as i32);
    editor.notify("didOpen", json!("nonsense"));
    assert_eq!(editor.ask("hover", URI, 0, 0), Value::Null);
    editor.open(URI, "");
    assert!(editor.ask("completion", URI, u32::MAX, u32::MAX).is_array());
    editor.stop();
}

struct Editor {
    connection: Connection,
    server: JoinHandle<Result<(), rexxc_lsp::Error>>,
}

impl Editor {
    fn start(options: Value) -> Self {
        let (connection, other_end) = Connection::memory();
        let server =
            std::thread::spawn(|| rexxc_lsp::serve_connection(other_end, Dialect::Classic));
        let editor = Self { connection, server };
        let reply = editor
            .request("initialize", json!({ "capabilities": {}, "initializationOptions": options }));
        assert_eq!(reply.response_result.unwrap()["capabilities"]["definitionProvider"], true);
        editor.send(Notification::new("initialized".into(), json!({})));
        editor
    }

    fn stop(self) {
        self.request("shutdown", Value::Null).response_result.unwrap();
        self.send(Notification::new("exit".into(), Value::Null));
        self.server.join().unwrap().unwrap();
    }

    /// Returns the diagnostics that opening draws.
    fn open(&self, uri: &str, text: &str) -> Value {
        self.notify(
            "didOpen",
            json!({ "textDocument": { "uri": uri, "version": 1, "text": text } }),
        );
        self.notification()
    }

    fn ask(&self, method: &str, uri: &str, line: u32, character: u32) -> Value {
        let parameters = json!({
            "textDocument": { "uri": uri },
            "position": { "line": line, "character": character },
            "context": { "includeDeclaration": true },
        });
        self.request(&format!("textDocument/{method}"), parameters).response_result.unwrap()
    }

    fn request(&self, method: &str, parameters: Value) -> Response {
        self.send(Request::new(1.into(), method.into(), parameters));
        match self.connection.receiver.recv().unwrap() {
            Message::Response(response) => response,
            other => panic!("expected a response, got {other:?}"),
        }
    }

    fn notify(&self, method: &str, parameters: Value) {
        self.send(Notification::new(format!("textDocument/{method}"), parameters));
    }

    fn notification(&self) -> Value {
        match self.connection.receiver.recv().unwrap() {
            Message::Notification(notification) => notification.params,
            other => panic!("expected a notification, got {other:?}"),
        }
    }

    fn send(&self, message: impl Into<Message>) {
        self.connection.sender.send(message.into()).unwrap();
    }
}

/// The severity, code and range of each diagnostic.
fn summary(published: &Value) -> Vec<String> {
    let line =
        |it: &Value| format!("{} {} {}", it["severity"], it["code"].as_str().unwrap(), range(it));
    published["diagnostics"].as_array().unwrap().iter().map(line).collect()
}

fn range(holder: &Value) -> String {
    let place = |end: &str| {
        format!("{}:{}", holder["range"][end]["line"], holder["range"][end]["character"])
    };
    format!("{}-{}", place("start"), place("end"))
}
