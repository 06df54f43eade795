//! Townsfolk, their errands and their wares, and signposts.

use super::*;
use bevy_storyworld::play::{Dialogue, Page};
use bevy_storyworld::view::{Prize, Spot, Tile, Weather};
use bevy_storyworld::{Extensions, GameWorld, Kind, Snapshot};

const TOUR: &str = "Talk (ida, elder, village)\nTake (ida, bombs, forest)\nRest (ida, beach)\nRest (ida, desert)";

impl Game {
    fn folk(&self, kinds: &[&str]) -> Vec<Entity> {
        let mut all = self.app.world().try_query::<(Entity, &Name, &Kind)>().unwrap();
        let wanted = all
            .iter(self.app.world())
            .filter(|(_, name, kind)| name.as_str() == "Folk" && kinds.contains(&kind.as_str()));
        wanted.map(|(entity, ..)| entity).collect()
    }

    fn position_of(&self, entity: Entity) -> Vec2 {
        self.app.world().get::<Position>(entity).unwrap().0
    }

    /// Presses the key at a position, and gives an answer to the page that comes up.
    fn talk_at(&mut self, at: Vec2, answer: &str) -> Page {
        self.put_hero(at);
        self.hold(&[KeyCode::KeyE], 0.2);
        let page = self.get::<Dialogue>().page().expect("someone speaks").clone();
        let index = page.answers.iter().position(|it| it.text.contains(answer)).unwrap_or(0);
        self.app.world_mut().trigger(Interact::answering(self.world, index));
        self.hold(&[], 0.2);
        page
    }

    fn talk_to(&mut self, who: Entity, answer: &str) -> Page {
        self.talk_at(self.position_of(who), answer)
    }
}

/// The hero has picked up so many gems.
fn with_gems(text: &str, gems: u16) -> Game {
    let chest = move |world: &mut GameWorld, _: &Lore, _: u64| Ok(world.add_find(Prize::Gems(gems), world.start())?);
    let settings = (Extensions::default().with_pass("a chest", chest), Preferences::new(0.0, 0.0, 0.0, 0.1));
    let mut game = Game::laid_out(app(), parse(text), settings);
    game.hold(&[], 0.3);
    assert_eq!(game.adventure().gems(), u32::from(gems));
    game
}

#[test]
fn a_pedlar_sells_what_the_hero_can_pay_for_and_can_use() {
    let mut game = with_gems(TOUR, 210);
    let pedlar = game.folk(&["merchant"])[0];
    game.talk_to(pedlar, "");
    game.talk_to(pedlar, "whetstone");
    assert_eq!(game.adventure().gems(), 130);
    let page = game.talk_to(pedlar, "heart");
    assert!(page.answers.iter().all(|it| !it.text.contains("whetstone")));
    game.talk_to(pedlar, "potion");
    assert_eq!((game.adventure().gems(), game.adventure().health()), (10, 10));
}

#[test]
fn no_shop_takes_the_gems_that_the_story_will_ask_for() {
    let mut game = with_gems("Rest (ida, village)\nRest (ida, forest)\nBuy (ida, witch, charm, 20 gems, swamp)", 35);
    let pedlar = game.folk(&["merchant"])[0];
    game.talk_to(pedlar, "potion");
    assert_eq!(game.adventure().gems(), 35);
    game.talk_to(pedlar, "shirt");
    assert_eq!(game.adventure().gems(), 20);
}

#[test]
fn whoever_keeps_an_inn_lets_a_bed() {
    let mut game = with_gems("Talk (ida, bess, inn)\nRest (ida, forest)", 7);
    game.autoplay(|game| game.done() == 1);
    game.talk_to(game.stage().find("bess").unwrap(), "bed");
    assert_eq!(game.adventure().gems(), 2);
}

#[test]
fn townsfolk_tell_the_news_and_point_to_secrets_that_are_there() {
    let mut game = Game::new(TOUR, 1, Preferences::new(0.5, 0.0, 0.0, 0.0));
    game.autoplay(|game| game.done() == 1);
    let farmer = game.folk(&["farmer"])[0];
    let said: String = (0..6).map(|_| game.talk_to(farmer, "").text).collect();
    for words in ["Ida talks with the elder.", "You would need the bombs", "Looking for the forest?"] {
        assert!(said.contains(words), "{said}");
    }
    assert!(!said.contains("great chest"), "this world has no side quest: {said}");
}

#[test]
fn a_signpost_names_the_places_of_its_world() {
    for layout in [Layout::Overworld, Layout::Open] {
        let mut game = Game::laid_out(app(), parse(TOUR), (layout, PEACEFUL));
        let sign = game.stage().world().map(0).unwrap().props().find(|prop| prop.name == "signpost").unwrap().at;
        let text = game.talk_at(game.stage().position(Spot { tile: sign.tile + Tile::new(0, 1), ..sign }), "").text;
        assert!(["Village", "Forest", "Beach", "Desert"].iter().all(|place| text.contains(place)), "{text}");
    }
}

#[test]
fn each_kind_of_favour_leads_to_a_side_path_lasts_through_a_save_and_pays_once() {
    for (task, of) in [("Fetch", "ring"), ("Hunt", "slime"), ("Lead", "cat")] {
        let favour =
            format!(r#"(task: {task}, of: ["{of}"], gems: 7, title: "It", asks: "My {{what}}!", thanks: "Thanks.")"#);
        let all = ["keepsake", "remedy", "pest", "stray"].map(|name| format!("\"{name}\": {favour}")).join(",");
        let mut app = app();
        app.insert_resource(
            Lore::default().with_files([("mine.ron", format!("(favours: {{{all}}})").as_bytes())]).unwrap(),
        );
        let mut game = Game::of(app, parse(TOUR), 2, Preferences::new(0.3, 1.0, 0.01, 0.0));
        game.hold(&[], 0.3);
        let giver = game.find("Beckoning")[0];
        assert_eq!(game.talk_at(giver, "see to it").text, format!("My {of}!"));

        let side_paths = game.stage().world().areas().filter(|area| area.is_side_path && area.at.map == 0);
        let side_paths: Vec<Vec2> = side_paths.map(|area| game.stage().position(area.at)).collect();
        let is_there = |at: Vec2| {
            game.put_hero(at);
            game.hold(&[], 0.1);
            game.find("Sought").first().is_some_and(|sought| sought.distance(at) < 6.0)
        };
        assert!(side_paths.into_iter().any(is_there), "{task}");
        let progress = |game: &Game| serde_json::to_value(game.adventure()).unwrap()["favours"].to_string();
        for _ in 0..600 {
            if let Some(&at) = game.find("Sought").first().filter(|_| progress(&game).contains("Asked")) {
                game.put_hero(at + Vec2::Y);
                game.app.insert_resource(Autopilot(true));
                game.frames(4);
            }
        }
        let snapshot = Snapshot::take(game.app.world(), game.world).unwrap();
        game.app.world_mut().entity_mut(game.world).insert(StoryWorld::restored(snapshot));
        game.await_generation();
        game.put_hero(giver);
        game.hold(&[], 0.2);
        assert_eq!(game.find("Sought").len(), usize::from(task == "Lead"), "{task}: {}", progress(&game));

        let gems = game.adventure().gems();
        let giver = game.find("Beckoning").into_iter().min_by_key(|at| at.distance(giver) as u32).unwrap();
        assert_eq!(game.talk_at(giver, "").text, "Thanks.");
        assert_ne!(game.talk_at(giver, "").text, "Thanks.");
        assert_eq!(game.adventure().gems(), gems + 7);
    }
}

#[test]
fn each_region_has_its_own_weather_and_music_and_a_season_overrules_the_weather() {
    let lore = Lore::default();
    let around = |setting: &str, place: &str| {
        let story = parse(&format!("{setting}\nRest (ida, {place})"));
        let world = bevy_storyworld::generate(&story, &lore, &default()).unwrap();
        let ambience = world.ambience(world.start(), &lore);
        (ambience.weather, ambience.tune.to_owned())
    };
    assert_eq!(around("", "swamp"), (Some(Weather::Rain), "gloom".to_owned()));
    assert_eq!(around("", "village"), (None, "village".to_owned()));
    assert_eq!(around("", "cave"), (None, "dungeon".to_owned()));
    assert_eq!(around("Setting: winter", "village").0, Some(Weather::Snow));
    assert_eq!(around("Setting: winter", "inn").0, None);
}

#[test]
fn the_hero_talks_across_furniture_and_not_across_open_floor() {
    let text = "Type (tallow, merchant)\nTalk (ida, tallow, shop)\n  tallow: Yes?";
    let mut across = 0;
    for seed in 0..4 {
        for side in [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y] {
            let mut game = Game::new(text, seed, PEACEFUL);
            game.hold(&[], 0.3);
            let tallow = game.find("tallow")[0];
            if game.stage().is_walkable(tallow + side * 2.0) {
                let is_across = !game.stage().is_walkable(tallow + side);
                game.put_hero(tallow + side * 2.0);
                game.hold(&[KeyCode::KeyE], 0.3);
                assert_eq!(game.stage().dialogue().is_some(), is_across, "{seed} {side}");
                across += usize::from(is_across);
            }
        }
    }
    assert!(across > 0);
}
