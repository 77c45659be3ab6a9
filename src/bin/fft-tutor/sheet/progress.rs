//! A line on standard error that shows on a terminal only, and goes when it is dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// For work on so many students.
pub fn bar(what: &str, students: usize) -> ProgressBar {
    styled(
        ProgressBar::new(students as u64),
        what,
        "{prefix:16} {bar:30} {pos}/{len} {elapsed} {msg}",
    )
}

/// For work that is counted in exercises.
pub fn counter(what: &str) -> ProgressBar {
    styled(ProgressBar::no_length(), what, "{prefix:16} {spinner} {pos} exercises {elapsed}")
}

/// For work that is not counted.
pub fn spinner(what: &str) -> ProgressBar {
    styled(ProgressBar::no_length(), what, "{prefix:16} {spinner} {elapsed}")
}

fn styled(bar: ProgressBar, what: &str, layout: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(layout).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        bar.with_style(style).with_prefix(what.to_owned()).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}
