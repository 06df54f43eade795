//! The written order as a tree, and what is sure at each point of it.

use super::names::FactNames;
use crate::story::flow::Node;
use crate::story::planner::Condition;
use crate::story::read::draft::{BlockKind, Draft, Item};
use crate::story::{Fact, NounId, PlotPoint, Story};
use std::collections::{BTreeMap, BTreeSet};

/// A scene's number is that of its plot point in the draft.
pub(super) fn of(draft: &Draft, names: &mut FactNames) -> Vec<Node> {
    nodes(draft, Item::Block(0), names)
}

fn nodes(draft: &Draft, item: Item, names: &mut FactNames) -> Vec<Node> {
    let (when, body) = match item {
        Item::Point(point) => {
            let follow_up =
                |block| Node::If(Condition::Holds(Fact::Answered(block)), nodes(draft, Item::Block(block), names));
            let follow_ups = draft.blocks_under(item).into_iter().map(follow_up);
            (&draft.points[point].when, [Node::Scene(point)].into_iter().chain(follow_ups).collect())
        }
        Item::Block(block) => {
            let block = &draft.blocks[block];
            let parts = block.items.iter().map(|&item| nodes(draft, item, names));
            let body = match block.kind {
                BlockKind::AnyOrder => vec![Node::AnyOrder(parts.collect())],
                BlockKind::SideQuest => vec![Node::Side(parts.flatten().collect())],
                BlockKind::Main | BlockKind::Quest | BlockKind::Answer => parts.flatten().collect(),
            };
            (&block.when, body)
        }
    };
    if *when == Condition::default() { body } else { vec![Node::If(names.condition(when), body)] }
}

type Places = BTreeSet<NounId>;

/// See [`Flow::guards`](crate::story::Flow::guards).
pub(super) fn guards<'a>(
    nodes: &[Node],
    story: &Story,
    point: &dyn Fn(usize) -> &'a PlotPoint,
) -> BTreeMap<NounId, Places> {
    let mut guards = Guards { story, point, found: BTreeMap::new() };
    guards.walk(nodes, &mut Places::new());
    guards.found
}

struct Guards<'a, 's> {
    story: &'s Story,
    point: &'s dyn Fn(usize) -> &'a PlotPoint,
    found: BTreeMap<NounId, Places>,
}

impl Guards<'_, '_> {
    fn walk(&mut self, nodes: &[Node], open: &mut Places) {
        for node in nodes {
            match node {
                Node::Scene(scene) => self.visit((self.point)(*scene), open),
                Node::If(_, body) | Node::Side(body) => self.walk(body, &mut open.clone()),
                Node::AnyOrder(quests) => {
                    let before = open.clone();
                    for quest in quests {
                        let mut after = before.clone();
                        self.walk(quest, &mut after);
                        open.extend(after);
                    }
                }
            }
        }
    }

    /// A scene waits until its own place is open.
    fn visit(&mut self, point: &PlotPoint, open: &mut Places) {
        for place in [point.place].into_iter().chain(point.destination) {
            if self.story.is_sealed(place) {
                open.insert(place);
            }
            self.found.entry(place).or_insert_with(|| open.clone()).retain(|guard| open.contains(guard));
        }
        open.extend(
            point.deletes.iter().filter_map(|fact| if let Fact::Sealed(place) = *fact { Some(place) } else { None }),
        );
    }
}

/// For each scene that may lack some of what it costs, how many. `worst` is the most that a scene costs and the
/// least that it then yields. What is sure to be there is promised to one scene, so the order of quests does not matter.
pub(super) fn shortfalls(nodes: &[Node], start: u32, worst: &dyn Fn(usize) -> [u32; 2]) -> BTreeMap<usize, u32> {
    let mut lacking = BTreeMap::new();
    allot(nodes, &mut vec![start], worst, &mut lacking);
    lacking
}

/// `spare` has what is not promised yet of the gains of each open block, the outermost first.
fn allot(nodes: &[Node], spare: &mut Vec<u32>, worst: &dyn Fn(usize) -> [u32; 2], lacking: &mut BTreeMap<usize, u32>) {
    let branch = |body: &[Node], spare: &mut Vec<u32>, lacking: &mut BTreeMap<usize, u32>| {
        spare.push(0);
        allot(body, spare, worst, lacking);
        spare.pop().unwrap_or_default()
    };
    for node in nodes {
        let gain = match node {
            Node::Scene(scene) => {
                let [mut cost, gain] = worst(*scene);
                for pot in spare.iter_mut().rev() {
                    let taken = cost.min(*pot);
                    *pot -= taken;
                    cost -= taken;
                }
                if cost > 0 {
                    lacking.insert(*scene, cost);
                }
                gain
            }
            Node::If(_, body) | Node::Side(body) => {
                branch(body, spare, lacking);
                0
            }
            Node::AnyOrder(quests) => {
                quests.iter().map(|quest| branch(quest, spare, lacking)).fold(0, u32::saturating_add)
            }
        };
        if let Some(pot) = spare.last_mut() {
            *pot = pot.saturating_add(gain);
        }
    }
}
