//! Makes the areas lie within each other as the story's places do.

use super::{Area, AreaId, AreaKind, Way, WorldGraph};
use crate::story::Story;
use std::collections::BTreeSet;

impl WorldGraph {
    /// A holder that has no area yet gets one with no tiles.
    pub fn nest(&mut self, story: &Story) {
        for &place in &story.itinerary {
            let mut names = story.outwards(&story.noun(place).name);
            let Some(mut inner) = names.next().and_then(|name| self.named(name)) else { continue };
            for name in names {
                let surroundings = self.outermost_grounds(inner);
                let holder = self.named(name).unwrap_or_else(|| {
                    let holder = Area::new(name.to_owned(), AreaKind::Holder, &self[inner].environment);
                    self.add(Area { within: self[surroundings].within, ..holder })
                });
                if self[inner].within == Some(holder) {
                    inner = holder;
                    continue;
                }
                self[surroundings].within = Some(holder);
                self[inner].within = Some(holder);
                inner = holder;
            }
        }
    }

    /// Takes each area out of the holder that an old story gave it, unless a new one does too.
    pub fn unnest(&mut self, old: &Story, new: &Story) {
        for (inner, holder) in old.within.iter().filter(|&(inner, holder)| new.within.get(inner) != Some(holder)) {
            let Some((inner, holder)) = self.named(inner).zip(self.named(holder)) else { continue };
            let own = [format!("{} grounds", self[inner].name), format!("{} outskirts", self[inner].name)];
            for area in self.ids() {
                if self[area].within == Some(holder) && (area == inner || own.contains(&self[area].name)) {
                    self[area].within = None;
                }
            }
        }
    }

    /// Drops all but some areas and those that they lie within. Gives each old area's new id.
    pub fn keep_only(&mut self, wanted: &BTreeSet<AreaId>) -> Vec<Option<AreaId>> {
        let mut kept = BTreeSet::new();
        for &area in wanted {
            let mut outwards = vec![area];
            while let Some(outer) = self[outwards[outwards.len() - 1]].within.filter(|outer| !kept.contains(outer)) {
                // Two holders that have changed places would lie within each other.
                if outwards.contains(&outer) {
                    self[outwards[outwards.len() - 1]].within = None;
                } else {
                    outwards.push(outer);
                }
            }
            kept.extend(outwards);
        }
        let mut new_ids = vec![None; self.areas.len()];
        for (new, old) in (0..).map(AreaId).zip(&kept) {
            new_ids[old.0 as usize] = Some(new);
        }
        let new_id = |old: AreaId| new_ids[old.0 as usize];
        self.areas =
            kept.iter().map(|&id| Area { within: self[id].within.and_then(new_id), ..self[id].clone() }).collect();
        let renumbered = |way: &Way| Some(Way { from: new_id(way.from)?, to: new_id(way.to)?, ..way.clone() });
        self.ways = self.ways.iter().filter_map(renumbered).collect();
        self.runs.clear();
        new_ids
    }

    /// The last of the areas around one that are named after it, or else itself.
    fn outermost_grounds(&self, area: AreaId) -> AreaId {
        let prefix = format!("{} ", self[area].name);
        let is_its_own =
            |&outer: &AreaId| self[outer].kind == AreaKind::Grounds && self[outer].name.starts_with(&prefix);
        std::iter::successors(Some(area), |&inner| self[inner].within.filter(is_its_own)).last().unwrap_or(area)
    }

    /// Puts each area after the one that it lies within, and otherwise keeps their order.
    pub(super) fn sort_outermost_first(&mut self) {
        let mut new_ids: Vec<Option<AreaId>> = vec![None; self.areas.len()];
        let mut sorted = Vec::new();
        for area in self.ids() {
            let outwards = std::iter::successors(Some(area), |&inner| self[inner].within);
            let unsorted: Vec<AreaId> = outwards.take_while(|it| new_ids[it.0 as usize].is_none()).collect();
            for area in unsorted.into_iter().rev() {
                new_ids[area.0 as usize] = Some(AreaId(sorted.len() as u32));
                sorted.push(self[area].clone());
            }
        }
        self.areas = sorted;
        let holders = self.areas.iter_mut().filter_map(|area| area.within.as_mut());
        let ends = self.ways.iter_mut().flat_map(|way| [&mut way.from, &mut way.to]);
        for area in holders.chain(ends).chain(self.runs.iter_mut().map(|(_, area)| area)) {
            *area = new_ids[area.0 as usize].unwrap_or(*area);
        }
    }
}
