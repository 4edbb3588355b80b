//! Reads `grammar.txt`, whose first lines give its format.

use std::{collections::HashMap, sync::LazyLock};

pub struct Rule {
    pub weight: u32,
    pub features: Vec<&'static str>,
    pub text: String,
}

pub fn section(name: &str) -> Option<&'static [Rule]> {
    static SECTIONS: LazyLock<HashMap<&str, Vec<Rule>>> = LazyLock::new(read);
    SECTIONS.get(name).map(Vec::as_slice)
}

fn read() -> HashMap<&'static str, Vec<Rule>> {
    let mut sections = HashMap::<_, Vec<Rule>>::new();
    let mut name = "";
    let lines = include_str!("grammar.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if line.starts_with('[') {
            name = line.trim_matches(['[', ']']);
            continue;
        }
        let rules = sections.entry(name).or_default();
        if let Some(continuation) = line.strip_prefix(' ') {
            let rule = rules.last_mut().expect("a section starts with a rule");
            rule.text = format!("{}\n{continuation}", rule.text);
            continue;
        }
        let (head, text) = line.split_once(':').expect("a rule has a colon");
        let mut words = head.split(' ');
        let weight = words.next().and_then(|word| word.parse().ok()).expect("a rule has a weight");
        rules.push(Rule { weight, features: words.collect(), text: text.trim().to_owned() });
    }
    for feature in sections.values().flatten().flat_map(|rule| &rule.features) {
        let is_listed = sections["features"].iter().any(|listed| listed.text == *feature);
        assert!(is_listed, "{feature} is not a feature");
    }
    sections
}
