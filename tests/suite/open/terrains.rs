use super::*;
use std::collections::BTreeSet;

#[test]
fn a_generated_terrain_tiles_the_map_with_all_nine_biomes_in_a_deep_ocean() {
    for seed in 0..6 {
        let terrain = Terrain::generate(seed);
        let zones = Zones::of(&terrain);
        assert_eq!((zones.0.len(), zones.0.iter().map(|zone| &zone.0).collect::<BTreeSet<_>>().len()), (1000, 9));
        assert!(probes().all(|point| zones.at(point).len() == 1));
        let on_border =
            |polygon: &[[f64; 2]]| polygon.as_flattened().iter().any(|&value| value == 0.0 || value == 100.0);
        assert!(zones.0.iter().all(|(biome, polygon)| biome == "DEEPOCEAN" || !on_border(polygon)));
        assert!(terrain == Terrain::generate(seed) && terrain != Terrain::generate(seed + 1));
        assert!(terrain == Terrain::from_json(terrain.to_json().as_bytes()).unwrap());
    }
}

#[test]
fn a_terrain_comes_back_from_its_own_picture() {
    let terrain = Terrain::generate(3);
    let drawn = Zones::of(&terrain);
    let read = Zones::of(&Terrain::from_png(&terrain.to_png(), None).unwrap());
    assert!(probes().filter(|&point| drawn.at(point) == read.at(point)).count() > 1550);
}

/// A picture of 200 x 100 pixels.
fn png(colour: impl Fn(f32, f32) -> [f32; 3]) -> Vec<u8> {
    let pixels = (0..20_000).flat_map(|index| colour((index % 200) as f32, (index / 200) as f32).map(|it| it as u8));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 200, 100);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&pixels.collect::<Vec<u8>>()).unwrap();
    bytes
}

/// A green island in blue, whose edge is so soft that it passes through the colour of lakes.
fn soft_island(grain: f32) -> Vec<u8> {
    png(|x, y| {
        let land = ((45.0 - (x - 100.0).hypot(y - 50.0)) / 20.0).clamp(0.0, 1.0);
        let speck = grain * ((x * 12.9898 + y * 78.233).sin() * 437.585).fract();
        [10.0 + speck, 10.0 + 200.0 * land + speck, 210.0 - 200.0 * land - speck]
    })
}

#[test]
fn a_soft_brush_leaves_no_ring_of_a_third_biome() {
    for (grain, legend) in [
        (0.0, include_str!("../../samples/format-1.legend")),
        (4.0, r##"{"OCEAN": [10, 10, 210], "Wooded Hills": "#0ad20a", "LAKE": "0a6e6e"}"##),
    ] {
        let zones = Zones::of(&Terrain::from_png(&soft_island(grain), Some(legend)).unwrap());
        let across = [30.0, 34.0, 50.0, 66.0, 70.0].map(|x| zones.at([x + 0.1, 50.1]).concat());
        assert_eq!(across, ["OCEAN", "WOODED_HILLS", "WOODED_HILLS", "WOODED_HILLS", "OCEAN"]);
        assert_eq!(zones.at([50.1, 10.1]), ["DEEPOCEAN"], "a wide picture keeps its shape");
        assert!(zones.0.iter().all(|(biome, _)| biome != "LAKE"), "{grain}");
    }
}

#[test]
fn format_1_keeps_opening() {
    let terrain = Terrain::from_json(include_bytes!("../../samples/format-1-terrain.json")).unwrap();
    assert_eq!(Zones::of(&terrain).at([50.0, 45.0]), ["LAKE"]);
    assert!(terrain.to_json().contains(r#""flow":2"#));
}

#[test]
fn a_ring_is_the_same_zone_however_often_it_is_closed() {
    let read = |ends: usize| {
        let polygon = format!("[[0, 0], [90, 0], [0, 90]{}]", ", [0, 0]".repeat(ends));
        Terrain::from_json(format!(r#"{{"zones": [{{"tags": ["HILLS"], "polygon": {polygon}}}]}}"#).as_bytes()).unwrap()
    };
    assert!((1..4).all(|ends| read(ends) == read(0)));
}

#[test]
fn a_bad_map_says_where_it_is_wrong() {
    let island = soft_island(0.0);
    let zone = |polygon: &str| format!(r#"{{"zones": [{{"id": "moor", "tags": ["HILLS"], "polygon": {polygon}}}]}}"#);
    for (outcome, words) in [
        (Terrain::from_png(&island, Some("#0a0ad2 ocean")), "#0ad20a at pixel"),
        (Terrain::from_png(&island, Some("#0a0ad2 ocean\n#0ad20a jungle")), "line 2 of the legend: `jungle`"),
        (Terrain::from_png(&island, Some("#0a0ad2 ocean\n#0a0ad2 lake")), "stands for the ocean already"),
        (Terrain::from_png(&island, Some("format 2")), "update bevy_storyworld"),
        (Terrain::from_png(&island[..100], None), "cannot be read"),
        (Terrain::from_json(zone("[[0, 0], [1, 1]]").as_bytes()), "`moor` has fewer than three"),
        (Terrain::from_json(zone("[[0, 0], [1, 1], [0, 0], [0, 0]]").as_bytes()), "`moor` has fewer than three"),
        (Terrain::from_json(zone("[[0, 0], [1, 1], [1e9, 0]]").as_bytes()), "far off the map"),
        (Terrain::from_json(br#"{"zones": []}"#), "no zone has a biome"),
        (Terrain::from_json(b"{\n\"zones\": 3}"), "line 2"),
    ] {
        let error = outcome.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_narrow_beach_outlasts_a_soft_brush() {
    let [ocean, coast, plains] = [[50.0, 120.0, 200.0], [238.0, 214.0, 150.0], [150.0, 210.0, 90.0]];
    let blurred = png(|x, y| {
        let within = |radius: f32| 1.0 / (1.0 + (((x - 100.0).hypot(y - 50.0) - radius) / 1.5).exp());
        [0, 1, 2].map(|it| ocean[it] + (coast[it] - ocean[it]) * within(43.0) + (plains[it] - coast[it]) * within(37.0))
    });
    let zones = Zones::of(&Terrain::from_png(&blurred, None).unwrap());
    let across = [25.0, 30.0, 35.0, 70.0].map(|x| zones.at([x + 0.1, 50.1]).concat());
    assert_eq!(across, ["OCEAN", "COAST", "PLAINS", "COAST"]);
}

#[cfg(feature = "cli")]
#[test]
fn no_command_replaces_a_map_that_someone_may_have_painted() {
    let desk = crate::cli::Desk::new("painted");
    desk.ok("terrain --seed 1 -o land.png");
    let painted = desk.read("land.png");
    assert!(desk.run("generate good.story --terrain land.png -o ./land.png").err.contains("is also an input"));
    assert!(!desk.run("terrain --seed 1 -o land.png").err.contains("kept"));
    desk.ok("terrain --seed 2 -o land.png");
    assert!(desk.read("land.png.kept-1") == painted && desk.read("land.png") != painted);
}
