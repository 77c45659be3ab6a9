//! The HTML page in a real browser. The tests themselves are in `tests/browser/`.
#![cfg(feature = "cli")]

use std::process::Command;

#[test]
#[ignore = "needs Chromium, Node, and `npm ci` in tests/browser"]
fn the_pages_work_in_a_browser() {
    let status = Command::new("npm")
        .arg("test")
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/browser"))
        .env("FFT_TUTOR", env!("CARGO_BIN_EXE_fft-tutor"))
        .status()
        .expect("npm is on PATH");
    assert!(status.success());
}
