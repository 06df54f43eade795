//! A place that someone has drawn, in the middle of its venue.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use super::furniture::Furnished;
use super::marks::StandingRoom;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::blueprint::needs::{Needs, PUZZLE_YARD};
use crate::generate::blueprint::venue::Venue;
use crate::generate::context::Context;
use crate::generate::interiors::arrange::{Footing, Placed, Plot, TooSmall};
use crate::generate::mold::{NarrativeObject, Tie};
use crate::lore::drawing::{Drawing, THING};
use crate::lore::{Form, Lore};
use crate::story::{NounId, Story};
use crate::world::{Map, Perch, Place, Post, Prop, Spot, ThingSpot};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// A drawing where it lies on a map.
#[derive(Default)]
pub(super) struct Stamp {
    tiles: Option<TileRect>,
    grounds: Vec<(Tile, String)>,
    props: Vec<(String, Perch)>,
    /// Floor that nobody can get to.
    shut_in: Vec<Tile>,
}

impl Stamp {
    pub fn put_on(&self, canvas: &mut Canvas, chance: &mut Chance) {
        for tile in self.tiles.into_iter().flat_map(TileRect::tiles) {
            canvas.edit(tile, |cell| cell.usage = Use::Crossing);
        }
        for (tile, name) in &self.grounds {
            let Some((name, _)) = canvas.lore.grounds.get_key_value(name) else { continue };
            let ground = canvas.ground(name);
            canvas.edit(*tile, |cell| cell.ground = ground);
        }
        for (name, perch) in &self.props {
            let piece = canvas.piece(name);
            canvas.put_at(piece, Prop { lift: perch.lift, sunk: perch.sunk, ..Prop::at(perch.tile, 0) }, chance);
        }
        for &tile in &self.shut_in {
            canvas.edit(tile, |cell| cell.blocked = true);
        }
    }

    pub fn put_on_map(&self, map: &mut Map, lore: &Lore) {
        for (tile, name) in &self.grounds {
            map.lay(*tile, name);
        }
        for (name, perch) in &self.props {
            map.add_prop(
                name,
                Prop { lift: perch.lift, sunk: perch.sunk, ..Prop::at(perch.tile, 0) },
                lore.decoration(name),
            );
        }
        for &tile in &self.shut_in {
            map.solid.set(tile, true);
        }
        if let Some(tiles) = self.tiles {
            map.join_walls(tiles.grown(tiles.width()), lore);
        }
    }
}

/// Gives each noun the spot with its name, or else one with its kind, or else one with no name.
fn share_out(nouns: &[NounId], spots: &[(String, Tile)], story: &Story, lore: &Lore) -> BTreeMap<NounId, Tile> {
    let mut left = spots.to_vec();
    let mut given = BTreeMap::new();
    for round in 0..3 {
        for (&id, noun) in nouns.iter().map(|id| (id, story.noun(*id))) {
            let fits =
                |(name, _): &(String, Tile)| [*name == noun.name, lore.is_a(&noun.kind, name), name.is_empty()][round];
            if let Some(index) = left.iter().position(fits).filter(|_| !given.contains_key(&id)) {
                given.insert(id, left.remove(index).1);
            }
        }
    }
    given
}

/// The first of each of a place's things.
fn things<'a>(place: NounId, context: Context<'a>) -> Vec<&'a NarrativeObject> {
    let mut seen = BTreeSet::new();
    context.grounding[&place]
        .objects
        .iter()
        .map(|(object, _)| object)
        .filter(|object| seen.insert(object.thing))
        .collect()
}

fn thing_spots(drawing: &Drawing, place: NounId, context: Context) -> BTreeMap<NounId, Tile> {
    let nouns: Vec<NounId> = things(place, context).iter().map(|object| object.thing).collect();
    share_out(&nouns, &drawing.things, context.story, context.lore)
}

pub(super) fn check(Draft { context, needs, .. }: &mut Draft) -> PassResult {
    let is_furnished = |place: &&NounId| {
        needs[place].drawn.is_some()
            && context.nesting.lot_of(**place).building.as_ref().is_none_or(|it| !it.is_dungeon)
    };
    let mut places = context.nesting.stops.iter().flat_map(|stop| &stop.places).filter(is_furnished);
    Ok(places.try_for_each(|place| check_place(*place, *context, &needs[place]))?)
}

/// Whether a place's drawing, if it has one, has all that the story needs there.
pub(in crate::generate) fn check_place(place: NounId, context: Context, needs: &Needs) -> Result<(), GenerateError> {
    let Context { story, lore, grounding, .. } = context;
    let noun = story.noun(place);
    let Some(drawing) = lore.drawing(noun.locale(), &grounding[&place].motif) else { return Ok(()) };
    let spots = thing_spots(drawing, place, context);
    let homeless: Vec<String> = things(place, context)
        .iter()
        .filter(|it| !spots.contains_key(&it.thing))
        .map(|it| format!("`{}`", story.noun(it.thing).name))
        .collect();
    let yard = PUZZLE_YARD.moved(drawing.scene);
    let is_in_the_way = |tile: &Tile| {
        needs.puzzle
            && drawing.bounds.contains(*tile)
            && (!drawing.open.contains(tile) || spots.values().any(|it| it == tile))
    };
    let why = match yard.tiles().find(is_in_the_way) {
        _ if !homeless.is_empty() => {
            format!("it has no spot for {}: add an object of the class `{THING}` for each", homeless.join(", "))
        }
        Some(Tile { x, y }) => format!(
            "[{x}, {y}] is in the way of a puzzle: leave {} x {} tiles clear to the north of its scene",
            yard.width(),
            yard.height()
        ),
        None => return Ok(()),
    };
    Err(GenerateError::Drawing { file: drawing.file.clone(), place: noun.name.clone(), why })
}

/// On the front row of the furniture that has a tile, if things can be put on that.
fn perch(drawing: &Drawing, tile: Tile, lore: &Lore) -> Perch {
    let supports = drawing.props.iter().map(|(at, name)| (at, lore.decoration(name)));
    let mut under = supports.filter(|(at, it)| it.form.is_solid() && it.footprint(**at).contains(tile));
    let on_top =
        under.find_map(|(at, it)| Some(Perch { tile: Tile::new(tile.x, at.y), lift: it.top?, sunk: it.hollow }));
    on_top.unwrap_or(Perch { tile, ..Perch::default() })
}

/// For each tile that can be walked to from `from`, the one before it.
fn ways_from(from: Tile, is_open: impl Fn(Tile) -> bool) -> BTreeMap<Tile, Tile> {
    let mut came_from = BTreeMap::from([(from, from)]);
    let mut frontier = VecDeque::from([from]);
    while let Some(tile) = frontier.pop_front() {
        for next in tile.neighbours().into_iter().filter(|&next| is_open(next)) {
            came_from.entry(next).or_insert_with(|| {
                frontier.push_back(next);
                tile
            });
        }
    }
    came_from
}

/// It is too small if one of the venue's walls runs through the drawing, or a way in leads to no door of that.
pub(super) fn arrange(
    drawing: &Drawing,
    context: Context,
    needs: &Needs,
    venue: &Venue,
    map: usize,
    plot: &Plot,
) -> Result<Furnished, TooSmall> {
    let Context { story, lore, seed, .. } = context;
    let (noun, shift) = (venue.place.ok_or(TooSmall)?, venue.centre - drawing.scene);
    let tiles = drawing.bounds.moved(shift);
    if !tiles.tiles().all(|tile| venue.bounds.contains(tile) && plot.footing(tile).is_floor()) {
        return Err(TooSmall);
    }
    let placed = |perch: Perch| Perch { tile: perch.tile + shift, ..perch };
    let spots = thing_spots(drawing, noun, context);
    let mut pieces = Vec::new();
    let mut thing_spots = Vec::new();
    for object in things(noun, context) {
        let Some(&tile) = spots.get(&object.thing) else { continue };
        let furniture = if let Tie::Furniture { kind, .. } = &object.tie { Some(kind.clone()) } else { None };
        let perch =
            placed(if furniture.is_some() { Perch { tile, ..Perch::default() } } else { perch(drawing, tile, lore) });
        thing_spots.push(ThingSpot {
            thing: object.thing,
            perch,
            is_scenery: furniture.is_some(),
            arrivals: object.arrivals.clone(),
        });
        // The story's furniture is what is drawn on its spot, if anything is.
        pieces.extend(furniture.filter(|_| drawing.open.contains(&tile)).map(|kind| Placed {
            kind,
            at: perch.tile,
            turn: None,
            lift: 0,
            sunk: false,
        }));
    }
    let blocked: BTreeSet<Tile> =
        pieces.iter().flat_map(|it| lore.scenery(&it.kind).1.footprint(it.at).tiles()).collect();
    let is_floor = |tile: Tile| {
        plot.footing(tile).is_floor()
            && !blocked.contains(&tile)
            && (!tiles.contains(tile) || drawing.open.contains(&(tile - shift)))
    };
    let mut ways = ways_from(venue.centre, is_floor);
    let entrances: Vec<Tile> =
        plot.bounds.tiles().filter(|&tile| plot.footing(tile) == Footing::Entrance && !tiles.contains(tile)).collect();
    if !entrances.iter().all(|entrance| ways.contains_key(entrance)) {
        return Err(TooSmall);
    }
    let prop = |(at, name): &(Tile, String)| {
        let is_small = lore.decoration(name).form == Form::Loose;
        (
            name.clone(),
            placed(if is_small { perch(drawing, *at, lore) } else { Perch { tile: *at, ..Perch::default() } }),
        )
    };
    let mut props: Vec<(String, Perch)> = drawing.props.iter().map(prop).collect();
    // Around a room that has walls of its own, only the ways to its doors are left.
    if let Some(wall) = drawing.wall.as_ref().filter(|_| plot.is_walled) {
        let way_in = |&entrance: &Tile| {
            std::iter::successors(Some(entrance), |tile| Some(ways[tile]).filter(|next| next != tile))
        };
        let lanes: BTreeSet<Tile> =
            entrances.iter().flat_map(way_in).flat_map(|tile| TileRect::around(tile, 1, 1).tiles()).collect();
        let yard = needs.puzzle.then(|| PUZZLE_YARD.moved(venue.centre));
        ways = ways_from(venue.centre, |tile| {
            is_floor(tile)
                && (tiles.contains(tile) || lanes.contains(&tile) || yard.is_some_and(|it| it.contains(tile)))
        });
        let filled =
            venue.bounds.tiles().filter(|&tile| is_floor(tile) && !tiles.contains(tile) && !ways.contains_key(&tile));
        props.extend(filled.map(|tile| (wall.clone(), Perch { tile, ..Perch::default() })));
    }
    let shut_in = venue.bounds.tiles().filter(|tile| !ways.contains_key(tile)).collect();
    let grounds = drawing.grounds.iter().map(|(&tile, name)| (tile + shift, name.clone())).collect();

    let cast: Vec<NounId> = needs.visitors.iter().copied().filter(|&who| who != story.hero).collect();
    let post = |(who, tile): (NounId, Tile)| Post { who, tile: tile + shift, is_cell: false, until: Vec::new() };
    let posts: Vec<Post> = share_out(&cast, &drawing.characters, story, lore)
        .into_iter()
        .map(post)
        .filter(|it| ways.contains_key(&it.tile))
        .collect();
    let floor = Plot::new(plot.bounds, plot.hub, false, |tile| {
        if tiles.contains(tile) && ways.contains_key(&tile) { Footing::Free } else { Footing::Wall }
    });
    let kept = thing_spots.iter().map(|it| it.perch.tile).chain(posts.iter().map(|post| post.tile));
    let name = story.noun(noun).name.clone();
    let marks = StandingRoom::new(venue, &floor, &pieces, kept, lore).into_marks(&pieces, &mut stream(seed, &name));
    let place =
        Place { name, noun, at: Spot { map, tile: venue.centre }, venue: venue.bounds, marks, thing_spots, posts };
    Ok(Furnished { pieces, drawn: Stamp { tiles: Some(tiles), grounds, props, shut_in }, place })
}
