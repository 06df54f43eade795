//! Three by three plots of medians and quartiles, as an SVG.

/// The horizontal axis is logarithmic, from 1 to 20,000. The vertical one runs from `LOWEST` to 1.
pub const DECADES: f64 = 4.0 + std::f64::consts::LOG10_2;
const LOWEST: f64 = 0.4;
const COLOURS: [(&str, &str); 2] = [("#2763b8", "none"), ("#c8402f", "6 3")];
/// A plot's size, and the step from one to the next.
const SIZE: (f64, f64) = (250.0, 150.0);
const PITCH: (f64, f64) = (290.0, 205.0);

/// Places on the horizontal axis, each with its three quartiles.
pub type Band = Vec<(f64, [f64; 3])>;

pub struct Panel {
    pub title: String,
    pub bands: [Band; 2],
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{words}</text>"#)
}

fn path(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

fn line(points: impl IntoIterator<Item = (f64, f64)>, (colour, dashes): (&str, &str), width: u32) -> String {
    let style = format!(r#"fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}""#);
    format!(r#"<polyline points="{}" {style}/>"#, path(points))
}

pub fn svg(panels: &[Panel], names: &[String; 2]) -> String {
    let mut parts = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="910" height="695" font-family="sans-serif" font-size="13">"#
            .to_owned(),
        r#"<rect width="910" height="695" fill="white"/>"#.to_owned(),
        text(55.0, 25.0, "start", "Constraints satisfied: median and quartiles"),
        text(470.0, 683.0, "middle", "Evaluations of single constraints, divided by the number of constraints"),
    ];
    for ((name, style), left) in names.iter().zip(COLOURS).zip([465.0, 700.0]) {
        parts.extend([line([(left, 21.0), (left + 35.0, 21.0)], style, 2), text(left + 42.0, 25.0, "start", name)]);
    }
    for (index, Panel { title, bands }) in (0..).zip(panels) {
        let (left, top) = (55.0 + PITCH.0 * f64::from(index % 3), 75.0 + PITCH.1 * f64::from(index / 3));
        let x = |layouts: f64| left + SIZE.0 * layouts.log10() / DECADES;
        let y = |share: f64| top + SIZE.1 * (1.0 - share.max(LOWEST)) / (1.0 - LOWEST);
        parts.push(text(left + SIZE.0 / 2.0, top - 10.0, "middle", title));
        for share in [0.4, 0.6, 0.8, 1.0] {
            parts.push(line([(left, y(share)), (left + SIZE.0, y(share))], ("#dddddd", "none"), 1));
            parts.extend(
                (index % 3 == 0).then(|| text(left - 6.0, y(share) + 4.0, "end", &format!("{}%", share * 100.0))),
            );
        }
        for (layouts, label) in [(1.0, "1"), (10.0, "10"), (100.0, "100"), (1e3, "1,000"), (1e4, "10,000")] {
            parts.push(line([(x(layouts), top), (x(layouts), top + SIZE.1)], ("#dddddd", "none"), 1));
            parts.push(text(x(layouts), top + SIZE.1 + 17.0, "middle", label));
        }
        for (band, style) in bands.iter().zip(COLOURS) {
            let quartile = |which: usize| band.iter().map(move |(at, shares)| (x(*at), y(shares[which])));
            let outline = path(quartile(0).chain(quartile(2).rev()));
            parts.push(format!(r#"<polygon points="{outline}" fill="{}" fill-opacity="0.2"/>"#, style.0));
            parts.push(line(quartile(1), style, 2));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
