//! Budgets. Work that can grow without bound stops with a [`LimitExceeded`] that names its limit.

use core::fmt;

use once_cell::race::OnceRef;

use crate::text::{Diagnostic, Span};

/// Is told how much of a limit some work has used so far.
pub type Listener = fn(Limit, usize);

static LISTENER: OnceRef<'static, Listener> = OnceRef::new();
/// Work is reported when its count is a multiple of this, which costs a hot loop one test.
const REPORT_EVERY: usize = 256;

/// Has `listener` told of the progress of all long work from now on. Only the first call counts.
pub fn listen(listener: &'static Listener) {
    _ = LISTENER.set(listener);
}

/// The most that one kind of work may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// What is counted, in the plural: "dag nodes".
    pub unit: &'static str,
    /// The largest amount allowed.
    pub max: usize,
}

/// Work was given up because it passed a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded(pub Limit);

impl Limit {
    /// Fails if `used` is over the limit.
    #[inline]
    pub fn check(self, used: usize) -> Result<(), LimitExceeded> {
        if used <= self.max { Ok(()) } else { Err(LimitExceeded(self)) }
    }

    /// The same for work that may take long, whose progress is reported now and then.
    #[inline]
    pub fn track(self, used: usize) -> Result<(), LimitExceeded> {
        if used.is_multiple_of(REPORT_EVERY) && used > 0 {
            LISTENER.get().inspect(|listener| listener(self, used));
        }
        self.check(used)
    }
}

impl LimitExceeded {
    /// The message, for the place that is most to blame.
    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic { message: alloc::format!("{self}"), span }
    }
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = alloc::format!("{}", self.0.max);
        f.write_str("This needs more than the limit of ")?;
        for (i, digit) in digits.chars().enumerate() {
            let comma = i > 0 && (digits.len() - i) % 3 == 0;
            write!(f, "{}{digit}", if comma { "," } else { "" })?;
        }
        write!(f, " {}.", self.0.unit)
    }
}

impl core::error::Error for LimitExceeded {}
