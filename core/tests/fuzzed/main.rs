//! The checks of the fuzz targets, on what the fuzzer has found and on seeded random bytes.

mod edits;
mod notations;

/// Texts on which a reader once failed.
const FOUND_NOTATIONS: &[&str] = &[];

#[test]
fn texts_that_the_fuzzer_found_are_read_soundly() {
    FOUND_NOTATIONS.iter().for_each(|text| notations::check(text.as_bytes()));
}

#[test]
fn damaged_files_are_read_soundly() {
    let files = [
        include_str!("../../../tests/cases/features.y"),
        include_str!("../../../grammars/typedef.grammar"),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut bytes = rng.choice(files).unwrap().as_bytes().to_vec();
        let from = rng.usize(..bytes.len());
        bytes.drain(from..bytes.len().min(from + rng.usize(..20)));
        bytes.insert(0, rng.u8(..12));
        notations::check(&bytes);
    }
}

#[test]
fn random_edits_give_what_a_fresh_parse_gives() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        edits::check(&std::iter::repeat_with(|| rng.u8(..)).take(60).collect::<Vec<_>>());
    }
}
