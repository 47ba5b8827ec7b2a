//! Typed indices, so that a rule's number cannot be taken for a state's.

/// Declares a `u32` index type.
macro_rules! define_id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id of the element at `index`. Budgets keep every index far below `u32::MAX`.
            #[inline]
            pub const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position of the element that this id names.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

define_id! {
    /// A grammar symbol. The terminals come first, and the first of them is `$`.
    pub SymbolId
}

define_id! {
    /// A production. The first is the augmenting rule `S' → S`.
    pub RuleId
}

define_id! {
    /// A state of an LR automaton. The first is the start state.
    pub StateId
}

/// Symbols, rules and states are each numbered below this, so a dag node holds them in 16 bits.
pub const MAX_IDS: usize = 65_000;

impl SymbolId {
    /// `$`, the end of the input.
    pub const END: Self = Self(0);
    /// Text that no token matches. It belongs to no grammar, so no parser can shift it.
    pub const UNMATCHED: Self = Self(MAX_IDS as u32);
}

impl RuleId {
    /// `S' → S`.
    pub const AUGMENTED: Self = Self(0);
}

impl StateId {
    /// The state that holds `S' → • S`.
    pub const START: Self = Self(0);
    /// Lies at the bottom of a substring parser's stack, and stands for any state at all.
    pub const UNKNOWN: Self = Self(MAX_IDS as u32);
}
