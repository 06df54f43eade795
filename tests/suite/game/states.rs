//! The marks that a story leaves on its things.

use super::*;
use bevy_storyworld::Snapshot;
use bevy_storyworld::play::{Gesture, Look};
use bevy_storyworld::view::Picture;

/// The sprites of all props and things that show a state.
fn shown(game: &Game) -> Vec<String> {
    let props = game.stage().world().maps().flat_map(|map| map.props()).map(|prop| prop.name.to_owned());
    let mut looks = game.app.world().try_query::<(&Look, &Visibility)>().unwrap();
    let things = looks.iter(game.app.world()).filter_map(|(look, visibility)| match &look.picture {
        Picture::Sprite(name) if visibility != Visibility::Hidden => Some(name.clone()),
        _ => None,
    });
    let mut names: Vec<String> = props.chain(things).filter(|name| name.contains("--")).collect();
    names.sort();
    names
}

#[test]
fn things_are_unlit_until_lit_and_stay_open_or_broken_and_a_saved_game_shows_the_same() {
    let text = "Type (point, lighthouse)
        Light (ida, beacon, point)
        Open (ida, chest, point)
        Destroy (ida, stone-statue, point)
        Repair (ida, stone-statue, point)
        Light (ida, lantern, point)
        Rest (ida, point)";
    let expected: [&[&str]; 6] = [
        &["beacon--unlit", "icon-lantern--unlit", "lighthouse--unlit"],
        &["icon-lantern--unlit"],
        &["chest--open", "icon-lantern--unlit"],
        &["chest--open", "icon-lantern--unlit", "statue--broken"],
        &["chest--open", "icon-lantern--unlit"],
        &["chest--open"],
    ];
    let mut game = Game::new(text, 1, PEACEFUL);
    for (done, expected) in expected.into_iter().enumerate() {
        game.autoplay(|game| game.done() == done);
        game.hold(&[], 0.2);
        assert_eq!(shown(&game), expected, "after {done}");
        let snapshot = Snapshot::take(game.app.world(), game.world).unwrap();
        game.app.world_mut().entity_mut(game.world).insert(StoryWorld::restored(snapshot));
        game.await_generation();
        game.hold(&[], 0.2);
        assert_eq!(shown(&game), expected, "loaded after {done}");
    }
}

#[test]
fn a_boss_has_a_form_of_its_own_for_as_long_as_the_fight_lasts() {
    let mut game = Game::new("Fight (ida, skeleton, meadow)\nRest (ida, meadow)", 1, PEACEFUL);
    let picture =
        |game: &Game| game.app.world().get::<Look>(game.stage().find("skeleton").unwrap()).unwrap().picture.clone();
    let usual = picture(&game);
    game.autoplay(|game| picture(game) != usual);
    let [small, large] = [&usual, &picture(&game)].map(|it| Lore::default().pixels(it, 0));
    assert!(game.done() == 0 && large.width == 2 * small.width);
    game.finish();
    assert_eq!(picture(&game), usual);
}

#[test]
fn no_fallen_creature_is_just_upside_down() {
    for kind in ["dragon", "spider", "slime", "wolf", "bat"] {
        let picture = Picture::Figure { kind: kind.to_owned(), name: kind.to_owned(), evil: false };
        let rows = |frame: u32| {
            let pixels = Lore::default().pixels(&picture, frame);
            pixels.rgba.chunks(4 * pixels.width as usize).filter(|row| row.chunks(4).any(|it| it[3] == 255)).count()
        };
        assert!(rows(Gesture::Fallen.frame()) < rows(0), "{kind}");
    }
}
