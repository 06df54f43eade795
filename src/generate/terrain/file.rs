//! A terrain in PlotMap's JSON.

use super::{Reach, SIDE, Terrain, Zone};
use crate::base::point::Point;
use crate::lore::Biome;
use serde::de::Visitor;
use serde::{Deserialize, Deserializer, Serialize};

const FORMAT: u32 = 1;
const MAX_VERTICES: usize = 500_000;
const MAX_REACHES: usize = 20_000;

/// Why a file is no terrain. The message names the zone, the pixel or the line at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct TerrainError(pub(crate) String);

/// A zone as PlotMap stores it.
#[derive(Serialize, Deserialize)]
pub(crate) struct StoredZone {
    #[serde(default)]
    id: Label,
    #[serde(skip_deserializing)]
    display_name: String,
    tags: Vec<String>,
    polygon: Vec<Point>,
}

/// Other tools number their zones, or leave them without an id.
#[derive(Default, Serialize)]
struct Label(Option<String>);

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(Label(None))
    }
}

impl Visitor<'_> for Label {
    type Value = Self;

    fn expecting(&self, text: &mut std::fmt::Formatter) -> std::fmt::Result {
        text.write_str("a name or a number")
    }

    fn visit_str<E>(self, name: &str) -> Result<Self, E> {
        Ok(Label(Some(name.to_owned())))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self, E> {
        Ok(Label(Some(number.to_string())))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self, E> {
        Ok(Label(Some(number.to_string())))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self, E> {
        Ok(Label(Some(number.to_string())))
    }

    fn visit_unit<E>(self) -> Result<Self, E> {
        Ok(self)
    }
}

#[derive(Serialize, Deserialize)]
struct StoredTerrain {
    /// PlotMap's own files have none.
    #[serde(default)]
    format: u32,
    scale: Option<Point>,
    zones: Vec<StoredZone>,
    #[serde(default)]
    rivers: Vec<Reach>,
}

impl Terrain {
    /// Reads the `zones` of a map or of a task in PlotMap's format.
    pub fn from_json(bytes: &[u8]) -> Result<Terrain, TerrainError> {
        let stored: StoredTerrain = crate::base::json::read(bytes)
            .map_err(|error| TerrainError(format!("this is no map in PlotMap's format: {error}")))?;
        let StoredTerrain { format, scale, mut zones, mut rivers } = stored;
        let Point { x: width, y: height } = scale.unwrap_or(Point::new(SIDE, SIDE));
        if format > FORMAT {
            return Err(TerrainError(format!(
                "the file has format {format}, and this release reads up to {FORMAT}: update bevy_storyworld"
            )));
        } else if width.min(height) <= 0.0 {
            return Err(TerrainError("`scale` must be a width and a height above 0".to_owned()));
        }
        let ends = rivers.iter_mut().flat_map(|reach| [&mut reach.from, &mut reach.to]);
        for point in zones.iter_mut().flat_map(|zone| &mut zone.polygon).chain(ends) {
            *point = *point * (SIDE / width.max(height));
        }
        if rivers.len() > MAX_REACHES || !rivers.iter().all(|reach| reach.from.is_on_map() && reach.to.is_on_map()) {
            return Err(TerrainError(format!("`rivers` must be at most {MAX_REACHES} pieces, all on the map")));
        }
        Ok(Terrain::new(checked(zones)?, rivers))
    }

    /// The terrain as a map in PlotMap's format, with its rivers besides.
    pub fn to_json(&self) -> String {
        let scale = Some(Point::new(SIDE, SIDE));
        let zones = self.stored_zones();
        let rivers = self.rivers().to_vec();
        serde_json::to_string(&StoredTerrain { format: FORMAT, scale, zones, rivers }).expect("a terrain is plain data")
    }

    #[cfg_attr(not(any(feature = "cli", feature = "learn")), allow(dead_code))]
    pub(crate) fn from_zones(zones: Vec<StoredZone>) -> Result<Terrain, TerrainError> {
        Ok(Terrain::new(checked(zones)?, Vec::new()))
    }

    pub(crate) fn stored_zones(&self) -> Vec<StoredZone> {
        let stored = |(index, zone): (usize, &Zone)| {
            let id = format!("z{index}");
            let tags = vec![zone.biome.tag().to_owned()];
            StoredZone { display_name: id.clone(), id: Label(Some(id)), tags, polygon: zone.polygon.clone() }
        };
        self.zones().iter().enumerate().map(stored).collect()
    }

    /// PlotMap fails on a biome whose zones all have as many corners. Such a biome gets one of its zones a second time,
    /// with a corner repeated, which leaves its region as it is.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn zones_for_plotmap(&self) -> Vec<StoredZone> {
        let mut zones = self.zones().to_vec();
        for biome in Biome::ALL {
            let mut own = self.zones().iter().filter(|zone| zone.biome == biome).map(|zone| &zone.polygon);
            if let Some(first) = own.next().filter(|first| own.all(|other| other.len() == first.len())) {
                zones.push(Zone { biome, polygon: [&first[..1], first].concat() });
            }
        }
        Terrain::new(zones, Vec::new()).stored_zones()
    }
}

/// A zone for each biome among the tags of each stored one.
fn checked(stored: Vec<StoredZone>) -> Result<Vec<Zone>, TerrainError> {
    let mut zones = Vec::new();
    let mut vertices = 0;
    for (index, StoredZone { id, tags, mut polygon, .. }) in stored.into_iter().enumerate() {
        let name = id.0.map_or_else(|| format!("number {}", index + 1), |id| format!("`{id}`"));
        while polygon.len() > 1 && polygon.first() == polygon.last() {
            polygon.pop();
        }
        // A zone may overhang the map, as those of other tools do at its border.
        let is_near = |point: &Point| [point.x, point.y].iter().all(|it| (-10.0 * SIDE..=11.0 * SIDE).contains(it));
        if polygon.len() < 3 {
            return Err(TerrainError(format!("the zone {name} has fewer than three corners")));
        } else if let Some(Point { x, y }) = polygon.iter().find(|point| !is_near(point)) {
            return Err(TerrainError(format!("the zone {name} has a corner at [{x:e}, {y:e}], far off the map")));
        }
        for biome in Biome::ALL.into_iter().filter(|&biome| tags.iter().any(|tag| Biome::from_tag(tag) == Some(biome)))
        {
            vertices += polygon.len();
            zones.push(Zone { biome, polygon: polygon.clone() });
        }
        if vertices > MAX_VERTICES {
            return Err(TerrainError(format!("the zones have more than {MAX_VERTICES} corners: simplify them")));
        }
    }
    match zones.is_empty() {
        true => {
            Err(TerrainError(format!("no zone has a biome among its tags: {}", Biome::ALL.map(Biome::tag).join(", "))))
        }
        false => Ok(zones),
    }
}
