//! The working of one transform, whichever its method.

use super::moments::Moments;
use super::{Medium, Narrator, args};
use crate::course::{SecondOutput, Twiddle};
use crate::document::{Block, Math, MatrixPart};
use crate::limits;
use crate::number::Number;
use crate::problem::{Figure, Method, Plan};
use crate::solve::{Step, Trace, Transform, even_and_odd};

/// One transform, with what its table and its figures need to know.
pub struct Subject<'t> {
    pub transform: &'t Transform,
    /// The key of the input's symbol.
    pub input: &'t str,
    /// Whether it runs with ω⁻¹.
    pub inverted: bool,
    pub moments: Moments,
}

impl Subject<'_> {
    pub fn n(&self) -> usize {
        self.transform.input.len()
    }

    pub fn step(&self) -> Step {
        self.transform.name.into()
    }
}

impl Narrator<'_> {
    /// How the method works, once for all the transforms of a page.
    pub(super) fn introduce(&mut self, first: &Transform, plan: &Plan) {
        let (note, n) = (&self.notation, plan.n());
        let inverted = first.root != plan.omega;
        let (key, rules) = match plan.method {
            _ if n == 1 => return self.say("transform.single", &[]),
            Method::Iterative => ("transform.iterative", note.stage_rules(true)),
            Method::Dif => ("transform.dif", note.stage_rules(false)),
            Method::Recursive if n % 2 == 0 => {
                ("transform.recursive", note.butterfly_rules(inverted))
            }
            _ => {
                return self.say(
                    if plan.method == Method::Direct {
                        "transform.direct"
                    } else {
                        "transform.odd"
                    },
                    &[],
                );
            }
        };
        let [even, odd] = ["even", "odd"].map(|half| note.entry(half, note.symbol("index")));
        self.say(
            key,
            args![
                evenEntry = even,
                oddEntry = odd,
                root = note.own_root(note.symbol("size"), inverted)
            ],
        );
        self.show(rules.map(|rule| self.notation.equation(rule)));
        if plan.method != Method::Recursive {
            return;
        }
        let note = &self.notation;
        let mut sentences = Vec::new();
        sentences.extend((note.style.twiddle == Twiddle::Running).then(|| {
            note.text(
                "transform.running",
                args![root = note.own_root(note.symbol("size"), inverted)],
            )
        }));
        sentences.extend(
            (!n.is_power_of_two())
                .then(|| note.text("transform.odd_rest", args![rest = n >> n.trailing_zeros()])),
        );
        let layout = if note.style.recursion == crate::course::Recursion::Levels {
            "transform.levels"
        } else {
            "transform.calls"
        };
        sentences.extend(self.is_full().then(|| note.text(layout, &[])));
        if !sentences.is_empty() {
            self.say_all(sentences);
        }
        let plain_polynomial = first.name == crate::solve::Name::DftA && plan.psi.is_none();
        if self.notation.style.polynomials && plain_polynomial && n <= limits::EXACT_DISPLAY {
            self.split_polynomial(&first.input);
        }
    }

    /// p(x) = p_e(x²) + x·p_o(x²), with the coefficients.
    fn split_polynomial(&mut self, coefficients: &[Number]) {
        let (note, [even, odd]) = (&self.notation, even_and_odd(coefficients));
        let in_squares = |part| note.polynomial_in(&note.symbol("variable"), 2, part, false);
        let whole = note.formula(
            r"#p(#x) = #pEven(#x^2) + #x \cdot #pOdd(#x^2) = #first + #x \cdot #second",
            args![first = in_squares(&even), second = in_squares(&odd)],
        );
        let part = |key, part| note.equation([note.of_variable(key), note.polynomial(part, false)]);
        let lines = [part("even_polynomial", &even), part("odd_polynomial", &odd), whole];
        self.say("transform.polynomials", &[]);
        self.show(lines);
    }

    /// The table and the figures of a transform whose input is the symbol under `input`.
    pub(super) fn transform(&mut self, transform: &Transform, input: &str, inverted: bool) {
        let subject = Subject {
            transform,
            input,
            inverted,
            moments: Moments::new(transform, &mut self.clock),
        };
        self.anchor(transform.name);
        if self.is_full() {
            self.table(&subject);
        }
        let method = self.problem.plan.map(|plan| plan.method);
        let unasked = self.is_full() && (2..=limits::EXACT_DISPLAY).contains(&subject.n());
        let asked = |figure| self.problem.options.figures.contains(&figure);
        let tree = unasked
            && self.medium == Medium::Screen
            && method == Some(Method::Recursive)
            && subject.n() % 2 == 0;
        let circuit =
            unasked && self.medium != Medium::Plain && method.is_some_and(Method::has_stages);
        let (tree, circuit) = (tree || asked(Figure::Tree), circuit || asked(Figure::Circuit));
        self.blocks.extend(tree.then(|| self.tree(&subject)));
        self.blocks.extend(circuit.then(|| self.circuit(&subject)));
    }

    pub(super) fn table(&mut self, subject: &Subject) {
        match &subject.transform.trace {
            Trace::Calls(call) if call.halves.is_none() && call.n() > 1 => {
                self.matrix_product(subject);
                for line in self.leaf_lines(subject, call) {
                    self.blocks
                        .push(Block::At(line.moment, vec![Block::Formulas(vec![line.math])]));
                }
            }
            Trace::Calls(call) => self.blocks.push(Block::Levels(self.call_bands(subject, call))),
            Trace::Stages(stages) => self.stages(subject, stages),
            Trace::Unrecorded => {}
        }
    }

    /// The transform as the matrix of the powers of ω times the input.
    fn matrix_product(&mut self, subject: &Subject) {
        let (note, n) = (&self.notation, subject.n());
        if n > limits::MATRIX {
            return;
        }
        let name = note.applied("matrix", &Math::EMPTY, &note.own_root(n, subject.inverted), n)
            * note.symbol(subject.input);
        let values: Vec<Math> = subject.transform.input.iter().map(|x| note.value(x)).collect();
        let is_short = |value: &Math| {
            crate::document::em_width(&value.pieces(crate::document::Fractions::Slashed)) < 12.0
        };
        let literal = values.iter().all(is_short) && !values.iter().any(Math::is_rounded);
        let column = (0..n)
            .map(|k| vec![if literal { values[k].clone() } else { note.entry(subject.input, k) }]);
        let matrix = note.power_matrix(
            subject.transform.root,
            subject.inverted,
            &(0..n).collect::<Vec<_>>(),
        );
        self.blocks.push(Block::Matrices(vec![
            MatrixPart::Math(note.equation([name, Math::EMPTY])),
            MatrixPart::Matrix { rows: matrix, quartered: false },
            MatrixPart::Matrix { rows: column.collect(), quartered: false },
        ]));
    }
}

impl super::Notation<'_> {
    /// The two outputs of a butterfly of the recursion, each with its formula.
    pub fn butterfly_rules(&self, inverted: bool) -> [[Math; 2]; 2] {
        let (j, n) = (self.symbol("index"), self.symbol("size"));
        let (even, odd) = (self.entry("even", j.clone()), self.entry("odd", j.clone()));
        let twiddle = match self.style.twiddle {
            Twiddle::Power => self.twiddle(n.clone(), j.clone(), inverted),
            Twiddle::Running => self.symbol("running"),
        };
        let upper = [self.entry("output", j.clone()), even.clone() + twiddle.clone() * odd.clone()];
        let lower = match self.style.second_output {
            SecondOutput::Minus => [self.entry("output", j + n / 2), even - twiddle * odd],
            SecondOutput::Power => {
                let shifted = n.clone() / 2 + j;
                [
                    self.entry("output", shifted.clone()),
                    even + self.twiddle(n, shifted, inverted) * odd,
                ]
            }
        };
        [upper, lower]
    }

    /// The new upper and lower entry of a butterfly in place, each with its formula.
    pub fn stage_rules(&self, in_time: bool) -> [[Math; 2]; 2] {
        let [u, v, t] = ['u', 'v', 't'].map(Math::Letter);
        let [upper, lower] = [&u, &v].map(|old| old.clone().pow(Math::Symbol('′')));
        match in_time {
            true => [[upper, u.clone() + t.clone() * v.clone()], [lower, u - t * v]],
            false => [[upper, u.clone() + v.clone()], [lower, (u - v) * t]],
        }
    }

    /// The rows of (ω^(jk)) with the given columns: values while they are short, else powers.
    pub fn power_matrix(
        &self,
        root: crate::problem::Root,
        inverted: bool,
        columns: &[usize],
    ) -> Vec<Vec<Math>> {
        let n = root.order;
        let has_short_values = self.modulus.map_or(4 % n == 0, |p| p < 100);
        let entry = |exponent: usize| match exponent % n {
            k if has_short_values => self.value(&root.pow(k, true)),
            0 => 1.into(),
            k if inverted && self.root_has_order => super::numerals::power(self.root(n), n - k),
            k => super::numerals::power(self.root(n), k),
        };
        (0..n).map(|j| columns.iter().map(|k| entry(j * k)).collect()).collect()
    }
}
