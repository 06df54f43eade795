use super::*;

/// Finishes the story, and checks that the hero only ever walks over open tiles and through doors.
fn walk_to_the_end(mut game: Game) -> f32 {
    let (mut last, mut deaths) = (game.hero_at(), 0);
    let seconds = game.autoplay(|game| {
        let (at, tile) = (game.hero_at(), game.hero_at().floor().as_ivec2());
        let [from, to] = [last, at].map(|end| game.stage().outdoors(end));
        let is_through_door = (from == last) != (to == at) && from.distance(to) < 1.8;
        assert!(
            at.distance(last) < 1.2 || is_through_door || game.adventure().deaths() > deaths,
            "jumped from {last} to {at}"
        );
        assert!(game.stage().is_walkable(tile.as_vec2()), "stands in a wall at {at}");
        (last, deaths) = (at, game.adventure().deaths());
        game.stage().has_ended()
    });
    game.finish();
    seconds
}

#[test]
fn the_default_story_starts_within_ten_seconds_and_lasts_five_to_ten_minutes() {
    let mut game = Game::new(SHIPPED[0], 0, Preferences::default());
    game.autoplay(|game| game.stage().objective().is_some());
    assert!(game.autoplay(|game| game.stage().dialogue().is_some()) < 10.0);
    let seconds = walk_to_the_end(game);
    assert!((300.0..600.0).contains(&seconds), "{seconds} s of game time");
}

#[test]
fn it_finishes_the_shipped_stories_at_both_ends_of_the_sliders() {
    for (seed, text) in SHIPPED.into_iter().enumerate() {
        walk_to_the_end(Game::new(text, seed as u64 + 1, PEACEFUL));
        walk_to_the_end(Game::new(text, seed as u64 + 11, Preferences::new(0.6, 1.0, 1.0, 1.0)));
    }
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn it_finishes_the_stories_of_the_papers() {
    let folder = std::path::Path::new(&std::env::var("STORYWORLD_DATA").unwrap()).join("stories");
    let runs: [(&[&str], _); 6] = [
        (&["paladin.txt", "paladin-initial-state.txt"], None),
        (&["paladin.txt"], Some("baba-yaga")),
        (&["medieval.txt"], None),
        (&["medieval.txt"], Some("prince")),
        (&["heist.txt"], None),
        (&["heist.txt"], Some("tom")),
    ];
    for (seed, (names, hero)) in runs.into_iter().enumerate() {
        let texts: Vec<_> = names.iter().map(|name| std::fs::read(folder.join(name)).unwrap()).collect();
        let files: Vec<_> = names.iter().copied().zip(texts.iter().map(Vec::as_slice)).collect();
        let story = Story::read(&files, &Lore::default(), &crate::stories::played_as(hero)).unwrap();
        walk_to_the_end(Game::of(app(), story.clone(), seed as u64, Preferences::default()));
        Game::laid_out(app(), story, (Seed(seed as u64), Layout::Rooms)).finish();
    }
}

/// Set `STORYWORLD_MASHES` for a longer run.
#[test]
fn it_finishes_whatever_a_random_player_has_done_in_every_scene() {
    let runs = std::env::var("STORYWORLD_MASHES").map_or(4, |runs| runs.parse().unwrap());
    for seed in 0..runs {
        let text = [PIT, SHIPPED[1], SHIPPED[2], SHIPPED[0]][seed as usize % 4];
        let mut game = Game::new(text, seed, Preferences::new(0.0, 0.3, 1.0, 0.5));
        while !game.stage().has_ended() {
            let (done, mut frames) = (game.done(), (seed as usize * 7 + game.done() * 13) % 60);
            // Some way into the scene, or else at its place, the child takes over.
            game.autoplay(|game| {
                frames -=
                    usize::from(game.stage().objective().is_some_and(|(_, at)| at.distance(game.hero_at()) < 6.0))
                        .min(frames);
                frames == 0 || game.done() > done || game.stage().has_ended()
            });
            game.mash(seed * 100 + done as u64, 12.0, |_| {});
            game.autoplay(|game| game.done() > done || game.stage().has_ended());
        }
        game.finish();
    }
}
