//! The journal, and the ending that retells it.

use super::brush::{BLOOD, Brush, GOLD, LINE, MIST, PAPER};
use super::pages::page;
use crate::game::adventure::{Adventure, GEMS_TO_SHARPEN};
use crate::lore::Class;
use crate::lore::art::{Facing, Pose, figure_frame};
use crate::plugin::Stage;
use crate::plugin::look::Picture;
use crate::plugin::motion::{centre, quarter};
use crate::story::{PlotPoint, QuestProgress, Questline};
use crate::world::Quest;
use bevy::prelude::Vec2;
use bevy_egui::egui::{Align2, Color32, Rect, vec2};

/// How many lines one press of a key scrolls.
pub(crate) const SCROLL: isize = 3;

/// The most quests that the journal lists.
const MAX_QUESTS: usize = 5;

type Entry = (String, Color32);

/// The inventory, the story so far, and what can be done next. `scroll` counts lines back from the end.
pub(crate) fn journal(brush: &mut Brush, stage: &Stage, adventure: &Adventure, scroll: &mut usize) {
    let keys = if stage.choices().len() > 1 {
        "W and S scroll    Tab picks what the arrow follows    J closes"
    } else {
        "W and S scroll    J closes the journal"
    };
    let room = page(brush, 480.0, 320.0, "Journal", keys);
    let (bag, log) = room.split_left_right_at_x(room.min.x + 140.0);
    inventory(brush, bag, stage, adventure);

    let quests = quests(stage, adventure);
    let quest_rows = if quests.is_empty() { 0.0 } else { 24.0 + quests.len().min(MAX_QUESTS) as f32 * LINE };
    let (log, below) = log.split_top_bottom_at_y(log.max.y - quest_rows);
    if !quests.is_empty() {
        list(brush, below.with_min_y(below.min.y + 6.0), "Quests", &quests[..quests.len().min(MAX_QUESTS)], &mut 0);
    }
    let (next, pursued) = whats_next(stage);
    let indent = 8.0;
    let rows =
        |entries: &[Entry]| entries.iter().map(|(text, _)| brush.wrap(text, log.width() - indent).len()).sum::<usize>();
    let fitting = ((log.height() * 0.6) / LINE) as usize;
    let height = if next.is_empty() { 0.0 } else { 24.0 + rows(&next).min(fitting) as f32 * LINE };
    let mut told = retold(stage);
    told.extend(told.is_empty().then(|| ("Nothing has happened yet.".to_owned(), MIST)));
    let (past, future) =
        log.split_top_bottom_at_y((log.max.y - height).min(log.min.y + 24.0 + rows(&told) as f32 * LINE));
    list(brush, past, "The story so far", &told, scroll);
    if !next.is_empty() {
        let heading = if stage.choices().len() > 1 { "Your choices" } else { "Next" };
        let shown = rows(&next[..=pursued]).max(fitting);
        list(brush, future.with_min_y(future.min.y + 6.0), heading, &next, &mut rows(&next).saturating_sub(shown));
    }
}

/// The story's and the dungeons'. Those that are over come last.
fn quests(stage: &Stage, adventure: &Adventure) -> Vec<Entry> {
    let mut entries = [story_quests(stage), dungeon_quests(stage, adventure)].concat();
    entries.sort_by_key(|&(_, colour)| (colour != GOLD, colour == MIST));
    entries
}

/// Those that have opened. The one that the arrow follows is gold.
fn story_quests(stage: &Stage) -> Vec<Entry> {
    let story = stage.story();
    let entry = |(index, (quest, progress)): (usize, (&Questline, QuestProgress))| match progress {
        QuestProgress { played: 0, left: 0 } => None,
        QuestProgress { left: 0, .. } => Some((format!("{}: done", quest.title), MIST)),
        QuestProgress { played, left } => {
            let optional = if quest.is_optional { " (side quest)" } else { "" };
            let colour = if stage.quest_pursued() == Some(index) { GOLD } else { PAPER };
            Some((format!("{}: {played} of {}{optional}", quest.title, played + left), colour))
        }
    };
    story.quests.iter().zip(stage.director.quest_progress(story)).enumerate().filter_map(entry).collect()
}

/// Those under way come first, and then the nearest.
fn dungeon_quests(stage: &Stage, adventure: &Adventure) -> Vec<Entry> {
    let way =
        |quest: &Quest| quest.entrance.map_or(Vec2::ZERO, |door| centre(door.tile) - stage.outdoors(stage.hero_at));
    let is_begun = |quest: &Quest| adventure.owed(quest) < quest.quota || way(quest).length() < 1.0;
    let mut quests: Vec<&Quest> = stage.world.quests.iter().collect();
    quests.sort_by_key(|quest| (adventure.has_won(quest), !is_begun(quest), way(quest).length() as u32));
    let entry = |quest: &Quest| match adventure.has_won(quest) {
        is_won if is_won || is_begun(quest) => {
            (format!("{}: {}", quest.title, adventure.status(quest)), if is_won { MIST } else { PAPER })
        }
        _ => (format!("{}: off to the {}", quest.title, quarter(way(quest))), PAPER),
    };
    quests.into_iter().map(entry).collect()
}

fn retold(stage: &Stage) -> Vec<Entry> {
    let story = stage.story();
    let mut scenes = stage.director.history().iter().map(|&id| story.point(id)).filter(|point| !point.is_walk);
    let entries = |summary: &str| {
        let answers = scenes.next().map(PlotPoint::answer_texts).unwrap_or_default().into_iter();
        [(summary.to_owned(), PAPER)]
            .into_iter()
            .chain(answers.map(|answer| (format!("You chose: \"{answer}\""), GOLD)))
    };
    stage.story_so_far().flat_map(entries).collect()
}

/// The entries, and which of them the player is after.
fn whats_next(stage: &Stage) -> (Vec<Entry>, usize) {
    let story = stage.story();
    let choice_state = &stage.choice_state;
    if stage.is_lost() {
        return (vec![("The goal is out of reach for good.".to_owned(), BLOOD)], 0);
    } else if choice_state.choices.is_empty() {
        return (stage.objective.iter().map(|objective| (format!("{}.", objective.text), GOLD)).collect(), 0);
    }
    let choice = |(index, choice): (usize, &crate::plugin::choice::Choice)| {
        let text = &choice.text;
        let place = &story.noun(choice.place).label;
        let text = if super::hud::names(text, place) { text.clone() } else { format!("{text}, at {place}") };
        if index == choice_state.pursued { (format!("> {text}"), GOLD) } else { (format!("- {text}"), PAPER) }
    };
    let withheld =
        choice_state.withheld.iter().map(|&id| (format!("x {}: a dead end", story.point(id).objective), MIST));
    (choice_state.choices.iter().enumerate().map(choice).chain(withheld).collect(), choice_state.pursued)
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
        brush.text(room.right_top(), Align2::RIGHT_TOP, &format!("{end} of {} lines", lines.len()), MIST);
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

fn inventory(brush: &mut Brush, bag: Rect, stage: &Stage, adventure: &Adventure) {
    brush.text(bag.min, Align2::LEFT_TOP, "You carry", GOLD);
    let icon = |kind: &str| Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() };
    let sword = if adventure.has_sharp_sword() { "Jewelled sword" } else { "Sword" };
    let mut items = vec![(icon("sword"), sword.to_owned())];
    if stage.world.preferences.treasure > 0.0 || adventure.gems > 0 {
        let goal = if adventure.has_sharp_sword() {
            String::new()
        } else {
            format!(" of {}", GEMS_TO_SHARPEN - adventure.spent)
        };
        items.push((icon("gem"), format!("Gems: {}{goal}", adventure.gems)));
    }
    if adventure.potions > 0 {
        items.push((icon("potion"), format!("Potions: {}", adventure.potions)));
    }
    let gear = adventure.gear.counts().into_iter().filter(|&(.., count)| count > 0);
    items.extend(gear.map(|(kind, name, count)| (icon(kind), format!("{name}: {count}"))));
    items.extend(adventure.gear.has_boots.then(|| (icon("boots"), "Swift boots".to_owned())));
    let held = stage.director.holdings().filter(|&(holder, _)| holder == stage.story().hero);
    items.extend(held.map(|(_, thing)| stage.story().noun(thing)).map(|thing| (Picture::of(thing), thing.heading())));
    let counted = stage.director.counts(stage.story().hero).map(|(thing, count)| (stage.story().noun(thing), count));
    items.extend(counted.map(|(thing, count)| (Picture::of(thing), format!("{}: {count}", thing.heading()))));
    let pitch = ((bag.height() - 18.0) / items.len() as f32).min(20.0);
    for (row, (picture, name)) in items.iter().enumerate() {
        let at = bag.min + vec2(8.0, 24.0 + row as f32 * pitch);
        brush.picture(picture, 0, at, 20.0, 0.0);
        brush.text(at + vec2(13.0, 1.0), Align2::LEFT_CENTER, &brush.wrap(name, bag.width() - 26.0)[0], PAPER);
    }
}

pub(crate) fn ending(brush: &mut Brush, stage: &Stage, adventure: &Adventure, scroll: &mut usize) {
    let room = page(brush, 480.0, 320.0, "The End", "N new world    R play again    W and S scroll    Esc walk on");
    let story = stage.story();
    let world = &stage.world;
    brush.text(room.center_top() - vec2(0.0, 4.0), Align2::CENTER_TOP, story.title(), PAPER);
    let is_met = |&(index, noun): &(usize, &crate::story::Noun)| {
        let mut scenes = stage.director.history().iter().map(|&id| story.point(id)).filter(|point| !point.is_walk);
        noun.class == Class::Character
            && (index == story.hero.0 || scenes.any(|point| point.present.iter().any(|it| it.0 == index)))
    };
    let cast: Vec<_> = story.nouns.iter().enumerate().filter(is_met).take((room.width() / 42.0) as usize).collect();
    for (index, (_, noun)) in cast.iter().enumerate() {
        let at = room.center_top() + vec2((index as f32 - (cast.len() - 1) as f32 / 2.0) * 42.0, 34.0);
        brush.picture(&Picture::of(noun), figure_frame(Facing::Down, Pose::Cheer), at, 64.0, 0.0);
    }
    let (score, tale) = room.with_min_y(room.min.y + 76.0).split_left_right_at_x(room.min.x + 150.0);
    let seconds = adventure.seconds as u32;
    let is_done = |progress: &&QuestProgress| progress.played > 0 && progress.left == 0;
    let quests_done = adventure.quests_won(stage) + stage.director.quest_progress(story).iter().filter(is_done).count();
    let tallies = [
        ("Time", format!("{}:{:02}", seconds / 60, seconds % 60)),
        ("Enemies", format!("{} of {}", adventure.defeated.len(), world.encounters.len())),
        ("Treasures", format!("{} of {}", adventure.opened.len(), world.finds.len())),
        ("Quests", format!("{} of {}", quests_done, world.quests.len() + story.quests.len())),
        ("Falls", adventure.deaths.to_string()),
        ("Seed", world.seed.to_string()),
    ];
    brush.text(score.min, Align2::LEFT_TOP, "How you did", GOLD);
    for (row, (name, value)) in tallies.iter().filter(|(_, value)| value != "0 of 0").enumerate() {
        let at = score.min + vec2(0.0, 18.0 + row as f32 * LINE);
        brush.text(at, Align2::LEFT_TOP, name, MIST);
        brush.text(at + vec2(62.0, 0.0), Align2::LEFT_TOP, value, PAPER);
    }
    list(brush, tale, "The story that you played", &retold(stage), scroll);
}

pub(crate) fn dead_end(brush: &mut Brush, stage: &Stage, scroll: &mut usize) {
    let room = page(brush, 380.0, 240.0, "A Dead End", "R play again    F9 load    Esc walk on");
    let below = brush.paragraph(
        room.min,
        Align2::LEFT_TOP,
        room.width(),
        "After this, nothing can bring the story to its goal.",
        PAPER,
    );
    let mut told = retold(stage);
    if let Some((_, colour)) = told.last_mut() {
        *colour = BLOOD;
    }
    list(brush, room.with_min_y(below + 10.0), "How it came to this", &told, scroll);
}
