//! The twelve families of spatial constraint.

use crate::lore::Biome;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Direction {
    North,
    South,
    East,
    West,
}

/// What a constraint says of its facilities `p`, `q` and `r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Rule {
    Inside(Biome),
    Outside(Biome),
    CloseToBiome(Biome),
    AwayFromBiome(Biome),
    /// `p` is beyond all of the biome on that side.
    Beyond(Direction, Biome),
    /// Some of the biome lies between `p` and `q`.
    Across(Biome),
    CloseTo,
    AwayFrom,
    /// `p` is on that side of `q`.
    Towards(Direction),
    /// `p` is in that half of the map.
    OnSide(Direction),
    VisibleFrom,
    /// `p` lies between `q` and `r`.
    InBetween,
}

impl Direction {
    pub const ALL: [Direction; 4] = [Direction::North, Direction::South, Direction::East, Direction::West];

    pub fn word(self) -> &'static str {
        ["north", "south", "east", "west"][self as usize]
    }

    pub fn opposite(self) -> Direction {
        Self::ALL[self as usize ^ 1]
    }
}

impl Rule {
    /// As PlotMap's files spell it.
    pub fn name(self) -> String {
        let biome = self.biome().map_or("", Biome::tag);
        match self {
            Rule::Inside(_) => format!("Inside{biome}"),
            Rule::Outside(_) => format!("Outside{biome}"),
            Rule::CloseToBiome(_) => format!("CloseTo{biome}"),
            Rule::AwayFromBiome(_) => format!("AwayFrom{biome}"),
            Rule::Beyond(direction, _) => format!("ToThe{direction:?}Of{biome}"),
            Rule::Across(_) => format!("Across{biome}"),
            Rule::CloseTo => "CloseToSome".to_owned(),
            Rule::AwayFrom => "AwayFromAll".to_owned(),
            Rule::Towards(direction) => format!("ToThe{direction:?}OfSome"),
            Rule::OnSide(direction) => format!("On{direction:?}"),
            Rule::VisibleFrom => "VisibleFromSome".to_owned(),
            Rule::InBetween => "InBetween".to_owned(),
        }
    }

    /// How many facilities it is about.
    pub fn arity(self) -> usize {
        match self {
            Rule::Across(_) | Rule::CloseTo | Rule::AwayFrom | Rule::Towards(_) | Rule::VisibleFrom => 2,
            Rule::InBetween => 3,
            _ => 1,
        }
    }

    pub fn biome(self) -> Option<Biome> {
        match self {
            Rule::Inside(biome)
            | Rule::Outside(biome)
            | Rule::CloseToBiome(biome)
            | Rule::AwayFromBiome(biome)
            | Rule::Beyond(_, biome)
            | Rule::Across(biome) => Some(biome),
            _ => None,
        }
    }

    /// Whether it asks what lies on the way from one facility to another.
    pub(crate) fn is_about_a_way(self) -> bool {
        matches!(self, Rule::Across(_) | Rule::VisibleFrom)
    }

    /// As an English clause about facilities of these names.
    pub fn tell(self, names: &[&str]) -> String {
        let [p, q, r] = [0, 1, 2].map(|index| names.get(index).copied().unwrap_or_default());
        let relation = match self {
            Rule::Inside(Biome::Coast) => "on the coast".to_owned(),
            Rule::Inside(biome) => format!("in {}", biome.label()),
            Rule::Outside(biome) => format!("outside {}", biome.label()),
            Rule::CloseToBiome(biome) => format!("close to {}", biome.label()),
            Rule::AwayFromBiome(biome) => format!("far from {}", biome.label()),
            Rule::Beyond(direction, biome) => format!("{} of {}", direction.word(), biome.label()),
            Rule::Across(biome) => format!("across {} from {q}", biome.label()),
            Rule::CloseTo => format!("close to {q}"),
            Rule::AwayFrom => format!("far from {q}"),
            Rule::Towards(direction) => format!("{} of {q}", direction.word()),
            Rule::OnSide(direction) => format!("in the {}", direction.word()),
            Rule::VisibleFrom => format!("in sight of {q}"),
            Rule::InBetween => format!("between {q} and {r}"),
        };
        format!("{p} is {relation}")
    }
}
