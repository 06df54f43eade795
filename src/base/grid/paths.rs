//! Searches over tiles.

use super::Tile;
use crate::base::quick_hash::QuickMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A cheapest way from any of `starts` to a goal, with both its ends, by A*.
///
/// `estimate` gives the cost that is left from a tile, and then what decides between equals. `steps` tells its
/// second argument each tile that can come next, with the cost. Only finitely many tiles may be within reach.
pub(crate) fn cheapest_way(
    starts: &[Tile],
    estimate: impl Fn(Tile) -> (i32, i32),
    is_goal: impl Fn(Tile) -> bool,
    steps: impl Fn(Tile, &mut dyn FnMut(Tile, i32)),
) -> Option<Vec<Tile>> {
    let rank = |tile: Tile, cost: i32| {
        let (left, tie) = estimate(tile);
        Reverse((cost + left, tie, tile, cost))
    };
    let mut best: QuickMap<Tile, (i32, Tile)> = starts.iter().map(|&start| (start, (0, start))).collect();
    let mut frontier: BinaryHeap<_> = starts.iter().map(|&start| rank(start, 0)).collect();
    while let Some(Reverse((_, _, tile, cost))) = frontier.pop() {
        if is_goal(tile) {
            let back = std::iter::successors(Some(tile), |tile| Some(best[tile].1).filter(|before| before != tile));
            let mut way: Vec<Tile> = back.collect();
            way.reverse();
            return Some(way);
        } else if cost > best[&tile].0 {
            continue;
        }
        steps(tile, &mut |next, more| {
            let known = best.entry(next).or_insert((i32::MAX, tile));
            if cost + more < known.0 {
                *known = (cost + more, tile);
                frontier.push(rank(next, cost + more));
            }
        });
    }
    None
}

/// A cheapest walk from `from` to the first tile within `reach` steps of `to`. Stepping onto an open tile has a `cost`
/// of at least 1.
///
/// The path leaves out `from`, so it is empty if that is near enough already.
/// `leap` gives some tiles one more neighbour. A way that leaps may not be the shortest, unless its leap is among
/// the `likely` ones, each from a tile to another.
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) fn find_path(
    from: Tile,
    to: Tile,
    reach: i32,
    cost: impl Fn(Tile) -> Option<i32>,
    leap: impl Fn(Tile) -> Option<Tile>,
    likely: &[(Tile, Tile)],
) -> Option<Vec<Tile>> {
    // Of equally short ways, the one nearest the goal as the crow flies goes first: it looks direct.
    let estimate = |tile: Tile| {
        let leaping = likely.iter().map(|&(near, far)| tile.steps_to(near) + far.steps_to(to));
        ((leaping.fold(tile.steps_to(to), i32::min) - reach).max(0), tile.squared_distance(to))
    };
    let way = cheapest_way(
        &[from],
        estimate,
        |tile| tile.steps_to(to) <= reach,
        |tile, step| {
            for next in tile.neighbours().into_iter().chain(leap(tile)) {
                if let Some(cost) = cost(next) {
                    step(next, cost);
                }
            }
        },
    );
    Some(way?.split_off(1))
}

/// Goes outwards from `frontier`, up to `most` steps. `enter` is offered each tile beside the last ring with its
/// number of steps, and says whether it is new and open.
pub(crate) fn spread(mut frontier: Vec<Tile>, most: u8, mut enter: impl FnMut(Tile, u8) -> bool) {
    for steps in 1..=most {
        for tile in std::mem::take(&mut frontier) {
            for next in tile.neighbours() {
                if enter(next, steps) {
                    frontier.push(next);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::grid::TileRect;

    #[test]
    fn a_path_goes_round_a_wall_and_stops_within_reach() {
        let room = TileRect::around(Tile::new(0, 0), 4, 2);
        let open = |tile: Tile| (room.contains(tile) && (tile.x != 0 || tile.y == 2)).then_some(1);
        let (from, to) = (Tile::new(-2, 0), Tile::new(2, 0));
        let path = find_path(from, to, 0, open, |_| None, &[]).unwrap();
        assert_eq!((path.len(), path[0].steps_to(from), path[7]), (8, 1, to));
        assert_eq!(find_path(from, to, 1, open, |_| None, &[]).unwrap().len(), 7);
        assert_eq!(find_path(from, to, 4, open, |_| None, &[]), Some(vec![]));
        assert_eq!(find_path(from, to, 0, |tile| open(tile).filter(|_| tile.x != 0), |_| None, &[]), None);
        assert_eq!(find_path(from, to, 0, open, |tile| (tile == from).then_some(to), &[]), Some(vec![to]));
    }
}
