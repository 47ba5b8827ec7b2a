//! Modification sites (Wagner and Graham, section 3.2): where two versions of a text differ.
//!
//! Sites are in text order and never touch: edits that meet become one site. A site stays a site
//! even if a later edit restores its text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::text::Span;

/// One stretch that was replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    /// Its place in the old text.
    pub old: Span,
    /// Its place in the new text.
    pub new: Span,
}

/// All that differs between an old and a new text.
#[derive(Clone, Debug, Default)]
pub struct Sites(Vec<Site>);

impl core::ops::Deref for Sites {
    type Target = [Site];

    fn deref(&self) -> &[Site] {
        &self.0
    }
}

impl Sites {
    /// Records that `span` of the new text has been replaced by `len` bytes.
    pub fn record(&mut self, span: Span, len: usize) {
        let met = self.touching(span);
        let before = met.start.checked_sub(1).map(|i| self[i]);
        let to_old =
            |offset, last: Option<Site>| last.map_or(offset, |s| offset - s.new.to + s.old.to);
        let (first, last) = (self[met.clone()].first().copied(), self[met.clone()].last().copied());
        let (old_from, from) = match first {
            Some(site) if site.new.from <= span.from => (site.old.from, site.new.from),
            _ => (to_old(span.from, before), span.from),
        };
        let to = last.map_or(span.to, |site| site.new.to.max(span.to));
        let moved = |offset: usize| offset - span.len() + len;
        let site = Site {
            old: Span::new(old_from, to_old(to, last.or(before))),
            new: Span::new(from, moved(to)),
        };
        for later in &mut self.0[met.end..] {
            later.new = Span::new(moved(later.new.from), moved(later.new.to));
        }
        self.0.splice(met, [site]);
    }

    /// Adds the change from the new text to a still newer one.
    pub fn extend(&mut self, later: &Sites) {
        for site in later.iter() {
            self.record(Span::new(site.new.from, site.new.from + site.old.len()), site.new.len());
        }
    }

    /// The indices of the sites that overlap or meet `span` of the new text.
    pub fn touching(&self, span: Span) -> Range<usize> {
        self.partition_point(|site| site.new.to < span.from)
            ..self.partition_point(|site| site.new.from <= span.to)
    }

    /// Splits the change in two: the sites with the given indices first, and then the others.
    pub fn split(&self, is_first: impl Fn(usize) -> bool) -> (Self, Self) {
        let (mut first, mut second) = (Vec::new(), Vec::new());
        // Where the last site ended, in the old text and in the text between.
        let (mut old_end, mut between_end) = (0, 0);
        for (i, &site) in self.iter().enumerate() {
            let from = between_end + (site.old.from - old_end);
            let len = if is_first(i) { site.new.len() } else { site.old.len() };
            let between = Span::new(from, from + len);
            if is_first(i) {
                first.push(Site { new: between, ..site });
            } else {
                second.push(Site { old: between, ..site });
            }
            (old_end, between_end) = (site.old.to, between.to);
        }
        (Self(first), Self(second))
    }

    /// The first site that changes `span` of the old text or the `reach` bytes after it.
    /// Text inserted at its very start only moves it.
    #[inline]
    pub fn damaging(&self, span: Span, reach: usize) -> Option<&Site> {
        let site = self.get(self.partition_point(|site| site.old.to <= span.from))?;
        (site.old.from < span.to.saturating_add(reach)).then_some(site)
    }

    /// Where an offset of the old text is now. If it lay in or at a site, that is the whole site.
    #[inline]
    pub fn image(&self, offset: usize) -> Span {
        let point = |offset| Span::new(offset, offset);
        match self[..self.partition_point(|site| site.old.from <= offset)].last() {
            None => point(offset),
            Some(site) if offset <= site.old.to => site.new,
            Some(site) => point(offset - site.old.to + site.new.to),
        }
    }

    /// Where a span of the old text may be now, likeliest first, unless it lay deep in a site.
    /// What is typed at either end of it may belong to it or to its neighbour.
    pub fn images(&self, span: Span) -> Option<[Span; 4]> {
        let inside = |site: &Site| site.old.from < span.from && span.to < site.old.to;
        if self.damaging(span, 0).is_some_and(inside) {
            return None;
        }
        let (from, to) = (self.image(span.from), self.image(span.to));
        let ends = [(from.to, to.from), (from.from, to.to), (from.to, to.to), (from.from, to.from)];
        Some(ends.map(|(from, to)| Span { from, to }))
    }
}
