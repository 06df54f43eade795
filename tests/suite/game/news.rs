//! The story's events, and plot points that a game finishes itself.

use super::*;
use bevy_storyworld::FinishPlotPoint;

#[derive(Resource, Default)]
struct News(Vec<String>);

fn listening(mut app: App) -> App {
    app.init_resource::<News>().add_observer(|news: On<Happened>, names: Query<&Name>, mut log: ResMut<News>| {
        let of = |entity: &Entity| names.get(*entity).unwrap();
        log.0.push(match &news.what {
            Happening::Said { speaker, text, .. } => {
                format!("said {:?} {text}", speaker.as_ref().map(|it| of(it).as_str()))
            }
            Happening::Asked { objective, .. } => format!("asked {objective}"),
            Happening::Entered { place, .. } => format!("entered {}", of(place)),
            Happening::FightStarted { foe, .. } => format!("fight {}", of(foe)),
            Happening::Moved { who, place, .. } => format!("moved {} {}", of(who), of(place)),
            Happening::Gained { holder, thing, .. } => format!("gained {} {}", of(holder), of(thing)),
            Happening::Lost { holder, thing, .. } => format!("lost {} {}", of(holder), of(thing)),
            Happening::Destroyed { thing, .. } => format!("destroyed {}", of(thing)),
            Happening::Died { who, .. } => format!("died {}", of(who)),
            Happening::Revived { who, .. } => format!("revived {}", of(who)),
            Happening::Trapped { who, .. } => format!("trapped {}", of(who)),
            Happening::Freed { who, .. } => format!("freed {}", of(who)),
            Happening::Opened { .. } => "opened".to_owned(),
            Happening::Closed { .. } => "closed".to_owned(),
            other => format!("{other:?}"),
        });
    });
    app.add_observer(|_: On<StoryEnded>, mut log: ResMut<News>| log.0.push("ended".to_owned()));
    app
}

fn assert_told(game: &Game, expected: &[&str]) {
    let news = &game.app.world().resource::<News>().0;
    let mut rest = news.iter();
    for wanted in expected {
        assert!(rest.any(|told| told.starts_with(wanted)), "no `{wanted}` in its turn in {news:#?}");
    }
}

fn skip(game: &mut Game, count: usize) {
    for _ in 0..count {
        game.app.world_mut().trigger(FinishPlotPoint { entity: game.world });
    }
    game.hold(&[], 3.0 * STEP * (count + 1) as f32);
}

#[test]
fn a_played_story_tells_all_that_happens_in_order() {
    let mut game = Game::of(listening(app()), parse(PIT), 1, PEACEFUL);
    game.finish();
    let start =
        ["asked Take the rope", "gained knight rope", "said Some(\"queen\")", "opened", "entered cave", "closed"];
    let middle = ["fight troll", "died troll", "ObstaclesChanged", "freed knight", "gained knight crown"];
    assert_told(
        &game,
        &[&start[..], &middle, &["entered castle", "lost knight crown", "gained queen crown", "ended"]].concat(),
    );
    assert_told(&game, &["trapped knight", "fight troll"]);
    let count = |start: &str| game.app.world().resource::<News>().0.iter().filter(|it| it.starts_with(start)).count();
    assert_eq!(["gained", "died", "opened", "closed", "destroyed"].map(count), [3, 1, 2, 1, 0]);
}

#[test]
fn a_finished_plot_point_has_all_its_effects() {
    let text = "Take (elf, potion, forest)\nDrink (elf, potion)\nKill (elf, wolf, cave)\nRevive (elf, wolf, cave)\nTake (elf, gem)";
    let mut app = listening(host_app());
    app.add_observer(|done: On<PlotPointFinished>, names: Query<&Name>, mut log: ResMut<News>| {
        log.0.push(format!(
            "{} by {} in {}",
            done.verb,
            names.get(done.roles["actor"]).unwrap(),
            names.get(done.place).unwrap()
        ));
    });
    let mut game = Game::of(app, parse(text), 1, PEACEFUL);
    skip(&mut game, 1);
    let potion = game.stage().find("potion").unwrap();
    assert!(game.done() == 1 && game.stage().holdings(game.stage().hero()).eq([potion]));
    skip(&mut game, 9);
    let told = ["take by elf in forest", "gained elf potion", "destroyed potion", "kill by elf in cave", "died wolf"];
    assert_told(&game, &[&told[..], &["revived wolf", "ended"]].concat());
}

#[test]
fn a_story_can_be_played_on_from_wherever_it_was_skipped_to() {
    for count in [2, 3, 5, 7] {
        let mut game = Game::new(PIT, count as u64, PEACEFUL);
        skip(&mut game, count);
        assert_eq!(game.done(), count);
        game.finish();
    }
}

#[test]
fn finishing_the_pursued_choice_again_and_again_ends_a_story_space() {
    let story = parse(include_str!("../../../assets/stories/honey.story"));
    let mut game = Game::laid_out(listening(host_app()), story, (Layout::Rooms, PEACEFUL));
    for _ in 0..60 {
        skip(&mut game, 1);
        game.app.world_mut().trigger(Interact::new(game.world));
    }
    assert_told(&game, &["Offered", "gained", "ended"]);
    assert_told(&game, &["Changed"]);
}
