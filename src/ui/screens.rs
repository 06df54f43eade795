//! The screens that take the place of play: loading, journal, pause and ending.

use super::brush::{BLOOD, Brush, GOLD, INK, LINE, MIST, PAPER};
use crate::art::{Facing, Pose, figure_frame};
use crate::game::Adventure;
use crate::game::combat::GEMS_TO_SHARPEN;
use crate::lore::Class;
use crate::plugin::look::Picture;
use crate::{Generating, Stage};
use bevy_egui::egui::{Align2, Rect, pos2, vec2};

pub(super) fn loading(brush: &mut Brush, generating: Option<&Generating>, failure: Option<&str>) {
    let screen = brush.screen;
    brush.fill(screen, INK);
    if let Some(reason) = failure.filter(|_| generating.is_none()) {
        brush.text(pos2(16.0, 16.0), Align2::LEFT_TOP, "There is no world to play", BLOOD);
        let write =
            |y: f32, line: &str| brush.paragraph(pos2(16.0, y), Align2::LEFT_TOP, screen.width() - 32.0, line, PAPER);
        reason.lines().fold(36.0, write);
        return;
    }
    let bar = Rect::from_center_size(screen.center(), vec2(160.0, 11.0));
    brush.frame(bar);
    let inner = bar.shrink(3.0);
    brush.fill(inner.with_max_x(inner.min.x + inner.width() * generating.map_or(0.0, Generating::fraction)), GOLD);
    brush.text(bar.center_top() - vec2(0.0, 4.0), Align2::CENTER_BOTTOM, "Making a world", PAPER);
}

/// Dims the game and draws a box with a heading and a line of keys. Gives the room inside.
fn page(brush: &Brush, width: f32, height: f32, heading: &str, keys: &str) -> Rect {
    brush.shade(brush.screen, 0.55);
    let frame =
        Rect::from_center_size(brush.screen.center(), vec2(width, height).min(brush.screen.size() - vec2(16.0, 16.0)));
    brush.frame(frame);
    brush.large_text(frame.center_top() + vec2(0.0, 12.0), Align2::CENTER_TOP, heading, GOLD, 2.0);
    brush.text(frame.center_bottom() - vec2(0.0, 6.0), Align2::CENTER_BOTTOM, keys, MIST);
    Rect { min: frame.min + vec2(14.0, 42.0), max: frame.max - vec2(14.0, 24.0) }
}

/// The inventory, and the story so far without its last `scroll` entries.
pub(super) fn journal(brush: &mut Brush, stage: &Stage, adventure: &Adventure, scroll: usize) {
    let room = page(brush, 480.0, 320.0, "Journal", "W and S scroll    J closes the journal");
    let (bag, log) = room.split_left_right_at_x(room.min.x + 140.0);
    brush.text(bag.min, Align2::LEFT_TOP, "You carry", GOLD);
    let icon = |kind: &str| Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() };
    let sword = if adventure.gems >= GEMS_TO_SHARPEN { "Jewelled sword" } else { "Sword" };
    let mut items = vec![(icon("sword"), sword.to_owned())];
    if stage.world.preferences.treasure > 0.0 {
        let goal = if adventure.gems < GEMS_TO_SHARPEN { format!(" of {GEMS_TO_SHARPEN}") } else { String::new() };
        items.push((icon("gem"), format!("Gems: {}{goal}", adventure.gems)));
    }
    items.extend((adventure.potions > 0).then(|| (icon("potion"), format!("Potions: {}", adventure.potions))));
    let held = stage.director.holdings().filter(|&(holder, _)| holder == stage.story().hero);
    items.extend(held.map(|(_, thing)| stage.story().noun(thing)).map(|thing| (Picture::of(thing), thing.heading())));
    let pitch = ((bag.height() - 18.0) / items.len() as f32).min(20.0);
    for (row, (picture, name)) in items.iter().enumerate() {
        let at = bag.min + vec2(8.0, 24.0 + row as f32 * pitch);
        brush.picture(picture, 0, at, 20.0, 0.0);
        brush.text(at + vec2(13.0, 1.0), Align2::LEFT_CENTER, &brush.wrap(name, bag.width() - 26.0)[0], PAPER);
    }

    brush.text(log.min, Align2::LEFT_TOP, "The story so far", GOLD);
    let told =
        stage.story_so_far().take(stage.story_so_far().len() - scroll).map(|summary| (summary.to_owned(), PAPER));
    let next =
        stage.objective.as_ref().filter(|_| scroll == 0).map(|objective| (format!("Next: {}.", objective.text), GOLD));
    let wrapped = told.chain(next).flat_map(|(text, colour)| {
        brush.wrap(&text, log.width() - 8.0).into_iter().enumerate().map(move |(row, line)| (line, row > 0, colour))
    });
    let lines: Vec<_> = wrapped.collect();
    let hidden = lines.len().saturating_sub(((log.height() - 18.0) / LINE) as usize);
    for (row, (line, is_continued, colour)) in lines[hidden..].iter().enumerate() {
        brush.text(
            log.min + vec2(f32::from(*is_continued) * 8.0, 18.0 + row as f32 * LINE),
            Align2::LEFT_TOP,
            line,
            *colour,
        );
    }
}

pub(super) fn pause(brush: &mut Brush) {
    const KEYS: [(&str, &str); 8] = [
        ("WASD or arrows", "Move"),
        ("Space", "Swing the sword"),
        ("E or Enter", "Talk, take, use"),
        ("M", "Map"),
        ("J or I", "Journal and inventory"),
        ("F5", "Save"),
        ("F9", "Load"),
        ("F1", "Designer's panel"),
    ];
    let room = page(brush, 260.0, 190.0, "Paused", "Esc goes on");
    for (row, (key, action)) in KEYS.into_iter().enumerate() {
        let at = room.center_top() + vec2(-14.0, row as f32 * (LINE + 3.0));
        brush.text(at - vec2(6.0, 0.0), Align2::RIGHT_TOP, key, GOLD);
        brush.text(at + vec2(6.0, 0.0), Align2::LEFT_TOP, action, PAPER);
    }
}

pub(super) fn ending(brush: &mut Brush, stage: &Stage, adventure: &Adventure) {
    let room = page(brush, 380.0, 220.0, "The End", "N new world    R play again    J journal    Esc walk on");
    let (story, world) = (stage.story(), &stage.world);
    brush.text(room.center_top(), Align2::CENTER_TOP, story.title(), PAPER);
    let cast: Vec<_> = story.nouns.iter().filter(|noun| noun.class == Class::Character).take(8).collect();
    for (index, noun) in cast.iter().enumerate() {
        let at = room.center_top() + vec2((index as f32 - (cast.len() - 1) as f32 / 2.0) * 42.0, 44.0);
        brush.picture(&Picture::of(noun), figure_frame(Facing::Down, Pose::Cheer), at, 64.0, 0.0);
    }
    let seconds = adventure.seconds as u32;
    let tallies = [
        ("Time", format!("{}:{:02}", seconds / 60, seconds % 60)),
        ("Enemies beaten", format!("{} of {}", adventure.defeated.len(), world.encounters.len())),
        ("Treasures found", format!("{} of {}", adventure.opened.len(), world.finds.len())),
        ("Falls", adventure.deaths.to_string()),
        ("Seed", world.seed.to_string()),
    ];
    for (row, (name, value)) in tallies.iter().enumerate() {
        let at = room.center_top() + vec2(8.0, 84.0 + row as f32 * (LINE + 1.0));
        brush.text(at - vec2(6.0, 0.0), Align2::RIGHT_TOP, name, MIST);
        brush.text(at + vec2(6.0, 0.0), Align2::LEFT_TOP, value, PAPER);
    }
}
