//! What is on screen to lead the player: the objective, the arrow towards it, and what the interact key would do.

use super::belt;
use super::brush::{Brush, GOLD, LINE, MIST, PAPER};
use super::guide::Guide;
use crate::game::adventure::Adventure;
use crate::game::finds::OPENING_RANGE;
use crate::game::played::GameItem;
use crate::game::tiles::{centre, tile_at};
use crate::game::tools::Belt;
use crate::game::town::signs;
use crate::game::words::{gems, tr};
use bevy::prelude::{Time, Vec2};
use bevy_egui::egui::{Align2, Rect, pos2, vec2};
use bevy_storyworld::play::{Goal, Prompt, Task};
use bevy_storyworld::view::Picture;

/// A screen is narrow below this width, in dots.
const NARROW: f32 = 400.0;

/// Whether `text` has these very words: `the farmer` does not name `the farm`.
pub(super) fn names(text: &str, label: &str) -> bool {
    text.match_indices(label).any(|(at, _)| !text[at + label.len()..].starts_with(char::is_alphanumeric))
}

/// The rules of the puzzle that is set out.
pub(super) fn rules(game: &GameItem) -> Option<&'static str> {
    Some(match game.puzzle()? {
        it if !it.blocks.is_empty() => "Push a block onto each plate. The stone resets them.",
        it if !it.torches.is_empty() => "Light every torch. The flame leaps only along a row or a column.",
        _ => "Light every lamp. Each lever flips several.",
    })
}

pub(super) fn banner(brush: &Brush, game: &GameItem, objective: &Goal, is_way_hidden: bool) {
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
pub(super) fn other_choices(brush: &Brush, game: &GameItem, adventure: &Adventure) {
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
pub(super) fn pointer(brush: &mut Brush, game: &GameItem, objective: &Goal, guide: &Guide, time: &Time) {
    let bob = (time.elapsed_secs_wrapped() * 6.0).sin() * 2.0;
    let (goal, hero) = (brush.locate(objective.at), brush.locate(game.hero_at()));
    if objective.task == Task::Wait || objective.at.distance(game.hero_at()) < 0.3 {
        return;
    }
    if let Some(way_on) = guide.stairs.map(centre).filter(|&at| Some(at) == guide.lead) {
        brush.sprite("marker", 0, brush.locate(way_on) - vec2(0.0, 30.0 + bob), 26.0);
    } else if !brush.screen.shrink(16.0).contains(goal) || guide.lead.is_some() {
        let direction = (brush.locate(guide.lead.unwrap_or(objective.at)) - hero).normalized();
        let at = hero - vec2(0.0, 6.0) + direction * (44.0 + bob);
        brush.picture(&Picture::Sprite("pointer".to_owned()), 0, at, 26.0, direction.angle());
    } else if matches!(objective.task, Task::Reach | Task::Gather | Task::Interact | Task::Open(_)) {
        let lift = if objective.task == Task::Interact { 36.0 } else { 14.0 };
        brush.sprite("marker", 0, goal - vec2(0.0, lift + bob), 26.0);
    }
}

/// Says so when the interact key would do something.
pub(super) fn prompt(brush: &Brush, game: &GameItem, adventure: &Adventure, objective: &Goal, tools: &Belt) {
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
