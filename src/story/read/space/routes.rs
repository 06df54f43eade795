//! The ways that a journey can take on a given map.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many ways are kept from each place, the shortest first.
const MAX_ROUTES: usize = 4;

/// Each way to `end` along `paths`, as the places from its start to `end`.
pub(crate) fn routes_to<'a>(end: &'a str, paths: &BTreeSet<[&'a str; 2]>) -> Vec<Vec<&'a str>> {
    let mut routes = Vec::new();
    let mut counts = BTreeMap::<&str, usize>::new();
    let mut frontier = VecDeque::from([vec![end]]);
    while let Some(route) = frontier.pop_front() {
        let neighbours = paths.range([route[0], ""]..).take_while(|[from, _]| *from == route[0]);
        for &[_, next] in neighbours.filter(|[_, next]| !route.contains(next)) {
            let count = counts.entry(next).or_default();
            if *count < MAX_ROUTES {
                *count += 1;
                frontier.push_back([&[next], &route[..]].concat());
            }
        }
        if route.len() > 1 {
            routes.push(route);
        }
    }
    routes
}
