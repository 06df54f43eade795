//! Paving a line: a road on land, a bridge over narrow water, and a ferry over wide.

use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::Site;
use crate::generate::passes::canvas::{Canvas, Cell, Surface, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::roads::{is_worn, straight};
use crate::lore::FERRY;
use crate::world::{Link, Spot};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The most steps that a bridge spans.
const SPAN: i32 = 13;
const JETTY: i32 = 3;

pub(super) struct Paver<'s, 'a> {
    places: &'s [Site<'a>],
    wear: Noise,
    /// The middle of every road, all of which are joined.
    paved: BTreeSet<Tile>,
    crossed: BTreeSet<(Tile, Tile)>,
    pub ferries: Vec<Link>,
}

/// One step along the longer side of the way from one tile to another.
fn heading(from: Tile, to: Tile) -> Tile {
    let Tile { x, y } = to - from;
    if x.abs() > y.abs() { Tile::new(x.signum(), 0) } else { Tile::new(0, y.signum()) }
}

impl<'s, 'a> Paver<'s, 'a> {
    pub fn new(places: &'s [Site<'a>], seed: u64) -> Self {
        Self {
            places,
            wear: Noise::new(seed, "road wear", 6.0),
            paved: BTreeSet::new(),
            crossed: BTreeSet::new(),
            ferries: Vec::new(),
        }
    }

    pub fn has_paved(&self, tile: Tile) -> bool {
        self.paved.contains(&tile)
    }

    /// The line starts and ends on land.
    pub fn pave(&mut self, canvas: &mut Canvas, line: &[Tile], is_side_path: bool) {
        // Judged before any is paved, which fills in the water beside it.
        let is_dry = |cell: Cell| cell.is_land() && (is_side_path || !matches!(cell.usage, Use::Crossing));
        let dry: Vec<Tile> = line.iter().copied().filter(|&tile| is_dry(canvas.cell(tile))).collect();
        for pair in dry.windows(2).filter(|pair| pair[0].steps_to(pair[1]) > 1) {
            // Roads that come this way from either end share one crossing.
            let (from, to) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            if !self.crossed.insert((from, to)) {
                continue;
            } else if from.steps_to(to) > SPAN {
                self.ferry(canvas, from, to);
                continue;
            }
            // A bridge is straight, and the road finds its own way from the far end.
            let step = heading(from, to);
            let turn = from + step * (step.x * (to.x - from.x) + step.y * (to.y - from.y));
            for tile in straight(&[from, turn, to]) {
                self.lay(canvas, tile, is_side_path, true);
            }
        }
        for tile in dry {
            self.lay(canvas, tile, is_side_path, false);
        }
    }

    fn lay(&mut self, canvas: &mut Canvas, centre: Tile, is_side_path: bool, is_bridge: bool) {
        self.paved.insert(centre);
        for tile in TileRect::around(centre, 1, 1).tiles() {
            let cell = canvas.cell(tile);
            let place = self.places.get(usize::from(cell.owner)).filter(|site| site.core.contains(tile));
            let usage = match is_worn(tile, centre, is_side_path, place.is_some_and(Site::is_built_up), self.wear) {
                _ if is_bridge && !cell.is_land() => Use::Crossing,
                true => Use::Path,
                false => Use::Verge,
            };
            let owner = if cell.is_land() { cell.owner } else { canvas.cell(centre).owner };
            canvas.reserve(tile, owner, usage);
            canvas.edit(tile, |cell| cell.surface = Surface::Inland);
        }
    }

    fn ferry(&mut self, canvas: &mut Canvas, from: Tile, to: Tile) {
        let [from, to] = [(from, to), (to, from)].map(|(shore, far)| {
            // The way to the far shore may begin along this one, and a jetty must point out into the water.
            let wet = |step: Tile| (1..=JETTY).filter(|&length| !canvas.cell(shore + step * length).is_land()).count();
            let merit = |&step: &Tile| (wet(step), Reverse((shore + step).squared_distance(far)));
            let step = Tile::STEPS.into_iter().max_by_key(merit).unwrap_or_default();
            let is_taken = |tile: Tile| {
                self.ferries.iter().any(|link| link.from.tile.steps_to(tile).min(link.to.tile.steps_to(tile)) < 3)
            };
            let length = (JETTY..2 * JETTY).find(|&length| !is_taken(shore + step * length)).unwrap_or(2 * JETTY);
            let planks =
                TileRect::around(shore, 0, 0).including(shore + step * length + Tile::new(step.y.abs(), step.x.abs()));
            for tile in planks.tiles() {
                let usage = if canvas.cell(tile).is_land() { Use::Path } else { Use::Crossing };
                let owner = canvas.cell(shore).owner;
                canvas.reserve(tile, owner, usage);
                canvas.edit(tile, |cell| cell.surface = Surface::Inland);
            }
            shore + step * length
        });
        self.ferries.push(Link { from: Spot::on_land(from), to: Spot::on_land(to), is_ferry: true });
    }
}

/// A boat on the water at each end of each ferry.
pub(in crate::generate::passes) fn moor_boats(Draft { canvas, links, chance, .. }: &mut Draft) -> PassResult {
    let boat = canvas.piece(FERRY);
    for jetty in links.iter().filter(|link| link.is_ferry).flat_map(|link| [link.from.tile, link.to.tile]) {
        let floats = |&corner: &Tile| {
            boat.footprint(corner).tiles().map(|tile| canvas.cell(tile)).all(|it| !it.is_land() && !it.taken)
        };
        let gap = |&corner: &Tile| boat.footprint(corner).nearest(jetty).squared_distance(jetty);
        if let Some(corner) = TileRect::around(jetty, 4, 3).tiles().filter(floats).min_by_key(gap) {
            canvas.put(boat, corner, chance);
        }
    }
    Ok(())
}
