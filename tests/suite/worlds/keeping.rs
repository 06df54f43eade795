//! A world that lasts through edits of its story.

use super::graph::assert_graph_is_true;
use super::*;
use crate::LAYOUTS;
use crate::consequences::random::Tale;
use crate::edits::{Edit, Kept, stages};
use bevy_storyworld::{GenerateError, Layout, Revision};

const BELL: &str = "Talk (mira, priest, village)
    Buy (mira, merchant, rope, market)
    Take (mira, sword, forest)
    Talk (mira, witch, swamp)
    Talk (mira, queen, castle)
    Take (mira, key, graveyard)
    Unlock (mira, cave, key)
    Kill (mira, troll, cave)";
const LANTERN: &str = include_str!("../../../assets/stories/lantern.story");

fn laid_out(story: &Story, layout: Layout, seed: u64) -> GameWorld {
    let mut settings = settings(seed, Preferences::default());
    settings.layout = layout;
    generate(story, &Lore::default(), &settings).unwrap()
}

/// It must verify, and be read back.
fn revise(old: &GameWorld, story: &Story, reroll: &[&str]) -> Revision {
    let revision = old.revise(story, &Lore::default(), &settings(old.seed(), old.preferences()), reroll).unwrap();
    GameWorld::from_bytes(&revision.world.to_bytes()).unwrap().verify().unwrap();
    revision
}

fn maps(world: &GameWorld) -> Vec<Value> {
    list(&json(world)["maps"]).to_vec()
}

#[test]
fn a_new_place_moves_no_other_and_leaves_every_inside_as_it_was() {
    let after = story(&BELL.replace("Talk (mira, queen", "Talk (mira, miller, mill)\nTalk (mira, queen"));
    for layout in LAYOUTS {
        let old = laid_out(&story(BELL), layout, 1);
        let Revision { world, changes, .. } = revise(&old, &after, &[]);
        let kept = Kept::between(&old, &world);
        assert!(kept.places == [7, 7] && kept.tiles > 0.9, "{layout}: {kept:?}");
        assert_eq!(maps(&old)[1..], maps(&world)[1..old.maps().len()], "{layout}");
        assert!(changes.len() == 1 && changes[0].starts_with("`mill` is new"), "{layout}: {changes:?}");
        assert_graph_is_true(&json(&world), &layout.to_string());
    }
}

#[test]
fn a_story_that_is_not_edited_changes_no_tile() {
    let tales = (0..4).filter_map(|seed| Story::parse(&Tale::new(seed).text(), &Lore::default()).ok());
    for story in tales.chain([story(LANTERN), vault()]) {
        for layout in LAYOUTS {
            let old = laid_out(&story, layout, 2);
            let Revision { world, changes, .. } = revise(&old, &story, &[]);
            assert!(changes.is_empty(), "{layout}: {changes:?}");
            for field in ["maps", "places", "gates", "finds", "encounters", "links", "figures"] {
                assert!(json(&old)[field] == json(&world)[field], "{layout}, {}: {field}", story.title());
            }
        }
    }
}

/// `EDITS=40` makes that many of each sort.
#[test]
fn random_edits_keep_the_land_in_every_layout() {
    let count = std::env::var("EDITS").map_or(3, |count| count.parse().unwrap());
    let mut faults = Vec::new();
    for (edit, seed) in Edit::ALL.into_iter().flat_map(|edit| (0..count).map(move |seed| (edit, seed))) {
        let [(_, before), (_, after)] = edit.example(seed);
        for layout in LAYOUTS {
            let old = laid_out(&before, layout, seed);
            let Revision { world, changes, is_kept, .. } = revise(&old, &after, &[]);
            let Kept { places: [common, same], tiles } = Kept::between(&old, &world);
            let moved =
                changes.iter().filter(|change| change.contains(" moves, ") || change.starts_with("the inside")).count();
            if !is_kept || tiles < 0.9 || (same < common && moved == 0) {
                faults.push(format!("{edit:?} {seed} {layout}: {tiles:.2} {changes:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_place_that_is_removed_or_renamed_changes_no_tile() {
    let old = laid_out(&story(BELL), Layout::Overworld, 3);
    let shorter = revise(&old, &story(&BELL.replace("Take (mira, sword, forest)", "")), &[]);
    assert_eq!(shorter.changes, ["`forest` stays as scenery, since the story no longer has it"]);
    let renamed = revise(&old, &story(&BELL.replace("forest", "dark-forest")), &[]);
    assert_eq!(stages(&renamed.world)["dark-forest"], stages(&old)["forest"]);
    assert!(maps(&shorter.world) == maps(&old) && maps(&renamed.world) == maps(&old));
}

#[test]
fn a_place_gets_the_barrier_the_trap_the_puzzle_and_the_furniture_that_the_edit_asks_for() {
    let asks = "Unlock (mira, swamp, sword)\nTalk (mira, witch, swamp)\nLight (mira, beacon, swamp)
        Trap-Closes (mira, forest)\nSolve-Puzzle (mira, forest)\nTrap-Opens (mira, forest)";
    let after = story(&BELL.replace("Talk (mira, witch, swamp)", asks));
    for layout in LAYOUTS {
        let old = laid_out(&story(BELL), layout, 4);
        let Revision { world, changes, .. } = revise(&old, &after, &[]);
        assert_eq!(Kept::between(&old, &world).places, [7, 7], "{layout}: {changes:?}");
        assert_eq!(props(&json(&world), "beacon"), 1, "{layout}");
        assert!(changes.iter().any(|change| change.starts_with("`swamp` has a new barrier")), "{layout}: {changes:?}");
        let back = revise(&world, &story(BELL), &[]).world;
        assert_eq!(list(&json(&back)["gates"]).len(), list(&json(&old)["gates"]).len(), "{layout}");
    }
}

#[test]
fn a_reroll_makes_one_place_building_or_dungeon_anew_and_each_time_another_way() {
    let story = story(LANTERN);
    let old = laid_out(&story, Layout::Overworld, 0);
    let quest = old.dungeon_quests()[0].title.clone();
    for (name, map) in [
        ("whisperwood", "overworld"),
        ("kitchen", "highcastle"),
        ("Highcastle", "highcastle"),
        ("bell-crypt", "bell-crypt"),
        (&quest, &quest),
    ] {
        let changed = |old: &GameWorld, new: &GameWorld| -> Vec<Value> {
            maps(old)
                .into_iter()
                .zip(maps(new))
                .filter(|(old, new)| old != new)
                .map(|(old, _)| old["name"].clone())
                .collect()
        };
        let once = revise(&old, &story, &[name]).world;
        // The castle's own grounds are a place of the story too.
        let expected = if name == "Highcastle" { vec!["overworld", map] } else { vec![map] };
        assert_eq!(changed(&old, &once), expected, "{name}");
        assert_graph_is_true(&json(&once), name);
        assert!(Kept::between(&old, &once).tiles > 0.98);
        if name != quest {
            assert_eq!(changed(&once, &revise(&once, &story, &[name]).world), expected, "{name}");
        }
    }
    let error = old.revise(&story, &Lore::default(), &Settings::default(), &["moon"]).unwrap_err();
    assert!(matches!(error, GenerateError::UnknownPlace { .. }) && error.to_string().contains("bell-crypt"));
}

#[test]
fn a_new_place_in_the_open_heeds_its_spatial_constraints() {
    let old = laid_out(&story(BELL), Layout::Open, 5);
    for (side, sign) in [("North", -1), ("South", 1)] {
        let after = story(&format!("{BELL}\nRest (mira, garden)\nToThe{side}Of (garden, forest)"));
        let world = revise(&old, &after, &[]).world;
        let row = |name: &str| world.areas().find(|area| area.name == name).unwrap().at.tile.y;
        assert!((row("garden") - row("forest")) * sign > 0 && world.broken_constraints().count() == 0, "{side}");
    }
}

#[test]
fn a_world_of_the_first_release_is_kept() {
    for name in ["overworld", "rooms", "open", "dungeon"] {
        let old = GameWorld::from_bytes(&crate::released::bytes(name, "world")).unwrap();
        let first = old.story().places().next().unwrap();
        let same = revise(&old, old.story(), &[]);
        assert!(same.is_kept && Kept::between(&old, &same.world).tiles > 0.99, "{name}: {:?}", same.changes);
        let other = revise(&old, &story(&format!("Rest (ida, {first})\nRest (ida, lighthouse)")), &[first]);
        assert!(other.is_kept && Kept::between(&old, &other.world).tiles > 0.9, "{name}: {:?}", other.changes);
    }
}
