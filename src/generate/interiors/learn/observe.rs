//! Counts the relations that hold in example rooms, and how often each would hold by chance.

use super::example::{Example, Piece};
use crate::base::grid::TileRect;
use crate::generate::interiors::arrange::{Room, fixed_front, miss};
use crate::lore::{Faces, Form, Lore, Part, Relation, Target};
use std::collections::{BTreeMap, BTreeSet};

/// Things of this kind face something, even if they look the same from every side.
const SEAT: &str = "chair";
/// The most other spots with which a piece's own is compared.
const MAX_SAMPLES: usize = 200;
/// The widest gap between two pieces of one row, unless they mirror each other.
const ROW_GAP: i32 = 3;

const PARTS: [(Relation, Part); 7] = [
    (Relation::Against, Part::BackWall),
    (Relation::Against, Part::SideWall),
    (Relation::Against, Part::Wall),
    (Relation::Near, Part::Corner),
    (Relation::Near, Part::Centre),
    (Relation::Near, Part::Door),
    (Relation::Facing, Part::Centre),
];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    /// The pieces that were in a room with the target.
    pub cases: f32,
    pub held: f32,
    /// For how many it would have held if they had been put down anywhere.
    pub expected: f32,
}

pub(super) type Edge = (Relation, Target);

/// For each kind, a tally of each relation that it could have had.
#[derive(Default)]
pub(super) struct Observations<'a>(pub BTreeMap<&'a str, BTreeMap<Edge, Tally>>);

/// One example, with its pieces by kind.
struct IndexedExample<'a> {
    room: Room<'a>,
    kinds: BTreeMap<&'a str, Vec<&'a Piece>>,
    lore: &'a Lore,
}

impl<'a> Observations<'a> {
    pub fn add(&mut self, example: &'a Example, lore: &'a Lore) {
        let mut indexed = IndexedExample { room: Room::new(&example.plot), kinds: BTreeMap::new(), lore };
        for piece in &example.pieces {
            indexed.kinds.entry(&piece.kind).or_default().push(piece);
        }
        self.add_supports(&indexed, example);
        for (&kind, copies) in indexed.kinds.iter().filter(|(_, copies)| copies[0].decoration.form != Form::Hung) {
            let spots = indexed.spots(copies[0]);
            let mut groups: BTreeMap<bool, Vec<&Piece>> = BTreeMap::new();
            for piece in copies.iter() {
                groups.entry(indexed.is_at_wall(piece.area)).or_default().push(piece);
            }
            for (is_at_wall, group) in groups {
                // Pieces along one wall are often side by side for no other reason, so like is compared with like.
                let alike: Vec<TileRect> =
                    spots.iter().copied().filter(|&spot| indexed.is_at_wall(spot) == is_at_wall).collect();
                for edge in indexed.edges(group[0]) {
                    let others = if edge.0 == Relation::Against { &spots } else { &alike };
                    let others = others.iter().step_by(others.len().div_ceil(MAX_SAMPLES).max(1));
                    let lucky = others.clone().filter(|&&spot| indexed.holds(group[0], spot, &edge)).count();
                    let held = group.iter().filter(|piece| indexed.holds(piece, piece.area, &edge)).count();
                    let tally = self.0.entry(kind).or_default().entry(edge).or_default();
                    tally.cases += group.len() as f32;
                    tally.held += held as f32;
                    tally.expected += (group.len() * lucky) as f32 / others.count().max(1) as f32;
                }
            }
        }
    }

    /// Each small thing and each hanging has exactly one support.
    fn add_supports(&mut self, indexed: &IndexedExample<'a>, example: &'a Example) {
        let carrier = |host: &Piece| {
            (if host.decoration.hollow { Relation::In } else { Relation::On }, Target::Object(host.kind.clone()))
        };
        let on = |part| (Relation::On, Target::Part(part));
        let hosts = indexed.kinds.values().map(|copies| copies[0]).filter(|host| host.decoration.top.is_some());
        let possible: BTreeSet<Edge> = hosts.map(carrier).chain([on(Part::Floor), on(Part::Wall)]).collect();
        for piece in &example.pieces {
            let own = match piece.decoration.form {
                Form::Loose => Some((&piece.kind, on(Part::Floor))),
                Form::Hung => Some((&piece.kind, on(Part::Wall))),
                _ => None,
            };
            for (kind, support) in piece.load.iter().map(|kind| (kind, carrier(piece))).chain(own) {
                for edge in &possible {
                    let tally = self.0.entry(kind).or_default().entry(edge.clone()).or_default();
                    tally.cases += 1.0;
                    tally.held += f32::from(*edge == support);
                }
            }
        }
    }
}

impl IndexedExample<'_> {
    /// Wherever a piece would fit if the room were empty.
    fn spots(&self, piece: &Piece) -> Vec<TileRect> {
        let plot = self.room.plot;
        let spots = plot.bounds.tiles().map(|corner| piece.area.moved(corner - piece.area.min));
        spots.filter(|spot| spot.tiles().all(|tile| plot.footing(tile).is_floor())).collect()
    }

    fn is_at_wall(&self, area: TileRect) -> bool {
        self.room.margins(area).contains(&0)
    }

    fn is_seat(&self, piece: &Piece) -> bool {
        piece.decoration.faces != Faces::South || self.lore.is_a(&piece.kind, SEAT)
    }

    /// The relations that a piece might have. The smaller of two things stands by the larger, so there are no loops.
    fn edges(&self, piece: &Piece) -> Vec<Edge> {
        let is_solid = piece.decoration.form.is_solid();
        let parts = PARTS.into_iter().filter(|&(relation, _)| relation == Relation::Near || !piece.decoration.is_rug());
        let mut edges: Vec<Edge> = parts.map(|(relation, part)| (relation, Target::Part(part))).collect();
        let bulk = |piece: &Piece| (!self.is_seat(piece) || piece.area.width() > 1, piece.area.tiles().count());
        for (&kind, copies) in self.kinds.iter().filter(|(_, copies)| copies[0].decoration.form.is_solid()) {
            let is_larger = (bulk(copies[0]), kind) > (bulk(piece), &piece.kind);
            // A counter is near its shelves, since it is the shelves that the wall holds in place.
            let is_anchor = (self.is_at_wall(copies[0].area), is_larger)
                > (self.is_at_wall(self.kinds[&*piece.kind][0].area), false);
            let relations = [
                (Relation::Aligned, kind == piece.kind && copies.len() > 1),
                (Relation::Facing, self.is_seat(piece) && !self.is_seat(copies[0])),
                (Relation::Flanking, is_solid && is_larger),
                (Relation::Beside, is_solid && is_larger),
                (Relation::Near, !is_solid || kind != piece.kind && is_anchor),
            ];
            let possible = relations.into_iter().filter(|&(_, is_possible)| is_possible);
            edges.extend(possible.map(|(relation, _)| (relation, Target::Object(kind.to_owned()))));
        }
        edges
    }

    /// Whether the relation would hold if the piece stood on `area`.
    fn holds(&self, piece: &Piece, area: TileRect, (relation, target): &Edge) -> bool {
        let relation = *relation;
        let front = fixed_front(piece.decoration);
        let copies = |kind: &str| {
            self.kinds[kind].iter().filter(move |&&other| !std::ptr::eq(other, piece)).map(|other| other.area)
        };
        let kind = match target {
            Target::Part(Part::Centre) if relation == Relation::Facing => {
                return area.offset(self.room.span).x <= 1 && self.room.margins(area)[0] == 0;
            }
            Target::Part(part) => return self.room.miss(relation, area, piece.decoration.form, *part) == 0,
            Target::Object(kind) => kind,
        };
        copies(kind).filter(|&other| miss(relation, area, front, other) == 0).any(|other| match relation {
            Relation::Flanking => copies(&piece.kind).any(|twin| twin == area.mirrored(other)),
            Relation::Aligned => area.gap(other) <= ROW_GAP || other == area.mirrored(self.room.span),
            // A seat that is drawn up to one table does not face another across the room.
            Relation::Facing if area.min == area.max => area.gap(other) == 0 || !self.is_drawn_up(area),
            _ => true,
        })
    }

    fn is_drawn_up(&self, seat: TileRect) -> bool {
        let tables = self.kinds.values().filter(|copies| copies[0].decoration.top.is_some());
        tables.flatten().any(|table| seat.gap(table.area) == 0 && miss(Relation::Facing, seat, None, table.area) == 0)
    }
}
