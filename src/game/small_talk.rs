//! What people say when the story has nothing for them to say.

use super::effects::emote;
use super::fighters::{Enemy, HeroCombat};
use super::folk::Folk;
use super::played::{Game, GameItem};
use super::tiles::quarter;
use super::words::capitalised;
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Dialogue, DisplayName, Goal, InteractIgnored, Look, Speaker, Task};
use bevy_storyworld::view::Picture;
use bevy_storyworld::{Character, Lore, Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(greet);
}

/// Nobody chats within so many tiles of a fight or a puzzle.
const HUSH: f32 = 8.0;

fn greet(
    ignored: On<InteractIgnored>,
    games: Query<Game>,
    mut others: Query<
        (Entity, &Position, &mut Body, &Look, &Visibility, &ChildOf, AnyOf<(&DisplayName, &Folk)>),
        (With<Character>, Without<HeroCombat>, Without<Enemy>),
    >,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let Ok(game) = games.get(ignored.entity) else { return };
    let hero_at = game.hero_at();
    let is_tense = |goal: &Goal| matches!(goal.task, Task::Solve | Task::Defeat(_)) && goal.at.distance(hero_at) < HUSH;
    if game.goal().is_some_and(is_tense) {
        return;
    }
    for (entity, at, mut body, look, visibility, parent, who) in &mut others {
        let is_near = parent.0 == game.scenery() && at.distance(hero_at) <= Stage::REACH;
        if !is_near || body.is_dead() || visibility == Visibility::Hidden {
            continue;
        }
        let (name, text) = match who {
            (Some(name), _) => (name.heading(), remark(&game, entity, look)),
            (_, Some(folk)) if !lore.is_a(&folk.kind, "animal") => (capitalised(&folk.kind), directions(&game, at.0)),
            _ => {
                commands.spawn(emote(&game, "love", at.0));
                continue;
            }
        };
        body.face(hero_at - at.0);
        let say = move |mut dialogue: Mut<Dialogue>| dialogue.say(Some(Speaker { name, entity }), text);
        commands.entity(game.entity).entry::<Dialogue>().and_modify(say);
        return;
    }
}

fn remark(game: &GameItem, who: Entity, look: &Look) -> String {
    match game.goal() {
        _ if matches!(look.picture, Picture::Figure { evil: true, .. }) => {
            "Be off. I have no business with you.".to_owned()
        }
        Some(goal) if game.state.place_of(who) != Some(goal.place) => {
            format!("Should you not be on your way to {}?", game.label(goal.place))
        }
        Some(_) => "Go on. I will not keep you.".to_owned(),
        None => "What a day this has been.".to_owned(),
    }
}

fn directions(game: &GameItem, from: Vec2) -> String {
    let way = |goal: &Goal| game.outdoors(goal.at) - from;
    let Some(goal) = game.goal().filter(|goal| way(goal).length() > 20.0) else {
        return "Do not mind me. I only live here.".to_owned();
    };
    let place = capitalised(game.label(goal.place));
    format!("{place}? That is off to the {}, though the road takes its time about it.", quarter(way(goal)))
}
