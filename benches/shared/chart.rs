//! A line chart as an SVG.

/// The colour and dashes of each curve.
const STYLES: [(&str, &str); 3] = [("#c8402f", "8 4"), ("#d98a00", "2 3"), ("#2763b8", "none")];

pub struct Curve {
    pub name: &'static str,
    pub points: Vec<(f32, f32)>,
}

pub struct Chart {
    pub title: &'static str,
    pub x_title: &'static str,
    /// Values and their labels, in rising order. The first and the last are the ends of the axis.
    pub x_ticks: Vec<(f32, String)>,
    pub y_ticks: Vec<(f32, String)>,
    /// Values to mark with a named line.
    pub levels: Vec<(f32, &'static str)>,
    /// In pixels.
    pub legend_top: f32,
    pub curves: Vec<Curve>,
}

impl Chart {
    pub fn svg(&self) -> String {
        let share =
            |ticks: &[(f32, String)], value: f32| (value - ticks[0].0) / (ticks[ticks.len() - 1].0 - ticks[0].0);
        let x = |value: f32| 60.0 + 560.0 * share(&self.x_ticks, value);
        let y = |value: f32| 310.0 - 265.0 * share(&self.y_ticks, value);
        let text = |x: f32, y: f32, anchor: &str, words: &str| {
            format!(r#"<text x="{x:.0}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
        };
        let line = |points: &[(f32, f32)], (colour, dashes): (&str, &str), width: u32| {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            let style = format!(r#"fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}""#);
            format!(r#"<polyline points="{}" {style}/>"#, points.join(" "))
        };
        let level = |value: f32, colour| line(&[(60.0, y(value)), (620.0, y(value))], (colour, "none"), 1);

        let mut parts = vec![
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360" font-family="sans-serif" font-size="13">"#
                .to_owned(),
            r#"<rect width="640" height="360" fill="white"/>"#.to_owned(),
            text(60.0, 25.0, "start", self.title),
            text(340.0, 350.0, "middle", self.x_title),
        ];
        for (value, label) in &self.y_ticks {
            parts.extend([level(*value, "#dddddd"), text(52.0, y(*value) + 4.0, "end", label)]);
        }
        parts.extend(self.x_ticks.iter().map(|(value, label)| text(x(*value), 329.0, "middle", label)));
        for &(value, name) in &self.levels {
            parts.extend([level(value, "#333333"), text(620.0, y(value) - 6.0, "end", name)]);
        }
        for (index, (curve, style)) in self.curves.iter().zip(STYLES).enumerate() {
            let points: Vec<_> = curve.points.iter().map(|&(across, up)| (x(across), y(up))).collect();
            let row = self.legend_top + 20.0 * index as f32;
            parts.extend([line(&points, style, 2), line(&[(460.0, row), (500.0, row)], style, 2)]);
            parts.push(text(508.0, row + 4.0, "start", curve.name));
        }
        parts.join("\n") + "\n</svg>\n"
    }
}
