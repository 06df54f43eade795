//! Furnishing one place from its grounded motif, and finding room among the furniture for its cast.

use super::canvas::Canvas;
use super::draft::{Draft, PassError, PassResult};
use super::drawn::{self, Stamp};
use super::marks::StandingRoom;
use crate::base::chance::{Chance, stream};
use crate::generate::blueprint::needs::{Needs, NeedsByPlace};
use crate::generate::blueprint::venue::Venue;
use crate::generate::context::Context;
use crate::generate::interiors::arrange::{Brief, Demand, Need, Placed, Plot, TooSmall, arrange};
use crate::generate::mold::{Grounded, NarrativeObject, Tie};
use crate::lore::{CELL, Factor, Lore, Part, Relation, Target};
use crate::story::{NounId, Story};
use crate::world::{Map, Place, Post, Prop, Spot, ThingSpot};
use rand::RngExt;

/// A place that has grown this often lacks supports, not floor. Its loose things then lie on the floor, and its
/// crowd shares marks.
const CRAMMED: i32 = 4;

/// A place with its furniture, which is on no map yet.
pub(crate) struct Furnished {
    pub(super) pieces: Vec<Placed>,
    pub(super) drawn: Stamp,
    pub(super) place: Place,
}

impl Furnished {
    pub fn put_on_map(self, map: &mut Map, lore: &Lore, chance: &mut Chance) -> Place {
        self.drawn.put_on_map(map, lore);
        for &Placed { ref kind, at, turn, lift, sunk } in &self.pieces {
            let (name, decoration) = lore.scenery(kind);
            map.add_prop(
                &name,
                Prop { lift, sunk, ..Prop::at(at, turn.unwrap_or_else(|| chance.random())) },
                decoration,
            );
        }
        for post in &self.place.posts {
            map.solid.set(post.tile, false);
        }
        self.place
    }

    pub fn put_on(self, canvas: &mut Canvas, chance: &mut Chance) -> Place {
        self.drawn.put_on(canvas, chance);
        canvas.furnish(&self.pieces, chance);
        for post in &self.place.posts {
            canvas.edit(post.tile, |cell| cell.blocked = false);
        }
        self.place
    }
}

/// Furnishes a venue of the first map, and adds its place. Returns that if it is too small.
pub(super) fn furnish(draft: &mut Draft, venue: &Venue, plot: &Plot) -> Option<NounId> {
    let Ok(furnished) = arrange_place(draft.context, draft.needs, venue, 0, plot) else { return venue.place };
    let chance = &mut stream(draft.context.seed, &furnished.place.name);
    draft.places.push(furnished.put_on(&mut draft.canvas, chance));
    None
}

/// All places are tried before any grows, so that they can grow at once.
pub(super) fn outcome(cramped: Vec<NounId>) -> PassResult {
    if cramped.is_empty() { Ok(()) } else { Err(PassError::Cramped(cramped)) }
}

/// Arranges the venue of a place on the map with this index.
pub(in crate::generate) fn arrange_place(
    context: Context,
    needs: &NeedsByPlace,
    venue: &Venue,
    map: usize,
    plot: &Plot,
) -> Result<Furnished, TooSmall> {
    let Context { story, lore, settings, grounding, seed, .. } = context;
    let noun = venue.place.ok_or(TooSmall)?;
    let grounded = &grounding[&noun];
    let needs = &needs[&noun];
    if let Some(drawing) = lore.drawing(story.noun(noun).locale(), &grounded.motif) {
        return drawn::arrange(drawing, context, needs, venue, map, plot);
    }
    let name = story.noun(noun).name.clone();
    let is_crammed = needs.growth >= CRAMMED;
    let mut brief = brief(grounded, story, is_crammed);
    // In the open, a captive gets a cage.
    let captives = if plot.is_walled && !is_crammed { &needs.captives[..] } else { &[] };
    demand_cells(&mut brief, captives.len());
    let chance = &mut stream(seed, &format!("room {name}"));
    let arrangement = arrange(plot, &brief, settings.furnishing, lore, chance)?;
    let pieces = arrangement.pieces;

    let thing_spot = |((object, _), perch): (&(NarrativeObject, bool), &Option<_>)| {
        let is_scenery = matches!(object.tie, Tie::Furniture { .. });
        Some(ThingSpot { thing: object.thing, perch: (*perch)?, is_scenery, arrivals: object.arrivals.clone() })
    };
    let thing_spots: Vec<ThingSpot> =
        grounded.objects.iter().zip(&arrangement.perches).filter_map(thing_spot).collect();
    let cells = captives.iter().zip(&arrangement.perches[grounded.objects.len()..]);
    let mut posts: Vec<Post> = cells
        .filter_map(|((who, until), perch)| {
            Some(Post { who: *who, tile: (*perch)?.tile, is_cell: true, until: until.clone() })
        })
        .collect();
    let mut room = StandingRoom::new(venue, plot, &pieces, thing_spots.iter().map(|it| it.perch.tile), lore);
    add_posts(&mut posts, &mut room, &pieces, needs, &grounded.motif, context);
    let marks = room.into_marks(&pieces, chance);
    // The hero needs no mark.
    if marks.len() + posts.len() + 1 < needs.visitors.len() && !is_crammed {
        return Err(TooSmall);
    }
    let at = Spot { map, tile: venue.centre };
    Ok(Furnished {
        pieces,
        drawn: Stamp::default(),
        place: Place { name, noun, at, venue: venue.bounds, marks, thing_spots, posts },
    })
}

fn demand_cells(brief: &mut Brief, count: usize) {
    if count == 0 {
        return;
    }
    brief.graph.objects.insert(CELL.to_owned(), vec![1.0; count]);
    let target = Target::Part(Part::BackWall);
    brief.graph.relations.push(Factor {
        subject: CELL.to_owned(),
        relation: Relation::Against,
        target,
        probability: 1.0,
    });
    let demand = Demand { kind: CELL.to_owned(), need: Need::Standing { object: CELL.to_owned() } };
    brief.demands.extend(std::iter::repeat_n(demand, count));
}

/// A queen before her throne, and a cook at the oven.
fn add_posts(
    posts: &mut Vec<Post>,
    room: &mut StandingRoom,
    pieces: &[Placed],
    needs: &Needs,
    motif: &str,
    Context { story, lore, .. }: Context,
) {
    let wanted = lore.of_motif(motif, |motif| Some(&motif.posts).filter(|posts| !posts.is_empty()));
    for (kind, object) in wanted.into_iter().flatten() {
        let is_due = |&&who: &&NounId| {
            who != story.hero && lore.is_a(&story.noun(who).kind, kind) && posts.iter().all(|post| post.who != who)
        };
        let Some(&who) = needs.visitors.iter().find(is_due) else { continue };
        let mut fitting = pieces.iter().filter(|piece| lore.is_a(&piece.kind, object));
        posts.extend(fitting.find_map(|piece| room.take_at(piece)).map(|tile| Post {
            who,
            tile,
            is_cell: false,
            until: Vec::new(),
        }));
    }
}

fn brief(grounded: &Grounded, story: &Story, is_crammed: bool) -> Brief {
    let on_floor = || Need::Perch { relation: Relation::On, target: Target::Part(Part::Floor), implied: true };
    let demand = |&(ref object, implied): &(NarrativeObject, bool)| {
        let own_kind = &story.noun(object.thing).kind;
        let (kind, need) = match &object.tie {
            Tie::Furniture { object, kind } => (kind, Need::Standing { object: object.clone() }),
            _ if is_crammed => (own_kind, on_floor()),
            Tie::Related(factor) => {
                (own_kind, Need::Perch { relation: factor.relation, target: factor.target.clone(), implied })
            }
            &Tie::Told(relation, furniture) => {
                let demand = grounded.objects.iter().position(|(other, _)| other.thing == furniture);
                (own_kind, demand.map_or_else(on_floor, |demand| Need::PerchWith { relation, demand }))
            }
        };
        Demand { kind: kind.clone(), need }
    };
    Brief { graph: grounded.graph.clone(), demands: grounded.objects.iter().map(demand).collect() }
}
