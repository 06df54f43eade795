//! The left-right planarity test of de Fraysseix and Rosenstiehl, in the three passes that Brandes
//! gives it. No pass recurses, so a long path cannot overflow the stack.

use super::graph::{Edge, Node, sorted};

/// For each node, its neighbours in the order in which a drawing with no crossing has them around it.
pub(super) type Rotation = Vec<Vec<Node>>;

/// An index into the arcs.
type ArcId = usize;

/// Whether the graph can be drawn with no crossing. Loops and repeated edges make no difference.
pub(crate) fn is_planar(nodes: usize, edges: &[Edge]) -> bool {
    // K3,3 is the smallest graph that is not.
    edges.len() < 9 || Search::run(nodes, edges).is_some()
}

/// `None` if the graph is not planar.
pub(super) fn rotation(nodes: usize, edges: &[Edge]) -> Option<Rotation> {
    Search::run(nodes, edges).map(Search::into_rotation)
}

/// An edge, directed as the depth-first search first took it.
#[derive(Clone, Copy, Default)]
struct Arc {
    from: Node,
    to: Node,
    in_tree: bool,
    /// The two lowest heights that back edges from here on return to.
    low: usize,
    second_low: usize,
    /// Arcs that leave a node are taken in this order, so that the outermost comes first.
    nesting: isize,
    /// A back edge that returns to `low`.
    lowest: ArcId,
    /// The arc relative to which `flipped` gives the side. With none, flipped means left.
    reference: Option<ArcId>,
    flipped: bool,
    /// How many conflicts were open when the search came to it.
    floor: usize,
}

/// Back edges that must share a side, chained by their references from `high` down to `low`.
#[derive(Clone, Copy)]
struct Interval {
    low: ArcId,
    high: ArcId,
}

/// Two intervals that must be on opposite sides: left, then right.
type Conflict = [Option<Interval>; 2];

#[derive(Clone, Copy)]
enum Step {
    Enter(ArcId),
    Leave(ArcId),
}

struct Search {
    arcs: Vec<Arc>,
    heights: Vec<usize>,
    /// The tree arc into each node.
    parents: Vec<Option<ArcId>>,
    /// The arcs by their source and nesting, and where each node's begin.
    order: Vec<ArcId>,
    starts: Vec<usize>,
    conflicts: Vec<Conflict>,
}

impl Search {
    fn run(nodes: usize, edges: &[Edge]) -> Option<Self> {
        let mut halves: Vec<Edge> = edges.iter().filter(|[a, b]| a != b).map(|&edge| sorted(edge)).collect();
        halves.sort_unstable();
        halves.dedup();
        if nodes > 2 && halves.len() > 3 * nodes - 6 {
            return None;
        }
        let mut search = Search {
            arcs: Vec::with_capacity(halves.len()),
            heights: vec![usize::MAX; nodes],
            parents: vec![None; nodes],
            order: Vec::new(),
            starts: Vec::new(),
            conflicts: Vec::new(),
        };
        for index in 0..halves.len() {
            halves.push([halves[index][1], halves[index][0]]);
        }
        halves.sort_unstable();
        search.orient(&halves);
        search.test().map(|()| search)
    }

    fn orient(&mut self, halves: &[Edge]) {
        let first = |node: Node| halves.partition_point(|half| half[0] < node);
        let mut path = Vec::new();
        for root in 0..self.heights.len() {
            if self.heights[root] == usize::MAX {
                self.heights[root] = 0;
                path.push((root, first(root)));
            }
            while let Some((from, next)) = path.pop() {
                let Some(&[_, to]) = halves.get(next).filter(|half| half[0] == from) else {
                    if let Some(arc) = self.parents[from] {
                        self.pass_up(arc);
                    }
                    continue;
                };
                path.push((from, next + 1));
                let id = self.arcs.len();
                let height = self.heights[from];
                let arc = Arc { from, to, low: height, second_low: height, lowest: id, ..Arc::default() };
                if self.heights[to] == usize::MAX {
                    self.arcs.push(Arc { in_tree: true, ..arc });
                    self.parents[to] = Some(id);
                    self.heights[to] = height + 1;
                    path.push((to, first(to)));
                } else if self.heights[to] + 1 < height {
                    self.arcs.push(Arc { low: self.heights[to], ..arc });
                    self.pass_up(id);
                }
            }
        }
    }

    /// Settles an arc's nesting, and hands its low points to the tree arc before it.
    fn pass_up(&mut self, id: ArcId) {
        let Arc { from, low, second_low, .. } = self.arcs[id];
        self.arcs[id].nesting = 2 * low as isize + isize::from(second_low < self.heights[from]);
        if let Some(parent) = self.parents[from].map(|parent| &mut self.arcs[parent]) {
            parent.second_low = match low.cmp(&parent.low) {
                std::cmp::Ordering::Less => parent.low.min(second_low),
                std::cmp::Ordering::Equal => parent.second_low.min(second_low),
                std::cmp::Ordering::Greater => parent.second_low.min(low),
            };
            parent.low = parent.low.min(low);
        }
    }

    /// The same depth-first search, with each node's arcs in the order of their nesting.
    fn tour(&mut self) -> Vec<Step> {
        let arcs = &self.arcs;
        self.order = (0..arcs.len()).collect();
        self.order.sort_unstable_by_key(|&id| (arcs[id].from, arcs[id].nesting, id));
        let start = |node: Node| self.order.partition_point(|&id| arcs[id].from < node);
        self.starts = (0..=self.heights.len()).map(start).collect();
        let leaving = |node: Node| self.order[self.starts[node]..self.starts[node + 1]].iter().rev().copied();
        let roots = (0..self.heights.len()).filter(|&node| self.parents[node].is_none());
        let mut pending: Vec<Step> = roots.flat_map(leaving).map(Step::Enter).collect();
        let mut steps = Vec::with_capacity(2 * arcs.len());
        while let Some(step) = pending.pop() {
            steps.push(step);
            if let Step::Enter(id) = step {
                pending.push(Step::Leave(id));
                if arcs[id].in_tree {
                    pending.extend(leaving(arcs[id].to).map(Step::Enter));
                }
            }
        }
        steps
    }

    fn test(&mut self) -> Option<()> {
        for step in self.tour() {
            match step {
                Step::Enter(id) => self.arcs[id].floor = self.conflicts.len(),
                Step::Leave(id) => {
                    let Arc { from, low, in_tree, lowest, .. } = self.arcs[id];
                    if in_tree {
                        self.close_back_edges(id);
                    } else {
                        self.conflicts.push([None, Some(Interval { low: id, high: id })]);
                    }
                    match self.parents[from].filter(|_| low < self.heights[from]) {
                        Some(parent) if self.order[self.starts[from]] == id => self.arcs[parent].lowest = lowest,
                        Some(parent) => self.constrain(id, parent)?,
                        None => {}
                    }
                }
            }
        }
        Some(())
    }

    /// Puts the back edges of `id` on one side, and those of its elder siblings that they cross on the other.
    fn constrain(&mut self, id: ArcId, parent: ArcId) -> Option<()> {
        let [mut left, mut right]: Conflict = [None, None];
        while self.conflicts.len() > self.arcs[id].floor {
            let ([Some(own), None] | [None, Some(own)]) = self.conflicts.pop()? else { return None };
            if self.arcs[own.low].low > self.arcs[parent].low {
                self.append(&mut right, Some(own));
            } else {
                self.arcs[own.low].reference = Some(self.arcs[parent].lowest);
            }
        }
        while let Some(&conflict) = self.conflicts.last() {
            let crosses =
                |side: Option<Interval>| side.is_some_and(|side| self.arcs[side.high].low > self.arcs[id].low);
            let [crossing, other] = match conflict.map(crosses) {
                [false, false] => break,
                [true, true] => return None,
                [true, false] => conflict,
                [false, true] => [conflict[1], conflict[0]],
            };
            self.conflicts.pop();
            self.append(&mut right, other);
            self.append(&mut left, crossing);
        }
        if left.is_some() || right.is_some() {
            self.conflicts.push([left, right]);
        }
        Some(())
    }

    fn append(&mut self, interval: &mut Option<Interval>, below: Option<Interval>) {
        if let (Some(above), Some(below)) = (interval.as_mut(), below) {
            self.arcs[above.low].reference = Some(below.high);
            above.low = below.low;
        }
        *interval = interval.or(below);
    }

    /// On the way back over a tree arc, forgets the back edges that end at its source.
    fn close_back_edges(&mut self, id: ArcId) {
        let Arc { from, low, .. } = self.arcs[id];
        let height = self.heights[from];
        while let Some(mut conflict) = self.conflicts.pop() {
            if conflict.iter().flatten().all(|side| self.arcs[side.low].low == height) {
                if let Some(left) = conflict[0] {
                    self.arcs[left.low].flipped = true;
                }
                continue;
            }
            for side in 0..2 {
                let Some(interval) = conflict[side] else { continue };
                let mut chain = std::iter::successors(Some(interval.high), |&arc| self.arcs[arc].reference);
                conflict[side] = chain.find(|&arc| self.arcs[arc].to != from).map(|high| Interval { high, ..interval });
                if conflict[side].is_none() {
                    let last = &mut self.arcs[interval.low];
                    last.reference = conflict[1 - side].map(|other| other.low);
                    last.flipped = true;
                }
            }
            self.conflicts.push(conflict);
            break;
        }
        // A tree arc is on the side of its highest back edge.
        if let Some(top) = self.conflicts.last().filter(|_| low < height) {
            self.arcs[id].reference = top.iter().flatten().map(|side| side.high).max_by_key(|&arc| self.arcs[arc].low);
        }
    }

    fn into_rotation(mut self) -> Rotation {
        for id in 0..self.arcs.len() {
            let chain: Vec<ArcId> = std::iter::successors(Some(id), |&arc| self.arcs[arc].reference).collect();
            for pair in chain.windows(2).rev() {
                self.arcs[pair[0]].flipped ^= self.arcs[pair[1]].flipped;
                self.arcs[pair[0]].reference = None;
            }
            self.arcs[id].nesting *= if self.arcs[id].flipped { -1 } else { 1 };
        }
        let steps = self.tour();
        let nodes = self.heights.len();
        let mut rotation: Rotation = vec![Vec::new(); nodes];
        // The back edges that have come home to each node from the subtree in hand, on its right and left.
        let mut returned: Vec<[Vec<Node>; 2]> = vec![Default::default(); nodes];
        for step in steps {
            let (Step::Enter(id) | Step::Leave(id)) = step;
            let Arc { from, to, in_tree, flipped, .. } = self.arcs[id];
            match (step, in_tree) {
                (Step::Enter(_), true) => rotation[to].push(from),
                (Step::Enter(_), false) => {
                    rotation[from].push(to);
                    returned[to][usize::from(flipped)].push(from);
                }
                (Step::Leave(_), true) => {
                    let [right, left] = std::mem::take(&mut returned[from]).map(|side| side.into_iter().rev());
                    rotation[from].extend(left.chain([to]).chain(right));
                }
                (Step::Leave(_), false) => {}
            }
        }
        rotation
    }
}
