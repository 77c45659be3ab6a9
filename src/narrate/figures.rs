//! The figures of a transform: which values go on them, and what stands in for them.

use super::drawing::{self, Circuit, Drawing, Node, Stage, Timed, Wing};
use super::moments::Moments;
use super::transform::Subject;
use super::{Narrator, args};
use crate::course::Argument;
use crate::document::{Block, Figure, Fractions, Inline, Math, Text, em_width};
use crate::number::{Number, Writing};
use crate::problem::{Arithmetic, Method, Root, RootValue};
use crate::solve::{Call, Stages, Step, Trace, reverse_bits};

/// The widest figure, in points, that can still be read once it is fitted to the page.
const WIDEST: f64 = 530.0;

/// What a figure says of the values, from most to least.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    Values,
    Decimals,
    /// The names of the inputs alone.
    Names,
}

impl Narrator<'_> {
    fn label(&self, labels: Labels, step: Step, index: usize, value: &Number) -> Math {
        if labels == Labels::Decimals && !self.blanks.contains(&(step, index)) {
            return self.notation.written(
                value,
                Writing { decimal: true, places: Some(2), ..self.notation.writing },
            );
        }
        self.shown(step, index, value)
    }

    /// The drawing with the fullest labels that fit, and its caption.
    fn fitted(
        &self,
        kind: &str,
        draw: impl Fn(Labels) -> Drawing,
        arguments: &[Argument],
        fallback: Vec<Block>,
    ) -> Block {
        let fitting =
            |labels| Some((labels, draw(labels))).filter(|(_, drawing)| drawing.width <= WIDEST);
        let (labels, drawing) = [Labels::Values, Labels::Decimals]
            .into_iter()
            .filter(|_| !self.symbolic)
            .find_map(fitting)
            .unwrap_or_else(|| (Labels::Names, draw(Labels::Names)));
        let is_rounded = |mark: &crate::document::Mark| matches!(&mark.shape, crate::document::Shape::Label { math, .. } if math.is_rounded());
        let remark = match labels {
            Labels::Names if !self.symbolic => Some("figure.no_values"),
            _ => drawing.marks.iter().any(is_rounded).then_some("figure.rounded"),
        };
        let remark = remark.map(|key| self.notation.text(key, &[]));
        self.figure(kind, drawing, arguments, remark, fallback)
    }

    fn figure(
        &self,
        kind: &str,
        drawing: Drawing,
        arguments: &[Argument],
        remark: Option<Text>,
        fallback: Vec<Block>,
    ) -> Block {
        let note = &self.notation;
        let caption = note
            .joined([note.text(&format!("figure.{kind}"), arguments)].into_iter().chain(remark));
        let words = |inline| if let Inline::Plain(words) = inline { words } else { String::new() };
        let description = note
            .text(&format!("figure.{kind}_description"), arguments)
            .into_iter()
            .map(words)
            .collect();
        let Drawing { width, height, marks } = drawing;
        Block::Figure(Box::new(Figure { width, height, marks, caption, description, fallback }))
    }

    /// Draws from the subject's own trace if that `suits`, else from a run by `method`.
    fn by_method(
        &self,
        subject: &Subject,
        suits: bool,
        method: Method,
        draw: impl Fn(&Subject) -> Block,
    ) -> Block {
        if suits {
            return draw(subject);
        }
        let transform =
            &subject.transform.redone(method, self.problem.arithmetic != Arithmetic::Float);
        let mut figure =
            draw(&Subject { transform, moments: Moments::new(transform, &mut 0), ..*subject });
        if let Block::Figure(figure) = &mut figure {
            figure.marks.iter_mut().for_each(|mark| mark.moment = None);
        }
        figure
    }

    fn is_recursive(&self) -> bool {
        self.problem.plan.is_some_and(|plan| plan.method == Method::Recursive)
    }

    pub(super) fn tree(&self, subject: &Subject) -> Block {
        self.by_method(subject, self.is_recursive(), Method::Recursive, |subject| {
            let Trace::Calls(top) = &subject.transform.trace else { return Block::Space(0) };
            let mut outline = Vec::new();
            self.outline(subject, top, ["", ""], &mut outline);
            let draw = |labels| drawing::tree(&self.node(subject, top, labels, Math::EMPTY));
            let kind = if self.symbolic { "splits" } else { "tree" };
            self.fitted(kind, draw, args![length = subject.n()], vec![Block::Code(outline)])
        })
    }

    fn node(&self, subject: &Subject, call: &Call<Number>, labels: Labels, edge: Math) -> Node {
        let (note, (depth, offset)) = (&self.notation, call.step.place());
        let input = |(k, value)| match labels {
            Labels::Names => note.entry(subject.input, offset as usize + (k << depth)),
            _ => self.label(labels, crate::solve::Name::N.into(), k, value),
        };
        let output = |(k, value)| Timed {
            math: self.label(labels, call.step, k, value),
            moment: subject.moments.computed(call.step, k),
        };
        let halves = call.halves.iter().flat_map(|halves| halves.iter().zip(["even", "odd"]));
        Node {
            omega: note.equation([
                note.own_root(call.n(), subject.inverted),
                note.root_value(self.root_of(subject, call)),
            ]),
            input: call.input.iter().enumerate().map(input).collect(),
            output: call
                .output
                .iter()
                .enumerate()
                .filter(|_| labels != Labels::Names)
                .map(output)
                .collect(),
            moment: subject.moments.entered(call.step),
            children: halves
                .map(|(half, key)| self.node(subject, half, labels, note.symbol(key)))
                .collect(),
            edge,
        }
    }

    /// The tree in characters. `prefixes` are for the call's own line and for those below it.
    fn outline(
        &self,
        subject: &Subject,
        call: &Call<Number>,
        prefixes: [&str; 2],
        lines: &mut Vec<(usize, Text)>,
    ) {
        let note = &self.notation;
        let Node { input, output, .. } = self.node(
            subject,
            call,
            if self.symbolic { Labels::Names } else { Labels::Values },
            Math::EMPTY,
        );
        let name = note.applied(
            "transform_with_root",
            &Math::list(Some(note.style.brackets), input),
            &note.root_value(self.root_of(subject, call)),
            call.n(),
        );
        let output = (!output.is_empty()).then(|| {
            Math::list(Some(note.style.result_brackets), output.into_iter().map(|timed| timed.math))
        });
        lines.push((
            0,
            vec![prefixes[0].into(), note.equation([name].into_iter().chain(output)).into()],
        ));
        for (half, twigs) in call
            .halves
            .iter()
            .flat_map(|halves| halves.iter().zip([["├─ ", "│  "], ["└─ ", "   "]]))
        {
            let [own, below] = twigs.map(|twig| format!("{}{twig}", prefixes[1]));
            self.outline(subject, half, [&own, &below], lines);
        }
    }

    pub(super) fn circuit(&self, subject: &Subject) -> Block {
        let has_stages = matches!(subject.transform.trace, Trace::Stages(_));
        self.by_method(subject, has_stages || self.is_recursive(), Method::Iterative, |subject| {
            let in_time =
                !matches!(&subject.transform.trace, Trace::Stages(Stages { in_time: false, .. }));
            let note = &self.notation;
            let wiring = |labels| self.wiring(subject, in_time, labels);
            let array = |(number, stage): (usize, Stage)| {
                let values = stage.values.into_iter().map(|timed| timed.math);
                note.equation([
                    note.stage(number, None),
                    Math::list(Some(note.style.brackets), values),
                ])
            };
            let mut fallback = vec![Block::Note(note.text("figure.no_circuit", &[]))];
            if !self.symbolic {
                fallback.push(Block::Formulas(
                    (1..).zip(wiring(Labels::Values).stages).map(array).collect(),
                ));
            }
            let kind = if in_time { "circuit" } else { "circuit_dif" };
            let arguments = args![length = subject.n(), stages = subject.n().ilog2() as usize];
            self.fitted(kind, |labels| drawing::circuit(&wiring(labels)), arguments, fallback)
        })
    }

    fn wiring(&self, subject: &Subject, in_time: bool, labels: Labels) -> Circuit {
        let (note, n) = (&self.notation, subject.n());
        let order = |position: usize, reversed: bool| {
            if reversed { reverse_bits(position, n) } else { position }
        };
        let input = |position| {
            let k = order(position, in_time);
            let value = (labels != Labels::Names).then(|| {
                self.label(labels, crate::solve::Name::N.into(), k, &subject.transform.input[k])
            });
            note.equation([note.entry(subject.input, k)].into_iter().chain(value))
        };
        let stage = |number: usize| {
            let size = if in_time { 1 << number } else { 2 * n >> number };
            let place = |position| self.place(subject, number, size, position);
            let wing = |upper: usize| Wing {
                upper,
                lower: upper + size / 2,
                twiddle: self.wing_twiddle(subject, size, upper),
                moment: place(upper).3,
            };
            let value = |(step, index, value, moment)| Timed {
                math: self.label(labels, step, index, value),
                moment,
            };
            Stage {
                title: note.text("table.stage", args![number = number]).into(),
                wings: (0..n).filter(|position| position % size < size / 2).map(wing).collect(),
                values: (0..n).filter(|_| labels != Labels::Names).map(place).map(value).collect(),
            }
        };
        Circuit {
            inputs: (0..n).map(input).collect(),
            stages: (1..=n.ilog2() as usize).map(stage).collect(),
            outputs: (0..n)
                .map(|position| note.entry("output", order(position, !in_time)))
                .collect(),
            twiddle_first: in_time,
        }
    }

    /// The step, index, value and moment of a wire after a stage. The calls of one level of
    /// the recursion, side by side, are a stage of decimation in time.
    fn place<'t>(
        &self,
        subject: &Subject<'t>,
        number: usize,
        size: usize,
        position: usize,
    ) -> (Step, usize, &'t Number, u32) {
        match &subject.transform.trace {
            Trace::Calls(top) => {
                let mut call = top;
                while let Some(halves) = call.halves.as_deref().filter(|_| call.n() > size) {
                    call = &halves[position % call.n() / (call.n() / 2)];
                }
                let k = position % size;
                (call.step, k, &call.output[k], subject.moments.computed(call.step, k))
            }
            trace => {
                let (step, wing) = (
                    Self::stage_step(subject, number),
                    position / size * (size / 2) + position % (size / 2),
                );
                let values = if let Trace::Stages(all) = trace {
                    all.after(number)
                } else {
                    &subject.transform.output
                };
                (step, position, &values[position], subject.moments.computed(step, wing))
            }
        }
    }

    pub(super) fn circle(&mut self, omega: Root) {
        let (note, n) = (&self.notation, omega.order);
        let label = |k: usize| {
            let (name, value) = (note.root(n).pow(k), omega.pow(k, true));
            let shown = note.value(&value);
            let has_room = n <= 16 || value.as_exact().is_some_and(|x| x.is_gaussian());
            let is_short =
                em_width(&shown.pieces(Fractions::Slashed)) < 11.0 && !note.is_opaque(&value);
            if has_room && is_short { note.equation([name, shown]) } else { name }
        };
        let labels: Vec<Math> = (0..n).map(label).collect();
        let (kind, drawing) = match omega.value {
            RootValue::Turn(turn) => ("circle", drawing::circle(&labels, turn, false)),
            RootValue::Residue(_) => ("cycle", drawing::circle(&labels, 1, true)),
        };
        let remark = (n % 2 == 0).then(|| note.text("figure.squares", args![half = n / 2]));
        let mut fallback = vec![Block::Note(note.text("figure.no_circle", &[]))];
        fallback.extend((!self.symbolic).then(|| self.powers_table(omega)));
        self.blocks.push(self.figure(kind, drawing, args![length = n], remark, fallback));
    }
}
