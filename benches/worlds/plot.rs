//! Learning curves as an SVG, after Figure 10 of the Game Forge paper.

use bevy_storyworld::SearchStudy;

pub const GENERATIONS: usize = 40;
/// The colour and dashes of each curve.
const STYLES: [(&str, &str); 3] = [("#c8402f", "8 4"), ("#d98a00", "2 3"), ("#2763b8", "none")];

pub struct Curve {
    pub name: &'static str,
    pub penalties: Vec<f32>,
}

pub fn svg(curves: &[Curve]) -> String {
    let top = curves.iter().map(|curve| (20.0 * curve.penalties[0]).ceil() as u32 * 5).max().unwrap_or(5);
    let x = |generation: usize| 60.0 + 560.0 * generation as f32 / GENERATIONS as f32;
    let y = |percent: f32| 310.0 - 265.0 * percent / top as f32;
    let text = |x: f32, y: f32, anchor: &str, words: &str| {
        format!(r#"<text x="{x}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
    };
    let line = |points: &[(f32, f32)], (colour, dashes): (&str, &str), width: u32| {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let style = format!(r#"fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}""#);
        format!(r#"<polyline points="{}" {style}/>"#, points.join(" "))
    };
    let level = |percent: f32, colour| line(&[(x(0), y(percent)), (x(GENERATIONS), y(percent))], (colour, "none"), 1);

    let mut parts = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360" font-family="sans-serif" font-size="13">"#
            .to_owned(),
        r#"<rect width="640" height="360" fill="white"/>"#.to_owned(),
        text(
            x(0),
            25.0,
            "start",
            "Penalty of the best space tree, as a share of the worst possible (mean of 50 seeds)",
        ),
        text(x(GENERATIONS / 2), 350.0, "middle", "Generation"),
    ];
    for percent in (0..=top).step_by(5).map(|percent| percent as f32) {
        parts.extend([level(percent, "#dddddd"), text(52.0, y(percent) + 4.0, "end", &format!("{percent}%"))]);
    }
    parts.extend(
        (0..=GENERATIONS).step_by(5).map(|generation| text(x(generation), 329.0, "middle", &generation.to_string())),
    );
    let threshold = 100.0 * SearchStudy::THRESHOLD;
    parts.extend([
        level(threshold, "#333333"),
        text(x(GENERATIONS), y(threshold) - 6.0, "end", "threshold: the search stops"),
    ]);
    for ((curve, style), row) in curves.iter().zip(STYLES).zip([65.0, 85.0, 105.0]) {
        let points: Vec<_> =
            curve.penalties.iter().enumerate().map(|(at, penalty)| (x(at), y(100.0 * penalty))).collect();
        parts.extend([line(&points, style, 2), line(&[(460.0, row), (500.0, row)], style, 2)]);
        parts.push(text(508.0, row + 4.0, "start", curve.name));
    }
    parts.join("\n") + "\n</svg>\n"
}
