//! Solution + style + language → document.

mod drawing;
