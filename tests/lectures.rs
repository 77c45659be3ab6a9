//! The lectures' own examples, the six styles, and style files of one's own.
#![cfg(feature = "cli")]

mod common;

use common::Folder;
use fft_tutor::{Language, Style};
use serde_json::Value;

const HANDOUT: &str = "multiply 2x^2+3x-4 x-1";

fn page(arguments: &str) -> String {
    Folder::new().output(arguments)
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&page(&format!("{arguments} -f json"))).unwrap()
}

/// The texts of a list of values, with spaces between them.
fn texts(values: &Value) -> String {
    let texts = values.as_array().unwrap().iter().map(|value| value["text"].as_str().unwrap());
    texts.collect::<Vec<_>>().join(" ")
}

fn result(arguments: &str) -> String {
    texts(&json(arguments)["result"])
}

/// Asserts that the page says each of the things, wherever its lines break.
#[track_caller]
fn assert_says(page: &str, things: &[&str]) {
    let words = page.split_whitespace().collect::<Vec<_>>().join(" ");
    for thing in things {
        assert!(words.contains(thing), "`{thing}` is not in\n{page}");
    }
}

fn assert_snapshots(pages: &[(&str, &str)]) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../snapshots");
    settings.set_omit_expression(true);
    for (name, arguments) in pages {
        settings.set_description(format!("fft-tutor {arguments}"));
        settings.bind(|| insta::assert_snapshot!(*name, page(arguments)));
    }
}

#[test]
fn a_signals_course_transforms_back_from_the_spectrum_to_the_samples() {
    let page = page("idft 10,-2+2j,-2,-2-2j --style dsp");
    let definition = "Convention: X[k] = Σₙ₌₀^(N−1) x[n]·W_Nᵏⁿ";
    assert_says(
        &page,
        &[
            "X[k] = {10, −2 + 2j, −2, −2 − 2j}",
            definition,
            "x[n] = (1/N)·Σₖ₌₀^(N−1) X[k]·W_N⁻ᵏⁿ",
            "► x[n] = {1, 2, 3, 4}",
        ],
    );
    assert!(!page.contains("X[0] = 4"), "{page}");
}

#[test]
fn large_points_keep_the_fractions_that_rounding_would_spoil() {
    let years = "interpolate (2000,1.5),(2001,2.1),(2003,2.9),(2007,4)";
    assert_says(&page(years), &["(11/1680)·2000³"]);
    assert_says(&page(&format!("{years} --decimal=4")), &["p(2000) = 1.5"]);
    assert_says(&page("interpolate (0,1),(1,2.5),(2,4) --lang de"), &["(0; 1)", "(1; 2,5)"]);
}

#[test]
fn a_page_says_what_would_otherwise_mislead() {
    assert_says(&page("dft 1,2,3,4 --root -i"), &["turns by −1/4 of the full circle"]);
    assert_says(&page("dft 1,2,3,4 --method dif --figure tree"), &["by decimation in time"]);
    assert_says(&page("dft 1e20*pi,1,1e20*pi,1"), &["is lost in rounding"]);
    assert_says(&page("explain algorithm --style freiburg"), &["ωₙ ← e^(2πi/n)"]);
}

#[test]
fn the_handout_has_its_numbers() {
    let solution = json(HANDOUT);
    let output = |k: usize| texts(&solution["transforms"][k]["call"]["output"]);
    assert_eq!((&solution["n"], &solution["omega"]["text"]), (&4.into(), &"i".into()));
    assert_eq!(output(0), "1 -6+3i -5 -6-3i");
    assert_eq!(output(1), "0 -1+i -2 -1-i");
    assert_eq!(texts(&solution["pointwise"]), "0 3-9i 10 3+9i");
    assert_eq!(output(2), "16 -28 4 8");
    assert_eq!(texts(&solution["result"]), "4 -7 1 2");
    assert_says(&page(HANDOUT), &["(1/4)·(16, −28, 4, 8) = (4, −7, 1, 2)", "4 − 7x + x² + 2x³"]);
}

#[test]
fn the_handout_stays_as_it_is_in_every_format() {
    assert_snapshots(&[
        ("handout_text", HANDOUT),
        ("handout_markdown", &format!("{HANDOUT} -f markdown")),
        ("handout_latex", &format!("{HANDOUT} -f latex")),
        ("handout_json", &format!("{HANDOUT} -f json")),
        ("handout_german", &format!("{HANDOUT} --lang de")),
    ]);
}

#[test]
fn each_lectures_own_example_stays_as_it_is() {
    assert_snapshots(&[
        ("freiburg", "dft 3x^3-15x^2+18x --style freiburg"),
        ("tum", "dft 1,2,4,8 --style tum --lang de"),
        ("shanghai_integers", "multiply 1234 5678 --style dpv --lang zh --detail summary"),
        (
            "shanghai_pairs",
            "evaluate 3+4x+6x^2+2x^3+x^4+10x^5 --at 1,-1,2,-2,3,-3 --style dpv --lang zh",
        ),
        ("shanghai_lagrange", "interpolate (0,1),(1,2),(2,4) --style dpv --lang zh"),
        ("newton", "interpolate (0,0),(1,6),(2,0),(3,0) --method newton"),
        ("modular", "dft 0,5,3,7,7,2,1,6 --modulus 17 --root 9 --method iterative --style clrs"),
        ("direct", "idft 3,6,4,2,3,3 --modulus 7 --method direct"),
        ("dsp", "convolve 1,2,3,4 1,0,2 --kind cyclic --method dif --style dsp"),
        ("negacyclic", "convolve 1,2,3,4 5,6,7,8 --kind negacyclic --modulus 17 --detail summary"),
    ]);
}

#[test]
fn the_theory_stays_as_it_is() {
    assert_snapshots(&[
        ("explain_algorithm", "explain algorithm --size 4"),
        ("explain_roots", "explain roots --style clrs"),
        ("explain_matrix", "explain matrix --size 4 --style dpv"),
        ("explain_inverse", "explain inverse --size 4"),
        ("explain_circuit", "explain circuit"),
        ("explain_cost", "explain cost --size 16"),
    ]);
}

#[test]
fn a_textbooks_exercise_has_its_product() {
    let page = page("multiply 7x^3-x^2+x-10 8x^3-6x+3");
    assert_says(&page, &["56x⁶ − 8x⁵ − 34x⁴ − 53x³ − 9x² + 63x − 30"]);
}

#[test]
fn freiburg_has_its_halves_and_a_running_root() {
    assert_says(
        &page("dft 3x^3-15x^2+18x --style freiburg"),
        &[
            "a = [0, 18, −15, 3]",
            "FFT([0, −15], 2) = (−15, 15)",
            "FFT([18, 3], 2) = (21, 15)",
            "k = 1, ω = ω₄·1 = i",
            "FFT(a, 4) = (6, 15 + 15i, −36, 15 − 15i)",
        ],
    );
}

#[test]
fn tum_shows_the_split_as_polynomials() {
    let split = "(1 + 4x²) + x·(2 + 8x²) = P_g(x²) + x·P_u(x²)";
    assert_says(&page("dft 1,2,4,8 --style tum"), &[split]);
}

#[test]
fn the_iterative_method_starts_in_bit_reversed_order() {
    let solution = json("dft 0,1,2,3,4,5,6,7 --method iterative");
    assert_eq!(texts(&solution["transforms"][0]["stages"][0]), "0 4 2 6 1 5 3 7");
}

#[test]
fn the_other_examples_have_their_results() {
    for (arguments, expected) in [
        ("dft 0,5,3,7,7,2,1,6 --modulus 17 --root 9", "14 10 10 4 8 11 13 15"),
        ("dft 0,1,1,1,5,2 --modulus 7 --root 3", "3 6 4 2 3 3"),
        ("multiply 1234 5678", "7006652"),
        ("evaluate 3+4x+6x^2+2x^3+x^4+10x^5 --at 1,-1,2,-2,3,-3", "26 -6 387 -301 2634 -2358"),
        ("interpolate (0,1),(1,2),(2,4)", "1 1/2 1/2"),
        ("interpolate (0,1),(1,2),(2,4) --method newton", "1 1/2 1/2"),
    ] {
        assert_eq!(result(arguments), expected, "{arguments}");
    }
}

#[test]
fn every_style_and_language_gives_a_page_of_its_own() {
    let mut pages = Vec::new();
    for style in Style::names() {
        for language in Language::names() {
            let page = page(&format!("{HANDOUT} --style {style} --lang {language}"));
            assert!(!pages.contains(&page), "{style} in {language}");
            pages.push(page);
        }
    }
}

#[test]
fn german_has_decimal_commas_and_semicolons_between_them() {
    assert_says(&page("dft 1.5,2.25 --lang de"), &["a = (1,5; 2,25)", "(3,75; −0,75)"]);
}

#[test]
fn a_product_is_checked_at_a_point_where_it_is_not_zero() {
    assert_says(&page(HANDOUT), &["p_a(2)·p_b(2) = 10·1 = 10"]);
    assert_says(&page("multiply x-2 x+1"), &["p_a(3)·p_b(3) = 1·4 = 4"]);
}

#[test]
fn a_long_check_names_the_sum_that_it_does_not_write_out() {
    assert_says(&page("dft 1,2,3 --size 16 --detail summary"), &["ξ₀ + ⋯ + ξ₁₅ = 16"]);
}

#[test]
fn a_named_root_is_explained_once() {
    let page = page("dft exp(2*pi*i/5),1,2,3,4 --size 5");
    assert_eq!(page.matches("written in powers of ω₅").count(), 1, "{page}");
}

#[test]
fn twisted_vectors_keep_their_names_and_leave_psi_to_the_twist() {
    let arguments = "convolve 1,2 3,4 --kind negacyclic";
    assert_says(&page(&format!("{arguments} --method iterative")), &["A₀[1] = ã₁ = 2i"]);
    assert_says(&page(arguments), &["ξⱼ = φⱼ + ωʲ·χⱼ"]);
}

#[test]
fn a_degree_that_the_modulus_lowers_is_not_claimed() {
    assert_says(&page("multiply 17x+1 x+1 --modulus 17"), &["a degree of at most 2"]);
}

const OWN_STYLE: &str = r#"extends = "clrs"

[convention]
sign = "minus"
pad = false

[layout]
brackets = "square"

[symbols]
root = '\zeta_#n'
output_entry = 'F_#k'

[translations.de]
even = 'a^{(g)}'
"#;

#[test]
fn a_style_file_changes_what_it_names_and_inherits_the_rest() {
    let folder = Folder::new();
    folder.write("course.toml", OWN_STYLE);
    let page = folder.output("dft 1,2,3,4,5,6 --style course.toml");
    assert_says(
        &page,
        &["ζₙ = e^(−2πi/n)", "a = [1, 2, 3, 4, 5, 6]", "F₃ = 9 − ζ₆⁰·12 = −3", "a^[0] ="],
    );
    assert_says(&folder.output("dft 1,2 --style course.toml --lang de"), &["a^(g) = [1]"]);
}

#[test]
fn a_printed_style_works_as_the_built_in_one() {
    let folder = Folder::new();
    for style in Style::names() {
        folder.output(&format!("styles {style} > mine.toml"));
        let [own, built_in] =
            ["mine.toml", style].map(|name| folder.output(&format!("{HANDOUT} --style {name}")));
        assert_eq!(own, built_in, "{style}");
    }
}

#[test]
fn a_mistake_in_a_style_file_is_reported_with_its_line() {
    let (folder, mut transcript) = (Folder::new(), String::new());
    for (right, wrong, line) in [
        ("\"clrs\"", "\"cormen\"", 1),
        ("\"clrs\"", "\"course.toml\"", 1),
        ("\"clrs\"", "\"clrs\"\nformat = 2", 2),
        ("\"minus\"", "\"negative\"", 4),
        ("pad = false", "pad = \"no\"", 5),
        ("[layout]", "[layuot]", 7),
        ("brackets = \"square\"", "twiddle = \"running\"\nsecond_output = \"power\"", 9),
        (r"'\zeta_#n'", r#""\zeta_#n""#, 11),
        (r"'\zeta_#n'", r#""\tau_#n""#, 11),
        (r"\zeta_#n", r"\input{zeta}", 11),
        (r"\zeta_#n", r"\zeta_#m", 11),
        ("F_#k", "F", 12),
        ("output_entry", "output_entries", 12),
        ("translations.de", "translations.fr", 14),
    ] {
        folder.write("course.toml", OWN_STYLE.replace(right, wrong));
        let message = folder.refusal("dft 1,2 --style course.toml");
        assert!(message.contains(&format!("course.toml, line {line}:")), "{wrong}\n{message}");
        transcript += &format!("{message}\n");
    }
    insta::with_settings!({ snapshot_path => "../snapshots", omit_expression => true }, {
        insta::assert_snapshot!("style_mistakes", transcript);
    });
}

#[test]
fn a_style_that_extends_itself_is_refused() {
    let folder = Folder::new();
    for name in ["course", "course.toml", "./course.toml"] {
        folder.write("course.toml", format!("extends = '{name}'"));
        assert_says(&folder.refusal("dft 1,2 --style course.toml"), &["extends a built-in one"]);
    }
}
