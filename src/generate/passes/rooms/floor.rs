//! The shape of each room's floor.

use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::sections::{Section, Side};
use crate::generate::blueprint::site::SiteId;
use crate::generate::passes::canvas::Use;
use crate::generate::passes::draft::{Draft, PassResult};

/// What is cut from the corners of a built room: the length of the cut in each row, from the wall inwards.
const CORNERS: [&[i32]; 5] = [&[], &[2, 2], &[3, 3], &[4, 2, 2], &[2, 1]];
/// How far a corridor reaches to each side of its axis.
const CORRIDOR: i32 = 3;
/// A wild room's edge is worn away by up to this many tiles.
const FRAY: i32 = 3;

/// All that lies within the walls, doorways included.
pub(crate) struct Floor(Layer<bool>);

impl Default for Floor {
    fn default() -> Self {
        Self(Layer::new(0, 0, false))
    }
}

impl Floor {
    pub fn has(&self, tile: Tile) -> bool {
        self.0.get(tile)
    }

    pub fn tiles(&self) -> impl Iterator<Item = Tile> {
        self.0.entries().map(|(tile, _)| tile)
    }

    pub fn surrounds(&self, tile: Tile) -> bool {
        self.has(tile) && self.0.around(tile) == [true; 8]
    }
}

/// Makes firm ground of each room's floor, around the paths that are there already.
pub(in crate::generate::passes) fn lay(draft: &mut Draft) -> PassResult {
    let canvas = &mut draft.canvas;
    let sections = &draft.blueprint.sections;
    let layer = || Layer::new(canvas.bounds.width(), canvas.bounds.height(), false);
    let mut whole = layer();
    let mut floor = layer();
    for tile in sections.iter().flat_map(|section| rectangles(section, sections)).flat_map(TileRect::tiles) {
        whole.set(tile, true);
    }
    let fray = Noise::new(draft.context.seed, "room edges", 7.0);
    for (id, section) in (0..).zip(sections) {
        let is_kept = |tile: Tile| {
            if section.is_built() {
                !is_in_corner(&whole, section, tile)
            } else {
                !is_worn(&whole, section, fray, tile)
            }
        };
        for tile in section.bounds.tiles() {
            if canvas.cell(tile).firm || whole.get(tile) && is_kept(tile) {
                floor.set(tile, true);
                canvas.reserve(tile, id as SiteId, Use::Free);
            }
        }
    }
    draft.floor = Floor(floor);
    Ok(())
}

/// A section's own floor, and what joins it to the sections of its room to the east and south.
fn rectangles(section: &Section, sections: &[Section]) -> Vec<TileRect> {
    let mut rectangles = vec![section.floor];
    for (side, step) in section.sides.into_iter().zip(Tile::STEPS).skip(1).take(2) {
        let Side::Open(other) = side else { continue };
        let other = &sections[other];
        let across = Tile::new(step.y, step.x);
        // As wide as both floors are, on each side of the axis.
        let corridor = if section.is_built() { CORRIDOR } else { CORRIDOR + FRAY };
        let most = match section.style.indoors {
            Some(_) => 1,
            None if section.is_on_corridor || other.is_on_corridor => corridor,
            None => i32::MAX,
        };
        let reach = |step: Tile| {
            [section, other]
                .map(|section| section.threshold(step, 0).steps_to(section.centre))
                .into_iter()
                .fold(most, i32::min)
        };
        let (min, max) = (section.centre - across * reach(across * -1), other.centre + across * reach(across));
        rectangles.push(TileRect { min, max });
    }
    rectangles.extend(section.courtyard(sections));
    rectangles
}

fn is_in_corner(whole: &Layer<bool>, section: &Section, tile: Tile) -> bool {
    // A tower needs a corner to stand on, and furniture one to stand in.
    let cuts = if section.style.tower.is_some() || section.style.indoors.is_some() {
        CORNERS[0]
    } else {
        CORNERS[section.variety / 4 % CORNERS.len()]
    };
    let margin = |step: Tile| {
        (1..5).take_while(|&count| whole.get(tile + step * count) && whole.get(tile - step * count)).count()
    };
    !cuts.is_empty() && cuts.get(margin(Tile::new(0, 1))).is_some_and(|&cut| (margin(Tile::new(1, 0)) as i32) < cut)
}

/// The less floor there is around a tile, the sooner it goes, which also rounds the corners.
fn is_worn(whole: &Layer<bool>, section: &Section, fray: Noise, tile: Tile) -> bool {
    let around = TileRect::around(tile, FRAY + 1, FRAY + 1);
    if section.floor.encloses(around) {
        return false;
    }
    let share =
        around.tiles().filter(|&near| whole.get(near)).count() as f32 / (around.width() * around.height()) as f32;
    share < 0.58 + 0.34 * fray.at(tile)
}
