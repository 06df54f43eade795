//! The errands of townsfolk. Each is one of the lore's templates, set at the end of a side path.

use super::folk::{Folk, MERCHANT, Residents};
use crate::game::adventure::Adventure;
use crate::game::dice::dice;
use crate::game::effects::{Carried, aloft, burst, icon};
use crate::game::fighters::{Enemy, Rank};
use crate::game::fortunes::Progress;
use crate::game::minds::Mind;
use crate::game::notices::Notices;
use crate::game::played::{Game, GameItem};
use crate::game::schedule::{GameSystems, frame_time};
use crate::game::tiles::{centre, compass_point, tile_at};
use crate::game::words::{gems, tr};
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Depth, Look, Task};
use bevy_storyworld::view::{Area, AreaKind, Favour, FavourTask, Picture, TileRect};
use bevy_storyworld::{Happened, Happening, Lore, Position};
use rand::seq::{IndexedRandom, SliceRandom};

pub(super) fn plugin(app: &mut App) {
    let systems = (plan.run_if(resource_changed::<Residents>), set_out, reach, follow, beckon).chain();
    app.init_resource::<Favours>().add_systems(Update, systems.in_set(GameSystems::Favours)).add_observer(accept);
}

/// The start of the id of the answer that takes one on.
const YES: &str = "favour/";
/// What is sought has an entity only while the hero is within so many tiles.
const WAKING_RANGE: f32 = 26.0;
const TOUCHING_RANGE: f32 = 1.3;
/// A stray keeps so many tiles behind the hero, at this pace, and catches up at once from further than `LOST`.
const HEEL: f32 = 2.2;
const PACE: f32 = 6.0;
const LOST: f32 = 12.0;

/// Those of the world that is played. A saved game knows them by their indices.
#[derive(Resource, Default)]
pub(crate) struct Favours(Vec<Planned>);

#[cfg_attr(not(feature = "ui"), allow(dead_code))]
pub(crate) struct Planned {
    /// With its blanks filled.
    pub favour: Favour,
    what: String,
    /// An index into the residents, with that one's place and home.
    giver: usize,
    pub place: Entity,
    home: Vec2,
    at: Vec2,
}

/// What the favour with this index is about.
#[derive(Component)]
struct Sought(usize);

/// Over the head of the giver of the favour with this index.
#[derive(Component)]
struct Beckoning(usize);

impl Favours {
    /// Those that have been taken on, each with where it leads now.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn taken_on(&self, adventure: &Adventure) -> impl Iterator<Item = (&Planned, Progress, Vec2)> {
        let known = adventure.favours.iter().filter_map(|(&index, &progress)| Some((self.0.get(index)?, progress)));
        known.map(|(it, progress)| (it, progress, if progress == Progress::Asked { it.at } else { it.home }))
    }

    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn title(&self, index: usize) -> Option<&str> {
        self.0.get(index).map(|planned| planned.favour.title.as_str())
    }

    /// What a resident says about their favour, with the answers to that. One that is done is paid for.
    pub(super) fn talk(
        &self,
        giver: usize,
        game: &GameItem,
        adventure: &mut Adventure,
        notices: &mut Notices,
    ) -> Option<(String, Vec<(String, String)>)> {
        let (index, Planned { favour, at, home, .. }) = self.0.iter().enumerate().find(|(_, it)| it.giver == giver)?;
        let side = compass_point(*at - *home);
        let text = match adventure.favours.get(&index) {
            None if game.find_path(game.hero_at(), *at).is_none() => {
                tr!(game.language(), "I shall have a favour to ask, once the way to the {side} is open.", side)
            }
            None => {
                let answers =
                    [(format!("{YES}{index}"), "I will see to it.".to_owned()), (String::new(), "Not now.".to_owned())];
                return Some((favour.asks.clone(), answers.into()));
            }
            Some(Progress::Asked) => {
                tr!(game.language(), "Any luck? It is off to the {side}. I have marked it on your map.", side)
            }
            Some(Progress::Done) => {
                adventure.favours.insert(index, Progress::Paid);
                adventure.gems += u32::from(favour.gems);
                let gems = gems(favour.gems.into(), game.language());
                notices.post(tr!(game.language(), "You gain {gems}.", gems));
                favour.thanks.clone()
            }
            Some(Progress::Paid) => return None,
        };
        Some((text, Vec::new()))
    }
}

/// Each side path's end goes to the nearest person who has no favour to ask yet.
fn plan(game: Single<Game>, residents: Res<Residents>, lore: Res<Lore>, mut favours: ResMut<Favours>) {
    let world = game.world();
    let mut dice = dice((world.seed(), "favours"));
    let has_fights = world.preferences().combat > 0.0;
    let mut templates: Vec<&Favour> = lore.favours().filter(|it| has_fights || it.task != FavourTask::Hunt).collect();
    templates.shuffle(&mut dice);
    let is_person = |kind: &str| kind != MERCHANT && !lore.is_a(kind, "animal");
    let mut givers: Vec<_> = residents.all.iter().enumerate().filter(|(_, it)| is_person(&it.kind)).collect();
    favours.0.clear();
    for (at, &template) in side_path_ends(&game).into_iter().zip(templates.iter().cycle()) {
        let Some(nearest) = (0..givers.len()).min_by_key(|&index| givers[index].1.home.distance(at) as u32) else {
            break;
        };
        let (giver, resident) = givers.remove(nearest);
        let what = template.of.choose(&mut dice).cloned().unwrap_or_default();
        let mut favour = template.clone();
        for text in [&mut favour.title, &mut favour.asks, &mut favour.thanks] {
            *text =
                text.replace("{what}", &what.replace('-', " ")).replace("{where}", compass_point(at - resident.home));
            *text = game.language().get(text).to_owned();
        }
        favours.0.push(Planned { favour, what, giver, place: resident.place, home: resident.home, at });
    }
}

/// An open spot on each side path's last area, a few steps from whatever else is there.
fn side_path_ends(game: &GameItem) -> Vec<Vec2> {
    let world = game.world();
    let on_side_path = |area: &Area| area.is_side_path && area.at.map == 0 && area.kind != AreaKind::Dungeon;
    let areas: Vec<Area> = world.areas().filter(on_side_path).collect();
    let leads_on = |area: &Area| {
        world.ways().any(|way| {
            way.ends[0] == area.index && areas.iter().any(|it| it.index == way.ends[1] && it.index > area.index)
        })
    };
    let spot_in = |area: &Area| {
        let middle = game.position(area.at);
        let is_free = |&at: &Vec2| {
            game.is_clear(middle, at) && world.finds().iter().all(|it| game.position(it.at).distance(at) > 2.0)
        };
        let near = TileRect::around(tile_at(middle), 3, 3).tiles().map(centre).filter(is_free);
        near.max_by_key(|at| (at.y - (at.x - middle.x).abs()) as i32)
    };
    areas.iter().filter(|area| !leads_on(area)).filter_map(spot_in).collect()
}

fn accept(happened: On<Happened>, mut adventures: Query<&mut Adventure>, mut notices: ResMut<Notices>) {
    let (Happening::Answered { id, .. }, Ok(mut adventure)) = (&happened.what, adventures.get_mut(happened.entity))
    else {
        return;
    };
    if let Some(index) = id.strip_prefix(YES).and_then(|index| index.parse().ok()) {
        adventure.favours.entry(index).or_insert(Progress::Asked);
        notices.post("The errand is in your journal, and on your map.");
    }
}

fn set_out(
    game: Single<(Game, &Adventure)>,
    sought: Query<(Entity, &Sought)>,
    (favours, lore): (Res<Favours>, Res<Lore>),
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    for (&index, &progress) in &adventure.favours {
        let Some(Planned { favour, what, at, .. }) = favours.0.get(index) else { continue };
        let wanted_at = match progress {
            Progress::Asked => Some(*at).filter(|at| at.distance(game.hero_at()) < WAKING_RANGE),
            Progress::Done => Some(game.hero_at()).filter(|_| favour.task == FavourTask::Lead),
            Progress::Paid => None,
        };
        match (wanted_at, sought.iter().find(|(_, it)| it.0 == index)) {
            (None, Some((entity, _))) => commands.entity(entity).try_despawn(),
            (Some(at), None) if favour.task == FavourTask::Fetch => {
                commands.spawn((
                    Name::new("Sought"),
                    Sought(index),
                    game.sprite(Look::new(icon(what), Depth::Standing), at),
                ));
            }
            (Some(at), None) => {
                let mut creature = commands.spawn((Sought(index), game.character("Sought", what, at)));
                if favour.task == FavourTask::Hunt {
                    creature.insert((
                        Enemy::new(Rank::Quarry(index), true, lore.fighter(what), 0),
                        Mind::of_roamer(at, index),
                    ));
                }
            }
            _ => {}
        }
    }
}

fn reach(
    game: Single<(Game, &mut Adventure)>,
    sought: Query<(&Sought, &Position), Without<Enemy>>,
    favours: Res<Favours>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    for (&Sought(index), at) in sought.iter().filter(|(_, at)| at.distance(game.hero_at()) < TOUCHING_RANGE) {
        if adventure.favours.get(&index) == Some(&Progress::Asked) {
            adventure.favours.insert(index, Progress::Done);
            let (what, place) = (&favours.0[index].what, game.label(favours.0[index].place));
            notices.post(tr!(game.language(), "You have found the {what}. Take it back to {place}.", what, place));
            commands.spawn(burst(&game, "sparkle", at.0));
        }
    }
}

fn follow(
    time: Res<Time>,
    game: Single<(Game, &Adventure)>,
    mut strays: Query<(&Sought, &mut Position, &mut Body), Without<Enemy>>,
) {
    let (game, adventure) = game.into_inner();
    for (_, mut at, mut body) in
        strays.iter_mut().filter(|(it, ..)| adventure.favours.get(&it.0) == Some(&Progress::Done))
    {
        let way = game.hero_at() - at.0;
        body.face(way);
        if way.length() > LOST {
            at.0 = game.hero_at();
        } else if way.length() > HEEL {
            at.0 = game.slide(at.0, way.normalize() * PACE * frame_time(&time));
        }
    }
}

/// A bubble shows who has a favour to ask, or to pay for.
fn beckon(
    game: Single<(Game, &Adventure)>,
    folk: Query<(Entity, &Folk, &Position)>,
    bubbles: Query<(Entity, &Beckoning)>,
    favours: Res<Favours>,
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    let is_in_fight = game
        .goal()
        .is_some_and(|goal| matches!(goal.task, Task::Defeat(_)) && goal.at.distance(game.hero_at()) < WAKING_RANGE);
    for (index, planned) in favours.0.iter().enumerate() {
        let is_due = !is_in_fight && matches!(adventure.favours.get(&index), None | Some(Progress::Done));
        let giver = folk.iter().find(|(_, folk, _)| is_due && folk.0 == planned.giver);
        match (giver, bubbles.iter().find(|(_, bubble)| bubble.0 == index)) {
            (Some((by, _, at)), None) => {
                let bubble = game.sprite(aloft(Picture::Sprite("emote-talk".to_owned()), 1.8), at.0);
                commands.spawn((Name::new("Beckoning"), Beckoning(index), Carried { by, offset: Vec2::ZERO }, bubble));
            }
            (None, Some((bubble, _))) => commands.entity(bubble).try_despawn(),
            _ => {}
        }
    }
}
