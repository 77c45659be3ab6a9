//! Random problems, over every task, method, style, norm and field.

use fft_tutor::{
    Convolution, Detail, Method, Norm, Numbers, Options, Problem, Sign, Solution, Style, Task,
};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::arithmetic::{Scalar, scalars};

const LENGTHS: &[usize] = &[1, 2, 2, 3, 4, 4, 4, 5, 6, 8, 8, 8, 12, 16, 32];

/// Each has roots of twice every length above, but for 97 those of 5 and 32.
const PRIMES: &[u64] = &[97, 7681, 18_446_744_069_414_584_321];

/// What the input is made of, and so which field it is worked in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Integers,
    Gaussian,
    Fractions,
    Surds,
    Decimals,
    Floats,
    Modular(u64),
}

impl Kind {
    fn spell(self, (x, y): (i32, i32)) -> String {
        match self {
            Self::Integers | Self::Modular(_) => format!("{x}"),
            Self::Gaussian => format!("{x}{y:+}i"),
            Self::Fractions => format!("{x}/{}", y.abs() % 4 + 1),
            Self::Surds => format!("{x}{:+}*sqrt({})", y / 4, 2 + y.abs() % 2),
            Self::Decimals => format!("{x}.{}", y.abs()),
            Self::Floats => format!("{x}{y:+}*ln(2)"),
        }
    }

    pub fn modulus(self) -> Option<u64> {
        if let Self::Modular(p) = self { Some(p) } else { None }
    }
}

#[derive(Debug, Clone)]
pub struct Case {
    pub task: Task,
    pub operands: Vec<String>,
    pub kind: Kind,
    pub course: Course,
    pub size: Option<usize>,
    pub method: Option<Method>,
    pub convolution: Convolution,
    pub base: Option<u64>,
}

/// The choices that go with every task.
#[derive(Debug, Clone)]
pub struct Course {
    pub style: &'static str,
    pub sign: Option<Sign>,
    pub norm: Norm,
    pub numbers: Numbers,
    pub signed: bool,
    pub detail: Detail,
}

impl Course {
    pub fn options(&self, kind: Kind) -> Options {
        let mut options = Options::default();
        options.style = Style::built_in(self.style).unwrap();
        (options.sign, options.norm, options.detail) = (self.sign, self.norm, self.detail);
        options.numbers = self.numbers;
        if let Kind::Modular(p) = kind {
            (options.modulus, options.signed) = (Some(p.to_string()), self.signed);
            options.norm = if self.norm == Norm::Ortho { Norm::Backward } else { self.norm };
            options.numbers = Numbers::Auto;
        }
        options
    }

    /// The decimal places of a rounded value.
    pub fn places(&self) -> usize {
        if let Numbers::Decimal(Some(places)) = self.numbers { places } else { 4 }
    }
}

impl Case {
    pub fn options(&self) -> Options {
        let mut options = self.course.options(self.kind);
        (options.size, options.method) = (self.size, self.method);
        (options.kind, options.base) = (self.convolution, self.base);
        options
    }

    pub fn solve(&self) -> Solution {
        let operands: Vec<&str> = self.operands.iter().map(String::as_str).collect();
        Problem::new(self.task, &operands, &self.options()).unwrap().solve().unwrap()
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.solve().json()).unwrap()
    }

    pub fn scalars(&self, values: &Value) -> Vec<Scalar> {
        scalars(values, self.kind.modulus())
    }

    /// The values that the library reads in a text: those of the polynomial x at them.
    pub fn read(&self, text: &str) -> Vec<Scalar> {
        let mut options = Options::default();
        options.modulus = self.kind.modulus().map(|p| p.to_string());
        let identity = Problem::new(Task::Evaluate, &["x", text], &options).unwrap();
        let json: Value = serde_json::from_str(&identity.solve().unwrap().json()).unwrap();
        self.scalars(&json["result"])
    }
}

pub fn kinds() -> impl Strategy<Value = Kind> {
    use Kind::{Decimals, Floats, Fractions, Gaussian, Integers, Surds};
    prop_oneof![
        3 => select(&[Integers, Integers, Gaussian, Fractions, Surds, Decimals, Floats][..]),
        1 => select(PRIMES).prop_map(Kind::Modular),
    ]
}

pub fn courses() -> impl Strategy<Value = Course> {
    use Numbers::{Auto, Decimal};
    let choices = (
        select(Style::names().collect::<Vec<_>>()),
        select(&[None, Some(Sign::Plus), Some(Sign::Minus)][..]),
        select(&[Norm::Backward, Norm::Backward, Norm::Ortho, Norm::Forward][..]),
        select(&[Auto, Auto, Auto, Auto, Decimal(None), Decimal(Some(2))][..]),
        any::<bool>(),
        select(&[Detail::Full, Detail::Full, Detail::Full, Detail::Summary][..]),
    );
    choices.prop_map(|(style, sign, norm, numbers, signed, detail)| Course {
        style,
        sign,
        norm,
        numbers,
        signed,
        detail,
    })
}

/// A field and a length whose roots it has.
pub fn fields() -> impl Strategy<Value = (Kind, usize)> {
    let has_roots =
        |&(kind, n): &(Kind, usize)| kind.modulus().is_none_or(|p| (p - 1) % (2 * n as u64) == 0);
    (kinds(), select(LENGTHS)).prop_filter("the modulus has no such root", has_roots)
}

fn entries(most: usize) -> impl Strategy<Value = Vec<(i32, i32)>> {
    prop::collection::vec((-9..=9, -9..=9), most.div_ceil(2)..=most)
}

fn list(kind: Kind, entries: &[(i32, i32)]) -> String {
    let entries: Vec<String> = entries.iter().map(|&entry| kind.spell(entry)).collect();
    format!("[{}]", entries.join(", "))
}

fn plain(task: Task, operands: Vec<String>, kind: Kind, course: Course) -> Case {
    let convolution = Convolution::Linear;
    Case { task, operands, kind, course, size: None, method: None, convolution, base: None }
}

/// Problems of the given tasks, all of which have transforms.
pub fn transforms(tasks: &'static [Task]) -> impl Strategy<Value = Case> {
    use Convolution::{Cyclic, Linear, Negacyclic};
    use Method::{Dif, Direct, Iterative, Recursive};
    let choices = fields().prop_flat_map(move |(kind, n)| {
        let methods = &[Recursive, Recursive, Direct, Iterative, Dif];
        let methods = select(&methods[..if n.is_power_of_two() { 5 } else { 3 }]);
        let convolutions = select(&[Linear, Cyclic, Negacyclic][..]);
        (Just((kind, n)), select(tasks), methods, convolutions, courses(), entries(n), entries(n))
    });
    choices.prop_map(|((kind, n), task, method, convolution, course, a, mut b)| {
        let convolution = if task == Task::Convolve { convolution } else { Linear };
        if convolution == Linear {
            b.truncate(n + 1 - a.len());
        }
        let operands = [a, b][..task.operands()].iter().map(|values| list(kind, values)).collect();
        Case {
            size: Some(n),
            method: Some(method),
            convolution,
            ..plain(task, operands, kind, course)
        }
    })
}

pub fn integer_products() -> impl Strategy<Value = Case> {
    let kinds = select(&[Kind::Integers, Kind::Integers, Kind::Modular(998_244_353)][..]);
    let factor = || prop_oneof![-20..20i64, -99_999..99_999i64];
    (factor(), factor(), select(&[2, 7, 10, 10, 16, 1000][..]), kinds, courses()).prop_map(
        |(x, y, base, kind, course): (i64, i64, _, _, _)| Case {
            base: Some(base),
            ..plain(Task::Multiply, vec![x.to_string(), y.to_string()], kind, course)
        },
    )
}

pub fn evaluations() -> impl Strategy<Value = Case> {
    (kinds(), courses(), entries(6), entries(2)).prop_map(|(kind, course, p, mut points)| {
        points.push((-points[0].0, -points[0].1));
        plain(Task::Evaluate, vec![list(kind, &p), list(kind, &points)], kind, course)
    })
}

pub fn interpolations() -> impl Strategy<Value = Case> {
    let nodes = prop::sample::subsequence((-4..=4).collect::<Vec<i32>>(), 1..=5).prop_shuffle();
    let methods = select(&[Method::Lagrange, Method::Newton][..]);
    (kinds(), courses(), nodes, entries(10), methods).prop_map(|(kind, course, xs, ys, method)| {
        let point = |(x, y)| format!("({x}, {})", kind.spell(y));
        let points: Vec<String> = xs.into_iter().zip(ys).map(point).collect();
        Case {
            method: Some(method),
            ..plain(Task::Interpolate, vec![points.join(", ")], kind, course)
        }
    })
}

pub fn problems() -> impl Strategy<Value = Case> {
    prop_oneof![
        8 => transforms(&[Task::Dft, Task::Idft, Task::Multiply, Task::Convolve]),
        1 => integer_products(),
        1 => evaluations(),
        1 => interpolations(),
    ]
}
