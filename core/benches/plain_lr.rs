//! GLR on a conflict-free grammar, beside a plain LR loop that builds the same nodes. Wagner and
//! Graham (section 5) claim that the two cost about the same. `npm run bench -- plain` runs this.

use std::hint::black_box;
use std::time::Instant;

use parsescope_core::dag::{Context, Dag, Kind, NodeId};
use parsescope_core::grammar::RuleKind;
use parsescope_core::id::{RuleId, StateId, SymbolId};
use parsescope_core::language::Language;
use parsescope_core::lex::Scanner;
use parsescope_core::parser::glr::{Actions, Ending, Glr, Unobserved};
use parsescope_core::table::LrTable;
use parsescope_core::text::Text;

const RUNS: usize = 101;

#[derive(Clone, Copy)]
enum Cell {
    Error,
    Shift(u16),
    Reduce(u16),
}

/// A dense table, and by rule its left side, its length and whether it continues a sequence.
struct PlainLr {
    cells: Vec<Cell>,
    width: usize,
    rules: Vec<(SymbolId, usize, bool)>,
}

fn main() {
    let paths = Vec::from_iter(std::env::args().skip(1).filter(|it| it != "--bench"));
    let [grammar, input] = &paths[..] else { return println!("Name a grammar and an input.") };
    let read = |path| std::fs::read_to_string(path).expect("the file can be read");
    let language = Language::read(&read(grammar), None).expect("it is a grammar");
    let table = LrTable::lalr(&language.grammar, &language.analysis).expect("its table fits");
    assert_eq!(table.conflicts().count(), 0, "the grammar must be LALR(1)");
    let (plain, text) = (PlainLr::new(&language, &table), Text::from(read(input)));
    let actions = Actions::new(&language, table);

    let by_plain = |dag: &mut Dag| _ = black_box(plain.parse(&language, &text, dag));
    let by_glr = |dag: &mut Dag| {
        let mut glr = Glr::new(&language, &actions, dag, &text, Vec::new());
        assert!(matches!(glr.run(usize::MAX, &mut Unobserved), Ok(Ending::Accepted(_))));
    };
    let parsers: [&dyn Fn(&mut Dag); 2] = [&by_plain, &by_glr];
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..RUNS {
        let made = [0, 1].map(|which| {
            let (mut dag, start) = (Dag::default(), Instant::now());
            parsers[which](&mut dag);
            times[which].push(start.elapsed().as_secs_f64() * 1000.0);
            dag.made()
        });
        assert_eq!(made[0], made[1], "both must build the same nodes");
    }
    for times in &mut times {
        times.sort_by(f64::total_cmp);
        println!("{}", times[RUNS / 2]);
    }
}

impl PlainLr {
    fn new(Language { grammar, .. }: &Language, table: &LrTable) -> Self {
        let width = grammar.symbol_count();
        let mut cells = vec![Cell::Error; table.state_count() * width];
        for (state, row) in cells.chunks_mut(width).enumerate() {
            for &(symbol, next) in table.transitions(StateId::new(state)) {
                row[symbol.index()] = Cell::Shift(next.index() as u16);
            }
            for (rule, terminals) in table.reductions(StateId::new(state)) {
                terminals.ones().for_each(|on| row[on] = Cell::Reduce(rule.index() as u16));
            }
        }
        let rules = grammar.rules();
        let rules = rules.map(|(_, it)| (it.lhs, it.rhs.len(), it.kind == RuleKind::SequenceStep));
        Self { cells, width, rules: rules.collect() }
    }

    fn parse(&self, language: &Language, text: &Text, dag: &mut Dag) -> NodeId {
        let cell =
            |state: StateId, on: SymbolId| self.cells[state.index() * self.width + on.index()];
        let mut scanner = Scanner::new(&language.lexer, text);
        let mut stack = vec![(StateId::START, NodeId::new(0))];
        let (mut position, mut lexeme) = (0, scanner.token_at(0));
        loop {
            let (state, top) = stack[stack.len() - 1];
            match cell(state, lexeme.terminal) {
                Cell::Error => panic!("the input must be a sentence"),
                Cell::Shift(next) => {
                    stack.push((StateId::new(next.into()), dag.token(position, lexeme)));
                    position = lexeme.end;
                    lexeme = scanner.token_at_inline(position);
                }
                Cell::Reduce(0) => return top,
                Cell::Reduce(rule) => {
                    let (lhs, arity, is_step) = self.rules[usize::from(rule)];
                    let (rule, base) = (RuleId::new(rule.into()), stack.len() - arity);
                    let (beneath, members) = (stack[base - 1].0, &stack[base..]);
                    let context = |state| Some(Context { state, follow: lexeme.terminal });
                    let node = if is_step {
                        let kids = members[1..].iter().map(|it| it.1);
                        let step = dag.branch(Kind::Step, rule, kids, context(members[0].0));
                        dag.append(members[0].1, step, context(beneath))
                    } else {
                        let kids = members.iter().map(|it| it.1);
                        dag.branch(Kind::Production, rule, kids, context(beneath))
                    };
                    let Cell::Shift(next) = cell(beneath, lhs) else { unreachable!() };
                    stack.truncate(base);
                    stack.push((StateId::new(next.into()), node));
                }
            }
        }
    }
}
