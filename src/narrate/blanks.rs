//! Tables and diagrams with values left out.
