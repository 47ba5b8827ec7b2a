//! The grammars that an engine declines, each with its reason in the grammar's words.
//!
//! An engine takes a grammar only if it is sure to end, and to accept just that grammar's language.

use alloc::format;
use alloc::string::String;

use super::{ParseError, Parser};
use crate::grammar::filters::Stages;
use crate::language::Language;

impl Parser {
    /// Fails, with the reason, unless the grammar is LL(1) as it is lowered here.
    pub fn check_ll1(&self) -> Result<(), ParseError> {
        let conflicts = self.ll1()?.conflicts();
        let Some(conflict) = conflicts.first() else { return Ok(()) };
        let reason =
            self.left_recursion().unwrap_or_else(|| conflict.explain(&self.language.grammar));
        Err(ParseError::Declined(format!("The grammar is not LL(1). {reason}")))
    }

    /// Fails, with the reason, if the grammar is incomplete and only its LL(1) table says what it
    /// accepts.
    pub(super) fn check_rules_suffice(&self) -> Result<(), ParseError> {
        self.language.needs_ll1().map_or(Ok(()), |reason| Err(ParseError::Declined(reason.into())))
    }

    /// Fails, with the reason, if backtracking might never end or might give a filtered tree.
    pub(super) fn check_backtracking(&self) -> Result<(), ParseError> {
        let is_filtered = self.language.grammar.filters().stages() != Stages::NONE;
        match self.left_recursion() {
            Some(reason) => Err(ParseError::Declined(format!("Backtracking would loop. {reason}"))),
            None if is_filtered && self.check_ll1().is_err() => Err(ParseError::Declined(
                "Backtracking takes the first tree that it finds, so it cannot obey the grammar's \
                 precedence or other filters."
                    .into(),
            )),
            None => Ok(()),
        }
    }

    fn left_recursion(&self) -> Option<String> {
        let Language { grammar, analysis, .. } = &self.language;
        let fault = analysis.left_recursions(grammar, 1).pop()?;
        let (name, rules) = (grammar.name(fault.symbol), fault.show_witness(grammar));
        Some(format!(
            "`{name}` is left-recursive: by {rules}, the parser comes back to `{name}` without \
             having read a token."
        ))
    }
}
