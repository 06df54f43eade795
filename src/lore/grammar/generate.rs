//! Firing rules, one for each step, until a design has the length that was drawn for it.

use super::{Design, Grammar, Group, Method, Shape};
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use rand::seq::{IndexedRandom, SliceRandom};
use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

/// What is added to a shape's count and to the count that it should have, so that neither is 0.
const PRIOR: f64 = 1.0;
/// The weight of a shape that is not wanted at all, which is added only when nothing else can be.
const LAST_RESORT: f64 = 1e-9;
/// How often a design is begun, and how many terrain shapes each try may add for each one that it needs.
const TRIES: usize = 24;
const PATIENCE: usize = 40;
/// A branch has one of so many of the shortest lengths that its rules allow.
const BRANCH_LENGTHS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoDesign {
    #[error("its rules make no design of {0} to {1} terrain shapes")]
    Length(usize, usize),
    #[error("each design of {0} to {1} terrain shapes that was tried ran into itself")]
    Overlap(usize, usize),
}

/// A grammar, ready to make designs of some lengths.
pub(crate) struct Generator<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) lengths: RangeInclusive<usize>,
    /// Shapes are indices into this.
    pub(super) shapes: Vec<Shape>,
    pub(super) successors: Vec<Vec<usize>>,
    /// P0.
    pub(super) wanted: Vec<f64>,
    /// Of each rule, in the order of `successors`.
    weights: Vec<Vec<f64>>,
    /// Whether a final shape can be the one `steps` terrain shapes after each shape.
    pub(super) ends: Vec<Vec<bool>>,
}

/// A design so far.
#[derive(Default)]
struct Draft {
    groups: Vec<Group>,
    /// For each group, its shapes.
    added: Vec<Vec<usize>>,
    taken: HashSet<Tile>,
    counts: Vec<f64>,
    /// Whether it is a branch, which forks no further.
    is_branch: bool,
}

impl Grammar {
    pub fn generator(&self) -> Generator<'_> {
        self.generator_of(self.length.0..=self.length.1)
    }

    pub fn generator_of(&self, lengths: RangeInclusive<usize>) -> Generator<'_> {
        let shapes: Vec<Shape> = self.shapes().into_iter().collect();
        let numbers: BTreeMap<Shape, usize> = shapes.iter().copied().zip(0..).collect();
        let rights = |left: &Shape| self.rules.get(left).into_iter().flatten().map(|right| numbers[right]).collect();
        let successors: Vec<Vec<usize>> = shapes.iter().map(rights).collect();
        let shares = self.shares();
        let finals = shapes.iter().map(|shape| shape.is_final()).collect();
        let wanted: Vec<f64> = shapes.iter().map(|shape| shares.get(shape).copied().unwrap_or(0.0)).collect();
        let sooner = |ends: &Vec<bool>| Some(successors.iter().map(|it| it.iter().any(|&next| ends[next])).collect());
        let ends = std::iter::successors(Some(finals), sooner).take((*lengths.end()).min(super::MAX_LENGTH)).collect();
        let unbalanced = Generator { grammar: self, lengths, shapes, successors, wanted, weights: Vec::new(), ends };
        Generator { weights: unbalanced.balance(), ..unbalanced }
    }
}

impl Generator<'_> {
    pub fn generate(&self, chance: &mut Chance) -> Result<Design, NoDesign> {
        let (least, most) = (*self.lengths.start(), *self.lengths.end());
        let mut lengths: Vec<usize> =
            (least.max(2)..=self.ends.len()).filter(|&length| self.initials(length).next().is_some()).collect();
        let shortest = *lengths.first().ok_or(NoDesign::Length(least, most))?;
        lengths.shuffle(chance);
        // A short design is the least likely to run into itself.
        let tries = lengths.iter().copied().cycle().take(TRIES / 2).chain([shortest; TRIES / 2]);
        tries.into_iter().find_map(|length| self.grow(length, chance)).ok_or(NoDesign::Overlap(least, most))
    }

    pub(super) fn initials(&self, length: usize) -> impl Iterator<Item = usize> {
        (0..self.shapes.len()).filter(move |&shape| self.shapes[shape].is_initial() && self.ends[length - 1][shape])
    }

    /// A design that runs into itself is cut back, and further each time that this does not help.
    fn grow(&self, length: usize, chance: &mut Chance) -> Option<Design> {
        let mut draft = Draft { counts: vec![0.0; self.shapes.len()], ..Draft::default() };
        let mut record = 0;
        let mut setbacks = 0;
        for _ in 0..PATIENCE * length {
            match self.extend(&mut draft, length, chance) {
                Some(()) if draft.groups.len() == length => {
                    return self.add_branches(self.finish(draft, chance), chance);
                }
                Some(()) if draft.groups.len() > record => {
                    record = draft.groups.len();
                    setbacks = 0;
                }
                Some(()) => {}
                None => {
                    setbacks += 1;
                    draft.cut_back(1 + setbacks / 2);
                }
            }
        }
        None
    }

    fn add_branches(&self, mut design: Design, chance: &mut Chance) -> Option<Design> {
        for fork in design.groups.iter().filter_map(Group::branch).collect::<Vec<_>>() {
            let twin = self.shapes.binary_search(&fork.shape).ok()?;
            let mut lengths: Vec<usize> =
                (1..self.ends.len()).filter(|&it| self.ends[it][twin]).take(BRANCH_LENGTHS).collect();
            lengths.shuffle(chance);
            let branch = lengths.into_iter().cycle().take(TRIES).find_map(|length| {
                let mut draft = Draft { counts: vec![0.0; self.shapes.len()], is_branch: true, ..Draft::default() };
                draft
                    .taken
                    .extend(design.groups.iter().flat_map(Draft::claims).filter(|&cell| Some(cell) != fork.beyond()));
                draft.push(twin, fork.clone());
                (0..length).try_for_each(|_| self.extend(&mut draft, length + 1, chance))?;
                Some(self.finish(draft, chance).groups.split_off(1))
            })?;
            design.groups.extend(branch);
        }
        Some(design).filter(|design| design.groups.len() <= super::MAX_LENGTH)
    }

    /// Fires valid rules until one adds terrain.
    fn extend(&self, draft: &mut Draft, length: usize, chance: &mut Chance) -> Option<()> {
        let Some(&left) = draft.added.last().and_then(|shapes| shapes.first()) else {
            let first = self.draw(None, &self.initials(length).collect::<Vec<_>>(), draft, chance)?;
            draft.push(first, Group::first(self.shapes[first]));
            return Some(());
        };
        let ends = &self.ends[length - draft.groups.len() - 1];
        let fits = |&next: &usize| draft.next(self.shapes[next]).is_some_and(|it| draft.fits(&it));
        let terrain: Vec<usize> =
            self.successors[left].iter().copied().filter(|&next| ends[next]).filter(fits).collect();
        terrain.first()?;
        loop {
            let valid = [self.contents(left, draft), terrain.clone()].concat();
            let right = self.draw(Some(left), &valid, draft, chance)?;
            match draft.next(self.shapes[right]) {
                Some(group) => {
                    draft.push(right, group);
                    return Some(());
                }
                None => draft.apply(right, self.shapes[right]),
            }
        }
    }

    /// Nothing follows a final shape, so each of its rules fires that has room.
    fn finish(&self, mut draft: Draft, chance: &mut Chance) -> Design {
        let last = draft.added[draft.added.len() - 1][0];
        while let Some(right) = self.draw(Some(last), &self.contents(last, &draft), &draft, chance) {
            draft.apply(right, self.shapes[right]);
        }
        Design { groups: draft.groups }
    }

    /// The NPCs and objects that can be added to the last group.
    fn contents(&self, left: usize, draft: &Draft) -> Vec<usize> {
        let has_room = |&right: &usize| match (self.shapes[right], draft.groups.last()) {
            (Shape::Content(content, side), Some(last)) => {
                last.has_room(content, side) && (self.grammar.method == Method::Random || self.wanted[right] > 0.0)
            }
            _ => false,
        };
        self.successors[left].iter().copied().filter(has_room).collect()
    }

    /// One of the `valid` successors of `left`, or with none of the initial shapes.
    fn draw(&self, left: Option<usize>, valid: &[usize], draft: &Draft, chance: &mut Chance) -> Option<usize> {
        let total: f64 = draft.counts.iter().zip(&self.shapes).filter(|it| it.1.is_repeatable()).map(|it| it.0).sum();
        let ends = valid.iter().map(|&other| self.shapes[other]).filter(|other| !other.is_repeatable());
        let ends = ends.map(|other| self.grammar.frequency(other)).sum::<f64>().max(f64::MIN_POSITIVE);
        let weight = |&shape: &usize| match (self.grammar.method, self.wanted[shape], left) {
            (Method::Random, ..) => 1.0,
            _ if !self.shapes[shape].is_repeatable() => self.grammar.frequency(self.shapes[shape]) / ends,
            (_, 0.0, _) | (.., None) => 0.0,
            // W = P0² / P', with the first P0 balanced over the rules.
            (_, wanted, Some(left)) => {
                let rule = self.successors[left].binary_search(&shape).map_or(0.0, |rule| self.weights[left][rule]);
                rule * (wanted * total + PRIOR) / (draft.counts[shape] + PRIOR)
            }
        };
        valid.choose_weighted(chance, |shape| weight(shape).max(LAST_RESORT)).ok().copied()
    }
}

impl Draft {
    /// Its cells, and the one that is kept for its branch.
    fn claims(group: &Group) -> impl Iterator<Item = Tile> + use<> {
        group.cells.tiles().chain(group.branch().and_then(|branch| branch.beyond()))
    }

    fn next(&self, shape: Shape) -> Option<Group> {
        self.groups.last()?.followed_by(shape)
    }

    fn fits(&self, group: &Group) -> bool {
        let is_free = Self::claims(group).chain(group.beyond()).all(|cell| !self.taken.contains(&cell));
        is_free && !(self.is_branch && group.branch().is_some())
    }

    fn push(&mut self, shape: usize, group: Group) {
        self.added.push(vec![shape]);
        self.taken.extend(Self::claims(&group));
        self.groups.push(group);
        self.counts[shape] += 1.0;
    }

    fn apply(&mut self, number: usize, shape: Shape) {
        if let (Shape::Content(content, side), Some(last), Some(added)) =
            (shape, self.groups.last_mut(), self.added.last_mut())
        {
            last.contents.push((content, side));
            added.push(number);
            self.counts[number] += 1.0;
        }
    }

    /// Takes off some groups, and the contents of the one before them, whose rules fire anew.
    fn cut_back(&mut self, groups: usize) {
        let kept = self.groups.len().saturating_sub(groups);
        for cell in self.groups.drain(kept..).flat_map(|group| Self::claims(&group)) {
            self.taken.remove(&cell);
        }
        let mut gone: Vec<usize> = self.added.drain(kept..).flatten().collect();
        gone.extend(self.added.last_mut().into_iter().flat_map(|shapes| shapes.drain(1..)));
        if let Some(last) = self.groups.last_mut() {
            last.contents.clear();
        }
        for shape in gone {
            self.counts[shape] -= 1.0;
        }
    }
}
