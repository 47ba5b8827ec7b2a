//! Earley's lists made on demand, against those of a whole parse.

use parsescope_core::document::{Document, EarleyLists, Edit, Engine, Options};
use parsescope_core::scene::earley::{EarleyRequest, EarleyScene};
use parsescope_core::text::Span;

use crate::{JSON, parser};

fn around(focus: usize) -> EarleyRequest {
    EarleyRequest { focus, lists: 9, budget: 500 }
}

fn numbers(count: usize) -> EarleyLists {
    let text = format!("[{}1]", "1,".repeat(count));
    EarleyLists::new(parser(JSON), &text, Default::default()).unwrap()
}

#[test]
fn each_window_is_that_of_a_whole_parse() {
    let (mut lists, mut rng) = (numbers(1500), fastrand::Rng::with_seed(1));
    let options = Options { engine: Engine::Earley(Default::default()), ..Options::default() };
    let (mut whole_count, mut undo) = (0, None);
    for round in 0..60 {
        // Every other edit takes back the one before, so that errors come and go.
        let (span, insert) = undo.take().unwrap_or_else(|| {
            let at = rng.usize(..lists.text().byte_len());
            let insert = rng.choice(["1", ",", "[", " ", "\"", "2,3"]).unwrap();
            undo = Some((Span::new(at, at + insert.len()), ""));
            (Span::new(at, at), insert)
        });
        lists.edit(&[Edit { span, insert }]).unwrap();
        if round % 3 == 0 {
            continue;
        }
        let request = around(rng.usize(..=lists.text().byte_len()));
        let scene = lists.scene(request).unwrap();
        let mut fresh = Document::new(parser(JSON), &lists.text().to_string(), options).unwrap();
        let wanted = fresh.earley_scene(request).unwrap().unwrap();
        let shown = |it: &EarleyScene| match scene.is_whole {
            true => format!("{it:?}"),
            false => format!("{:?}", (&it.lists, &it.items, it.unpruned_item_count)),
        };
        assert_eq!(shown(&scene), shown(&wanted), "round {round}");
        whole_count += usize::from(scene.is_whole);
    }
    assert!((5..35).contains(&whole_count), "both kinds of scene are tried: {whole_count}");
}

#[test]
fn a_key_makes_as_many_items_in_a_long_text_as_in_a_short_one() {
    let [short, long] = [2_000, 100_000].map(|count| {
        let mut lists = numbers(count);
        lists.scene(around(count + 1)).unwrap();
        lists.edit(&[Edit { span: Span::new(count + 1, count + 1), insert: "2" }]).unwrap();
        assert!(!lists.scene(around(count + 1)).unwrap().is_whole);
        lists.items_made()
    });
    assert!(short > 0);
    assert_eq!(short, long);
}
