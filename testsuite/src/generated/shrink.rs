//! Makes a failing program smaller: first by lines, then by clauses, then by subexpressions.

/// Each gives the simpler versions of the program that differ from it at one line.
type Step = fn(&[String], usize) -> Vec<Vec<String>>;

pub fn shrink(source: &str, mut still_fails: impl FnMut(&str) -> bool) -> String {
    let text = |lines: &[String]| lines.join("\n") + "\n";
    let mut lines: Vec<String> = source.lines().map(str::to_owned).collect();
    let steps: [Step; 6] =
        [without_lines, unwrapped, without_clause, without_lines, simplified, without_lines];
    for step in steps {
        // Going backwards removes a use before the assignment that it needs.
        for index in (0..lines.len()).rev() {
            while index < lines.len()
                && let Some(smaller) =
                    step(&lines, index).into_iter().find(|it| still_fails(&text(it)))
            {
                lines = smaller;
            }
        }
    }
    text(&lines)
}

/// Where the construct that starts at a line ends, going by indentation.
fn extent(lines: &[String], start: usize) -> usize {
    let indent = |line: &String| line.len() - line.trim_start().len();
    let inner = lines[start + 1..].iter().take_while(|line| indent(line) > indent(&lines[start]));
    match inner.count() {
        0 if !lines.get(start + 1).is_some_and(|line| is_end(line) && opens(&lines[start])) => {
            start + 1
        }
        count => (start + count + 2).min(lines.len()),
    }
}

fn is_end(line: &str) -> bool {
    line.split_whitespace().next() == Some("end")
}

fn opens(line: &str) -> bool {
    line.split_whitespace().any(|word| word == "do") && !line.ends_with("end")
}

fn without_lines(lines: &[String], index: usize) -> Vec<Vec<String>> {
    if is_end(&lines[index]) {
        return Vec::new();
    }
    let own_end = extent(lines, index);
    // Several at once save time, while much is still irrelevant.
    let mut ends = vec![own_end];
    if index.is_multiple_of(4) && own_end < index + 4 && index + 4 <= lines.len() {
        ends.insert(0, index + 4);
    }
    ends.into_iter().map(|end| [&lines[..index], &lines[end..]].concat()).collect()
}

fn unwrapped(lines: &[String], index: usize) -> Vec<Vec<String>> {
    let end = extent(lines, index);
    if end < index + 2 {
        return Vec::new();
    }
    let inner = lines[index + 1..end - 1].iter().map(|line| line.replacen("  ", "", 1));
    vec![[&lines[..index], &inner.collect::<Vec<_>>(), &lines[end..]].concat()]
}

fn without_clause(lines: &[String], index: usize) -> Vec<Vec<String>> {
    let clauses: Vec<_> = lines[index].split("; ").collect();
    // What follows a DO on its line is what makes the loop end.
    if clauses.len() == 1 || opens(&lines[index]) {
        return Vec::new();
    }
    let without = |gone| [&clauses[..gone], &clauses[gone + 1..]].concat().join("; ");
    (0..clauses.len()).map(|gone| replaced(lines, index, without(gone))).collect()
}

/// Puts a constant in place of a call or a parenthesis, or an inner one in place of an outer.
fn simplified(lines: &[String], index: usize) -> Vec<Vec<String>> {
    let line = &lines[index];
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (offset, character) in line.char_indices() {
        match character {
            '(' => open.push(line[..offset].trim_end_matches(char::is_alphanumeric).len()),
            ')' => groups.extend(open.pop().map(|start| start..offset + 1)),
            _ => {}
        }
    }
    groups.sort_by_key(|group| group.start);
    let mut versions = Vec::new();
    for (position, group) in groups.iter().enumerate() {
        let inner = groups.get(position + 1).filter(|inner| inner.end < group.end);
        for part in ["1"].into_iter().chain(inner.map(|inner| &line[inner.clone()])) {
            let text = format!("{}{part}{}", &line[..group.start], &line[group.end..]);
            versions.push(replaced(lines, index, text));
        }
    }
    versions
}

fn replaced(lines: &[String], index: usize, line: String) -> Vec<String> {
    [&lines[..index], &[line], &lines[index + 1..]].concat()
}
