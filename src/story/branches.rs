//! A flow as a graph to look at: its scenes, and where it forks.
#![cfg_attr(not(any(feature = "cli", feature = "ui")), allow(dead_code))]

use super::planner::{Condition, Effect};
use super::{Fact, PointId, Story};
use std::collections::BTreeMap;

/// Each node comes after all that lead to it. The first is the start.
#[derive(Default)]
pub(crate) struct Branches {
    pub nodes: Vec<Branch>,
    pub arrows: Vec<Arrow>,
}

pub(crate) struct Branch {
    pub kind: BranchKind,
    pub label: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BranchKind {
    Start,
    /// With the first of its outcomes.
    Scene(PointId),
    /// It goes on by one of its arrows.
    Test,
    /// It goes on when all that lead to it are done.
    Join,
    Ending,
}

pub(crate) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// An answer, the title of a quest, `yes` or `no`, or nothing.
    pub label: String,
}

/// The arrows that have no end yet, each as the node that it starts from and its label.
type Loose = Vec<(usize, String)>;

struct Drawing<'a> {
    story: &'a Story,
    branches: Branches,
    /// Under the turn that they lead to.
    loose: BTreeMap<usize, Loose>,
    /// The scene that is due at each turn.
    scenes: BTreeMap<usize, PointId>,
}

impl Story {
    /// `None` unless it is a flow.
    pub(crate) fn branches(&self) -> Option<Branches> {
        let flow = self.flow.as_ref()?;
        let scenes = self
            .points
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, point)| Some((point.turn()?, PointId(index))))
            .collect();
        let mut drawing = Drawing { story: self, branches: Branches::default(), loose: BTreeMap::new(), scenes };
        let start = drawing.add(BranchKind::Start, "Start".to_owned(), Vec::new());
        drawing.hand_on(vec![(start, String::new())], 0);
        for group in flow.junctions.all.chunk_by(|one, other| one.deletes == other.deletes) {
            drawing.pass(group);
        }
        drawing.end();
        Some(drawing.branches)
    }
}

fn turns(facts: &[Fact]) -> impl Iterator<Item = usize> {
    facts.iter().filter_map(|fact| if let Fact::Turn(turn) = *fact { Some(turn) } else { None })
}

impl Drawing<'_> {
    fn add(&mut self, kind: BranchKind, label: String, from: Loose) -> usize {
        let to = self.branches.nodes.len();
        self.branches.nodes.push(Branch { kind, label });
        self.branches.arrows.extend(from.into_iter().map(|(from, label)| Arrow { from, to, label }));
        to
    }

    /// Leads arrows to a turn. They wait there for the junction that takes it up.
    fn hand_on(&mut self, arrows: Loose, turn: usize) {
        self.loose.entry(turn).or_default().extend(arrows);
    }

    /// Draws the scenes that are due before a turn, and takes the arrows that lead to it.
    fn take(&mut self, wanted: usize) -> Loose {
        while let Some(&turn) = self.loose.keys().find(|&turn| self.leads_straight(*turn, wanted)) {
            self.draw_scene(turn);
        }
        self.loose.remove(&wanted).unwrap_or_default()
    }

    /// Whether nothing but scenes lies between two turns.
    fn leads_straight(&self, from: usize, to: usize) -> bool {
        let next = |turn: &usize| turns(&self.story.point(*self.scenes.get(turn)?).adds).next();
        std::iter::successors(next(&from), next).any(|turn| turn == to)
    }

    fn draw_scene(&mut self, turn: usize) {
        let id = self.scenes[&turn];
        let point = self.story.point(id);
        let mut from = self.loose.remove(&turn).unwrap_or_default();
        let is_first = self.story.points.iter().position(|it| it.quest == point.quest) == Some(id.0);
        for (_, label) in from.iter_mut().filter(|(_, label)| label.is_empty() && is_first) {
            label.extend(point.quest.map(|quest| self.story.quests[quest].title.as_str()));
        }
        let node = self.add(BranchKind::Scene(id), point.summary.clone(), from);
        for next in turns(&point.adds) {
            self.hand_on(vec![(node, String::new())], next);
        }
    }

    /// `group` is one junction, or the two sides of a test.
    fn pass(&mut self, group: &[Effect<Fact>]) {
        let from: Loose = turns(&group[0].deletes).flat_map(|turn| self.take(turn)).collect();
        let sides: Vec<Loose> = match group {
            [yes, _] => {
                let test = self.add(BranchKind::Test, self.question(&yes.when), from);
                ["yes", "no"].map(|answer| vec![(test, answer.to_owned())]).into()
            }
            [join] if join.deletes.len() > 1 => {
                vec![vec![(self.add(BranchKind::Join, "All done".to_owned(), from), String::new())]]
            }
            _ => vec![from],
        };
        for (junction, arrows) in group.iter().zip(sides) {
            for turn in turns(&junction.adds) {
                self.hand_on(arrows.clone(), turn);
            }
        }
    }

    fn question(&self, when: &Condition<Fact>) -> String {
        let asked = when.conjuncts().into_iter().filter(|part| !matches!(part, Condition::Holds(Fact::Turn(_))));
        match Condition::join(true, asked.cloned()) {
            Condition::Holds(answer @ Fact::Answered(_)) => {
                let given = self
                    .story
                    .points
                    .iter()
                    .filter(|point| point.adds.contains(&answer))
                    .map(|point| point.answer_texts());
                let shared = given.reduce(|shared, other| shared.into_iter().filter(|it| other.contains(it)).collect());
                format!("If the answer was \"{}\"", shared.unwrap_or_default().last().unwrap_or(&""))
            }
            asked => format!("If {}", self.story.spell_condition(&asked)),
        }
    }

    /// Draws the side quests that are left, and the endings.
    fn end(&mut self) {
        while let Some(&turn) = self.loose.keys().find(|turn| self.scenes.contains_key(turn)) {
            self.draw_scene(turn);
        }
        let goal: Vec<Fact> = self.story.goal.literals().into_iter().map(|(fact, _)| fact.clone()).collect();
        let from: Loose = turns(&goal).flat_map(|turn| self.take(turn)).collect();
        for ending in &self.story.endings {
            self.add(
                BranchKind::Ending,
                format!("The End, if {}", self.story.spell_condition(&ending.when)),
                from.clone(),
            );
        }
        if self.story.endings.is_empty() || !self.story.epilogue.is_empty() {
            self.add(BranchKind::Ending, "The End".to_owned(), from);
        }
    }
}

impl Branches {
    /// For each node, its row, which is below all that lead to it, and its column, which no other in the row has.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn cells(&self) -> Vec<[usize; 2]> {
        let mut cells = vec![[0, 0]; self.nodes.len()];
        let mut taken = std::collections::BTreeSet::from([[0, 0]]);
        for arrows in self.arrows.chunk_by(|one, other| one.to == other.to) {
            let sources = || arrows.iter().map(|arrow| cells[arrow.from]);
            let row = sources().map(|[row, _]| row + 1).max().unwrap_or_default();
            let leftmost = sources().map(|[_, column]| column).min().unwrap_or_default();
            let is_aside = arrows.iter().all(|arrow| arrow.label == "yes");
            let column =
                (leftmost + usize::from(is_aside)..).find(|&column| taken.insert([row, column])).unwrap_or_default();
            cells[arrows[0].to] = [row, column];
        }
        cells
    }
}
