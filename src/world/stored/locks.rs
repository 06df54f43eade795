//! A world's locks as format 2 has them. Users' files and tools hold these names. Never change one, nor a default.

use super::format_1::{Place, Spot, TileRect};
use crate::base::grid::{self, Tile};
use crate::story::stored::convert_all;
use crate::story::stored::format_1::{NounId, PointId};
use crate::world::{self, LockKind, WorldFileError};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Not;

#[derive(Serialize, Deserialize)]
pub(super) struct Obstacle {
    pub map: usize,
    /// They fill a rectangle.
    pub tiles: Vec<Tile>,
    pub needs: Option<String>,
    #[serde(default)]
    pub spends: bool,
    pub direction: Option<Tile>,
    /// This and all below only say more. Where it differs from the fields above, those hold.
    pub kind: Option<Kind>,
    pub across: Option<Tile>,
    pub sprite: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub middle_sprite: Option<String>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_storys: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub can_be_bypassed: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    Key,
    BossKey,
    Switch,
    Tool,
    Ledge,
    Shutter,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Pickup {
    pub gives: String,
    pub at: Spot,
    pub opens: Option<Kind>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub icon: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub thing: Option<NounId>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_given: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Chamber {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub map: usize,
    pub floor: TileRect,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_ambush: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spikes: Vec<Tile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub puzzle: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Station {
    pub place: Place,
    pub points: Vec<PointId>,
    pub cast: Vec<NounId>,
}

impl From<LockKind> for Kind {
    fn from(kind: LockKind) -> Self {
        match kind {
            LockKind::Key => Self::Key,
            LockKind::BossKey => Self::BossKey,
            LockKind::Switch => Self::Switch,
            LockKind::Tool => Self::Tool,
            LockKind::Ledge => Self::Ledge,
            LockKind::Shutter => Self::Shutter,
        }
    }
}

/// Of the locks that need something and do not use it up.
fn lasting(kind: Option<Kind>) -> LockKind {
    match kind {
        Some(Kind::BossKey) => LockKind::BossKey,
        Some(Kind::Tool) => LockKind::Tool,
        _ => LockKind::Switch,
    }
}

impl From<&world::Lock> for Obstacle {
    fn from(lock: &world::Lock) -> Self {
        Self {
            map: lock.map,
            tiles: lock.tiles.tiles().collect(),
            needs: lock.needs.clone(),
            spends: lock.kind == LockKind::Key,
            direction: (lock.kind == LockKind::Ledge).then_some(lock.across),
            kind: Some(lock.kind.into()),
            across: Some(lock.across),
            sprite: Some(lock.sprite.clone()),
            middle_sprite: lock.middle_sprite.clone(),
            is_storys: lock.is_storys,
            can_be_bypassed: lock.can_be_bypassed,
        }
    }
}

impl TryFrom<Obstacle> for world::Lock {
    type Error = WorldFileError;

    fn try_from(stored: Obstacle) -> Result<Self, WorldFileError> {
        let fault = |why: &str| WorldFileError::Inconsistent(format!("an obstacle {why}"));
        let is_sane = |tile: &Tile| [tile.x, tile.y].iter().all(|at| (0..1 << 15).contains(at));
        let first =
            stored.tiles.first().filter(|_| stored.tiles.iter().all(is_sane)).ok_or_else(|| fault("is on no map"))?;
        let tiles = stored.tiles.iter().copied().fold(grid::TileRect::of(*first), grid::TileRect::including);
        if BTreeSet::from_iter(&stored.tiles).len() != (tiles.width() * tiles.height()) as usize {
            return Err(fault("is no rectangle"));
        }
        let by_shape = if tiles.width() < tiles.height() { Tile::new(1, 0) } else { Tile::new(0, 1) };
        let across = stored.direction.or(stored.across).unwrap_or(by_shape);
        let kind = match (&stored.needs, stored.direction) {
            _ if !Tile::STEPS.contains(&across) => return Err(fault("has a direction that is not one step")),
            (Some(_), Some(_)) => return Err(fault("has both a need and a direction: make it two")),
            (None, Some(_)) => LockKind::Ledge,
            (None, None) => LockKind::Shutter,
            (Some(_), None) if stored.spends => LockKind::Key,
            (Some(_), None) => lasting(stored.kind),
        };
        let Obstacle { map, needs, middle_sprite, is_storys, can_be_bypassed, .. } = stored;
        let sprite = stored.sprite.unwrap_or_else(|| "portcullis".to_owned());
        Ok(Self { kind, map, tiles, across, needs, sprite, middle_sprite, is_storys, can_be_bypassed })
    }
}

impl From<&world::Pickup> for Pickup {
    fn from(pickup: &world::Pickup) -> Self {
        Self {
            gives: pickup.gives.clone(),
            at: pickup.at.into(),
            opens: Some(pickup.opens.into()),
            icon: pickup.icon.clone(),
            thing: pickup.thing.map(Into::into),
            is_given: pickup.is_given,
        }
    }
}

impl From<Pickup> for world::Pickup {
    fn from(Pickup { gives, at, opens, icon, thing, is_given }: Pickup) -> Self {
        let opens = if matches!(opens, None | Some(Kind::Key)) { LockKind::Key } else { lasting(opens) };
        Self { opens, gives, at: at.into(), icon, thing: thing.map(Into::into), is_given }
    }
}

impl From<&world::Chamber> for Chamber {
    fn from(chamber: &world::Chamber) -> Self {
        let world::Chamber { name, map, floor, is_ambush, spikes, puzzle } = chamber.clone();
        Self { name, map, floor: floor.into(), is_ambush, spikes, puzzle }
    }
}

impl From<Chamber> for world::Chamber {
    fn from(Chamber { name, map, floor, is_ambush, spikes, puzzle }: Chamber) -> Self {
        Self { name, map, floor: floor.into(), is_ambush, spikes, puzzle }
    }
}

impl From<&world::Station> for Station {
    fn from(world::Station { place, points, cast }: &world::Station) -> Self {
        Self {
            place: place.into(),
            points: convert_all(points.iter().copied()),
            cast: convert_all(cast.iter().copied()),
        }
    }
}

impl From<Station> for world::Station {
    fn from(Station { place, points, cast }: Station) -> Self {
        Self { place: place.into(), points: convert_all(points), cast: convert_all(cast) }
    }
}
