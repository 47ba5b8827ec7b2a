//! The edit loop of the incremental GLR parser (Wagner and Graham, sections 3.3 and 4.3).
//!
//! It keeps up to two versions, which share most of their nodes.
//! - The *history* is the dag of the last sentence: the text without its *pending* sites, the
//!   edits that broke the syntax.
//! - The *draft* exists while the text is no sentence. It is what the parser had on its stack when
//!   it stopped, and what it had not reached. Parsing from the draft gives each keystroke an exact
//!   verdict for the price of that keystroke, however much is pending, and with no history too.
//!
//! The history always descends from the history, so an error loses no node its identity.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

use hashbrown::HashSet;

use super::Store;
use super::edit::Change;
use super::errors::Errors;
use crate::dag::{Collector, Heirs, NodeId, Piece, size_of};
use crate::limit::LimitExceeded;
use crate::parser::glr::{Ending, Glr, Observer, Unobserved, split};
use crate::scene::dag::Age;
use crate::site::Sites;
use crate::text::Text;

/// Edits beyond an error splinter the part of the draft that the parser does not reach.
const MOST_UNREACHED_PIECES: usize = 256;

/// What a parse cost. Hidden nodes are not counted as nodes, but their making is in the steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Nodes that were left as they were.
    pub reused: usize,
    /// Nodes that were built again, and kept their identity.
    pub rebuilt: usize,
    /// Nodes with no forerunner.
    pub new: usize,
    /// Tokens that the lexer was asked for.
    pub tokens_relexed: usize,
    /// Nodes looked at, broken down, shifted or made, and edges of the stack graph crossed.
    pub steps: usize,
}

#[derive(Debug)]
pub(super) struct Incremental {
    pub history: Option<History>,
    pub draft: Option<Draft>,
    pub last: LastEdit,
    collector: Collector,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Version {
    pub pieces: Vec<Piece>,
    /// Its number of nodes: counted when first asked for, and from then on kept up to date.
    size: Option<usize>,
}

#[derive(Debug)]
pub(super) struct History {
    pub version: Version,
    /// None while it is the store's: a rope that nothing shares is edited without copying a path.
    pub text: Option<Text>,
    pub pending: Sites,
}

impl History {
    fn up_to_date(version: Version) -> Self {
        Self { version, text: None, pending: Sites::default() }
    }

    pub fn text<'a>(&'a self, store: &'a Store) -> &'a Text {
        self.text.as_ref().unwrap_or(&store.text)
    }
}

#[derive(Debug, Default)]
pub(super) struct Draft {
    pub version: Version,
    /// The end of the last token that could be shifted. None if a limit stopped the parser.
    pub stopped_at: Option<usize>,
    /// The identities that only drafts have had.
    pub identities: Vec<Range<u32>>,
    pub errors: Errors,
}

#[derive(Debug, Default)]
pub(super) struct LastEdit {
    /// What the parser started from, and the sites that it was given.
    pub replay: Option<(Vec<Piece>, Sites)>,
    /// That was the root of a sentence.
    pub from_sentence: bool,
    pub work: Work,
    /// The work is that of the history, not of the draft.
    changed_history: bool,
    first_identity: u32,
    rebuilt: Vec<NodeId>,
    /// The same, once a view has asked about one.
    rebuilt_set: OnceCell<HashSet<NodeId>>,
}

impl LastEdit {
    fn add_rebuilt(&mut self, mut nodes: Vec<NodeId>) {
        nodes.append(&mut self.rebuilt);
        (self.rebuilt, self.rebuilt_set) = (nodes, OnceCell::new());
    }

    fn has_rebuilt(&self, node: NodeId) -> bool {
        self.rebuilt_set.get_or_init(|| self.rebuilt.iter().copied().collect()).contains(&node)
    }
}

impl Incremental {
    pub fn new(store: &mut Store) -> Result<Self, LimitExceeded> {
        let collector = Collector::new(&store.dag);
        let mut this = Self { history: None, draft: None, last: LastEdit::default(), collector };
        let (pieces, stopped_at) = this.parse(store, Vec::new())?;
        let version = Version { pieces, size: None };
        match stopped_at {
            None => this.history = Some(History::up_to_date(version)),
            Some(_) => {
                let identities = Vec::from_iter(Some(0..store.dag.made()));
                this.draft = Some(Draft { version, stopped_at, identities, ..Draft::default() });
            }
        }
        this.collector = Collector::new(&store.dag);
        Ok(this)
    }

    /// Parses the store's text, which differs by `change` from the one that was parsed last.
    pub fn edit(&mut self, store: &mut Store, change: &Change) -> Result<(), LimitExceeded> {
        self.last = LastEdit { first_identity: store.dag.made(), ..LastEdit::default() };
        let result = self.reparse(store, change);
        if result.is_err() {
            let roots = roots(&self.history, &self.draft, &self.last);
            let (dag, mut notes) = store.dag_and_notes();
            self.collector.finish(dag, &mut notes, roots);
        }
        self.collect(store);
        result
    }

    fn reparse(&mut self, store: &mut Store, change: &Change) -> Result<(), LimitExceeded> {
        let (sites, had_draft) = (&change.sites, self.draft.is_some());
        self.last.from_sentence = !had_draft;
        let mut draft = self.draft.take().unwrap_or_else(|| {
            let history = self.history.as_ref().expect("a text with no draft is a sentence");
            Draft { version: history.version.clone(), ..Draft::default() }
        });
        self.last.replay = Some((draft.version.pieces.clone(), sites.clone()));
        let stream = self.split(store, &draft.version, sites);
        let parsed = self.parse(store, stream);
        let replaces_history =
            matches!(parsed, Ok((_, None))) && (!had_draft || self.history.is_none());
        if !replaces_history && let Some(history) = &mut self.history {
            history.pending.extend(sites);
            history.text.get_or_insert_with(|| change.undo(store.text.clone()));
        }
        let (pieces, stopped_at) = parsed.inspect_err(|_| {
            let version = Version { pieces: self.split(store, &draft.version, sites), size: None };
            self.draft = Some(Draft { version, ..Draft::default() });
        })?;

        let (version, heirs) = succeed(store, &draft.version, sites, pieces);
        if replaces_history {
            self.commit(History::up_to_date(version), heirs);
            return Ok(());
        }
        draft.identities.push(self.last.first_identity..store.dag.made());
        self.credit(heirs);
        // The substring parser joins splinters up again, so a draft that it goes over needs no limit.
        let is_tended = !core::mem::take(&mut draft.errors).stops.is_empty();
        self.draft = Some(Draft { version, stopped_at, ..draft });
        match stopped_at {
            None => self.incorporate_all(store),
            Some(position) => {
                if !is_tended {
                    self.limit_splinters(store, position);
                }
                self.incorporate_some(store, sites)
            }
        }
    }

    /// The text is a sentence again, so the history takes in all that is pending.
    fn incorporate_all(&mut self, store: &mut Store) -> Result<(), LimitExceeded> {
        let history = self.history.as_ref().expect("there is a history to bring up to date");
        let (old, pending) = (history.version.clone(), history.pending.clone());
        let stream = self.split(store, &old, &pending);
        let (pieces, _) = self.parse(store, stream)?;
        let (version, mut heirs) = succeed(store, &old, &pending, pieces);

        // What was typed in the meantime has been on show, and keeps its identity too.
        let draft = self.draft.take().expect("the draft has just been accepted");
        let (dag, grammar) = (&mut store.dag, &store.parser.language.grammar);
        let is_pending = |piece| !pending.touching(dag.span(piece)).is_empty();
        let mut typed = heirs.dropped(dag, grammar, &draft.version.pieces, is_pending);
        typed.retain(|piece| {
            let identity = dag.identity(piece.node);
            let range = draft.identities.partition_point(|range| range.end <= identity);
            draft.identities.get(range).is_some_and(|range| range.contains(&identity))
        });
        heirs.inherit(dag, grammar, &typed, &Sites::default());
        // Those that this very edit made are new to the user.
        let (first, rebuilt) = (self.last.first_identity, core::mem::take(&mut heirs.rebuilt));
        for node in rebuilt {
            match dag.identity(node) < first {
                true => heirs.rebuilt.push(node),
                false => heirs.new.push(Piece { node, start: 0 }),
            }
        }

        (self.last.replay, self.last.from_sentence) = (Some((old.pieces, pending)), true);
        self.commit(History::up_to_date(version), heirs);
        Ok(())
    }

    /// Keeps the draft small, so that an edit need not move a long list of pieces.
    fn limit_splinters(&mut self, store: &Store, stopped_at: usize) {
        let draft = &mut self.draft.as_mut().expect("the text was rejected").version;
        let reached = draft.pieces.partition_point(|&piece| store.dag.span(piece).to <= stopped_at);
        let excess = draft.pieces.len() - reached > MOST_UNREACHED_PIECES;
        // A deep tree has many pieces beside any path, splintered or not.
        let before = self.last.replay.as_ref().map_or(0, |replay| replay.0.len());
        if !excess || before <= MOST_UNREACHED_PIECES {
            return;
        }
        let mut unreached = draft.pieces.split_off(reached);
        if let Some(History { version, pending, .. }) = &self.history {
            let steps = &mut self.last.work.steps;
            unreached = split(&store.dag, &version.pieces, pending, steps, &mut Unobserved);
            unreached = store.dag.cut_before(unreached, stopped_at);
        } else {
            unreached.sort_by_key(|piece| core::cmp::Reverse(store.dag[piece.node].len()));
            unreached.truncate(MOST_UNREACHED_PIECES / 2);
            unreached.sort_by_key(|piece| piece.start);
        }
        draft.pieces.extend(unreached);
        draft.size = None;
    }

    pub fn split(&mut self, store: &Store, version: &Version, sites: &Sites) -> Vec<Piece> {
        split(&store.dag, &version.pieces, sites, &mut self.last.work.steps, &mut Unobserved)
    }

    /// The root of the text; or else the pieces of it that parse, and where the parser stopped.
    fn parse(
        &mut self,
        store: &mut Store,
        stream: Vec<Piece>,
    ) -> Result<(Vec<Piece>, Option<usize>), LimitExceeded> {
        let text = store.text.clone();
        self.run(store, &text, stream, &mut Unobserved, |glr, ending| match ending {
            Ending::Accepted(node) => Ok((vec![Piece { node, start: 0 }], None)),
            _ => {
                let position = glr.position();
                Ok((glr.into_pieces()?, Some(position)))
            }
        })
    }

    /// Runs the parser, adds up its work, and hands it to `then`.
    pub fn run<T>(
        &mut self,
        store: &mut Store,
        text: &Text,
        stream: Vec<Piece>,
        observer: &mut impl Observer,
        then: impl FnOnce(Glr<'_>, Ending) -> Result<T, LimitExceeded>,
    ) -> Result<T, LimitExceeded> {
        let Store { parser, table, dag, .. } = store;
        let mut glr = Glr::new(&parser.language, parser.actions(*table)?, dag, text, stream);
        let ending = glr.run(usize::MAX, observer)?;
        self.last.work.steps += glr.steps();
        self.last.work.tokens_relexed += glr.tokens_lexed();
        then(glr, ending)
    }

    pub fn commit(&mut self, history: History, heirs: Heirs) {
        self.history = Some(history);
        self.last.changed_history = true;
        self.credit(heirs);
    }

    fn credit(&mut self, heirs: Heirs) {
        (self.last.work.rebuilt, self.last.work.new) = (heirs.rebuilt.len(), heirs.new.len());
        self.last.add_rebuilt(heirs.rebuilt);
    }

    /// Adds what the substring parser has made since the edit.
    pub fn credit_more(&mut self, heirs: Heirs) {
        if !self.last.changed_history {
            self.last.work.rebuilt += heirs.rebuilt.len();
            self.last.work.new += heirs.new.len();
        }
        self.last.add_rebuilt(heirs.rebuilt);
    }

    /// Lets the collector catch up with the nodes that have been made.
    pub fn collect(&mut self, store: &mut Store) {
        let roots = roots(&self.history, &self.draft, &self.last);
        let (dag, mut notes) = store.dag_and_notes();
        self.collector.keep_pace(dag, &mut notes, roots);
    }

    pub fn root(&self) -> Option<NodeId> {
        self.draft.is_none().then(|| self.pieces()[0].node)
    }

    pub fn pieces(&self) -> &[Piece] {
        let draft = self.draft.as_ref().map(|draft| &draft.version);
        draft.or(self.history.as_ref().map(|it| &it.version)).map_or(&[], |it| &it.pieces)
    }

    pub fn age(&self, store: &Store, node: NodeId) -> Age {
        match store.dag.identity(node) >= self.last.first_identity {
            true => Age::New,
            false if self.last.has_rebuilt(node) => Age::Rebuilt,
            false => Age::Reused,
        }
    }

    pub fn work(&mut self, store: &Store) -> Work {
        let draft = self.draft.as_mut().filter(|_| !self.last.changed_history);
        let version =
            draft.map(|it| &mut it.version).or(self.history.as_mut().map(|it| &mut it.version));
        let Version { pieces, size } = version.expect("there is a draft or a history");
        let size = *size
            .get_or_insert_with(|| size_of(&store.dag, &store.parser.language.grammar, pieces));
        let work = self.last.work;
        match self.last.replay {
            None => Work { new: size, rebuilt: 0, ..work },
            Some(_) => Work { reused: size.saturating_sub(work.rebuilt + work.new), ..work },
        }
    }
}

/// The version made of `pieces`, whose fresh nodes inherit identities from `old`.
pub(super) fn succeed(
    store: &mut Store,
    old: &Version,
    sites: &Sites,
    pieces: Vec<Piece>,
) -> (Version, Heirs) {
    let (dag, grammar) = (&mut store.dag, &store.parser.language.grammar);
    let same = |(a, b): &(&Piece, &Piece)| a.node == b.node;
    let front = old.pieces.iter().zip(&pieces).take_while(same).count();
    let (before, after) = (&old.pieces[front..], &pieces[front..]);
    let back = before.iter().rev().zip(after.iter().rev()).take_while(same).count();
    let (before, after) = (&before[..before.len() - back], &after[..after.len() - back]);

    if let ([before], [after]) = (before, after)
        && let Some(heirs) = Heirs::in_step(dag, grammar, *before, *after, sites)
    {
        return (Version { pieces, size: old.size }, heirs);
    }
    let mut heirs = Heirs::find(dag, grammar, after);
    let dropped = heirs.dropped(dag, grammar, before, |_| true);
    let size = old.size.map(|size| size + heirs.new.len() - dropped.len());
    heirs.inherit(dag, grammar, &dropped, sites);
    (Version { pieces, size }, heirs)
}

fn roots<'a>(
    history: &'a Option<History>,
    draft: &'a Option<Draft>,
    last: &'a LastEdit,
) -> impl Iterator<Item = NodeId> {
    let history = history.iter().flat_map(|history| &history.version.pieces);
    let draft = draft.iter().flat_map(|draft| &draft.version.pieces);
    let replay = last.replay.iter().flat_map(|replay| &replay.0);
    history.chain(draft).chain(replay).map(|piece| piece.node)
}
