use super::*;
use std::collections::BTreeMap;

fn stored(world: &GameWorld) -> Value {
    serde_json::from_str(&world.to_json()).unwrap()
}

/// Each place's point on the terrain, worked out from the tile of its stage or its door.
fn points(world: &Value) -> BTreeMap<&str, [f64; 2]> {
    let placement = &world["sketch"]["placement"];
    let point = |place: &Value| {
        let door = list(&world["links"]).iter().find(|link| place["at"][0] != 0 && link["to"][0] == place["at"][0]);
        // A forecourt's middle is five rows south of its door.
        let (tile, south) = door.map_or((&place["at"], 0.0), |door| (&door["from"], 5.0));
        let along = |axis: usize| tile[axis + 1].as_f64().unwrap() - placement["origin"][axis].as_f64().unwrap() + 0.5;
        [along(0), along(1) + south].map(|tiles| tiles / placement["scale"].as_f64().unwrap())
    };
    list(&world["places"]).iter().map(|place| (place["name"].as_str().unwrap(), point(place))).collect()
}

fn gap(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn places_lie_where_the_story_says_and_across_a_lake_means_on_its_shores() {
    let story = story(
        "AcrossBiomeFrom (lake, keep, village), ToTheNorthOf (keep, village), Inside (forest, farm), OnEast (cove)
         CloseTo (inn, village)
         1. Rest (ida, keep)\n2. Rest (ida, village)\n3. Rest (ida, farm)\n4. Rest (ida, cove)\n5. Rest (ida, peak)",
    );
    for seed in 0..3 {
        let mut settings = settings(seed);
        settings.terrain = Some(Terrain::generate(seed));
        let world = stored(&world(&story, &settings).unwrap());
        let zones = Zones::of(&Terrain::generate(seed));
        let at = points(&world);
        let (keep, village) = (at["keep"], at["village"]);
        let line = (0..=100)
            .map(|step| [0, 1].map(|axis| keep[axis] + (village[axis] - keep[axis]) * f64::from(step) / 100.0));
        let lake: Vec<[f64; 2]> = line.filter(|&point| zones.at(point) == ["LAKE"]).collect();
        assert!(
            lake.len() > 15 && gap(lake[0], keep) < 14.0 && gap(lake[lake.len() - 1], village) < 14.0,
            "{seed}: {at:?}"
        );
        assert!(keep[1] < village[1] && at["cove"][0] > 50.0 && gap(at["inn"], village) < 8.0, "{seed}: {at:?}");
        let exact =
            |index: usize| serde_json::from_value(world["sketch"]["placement"]["points"][index].clone()).unwrap();
        assert_eq!([2, 3, 4].map(|index| zones.at(exact(index)).concat()), ["FOREST", "COAST", "MOUNTAIN"]);
        assert!(gap(exact(2), at["farm"]) < 0.5);
    }
}

#[test]
fn every_shipped_story_gets_a_sound_world_with_its_places_spread_out() {
    for (seed, name) in (0..).zip(["lantern", "cheese", "winter", "honey", "vault", "isle"]) {
        let story = story(&std::fs::read_to_string(format!("assets/stories/{name}.story")).unwrap());
        let world = world(&story, &settings(seed)).unwrap();
        GameWorld::from_bytes(&world.to_bytes()).unwrap().verify().unwrap();
        let world = stored(&world);
        let mut at: Vec<[f64; 2]> = serde_json::from_value(world["sketch"]["placement"]["points"].clone()).unwrap();
        // The places of one building or settlement share its point.
        at.sort_by(|a, b| a.partial_cmp(b).unwrap());
        at.dedup();
        let nearest = (0..at.len())
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .map(|(a, b)| gap(at[a], at[b]))
            .fold(100.0, f64::min);
        assert!(nearest > 11.0 && world["sketch"]["retries"] == 0, "{name}: {nearest}");
    }
}

#[test]
fn each_slider_has_its_effect_and_a_seed_fixes_the_world() {
    let isle = story(ISLE);
    let with = |[size, branchiness, combat, treasure]: [f32; 4]| {
        let mut settings = settings(2);
        settings.preferences = Preferences::new(size, branchiness, combat, treasure);
        stored(&world(&isle, &settings).unwrap())
    };
    let count = |world: &Value, shrines: bool| {
        list(&world["finds"]).iter().filter(|it| (it["prize"] == "Shrine") == shrines).count()
    };
    let none = with([0.0; 4]);
    let some = with([0.4; 4]);
    let all = with([1.0; 4]);
    let figures = [&none, &some, &all].map(|world| {
        [
            world["maps"][0]["width"].as_u64().unwrap() as usize,
            count(world, true),
            list(&world["encounters"]).len(),
            count(world, false),
        ]
    });
    assert_eq!(figures[0][1..], [0; 3]);
    assert!((0..4).all(|at| figures[0][at] < figures[1][at] && figures[1][at] < figures[2][at]), "{figures:?}");
    assert!(some == with([0.4; 4]));
}

#[test]
fn a_ferry_joins_islands_and_a_place_in_a_lake_gets_an_islet() {
    let mut settings = settings(0);
    settings.terrain = Some(archipelago());
    let parted = stored(&world(&story("OnWest (farm), OnEast (town)\n1. Go (ida, farm, town)"), &settings).unwrap());
    assert_eq!(list(&parted["links"]).iter().filter(|link| link["is_ferry"] == true).count(), 1);
    settings.terrain = Some(blocks(&[("PLAINS", [5, 5, 95, 30]), ("LAKE", [5, 30, 95, 95])]));
    let islet = stored(&world(&story("Inside (lake, ruins)\n1. Go (ida, farm, ruins)"), &settings).unwrap());
    assert!(points(&islet)["ruins"][1] > 30.0);
}

#[test]
fn what_cannot_be_placed_is_named_and_only_what_is_shown_impossible_is_called_so() {
    let plot = "\n1. Go (ida, farm, town)\n2. Go (ida, town, inn)";
    let cycle =
        format!("OnEast (inn), ToTheNorthOf (farm, town), ToTheNorthOf (town, inn), ToTheNorthOf (inn, farm){plot}");
    let GenerateError::Conflict { constraints, is_proven, .. } = world(&story(&cycle), &settings(0)).unwrap_err()
    else {
        panic!()
    };
    assert!(
        is_proven && constraints.len() == 3 && constraints.iter().all(|it| it.contains("north")),
        "{constraints:?}"
    );

    let mut settings = settings(0);
    settings.terrain = Some(blocks(&[("PLAINS", [5, 55, 95, 95])]));
    let error = |facts: &str| world(&story(&format!("{facts}{plot}")), &settings).unwrap_err().to_string();
    let at_sea = error("OnNorth (inn), OnEast (farm)");
    assert!(at_sea.contains("gave up") && at_sea.ends_with(":\n  The inn is in the north."), "{at_sea}");
    assert!(error("CloseTo (lake, inn)").contains("has no LAKE"));
}

#[test]
fn a_pinned_place_stays_and_only_those_that_must_make_way() {
    let story = story("ToTheSouthOf (farm, town), OnWest (inn)\n1. Go (ida, farm, town)\n2. Go (ida, town, inn)");
    let mut settings = settings(1);
    settings.terrain = Some(blocks(&[("PLAINS", [5, 5, 95, 95])]));
    let pinned = |pins: &[(&str, [f64; 2])]| {
        let mut settings = settings.clone();
        for &(place, at) in pins.iter() {
            settings.pins.pin(place, at);
        }
        world(&story, &settings)
    };
    let before = stored(&pinned(&[]).unwrap());
    let target = [88.0, (points(&before)["farm"][1] + 2.0).min(90.0)];
    let after = pinned(&[("town", target)]).unwrap();
    assert_eq!(after.broken_constraints().count(), 0);
    let after = stored(&after);
    let (before, after) = (points(&before), points(&after));
    assert!(gap(after["town"], target) < 1.5 && after["farm"][1] > after["town"][1] && after["inn"] == before["inn"]);
    assert!(gap(after["farm"], before["farm"]) < 16.0, "{before:?} to {after:?}");

    let broken = pinned(&[("inn", [100.0, 50.0])]).unwrap();
    assert_eq!(broken.broken_constraints().collect::<Vec<_>>(), ["The inn is in the west."]);
    assert!(points(&stored(&broken))["inn"][0] < 95.5, "it stays on land");
    assert!(matches!(pinned(&[("moon", [1.0, 1.0])]), Err(GenerateError::BadPin { .. })));
    assert!(matches!(pinned(&[("inn", [f64::NAN, 1.0])]), Err(GenerateError::BadPin { .. })));
}

#[test]
fn gates_traps_and_crowds_of_places_hold_on_any_terrain() {
    let vault = story(include_str!("../../samples/vault.story"));
    for seed in 0..8 {
        let mut settings = settings(seed);
        settings.terrain =
            [None, Some(archipelago()), Some(blocks(&[("MOUNTAIN", [0, 0, 100, 100])]))][seed as usize % 3].clone();
        settings.preferences = Preferences::new((seed % 2) as f32 * 0.3, (seed % 4) as f32 / 3.0, 1.0, 1.0);
        assert_eq!(stored(&world(&vault, &settings).unwrap())["sketch"]["retries"], 0, "{seed}");
    }
    let kinds = ["village", "cave", "beach", "tavern", "forest"];
    let tour: String = (0..40).map(|n| format!("Type (site{n}, {})\n- Rest (ida, site{n})\n", kinds[n % 5])).collect();
    world(&story(&tour), &settings(0)).unwrap();
}

#[test]
fn two_constraints_that_no_terrain_could_hold_are_both_named() {
    for facts in [
        "Inside (forest, cave), Inside (lake, cave)",
        "Outside (forest, cave), Inside (forest, cave)",
        "VisibleFrom (inn, cave), Inside (forest, cave)",
        "CloseTo (lake, cave), AwayFrom (lake, cave)",
    ] {
        let story = story(&format!("OnNorth (cave), {facts}\n1. Go (ida, inn, cave)"));
        let message = world(&story, &settings(0)).unwrap_err().to_string();
        assert!(message.contains("cannot hold together") && message.lines().count() == 3, "{message}");
        assert!(!message.contains("north"), "{message}");
    }
}

#[test]
fn a_road_crosses_the_water_that_the_story_says_is_crossed() {
    let story = story("AcrossBiomeFrom (lake, village, castle)\n1. Rest (ada, village)\n2. Rest (ada, castle)");
    for seed in 0..6 {
        let world = world(&story, &settings(seed)).unwrap();
        let json: Value = serde_json::from_str(&world.to_json()).unwrap();
        let apart = |axis: usize| {
            (json["places"][0]["at"][axis].as_i64().unwrap() - json["places"][1]["at"][axis].as_i64().unwrap()).abs()
        };
        let is_ferried = list(&json["links"]).iter().any(|link| link["is_ferry"] == true);
        let is_bridged =
            list(&json["maps"][0]["grounds"]).iter().any(|ground| ground.as_str().unwrap().contains("bridge"));
        let walked = world.verify().unwrap().distance() as i64;
        assert!((is_ferried || is_bridged) && walked <= apart(1) + apart(2) + 40, "seed {seed}: {walked}");
    }
}
