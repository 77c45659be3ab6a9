//! The powers of ω around a circle.

use std::f64::consts::TAU;

use super::Drawing;
use super::canvas::{Canvas, LABEL_HEIGHT, point, towards};
use crate::document::{Align, Math, Point, Stroke};

const ORIGIN: Point = Point { x: 0.0, y: 0.0 };
/// Half the side of the square around an even power.
const SQUARE: f64 = 3.8;
/// From a root to its label.
const OFFSET: f64 = 11.0;

/// Puts label k at the angle 2π·k·turn/n, and marks the n/2-th roots by squares. A `cycle`
/// has arrows from each power to the next in place of the complex plane.
pub fn circle(labels: &[Math], turn: i64, cycle: bool) -> Drawing {
    let n = labels.len();
    let radius = 56.0 + 2.0 * n as f64;
    let root = |k: usize| {
        let angle = TAU * k as f64 * turn as f64 / n as f64;
        point(radius * angle.cos(), -radius * angle.sin())
    };
    let roots: Vec<Point> = (0..n).map(root).collect();

    let mut canvas = Canvas::default();
    if cycle {
        arrows(&mut canvas, &roots);
    } else {
        plane(&mut canvas, radius, &roots);
    }
    for (k, &root) in roots.iter().enumerate() {
        canvas.dot(root, 1.9, None);
        if n.is_multiple_of(2) && k.is_multiple_of(2) {
            let corner = point(root.x - SQUARE, root.y - SQUARE);
            canvas.rectangle(corner, 2.0 * SQUARE, 2.0 * SQUARE, None);
        }
    }
    name(&mut canvas, &roots, labels);
    canvas.finish()
}

/// The axes, the unit circle, and an arrow to ω.
fn plane(canvas: &mut Canvas, radius: f64, roots: &[Point]) {
    canvas.line(point(-radius, 0.0), point(radius, 0.0), Stroke::Faint, None);
    canvas.line(point(0.0, -radius), point(0.0, radius), Stroke::Faint, None);
    canvas.ring(ORIGIN, radius, None);
    if let Some(&omega) = roots.get(1) {
        canvas.line(ORIGIN, towards(omega, ORIGIN, 2.5), Stroke::Arrow, None);
    }
    // The names of the axes stand inside the circle, on the sides away from the arrow.
    let omega = roots.get(1).unwrap_or(&ORIGIN);
    let (below, left) = (omega.y < 0.01, omega.x > -0.01);
    let y = (LABEL_HEIGHT / 2.0 + 2.5) * if below { 1.0 } else { -1.0 };
    canvas.label(point(radius - 9.0, y), Align::Right, &Math::Name("Re".into()), None);
    let (x, align) = if left { (-4.0, Align::Right) } else { (4.0, Align::Left) };
    canvas.label(point(x, 15.0 - radius), align, &Math::Name("Im".into()), None);
}

fn arrows(canvas: &mut Canvas, roots: &[Point]) {
    let next = roots.iter().cycle().skip(1);
    for (&from, &to) in roots.iter().zip(next).filter(|(from, to)| from != to) {
        canvas.line(towards(from, to, 6.0), towards(to, from, 6.0), Stroke::Arrow, None);
    }
}

/// Sets the labels from the real axis outwards. Near the poles the roots are too close in
/// height, so there each label moves past the one before it, on a leader.
fn name(canvas: &mut Canvas, roots: &[Point], labels: &[Math]) {
    let mut order: Vec<(Point, &Math)> = roots.iter().copied().zip(labels).collect();
    order.sort_by(|a, b| a.0.y.abs().total_cmp(&b.0.y.abs()));
    let mut placed: Vec<(Point, Align)> = Vec::new();
    for (root, label) in order {
        let align = match root.x {
            x if x > 0.01 => Align::Left,
            x if x < -0.01 => Align::Right,
            _ => Align::Center,
        };
        let natural = towards(root, ORIGIN, -OFFSET);
        let outwards = root.y.signum();
        let beside = placed.iter().filter(|(_, side)| align == *side || align == Align::Center);
        let free = beside.map(|(at, _)| outwards * at.y + LABEL_HEIGHT + 1.5);
        let at = point(natural.x, outwards * free.fold(natural.y.abs(), f64::max));
        if (at.y - natural.y).abs() > 4.0 {
            let end = match align {
                Align::Left => point(at.x - 1.5, at.y),
                Align::Right => point(at.x + 1.5, at.y),
                Align::Center => point(at.x, at.y - outwards * (LABEL_HEIGHT / 2.0 + 1.0)),
            };
            canvas.line(towards(root, end, 5.0), end, Stroke::Faint, None);
        }
        canvas.label(at, align, label, None);
        placed.push((at, align));
    }
}
