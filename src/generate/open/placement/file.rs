//! A task in PlotMap's JSON, and the positions of a layout. Errors say what is wrong and where, but not in which file.

use super::{Constraint, Task};
use crate::base::point::Point;
use crate::base::text::composed;
use crate::generate::terrain::{SIDE, StoredZone, Terrain};
use crate::lore::Biome;
use crate::story::{Direction, Rule};
use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The version of the layout that `storyworld place --json` prints.
#[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
pub(crate) const LAYOUT_FORMAT: u32 = 1;
pub(crate) const MAX_FACILITIES: usize = 100_000;
/// The most constraints, where one on shared tags counts once for each way to choose its facilities.
pub(crate) const MAX_CHOICES: usize = 1_000_000;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a task, with `plotFacilities`, `requirements` and `zones`")]
struct StoredTask {
    scale: Option<Point>,
    #[serde(skip_deserializing)]
    plot_facility_tags: Vec<String>,
    plot_facilities: Vec<StoredFacility>,
    requirements: Vec<Requirement>,
    zones: Vec<StoredZone>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a facility, with `id` and `tags`")]
struct StoredFacility {
    id: String,
    tags: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a requirement, with `constraint` and `arguments`")]
struct Requirement {
    constraint: String,
    arguments: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a layout, with `positions`")]
struct StoredLayout {
    /// Layouts from elsewhere have none.
    #[serde(default)]
    format: u32,
    positions: Option<Positions>,
}

/// Unlike a map, this lets no facility's second position hide its first.
struct Positions(BTreeMap<String, Point>);

impl<'de> Deserialize<'de> for Positions {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Positions(BTreeMap::new()))
    }
}

impl<'de> Visitor<'de> for Positions {
    type Value = Self;

    fn expecting(&self, text: &mut std::fmt::Formatter) -> std::fmt::Result {
        text.write_str("an [x, y] for each id")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((id, at)) = entries.next_entry::<String, Point>()? {
            if self.0.insert(composed(&id), at).is_some() {
                return Err(serde::de::Error::custom(format!("a second position for `{id}`")));
            }
        }
        Ok(self)
    }
}

fn parse<T: DeserializeOwned>(bytes: &[u8], what: &str) -> Result<T, String> {
    crate::base::json::read(bytes).map_err(|error| format!("this is no {what}: {error}"))
}

/// The end of a message about a name that is not among `known`.
fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a String>) -> String {
    let short = |text: &str| text.chars().take(64).collect::<String>().to_lowercase();
    let likeness = known.map(|other| (strsim::normalized_damerau_levenshtein(&short(name), &short(other)), other));
    let likest = likeness.filter(|it| it.0 > 0.6).max_by(|a, b| a.0.total_cmp(&b.0));
    likest.map_or_else(String::new, |(_, other)| format!(". Did you mean `{other}`?"))
}

impl Rule {
    pub fn all() -> impl Iterator<Item = Rule> {
        let of_biome = [Rule::Inside, Rule::Outside, Rule::CloseToBiome, Rule::AwayFromBiome, Rule::Across];
        let of_way =
            |way| Biome::ALL.map(|it| Rule::Beyond(way, it)).into_iter().chain([Rule::Towards(way), Rule::OnSide(way)]);
        let plain = [Rule::CloseTo, Rule::AwayFrom, Rule::VisibleFrom, Rule::InBetween];
        of_biome
            .into_iter()
            .flat_map(|rule| Biome::ALL.map(rule))
            .chain(Direction::ALL.into_iter().flat_map(of_way))
            .chain(plain)
    }
}

impl Task {
    pub fn from_json(bytes: &[u8]) -> Result<Task, String> {
        let StoredTask { scale, plot_facilities, requirements, zones, .. } = parse(bytes, "task in PlotMap's format")?;
        if let Some(Point { x, y }) = scale.filter(|&scale| scale != Point::new(SIDE, SIDE)) {
            return Err(format!("`scale` is [{x}, {y}], and the scores are only defined for [100, 100]"));
        } else if plot_facilities.len() > MAX_FACILITIES {
            return Err(format!("there are more than {MAX_FACILITIES} facilities"));
        }
        let terrain = Terrain::from_zones(zones).map_err(|error| error.to_string())?;
        let mut ids = BTreeSet::new();
        let mut bearers = BTreeMap::<String, Vec<usize>>::new();
        for (index, StoredFacility { id, tags }) in plot_facilities.iter().enumerate() {
            if !ids.insert(composed(id)) {
                return Err(format!("facility {}: an earlier one has the id `{id}` too", index + 1));
            }
            let tags: BTreeSet<String> = tags.iter().map(|tag| composed(tag)).collect();
            for it in tags {
                bearers.entry(it).or_default().push(index);
            }
        }
        let rules: BTreeMap<String, Rule> = Rule::all().map(|rule| (rule.name(), rule)).collect();
        let biomes = Biome::ALL.map(|biome| terrain.has(biome));
        let mut choices = 0_u64;
        let mut read = |Requirement { constraint: name, arguments }: &Requirement| {
            let rule = *rules
                .get(name)
                .ok_or_else(|| format!("no constraint has this name{}", suggestion(name, rules.keys())))?;
            if arguments.len() != rule.arity() {
                let wanted = ["one facility", "two facilities", "three facilities"][rule.arity() - 1];
                return Err(format!("it takes {wanted}, and has {}", arguments.len()));
            } else if let Some(biome) = rule.biome().filter(|&biome| !biomes[biome as usize]) {
                return Err(format!("no zone has the tag {}", biome.tag()));
            }
            let unknown = |tag| format!("no facility has the tag `{tag}`{}", suggestion(tag, bearers.keys()));
            let arguments =
                arguments.iter().map(|tag| bearers.get(&composed(tag)).cloned().ok_or_else(|| unknown(tag)));
            let constraint = Constraint { rule, arguments: arguments.collect::<Result<_, _>>()? };
            choices = choices.saturating_add(constraint.choices());
            match choices > MAX_CHOICES as u64 {
                true => Err(format!(
                    "with it there are over {MAX_CHOICES} combinations of facilities to score: share fewer tags"
                )),
                false => Ok(constraint),
            }
        };
        let constraints = requirements.iter().zip(1..).map(|(requirement, number): (_, usize)| {
            read(requirement).map_err(|why| format!("requirement {number}, `{}`: {why}", requirement.constraint))
        });
        Ok(Task {
            constraints: constraints.collect::<Result<_, _>>()?,
            terrain,
            ids: plot_facilities.into_iter().map(|facility| facility.id).collect(),
            tags: requirements.into_iter().map(|requirement| requirement.arguments).collect(),
        })
    }

    /// The file of a task whose tags are its ids, as an invented one's are.
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn to_json(&self) -> String {
        let facility = |id: &String| StoredFacility { id: id.clone(), tags: vec![id.clone()] };
        let requirement = |(it, tags): (&Constraint, &Vec<String>)| Requirement {
            constraint: it.rule.name(),
            arguments: tags.clone(),
        };
        let stored = StoredTask {
            scale: Some(Point::new(SIDE, SIDE)),
            plot_facility_tags: self.ids.clone(),
            plot_facilities: self.ids.iter().map(facility).collect(),
            requirements: self.constraints.iter().zip(&self.tags).map(requirement).collect(),
            zones: self.terrain.zones_for_plotmap(),
        };
        serde_json::to_string(&stored).expect("a task is plain data").replace("},{", "},\n{") + "\n"
    }

    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn facility(&self, id: &str) -> Result<usize, String> {
        let unknown = || format!("no facility has the id `{id}`{}", suggestion(id, self.ids.iter()));
        self.ids.iter().position(|known| composed(known) == composed(id)).ok_or_else(unknown)
    }

    /// Each facility's position in a layout file. Those of other facilities are passed over.
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn positions(&self, bytes: &[u8]) -> Result<Vec<Point>, String> {
        let StoredLayout { format, positions } = parse(bytes, "layout")?;
        if format > LAYOUT_FORMAT {
            return Err(format!(
                "the file has format {format}, and this release reads up to {LAYOUT_FORMAT}: update bevy_storyworld"
            ));
        }
        let Positions(positions) = positions.ok_or("this is no layout: it has no `positions`")?;
        let position = |id: &String| match positions.get(&composed(id)) {
            Some(&at) if at.is_on_map() => Ok(at),
            Some(Point { x, y }) => Err(format!("`{id}` is at [{x}, {y}], and both must be from 0 to 100")),
            None => Err(format!("there is no position for `{id}`")),
        };
        self.ids.iter().map(position).collect()
    }
}
