//! From "this lies so to that" to constraints.

use super::cue::{Link, Pronoun};
use super::gazetteer::{EntryId, SpatialRelation, Term};
use super::phrases::{Part, Sort};
use crate::lore::Biome;
use crate::story::Rule;

/// What a statement is about.
#[derive(Clone, Debug, Default)]
pub(super) struct Figure {
    pub terms: Vec<Term>,
    /// Whether the wording suits a place so well that a name of which nothing is known is taken for one.
    pub is_sure: bool,
}

/// All that is said of a figure by one link: "not across the lake from Ash".
#[derive(Clone, Debug)]
pub(super) struct Statement {
    pub link: Link,
    pub ground: Vec<Term>,
    /// Those on the other side of the ground.
    pub others: Vec<Term>,
    pub is_negated: bool,
    pub is_doubted: bool,
}

pub(super) const EACH_OTHER: Sort = Sort::Pronoun(Pronoun::EachOther);

fn relation(rule: Rule, places: &[EntryId]) -> Option<SpatialRelation> {
    let is_distinct = places.iter().enumerate().all(|(at, place)| !places[..at].contains(place));
    is_distinct.then(|| SpatialRelation { rule, places: places.to_vec() })
}

fn site(term: &Term, is_sure: bool) -> Option<EntryId> {
    term.entry.filter(|_| term.may_be_place() && (is_sure || term.sort != Sort::Name))
}

impl Statement {
    pub fn relations(&self, figure: &Figure) -> Vec<SpatialRelation> {
        let sites = |terms: &[Term], is_sure| terms.iter().filter_map(|it| site(it, is_sure)).collect::<Vec<_>>();
        // Whoever is named along with a person is one.
        let is_sure =
            figure.is_sure && !figure.terms.iter().any(|term| term.sort == Sort::Person && term.entry.is_some());
        match self.link {
            _ if self.is_doubted => vec![],
            Link::Between | Link::Separates | Link::Across | Link::Astride if self.is_negated => vec![],
            Link::Between | Link::Separates => {
                let [one, other] = sites(&self.ground, true)[..] else { return vec![] };
                let parts = |term: &Term| {
                    let [place, barrier] =
                        [site(term, is_sure).map(|it| between(it, one, other)), Some(parted(term, one, other))];
                    if self.link == Link::Between { place.or(barrier)? } else { barrier?.or(place.flatten()) }
                };
                figure.terms.iter().filter_map(parts).collect()
            }
            Link::Across | Link::Astride => {
                let ours = sites(&figure.terms, is_sure);
                let pairs = match &self.others[..] {
                    [Term { sort: EACH_OTHER, .. }] => pairs(&ours),
                    others => ours
                        .iter()
                        .flat_map(|&it| sites(others, true).into_iter().map(move |other| (it, other)))
                        .collect(),
                };
                let parts = |ground: &Term, (one, other)| {
                    let place = site(ground, true).filter(|_| self.link == Link::Astride);
                    parted(ground, one, other).or_else(|| between(place?, one, other))
                };
                self.ground
                    .iter()
                    .flat_map(|ground| pairs.iter().filter_map(move |&pair| parts(ground, pair)))
                    .collect()
            }
            _ if self.ground.iter().any(|term| term.sort == EACH_OTHER) => {
                let terms: Vec<Term> = figure.terms.iter().copied().filter(Term::is_spatial).collect();
                let is_mutual = !matches!(self.link, Link::Toward(_));
                pairs(&terms)
                    .iter()
                    .filter(|_| is_mutual)
                    .flat_map(|(one, other)| self.relate(one, other, is_sure))
                    .collect()
            }
            _ => (figure.terms.iter())
                .flat_map(|term| self.ground.iter().flat_map(move |ground| self.relate(term, ground, is_sure)))
                .collect(),
        }
    }

    /// The link in its plainest terms.
    fn plain(&self, ground: &Term) -> Option<Link> {
        let is_water = ground.land.is_some_and(Biome::is_water);
        let link = match self.link {
            Link::In | Link::On
                if ground.part == Part::Edge && ground.is_spatial() && ground.land != Some(Biome::Coast) =>
            {
                Link::Near
            }
            Link::On if is_water && ground.part == Part::Whole => Link::Near,
            Link::On => Link::In,
            Link::Beyond if ground.land.is_some() => Link::Outside,
            Link::Outside if ground.land.is_none() && !self.is_negated => Link::Near,
            Link::Overlooks if ground.sort == Sort::Land && !self.is_negated => Link::Near,
            Link::By => Link::Near,
            Link::Distant => Link::Far,
            link => link,
        };
        // What is not on the shore or next to something may still be close to it.
        let is_opposable = link == self.link || (link, self.link) == (Link::In, Link::On) || self.link == Link::By;
        match self.is_negated {
            true => link.opposite().filter(|_| is_opposable && !matches!(link, Link::Toward(_))),
            false => Some(link),
        }
    }

    fn relate(&self, figure: &Term, ground: &Term, is_sure: bool) -> Vec<SpatialRelation> {
        if self.link == Link::Surrounds {
            let is_region = matches!(figure.sort, Sort::Land | Sort::Map) || figure.land.is_some();
            let inside = Statement { link: Link::In, ..self.clone() };
            return if is_region && !self.is_negated { inside.relate(ground, figure, true) } else { vec![] };
        }
        let Some(link) = self.plain(ground) else { return vec![] };
        let [ours, theirs] = [site(figure, is_sure), site(ground, self.link != Link::By)];
        let rules: Vec<Rule> = match (ours, theirs, link) {
            (Some(_), _, Link::In) => {
                let is_region = ground.entry.is_none() || (ground.sort != Sort::Spot && ground.part != Part::Edge);
                let sides = ground.side.filter(|_| is_region).into_iter().flat_map(|side| side.directions());
                ground.land.map(Rule::Inside).into_iter().chain(sides.map(Rule::OnSide)).collect()
            }
            (Some(_), _, Link::Outside) => Vec::from_iter(ground.land.map(Rule::Outside)),
            (Some(_), None, Link::Toward(heading)) if ground.sort == Sort::Map => {
                heading.directions().map(Rule::OnSide).collect()
            }
            (Some(_), None, _) => ground.land.map_or(vec![], |biome| of_biome(link, biome)),
            (Some(_), Some(_), Link::Near) => vec![Rule::CloseTo],
            (Some(_), Some(_), Link::Far) if self.link != Link::Distant => vec![Rule::AwayFrom],
            (Some(_), Some(_), Link::Toward(heading)) => heading.directions().map(Rule::Towards).collect(),
            (Some(_), Some(_), Link::SeenFrom | Link::Overlooks) => vec![Rule::VisibleFrom],
            (None, Some(_), _) if figure.sort == Sort::Land => {
                let link = if let Link::Toward(heading) = link { Link::Toward(heading.opposite()) } else { link };
                figure.land.map_or(vec![], |biome| of_biome(link, biome))
            }
            _ => vec![],
        };
        let mut places: Vec<EntryId> = ours.into_iter().chain(theirs).collect();
        if link == Link::Overlooks {
            places.reverse();
        }
        rules.into_iter().filter_map(|rule| relation(rule, &places[..rule.arity()])).collect()
    }
}

fn of_biome(link: Link, biome: Biome) -> Vec<Rule> {
    match link {
        Link::Near => vec![Rule::CloseToBiome(biome)],
        Link::Far => vec![Rule::AwayFromBiome(biome)],
        Link::Toward(heading) => heading.directions().map(|direction| Rule::Beyond(direction, biome)).collect(),
        _ => vec![],
    }
}

fn between(place: EntryId, one: EntryId, other: EntryId) -> Option<SpatialRelation> {
    relation(Rule::InBetween, &[place, one, other])
}

/// What it says of two places that a biome or a distance lies between them.
fn parted(barrier: &Term, one: EntryId, other: EntryId) -> Option<SpatialRelation> {
    let rule = match barrier.sort {
        Sort::Distance(Link::Near) => Rule::CloseTo,
        Sort::Distance(Link::Far) => Rule::AwayFrom,
        _ => Rule::Across(barrier.land?),
    };
    relation(rule, &[one, other])
}

fn pairs<T: Copy>(items: &[T]) -> Vec<(T, T)> {
    items.iter().enumerate().flat_map(|(at, &one)| items[at + 1..].iter().map(move |&other| (one, other))).collect()
}
