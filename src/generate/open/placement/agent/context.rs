//! The paper's two encodings of a task's map and constraints.

use super::layer::matrix;
use super::pretrained::{MAP_FEATURES, Models, SENTENCE_FEATURES};
use super::{AgentResult, Arena, Encoding, refuse};
use crate::generate::open::placement::Constraint;
use crate::lore::Biome;
use crate::story::{Direction, Rule};
use candle_core::Tensor;
use std::sync::Arc;

pub(super) const MAX_FACILITIES: usize = 10;
const MAX_CONSTRAINTS: usize = 10;
const RULES: usize = 93;
/// The rule and three facilities, each one-hot.
const RELATION: usize = RULES + 3 * MAX_FACILITIES;
/// Makes the whole context about 1 long.
const SCALE: f32 = 0.3;

impl Encoding {
    /// The numbers that say what a task is. With the facilities' 40, they are the paper's 1,782 and 4,392.
    pub(super) fn context(self) -> Option<usize> {
        match self {
            Encoding::Shared => None,
            Encoding::Relations => Some(MAP_FEATURES + MAX_CONSTRAINTS * RELATION),
            Encoding::Sentences => Some(MAP_FEATURES + MAX_CONSTRAINTS * SENTENCE_FEATURES),
        }
    }

    /// Refuses a task that it has no room for.
    pub fn check(self, facilities: usize, constraints: &[Constraint]) -> AgentResult<()> {
        let is_shared = |it: &Constraint| it.arguments.iter().any(|argument| argument.len() != 1);
        let fault = match self {
            Encoding::Shared => return Ok(()),
            _ if facilities > MAX_FACILITIES => format!("{MAX_FACILITIES} facilities, and this task has {facilities}"),
            _ if constraints.len() > MAX_CONSTRAINTS => {
                format!("{MAX_CONSTRAINTS} constraints, and this task has {}", constraints.len())
            }
            _ if constraints.iter().any(is_shared) => "one facility for each tag".to_owned(),
            _ => return Ok(()),
        };
        refuse(format!("the paper's encodings take at most {fault}; the shared encoding takes any task"))
    }
}

/// A row for each task, if the encoding has a context.
pub(super) fn encode(encoding: Encoding, arenas: &[Arc<Arena>], models: &Models) -> AgentResult<Option<Tensor>> {
    let Some(width) = encoding.context() else { return Ok(None) };
    arenas.iter().try_for_each(|arena| encoding.check(arena.concerns.len(), &arena.constraints))?;
    let maps = models.embed_maps(&arenas.iter().map(|arena| arena.image()).collect::<Vec<_>>())?;
    let all = arenas.iter().flat_map(|arena| &arena.constraints);
    let mut constraints = match encoding {
        Encoding::Sentences => models.embed_sentences(&all.map(sentence).collect::<Vec<_>>())?.into_iter(),
        _ => all.map(relation).collect::<Vec<_>>().into_iter(),
    };
    let mut rows = Vec::new();
    for (row, (arena, map)) in arenas.iter().zip(maps).enumerate() {
        let own = constraints.by_ref().take(arena.constraints.len()).flatten();
        rows.extend(map.into_iter().chain(own).map(|number| number * SCALE));
        rows.resize((row + 1) * width, 0.0);
    }
    Ok(Some(matrix(rows, width)?))
}

/// Facilities go by their numbers, which is all that the state knows them by.
fn sentence(constraint: &Constraint) -> String {
    let names: Vec<String> = constraint.arguments.iter().map(|it| format!("place {}", it[0] + 1)).collect();
    constraint.rule.tell(&names.iter().map(String::as_str).collect::<Vec<_>>())
}

fn relation(constraint: &Constraint) -> Vec<f32> {
    let mut numbers = vec![0.0; RELATION];
    for (rule, number) in rules().zip(&mut numbers[..RULES]) {
        *number = (rule == constraint.rule).into();
    }
    for (role, argument) in constraint.arguments.iter().enumerate() {
        numbers[RULES + role * MAX_FACILITIES + argument[0]] = 1.0;
    }
    numbers
}

/// A stored policy depends on this order.
fn rules() -> impl Iterator<Item = Rule> {
    let of_biome = |biome: Biome| {
        let plain = [Rule::Inside, Rule::Outside, Rule::CloseToBiome, Rule::AwayFromBiome, Rule::Across];
        plain.map(|rule| rule(biome)).into_iter().chain(Direction::ALL.map(|way| Rule::Beyond(way, biome)))
    };
    let of_way = Direction::ALL.into_iter().flat_map(|way| [Rule::Towards(way), Rule::OnSide(way)]);
    let rest = [Rule::CloseTo, Rule::AwayFrom, Rule::VisibleFrom, Rule::InBetween];
    Biome::ALL.into_iter().flat_map(of_biome).chain(of_way).chain(rest)
}

#[test]
fn the_states_are_as_large_as_the_papers() {
    assert_eq!(rules().collect::<std::collections::BTreeSet<_>>().len(), RULES);
    assert_eq!([Encoding::Relations, Encoding::Sentences].map(|it| it.context().unwrap() + 40), [1782, 4392]);
}
