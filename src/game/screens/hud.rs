//! What is on screen during play.

use super::brush::{BLOOD, Brush, GOLD, INK, LINE, PAPER};
use super::map_view::MapView;
use super::objective::{banner, other_choices, pointer, prompt, rules};
use super::{belt, dialogue};
use crate::game::adventure::Adventure;
use crate::game::autopilot::Autopilot;
use crate::game::effects::icon;
use crate::game::fighters::{Enemy, Rank};
use crate::game::notices::Notices;
use crate::game::options::GameOptions;
use crate::game::played::GameItem;
use crate::game::tiles::tile_at;
use crate::game::tools::Belt;
use crate::game::town::favours::Favours;
use crate::game::typewriter::Typewriter;
use crate::game::words::{capitalised, tr};
use bevy::ecs::system::SystemParam;
use bevy::prelude::{Query, Res, Time, Vec2};
use bevy_egui::egui::{Align2, Rect, pos2, vec2};
use bevy_storyworld::Position;
use bevy_storyworld::play::{DisplayName, Look};
use bevy_storyworld::view::{Picture, Spot};

const CONTROLS: &str = "<move> move   <sword> sword   <roll> roll   <use> use   <map> map   <journal> journal   <pause> menu   <panel> panel";
/// A boss's bar is shown within so many tiles of it, and a rare enemy's within so many.
const BOSS_RANGE: f32 = 13.0;
const RARE_ENEMY_RANGE: f32 = 8.0;
/// The arrow hides within so many tiles of an enemy.
const FIGHT_RANGE: f32 = 6.0;
/// In dots.
pub(super) const NOTICES_TOP: f32 = 64.0;
const TITLE_SECONDS: f32 = 2.0;
/// After this long, the controls are listed only in the menu.
const CONTROLS_SECONDS: f32 = 90.0;

#[derive(SystemParam)]
pub(crate) struct HudState<'w, 's> {
    pub looks: Query<'w, 's, &'static Look>,
    pub names: Query<'w, 's, &'static DisplayName>,
    typewriter: Res<'w, Typewriter>,
    enemies: Query<'w, 's, (&'static Enemy, &'static Position, Option<&'static DisplayName>)>,
    notices: Res<'w, Notices>,
    pub guide: Res<'w, super::guide::Guide>,
    belt: Res<'w, Belt>,
    pub favours: Res<'w, Favours>,
    autopilot: Res<'w, Autopilot>,
    options: Res<'w, GameOptions>,
    pub time: Res<'w, Time>,
}

pub(crate) fn show(brush: &mut Brush, game: &GameItem, adventure: &Adventure, map_view: &MapView, state: &HudState) {
    let page = game.dialogue.page();
    if let Some(spotlight) = game.cutscene.spotlight.filter(|at| at.distance(game.hero_at()) > 8.0) {
        letterbox(brush, game, spotlight);
    } else {
        let is_prologue = game.dialogue.is_prologue();
        vitals(brush, game, adventure, &state.looks);
        map_view.corner(brush, game, adventure, (&state.guide, &state.favours), state.time.elapsed_secs_wrapped());
        belt::show(brush, game, &state.belt);
        if is_prologue || adventure.seconds < TITLE_SECONDS {
            title(brush, game, if is_prologue { 1.0 } else { (TITLE_SECONDS - adventure.seconds).min(1.0) });
        }
        if page.is_none() && game.cutscene.spotlight.is_none() {
            objective(brush, game, adventure, state);
        }
    }
    match page {
        Some(page) => {
            dialogue::show(brush, page, brush.figure(game.focus()), &state.typewriter, &state.looks, &state.time)
        }
        None if game.cutscene.spotlight.is_some() => {}
        None => {
            if state.autopilot.0 || adventure.seconds < CONTROLS_SECONDS {
                let line = if state.autopilot.0 { "The autopilot is playing" } else { CONTROLS };
                brush.hints(brush.screen.center_bottom(), brush.screen.width() - 12.0, line);
            }
            if let Some((name, enemy)) = boss_in_range(game, state) {
                boss(brush, &name, enemy);
            }
            quest(brush, game, adventure);
        }
    }
}

/// What the player should do, and which way that lies. Both are left out while the hero is in a side quest's dungeon.
fn objective(brush: &mut Brush, game: &GameItem, adventure: &Adventure, state: &HudState) {
    let Some(goal) = game.goal() else { return };
    let is_aside = game.quest_here().is_some_and(|quest| quest.entrance.is_some() && !adventure.has_won(quest));
    if !game.is_hero_held() {
        other_choices(brush, game, adventure);
        let is_in_fight =
            state.enemies.iter().any(|(enemy, at, _)| enemy.health > 0 && at.distance(game.hero_at()) < FIGHT_RANGE);
        if !is_aside && !state.guide.is_hidden && !is_in_fight && state.options.shows_arrow {
            pointer(brush, game, goal, &state.guide, &state.time);
        }
        prompt(brush, game, adventure, goal, &state.belt);
    }
    if !is_aside {
        banner(brush, game, goal, state.guide.is_hidden);
    }
}

/// An enemy near the hero who is worth a bar of health, with the name to write over that.
fn boss_in_range<'a>(game: &GameItem, state: &'a HudState) -> Option<(String, &'a Enemy)> {
    state.enemies.iter().find_map(|(enemy, at, name)| {
        let distance = at.distance(game.hero_at());
        let name = match (enemy.rank, name) {
            _ if distance > BOSS_RANGE => return None,
            (_, Some(name)) => name.heading(),
            (Rank::Roamer(index), _) if enemy.fights_as_boss && distance < RARE_ENEMY_RANGE => {
                capitalised(&game.world().encounters().get(index)?.enemy)
            }
            (Rank::Quarry(index), _) => state.favours.title(index)?.to_owned(),
            _ => return None,
        };
        Some((name, enemy))
    })
}

/// How far the quest of this dungeon has come.
fn quest(brush: &Brush, game: &GameItem, adventure: &Adventure) {
    let Some(quest) = game.quest_here().filter(|quest| !adventure.has_won(quest)) else { return };
    let line = adventure.status(quest, game.language());
    match quest.entrance {
        Some(_) => {
            let top = brush.screen.center_top() + vec2(10.0, 16.0);
            brush.label(top, &line, GOLD);
            for (row, line) in
                (1..).zip(rules(game).map(|it| brush.wrap(it, brush.screen.width() - 250.0)).unwrap_or_default())
            {
                brush.label(top + vec2(0.0, row as f32 * (LINE + 2.0)), line.trim_end(), PAPER);
            }
        }
        None if quest.quota == 0 || game.sites().any(|site| site.venue.grown(2).contains(tile_at(game.hero_at()))) => {}
        None => brush.label(brush.screen.center_bottom() - vec2(0.0, 22.0), &line, PAPER),
    }
}

fn title(brush: &Brush, game: &GameItem, opacity: f32) {
    let title = game.world().story().title();
    let scale = brush.title_scale(title);
    let at = pos2(brush.screen.center().x, 108.0);
    if !title.is_empty() {
        brush.shade(
            Rect::from_center_size(at - vec2(0.0, scale), vec2(brush.screen.width(), 16.0 * scale)),
            0.7 * opacity,
        );
        brush.large_text(at, Align2::CENTER_CENTER, title, GOLD.gamma_multiply(opacity), scale);
    }
}

fn letterbox(brush: &Brush, game: &GameItem, spotlight: Vec2) {
    let screen = brush.screen;
    brush.fill(screen.with_max_y(30.0), INK);
    brush.fill(screen.with_min_y(screen.max.y - 30.0), INK);
    let mut gates = game.world().gates().map(|gate| Spot { map: gate.map, tile: gate.tiles.centre() });
    let is_gate = gates.any(|middle| game.position(middle) == spotlight);
    let caption = match game.goal() {
        Some(goal) if game.world().story().is_branching() => {
            let place = game.label(goal.place);
            &tr!(game.language(), "Meanwhile, at {place}", place)
        }
        goal => goal.map_or("", |goal| &goal.text),
    };
    brush.text(
        pos2(screen.center().x, 16.0),
        Align2::CENTER_CENTER,
        if is_gate { "The way opens" } else { caption },
        PAPER,
    );
}

/// Hearts, gems, potions, and the story's things that the hero holds.
fn vitals(brush: &mut Brush, game: &GameItem, adventure: &Adventure, looks: &Query<&Look>) {
    let size =
        vec2(f32::from(adventure.hearts.min(6)) * 19.0 + 3.0, f32::from(adventure.hearts.div_ceil(6)) * 17.0 + 2.0);
    brush.shade(Rect::from_min_size(pos2(4.0, 5.0), size), 0.6);
    for heart in 0..adventure.hearts {
        let missing = (heart * 2 + 2).saturating_sub(adventure.health).min(2);
        brush.sprite(
            "heart",
            missing.into(),
            pos2(15.0 + f32::from(heart % 6) * 19.0, 15.0 + f32::from(heart / 6) * 17.0),
            22.0,
        );
    }
    let y = 17.0 + f32::from(adventure.hearts.div_ceil(6)) * 17.0;
    let gear = adventure.gear.counts().map(|(kind, _, count)| (icon(kind), count.into()));
    let counts = [(Picture::Sprite("gem-drop".to_owned()), adventure.gems), (icon("potion"), adventure.potions)];
    let counts: Vec<(Picture, u32)> = counts.into_iter().chain(gear).filter(|(_, count)| *count > 0).collect();
    let rows = counts.len().saturating_sub(1) / 3;
    for (index, (picture, count)) in counts.into_iter().enumerate() {
        let (x, y) = (14.0 + (index % 3) as f32 * 40.0, y + (index / 3) as f32 * 18.0);
        brush.picture(&picture, 0, pos2(x, y), 16.0, 0.0);
        brush.text(pos2(x + 10.0, y + 1.0), Align2::LEFT_CENTER, &count.to_string(), PAPER);
    }
    let held = game.state.holdings(game.hero()).map(|thing| (thing, None));
    let counted = game.state.counts(game.hero()).map(|(thing, count)| (thing, Some(count)));
    let things = counted.chain(held).filter_map(|(thing, count)| Some((looks.get(thing).ok()?, count)));
    for (row, (look, count)) in things.take(9).enumerate() {
        let at = pos2(16.0, y + 24.0 + rows as f32 * 18.0 + row as f32 * 22.0);
        brush.shade(Rect::from_center_size(at, vec2(20.0, 20.0)), 0.6);
        brush.picture(&look.picture, 0, at, 20.0, 0.0);
        if let Some(count) = count {
            brush.text(at + vec2(12.0, 1.0), Align2::LEFT_CENTER, &count.to_string(), PAPER);
        }
    }
}

fn boss(brush: &Brush, name: &str, enemy: &Enemy) {
    let bar = Rect::from_center_size(brush.screen.center_bottom() - vec2(0.0, 38.0), vec2(200.0, 11.0));
    brush.bar(bar, f32::from(enemy.health) / f32::from(enemy.full_health), BLOOD);
    brush.label(bar.center_top() - vec2(0.0, 7.0), name, PAPER);
}

pub(crate) fn notices(brush: &mut Brush, state: &HudState, top: f32) {
    let lines = state.notices.0.iter().flat_map(|(text, _)| brush.wrap(text, brush.screen.width() - 60.0));
    for (row, line) in lines.enumerate() {
        brush.label(pos2(brush.screen.center().x, top + row as f32 * (LINE + 2.0)), line.trim_end(), PAPER);
    }
}
