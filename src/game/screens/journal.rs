//! The journal, and the ending that retells it.

use super::brush::{BLOOD, Brush, GOLD, LINE, MIST, PAPER};
use super::hud::HudState;
use super::pages::page;
use crate::game::adventure::Adventure;
use crate::game::effects::icon;
use crate::game::fortunes::Progress;
use crate::game::played::GameItem;
use crate::game::tiles::{centre, compass_point};
use crate::game::town::favours::{Favours, Planned};
use crate::game::words::tr;
use bevy::prelude::{Entity, Vec2};
use bevy_egui::egui::{Align2, Color32, Rect, vec2};
use bevy_storyworld::play::{Choice, Gesture, Played, QuestStatus};
use bevy_storyworld::view::{Picture, Quest};

/// How many lines one press of a key scrolls.
pub(crate) const SCROLL: isize = 3;

/// The most quests that the journal lists.
const MAX_QUESTS: usize = 5;

type Entry = (String, Color32);

/// The inventory, the story so far, and what can be done next. `scroll` counts lines back from the end.
pub(crate) fn journal(brush: &mut Brush, game: &GameItem, adventure: &Adventure, state: &HudState, scroll: &mut usize) {
    let keys = if game.choices().len() > 1 {
        "<up>/<down> scroll    <choice> picks what the arrow follows    <journal> closes"
    } else {
        "<up>/<down> scroll    <journal> closes the journal"
    };
    let room = page(brush, 480.0, 320.0, "Journal", keys);
    let (bag, log) = room.split_left_right_at_x(room.min.x + 140.0);
    inventory(brush, bag, game, adventure, state);

    let quests = quests(game, adventure, &state.favours);
    let quest_rows = if quests.is_empty() { 0.0 } else { 24.0 + quests.len().min(MAX_QUESTS) as f32 * LINE };
    let (log, below) = log.split_top_bottom_at_y(log.max.y - quest_rows);
    if !quests.is_empty() {
        list(brush, below.with_min_y(below.min.y + 6.0), "Quests", &quests[..quests.len().min(MAX_QUESTS)], &mut 0);
    }
    let (next, pursued) = whats_next(game);
    let indent = 8.0;
    let rows =
        |entries: &[Entry]| entries.iter().map(|(text, _)| brush.wrap(text, log.width() - indent).len()).sum::<usize>();
    let fitting = ((log.height() * 0.6) / LINE) as usize;
    let height = if next.is_empty() { 0.0 } else { 24.0 + rows(&next).min(fitting) as f32 * LINE };
    let mut told = retold(game);
    if told.is_empty() {
        told.push(("Nothing has happened yet.".to_owned(), MIST));
    }
    let (past, future) =
        log.split_top_bottom_at_y((log.max.y - height).min(log.min.y + 24.0 + rows(&told) as f32 * LINE));
    list(brush, past, "The story so far", &told, scroll);
    if !next.is_empty() {
        let heading = if game.choices().len() > 1 { "Your choices" } else { "Next" };
        let shown = rows(&next[..=pursued]).max(fitting);
        list(brush, future.with_min_y(future.min.y + 6.0), heading, &next, &mut rows(&next).saturating_sub(shown));
    }
}

/// The story's, the townsfolk's and the dungeons'. Those that are over come last.
fn quests(game: &GameItem, adventure: &Adventure, favours: &Favours) -> Vec<Entry> {
    let mut entries =
        [story_quests(game), favours_taken_on(game, adventure, favours), dungeon_quests(game, adventure)].concat();
    entries.sort_by_key(|&(_, colour)| (colour != GOLD, colour == MIST));
    entries
}

/// Those that have opened. The one that the arrow follows is gold.
fn story_quests(game: &GameItem) -> Vec<Entry> {
    let entry = |(index, quest): (usize, QuestStatus)| match quest {
        QuestStatus { played: 0, left: 0, .. } => None,
        QuestStatus { title, left: 0, .. } => Some((tr!(game.language(), "{title}: done", title), MIST)),
        QuestStatus { title, played, left, is_optional, .. } => {
            let text =
                if is_optional { "{title}: {played} of {all} (side quest)" } else { "{title}: {played} of {all}" };
            let all = played + left;
            let colour = if game.choices.quest() == Some(index) { GOLD } else { PAPER };
            Some((tr!(game.language(), text, title, played, all), colour))
        }
    };
    game.state.quests().enumerate().filter_map(entry).collect()
}

fn favours_taken_on(game: &GameItem, adventure: &Adventure, favours: &Favours) -> Vec<Entry> {
    let entry = |(planned, progress, at): (&Planned, Progress, Vec2)| {
        let (title, place) = (&planned.favour.title, game.label(planned.place));
        let side = compass_point(at - game.outdoors(game.hero_at()));
        match progress {
            Progress::Asked => (tr!(game.language(), "{title}: off to the {side}", title, side), PAPER),
            Progress::Done => (tr!(game.language(), "{title}: go back to {place}", title, place), PAPER),
            Progress::Paid => (tr!(game.language(), "{title}: done", title), MIST),
        }
    };
    favours.taken_on(adventure).map(entry).collect()
}

/// Those under way come first, and then the nearest.
fn dungeon_quests(game: &GameItem, adventure: &Adventure) -> Vec<Entry> {
    let way =
        |quest: &Quest| quest.entrance.map_or(Vec2::ZERO, |door| centre(door.tile) - game.outdoors(game.hero_at()));
    let is_begun = |quest: &Quest| adventure.owed(quest) < quest.quota || way(quest).length() < 1.0;
    let mut quests: Vec<&Quest> =
        game.world().dungeon_quests().iter().filter(|quest| adventure.knows_of(quest)).collect();
    quests.sort_by_key(|quest| (adventure.has_won(quest), !is_begun(quest), way(quest).length() as u32));
    let entry = |quest: &Quest| match adventure.has_won(quest) {
        is_won if is_won || is_begun(quest) => {
            (adventure.status(quest, game.language()), if is_won { MIST } else { PAPER })
        }
        _ => {
            let (title, side) = (&quest.title, compass_point(way(quest)));
            (tr!(game.language(), "{title}: off to the {side}", title, side), PAPER)
        }
    };
    quests.into_iter().map(entry).collect()
}

fn retold(game: &GameItem) -> Vec<Entry> {
    let entries = |played: Played| -> Vec<Entry> {
        let answers =
            played.answers.iter().map(|answer| (tr!(game.language(), "You chose: \"{answer}\"", answer), GOLD));
        let quote = played.quote.map(|words| (format!("\"{words}\""), MIST));
        [(played.summary.to_owned(), PAPER)].into_iter().chain(quote).chain(answers).collect()
    };
    game.state.played().flat_map(entries).collect()
}

/// The entries, and which of them the player is after.
fn whats_next(game: &GameItem) -> (Vec<Entry>, usize) {
    if game.is_lost() {
        return (vec![("The goal is out of reach for good.".to_owned(), BLOOD)], 0);
    }
    let waiting = game
        .choices
        .waiting()
        .iter()
        .map(|objective| (format!("x {}", tr!(game.language(), "{objective}: not yet", objective)), MIST));
    let Some(pursued) = game.choices.pursued() else {
        return (game.goal().map(|goal| (format!("{}.", goal.text), GOLD)).into_iter().chain(waiting).collect(), 0);
    };
    let choice = |(index, Choice { text: objective, place, .. }): (usize, &Choice)| {
        let place = game.label(*place);
        let text = if super::objective::names(objective, place) {
            objective.clone()
        } else {
            tr!(game.language(), "{objective}, at {place}", objective, place)
        };
        if index == pursued { (format!("> {text}"), GOLD) } else { (format!("- {text}"), PAPER) }
    };
    let withheld = game
        .choices
        .withheld()
        .iter()
        .map(|objective| (format!("x {}", tr!(game.language(), "{objective}: a dead end", objective)), MIST));
    (game.choices.open().iter().enumerate().map(choice).chain(waiting).chain(withheld).collect(), pursued)
}

/// Wrapped entries under a heading, without the last `scroll` lines.
fn list(brush: &Brush, room: Rect, heading: &str, entries: &[Entry], scroll: &mut usize) {
    let wrapped = entries.iter().flat_map(|(text, colour)| {
        brush.wrap(text, room.width() - 8.0).into_iter().enumerate().map(move |(row, line)| (line, row > 0, *colour))
    });
    let lines: Vec<_> = wrapped.collect();
    let fitting = ((room.height() - 18.0) / LINE + 0.01) as usize;
    *scroll = (*scroll).min(lines.len().saturating_sub(fitting));
    let end = lines.len() - *scroll;
    brush.text(room.min, Align2::LEFT_TOP, heading, GOLD);
    if lines.len() > fitting {
        let all = lines.len();
        brush.text(room.right_top(), Align2::RIGHT_TOP, &tr!(brush.language, "{end} of {all} lines", end, all), MIST);
    }
    for (row, (line, is_continued, colour)) in lines[end.saturating_sub(fitting)..end].iter().enumerate() {
        brush.text(
            room.min + vec2(f32::from(*is_continued) * 8.0, 18.0 + row as f32 * LINE),
            Align2::LEFT_TOP,
            line,
            *colour,
        );
    }
}

fn inventory(brush: &mut Brush, bag: Rect, game: &GameItem, adventure: &Adventure, state: &HudState) {
    brush.text(bag.min, Align2::LEFT_TOP, "You carry", GOLD);

    let counted = |name: &str, count: u32| format!("{}: {count}", game.language().get(name));
    let sword = if adventure.is_sharp { "Keen sword" } else { "Sword" };
    let mut items = vec![(icon("sword"), sword.to_owned())];
    if game.world().preferences().treasure > 0.0 || adventure.gems > 0 {
        items.push((icon("gem"), counted("Gems", adventure.gems)));
    }
    if adventure.potions > 0 {
        items.push((icon("potion"), counted("Potions", adventure.potions)));
    }
    let gear = adventure.gear.counts().into_iter().filter(|&(.., count)| count > 0);
    items.extend(gear.map(|(kind, name, count)| (icon(kind), counted(name, count.into()))));
    if adventure.gear.has_boots {
        items.push((icon("boots"), "Swift boots".to_owned()));
    }
    let thing =
        |thing: Entity| Some((state.looks.get(thing).ok()?.picture.clone(), state.names.get(thing).ok()?.heading()));
    items.extend(game.state.holdings(game.hero()).filter_map(thing));
    let counted = game.state.counts(game.hero()).filter_map(|(counted, count)| Some((thing(counted)?, count)));
    items.extend(counted.map(|((picture, name), count)| (picture, format!("{name}: {count}"))));
    let pitch = ((bag.height() - 18.0) / items.len() as f32).min(20.0);
    for (row, (picture, name)) in items.iter().enumerate() {
        let at = bag.min + vec2(8.0, 24.0 + row as f32 * pitch);
        brush.picture(picture, 0, at, 20.0, 0.0);
        brush.text(at + vec2(13.0, 1.0), Align2::LEFT_CENTER, &brush.wrap(name, bag.width() - 26.0)[0], PAPER);
    }
}

pub(crate) fn ending(brush: &mut Brush, game: &GameItem, adventure: &Adventure, state: &HudState, scroll: &mut usize) {
    let room = page(
        brush,
        480.0,
        320.0,
        "The End",
        "<new> new world    <again> play again    <up>/<down> scroll    <pause> walk on",
    );
    let world = game.world();
    brush.text(room.center_top() - vec2(0.0, 4.0), Align2::CENTER_TOP, world.story().title(), PAPER);
    let mut met = vec![game.hero()];
    for who in game.state.played().flat_map(|played| played.present) {
        if !met.contains(&who) {
            met.push(who);
        }
    }
    let figures = state.looks.iter_many(met).filter(|look| matches!(look.picture, Picture::Figure { .. }));
    let cast: Vec<_> = figures.take((room.width() / 42.0) as usize).collect();
    for (index, look) in cast.iter().enumerate() {
        let at = room.center_top() + vec2((index as f32 - (cast.len() - 1) as f32 / 2.0) * 42.0, 34.0);
        brush.picture(&look.picture, Gesture::Cheer.frame(), at, 64.0, 0.0);
    }
    let (score, tale) = room.with_min_y(room.min.y + 76.0).split_left_right_at_x(room.min.x + 150.0);
    let seconds = adventure.seconds as u32;
    let is_done = |quest: &QuestStatus| quest.played > 0 && quest.left == 0;
    let quests_done = adventure.quests_won(game) + game.state.quests().filter(is_done).count();
    let share = |some: usize, all: usize| {
        if all == 0 { String::new() } else { tr!(game.language(), "{some} of {all}", some, all) }
    };
    let tallies = [
        ("Time", format!("{}:{:02}", seconds / 60, seconds % 60)),
        ("Enemies", share(adventure.defeated.len(), world.encounters().len())),
        ("Treasures", share(adventure.opened.len(), world.finds().len())),
        ("Quests", share(quests_done, world.dungeon_quests().len() + game.state.quests().len())),
        ("Falls", adventure.deaths.to_string()),
        ("Seed", world.seed().to_string()),
    ];
    brush.text(score.min, Align2::LEFT_TOP, "How you did", GOLD);
    for (row, (name, value)) in tallies.iter().filter(|(_, value)| !value.is_empty()).enumerate() {
        let at = score.min + vec2(0.0, 18.0 + row as f32 * LINE);
        brush.text(at, Align2::LEFT_TOP, name, MIST);
        brush.text(at + vec2(62.0, 0.0), Align2::LEFT_TOP, value, PAPER);
    }
    list(brush, tale, "The story that you played", &retold(game), scroll);
}

pub(crate) fn dead_end(brush: &mut Brush, game: &GameItem, scroll: &mut usize) {
    let room = page(brush, 380.0, 240.0, "A Dead End", "<again> play again    <load> load    <pause> walk on");
    let below = brush.paragraph(
        room.min,
        Align2::LEFT_TOP,
        room.width(),
        "After this, nothing can bring the story to its goal.",
        PAPER,
    );
    let mut told = retold(game);
    if let Some((_, colour)) = told.last_mut() {
        *colour = BLOOD;
    }
    list(brush, room.with_min_y(below + 10.0), "How it came to this", &told, scroll);
}
