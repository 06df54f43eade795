//! Dungeons that are grown for a story.

use super::tiles::{Position, Tiles, index, position};
use super::*;
use crate::dungeons;
use std::collections::HashSet;

pub const MINE: &str = include_str!("../../../assets/stories/mine.story");

pub fn obstacle_tiles(obstacle: &Value) -> impl Iterator<Item = Position> {
    list(&obstacle["tiles"]).iter().map(|tile| [index(&obstacle["map"]), index(&tile[0]), index(&tile[1])])
}

/// What can be reached from the start with all obstacles open but these.
pub fn reach_without(world: &Value, is_shut: impl Fn(&Value) -> bool) -> HashSet<Position> {
    let shut = list(&world["obstacles"]).iter().filter(|it| is_shut(it)).flat_map(obstacle_tiles).collect();
    Tiles::new(world).reach(position(&world["start"]), &shut)
}

fn tool_on<'a>(world: &'a Value, map: &Value) -> &'a Value {
    list(&world["pickups"]).iter().find(|it| it["opens"] == "tool" && it["at"][0] == *map).unwrap()
}

#[test]
fn the_medians_lie_within_the_quartiles_of_real_dungeons() {
    let medians = dungeons::medians(25, 0.5, Preferences::default().branchiness);
    for (median, (name, least, most)) in medians.into_iter().zip(dungeons::QUARTILES) {
        assert!((least..=most).contains(&median), "{name}: {median}");
    }
}

#[test]
fn size_gives_rooms_and_key_doors_and_branchiness_gives_loops() {
    let [small, large] = [0.1, 0.9].map(|size| dungeons::medians(5, size, 0.4));
    assert!(small[0] * 2.0 < large[0] && small[3] < large[3], "{small:?} {large:?}");
    let [straight, branchy] = [0.0, 1.0].map(|branchiness| dungeons::medians(5, 0.5, branchiness));
    assert!(straight[1] + 2.0 < branchy[1], "{straight:?} {branchy:?}");
}

#[test]
fn the_tool_lies_halfway_and_is_needed_after_its_obstacle_is_seen() {
    for seed in 0..10 {
        let world = json(&dungeons::world(seed, 0.5, 0.4));
        let tool = tool_on(&world, &world["goal"][0]);
        let before = reach_without(&world, |it| {
            it["needs"] == tool["gives"] || it["kind"] == "switch" && it["needs"].to_string().contains("way out")
        });
        assert!(before.contains(&position(&tool["at"])) && !before.contains(&position(&world["goal"])), "seed {seed}");
        let chambers = list(&world["areas"]).iter().filter(|area| area["kind"] == "chamber");
        let (early, late): (Vec<_>, Vec<_>) = chambers.partition(|area| before.contains(&position(&area["at"])));
        assert!(early.len() * 3 > late.len() && late.len() * 3 > early.len(), "seed {seed}");
        let tiles = Tiles::new(&world);
        let obstacles = list(&world["obstacles"]).iter().filter(|it| it["needs"] == tool["gives"]);
        let is_seen = |it: &&Value| obstacle_tiles(it).any(|tile| tiles.next(tile).any(|next| before.contains(&next)));
        assert!(obstacles.filter(is_seen).count() > 1, "seed {seed}");
    }
}

#[test]
fn a_kind_makes_a_dungeon_only_of_a_place_with_a_boss_or_several_scenes() {
    let chambers = |text: &str| world(&story(text), 0, Preferences::new(0.2, 0.0, 0.5, 0.5)).chambers().len();
    assert_eq!(chambers("Take (ida, ring, cave)"), 0);
    assert_eq!(chambers("Kill (ida, troll, meadow)"), 0);
    assert_eq!(chambers("Setting: peaceful\nKill (ida, troll, cave)"), 0);
    assert!(chambers("Kill (ida, troll, cave)") > 10);
    assert!(chambers("Take (ida, ring, crypt)\nTalk (ida, ghost, crypt)\nTake (ida, cup, crypt)") > 10);
    assert!(chambers("Dungeon (larder)\nTake (ida, ring, larder)") > 10);
}

#[test]
fn the_plot_points_lie_in_order_along_the_way_through() {
    let world = world(&story(MINE), 0, Preferences::default());
    let walks: Vec<u32> = world.verify().unwrap().steps().map(|(_, tiles)| tiles).collect();
    assert!(walks[1] > 200 && walks[2] > 100 && walks[3] > 10, "{walks:?}");
    assert!(walks[4] < walks[1], "the way out is quick: {walks:?}");
    let world = json(&world);
    assert_eq!(tool_on(&world, &1.into())["gives"], "bombs");
}

#[test]
fn a_place_that_cannot_be_a_dungeon_is_named() {
    let trapped = story("Dungeon (cave)\nTrap-Closes (ida, cave)\nKill (ida, troll, cave)\nTrap-Opens (ida, cave)");
    assert!(trapped.warnings().iter().any(|it| it.to_string().contains("the hero is shut in there")));
}

#[test]
fn the_storys_tool_opens_its_dungeon_and_its_gate_in_every_layout() {
    for layout in crate::LAYOUTS {
        let world = tiles::laid_out(MINE, layout, 1);
        let gate = list(&world["obstacles"]).iter().find(|it| it["is_storys"] == true).unwrap();
        assert_eq!(gate["needs"], "bombs", "{layout}");
        assert!(list(&world["pickups"]).iter().any(|it| it["gives"] == "bombs" && !it["thing"].is_null()), "{layout}");
        assert!(!reach_without(&world, |it| it["needs"] == "bombs").contains(&position(&world["goal"])), "{layout}");
    }
}

#[test]
fn each_tool_has_an_obstacle_of_its_own_and_so_has_a_users() {
    let pick = r#"(tools: {"pick": (words: ["mattock"], icon: "axe", action: Touch, hint: "Rubble.", obstacle: (sprite: "portcullis"))})"#;
    let lore = Lore::default().with_files([("pick.ron", pick.as_bytes())]).unwrap();
    let mut sprites = HashSet::new();
    let things = ["bombs", "hookshot", "raft", "lantern", "bow", "mattock"];
    for thing in things {
        let text = format!("Take (ida, {thing}, village)\nUnlock (ida, swamp, {thing})\nTake (ida, ring, swamp)");
        let world =
            generate(&Story::parse(&text, &lore).unwrap(), &lore, &settings(0, Preferences::new(0.2, 0.0, 0.0, 0.0)));
        let world = json(&world.unwrap());
        let gate = list(&world["obstacles"]).iter().find(|it| it["is_storys"] == true).unwrap();
        let secrets = list(&world["obstacles"]).iter().filter(|it| it["needs"] == gate["needs"]).count() - 1;
        assert_eq!(secrets, 1, "{thing}");
        sprites.insert(gate["sprite"].to_string());
    }
    assert_eq!(sprites.len(), things.len());
}

#[test]
fn blowing_up_a_wall_to_open_a_place_makes_a_cracked_wall() {
    let text = "1. The knight takes the bombs in the village.\n\
        2. The knight blows up the wall with the bombs to open the grotto.\n\
        3. The knight takes the cup in the grotto.";
    let world = json(&world(&story(text), 0, Preferences::default()));
    assert!(list(&world["obstacles"]).iter().any(|it| it["is_storys"] == true && it["sprite"] == "cracked-wall"));
}

#[test]
fn a_pattern_that_can_trap_the_player_is_refused() {
    let pit = r#"(patterns: {"pit": (part: Way, rooms: ["", ""], doors: [(0, 1, "drop"), (0, 2, "")])})"#;
    let mistakes = Lore::default().with_files([("pit.ron", pit.as_bytes())]).map(drop).unwrap_err().to_string();
    assert!(mistakes.contains("the pattern `pit`") && mistakes.contains("trap the player"), "{mistakes}");
}

#[test]
fn a_design_that_forks_is_dug_with_its_branch() {
    let rooms = |design: &str| {
        let mut settings = settings(0, Preferences::new(0.0, 0.0, 0.0, 0.0));
        settings.layout = bevy_storyworld::Layout::Dungeon;
        settings.dungeons.design = Some(design.to_owned());
        generate(&story("Rest (ida, hall)"), &Lore::default(), &settings).unwrap().areas().count()
    };
    assert_eq!(rooms("I_CR S_LRT S_LR F_LC S_BT F_BC"), rooms("I_CR S_LR S_LR F_LC") + 2);
}
