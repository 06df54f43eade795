//! Which of a dungeon's rooms each of the story's scenes there is played in.

use super::{Grown, Wishes};
use crate::lore::Lore;
use crate::lore::mission::{Feature, Item, Mission};
use crate::story::{Fact, NounId, PlotPoint, PointId, Story};
use std::collections::BTreeSet;

/// Any more scenes share the last of their rooms.
const MAX_GROUPS: usize = 8;

/// Scenes that are played in one room, since someone or something has a part in several of them.
#[derive(Clone)]
pub(crate) struct Group {
    pub place: NounId,
    pub points: Vec<PointId>,
    pub cast: BTreeSet<NounId>,
}

/// The scenes of one dungeon, in order.
pub(crate) struct Scenes {
    pub groups: Vec<Group>,
    /// The group in which the hero gets a tool, and that thing.
    pub tool: Option<(usize, NounId)>,
    boss: Option<usize>,
}

pub(crate) fn is_fight(point: &PlotPoint, story: &Story, lore: &Lore) -> bool {
    point.involves(story.hero) && lore.verbs.get(&point.verb).is_some_and(|verb| lore.calls(&verb.script, "fight"))
}

/// The plot points that are played within a place, and neither at its gate nor on the way out.
pub(crate) fn played_in(story: &Story, place: NounId) -> impl Iterator<Item = (PointId, &PlotPoint)> {
    let is_within = move |point: &PlotPoint| point.place == place && point.destination.is_none() && !point.at_gate();
    (0..).map(PointId).zip(&story.points).filter(move |(_, point)| is_within(point))
}

fn group_of(story: &Story, id: PointId) -> Group {
    let point = story.point(id);
    let is_carried = |noun: NounId| point.needs.literals().contains(&(&Fact::Holds(story.hero, noun), true));
    let cast = point.present.iter().copied().filter(|&noun| noun != story.hero && !is_carried(noun));
    Group { place: point.place, points: vec![id], cast: cast.collect() }
}

impl Group {
    fn take_in(&mut self, others: impl IntoIterator<Item = Group>) {
        for other in others {
            self.points.extend(other.points);
            self.cast.extend(other.cast);
        }
    }
}

impl Scenes {
    /// Of several places, each has one room.
    pub fn new(places: &[NounId], story: &Story, lore: &Lore) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for &place in places {
            let first = groups.len();
            for (id, point) in played_in(story, place) {
                let group = group_of(story, id);
                let is_kin = |known: &Group| {
                    // The outcomes of one scene share their step. A plain line has none.
                    let is_same_scene = !point.step.is_empty()
                        && known.points.iter().any(|&other| story.point(other).step == point.step);
                    places.len() > 1 || is_same_scene || !known.cast.is_disjoint(&group.cast)
                };
                let kin = (first..groups.len()).find(|&index| is_kin(&groups[index]));
                match kin.or((groups.len() == MAX_GROUPS && places.len() == 1).then_some(MAX_GROUPS - 1)) {
                    Some(kin) => {
                        let later = groups.split_off(kin + 1);
                        groups[kin].take_in(later.into_iter().chain([group]));
                    }
                    None => groups.push(group),
                }
            }
            if groups.len() == first {
                groups.push(Group { place, points: Vec::new(), cast: BTreeSet::new() });
            }
        }
        let has_fight = |group: &Group| group.points.iter().any(|&id| is_fight(story.point(id), story, lore));
        // Only the goal's room lies behind the boss.
        let boss = groups.iter().rposition(has_fight).filter(|&boss| places.len() == 1 || boss + 2 >= groups.len());
        if let Some(boss) = boss.filter(|&boss| boss + 2 < groups.len()) {
            let later = groups.split_off(boss + 2);
            groups[boss + 1].take_in(later);
        }
        let before_end = &groups[..boss.unwrap_or(groups.len() - 1)];
        let tool = story.tools(lore).into_iter().find_map(|(thing, _, point)| {
            Some((before_end.iter().position(|group| point.is_some_and(|it| group.points.contains(&it)))?, thing))
        });
        Self { groups, tool, boss }
    }

    fn on_the_way(&self) -> usize {
        self.boss.unwrap_or(self.groups.len() - 1)
    }

    pub fn wishes(&self) -> Wishes {
        match self.tool {
            Some((group, _)) => Wishes { early: group, late: self.on_the_way() - group - 1, ..Wishes::default() },
            None => Wishes { early: self.on_the_way().div_ceil(2), late: self.on_the_way() / 2, ..Wishes::default() },
        }
    }

    /// The room of each group. What the mission had there gives way to the story.
    pub fn seat(&self, Grown { mission, early, late, .. }: &mut Grown) -> Vec<usize> {
        let with = |mission: &Mission, feature| {
            mission.rooms.iter().position(|room| room.has(&feature)).unwrap_or(mission.goal)
        };
        let tool = self.tool.map(|_| with(mission, Feature::Holds(Item::Tool)));
        let boss = self.boss.map(|_| with(mission, Feature::Boss));
        let rooms = early.iter().copied().chain(tool).chain(late.iter().copied()).chain(boss).chain([mission.goal]);
        let rooms: Vec<usize> = rooms.take(self.groups.len()).collect();
        for &room in &rooms {
            mission.rooms[room].features.retain(|feature| matches!(feature, Feature::Holds(_) | Feature::Goal));
        }
        rooms
    }
}
