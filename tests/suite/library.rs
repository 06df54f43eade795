//! What a game reads, builds and extends with no Bevy.

use crate::LAYOUTS;
use bevy_storyworld::view::{Prize, Spot, Tile, TileRect};
use bevy_storyworld::{Extensions, GameWorld, GenerateError, Lore, Settings, Story, StoryBuilder, StoryRule, generate};

const STORY: &str = "
    In (library, castle)
    1. Talk (knight, queen, village)
    2. Take (knight, book, library)
    3. Tell-About (queen, crown, cave, knight)
    4. Take (knight, crown, cave)
";

fn generated(text: &str, change: impl FnOnce(&mut Settings)) -> Result<GameWorld, GenerateError> {
    let mut settings = Settings::default();
    change(&mut settings);
    generate(&Story::parse(text, &Lore::default()).unwrap(), &Lore::default(), &settings)
}

#[test]
fn each_open_tile_that_can_be_reached_has_an_area_indoors_too() {
    for layout in LAYOUTS {
        let world = generated(STORY, |settings| settings.layout = layout).unwrap();
        let ends = world.links().iter().flat_map(|link| [link.from, link.to]);
        let dwellers = world.finds().iter().map(|find| find.at).chain(world.encounters().iter().map(|it| it.at));
        for spot in ends.chain(dwellers).chain(world.areas().map(|area| area.at)) {
            let location = world.locate(spot).unwrap();
            assert!(location.area.is_some_and(|area| (0.0..=1.0).contains(&area.progress)), "{layout}: {spot}");
            assert!(location.biome.is_some() && location.ground == world.map(spot.map).unwrap().ground(spot.tile));
        }
        let progress = |name: &str| world.areas().find(|area| area.name == name).unwrap().progress;
        assert!(progress("village") < progress("library") && progress("library") < progress("cave"), "{layout}");
        assert!(world.gates().any(|gate| gate.place == "cave") && world.ways().any(|way| way.has_gate));
        assert!(world.ways().flat_map(|way| way.ends).all(|end| end < world.areas().len()));
        assert!(world.locate(Spot::on_land(Tile::new(-1, 0))).is_none() && world.map(world.maps().len()).is_none());
        let land = world.map(0).unwrap();
        assert_eq!(land.overview(&Lore::default()).rgba.len(), land.bounds().tiles().count() * 4);
    }
}

#[test]
fn the_exporters_are_called_from_code() {
    let world = generated(STORY, |_| {}).unwrap();
    let lore = Lore::default();
    for (files, first) in [(world.to_tiled(&lore, "w"), "w.tmj"), (world.to_ldtk(&lore, "w"), "w.ldtk")] {
        let files = files.unwrap();
        assert_eq!(files[0].name, first);
        let text = String::from_utf8(files[0].bytes.clone()).unwrap();
        assert!(serde_json::from_str::<serde_json::Value>(&text).is_ok());
        assert!(files.iter().any(|file| file.name.ends_with(".png") && text.contains(&file.name)));
    }
}

#[test]
fn a_built_name_or_line_stays_text_whatever_it_holds() {
    let texts =
        ["a, b) # c", "2. Kill (x, y)\nThe End", "? no: <!-- *so* -->", "3 herbs", "龍", "If: not", "{actor}", "!!"];
    for text in texts {
        let story = StoryBuilder::new(text)
            .declare("hero", &[text])
            .plot_point("talk", &[text, "bailiff", "tower"])
            .say("bailiff", text)
            .answer(text, |under| under.rule(StoryRule::Adds, "spared", &[]))
            .answer("No.", |under| under)
            .plot_point("take", &[text, "deed", "tower"])
            .build(&Lore::default())
            .unwrap_or_else(|mistakes| panic!("{text}: {mistakes}"));
        assert_eq!((story.title(), story.plot_points().len(), story.characters().count()), (text, 2, 2));
        assert!(story.plot_points().last().unwrap().eq_ignore_ascii_case(&format!("{text} takes the deed.")), "{text}");
        let stored = serde_json::to_string(&story).unwrap();
        assert!(stored.matches(serde_json::to_string(text).unwrap().as_str()).count() >= 4, "{text}: {stored}");
    }
}

#[test]
fn external_facts_are_assumed_aloud_and_only_the_game_changes_them() {
    let read =
        |more: &str| Story::parse(&format!("External: veteran\n1. Rest (elf, forest)\n    {more}"), &Lore::default());
    let story = read("Needs: veteran").unwrap();
    assert!(story.externals().eq(["veteran"]));
    assert!(
        story
            .warnings()
            .iter()
            .any(|warning| warning.to_string().contains("assumes that the game makes `veteran` true"))
    );
    assert!(read("Adds: veteran").unwrap_err().to_string().contains("only the game can change it"));
    assert!(read("Needs: rich").unwrap_err().to_string().contains("`External:`"));
    let world = generate(&story, &Lore::default(), &Settings::default()).unwrap();
    assert!(GameWorld::from_bytes(&world.to_bytes()).unwrap().story().externals().eq(["veteran"]));
}

#[test]
fn a_games_pass_is_verified() {
    let with = |extensions: Extensions| generated(STORY, |settings| settings.extensions = extensions);
    let gift = Extensions::default().with_pass("gift", |world, _, _| Ok(world.add_find(Prize::Boots, world.start())?));
    assert_eq!(with(gift).unwrap().finds().last().unwrap().prize, Prize::Boots);
    let wall = Extensions::default().with_pass("wall", |world, lore, _| {
        for tile in TileRect::around(world.start().tile, 25, 25).tiles() {
            _ = world.place_prop("rock", Spot::on_land(tile), lore);
        }
        Ok(())
    });
    assert!(matches!(with(wall), Err(GenerateError::Unverified(_))));
    let broken = Extensions::default().with_pass("moat", |_, _, _| Err("no water".into()));
    assert_eq!(with(broken).unwrap_err().to_string(), "the game's own `moat` has failed: no water");
}

#[test]
fn a_games_layout_says_what_lies_where_and_is_verified() {
    let text = "1. Rest (elf, village)\n2. Rest (elf, forest)\n3. Rest (elf, beach)\n4. Rest (elf, swamp)";
    let in_a_row = |order: [usize; 3]| {
        Extensions::default().with_layout("row", move |plan| {
            let mut cell = Tile::new(0, 0);
            for stop in order.into_iter().filter(|&stop| stop > 0) {
                cell = plan.add_wilds(cell, Tile::new(1, 0), "forest")?;
                cell = plan.add_stop(cell, Tile::new(1, 0), stop)?;
            }
            Ok(())
        })
    };
    for seed in 0..4 {
        let world = generated(text, |settings| {
            settings.seed = seed;
            settings.extensions = in_a_row([1, 2, 3]);
        });
        let world = world.unwrap();
        let x = |name: &str| world.areas().find(|area| area.name == name).unwrap().at.tile.x;
        assert!(["village", "forest", "beach", "swamp"].map(x).is_sorted() && world.verify().is_ok());
    }
    let refusal = |order| generated(text, |settings| settings.extensions = in_a_row(order)).unwrap_err().to_string();
    assert!(refusal([1, 2, 0]).contains("`swamp` has no region"));
    assert!(refusal([2, 1, 3]).contains("leads through `beach`"));
}
