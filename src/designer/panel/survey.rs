//! The panel's views of a story space: its room graph, its stories, and the search for its map.

use crate::game::screens::brush::{BLOOD, GOLD, INK, MIST, PAPER};
use crate::plugin::Stage;
use crate::story::planner::FEATURES;
use crate::story::{NounId, PlotPoint, Survey};
use crate::world::GameWorld;
use bevy_egui::egui::{self, Align2, Color32, FontId, Pos2, RichText, Sense, Shape, Stroke, pos2, vec2};
use std::collections::BTreeMap;
use std::f32::consts::TAU;

/// Beyond this many places, the names would cover the graph.
const MAX_NAMED: usize = 16;

/// Places around a ring, in the order in which they lie around the world's middle. A path that can be locked is red.
pub(crate) fn graph(ui: &mut egui::Ui, world: &GameWorld, paths: &BTreeMap<[NounId; 2], bool>) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 150.0), Sense::hover());
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 3.0, ui.visuals().extreme_bg_color);
    let spot = |index: usize| vec2(world.places[index].at.tile.x as f32, world.places[index].at.tile.y as f32);
    let count = world.places.len();
    let middle = (0..count).map(spot).fold(egui::Vec2::ZERO, |sum, at| sum + at) / count as f32;
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| (spot(a) - middle).angle().total_cmp(&(spot(b) - middle).angle()));
    let on_ring = |(rank, index): (usize, usize)| {
        let direction = egui::Vec2::angled((rank as f32 + 0.5) / count as f32 * TAU - TAU / 2.0);
        (world.places[index].noun, rect.center() + direction * (rect.size() / 2.0 - vec2(36.0, 12.0)))
    };
    let places: BTreeMap<NounId, Pos2> = order.into_iter().enumerate().map(on_ring).collect();
    for ([a, b], &is_lockable) in paths {
        if let Some((&a, &b)) = places.get(a).zip(places.get(b)) {
            painter.line_segment([a, b], Stroke::new(1.5, if is_lockable { BLOOD } else { MIST }));
        }
    }
    for (&place, &at) in &places {
        let colour = if world.story.itinerary.first() == Some(&place) { GOLD } else { PAPER };
        if count > MAX_NAMED {
            painter.circle_filled(at, 2.5, colour);
            continue;
        }
        let name: String = world.story.noun(place).name.chars().take(12).collect();
        let text = painter.layout_no_wrap(name, FontId::proportional(10.5), colour);
        let label = Align2::CENTER_CENTER.anchor_size(at, text.size());
        painter.rect(label.expand(2.0), 3.0, INK, Stroke::new(1.0, Color32::from_gray(90)), egui::StrokeKind::Outside);
        painter.galley(label.min, text, colour);
    }
}

/// The best stories with their scores. Those that the player is still on are gold.
pub(crate) fn stories(ui: &mut egui::Ui, world: &GameWorld, survey: &Survey, stage: Option<&Stage>) {
    let sampled = if survey.is_sampled { "A sample of " } else { "" };
    ui.weak(format!("{sampled}{} stories; the map scores {:.3}", survey.count, survey.score));
    let history = stage
        .filter(|stage| std::ptr::eq(&**stage.generated(), world))
        .map_or(&[][..], |stage| stage.director().history());
    let played: Vec<_> = history.iter().copied().filter(|&id| !world.story.point(id).is_walk).collect();
    // As `storyworld check` numbers them.
    let all = world.story.scenes();
    let number = |point: &PlotPoint| all.iter().position(|other| other.step == point.step).map_or(0, |index| index + 1);
    ui.spacing_mut().item_spacing.y = 2.0;
    for (index, tale) in survey.tales.iter().enumerate() {
        let scenes = || tale.scenes.iter().map(|&id| world.story.point(id));
        let numbers: Vec<String> = scenes().map(|point| number(point).to_string()).collect();
        let line: String = format!("{:.3}  {}", tale.quality, numbers.join(" ")).chars().take(40).collect();
        let colour = if !played.is_empty() && tale.scenes.starts_with(&played) { GOLD } else { PAPER };
        egui::CollapsingHeader::new(RichText::new(line).size(11.5).color(colour)).id_salt(index).show(ui, |ui| {
            for point in scenes() {
                ui.label(RichText::new(format!("{}. {}", number(point), point.summary)).size(11.0));
            }
            for (name, value) in FEATURES.iter().zip(tale.features) {
                ui.weak(RichText::new(format!("{value:.2}  {}", name.replace('_', " "))).size(11.0));
            }
        });
    }
}

/// Each map that was tried as a dot, their running mean, and the best so far.
pub(crate) fn curve(ui: &mut egui::Ui, scores: &[f32]) {
    if scores.len() < 2 {
        ui.weak("The story gives its own map.");
        return;
    }
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 84.0), Sense::hover());
    let painter = ui.painter_at(rect);
    let plot = rect.shrink(5.0);
    painter.rect_filled(rect, 3.0, ui.visuals().extreme_bg_color);
    let point = |index: usize, score: f32| {
        pos2(plot.min.x + plot.width() * index as f32 / (scores.len() - 1) as f32, plot.max.y - plot.height() * score)
    };
    let window = scores.len().div_ceil(10);
    let mean = |index: usize| {
        let recent = &scores[(index + 1).saturating_sub(window)..=index];
        point(index, recent.iter().sum::<f32>() / recent.len() as f32)
    };
    let mut best = 0.0;
    let best_so_far = scores.iter().enumerate().map(|(index, &score)| {
        best = score.max(best);
        point(index, best)
    });
    painter.extend(
        (0..scores.len()).map(|index| Shape::circle_filled(point(index, scores[index]), 0.7, Color32::from_gray(100))),
    );
    painter.line(best_so_far.collect(), Stroke::new(1.5, GOLD));
    painter.line((window / 2..scores.len()).map(mean).collect(), Stroke::new(1.5, MIST));
    ui.weak(format!("{} maps tried; best in gold, {best:.3}", scores.len()));
}
