//! A figure's geometry as TikZ.

use crate::document::{Align, Figure, Fractions, Piece, Point, Shape, Stroke};
use crate::render::tex::Dialect;

/// The size at which labels are set before they are scaled. TeX's smaller sizes run wider
/// than the layout allows for.
const FONT_SIZE: f64 = 10.0;

/// By how much a figure grows where the page allows, so that its labels are nearly as large as
/// the text, and the height in pt beyond which it does not grow.
const GROWTH: (f64, f64) = (1.2, 400.0);

/// The width in pt at which the figure looks best.
pub fn best_width(figure: &Figure) -> f64 {
    (figure.width * (GROWTH.1 / figure.height).clamp(1.0, GROWTH.0)).round()
}

/// The commands that draw the figure.
pub fn commands(figure: &Figure) -> Vec<String> {
    let length = |length: f64| (length * 100.0).round() / 100.0;
    let point = |point: Point| format!("({},{})", length(point.x), length(point.y));
    let command = |shape: &Shape| match *shape {
        Shape::Line { from, to, stroke } => {
            let style = match stroke {
                Stroke::Solid => "",
                Stroke::Arrow => "[-stealth]",
                Stroke::Faint => "[black!40]",
            };
            format!("\\draw{style} {} -- {};", point(from), point(to))
        }
        Shape::Circle { center, radius, filled } => {
            let verb = if filled { "filldraw" } else { "draw" };
            format!("\\{verb} {} circle[radius={}pt];", point(center), length(radius))
        }
        Shape::Rectangle { corner, width, height } => {
            let opposite = Point { x: corner.x + width, y: corner.y + height };
            format!("\\draw[rounded corners=2pt] {} rectangle {};", point(corner), point(opposite))
        }
        Shape::Label { at, align, size, ref math } => {
            let anchor = match align {
                Align::Left => "mid west",
                Align::Center => "mid",
                Align::Right => "mid east",
            };
            let (scale, at) = (length(size / FONT_SIZE), point(at));
            let pieces = math.pieces(Fractions::Slashed);
            let start = if matches!(pieces.first(), Some(Piece::Relation(_))) { "{}" } else { "" };
            let tex = Dialect::Latex.spell(&pieces);
            format!("\\node[anchor={anchor},scale={scale}] at {at} {{${start}{tex}$}};")
        }
    };
    let corner = point(Point { x: figure.width, y: figure.height });
    let frame = format!("\\useasboundingbox (0,0) rectangle {corner};");
    std::iter::once(frame).chain(figure.marks.iter().map(|mark| command(&mark.shape))).collect()
}
