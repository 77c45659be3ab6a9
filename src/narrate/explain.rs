//! The lectures' theory, worked for one n.

use super::moments::Moments;
use super::transform::Subject;
use super::{Medium, Narrator, args};
use crate::course::Twiddle;
use crate::document::{Block, Document, Inline, Math, MatrixPart, Relation, Table, Text};
use crate::error::{Error, Result};
use crate::limits;
use crate::named::named;
use crate::number::{Number, primes};
use crate::problem::{Detail, Figure, Method, Numbers, Options, Plan, Problem, Task};
use crate::solve::{Lecture, Trace, Transform};

named! {
    /// A piece of the theory.
    pub enum Topic("topic") {
        /// The pseudocode, and why the split works.
        Algorithm = "algorithm",
        /// The powers of ω and their lemmas.
        Roots = "roots",
        /// The Vandermonde matrix and its half-size blocks.
        Matrix = "matrix",
        /// The inverse transform and the convolution theorem.
        Inverse = "inverse",
        /// Stages and bit reversal.
        Circuit = "circuit",
        /// The recurrence, and operations counted.
        Cost = "cost",
    }
}

/// The n of a topic unless the options name one.
const DEFAULT_SIZE: usize = 8;

/// Explains a topic for the length `options.size`, in the options' style and language.
pub fn explain(topic: Topic, options: &Options) -> Result<Document> {
    let n = options.size.unwrap_or(DEFAULT_SIZE);
    let halves_to_one = matches!(topic, Topic::Algorithm | Topic::Circuit | Topic::Cost);
    if n < 2 || (halves_to_one && !n.is_power_of_two()) {
        let needed = if halves_to_one { "a power of two from 2 up" } else { "n ≥ 2" };
        return Err(Error::problem(format!("explain {topic} needs {needed}"))
            .help("try --size 8")
            .about("size"));
    }
    let most = if topic == Topic::Matrix { limits::MATRIX } else { limits::STEPS };
    if n > most {
        return Err(Error::limit(format!("explain {topic} is written out up to n = {most}"))
            .help("use a smaller --size")
            .about("size"));
    }
    let method = match (topic, options.method) {
        (Topic::Circuit, Some(Method::Dif)) => Method::Dif,
        (Topic::Circuit, _) => Method::Iterative,
        _ => Method::Recursive,
    };
    let numbers = if options.numbers == Numbers::Exact && n > limits::EXACT {
        Numbers::Auto
    } else {
        options.numbers
    };
    let options = Options {
        size: Some(n),
        method: Some(method),
        detail: Detail::Full,
        descending: false,
        numbers,
        ..options.clone()
    };
    let problem = Problem::new(Task::Dft, &["0"], &options)?;
    let mut narrator = Narrator { symbolic: true, ..Narrator::new(&problem, Medium::Plain) };
    if let Some(plan) = problem.plan {
        narrator.topic(topic, &plan);
    }
    let notation = super::Notation::new(&problem);
    let title = notation.text(&format!("{topic}_topic.title"), args![length = n]);
    Ok(notation
        .document(title, [vec![Block::Note(notation.convention())], narrator.finish()].concat()))
}

/// The items, with dots for the middle ones if there are many.
fn elided(mut items: Vec<Math>, dots: char) -> Vec<Math> {
    if items.len() > 8 {
        items.splice(2..items.len() - 1, [Math::Symbol(dots)]);
    }
    items
}

impl Narrator<'_> {
    fn topic(&mut self, topic: Topic, plan: &Plan) {
        let transform = &self.problem.run(*plan, &mut Lecture { records: true }).transforms[0];
        let subject = Subject {
            transform,
            input: "a",
            inverted: false,
            moments: Moments::new(transform, &mut 0),
        };
        match topic {
            Topic::Algorithm => self.algorithm(plan.n()),
            Topic::Roots => self.roots(plan),
            Topic::Matrix => self.matrix(plan),
            Topic::Inverse => self.inversion(plan),
            Topic::Circuit => self.stage_plan(plan),
            Topic::Cost => self.cost(transform),
        }
        let own = [
            (Topic::Algorithm, Figure::Tree),
            (Topic::Circuit, Figure::Circuit),
            (Topic::Roots, Figure::Circle),
        ];
        for (_, figure) in own
            .into_iter()
            .filter(|pair| pair.0 == topic || self.problem.options.figures.contains(&pair.1))
        {
            match figure {
                _ if plan.n() > limits::FIGURE => {}
                Figure::Tree => self.blocks.push(self.tree(&subject)),
                Figure::Circuit => self.blocks.push(self.circuit(&subject)),
                Figure::Circle => self.circle(plan.omega),
            }
        }
        // Theory has no order of steps to play.
        for block in &mut self.blocks {
            if let Block::Figure(figure) = block {
                figure.marks.iter_mut().for_each(|mark| mark.moment = None);
            }
        }
    }

    fn formulas(&mut self, sources: &[&str], arguments: &[crate::course::Argument]) {
        self.show(
            sources
                .iter()
                .map(|source| self.notation.formula(source, arguments))
                .collect::<Vec<_>>(),
        );
    }

    fn table_of(&mut self, head: &[&str], rows: impl Iterator<Item = Vec<Math>>) {
        let head = head.iter().map(|key| self.notation.text(key, &[])).collect();
        let rows = rows
            .map(|row| row.into_iter().map(|cell| vec![Inline::Math(cell)]).collect())
            .collect();
        self.blocks.push(Block::Table(Table { head, rows }));
    }

    fn algorithm(&mut self, n: usize) {
        self.heading("algorithm_topic.code");
        self.say("algorithm_topic.task", &[]);
        self.blocks.push(Block::Code(self.pseudocode()));
        self.heading("algorithm_topic.why");
        self.say("algorithm_topic.split", args![length = n]);
        let note = &self.notation;
        let part = |first: usize, stride: usize| {
            let term = |(k, entry): (usize, Math)| {
                if k == 0 {
                    entry
                } else {
                    entry.of(super::numerals::power(note.symbol("variable"), k))
                }
            };
            let terms: Vec<Math> = (first..n)
                .step_by(stride)
                .map(|k| note.entry("a", k))
                .enumerate()
                .map(term)
                .collect();
            Math::sum(elided(terms, '⋯'))
        };
        self.formulas(
            &[
                "#p(#x) = #whole",
                "#pEven(#x) = #first",
                "#pOdd(#x) = #second",
                r"#p(#x) = #pEven(#x^2) + #x \cdot #pOdd(#x^2)",
            ],
            args![whole = part(0, 1), first = part(0, 2), second = part(1, 2)],
        );
        self.say("algorithm_topic.squares", args![length = n, half = n / 2]);
        self.formulas(
            &[
                r"#p(#w^#j) = #pEven(#w^{2#j}) + #w^#j \cdot #pOdd(#w^{2#j})",
                r"#p(#w^{#half + #j}) = #pEven(#w^{2#j}) + #w^{#half + #j} \cdot #pOdd(#w^{2#j}) = #pEven(#w^{2#j}) - #w^#j \cdot #pOdd(#w^{2#j})",
            ],
            args![half = n / 2],
        );
        self.say("algorithm_topic.depth", args![levels = n.ilog2() as usize, length = n]);
    }

    fn pseudocode(&self) -> Vec<(usize, Text)> {
        let note = &self.notation;
        let (size, gets) = (note.symbol("size"), |name: Math, value: Math| {
            vec![Inline::Math(name.then(Relation::Gets, value))]
        });
        let half = size.clone() / 2;
        let vector = |key: &str, indices: Vec<Math>| {
            let mut entries: Vec<Math> = indices.into_iter().map(|k| note.entry(key, k)).collect();
            entries.insert(entries.len() - 1, Math::Symbol('…'));
            Math::list(Some(note.style.brackets), entries)
        };
        let squared =
            if note.root_has_order { note.root(half.clone()) } else { note.root(0).pow(2) };
        let mut lines = vec![
            (
                0,
                vec![
                    note.applied(
                        "transform",
                        &note.symbol("a"),
                        &note.root(size.clone()),
                        size.clone(),
                    )
                    .into(),
                    ":".into(),
                ],
            ),
            (
                1,
                note.text(
                    "algorithm_topic.base",
                    args![
                        value = Math::list(Some(note.style.result_brackets), [note.entry("a", 0)])
                    ],
                ),
            ),
        ];
        for (parity, key) in ["even", "odd"].into_iter().enumerate() {
            let indices = vec![parity.into(), (parity + 2).into(), size.clone() - (2 - parity)];
            lines.push((1, gets(note.symbol(key), vector("a", indices))));
        }
        for key in ["even", "odd"] {
            let call = note.applied("transform", &note.symbol(key), &squared, half.clone());
            lines.push((1, gets(vector(key, vec![0.into(), half.clone() - 1]), call)));
        }
        let running = (note.style.twiddle == Twiddle::Running).then(|| note.symbol("running"));
        lines.extend(running.clone().map(|running| (1, gets(running, 1.into()))));
        lines.push((1, note.text("algorithm_topic.loop", &[])));
        lines.extend(note.butterfly_rules(false).map(|[name, value]| (2, gets(name, value))));
        lines.extend(
            running.map(|running| (2, gets(running.clone(), note.root(size.clone()) * running))),
        );
        lines.push((
            1,
            note.text(
                "algorithm_topic.return",
                args![value = vector("output", vec![0.into(), size - 1])],
            ),
        ));
        lines
    }

    fn roots(&mut self, plan: &Plan) {
        let (n, omega) = (plan.n(), plan.omega);
        self.heading("root.heading");
        self.derive_root(plan);
        self.heading("roots_topic.powers");
        self.say("roots_topic.order", args![length = n]);
        self.blocks.push(self.powers_table(omega));
        let coprime = (1..n).filter(|&k| primes::gcd(k as u64, n as u64) == 1);
        let primitive = Math::list(None, coprime.map(|k| self.notation.root(n).pow(k)));
        self.say("roots_topic.primitive", args![length = n, roots = primitive]);
        if n % 2 == 0 {
            self.heading("roots_topic.pairs");
            self.say("roots_topic.opposite", args![half = n / 2, length = n]);
            let pair =
                |k| self.notation.formula("#w^#far = -#w^#near", args![far = n / 2 + k, near = k]);
            self.show((0..(n / 2).min(8)).map(pair).collect::<Vec<_>>());
        }
        self.heading("roots_topic.cancellation");
        let d = primes::prime_factors(n as u64)[0] as usize;
        let note = &self.notation;
        let of_order = |order: Math, exponent: Math| note.indexed_root(order).pow(exponent);
        let scaled = |letter: Math| Math::Adjacent(vec!['d'.into(), letter]);
        let (size, k) = (Math::Letter('m'), note.symbol("input_index"));
        let lemma =
            note.equation([of_order(scaled(size.clone()), scaled(k.clone())), of_order(size, k)]);
        let case = |k: usize| {
            note.equation([of_order(n.into(), (d * k).into()), of_order((n / d).into(), k.into())])
        };
        let cases: Vec<Math> = (1..=(n / d).min(4)).map(case).collect();
        self.say("roots_topic.cancel", args![root = note.indexed_root('m'), lemma = lemma, d = d]);
        self.show(cases);
        self.summation_lemma(plan);
    }

    fn summation_lemma(&mut self, plan: &Plan) {
        let n = plan.n();
        self.heading("roots_topic.summation");
        self.say("roots_topic.geometric", args![length = n]);
        self.formulas(
            &[r"\sum_{#k=0}^{#last} #w^{#j#k} = \frac{#w^{#length#j} - 1}{#w^#j - 1} = 0"],
            args![last = n - 1, length = n],
        );
        self.say("roots_topic.multiple", args![length = n]);
        if n <= 8 {
            let note = &self.notation;
            let row = |j: usize| {
                let total = Number::sum((0..n).map(|k| plan.omega.pow(j * k, true)));
                let terms = Math::sum((0..n).map(|k| note.root(n).pow(j * k % n)));
                vec![j.into(), note.equation([terms, note.value(&total)])]
            };
            let rows: Vec<_> = (0..n).map(row).collect();
            self.table_of(&["roots_topic.index", "roots_topic.sum"], rows.into_iter());
        }
    }

    fn matrix_name(&self, n: usize, root: Math) -> Math {
        self.notation.applied("matrix", &Math::EMPTY, &root, n)
    }

    fn show_matrix(
        &mut self,
        name: Math,
        rows: Vec<Vec<Math>>,
        quartered: bool,
        column: Option<Vec<Math>>,
    ) {
        let mut parts = vec![
            MatrixPart::Math(self.notation.equation([name, Math::EMPTY])),
            MatrixPart::Matrix { rows, quartered },
        ];
        parts.extend(column.map(|column| MatrixPart::Matrix {
            rows: column.into_iter().map(|entry| vec![entry]).collect(),
            quartered: false,
        }));
        self.blocks.push(Block::Matrices(parts));
    }

    fn matrix(&mut self, plan: &Plan) {
        let n = plan.n();
        let name = self.matrix_name(n, self.notation.root(n));
        let with_columns = |narrator: &mut Self, columns: Vec<usize>, quartered| {
            let note = &narrator.notation;
            let (rows, column) = (
                note.power_matrix(plan.omega, false, &columns),
                columns.iter().map(|&k| note.entry("a", k)).collect(),
            );
            narrator.show_matrix(name.clone() * note.symbol("a"), rows, quartered, Some(column));
        };
        self.heading("matrix_topic.vandermonde");
        self.say("matrix_topic.rows", args![matrix = name.clone(), length = n]);
        with_columns(self, (0..n).collect(), false);
        if n % 2 == 1 {
            return self.say("matrix_topic.odd", args![length = n]);
        }
        self.heading("matrix_topic.sorted");
        self.say("matrix_topic.sort", &[]);
        with_columns(self, (0..n).step_by(2).chain((1..n).step_by(2)).collect(), true);
        let half = self.matrix_name(n / 2, self.notation.root(n).pow(2));
        self.say("matrix_topic.blocks", args![half = half.clone(), rows = n / 2]);
        let note = &self.notation;
        let small = note.power_matrix(plan.omega, false, &(0..n).step_by(2).collect::<Vec<_>>());
        let diagonal = Math::list(
            Some(crate::document::Brackets::Round),
            (0..n / 2).map(|j| note.root(n).pow(j)),
        );
        let diagonal = note.equation([
            Math::Letter('Δ'),
            Math::Adjacent(vec![Math::Name("diag".into()), diagonal]),
        ]);
        let twiddled = Math::Letter('Δ') * half.clone();
        let blocks = vec![vec![half.clone(), twiddled.clone()], vec![half.clone(), -twiddled]];
        let (whole, halves) =
            (name * note.symbol("a"), vec![note.symbol("even"), note.symbol("odd")]);
        self.show_matrix(half, small.into_iter().take(n / 2).collect(), false, None);
        self.say("matrix_topic.diagonal", args![diagonal = diagonal]);
        self.show_matrix(whole, blocks, true, Some(halves));
        self.say("matrix_topic.conclusion", args![rows = n / 2]);
    }

    fn inversion(&mut self, plan: &Plan) {
        let (n, root) = (plan.n(), self.notation.root(plan.n()));
        let (forward, backward) = (
            self.matrix_name(n, root.clone()),
            self.matrix_name(n, root.clone().pow(-Math::from(1))),
        );
        let names = args![forward = forward, backward = backward.clone(), length = n, last = n - 1];
        self.heading("inverse_topic.claim");
        self.say_all([
            self.notation.text("inverse_topic.undo", names),
            self.why_inverse(root, plan.omega),
        ]);
        self.formulas(&[r"#forward^{-1} = \frac{1}{#length} \cdot #backward"], names);
        if n <= limits::MATRIX {
            let columns: Vec<usize> = (0..n).map(|k| (n - k) % n).collect();
            self.show_matrix(
                backward,
                self.notation.power_matrix(plan.omega, false, &columns),
                false,
                None,
            );
        }
        self.heading("inverse_topic.proof");
        self.say("inverse_topic.entry", names);
        self.formulas(&[r"\sum_{#k=0}^{#last} #w^{-#j#k} \cdot #w^{#k m} = \sum_{#k=0}^{#last} (#w^{m - #j})^#k"], names);
        self.say("inverse_topic.cases", names);
        self.say("inverse_topic.backwards", names);
        self.heading("inverse_topic.convolution");
        self.say("inverse_topic.values", names);
        let note = &self.notation;
        let [a, b] =
            ["a", "b"].map(|key| note.applied("transform", &note.symbol(key), &note.root(n), n));
        let both = note.applied("transform", &note.identity("#a * #b", &[]), &note.root(n), n);
        self.show([note.equation([both, a * b])]);
        self.say("inverse_topic.wrap", args![length = n]);
    }

    fn stage_plan(&mut self, plan: &Plan) {
        let (n, in_time) = (plan.n(), plan.method == Method::Iterative);
        let count = n.ilog2() as usize;
        self.heading("circuit_topic.reversal");
        self.say(
            if in_time { "circuit_topic.bits" } else { "circuit_topic.bits_dif" },
            args![stages = count],
        );
        self.blocks.push(self.reversal(n, |position, source| {
            self.notation.entry(if in_time { "a" } else { "output" }, source).then(
                Relation::Equal,
                self.notation.stage(if in_time { 0 } else { count }, Some(position.into())),
            )
        }));
        self.heading("circuit_topic.stages");
        self.say(
            if in_time { "transform.iterative" } else { "transform.dif" },
            args![root = self.notation.root(n)],
        );
        self.show(self.notation.stage_rules(in_time).map(|rule| self.notation.equation(rule)));
        let row = |number: usize| {
            let size = if in_time { 1 << number } else { 2 * n >> number };
            let twiddles: Vec<Math> =
                (0..size / 2).map(|j| self.notation.root(n).pow(j * n / size)).collect();
            vec![
                number.into(),
                size.into(),
                (size / 2).into(),
                Math::list(None, elided(twiddles, '…')),
            ]
        };
        let rows: Vec<_> = (1..=count).map(row).collect();
        self.table_of(
            &[
                "circuit_topic.stage",
                "circuit_topic.size",
                "circuit_topic.distance",
                "circuit_topic.twiddles",
            ],
            rows.into_iter(),
        );
        self.say("circuit_topic.total", args![stages = count, each = n / 2, total = count * n / 2]);
    }

    fn cost(&mut self, transform: &Transform) {
        let (n, Trace::Calls(top)) = (transform.input.len(), &transform.trace) else { return };
        self.heading("cost_topic.recurrence");
        self.say("cost_topic.halves", &[]);
        let time = |size: usize| Math::Letter('T').at(size);
        let side = |level: usize| {
            Math::from(1 << level).of(time(n >> level)) + Math::from(level * n).of('c'.into())
        };
        let levels = n.ilog2() as usize;
        self.show([Math::equation(
            Relation::Equal,
            [time(n)].into_iter().chain((1..=levels).map(side)),
        )]);
        self.say("cost_topic.unrolled", args![levels = levels, length = n]);
        self.heading("cost_topic.counted");
        self.say("cost_topic.method", args![length = n]);
        let row = |calls: &Vec<&crate::solve::Call<Number>>| {
            let (call, size) = (calls[0], calls[0].n());
            let butterflies: usize =
                call.levels().concat().iter().map(|call| call.butterflies.len()).sum();
            [size, butterflies, 2 * butterflies, size * size, size * (size - 1)]
                .map(Math::from)
                .to_vec()
        };
        let head = ["size", "products", "sums", "direct_products", "direct_sums"]
            .map(|key| format!("cost_topic.{key}"));
        self.table_of(
            &head.each_ref().map(String::as_str),
            top.levels().iter().rev().skip(1).map(row),
        );
    }
}
