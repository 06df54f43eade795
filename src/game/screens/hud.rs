//! What is on screen during play.

use super::brush::{BLOOD, Brush, GOLD, INK, LINE, MIST, PAPER};
use super::map_view::MapView;
use super::{belt, dialogue};
use crate::game::adventure::Adventure;
use crate::game::autopilot::Autopilot;
use crate::game::effects::icon;
use crate::game::fighters::{Enemy, Rank};
use crate::game::finds::OPENING_RANGE;
use crate::game::notices::Notices;
use crate::game::options::GameOptions;
use crate::game::played::GameItem;
use crate::game::tiles::{centre, tile_at};
use crate::game::tools::Belt;
use crate::game::town::favours::Favours;
use crate::game::town::signs;
use crate::game::typewriter::Typewriter;
use crate::game::words::{capitalised, gems, tr};
use bevy::ecs::system::SystemParam;
use bevy::prelude::{Query, Res, Time, Vec2};
use bevy_egui::egui::{Align2, Rect, pos2, vec2};
use bevy_storyworld::Position;
use bevy_storyworld::play::{DisplayName, Goal, Look, Prompt, Task};
use bevy_storyworld::view::{Picture, Spot};

const CONTROLS: &str = "<move> move   <sword> sword   <roll> roll   <use> use   <map> map   <journal> journal   <pause> menu   <panel> panel";
/// A boss's bar is shown within so many tiles of it.
const BOSS_RANGE: f32 = 13.0;
/// The arrow hides within so many tiles of an enemy.
const FIGHT_RANGE: f32 = 6.0;
/// In dots.
const NARROW: f32 = 400.0;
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
        if let Some(objective) = game.goal().filter(|_| page.is_none() && game.cutscene.spotlight.is_none()) {
            let is_aside = game.quest_here().is_some_and(|quest| quest.entrance.is_some() && !adventure.has_won(quest));
            if !game.is_hero_held() {
                other_choices(brush, game, adventure);
                let is_in_fight = state
                    .enemies
                    .iter()
                    .any(|(enemy, at, _)| enemy.health > 0 && at.distance(game.hero_at()) < FIGHT_RANGE);
                if !is_aside && !state.guide.is_hidden && !is_in_fight && state.options.shows_arrow {
                    pointer(brush, game, objective, state);
                }
                prompt(brush, game, adventure, objective, &state.belt);
            }
            if !is_aside {
                banner(brush, game, objective, state.guide.is_hidden);
            }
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
            let named = |(enemy, at, name): (&'_ Enemy, &Position, Option<&DisplayName>)| match (enemy.rank, name) {
                _ if at.distance(game.hero_at()) > BOSS_RANGE => None,
                (_, Some(name)) => Some(name.heading()),
                (Rank::Roamer(index), _) if enemy.fights_as_boss && at.distance(game.hero_at()) < 8.0 => {
                    Some(capitalised(&game.world().encounters().get(index)?.enemy))
                }
                (Rank::Quarry(index), _) => state.favours.title(index).map(str::to_owned),
                _ => None,
            };
            if let Some((name, it)) = state.enemies.iter().find_map(|it| Some((named(it)?, it.0))) {
                boss(brush, &name, it);
            }
            quest(brush, game, adventure);
        }
    }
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
    let scale = (brush.screen.width() / (brush.width(title) + 20.0)).floor().clamp(1.0, 3.0);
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

/// Whether `text` has these very words: `the farmer` does not name `the farm`.
pub(crate) fn names(text: &str, label: &str) -> bool {
    text.match_indices(label).any(|(at, _)| !text[at + label.len()..].starts_with(char::is_alphanumeric))
}

/// The rules of the puzzle that is set out.
fn rules(game: &GameItem) -> Option<&'static str> {
    Some(match game.puzzle()? {
        it if !it.blocks.is_empty() => "Push a block onto each plate. The stone resets them.",
        it if !it.torches.is_empty() => "Light every torch. The flame leaps only along a row or a column.",
        _ => "Light every lamp. Each lever flips several.",
    })
}

fn banner(brush: &Brush, game: &GameItem, objective: &Goal, is_way_hidden: bool) {
    let place = game.label(objective.place);
    let is_in_room = game.room_at(game.hero_at()).is_some_and(|floor| floor.contains(tile_at(objective.at)));
    let is_there = is_in_room || objective.at.distance(game.hero_at()) < 9.0;
    let hint = match rules(game) {
        Some(rules) => rules.to_owned(),
        None if is_way_hidden => "<way> shows the way".to_owned(),
        None if let Some(detour) =
            objective.detour.as_ref().filter(|_| is_there || game.chamber_floor(game.hero_at()).is_some()) =>
        {
            detour.clone()
        }
        None if names(&objective.text, place)
            || (is_there && objective.detour.is_none())
            || objective.task == Task::Gather =>
        {
            String::new()
        }
        None => tr!(game.language(), "at {place}", place),
    };
    let quest = game.choices.quest().and_then(|quest| game.state.quests().nth(quest)).map(|quest| quest.title);
    let others = match (game.choices().len(), quest) {
        (0 | 1, _) => quest.unwrap_or_default().to_owned(),
        (_, Some(quest)) => {
            let title = quest.trim_end_matches('.');
            tr!(game.language(), "Quest: {title}. <choice> for another goal", title)
        }
        (_, None) => "<choice> for another goal".to_owned(),
    };
    // In a narrow window there is no room between the hearts and the minimap.
    let is_narrow = brush.screen.width() < NARROW;
    let room = brush.screen.width() - if is_narrow { 40.0 } else { 250.0 };
    let lines = |text: &str, colour| {
        brush.wrap(text, room).into_iter().filter(|line| !line.is_empty()).map(move |line| (line, colour))
    };
    let lines: Vec<_> = lines(&objective.text, GOLD).chain(lines(&hint, PAPER)).chain(lines(&others, MIST)).collect();
    let width = lines.iter().map(|(line, _)| brush.width(line)).fold(0.0, f32::max);
    let size = vec2(width + 14.0, lines.len() as f32 * LINE + 7.0);
    let strip = |top: f32| Align2::CENTER_TOP.anchor_size(pos2(brush.screen.center().x + 10.0, top), size);
    let puzzle = game
        .puzzle()
        .map(|it| Rect::from_two_pos(brush.locate(it.floor.min - Vec2::Y * 0.5), brush.locate(it.floor.max)));
    let covers =
        |strip: &Rect| puzzle.into_iter().chain([brush.figure(game.hero_at())]).any(|it| it.intersects(*strip));
    let low = strip(brush.screen.max.y - 32.0 - size.y);
    let strips = if is_narrow { [low, strip(82.0)] } else { [strip(6.0), low] };
    let strip = strips.into_iter().find(|strip| !covers(strip)).unwrap_or(strips[0]);
    let top = strip.center_top();
    brush.shade(strip, 0.8);
    for (row, (line, colour)) in lines.iter().enumerate() {
        brush.text(top + vec2(0.0, 5.0 + row as f32 * LINE), Align2::CENTER_TOP, line.trim_end(), *colour);
    }
}

/// The price over whatever has one, and a small mark over each other choice that the player is not after.
fn other_choices(brush: &Brush, game: &GameItem, adventure: &Adventure) {
    let pursued = game.goal().map(|objective| objective.at);
    let mut marked = Vec::new();
    for choice in game.choices.open().iter().filter(|choice| brush.screen.contains(brush.locate(choice.at))) {
        let is_pursued = Some(choice.at) == pursued;
        let lift = if is_pursued { 56.0 } else { 34.0 }
            + marked.iter().filter(|&&at| at == choice.at).count() as f32 * (LINE + 2.0);
        let at = brush.locate(choice.at) - vec2(0.0, lift);
        if choice.price > 0 {
            brush.label(
                at,
                &gems(choice.price, game.language()),
                if adventure.gems >= choice.price { GOLD } else { MIST },
            );
            marked.push(choice.at);
        } else if !is_pursued && !marked.contains(&choice.at) {
            brush.label(at, "?", PAPER);
            marked.push(choice.at);
        }
    }
}

/// A marker over a goal in view, or else an arrow beside the hero that follows the way there.
fn pointer(brush: &mut Brush, game: &GameItem, objective: &Goal, state: &HudState) {
    let bob = (state.time.elapsed_secs_wrapped() * 6.0).sin() * 2.0;
    let (goal, hero) = (brush.locate(objective.at), brush.locate(game.hero_at()));
    if objective.task == Task::Wait || objective.at.distance(game.hero_at()) < 0.3 {
        return;
    }
    if let Some(way_on) = state.guide.stairs.map(centre).filter(|&at| Some(at) == state.guide.lead) {
        brush.sprite("marker", 0, brush.locate(way_on) - vec2(0.0, 30.0 + bob), 26.0);
    } else if !brush.screen.shrink(16.0).contains(goal) || state.guide.lead.is_some() {
        let direction = (brush.locate(state.guide.lead.unwrap_or(objective.at)) - hero).normalized();
        let at = hero - vec2(0.0, 6.0) + direction * (44.0 + bob);
        brush.picture(&Picture::Sprite("pointer".to_owned()), 0, at, 26.0, direction.angle());
    } else if matches!(objective.task, Task::Reach | Task::Gather | Task::Interact | Task::Open(_)) {
        let lift = if objective.task == Task::Interact { 36.0 } else { 14.0 };
        brush.sprite("marker", 0, goal - vec2(0.0, lift + bob), 26.0);
    }
}

/// Says so when the interact key would do something.
fn prompt(brush: &Brush, game: &GameItem, adventure: &Adventure, objective: &Goal, tools: &Belt) {
    let at = game.hero_at();
    let mut finds = game.world().finds().iter().enumerate();
    let text = match *game.prompt {
        Prompt::Lever(_) if game.puzzle().is_some_and(|puzzle| !puzzle.torches.is_empty()) => "<use>  light",
        Prompt::Lever(_) => "<use>  pull",
        Prompt::Pickup(pickup) => belt::pickup_prompt(&game.world().pickups()[pickup]),
        Prompt::Lock(lock) => &belt::lock_prompt(brush, game, lock, tools),
        Prompt::Reset(_) => "<use>  reset",
        Prompt::Ferry(_) => "<use>  take the ferry",
        Prompt::Stairs(_) => "<use>  take the stairs",
        Prompt::Choice(only) => &format!("<use>  {}", game.choices.open().get(only).map_or("", |choice| &choice.text)),
        Prompt::Menu => "<use>  choose",
        Prompt::Objective => &format!("<use>  {}", objective.text),
        _ => match finds
            .find(|(i, it)| game.position(it.at).distance(at) < OPENING_RANGE && !adventure.opened.contains(i))
        {
            Some((_, find)) if !find.kind.is_empty() => "<use>  greet",
            Some((_, find)) if matches!(find.picture(), Picture::Icon { .. }) => "<use>  take",
            Some(_) => "<use>  open",
            None if signs::at_hand(game).is_some() => "<use>  read",
            None => return,
        },
    };
    brush.label(brush.locate(at) + vec2(0.0, 24.0), text, GOLD);
}

fn boss(brush: &Brush, name: &str, enemy: &Enemy) {
    let bar = Rect::from_center_size(brush.screen.center_bottom() - vec2(0.0, 38.0), vec2(200.0, 11.0));
    brush.frame(bar);
    let inner = bar.shrink(3.0);
    brush.fill(
        inner.with_max_x(inner.min.x + inner.width() * f32::from(enemy.health) / f32::from(enemy.full_health)),
        BLOOD,
    );
    brush.label(bar.center_top() - vec2(0.0, 7.0), name, PAPER);
}

pub(crate) fn notices(brush: &mut Brush, state: &HudState, top: f32) {
    let lines = state.notices.0.iter().flat_map(|(text, _)| brush.wrap(text, brush.screen.width() - 60.0));
    for (row, line) in lines.enumerate() {
        brush.label(pos2(brush.screen.center().x, top + row as f32 * (LINE + 2.0)), line.trim_end(), PAPER);
    }
}
