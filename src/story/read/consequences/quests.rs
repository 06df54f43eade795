//! Which quest each plot point belongs to.

use crate::story::read::draft::{BlockKind, Draft, Item};
use crate::story::{PlotPoint, Questline};

pub(crate) struct Quests {
    lines: Vec<Questline>,
    /// For each of the draft's plot points, the innermost quest that it lies in.
    pub of_points: Vec<Option<usize>>,
}

impl Quests {
    pub fn of(draft: &Draft) -> Self {
        let mut quests = Self { lines: Vec::new(), of_points: vec![None; draft.points.len()] };
        quests.add(draft, 0, None);
        quests
    }

    fn add(&mut self, draft: &Draft, block: usize, mut quest: Option<usize>) {
        let block = &draft.blocks[block];
        if matches!(block.kind, BlockKind::Quest | BlockKind::SideQuest) {
            let is_optional =
                block.kind == BlockKind::SideQuest || quest.is_some_and(|outer| self.lines[outer].is_optional);
            quest = Some(self.lines.len());
            self.lines.push(Questline { title: block.title.clone(), is_optional });
        }
        for item in &block.items {
            match *item {
                Item::Point(point) => self.of_points[point] = quest,
                Item::Block(inner) => self.add(draft, inner, quest),
            }
            for inner in draft.blocks_under(*item) {
                self.add(draft, inner, quest);
            }
        }
    }

    /// One with no title is called after its last objective.
    pub fn into_lines(mut self, points: &[PlotPoint]) -> Vec<Questline> {
        for point in points.iter().rev() {
            if let Some(quest) = point.quest.filter(|&quest| self.lines[quest].title.is_empty()) {
                self.lines[quest].title.clone_from(&point.objective);
            }
        }
        self.lines
    }
}

impl Draft<'_> {
    /// The blocks under the answers of a plot point.
    pub fn blocks_under(&self, item: Item) -> Vec<usize> {
        let Item::Point(point) = item else { return Vec::new() };
        let point = &self.points[point];
        point.lines.iter().chain(&point.closing_lines).filter_map(|(_, line)| line.block).collect()
    }
}
