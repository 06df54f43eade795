//! Showing that constraints cannot hold together, given the pins.
//!
//! Each argument here is sound and none is complete: a set that is not refuted may still be impossible.

use super::domain::{DOUBT, Domain};
use super::edges::Bounds;
use super::miss::ASIDE;
use super::region::Region;
use super::score::{FAR, NEAR, RADIUS, SIGHT};
use super::{Constraint, Problem};
use crate::base::point::Point;
use crate::lore::Biome;
use crate::story::{Direction, Rule};
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// The ends of an `InBetween` that holds are at least this far apart.
const SPAN: f64 = 2.0 * 0.99 * RADIUS;
/// How often each clause may narrow its facilities.
const SWEEPS: usize = 24;
/// A constraint on shared tags is split into no more clauses than this.
const MAX_CHOICES: u64 = 1000;

/// A rule that must hold of single facilities. Those beyond its arity repeat the first.
type Clause = (Rule, [usize; 3]);

pub(crate) struct Prover<'a> {
    problem: &'a Problem<'a>,
    /// For each rule, where its facilities can be, whatever the others do.
    domains: BTreeMap<Rule, Option<Domain>>,
    /// What the last attempt took, in evaluations. It gives up at the budget.
    pub work: u64,
    budget: u64,
}

/// What must hold if a constraint does.
fn clauses(constraint: &Constraint) -> Vec<Clause> {
    let Constraint { rule, arguments } = constraint;
    let is_single = |argument: &Vec<usize>| argument.len() == 1;
    let is_of_each = match rule {
        Rule::AwayFrom => true,
        // Its pass mark lets one facility make up for another.
        Rule::InBetween => arguments.iter().all(is_single),
        _ => arguments[1..].iter().all(is_single),
    };
    let of = |p: usize| {
        let seconds = arguments.get(1).cloned().unwrap_or(vec![p]);
        seconds.into_iter().map(move |q| (*rule, [p, q, arguments.get(2).map_or(p, |third| third[0])]))
    };
    let subjects = if is_of_each && constraint.choices() <= MAX_CHOICES { &arguments[0][..] } else { &[] };
    subjects.iter().copied().flat_map(of).collect()
}

fn pair(one: usize, other: usize) -> [usize; 2] {
    [one.min(other), one.max(other)]
}

/// The most that a clause lets two facilities be apart.
fn ceiling(&(rule, [p, q, _]): &Clause) -> Option<(usize, usize, f64)> {
    match rule {
        Rule::CloseTo => Some((p, q, NEAR)),
        Rule::VisibleFrom => Some((p, q, SIGHT)),
        _ => None,
    }
}

/// The least that a clause lets pairs of facilities be apart.
fn floors(&(rule, [p, q, r]): &Clause) -> Vec<(usize, usize, f64)> {
    match rule {
        Rule::AwayFrom => vec![(p, q, FAR)],
        Rule::InBetween => vec![(p, q, RADIUS), (p, r, RADIUS), (q, r, SPAN)],
        _ => Vec::new(),
    }
}

/// Whether some quantity would have to exceed itself: a coordinate, or the distance between two facilities.
fn has_cycle(clauses: &[Clause]) -> bool {
    let mut graph = DiGraph::<(), ()>::new();
    let mut nodes = BTreeMap::new();
    let mut exceeds = |more: (Option<Direction>, [usize; 2]), less| {
        let [more, less] = [more, less].map(|quantity| *nodes.entry(quantity).or_insert_with(|| graph.add_node(())));
        graph.add_edge(more, less, ());
    };
    for &(rule, [p, q, r]) in clauses {
        match rule {
            Rule::Towards(way) => {
                exceeds((Some(way), [p, p]), (Some(way), [q, q]));
                exceeds((Some(way.opposite()), [q, q]), (Some(way.opposite()), [p, p]));
            }
            Rule::InBetween => {
                for end in [q, r] {
                    exceeds((None, pair(q, r)), (None, pair(p, end)));
                }
            }
            _ => {}
        }
    }
    toposort(&graph, None).is_err()
}

/// Whether two facilities must see each other across what cannot be seen through.
fn has_blocked_view(clauses: &[Clause]) -> bool {
    let pairs =
        |wanted: fn(Rule) -> bool| clauses.iter().filter(move |it| wanted(it.0)).map(|it| pair(it.1[0], it.1[1]));
    let views: BTreeSet<_> = pairs(|rule| rule == Rule::VisibleFrom).collect();
    pairs(|rule| matches!(rule, Rule::Across(biome) if Biome::OPAQUE.contains(&biome)))
        .any(|pair| views.contains(&pair))
}

impl<'a> Prover<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        Self { problem, domains: BTreeMap::new(), work: 0, budget: problem.budget(0.5) }
    }

    pub fn refutes(&mut self, constraints: &[usize]) -> bool {
        let problem = self.problem;
        let pins: Vec<Point> = problem.facilities.iter().map(|facility| facility.pin.unwrap_or_default()).collect();
        let is_pinned = |facility: &usize| problem.facilities[*facility].pin.is_some();
        let is_decided = |&&index: &&usize| problem.constraints[index].arguments.iter().flatten().all(is_pinned);
        let clauses: Vec<Clause> = constraints.iter().flat_map(|&index| clauses(&problem.constraints[index])).collect();
        self.work = (pins.len() / 16 + 4 * clauses.len()) as u64;
        constraints.iter().filter(is_decided).any(|&index| !problem.holds(index, &pins))
            || has_cycle(&clauses)
            || has_blocked_view(&clauses)
            || self.has_short_chain(&clauses)
            || self.leaves_no_room(&clauses)
    }

    /// Whether a chain of ceilings keeps two facilities nearer than a floor allows.
    fn has_short_chain(&mut self, clauses: &[Clause]) -> bool {
        let mut links = BTreeMap::<usize, Vec<(usize, f64)>>::new();
        for (p, q, limit) in clauses.iter().filter_map(ceiling) {
            links.entry(p).or_default().push((q, limit));
            links.entry(q).or_default().push((p, limit));
        }
        clauses.iter().flat_map(floors).any(|(from, to, floor)| {
            let mut least = BTreeMap::from([(from, 0.0)]);
            let mut open = VecDeque::from([from]);
            while let Some(at) = open.pop_front().filter(|_| self.work < self.budget) {
                for &(next, limit) in links.get(&at).into_iter().flatten() {
                    let length = least[&at] + limit;
                    self.work += 1;
                    if length < least.get(&next).copied().unwrap_or(floor - DOUBT) {
                        least.insert(next, length);
                        open.push_back(next);
                    }
                }
            }
            least.contains_key(&to)
        })
    }

    /// Where a rule lets a facility be, if it says that of one facility alone.
    fn domain(&mut self, rule: Rule) -> Option<&Domain> {
        let regions = self.problem.regions;
        let at_most = |biome: Biome, limit: f64| {
            let mut domain = Domain::of(|at, reach| regions.of(biome).estimate(at).0 - reach <= limit);
            domain.bounds = regions.of(biome).bounds.grown(limit + DOUBT);
            domain
        };
        let outside = |region: &Region, by: f64| Domain::of(|at, reach| region.estimate(at).0 + reach >= by);
        let beyond = |direction: Direction, mark: f64| {
            let mut domain = Domain::new(None);
            domain.keep_beyond(direction, mark);
            domain
        };
        let new = || match rule {
            Rule::Inside(biome) => Some(at_most(biome, 0.0)),
            Rule::CloseToBiome(biome) => Some(at_most(biome, NEAR)),
            Rule::Outside(biome) => Some(outside(regions.of(biome), 0.0)),
            Rule::AwayFromBiome(biome) => Some(outside(regions.of(biome), FAR)),
            Rule::VisibleFrom => Some(outside(regions.opaque(), 0.0)),
            Rule::Beyond(direction, biome) => Some(beyond(direction, direction.end_of(biome, regions))),
            Rule::OnSide(direction) => Some(beyond(direction, direction.half())),
            _ => None,
        };
        self.domains.entry(rule).or_insert_with(new).as_ref()
    }

    /// Narrows where each facility can be by where the others can, until one can be nowhere.
    fn leaves_no_room(&mut self, clauses: &[Clause]) -> bool {
        let mut domains = BTreeMap::<usize, (Domain, usize)>::new();
        for &(rule, facilities) in clauses {
            for facility in facilities {
                let pin = self.problem.facilities[facility].pin;
                let (domain, _) = domains.entry(facility).or_insert_with(|| (Domain::new(pin), 0));
                if let Some(allowed) = self.domain(rule) {
                    domain.keep_within(allowed);
                }
            }
        }
        // Beside each domain is the sweep that last narrowed it.
        for sweep in 1..=SWEEPS {
            if domains.values().any(|(domain, _)| domain.is_empty()) {
                return true;
            }
            for clause in clauses.iter().filter(|clause| clause.0.arity() > 1) {
                if self.work > self.budget || clause.1.iter().all(|facility| domains[facility].1 + 1 < sweep) {
                    continue;
                }
                self.work += 40;
                let mut narrow = |facility: usize, by: usize, how: &dyn Fn(&mut Domain, &Domain)| {
                    let mut domain = domains[&facility].0.clone();
                    how(&mut domain, &domains[&by].0);
                    if domain != domains[&facility].0 {
                        domains.insert(facility, (domain, sweep));
                    }
                };
                for (p, q, limit) in ceiling(clause).into_iter().flat_map(|(p, q, it)| [(p, q, it), (q, p, it)]) {
                    narrow(p, q, &|domain, other| domain.keep_near(other, limit));
                }
                for (p, q, limit) in floors(clause).into_iter().flat_map(|(p, q, it)| [(p, q, it), (q, p, it)]) {
                    narrow(p, q, &|domain, other| domain.keep_far(other, limit));
                }
                let (rule, [p, q, r]) = *clause;
                if let Rule::Towards(way) = rule {
                    for (p, q, way) in [(p, q, way), (q, p, way.opposite())] {
                        narrow(p, q, &|domain, other| domain.keep_beyond(way, other.least(way)));
                    }
                }
                let around = |ends: [usize; 2], by: f64| {
                    let corners = ends.map(|end| domains[&end].0.bounds).map(|it| [it.min, it.max]);
                    Bounds::of(corners.into_iter().flatten()).grown(by)
                };
                let is_out_of_the_way = match rule {
                    Rule::Across(biome) => !around([p, q], 0.0).meets(self.problem.regions.of(biome).bounds),
                    Rule::InBetween => !around([q, r], ASIDE + DOUBT).meets(domains[&p].0.bounds),
                    _ => false,
                };
                if is_out_of_the_way {
                    return true;
                }
            }
        }
        domains.values().any(|(domain, _)| domain.is_empty())
    }
}
