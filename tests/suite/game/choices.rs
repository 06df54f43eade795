//! Playing story spaces.

use super::{Game, PEACEFUL, PIT, STEP, app};
use crate::LAYOUTS;
use crate::spaces::{BRIDGE, HONEY, VAULT};
use bevy::prelude::*;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Position, ReadOptions, SaveFile};
use std::path::Path;

impl Game {
    fn space(text: &str, layout: Layout) -> Self {
        Self::laid_out(app(), Story::parse(text, &Lore::default()).unwrap(), (Seed(3), layout, PEACEFUL))
    }

    fn choices(&self) -> Vec<String> {
        self.stage().choices().map(|(text, _)| text.to_owned()).collect()
    }

    fn told(&self) -> Vec<String> {
        self.stage().story_so_far().map(str::to_owned).collect()
    }

    fn await_choices(&mut self) {
        self.autoplay(|game| !game.choices().is_empty() || game.stage().has_ended() || game.stage().is_lost());
    }

    /// Has the autopilot play the choice with these words, and whatever follows by itself.
    fn choose(&mut self, words: &str) {
        self.await_choices();
        let (choices, done) = (self.choices(), self.done());
        let index =
            choices.iter().position(|text| text.contains(words)).unwrap_or_else(|| panic!("{words}: {choices:?}"));
        self.app.world_mut().get_mut::<Stage>(self.world).unwrap().pursue(index);
        self.autoplay(|game| game.done() > done);
        self.await_choices();
    }

    fn play_out(&mut self) -> Vec<String> {
        self.autoplay(|game| game.stage().has_ended());
        self.told()
    }

    fn stand_at(&mut self, at: Vec2) {
        let hero = self.stage().hero();
        self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = at;
        self.hold(&[], 0.6);
    }
}

#[test]
fn the_players_choices_decide_which_story_happens_on_one_map() {
    for layout in LAYOUTS {
        let mut sly = Game::space(HONEY, layout);
        let mut bold = Game::space(HONEY, layout);
        assert_eq!(sly.stage().world().to_bytes(), bold.stage().world().to_bytes());
        for words in ["berries", "magpie", "honey", "Gran"] {
            sly.choose(words);
        }
        for words in ["Wrestle", "Claim", "Gran"] {
            bold.choose(words);
        }
        let (sly, bold) = (sly.play_out(), bold.play_out());
        assert_eq!(sly[1..], ["Wren gives the berries to the magpie.", "Wren takes the honey.", "Wren heals Gran."]);
        assert_eq!(bold, ["Wren fights the troll.", "The troll gives the jam to Wren.", "Wren heals Gran."]);
    }
}

#[test]
fn a_step_that_loses_the_goal_is_withheld_and_others_act_by_themselves() {
    for layout in LAYOUTS {
        let mut fed = Game::space(VAULT, layout);
        for words in ["glass key", "Take the pie"] {
            fed.choose(words);
        }
        assert!(fed.choices().iter().any(|text| text.contains("prison")));
        fed.choose("Eat");
        assert_eq!(
            fed.told()[3..],
            ["Odile opens the way into the treasury with the glass key.", "Odile takes the crown."]
        );

        let mut kind = Game::space(VAULT, layout);
        for words in ["glass key", "Take the pie", "prison"] {
            kind.choose(words);
        }
        let expected =
            ["Odile gives the pie to Barnaby.", "Barnaby opens the way into the treasury.", "Odile takes the crown."];
        assert_eq!(kind.play_out()[3..], expected);
    }
}

#[test]
fn a_story_that_allows_dead_ends_lets_the_player_lose() {
    let mut game = Game::space(&format!("Dead ends: allowed\n{VAULT}"), Layout::Rooms);
    for words in ["glass key", "Take the pie", "Eat"] {
        game.choose(words);
    }
    assert!(!game.stage().is_lost());
    game.choose("prison");
    assert!(game.stage().is_lost() && !game.stage().has_ended());
}

#[test]
fn keys_pick_among_the_choices_at_one_spot() {
    let text = "Goal: settled\n1. Kiss (ann, troll, cave)\nAdds: settled\n2. Insult (ann, troll, cave)\nAdds: settled";
    let mut game = Game::space(text, Layout::Rooms);
    game.hold(&[], 0.2);
    assert_eq!(game.stage().objective().unwrap().0, "Kiss the troll");
    game.hold(&[KeyCode::Tab], STEP);
    assert_eq!(game.stage().objective().unwrap().0, "Insult the troll");
    game.stand_at(game.find("troll")[0] + Vec2::X);
    game.hold(&[KeyCode::KeyE], STEP * 2.0);
    assert!(game.stage().answers().eq(["Insult the troll", "Kiss the troll", "Not now"]));
    for key in [KeyCode::KeyS, KeyCode::KeyS, KeyCode::KeyE] {
        game.hold(&[key], STEP * 2.0);
    }
    assert_eq!((game.choices().len(), game.stage().dialogue()), (2, None));
    game.stand_at(game.find("troll")[0] + Vec2::X);
    for key in [KeyCode::KeyE, KeyCode::KeyS, KeyCode::KeyE] {
        game.hold(&[key], STEP * 2.0);
    }
    game.hold(&[], 2.0);
    assert_eq!(game.told(), ["Ann kisses the troll."]);
}

#[test]
fn a_locked_door_holds_until_the_story_opens_it_and_a_walk_can_end_the_story() {
    let mut game = Game::space(BRIDGE, Layout::Rooms);
    game.hold(&[], 0.2);
    let doors = |game: &Game| game.find("Gate").iter().filter(|at| !game.stage().is_walkable(**at)).count();
    assert!(doors(&game) > 0);
    let told = game.play_out();
    assert_eq!(doors(&game), 0);
    assert_eq!(
        told,
        ["Ann takes the key.", "Ann opens the way into the garden with the key.", "Ann goes to the garden."]
    );
}

#[test]
fn a_save_keeps_the_story_played_and_the_scene_under_way() {
    let path = std::env::temp_dir().join(format!("storyworld-choices-{}.save", std::process::id()));
    let mut game = Game::space(HONEY, Layout::Rooms);
    game.app.insert_resource(SaveFile(path.clone()));
    game.choose("bees on the roses");
    assert_eq!(game.stage().objective().unwrap().0, "Ask the miller about the bees");
    game.autoplay(|game| game.stage().dialogue().is_some());
    game.hold(&[KeyCode::F5], STEP);
    game.choose("honey");
    game.hold(&[KeyCode::F9], STEP * 3.0);
    std::fs::remove_file(path).unwrap();
    assert_eq!((game.done(), game.stage().dialogue().and_then(|(speaker, _)| speaker)), (1, Some("Miller")));
    assert_eq!(game.play_out()[1], "Wren questions the miller.");
}

#[test]
fn the_autopilot_takes_stairs_where_the_map_cannot_be_flat() {
    let sides = [["hall", "cave", "tower"], ["garden", "chapel", "mill"]];
    let paths: String = sides[0].iter().flat_map(|a| sides[1].map(|b| format!("Path ({a}, {b})\n"))).collect();
    let mut game = Game::space(
        &format!("{paths}Goal: has (ann, gem)\nStart: at (ann, hall)\n1. Take (ann, gem, mill)"),
        Layout::Rooms,
    );
    let json: serde_json::Value = serde_json::from_str(&game.stage().world().to_json()).unwrap();
    let end = |name: &str| Vec2::from_array([1, 2].map(|at| json["links"][0][name][at].as_f64().unwrap() as f32 + 0.5));
    game.stand_at(end("from"));
    game.hold(&[KeyCode::KeyE], STEP);
    assert_eq!(game.hero_at(), end("to"));
    assert_eq!(game.play_out(), ["Ann takes the gem."]);
}

#[test]
fn a_linear_story_plays_in_rooms() {
    Game::laid_out(app(), Story::parse(PIT, &Lore::default()).unwrap(), (Seed(1), Layout::Rooms)).finish();
}

#[test]
#[ignore = "needs the narrative planning problems: set STORYWORLD_DATA"]
fn the_autopilot_finishes_every_pddl_world() {
    let folder = Path::new(&std::env::var("STORYWORLD_DATA").unwrap()).join("pddl");
    for (world, layout) in
        ["arthur", "bank", "zombie", "spy-types"].into_iter().flat_map(|it| LAYOUTS.map(|layout| (it, layout)))
    {
        let [domain, problem] =
            ["domain.pddl", "prob01.pddl"].map(|file| std::fs::read(folder.join(world).join(file)).unwrap());
        let story =
            Story::read(&[("domain", &domain), ("problem", &problem)], &Lore::default(), &ReadOptions::default());
        let told = Game::laid_out(app(), story.unwrap(), (Seed(2), layout)).play_out();
        assert!(told.len() >= 3, "{world}: {told:?}");
    }
}

#[test]
fn whatever_is_chosen_in_a_random_space_the_story_ends() {
    let spaces = crate::spaces::random_spaces(std::env::var("SPACES").map_or(40, |count| count.parse().unwrap()));
    for (seed, (text, story)) in spaces.enumerate() {
        println!("{seed}: {text}");
        let mut game = Game::laid_out(app(), story, (Seed(seed as u64), LAYOUTS[seed % 4], PEACEFUL));
        for turn in 0..4 {
            game.await_choices();
            let choices = game.choices();
            if let Some(words) = choices.get((seed + turn) % choices.len().max(1)) {
                game.choose(words);
            }
        }
        assert!(!game.play_out().is_empty());
    }
}
