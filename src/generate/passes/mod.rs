//! From any layout's blueprint to tiles, and to what stands on them.
//!
//! The way through is laid first and nothing later may touch it, so a world is playable by
//! construction. The land then grows outwards from the roads.

mod bitmaps;
mod buildings;
pub(crate) mod canvas;
mod draft;
mod drawn;
mod dungeon;
mod ferries;
mod funds;
mod furniture;
mod ground;
mod heights;
mod land;
mod marks;
mod populate;
mod puzzles;
mod roads;
mod rooms;
mod scatter;
mod settlements;
mod signs;
mod terrain;
mod tools;
mod venues;

pub(super) use draft::PassError;
pub(super) use drawn::check_place as check_drawing;
pub(super) use funds::fund;
pub(super) use furniture::arrange_place;
pub(super) use puzzles::invent_any as invent_puzzle;
pub(super) use tools::add_the_storys as add_the_storys_tools;

use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Backdrop, Blueprint};
use super::context::Context;
use crate::world::GameWorld;
use draft::{Draft, PassResult};

/// The share of a generation's progress that is done before the passes, and after them.
const PROGRESS: [f32; 2] = [0.3, 0.9];

/// What a blueprint must have for a pass to run on it.
#[derive(Clone, Copy)]
enum Scope {
    All,
    /// Sites with no walls around them.
    Country,
    /// Sites as walled rooms.
    Walled,
    /// Chambers of a dungeon between the rooms.
    Chambers,
    /// Country on a grid, with the sea around it.
    Islands,
    /// A terrain under the sites.
    Terrain,
    /// Places in the country whose barriers stand in fences, and not on bridges.
    Fenced,
    /// A whole world, and not a part of one.
    Whole,
    /// The same, if it is in the country.
    WholeCountry,
    /// Any backdrop but rock.
    UnderSky,
}

/// Every pass, in the order in which they run.
const PASSES: &[(Scope, fn(&mut Draft) -> PassResult)] = &[
    (Scope::All, drawn::check),
    // The way through.
    (Scope::Terrain, terrain::country::raise),
    (Scope::Terrain, terrain::grounds::lay),
    (Scope::Terrain, terrain::network::lay),
    (Scope::Islands, roads::lay),
    (Scope::Walled, rooms::paths::lay),
    (Scope::All, settlements::lay),
    (Scope::Walled, rooms::floor::lay),
    (Scope::Chambers, dungeon::dig),
    (Scope::Walled, rooms::walls::ring),
    // The ground.
    (Scope::All, land::shape),
    (Scope::Islands, ferries::lay),
    (Scope::Walled, rooms::walls::flood),
    (Scope::All, ground::paint_land),
    (Scope::Walled, rooms::flooring::paint),
    // What is built.
    (Scope::Walled, rooms::walls::build),
    (Scope::Chambers, dungeon::finish),
    (Scope::Fenced, terrain::grounds::enclose),
    (Scope::Walled, rooms::doors::fit),
    (Scope::All, venues::build),
    (Scope::All, settlements::build),
    (Scope::Country, terrain::crossings::moor_boats),
    // Furniture.
    (Scope::Walled, venues::adorn),
    (Scope::All, venues::furnish),
    (Scope::Walled, rooms::motifs::furnish),
    (Scope::All, buildings::build),
    (Scope::Country, dungeon::side_quests::open),
    (Scope::Country, heights::build),
    (Scope::Country, bitmaps::stamp),
    (Scope::All, settlements::lay_yards),
    (Scope::Country, venues::adorn),
    (Scope::WholeCountry, tools::hide_secrets),
    (Scope::Country, signs::post),
    (Scope::Walled, rooms::wall_furniture::arrange),
    (Scope::Walled, rooms::beds::plant),
    // What grows.
    (Scope::Walled, scatter::on_floors),
    (Scope::Terrain, terrain::country::mingle),
    (Scope::UnderSky, scatter::on_land),
    // What the hero meets.
    (Scope::Whole, puzzles::set_out),
    (Scope::All, populate::add),
    (Scope::Whole, funds::add),
    (Scope::All, dungeon::add_quests),
];

impl Scope {
    fn covers(self, blueprint: &Blueprint) -> bool {
        match self {
            Scope::All => true,
            Scope::Whole => !blueprint.is_part,
            Scope::WholeCountry => !blueprint.is_part && !blueprint.is_walled(),
            Scope::Fenced => Scope::Terrain.covers(blueprint) || (blueprint.is_part && !blueprint.is_walled()),
            Scope::Country => !blueprint.is_walled(),
            Scope::Walled => blueprint.is_walled(),
            Scope::Chambers => blueprint.chambers.is_some(),
            Scope::Islands => !blueprint.is_walled() && matches!(blueprint.backdrop, Backdrop::Sea(_)),
            Scope::Terrain => matches!(blueprint.backdrop, Backdrop::Terrain(_)),
            Scope::UnderSky => !matches!(blueprint.backdrop, Backdrop::Rock),
        }
    }
}

pub(super) fn run<'a>(
    blueprint: Blueprint<'a>,
    context: Context<'a>,
    needs: &'a NeedsByPlace,
) -> Result<GameWorld, PassError> {
    let passes: Vec<_> = PASSES.iter().filter(|(scope, _)| scope.covers(&blueprint)).collect();
    let mut draft = Draft::new(blueprint, context, needs);
    let [before, after] = PROGRESS;
    for (done, (_, pass)) in passes.iter().enumerate() {
        context.progress.report(before + (after - before) * done as f32 / passes.len() as f32)?;
        pass(&mut draft)?;
    }
    Ok(draft.into_world()?)
}
