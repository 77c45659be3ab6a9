//! Marking, the catalogue of mistakes, and the practice dialogue.
