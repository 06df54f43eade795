//! How far along its story each area of a world is.

use super::{AreaId, Way};
use crate::world::GameWorld;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

impl GameWorld {
    /// From 0 at the first scene to 1 at the last. An area that only holds others counts with the earliest of those.
    pub(crate) fn progress_of(&self, area: AreaId) -> f32 {
        let shares = self.graph.progress.get_or_init(|| {
            let mut scenes = self.area_progress();
            for inner in self.graph.ids().rev() {
                if let Some((holder, &scene)) = self.graph[inner].within.zip(scenes.get(&inner)) {
                    scenes.entry(holder).and_modify(|first| *first = scene.min(*first)).or_insert(scene);
                }
            }
            let last = self.timeline().len().saturating_sub(1).max(1) as f32;
            self.graph.ids().map(|area| scenes.get(&area).map_or(0.0, |&scene| scene as f32 / last)).collect()
        });
        shares[area.0 as usize]
    }

    /// For each area that has a way, the index in the timeline of the first scene that is played there
    /// or that the hero crosses it to get to. An area off that route counts with the nearest one on it.
    pub(crate) fn area_progress(&self) -> BTreeMap<AreaId, usize> {
        let mut exits: BTreeMap<AreaId, Vec<AreaId>> = BTreeMap::new();
        for &Way { from, to, is_one_way, .. } in &self.graph.ways {
            exits.entry(from).or_default().push(to);
            if !is_one_way {
                exits.entry(to).or_default().push(from);
            }
        }
        let mut hero = self.graph.area_at(self.origin());
        let mut progress: BTreeMap<AreaId, usize> = hero.map(|area| (area, 0)).into_iter().collect();
        for (index, offer) in self.timeline().iter().enumerate() {
            let Some(scene) = self.graph.area_at(self.scene_spot(self.story.point(offer.point))) else { continue };
            let before = hero.replace(scene);
            if progress.contains_key(&scene) {
                continue;
            }
            let came_from: BTreeMap<AreaId, AreaId> = outwards(&exits, before).into_iter().collect();
            let mut crossed = Some(scene);
            while let Some(area) = crossed {
                progress.entry(area).or_insert(index);
                crossed = came_from.get(&area).copied();
            }
        }
        for (area, from) in outwards(&exits, progress.keys().copied()) {
            progress.insert(area, progress[&from]);
        }
        progress
    }
}

/// Each area beyond `starts`, the nearest first, with the area from which it is entered.
fn outwards(exits: &BTreeMap<AreaId, Vec<AreaId>>, starts: impl IntoIterator<Item = AreaId>) -> Vec<(AreaId, AreaId)> {
    let mut frontier: VecDeque<AreaId> = starts.into_iter().collect();
    let mut seen: BTreeSet<AreaId> = frontier.iter().copied().collect();
    let mut found = Vec::new();
    while let Some(from) = frontier.pop_front() {
        for &area in exits.get(&from).into_iter().flatten().filter(|&&area| seen.insert(area)) {
            found.push((area, from));
            frontier.push_back(area);
        }
    }
    found
}
