//! The parsers. Each reports to an observer, so what a view shows is the real parser at work.

pub mod cursor;
pub mod earley;
pub mod glr;
pub mod substring;
pub mod top_down;
