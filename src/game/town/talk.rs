//! What the interact key does when the story has no use for it: a word with whoever is nearest, or a look at a sign.

use super::favours::Favours;
use super::folk::{Folk, MERCHANT, Residents};
use super::{gossip, shop, signs};
use crate::game::adventure::Adventure;
use crate::game::effects::emote;
use crate::game::fighters::{Enemy, HeroCombat};
use crate::game::notices::Notices;
use crate::game::played::{Game, GameItem};
use crate::game::words::{capitalised, gems, tr};
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Dialogue, DisplayName, Goal, InteractIgnored, Look, Speaker, Task};
use bevy_storyworld::view::Picture;
use bevy_storyworld::{Kind, Lore, Position};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(greet);
}

/// Nobody chats within so many tiles of a fight or a puzzle.
const HUSH: f32 = 8.0;
/// The kind of place that lets beds.
const INN: &str = "tavern";

type Others<'w, 's> = Query<
    'w,
    's,
    (
        Entity,
        &'static Position,
        &'static mut Body,
        &'static Look,
        &'static Visibility,
        &'static ChildOf,
        AnyOf<(&'static DisplayName, &'static Folk)>,
    ),
    (With<bevy_storyworld::Character>, Without<HeroCombat>, Without<Enemy>),
>;

fn greet(
    ignored: On<InteractIgnored>,
    mut games: Query<(Game, &mut Adventure)>,
    mut others: Others,
    kinds: Query<&Kind>,
    (lore, residents, favours): (Res<Lore>, Res<Residents>, Res<Favours>),
    mut notices: ResMut<Notices>,
    mut turn: Local<usize>,
    mut commands: Commands,
) {
    let Ok((game, mut adventure)) = games.get_mut(ignored.entity) else { return };
    let hero_at = game.hero_at();
    let is_tense = |goal: &Goal| matches!(goal.task, Task::Solve | Task::Defeat(_)) && goal.at.distance(hero_at) < HUSH;
    if game.goal().is_some_and(is_tense) {
        return;
    }
    let near = others.iter_mut().filter(|(_, at, body, _, visibility, parent, _)| {
        parent.0 == game.scenery()
            && game.is_within_reach(hero_at, at.0)
            && !body.is_dead()
            && **visibility != Visibility::Hidden
    });
    let Some((entity, at, mut body, look, .., (name, folk))) =
        near.min_by_key(|it| (it.1.distance(hero_at) * 10.0) as u32)
    else {
        if signs::at_hand(&game).is_some() {
            say(&game, None, (signs::text(&game), Vec::new()), &mut commands);
        }
        return;
    };
    let is_a = |entity: Entity, ancestor: &str| kinds.get(entity).is_ok_and(|kind| lore.is_a(kind.as_str(), ancestor));
    if folk.is_some() && is_a(entity, "animal") {
        commands.spawn(emote(&game, "love", at.0));
        return;
    }
    *turn += 1;
    let gems = gems(adventure.gems, game.language());
    let favour = folk.and_then(|folk| favours.talk(folk.0, &game, &mut adventure, &mut notices));
    let page = match favour {
        Some(page) => page,
        None if matches!(look.picture, Picture::Figure { evil: true, .. }) => {
            ("Be off. I have no business with you.".to_owned(), Vec::new())
        }
        None if game.state.place_of(entity).is_some_and(|place| is_a(place, INN)) => (
            "You look as if you could do with a lie down.".to_owned(),
            shop::answers(&shop::INN, &adventure, game.language()),
        ),
        None if is_a(entity, MERCHANT) => (
            tr!(game.language(), "What will it be? You have {gems}.", gems),
            shop::answers(&shop::SHOP, &adventure, game.language()),
        ),
        None if folk.is_some() => (gossip::line(*turn, at.0, &game, &adventure), Vec::new()),
        None => (remark(&game, entity), Vec::new()),
    };
    body.face(hero_at - at.0);
    let of_folk = || folk.and_then(|folk| residents.all.get(folk.0)).map(|resident| capitalised(&resident.kind));
    let name = name.map(DisplayName::heading).or_else(of_folk).unwrap_or_default();
    say(&game, Some(Speaker::new(name, entity)), page, &mut commands);
}

fn say(
    game: &GameItem,
    speaker: Option<Speaker>,
    (text, answers): (String, Vec<(String, String)>),
    commands: &mut Commands,
) {
    let translated = |text: &str| game.language().get(text).to_owned();
    let speaker = speaker.map(|speaker| Speaker::new(translated(&speaker.name), speaker.entity));
    let (text, answers) = (translated(&text), answers.into_iter().map(|(id, text)| (id, translated(&text))).collect());
    commands.entity(game.entity).entry::<Dialogue>().and_modify(|mut dialogue| dialogue.ask(speaker, text, answers));
}

/// Of one of the story's characters.
fn remark(game: &GameItem, who: Entity) -> String {
    match game.goal() {
        Some(goal) if game.state.place_of(who) != Some(goal.place) => {
            let place = game.label(goal.place);
            tr!(game.language(), "Should you not be on your way to {place}?", place)
        }
        Some(_) => "Go on. I will not keep you.".to_owned(),
        None => "What a day this has been.".to_owned(),
    }
}
