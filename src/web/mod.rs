//! A request's fields → a page, as a pure function.
