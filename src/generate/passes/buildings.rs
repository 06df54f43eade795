//! The inside of each indoor place of the overworld, and the door that leads to it.

use super::dressing::dress;
use super::needs::Needs;
use super::stage::{Setting, Stage};
use super::{Commission, Furnished, spot};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::interiors::single_room::Interior;
use crate::story::Fact;
use crate::world::{Gate, GateKind, Link, Spot};

/// Opens the door of the building behind a forecourt, and furnishes a new map for what lies within.
pub(crate) fn enter(furnished: &mut Furnished, forecourt: &Stage, needs: &Needs, commission: &Commission) {
    let Commission { story, lore, grounding, seed, .. } = *commission;
    let (place, map) = (forecourt.place, furnished.insides.len() + 1);
    let chance = &mut stream(seed, &format!("inside {}", story.noun(place).name));
    let mut stage = Stage::new(place, Setting::Walled, needs, chance);
    let size = Tile::new(stage.area.width(), stage.area.height());
    let interior = lore.indoor_style(&grounding[&place].motif).and_then(|(style, _)| Interior::new(style, size, lore));
    let Some((mut interior, door)) = interior.zip(forecourt.landmark_foot()) else {
        return furnished.dress(forecourt, &forecourt.plot(&furnished.canvas), commission);
    };
    stage.shift(interior.floor.min - stage.area.min);
    (interior.hub, interior.reach, interior.clear) = (stage.centre, Tile::default(), stage.clear.tiles().collect());
    let Ok((pieces, inside)) = dress(&stage, map, &interior.plot(), commission) else {
        return furnished.cramped.push(place);
    };

    let exit = interior.exit();
    if needs.trap {
        let (tiles, closed_while) = (TileRect::around(exit - Tile::new(0, 1), 0, 0), Fact::Trapped(story.hero, place));
        furnished.gates.push(Gate { kind: GateKind::Trap, place, closed_while, map, tiles, outside: exit });
    }
    furnished.canvas.edit(door, |cell| cell.blocked = false);
    furnished.links.push(Link { from: spot(door), to: Spot { map, tile: exit }, is_ferry: false });
    furnished.insides.push(interior.to_map(inside.name.clone(), &pieces, chance));
    furnished.places.push(inside);
}
