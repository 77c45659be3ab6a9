//! Single lines of the working, for the tutor to quote.
