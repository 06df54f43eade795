//! A world with a `Language`.

use super::*;
use bevy_storyworld::{Language, Snapshot};

const GERMAN: &str = "msgid \"Ida takes the bell.\"\nmsgstr \"Ida nimmt die Glocke.\"";

fn summaries(game: &Game) -> String {
    game.stage().world().story().plot_points().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_language_changes_during_play_and_a_saved_game_holds_none() {
    let mut game = Game::of(listens(), parse("Rest (ida, beach)\nTake (ida, bell, forest)"), 0, PEACEFUL);
    game.hurry(0, |game| game.done() == 1);
    let (english, at) = (summaries(&game), game.hero_at());
    game.app.world_mut().entity_mut(game.world).insert(Language::from_po("de.po", GERMAN.as_bytes()).unwrap());
    game.frames(3);
    assert_eq!(summaries(&game), "Ida rests at the beach. Ida nimmt die Glocke.");
    assert!(game.done() == 1 && game.hero_at() == at);

    let saved = Snapshot::take(game.app.world(), game.world).unwrap();
    game.app.world_mut().entity_mut(game.world).remove::<Language>().insert(StoryWorld::restored(saved));
    game.frames(3);
    assert_eq!(summaries(&game), english);
}
