//! EXECIO, which moves records between an allocated file and the data stack or variables.

use super::{
    Attempt,
    allocation::{Allocation, Allocations},
    records::{Mode, OpenFile},
    refuse,
};
use crate::{Runtime, Scratch, Value, packages::series::Series, queue, streams};

const TRUNCATED: i32 = 1;
const END_OF_FILE: i32 = 2;
const EMPTY_DATA_SET: i32 = 4;

struct Request<'a> {
    /// `None` for `*`.
    count: Option<usize>,
    mode: Mode,
    file: String,
    first_record: Option<usize>,
    partner: Partner<'a>,
    opens: bool,
    closes: bool,
}

/// Where records go to, or come from.
enum Partner<'a> {
    Fifo,
    Lifo,
    Skip,
    Variables(Series<'a>),
}

pub fn run(runtime: &Runtime, allocations: &mut Allocations, operands: &str) -> Attempt<i32> {
    let request = parse(runtime, &operands.to_ascii_uppercase())?;
    let Some(allocation) = allocations.find(&request.file) else {
        let name = &request.file;
        return refuse(format!("file {name} is not allocated; use ALLOCATE or set DD_{name}"));
    };
    let outcome = transfer(runtime, allocation, &request);
    let closed = if request.closes { allocation.close(runtime) } else { Ok(()) };
    outcome.and_then(|rc| closed.map(|()| rc))
}

fn parse<'a>(runtime: &'a Runtime, text: &str) -> Attempt<Request<'a>> {
    let (operands, options) = text.split_once('(').unwrap_or((text, ""));
    let operands: Vec<_> = operands.split_ascii_whitespace().collect();
    let [count, operation, file, ref rest @ ..] = operands[..] else {
        return refuse("a count, an operation and a DD name are needed");
    };
    let number = |word: &str| word.parse().or_else(|_| refuse(format!("{word} is not a count")));
    let mode = match operation {
        "DISKR" => Mode::Read,
        "DISKRU" => Mode::Update,
        "DISKW" => Mode::Write,
        _ => return refuse(format!("{operation} is not DISKR, DISKRU or DISKW")),
    };
    let first_record = match rest {
        [] => None,
        [record] if mode != Mode::Write => Some(number(record)?).filter(|&record| record > 0),
        [.., extra] => return refuse(format!("unexpected operand {extra}")),
    };
    let count = if count == "*" { None } else { Some(number(count)?) };
    let (mut partner, mut opens, mut closes) = (None, false, false);
    let mut options = options.strip_suffix(')').unwrap_or(options).split_ascii_whitespace();
    while let Some(option) = options.next() {
        let earlier = match option {
            "OPEN" | "FINIS" => {
                *(if option == "OPEN" { &mut opens } else { &mut closes }) = true;
                None
            }
            "FIFO" if mode != Mode::Write => partner.replace(Partner::Fifo),
            "LIFO" if mode != Mode::Write => partner.replace(Partner::Lifo),
            "SKIP" if mode != Mode::Write => partner.replace(Partner::Skip),
            "STEM" => {
                match options.next().and_then(|prefix| Series::with_prefix(runtime, prefix)) {
                    Some(series) => partner.replace(Partner::Variables(series)),
                    None => return refuse("STEM needs the name of a variable"),
                }
            }
            _ => return refuse(format!("{option} is not an option of {operation}")),
        };
        if earlier.is_some() {
            return refuse("only one of STEM, FIFO, LIFO and SKIP is allowed");
        }
    }
    let partner = partner.unwrap_or(Partner::Fifo);
    Ok(Request { count, mode, file: file.into(), first_record, partner, opens, closes })
}

fn transfer(runtime: &Runtime, allocation: &mut Allocation, request: &Request<'_>) -> Attempt<i32> {
    let has_work = request.count != Some(0) || request.first_record.is_some();
    if allocation.open.is_none() && (has_work || request.opens) {
        allocation.open = Some(OpenFile::open(runtime, allocation, request.mode)?);
    }
    let Some(file) = allocation.open.as_mut().filter(|_| has_work) else { return Ok(0) };
    match (request.mode, file.mode) {
        (Mode::Write, Mode::Update) if request.count != Some(1) => {
            refuse("an update rewrites one record at a time")
        }
        (Mode::Write, Mode::Write | Mode::Update) => {
            write(runtime, file, request, allocation.longest_record)
        }
        (Mode::Read, Mode::Read) | (Mode::Read | Mode::Update, Mode::Update) => {
            read(runtime, file, request)
        }
        (_, Mode::Read) => refuse(format!("file {} is open for reading only", request.file)),
        _ => refuse(format!("file {} is open for writing only", request.file)),
    }
}

fn read(runtime: &Runtime, file: &mut OpenFile, request: &Request<'_>) -> Attempt<i32> {
    let before = request.first_record.map_or(file.records_read, |first| first - 1);
    if before < file.records_read {
        return refuse(format!("record {} has already been read", before + 1));
    }
    while file.records_read < before && file.read(runtime)?.is_some() {}
    let mut count = 0;
    while Some(count) != request.count
        && let Some(record) = file.read(runtime)?
    {
        count += 1;
        match &request.partner {
            Partner::Fifo => queue::queue(runtime, &record)?,
            Partner::Lifo => queue::push(runtime, &record)?,
            Partner::Skip => {}
            Partner::Variables(series) => series.set(count, record),
        }
    }
    if let Partner::Variables(series) = &request.partner {
        series.set_count(count);
    }
    let is_short = request.count.is_some_and(|wanted| count < wanted || file.records_read < before);
    Ok(match std::mem::take(&mut file.met_empty_data_set) {
        true => EMPTY_DATA_SET,
        false if is_short => END_OF_FILE,
        false => 0,
    })
}

fn write(
    runtime: &Runtime,
    file: &mut OpenFile,
    request: &Request<'_>,
    longest_record: Option<usize>,
) -> Attempt<i32> {
    let mut rc = 0;
    let last = request.count.or_else(|| match &request.partner {
        Partner::Variables(series) => series.end_of_values(),
        _ => None,
    });
    for index in 1..=last.unwrap_or(usize::MAX) {
        let Some(record) = next_record(runtime, request, index)? else { break };
        let mut scratch = Scratch::new();
        let text = record.text(&mut scratch);
        if text.is_empty() && request.count.is_none() {
            break;
        }
        let kept = longest_record.map_or(text.len(), |longest| longest.min(text.len()));
        if kept < text.len() {
            rc = TRUNCATED;
        }
        file.write(runtime, &text[..kept])?;
    }
    Ok(rc)
}

/// `None` where the records of `*` run out.
fn next_record(runtime: &Runtime, request: &Request<'_>, index: usize) -> Attempt<Option<Value>> {
    if let Partner::Variables(series) = &request.partner {
        let record = series.get(index);
        return Ok(match request.count {
            Some(_) => record.or_else(|| Some(series.name(index).into())),
            None => record,
        });
    }
    let record = match queue::take(runtime)? {
        None => streams::read_debug_line(runtime)?,
        record => record,
    };
    match (record, request.count) {
        (None, Some(count)) => {
            refuse(format!("the input ended after {} of {count} records", index - 1))
        }
        (record, _) => Ok(record),
    }
}
