//! Ferries: one for each given path that the tree lacks, and one wherever the story sends the hero a long way back.

use super::{Region, Role};
use crate::generate::blueprint::Shortcut;
use crate::generate::context::Context;
use crate::story::Fact;
use std::collections::{BTreeMap, BTreeSet};

/// A way back over so many regions is long.
const LONG: usize = 6;
/// A ferry takes about as long as so many regions do, with the walks to and from its jetties.
const CROSSING: usize = 3;
/// An island has room for no more jetties.
const MAX_JETTIES: usize = 4;

pub(super) fn choose(regions: &[Region], Context { story, nesting, travels, .. }: Context) -> Vec<Shortcut> {
    let mut ferries = Ferries::new(regions);
    for &[one, other] in &travels.given_paths {
        let stops = [one, other].map(|place| nesting.index_of(place));
        let is_road = travels.parents[stops[0].max(stops[1])] == stops[0].min(stops[1]);
        if stops[0] != stops[1] && !is_road {
            ferries.add(stops, Fact::Barred(one, other));
        }
    }
    let mut visited = BTreeSet::from([0]);
    let mut judged = BTreeSet::new();
    for (index, &(_, to)) in travels.visits.iter().enumerate() {
        let Some(&(last, from)) = index.checked_sub(1).map(|before| &travels.visits[before]) else { continue };
        visited.insert(from);
        // The way to a new stop leads back as far as the one that it is reached from.
        let back = if visited.contains(&to) { to } else { travels.parents[to] };
        // A journey is one scene with two visits, and its ferry must be there before it begins.
        let is_earlier = |&&(point, _): &&(_, usize)| point != travels.visits[index].0;
        let opener =
            travels.visits[..index].iter().rfind(is_earlier).filter(|&&(point, stop)| point == last || stop == from);
        if let Some(&(opener, _)) = opener
            && visited.contains(&back)
            // In a flow, the hero need not have been to any other stop yet.
            && (story.flow.is_none() || travels.lies_beyond(from, back))
            && judged.insert([from.min(back), from.max(back)])
            && ferries.distance(from, back) >= LONG
        {
            ferries.add([from, back], Fact::Before(opener));
        }
    }
    ferries.shortcuts
}

struct Ferries<'a> {
    regions: &'a [Region],
    /// The region of each stop.
    islands: Vec<usize>,
    /// For each stop, those that its ferries go to.
    routes: BTreeMap<usize, Vec<usize>>,
    shortcuts: Vec<Shortcut>,
}

impl<'a> Ferries<'a> {
    fn new(regions: &'a [Region]) -> Self {
        let islands = (0..regions.len()).filter(|&region| regions[region].role == Role::Island).collect();
        Self { regions, islands, routes: BTreeMap::new(), shortcuts: Vec::new() }
    }

    fn routes(&self, stop: usize) -> &[usize] {
        self.routes.get(&stop).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, [one, other]: [usize; 2], closed_while: Fact) {
        let is_full = |stop: usize| self.routes(stop).len() >= MAX_JETTIES;
        if is_full(one) || is_full(other) || self.routes(one).contains(&other) {
            return;
        }
        self.routes.entry(one).or_default().push(other);
        self.routes.entry(other).or_default().push(one);
        self.shortcuts.push(Shortcut { sites: [self.islands[one], self.islands[other]], closed_while });
    }

    /// In regions, on foot or with a ferry from either end.
    fn distance(&self, from: usize, to: usize) -> usize {
        let ends = [[from, to], [to, from]].into_iter();
        let afloat = ends.flat_map(|[near, far]| self.routes(near).iter().map(move |&over| self.on_foot(over, far)));
        afloat.map(|rest| CROSSING + rest).fold(self.on_foot(from, to), usize::min)
    }

    fn on_foot(&self, from: usize, to: usize) -> usize {
        let mut ends = [self.islands[from], self.islands[to]];
        let mut steps = 0;
        // A parent comes before its children, so the later end is the one to climb from.
        while ends[0] != ends[1] {
            let later = usize::from(ends[1] > ends[0]);
            ends[later] = self.regions[ends[later]].parent.unwrap_or(0);
            steps += 1;
        }
        steps
    }
}
