//! Checks every tier against a naive model of the language's rules, on seeded random operations.
//! `DECIMAL_TEST_SCALE=100` runs a hundred times as many.

mod cases;
mod rules;

use cases::{Case, Operation, number};
use fastrand::Rng;
use rexxc_decimal::{
    FormatOptions, Formatted, Layout, Notation, Number, Settings, Short, calculate,
};

fn random_cases(seed: u64, count: usize, most_digits: u32) -> impl Iterator<Item = Case> {
    let scale = std::env::var("DECIMAL_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    (0..count * scale).map(move |_| Case::random(&mut rng, most_digits))
}

#[test]
fn numbers_follow_the_model() {
    for case in random_cases(1, 10_000, 45).chain(random_cases(2, 500, 130)) {
        assert_eq!(case.answer(), rules::answer(&case), "{case}");
    }
}

#[test]
fn the_short_tier_agrees_wherever_it_answers() {
    let (mut asked, mut answered) = (0, 0);
    for case in random_cases(3, 100_000, 22) {
        asked += 1;
        if let Some(answer) = short_answer(&case) {
            answered += 1;
            assert_eq!(answer, case.answer(), "{case}");
        }
    }
    assert!(answered > asked / 3, "only {answered} of {asked} were answered");
}

#[test]
fn the_wide_tier_agrees_wherever_it_answers() {
    let mut answered = 0;
    for case in random_cases(5, 100_000, 42) {
        let (settings, wide) = (case.settings, |text: &str| number(text).as_wide());
        let answer = wide(&case.left).and_then(|left| match &case.operation {
            Operation::Binary(operator, right) => {
                let result = left.calculate(*operator, wide(right)?, settings.digits)?;
                Some(Formatted::new(result.into(), settings).ok()?.to_string())
            }
            Operation::Compare(right) => {
                Some((left.compare(wide(right)?, settings.comparison_digits())? as i8).to_string())
            }
            _ => None,
        });
        if let Some(answer) = answer {
            answered += 1;
            assert_eq!(answer, case.answer(), "{case}");
        }
    }
    assert!(answered > 10_000, "only {answered} were answered");
}

fn short_answer(case: &Case) -> Option<String> {
    let (settings, digits) = (case.settings, case.settings.digits);
    let short = |text: &str| Short::parse_plain(text.as_bytes()).or(number(text).to_short());
    let with_places = |result: Short| {
        Number::from(result).layout_with_places(result.exponent.unsigned_abs()).to_string()
    };
    let left = short(&case.left)?;
    Some(match &case.operation {
        Operation::Binary(operator, right) => {
            let result = left.calculate(*operator, short(right)?, digits)?;
            Formatted::new(result.into(), settings).ok()?.to_string()
        }
        Operation::Compare(right) => {
            (left.compare(short(right)?, settings.comparison_digits())? as i8).to_string()
        }
        &Operation::Format(options) => {
            let only_after = FormatOptions { after: options.after, ..Default::default() };
            let places = options.after.filter(|_| options == only_after)?;
            with_places(left.rounded_to_places(places, digits)?)
        }
        Operation::Trunc(places) => with_places(left.truncated_to_places(*places, digits)?),
        Operation::IsWhole => left.to_whole(digits).map(|_| "1".into())?,
    })
}

#[test]
fn a_result_is_the_number_that_its_text_spells() {
    let every_digit = |number: &Number| Layout::new(number, Notation::Scientific).to_string();
    for case in random_cases(4, 20_000, 60) {
        if let Operation::Binary(operator, right) = &case.operation
            && let Ok(result) =
                calculate(*operator, &number(&case.left), &number(right), case.settings)
        {
            let text = result.to_string();
            assert_eq!(every_digit(&result.number), every_digit(&number(&text)), "{case}");
            for digits in [case.settings.digits.div_ceil(2), 2 * case.settings.digits] {
                let settings = Settings { digits, ..case.settings };
                let again = Formatted::new(result.number.rounded(digits), settings).unwrap();
                assert!(!result.survives(settings) || again.to_string() == text, "{case}");
            }
        }
    }
}
