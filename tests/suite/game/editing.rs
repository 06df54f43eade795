//! A game changes its world during play.

use super::*;
use bevy_storyworld::Gate;
use bevy_storyworld::view::EditError;

pub(super) fn place_rock(game: &mut Game) -> Vec2 {
    let start = game.hero_at();
    let mut spots =
        [1.0, -1.0].into_iter().flat_map(|side| (2..8).map(move |steps| start + Vec2::X * side * steps as f32));
    spots.find(|&at| game.get_mut::<Stage>().place_prop("rock", at, &Lore::default()).is_ok()).unwrap()
}

#[test]
fn collision_and_paths_follow_a_prop_that_comes_and_goes() {
    let lore = Lore::default();
    for layout in crate::LAYOUTS {
        let mut game = Game::laid_out(listens(), parse(PIT), (layout, PEACEFUL));
        let start = game.hero_at();
        let rock = place_rock(&mut game);
        game.frames(1);
        assert!(game.heard().contains(&"CollidersChanged".into()));
        let stage = game.stage();
        assert!(!stage.is_walkable(rock) && stage.locate(rock).unwrap().is_solid);
        assert!(stage.colliders().iter().any(|rect| rect.contains(rock)));
        assert!(!stage.find_path(start, rock).unwrap().contains(&rock));

        let mut stage = game.get_mut::<Stage>();
        assert!(matches!(stage.place_prop("rock", rock, &lore), Err(EditError::Solid(_))));
        assert!(matches!(stage.place_prop("rock", start, &lore), Err(EditError::Needed(_))));
        assert!(matches!(stage.place_prop("rokc", rock, &lore), Err(EditError::UnknownProp(_))));
        assert!(matches!(stage.remove_prop(Vec2::NAN, &lore), Err(EditError::OffMap(_))));
        assert_eq!(stage.remove_prop(rock, &lore).unwrap(), "rock");
        assert!(stage.is_walkable(rock) && stage.find_path(start, rock).unwrap().contains(&rock));
    }
}

#[test]
fn every_way_that_is_shut_parts_its_ends_or_forces_a_detour_and_opens_again() {
    for layout in crate::LAYOUTS {
        let mut game = Game::laid_out(listens(), parse(PIT), (layout, PEACEFUL));
        let ways: Vec<_> = game.stage().world().ways().filter(|way| !way.has_gate).collect();
        let spots: Vec<Vec2> = game.stage().world().areas().map(|area| game.stage().position(area.at)).collect();
        let mut parted = 0;
        for way in ways.iter().take(12) {
            let [from, to] = way.ends.map(|area| spots[area]);
            let before = game.stage().find_path(from, to);
            if game.get_mut::<Stage>().set_way(way.index, Some(false)).is_err() {
                continue;
            }
            let obstacles = game.stage().obstacles();
            let detour = game.stage().find_path(from, to);
            assert!(!game.stage().is_way_open(way.index));
            assert!(detour.iter().flatten().skip(1).all(|&at| !obstacles.iter().any(|rect| rect.contains(at))));
            parted += usize::from(detour != before);
            game.get_mut::<Stage>().set_way(way.index, None).unwrap();
            assert!(game.stage().is_way_open(way.index) && game.stage().find_path(from, to) == before);
        }
        assert!(parted > 0, "{layout}");
        assert_eq!(game.get_mut::<Stage>().set_way(1 << 20, None), Err(EditError::NoWay(1 << 20)));
    }
}

#[test]
fn a_gate_that_the_game_opens_is_open_until_it_is_left_to_the_story() {
    let mut game = Game::of(listens(), parse(TOLL), 1, PEACEFUL);
    let way = game.stage().world().ways().find(|way| way.has_gate).unwrap().index;
    let gate = game.stage().gates().next().unwrap();
    let cave = game.app.world().get::<Position>(game.stage().find("cave").unwrap()).unwrap().0;
    for (setting, is_open, event) in [(Some(true), true, "Opened"), (None, false, "Closed")] {
        game.get_mut::<Stage>().set_way(way, setting).unwrap();
        game.frames(1);
        assert_eq!(game.stage().find_path(game.hero_at(), cave).is_some(), is_open);
        assert_eq!(game.app.world().get::<Gate>(gate).unwrap().is_closed, !is_open);
        assert!(game.heard().contains(&event.into()));
    }
}
