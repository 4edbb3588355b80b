//! The message loop, and the documents that the editor has open.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use rexxc_syntax::Dialect;
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::Parameters;
use crate::settings::Settings;
use crate::{Error, assistance, diagnostics, navigation};

const WHOLE_TEXT_SYNC: u8 = 1;
const WARNING_MESSAGE: u8 = 2;

pub(crate) fn run(connection: &Connection, dialect: Dialect) -> Result<(), Error> {
    let mut server = Server { connection, settings: Settings::new(dialect), open: BTreeMap::new() };
    server.initialize()?;
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => server.take_note(notification)?,
            Message::Response(_) => {}
        }
        // While the user types faster than the checks run, only the newest text is checked.
        if connection.receiver.is_empty() {
            server.publish_diagnostics()?;
        }
    }
    Err("the editor left without asking the server to shut down".into())
}

struct Server<'a> {
    connection: &'a Connection,
    settings: Settings,
    /// By URI.
    open: BTreeMap<String, OpenFile>,
}

struct OpenFile {
    text: String,
    version: Option<i64>,
    document: OnceCell<Document>,
    is_published: bool,
}

impl OpenFile {
    fn document(&self, uri: &str, settings: &Settings) -> &Document {
        self.document.get_or_init(|| Document::analyse(uri, &self.text, settings))
    }
}

impl Server<'_> {
    fn initialize(&mut self) -> Result<(), Error> {
        let (id, parameters) = self.connection.initialize_start()?;
        let reply = json!({
            "serverInfo": { "name": "rexxc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT_SYNC, "save": true },
                "documentSymbolProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "hoverProvider": true,
                "completionProvider": {},
            },
        });
        self.connection.initialize_finish(id, reply)?;
        if let Err(reason) = self.settings.apply(&parameters["initializationOptions"]) {
            let message = format!("rexxc: in the initialization options, {reason}");
            self.notify(
                "window/showMessage",
                json!({ "type": WARNING_MESSAGE, "message": message }),
            )?;
        }
        Ok(())
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let handler: fn(&Document, &Parameters) -> Value = match method.as_str() {
            "textDocument/documentSymbol" => |document, _| navigation::outline(document),
            "textDocument/definition" => navigation::definition,
            "textDocument/references" => navigation::references,
            "textDocument/hover" => assistance::hover,
            "textDocument/completion" => assistance::completion,
            _ => {
                let message = format!("{method} is not supported");
                return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
            }
        };
        match serde_json::from_value::<Parameters>(params) {
            Ok(parameters) => {
                let uri = &parameters.text_document.uri;
                let document = self.open.get(uri).map(|file| file.document(uri, &self.settings));
                Response::new_ok(id, document.map(|document| handler(document, &parameters)))
            }
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> Result<(), Error> {
        let Ok(Parameters { text_document, mut content_changes, .. }) =
            serde_json::from_value(params)
        else {
            return Ok(());
        };
        match method.as_str() {
            "textDocument/didOpen" | "textDocument/didChange" => {
                if let Some(text) = content_changes.pop().map(|it| it.text).or(text_document.text) {
                    let version = text_document.version;
                    let file =
                        OpenFile { text, version, document: OnceCell::new(), is_published: false };
                    self.open.insert(text_document.uri, file);
                }
            }
            // The saved file may be a routine that another calls, or a file that it includes.
            "textDocument/didSave" => {
                for file in self.open.values_mut() {
                    (file.document, file.is_published) = (OnceCell::new(), false);
                }
            }
            "textDocument/didClose" => {
                self.open.remove(&text_document.uri);
                self.notify(PUBLISH, json!({ "uri": text_document.uri, "diagnostics": [] }))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> Result<(), Error> {
        for (uri, file) in self.open.iter().filter(|(_, file)| !file.is_published) {
            let diagnostics = diagnostics::list(file.document(uri, &self.settings));
            self.notify(
                PUBLISH,
                json!({ "uri": uri, "version": file.version, "diagnostics": diagnostics }),
            )?;
        }
        self.open.values_mut().for_each(|file| file.is_published = true);
        Ok(())
    }

    fn notify(&self, method: &str, parameters: Value) -> Result<(), Error> {
        Ok(self.connection.sender.send(Notification::new(method.into(), parameters).into())?)
    }
}

const PUBLISH: &str = "textDocument/publishDiagnostics";
