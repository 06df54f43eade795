//! A world's layout and graph, to and from format 1.

use super::format_1 as stored;
use crate::base::grid::Tile;
use crate::story::stored::convert_all;
use crate::world::{Area, AreaId, AreaKind, Layout, Spot, Way, WayKind, WorldGraph};
use std::collections::BTreeMap;

type Run = (usize, i32, i32, u32);

/// Its indices and positions are not checked here.
pub(super) fn read(areas: Vec<stored::Area>, ways: Vec<stored::Way>, runs: Vec<Run>) -> Result<WorldGraph, String> {
    let mut graph = WorldGraph::default();
    let mut ids: BTreeMap<String, AreaId> = BTreeMap::new();
    for stored::Area { name, within, at, kind, environment, place, is_side_path } in areas {
        let unknown = |holder: &String| format!("the area `{name}` lies within `{holder}`, which is no earlier area");
        let within = within.map(|holder| ids.get(&holder).copied().ok_or_else(|| unknown(&holder))).transpose()?;
        let place = place.map(Into::into);
        let area =
            Area { name: name.clone(), kind: kind.into(), within, environment, place, is_side_path, at: at.into() };
        if ids.insert(name.clone(), graph.add(area)).is_some() {
            return Err(format!("two areas are called `{name}`"));
        }
    }
    graph.ways = convert_all(ways);
    let run = |(map, x, y, area): Run| (Spot { map, tile: Tile::new(x, y) }, AreaId(area));
    graph.runs = runs.into_iter().map(run).collect();
    Ok(graph)
}

pub(super) fn areas(graph: &WorldGraph) -> Vec<stored::Area> {
    let area = |area: &Area| stored::Area {
        name: area.name.clone(),
        within: area.within.map(|holder| graph[holder].name.clone()),
        at: area.at.into(),
        kind: area.kind.into(),
        environment: area.environment.clone(),
        place: area.place.map(Into::into),
        is_side_path: area.is_side_path,
    };
    graph.areas.iter().map(area).collect()
}

pub(super) fn runs(graph: &WorldGraph) -> Vec<Run> {
    graph.runs.iter().map(|&(Spot { map, tile }, AreaId(area))| (map, tile.x, tile.y, area)).collect()
}

impl From<stored::Way> for Way {
    fn from(way: stored::Way) -> Self {
        Self {
            from: AreaId(way.from),
            to: AreaId(way.to),
            kind: way.kind.into(),
            is_one_way: way.is_one_way,
            shut_while: convert_all(way.shut_while),
        }
    }
}

impl From<&Way> for stored::Way {
    fn from(way: &Way) -> Self {
        Self {
            from: way.from.0,
            to: way.to.0,
            kind: way.kind.into(),
            is_one_way: way.is_one_way,
            shut_while: convert_all(&way.shut_while),
        }
    }
}

impl From<stored::Layout> for Layout {
    fn from(value: stored::Layout) -> Self {
        match value {
            stored::Layout::Overworld => Self::Overworld,
            stored::Layout::Rooms => Self::Rooms,
            stored::Layout::Open => Self::Open,
            stored::Layout::Dungeon => Self::Dungeon,
        }
    }
}

impl From<Layout> for stored::Layout {
    fn from(value: Layout) -> Self {
        match value {
            Layout::Overworld => Self::Overworld,
            Layout::Rooms => Self::Rooms,
            Layout::Open => Self::Open,
            Layout::Dungeon => Self::Dungeon,
        }
    }
}

impl From<stored::AreaKind> for AreaKind {
    fn from(value: stored::AreaKind) -> Self {
        match value {
            stored::AreaKind::Place => Self::Place,
            stored::AreaKind::Grounds => Self::Grounds,
            stored::AreaKind::Holder => Self::Holder,
            stored::AreaKind::Wilds => Self::Wilds,
            stored::AreaKind::Room => Self::Room,
            stored::AreaKind::Dungeon => Self::Dungeon,
            stored::AreaKind::Chamber => Self::Chamber,
        }
    }
}

impl From<AreaKind> for stored::AreaKind {
    fn from(value: AreaKind) -> Self {
        match value {
            AreaKind::Place => Self::Place,
            AreaKind::Grounds => Self::Grounds,
            AreaKind::Holder => Self::Holder,
            AreaKind::Wilds => Self::Wilds,
            AreaKind::Room => Self::Room,
            AreaKind::Dungeon => Self::Dungeon,
            AreaKind::Chamber => Self::Chamber,
        }
    }
}

impl From<stored::WayKind> for WayKind {
    fn from(value: stored::WayKind) -> Self {
        match value {
            stored::WayKind::Border => Self::Border,
            stored::WayKind::Road => Self::Road,
            stored::WayKind::Gate => Self::Gate,
            stored::WayKind::Door => Self::Door,
            stored::WayKind::Stairs => Self::Stairs,
            stored::WayKind::Ferry => Self::Ferry,
        }
    }
}

impl From<WayKind> for stored::WayKind {
    fn from(value: WayKind) -> Self {
        match value {
            WayKind::Border => Self::Border,
            WayKind::Road => Self::Road,
            WayKind::Gate => Self::Gate,
            WayKind::Door => Self::Door,
            WayKind::Stairs => Self::Stairs,
            WayKind::Ferry => Self::Ferry,
        }
    }
}
