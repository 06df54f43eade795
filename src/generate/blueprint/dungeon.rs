//! One dungeon on a grid of cells: what each chamber is for, where it opens, and what it holds.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::mission::cells::Cells;
use crate::lore::grammar::{Content, Design, Grammar, Group, Shape, Side};
use crate::lore::mission::Mission;
use crate::lore::{Lore, Overlay, Purpose};
use rand::seq::{IndexedRandom, SliceRandom};
use std::collections::BTreeSet;

/// With the slider at 1, this share of the chambers has a nook.
const NOOKS: f32 = 0.4;

pub(crate) struct Dungeon<'a> {
    pub title: String,
    pub grammar: String,
    pub design: String,
    pub overlay: &'a Overlay,
    /// Those of the design come first, in its order.
    pub chambers: Vec<Chamber>,
}

/// A mission on a grid, and the room of each of the story's places.
pub(crate) struct PlacedMission {
    pub mission: Mission,
    pub cells: Cells,
    pub places: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Chamber {
    /// `None` for a place of the story.
    pub purpose: Option<Purpose>,
    pub cells: TileRect,
    /// Each with the cell that it is in. The way in is the first, and the way on the second.
    pub openings: Vec<(Tile, Side)>,
    pub contents: Vec<(Content, Side)>,
}

impl Chamber {
    fn of(group: &Group) -> Self {
        let purpose = match group.shape {
            Shape::Initial { .. } => Purpose::Initial,
            Shape::Compound(_) => Purpose::Compound,
            Shape::Final { .. } => Purpose::Final,
            _ => Purpose::Basic,
        };
        let ports =
            [group.shape.entry(), group.shape.exit(), group.shape.branch().and_then(Shape::exit)].into_iter().flatten();
        let openings = ports.map(|port| (port.within(group.cells), port.side)).collect();
        Self { purpose: Some(purpose), cells: group.cells, openings, contents: group.contents.clone() }
    }

    /// Opens a side of one of its cells, and returns a chamber of one cell that lies behind that.
    pub fn open(&mut self, cell: Tile, side: Side, purpose: Purpose) -> Chamber {
        self.openings.push((cell, side));
        let behind = cell + side.step();
        Chamber {
            purpose: Some(purpose),
            cells: TileRect::of(behind),
            openings: vec![(behind, side.opposite())],
            contents: Vec::new(),
        }
    }

    /// Keeps the cell of its way in, and returns a passage for each cell from there to its way on.
    pub fn shrink(&mut self) -> Vec<Chamber> {
        let [(mut cell, _), (last, exit)] = self.openings[..] else { return Vec::new() };
        self.cells = TileRect::of(cell);
        self.openings.pop();
        let mut passages: Vec<Chamber> = Vec::new();
        while let Some(side) = Side::ALL.into_iter().find(|it| (cell + it.step()).steps_to(last) < cell.steps_to(last))
        {
            let next = passages.last_mut().unwrap_or(self).open(cell, side, Purpose::Basic);
            passages.push(next);
            cell = cell + side.step();
        }
        passages.last_mut().unwrap_or(self).openings.push((last, exit));
        passages
    }
}

impl<'a> Dungeon<'a> {
    pub fn new(name: &str, grammar: &Grammar, design: &Design, lore: &'a Lore, chance: &mut Chance) -> Self {
        let overlay = &lore.overlays[&grammar.overlay];
        let mut chambers: Vec<Chamber> = design.groups.iter().map(Chamber::of).collect();
        for end in chambers[design.way_length()..].iter_mut().filter(|it| it.purpose == Some(Purpose::Final)) {
            end.purpose = Some(Purpose::Nook);
        }
        Self {
            title: overlay.titles.choose(chance).cloned().unwrap_or_default(),
            grammar: name.to_owned(),
            design: design.to_string(),
            overlay,
            chambers,
        }
    }

    /// The name of the area that holds its chambers.
    pub fn area_name(&self) -> String {
        if self.title.is_empty() { "the dungeon".to_owned() } else { self.title.to_lowercase() }
    }

    pub fn forks(&self) -> usize {
        self.chambers.iter().filter(|chamber| chamber.openings.len() > 2).count()
    }

    /// Dead ends in free cells beside basic and compound shapes.
    pub fn add_nooks(&mut self, branchiness: f32, chance: &mut Chance) {
        let mut taken: BTreeSet<Tile> = self.chambers.iter().flat_map(|chamber| chamber.cells.tiles()).collect();
        let may_branch =
            |&index: &usize| matches!(self.chambers[index].purpose, Some(Purpose::Basic | Purpose::Compound));
        let mut hosts: Vec<usize> = (0..self.chambers.len()).filter(may_branch).collect();
        hosts.shuffle(chance);
        let most = self.chambers.len() + (hosts.len() as f32 * NOOKS * branchiness).ceil() as usize;
        for host in hosts {
            let chamber = &self.chambers[host];
            let is_free = |&(cell, side): &(Tile, Side)| {
                !taken.contains(&(cell + side.step())) && chamber.contents.iter().all(|&(_, used)| used != side)
            };
            let sides = chamber.cells.tiles().flat_map(|cell| Side::ALL.map(|side| (cell, side)));
            if let Some(&(cell, side)) =
                sides.filter(is_free).collect::<Vec<_>>().choose(chance).filter(|_| self.chambers.len() < most)
            {
                taken.insert(cell + side.step());
                let nook = self.chambers[host].open(cell, side, Purpose::Nook);
                self.chambers.push(nook);
            }
        }
    }
}
