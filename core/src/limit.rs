//! Budgets. Work that can grow without bound stops with a [`LimitExceeded`] that names its limit.

use core::fmt;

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
