//! A designer's own environments and bitmaps, and the mistakes that they can hold.

use super::*;

fn bitmap(width: u32, height: u32, red: impl Fn(u32, u32) -> u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let pixels: Vec<u8> = (0..width * height).flat_map(|at| [red(at % width, at / width), 0, 0, 255]).collect();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    bytes
}

/// The default lore with the kind and environment `moon`, which has these further fields.
fn moon(fields: &str, bitmap: &[u8]) -> Result<Lore, String> {
    let text = format!(
        r#"(
            kinds: {{"moonbase": (is: "place", environment: "moon")}},
            decorations: {{"dome": ()}},
            environments: {{"moon": (ground: "ash", path: "scree", wall: "rock-wall", {fields})}},
        )"#
    );
    Lore::default()
        .with_files([("moon.ron", text.as_bytes()), ("moon.png", bitmap)])
        .map_err(|mistakes| mistakes.to_string())
}

const PLANNED: &str = r#"neighbours: {"volcano": 0.5},
    plan: (variants: 1, layers: [(bitmap: "moon.png", channel: Red, of: ["dome"])])"#;

fn visit(lore: &Lore) -> Value {
    let story = Story::parse(&tour(["castle", "moonbase", "town"]), lore).unwrap();
    let world = json(&generate(&story, lore, &Settings::default()).unwrap());
    assert_eq!(world["sketch"]["retries"], 0);
    world
}

#[test]
fn a_colours_intensity_sets_how_many_there_are_and_even_a_full_bitmap_blocks_no_road() {
    let domes = [0, 64, 255].map(|red| props(&visit(&moon(PLANNED, &bitmap(31, 24, |_, _| red)).unwrap()), "dome"));
    assert!(domes[0] == 0 && domes[2] > 400 && (domes[2] / 5..domes[2] / 3).contains(&domes[1]), "{domes:?}");
}

#[test]
fn the_densest_scatter_and_ponds_block_no_road() {
    let fields = r#"bridge: 1.0, neighbours: {"castle": 1.0, "meadow": 1.0}, ornament: "keep",
        patches: [(ground: "lava", clumps: (5, 0.6))], scatter: [(of: ["keep", "dome"], density: 1.0)]"#;
    assert!(props(&visit(&moon(fields, &[]).unwrap()), "dome") > 20);
}

#[test]
fn the_example_in_the_manual_works() {
    let example =
        include_str!("../../../docs/reference/environments.md").split("```").find_map(|part| part.strip_prefix("ron"));
    let lore = Lore::default().with_files([("heath.ron", example.unwrap().as_bytes())]).unwrap();
    let story = Story::parse(&tour(["castle", "heath"]), &lore).unwrap();
    let world = json(&generate(&story, &lore, &Settings::default()).unwrap());
    assert_eq!(list(&world["sketch"]["regions"]).last().unwrap()["environment"], "heath");
}

#[test]
fn mistakes_are_refused_by_name() {
    for (text, words) in [
        (r#"(grounds: {"regolith": ()})"#, "`regolith` is a ground with no art"),
        (r#"(grounds: {"water": (solid: false)})"#, "bounds the land with `water`"),
        (r#"(decorations: {"fence": (size: (2, 1), form: Wall)})"#, "`fence` is 2 x 1 tiles"),
        (r#"(kinds: {"moonbase": (is: "place", environment: "moon")})"#, "the environment `moon`"),
    ] {
        let message = Lore::default().with_files([("moon.ron", text.as_bytes())]).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let small = bitmap(5, 5, |_, _| 0);
    for (fields, bitmap, words) in [
        ("", &small[..], "`moon` cannot be reached"),
        (r#"neighbours: {"castle": 0.5}"#, &small, "`moon` cannot be reached"),
        (r#"neighbours: {"forrest": 0.5}"#, &small, "such as `forest`"),
        (r#"neighbours: {"forest": NaN}"#, &small, "NaN for the probability of `forest`"),
        (r#"bridge: 1.0, neighbours: {"forest": 0.5, "moon": 0.0}"#, &small, "cannot follow itself"),
        (r#"shore: "lava""#, &small, "is walked on `lava`"),
        (r#"enemies: ["selenite"]"#, &small, "`selenite`"),
        (r#"patches: [(ground: "cheese", clumps: (5, 0.5))]"#, &small, "`cheese`"),
        (r#"patches: [(ground: "ice", clumps: (0, 0.5))]"#, &small, "0 tiles across"),
        (r#"scatter: [(of: [], density: 0.5)]"#, &small, "scatters nothing"),
        (r#"scatter: [(of: ["rocket"], density: 0.5)]"#, &small, "`rocket`"),
        (r#"plan: (variants: 0, layers: [])"#, &small, "empty plan"),
        (&PLANNED.replace("moon.png", "mars.png"), &small, "`mars.png`"),
        (&PLANNED.replace("variants: 1", "variants: 2"), &small, "into 2 variants"),
        (PLANNED, &small[..40], "cannot use `moon.png`"),
        (PLANNED, &bitmap(1, 200, |_, _| 0), "1 x 200 pixels"),
    ] {
        let message = moon(fields, bitmap).unwrap_err();
        assert!(message.contains(words), "{fields}: {message}");
    }
}
